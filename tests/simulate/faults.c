/* Mounts, single-line sensors, dropouts, traffic and motion during the sweep. */
#include "simulate/fixture.h"

static lr_simulator_params mounted_askew(lr_scene which, lr_sensor model, uint64_t seed)
{
    lr_simulator_params params = exact_params(which, model, seed);
    params.sensor_x = 0.3;
    params.sensor_y = -0.2;
    params.sensor_roll_deg = 20;
    params.sensor_pitch_deg = -10;
    params.sensor_yaw_deg = 130;
    return params;
}

TEST(the_mount_turns_as_in_ros)
{
    lr_simulator_params params = mounted_askew(LR_SCENE_YARD, LR_SENSOR_VLP16, 1);
    params.sway = 0;
    rig bench = rig_create(params);
    const double cr = cos(20 * DEGREE), cp = cos(-10 * DEGREE), cy = cos(130 * DEGREE);
    const double sr = sin(20 * DEGREE), sp = sin(-10 * DEGREE), sy = sin(130 * DEGREE);
    const double expected[4][4] = {{cy * cp, cy * sp * sr - sy * cr, cy * sp * cr + sy * sr, 0.3},
                                   {sy * cp, sy * sp * sr + cy * cr, sy * sp * cr - cy * sr, -0.2},
                                   {-sp, cp * sr, cp * cr, 1.73},
                                   {0, 0, 0, 1}};
    double mount[16], pose[16];
    OK(lr_simulator_get_mount(bench.simulator, mount));
    OK(lr_simulator_get_pose(bench.simulator, 50, pose));
    for (int i = 0; i < 16; i++) {
        ck_assert_double_eq_tol(mount[i], expected[i / 4][i % 4], 1e-14);
        ck_assert_double_eq_tol(pose[i], mount[i] + (i == 3 ? 10 : 0), 1e-14);
    }
    rig_destroy(&bench);
}

REPEATED_TEST(a_single_line_turns_anticlockwise_in_its_plane, 2)
{
    const double first_deg = run ? -180 : -95, step_deg = run ? 0.25 : 1.0 / 6;
    lr_simulator_params params = exact_params(LR_SCENE_ROOM, LR_SENSOR_LMS511 + run, 1);
    params.sweep_motion = 1;
    params.range_noise = 0.02;
    rig bench = rig_create(params);
    rig_scan(&bench, 5, NULL);
    const float *times = rig_field(&bench, "time", LR_TYPE_FLOAT32);
    ck_assert_uint_eq(bench.cloud->count, run ? 1440 : 1141);
    for (size_t i = 0; i < bench.cloud->count; i++) {
        const vec3 p = cloud_point(bench.cloud, i);
        const double turned_deg = (double)i * step_deg;
        const double stray = remainder(atan2(p.y, p.x) / DEGREE - first_deg - turned_deg, 360);
        EXPECT(p.z == 0 && fabs(stray) < 1e-4, "beam %zu strays by %g degrees", i, stray);
        EXPECT(fabs(times[i] - 0.1 * turned_deg / 360) < 1e-8, "beam %zu is at %g s", i, times[i]);
    }
    rig_destroy(&bench);
}

REPEATED_TEST(a_swept_point_lies_on_its_surface_under_the_pose_of_its_time, LEVEL_SCENES)
{
    lr_simulator_params params = mounted_askew(run, (run + 2) % SPINNING_SENSORS, run);
    params.sweep_motion = params.moving_objects = 1;
    rig bench = rig_create(params);
    rig_scan(&bench, 31, NULL);
    const uint32_t *labels = rig_field(&bench, "label", LR_TYPE_UINT32);
    const float *intensities = rig_field(&bench, "intensity", LR_TYPE_FLOAT32);
    const float *times = rig_field(&bench, "time", LR_TYPE_FLOAT32);
    size_t checked = 0, skewed = 0;
    for (size_t i = 0; i < bench.cloud->count; i += 1 + bench.cloud->count / 1000, checked++) {
        const rigid pose = rig_pose_at(&bench, 3.1 + times[i]);
        const vec3 point = rigid_apply(&pose, cloud_point(bench.cloud, i));
        EXPECT(rig_has_surface(&bench, point, times[i], labels[i], intensities[i]),
               "point %zu, labelled %u, lies on nothing", i, labels[i]);
        skewed +=
            !rig_has_surface(&bench, rig_world_point(&bench, i), 0, labels[i], intensities[i]);
    }
    ck_assert_uint_gt(checked, 300);
    ck_assert_uint_gt(skewed, checked / 2);
    rig_destroy(&bench);
}

