/* The yards, the hallway and the street's tunnel have what their users rely on. */
#include "simulate/fixture.h"

static const shape *find_the_pole(const scene *world)
{
    const shape *pole = NULL;
    for (size_t i = 0; i < world->count; i++) {
        if (world->shapes.at[i].material.label != LABEL_POLE)
            continue;
        ck_assert_ptr_null(pole);
        pole = &world->shapes.at[i];
    }
    return pole;
}

REPEATED_TEST(the_yard_has_one_clear_pole_beside_a_straight_drive, 20)
{
    rig bench = rig_create(exact_params(LR_SCENE_YARD, LR_SENSOR_PLANAR360, run));
    for (int scan = 0; scan <= 50; scan += 10) {
        rig_scan(&bench, scan, NULL);
        ck_assert_uint_ge(rig_count_labels(&bench, LABEL_POLE, LABEL_POLE), 3);
        ck_assert_double_eq_tol(yaw_of(&bench.T_world_sensor), 0, 1e-12);
    }
    const scene *world = &bench.simulator->world;
    const shape *pole = find_the_pole(world);
    ck_assert_ptr_nonnull(pole);
    ck_assert_uint_gt(world->count, 60);
    for (size_t i = 0; i < world->count; i++) {
        const shape *other = &world->shapes.at[i];
        if (other == pole || other->kind == SHAPE_PLANE)
            continue;
        const vec3 at = pole->T_world_shape.translation;
        EXPECT(surface_distance(other, vec3_of(at.x, at.y, 1)) > 1, "shape %zu crowds it", i);
        for (int x = -20; x < 40; x++)
            EXPECT(surface_distance(other, vec3_of(x, 0, 0.5)) > 1, "shape %zu is in the way", i);
    }
    rig_destroy(&bench);
}

REPEATED_TEST(the_poleless_yard_has_nothing_thin, 5)
{
    rig bench = rig_create(exact_params(LR_SCENE_POLELESS_YARD, LR_SENSOR_LMS511, run));
    rig_scan(&bench, 0, NULL);
    const scene *world = &bench.simulator->world;
    for (size_t i = 0; i < world->count; i++) {
        const vec3 size = world->shapes.at[i].half_size;
        EXPECT(MAX(size.x, size.y) > 0.25, "shape %zu is thin", i);
    }
    rig_destroy(&bench);
}

REPEATED_TEST(only_the_uneven_yard_has_uneven_ground, 3)
{
    rig bench = rig_create(exact_params(LR_SCENE_YARD + run, LR_SENSOR_VLP16, 1));
    rig_scan(&bench, 20, NULL);
    const uint32_t *labels = rig_field(&bench, "label", LR_TYPE_UINT32);
    double lowest = INFINITY, highest = -INFINITY;
    for (size_t i = 0; i < bench.cloud->count; i++) {
        const vec3 p = rig_world_point(&bench, i);
        if ((labels[i] == LABEL_ROAD || labels[i] == LABEL_TERRAIN) && hypot(p.x, p.y) < 15) {
            lowest = fmin(lowest, p.z);
            highest = fmax(highest, p.z);
        }
    }
    ck_assert_double_lt(highest, ON_SURFACE);
    if (LR_SCENE_YARD + run == LR_SCENE_UNEVEN_YARD)
        ck_assert_double_gt(highest - lowest, 0.2);
    else
        ck_assert_double_eq_tol(lowest, 0, ON_SURFACE);
    rig_destroy(&bench);
}

REPEATED_TEST(the_hallway_has_doors_and_recesses_in_closed_walls, 4)
{
    lr_simulator_params params = exact_params(LR_SCENE_HALLWAY, LR_SENSOR_LMS511, run);
    params.sway = 0;
    rig bench = rig_create(params);
    size_t on_doors = 0, in_recesses = 0;
    for (int scan = 0; scan < 400; scan += 40) {
        rig_scan(&bench, scan, NULL);
        for (size_t i = 0; i < bench.cloud->count; i++) {
            const double depth = fabs(rig_world_point(&bench, i).y) - 1.5;
            EXPECT(depth > -ON_SURFACE && depth < 1.5, "a point %g m into the wall", depth);
            on_doors += depth > 0.1 && depth < 0.3;
            in_recesses += depth > 0.5;
        }
    }
    ck_assert(on_doors > 500 && in_recesses > 500);
    rig_destroy(&bench);
}

TEST(mid_tunnel_every_place_looks_the_same_and_the_street_goes_on_beyond)
{
    const lr_simulator_params params = exact_params(LR_SCENE_STREET_TUNNEL, LR_SENSOR_HDL64, 1);
    rig here = rig_create(params), there = rig_create(params);
    rigid pose = rig_pose(&here, 221);
    rig_scan(&here, 0, &pose);
    pose.translation.x = 279;
    rig_scan(&there, 0, &pose);
    ck_assert(same_scans(here.cloud, there.cloud));
    ck_assert_uint_eq(rig_count_labels(&here, LABEL_PAVEMENT, LABEL_PAVEMENT), 0);
    for (int scan = 80; scan < 500; scan += 340) {
        rig_scan(&there, scan, NULL);
        ck_assert_uint_gt(rig_count_labels(&there, LABEL_PAVEMENT, LABEL_PAVEMENT), 1000);
    }
    rig_destroy(&here);
    rig_destroy(&there);
}
