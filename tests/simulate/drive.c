#include "simulate/fixture.h"

static const double SPEEDS[SCENES] = {10, 1.2, 1.2, 10};

REPEATED_TEST(a_drive_starts_level_above_the_origin, SCENES)
{
    lr_simulator_params params = exact_params(run, LR_SENSOR_VLP16, 5);
    params.sensor_height = 0.4;
    rig bench = rig_create(params);
    const rigid start = rig_pose(&bench, 0);
    ck_assert(points_equal(start.translation, vec3_of(0, 0, 0.4)));
    ck_assert_double_eq(vec3_norm(so3_log(&start.rotation)), 0);
    rig_destroy(&bench);
}

REPEATED_TEST(a_drive_keeps_its_pace_and_rocks_a_little, 3 * SCENES)
{
    lr_simulator_params params = exact_params(run % SCENES, LR_SENSOR_VLP16, run);
    params.sensor_height = 0.05; /* higher up, the rocking would add to each step */
    rig bench = rig_create(params);
    double most_tilt = 0, most_heave = 0, most_aside = 0;
    for (int scan = 0; scan < 1000; scan++) {
        const rigid from = rig_pose(&bench, scan), to = rig_pose(&bench, scan + 1);
        const rigid back = rigid_inverse(&from), step = rigid_compose(&back, &to);
        const double length = vec3_norm(step.translation);
        EXPECT(fabs(length / (0.1 * SPEEDS[run % SCENES]) - 1) < 0.1, "a step of %g m", length);
        EXPECT(vec3_norm(so3_log(&step.rotation)) < 0.06, "scan %d jerks", scan);
        most_tilt = fmax(most_tilt, acos(to.rotation.at[2][2]));
        most_heave = fmax(most_heave, fabs(to.translation.z - params.sensor_height));
        most_aside = fmax(most_aside, fabs(to.translation.y));
    }
    ck_assert(most_tilt > 0.005 && most_tilt < 0.015);
    ck_assert(most_heave > 0.003 && most_heave < 0.021);
    ck_assert_double_gt(most_aside, 0.1);
    rig_destroy(&bench);
}

REPEATED_TEST(the_vehicle_faces_the_way_it_moves, SCENES)
{
    lr_simulator_params params = exact_params(run, LR_SENSOR_VLP16, 1);
    params.scan_period = 1e-6;
    rig bench = rig_create(params);
    const vec3 wheels = vec3_of(0, 0, -params.sensor_height);
    for (int64_t scan = 0; scan < 100000000; scan += 500000) {
        const rigid from = rig_pose(&bench, scan), to = rig_pose(&bench, scan + 1);
        const vec3 step = vec3_sub(rigid_apply(&to, wheels), rigid_apply(&from, wheels));
        const double heading = atan2(from.rotation.at[1][0], from.rotation.at[0][0]);
        ck_assert_double_eq_tol(remainder(atan2(step.y, step.x) - heading, 2 * M_PI), 0, 1e-6);
    }
    rig_destroy(&bench);
}

TEST(speed_and_period_set_the_distance_driven)
{
    lr_simulator_params params = exact_params(LR_SCENE_STREET, LR_SENSOR_VLP16, 1);
    params.speed = 25;
    params.scan_period = 0.05;
    params.sensor_height = 0.1;
    rig bench = rig_create(params);
    ck_assert_double_eq_tol(rig_pose(&bench, 800).translation.x, 1000, 0.002);
    rig_destroy(&bench);
}

REPEATED_TEST(a_drive_runs_into_nothing, 5 * SCENES)
{
    lr_simulator_params params = exact_params(run % SCENES, LR_SENSOR_VLP16, run);
    params.sensor_height = 0.7 + 0.05 * run;
    rig bench = rig_create(params);
    rig_scan(&bench, 80, NULL);
    const scene *world = &bench.simulator->world;
    for (int scan = 0; scan < 160; scan += 2) {
        const vec3 position = rig_pose(&bench, scan).translation;
        for (size_t i = 0; i < world->count; i++) {
            const double gap = surface_distance(&world->shapes.at[i], position);
            EXPECT((params.scene == LR_SCENE_TUNNEL ? fabs(gap) : gap) > 0.6,
                   "scan %d is %g m from shape %zu", scan, gap, i);
        }
    }
    rig_destroy(&bench);
}

REPEATED_TEST(the_highest_sensor_stays_below_the_ceiling, SCENES - 1)
{
    lr_simulator_params params = exact_params(LR_SCENE_ROOM + run, LR_SENSOR_VLP16, 1);
    params.sensor_height = (const double[]){3.1, 2.7, 6}[run];
    rig bench = rig_create(params);
    for (int scan = 0; scan < 2000; scan++) {
        const vec3 p = rig_pose(&bench, scan).translation;
        const double headroom[] = {3.2 - p.z, 2.8 - p.z, 4.5 - hypot(p.y, p.z - 2)};
        EXPECT(headroom[run] > 0.05, "scan %d has %g m to spare", scan, headroom[run]);
    }
    rig_destroy(&bench);
}