TEST(a_standing_vehicle_sweeps_without_skew)
{
    lr_simulator_params params = exact_params(LR_SCENE_ROOM, LR_SENSOR_VLP16, 1);
    rig instant = rig_create(params);
    params.sweep_motion = params.standing = 1;
    rig standing = rig_create(params);
    rig_scan(&instant, 0, NULL);
    rig_scan(&standing, 1000, NULL);
    ck_assert(same_scans(instant.cloud, standing.cloud));
    ck_assert_int_eq(lr_cloud_find_field(instant.cloud, "time"), -1);
    rig_destroy(&instant);
    rig_destroy(&standing);
}

REPEATED_TEST(dropout_takes_its_share_and_leaves_the_rest_as_it_was, 2)
{
    lr_simulator_params params = exact_params(LR_SCENE_ROOM, LR_SENSOR_VLP16, 1);
    params.range_noise = 0.02;
    rig whole = rig_create(params);
    params.dropout = run ? 1 : 0.3;
    rig thinned = rig_create(params);
    rig_scan(&whole, 2, NULL);
    rig_scan(&thinned, 2, NULL);
    size_t kept = 0;
    for (size_t i = 0; i < whole.cloud->count && kept < thinned.cloud->count; i++)
        kept += points_equal(cloud_point(whole.cloud, i), cloud_point(thinned.cloud, kept));
    ck_assert_uint_eq(kept, thinned.cloud->count);
    ck_assert_double_eq_tol((double)kept / (double)whole.cloud->count, 1 - params.dropout, 0.01);
    rig_destroy(&whole);
    rig_destroy(&thinned);
}

REPEATED_TEST(traffic_is_labelled_and_leaves_the_scene_as_it_was, LEVEL_SCENES)
{
    lr_simulator_params params = exact_params(run, LR_SENSOR_VLP16, 2);
    rig quiet = rig_create(params);
    params.moving_objects = 1;
    rig busy = rig_create(params);
    rig_scan(&quiet, 25, NULL);
    rig_scan(&busy, 25, NULL);
    ck_assert_uint_eq(rig_count_labels(&quiet, 100, UINT32_MAX), 0);
    ck_assert_uint_gt(rig_count_labels(&busy, 252, 254), 50);
    for (size_t ray = 0; ray < sensor_ray_count(&busy.simulator->lidar); ray++) {
        const echo with = busy.simulator->echoes.at[ray], without = quiet.simulator->echoes.at[ray];
        const bool moves = with.target && with.target->material.label >= 252;
        EXPECT(moves ? with.range < without.range : with.range == without.range, "ray %zu", ray);
    }
    rig_scan(&busy, run == LR_SCENE_ROOM ? INT64_MAX : 100000000, NULL);
    rig_destroy(&quiet);
    rig_destroy(&busy);
}

static void place_traffic(scene *world, const rig *bench, double time, vec3 viewer)
{
    site origin = scene_start(world, random_start(bench->simulator->params.seed, 0));
    const traffic_query now = {time, viewer, 50, bench->simulator->path.speed, 0, NULL};
    bench->simulator->scenario->add_traffic(&origin, &now);
    OK(world->status);
}

REPEATED_TEST(traffic_moves_at_its_velocity_and_avoids_the_vehicle, LEVEL_SCENES)
{
    lr_simulator_params params = exact_params(run, LR_SENSOR_LMS511, run);
    params.sensor_height = 1;
    rig bench = rig_create(params);
    scene now = {0}, soon = {0};
    for (int scan = 0; scan < 600; scan += 3) {
        const vec3 viewer = rig_pose(&bench, scan).translation;
        place_traffic(&now, &bench, 0.1 * scan + 0.0123, viewer);
        place_traffic(&soon, &bench, 0.1 * scan + 0.0123 + 1e-6, viewer);
        for (size_t i = 0; i < now.count; i++) {
            const shape *part = &now.shapes.at[i];
            const vec3 moved = vec3_sub(soon.shapes.at[i].T_world_shape.translation,
                                        part->T_world_shape.translation);
            /* A walker's legs go round the room at slightly different speeds. */
            const double gap = vec3_norm(vec3_sub(vec3_scale(moved, 1e6), part->velocity));
            EXPECT(gap < (run == LR_SCENE_ROOM ? 0.08 : 1e-4), "off by %g m/s", gap);
            EXPECT(surface_distance(part, viewer) > 0.4, "a collision at scan %d", scan);
        }
    }
    RELEASE(now.shapes);
    RELEASE(soon.shapes);
    rig_destroy(&bench);
}
