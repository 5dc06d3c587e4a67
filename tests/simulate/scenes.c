#include "simulate/fixture.h"

REPEATED_TEST(points_lie_on_surfaces_of_their_label_under_the_true_pose, 2 * SCENES)
{
    rig bench = rig_create(exact_params(run % SCENES, run % SENSORS, run));
    rig_scan(&bench, run < SCENES ? 17 : 100000000, NULL);
    const uint32_t *labels = rig_field(&bench, "label", LR_TYPE_UINT32);
    const float *intensities = rig_field(&bench, "intensity", LR_TYPE_FLOAT32);
    ck_assert_uint_gt(bench.cloud->count, 20000);
    for (size_t i = 0; i < bench.cloud->count; i += 13) {
        EXPECT(rig_has_surface(&bench, rig_world_point(&bench, i), 0, labels[i], intensities[i]),
               "point %zu, labelled %u, lies on nothing", i, labels[i]);
        EXPECT(intensities[i] > 0 && intensities[i] <= 1, "intensity %g", intensities[i]);
    }
    rig_destroy(&bench);
}

REPEATED_TEST(corridor_and_tunnel_have_their_stated_sections, 2)
{
    const lr_scene which = LR_SCENE_CORRIDOR + run;
    rig bench = rig_create(exact_params(which, LR_SENSOR_HDL32, 1));
    rig_scan(&bench, 33, NULL);
    ck_assert_uint_gt(bench.cloud->count, 69000);
    for (size_t i = 0; i < bench.cloud->count; i++) {
        const vec3 p = rig_world_point(&bench, i);
        const double to_wall = which == LR_SCENE_CORRIDOR ? fmin(1.5 - fabs(p.y), 2.8 - p.z)
                                                          : 4.5 - hypot(p.y, p.z - 2);
        EXPECT(fabs(fmin(to_wall, p.z)) < ON_SURFACE, "a point at y %g, z %g", p.y, p.z);
    }
    rig_destroy(&bench);
}

REPEATED_TEST(corridor_and_tunnel_give_the_same_bits_from_every_x, 2)
{
    const lr_simulator_params params = exact_params(LR_SCENE_CORRIDOR + run, LR_SENSOR_VLP16, 1);
    rig here = rig_create(params), there = rig_create(params);
    rigid pose = rig_pose(&here, 21);
    rig_scan(&here, 0, &pose);
    pose.translation.x -= 123456.789;
    rig_scan(&there, 0, &pose);
    ck_assert(same_scans(here.cloud, there.cloud));
    rig_destroy(&here);
    rig_destroy(&there);
}

REPEATED_TEST(the_room_is_closed, 8)
{
    rig bench = rig_create(exact_params(LR_SCENE_ROOM, LR_SENSOR_VLP16, run));
    rig_scan(&bench, INT64_MAX >> (8 * run), NULL);
    ck_assert_uint_eq(bench.cloud->count, sensor_ray_count(&bench.simulator->lidar));
    for (size_t i = 0; i < bench.cloud->count; i++)
        EXPECT(vec3_norm(cloud_point(bench.cloud, i)) < 25, "point %zu is outside", i);
    rig_destroy(&bench);
}

TEST(a_street_has_all_its_classes_and_about_half_is_ground)
{
    size_t counts[100] = {0}, total = 0;
    rig bench = rig_create(exact_params(LR_SCENE_STREET, LR_SENSOR_HDL32, 1));
    for (int scan = 0; scan < 400; scan += 40) {
        rig_scan(&bench, scan, NULL);
        const uint32_t *labels = rig_field(&bench, "label", LR_TYPE_UINT32);
        for (size_t i = 0; i < bench.cloud->count; i++)
            counts[labels[i]]++;
        total += bench.cloud->count;
    }
    const int classes[] = {10, 40, 48, 50, 51, 70, 71, 72, 80, 81, 99};
    size_t known = 0;
    for (size_t i = 0; i < COUNT_OF(classes); i++) {
        EXPECT(counts[classes[i]] > 0, "nothing of class %d", classes[i]);
        known += counts[classes[i]];
    }
    ck_assert_uint_eq(known, total);
    ck_assert_double_eq_tol((double)(counts[40] + counts[48] + counts[72]) / (double)total, 0.55,
                            0.15);
    rig_destroy(&bench);
}

static void lay_out(scene *world, const scenario *which, uint64_t seed, double x, double reach)
{
    site origin = scene_start(world, random_start(seed, 0));
    which->lay_out(&origin, vec3_of(x, 0, 0), reach);
    OK(world->status);
}

static bool holds(const scene *world, const shape *solid)
{
    for (size_t i = 0; i < world->count; i++)
        if (points_equal(world->shapes.at[i].T_world_shape.translation,
                         solid->T_world_shape.translation) &&
            points_equal(world->shapes.at[i].half_size, solid->half_size))
            return true;
    return false;
}

REPEATED_TEST(an_endless_scene_has_every_shape_in_reach_wherever_it_is_laid_out_from, 24)
{
    const scenario *which = (const scenario *[]){&STREET, &HALLWAY, &STREET_TUNNEL}[run % 3];
    const double x = 29.0 * (run - 6), reach = 30;
    scene near = {0}, wide = {0};
    lay_out(&near, which, run, x, reach);
    lay_out(&wide, which, run, x + 50, 250);
    int checked = 0;
    for (size_t i = 0; i < wide.count; i++) {
        shape box = wide.shapes.at[i];
        box.kind = SHAPE_BOX;
        if (surface_distance(&box, vec3_of(x, 0, 2)) > reach)
            continue;
        EXPECT(holds(&near, &wide.shapes.at[i]), "shape %zu is missing", i);
        checked++;
    }
    ck_assert_int_gt(checked, which == &STREET_TUNNEL ? 3 : 20);
    RELEASE(near.shapes);
    RELEASE(wide.shapes);
}

/* Of the rays that meet a building, a car or the like in `a`, the share that agree in `b`. */
static double likeness(const rig *a, const rig *b)
{
    const echo *ours = a->simulator->echoes.at, *theirs = b->simulator->echoes.at;
    const sensor *lidar = &a->simulator->lidar;
    int seen = 0, alike = 0;
    for (size_t ray = 0; ray < sensor_ray_count(lidar); ray++) {
        if (!ours[ray].target || lidar->elevations[ray % lidar->rings].sine < 0)
            continue;
        seen++;
        alike += fabs(ours[ray].range - theirs[ray].range) < 0.1;
    }
    return (double)alike / seen;
}

TEST(a_street_resembles_neither_its_other_blocks_nor_other_seeds)
{
    rig first = rig_create(exact_params(LR_SCENE_STREET, LR_SENSOR_VLP16, 1));
    rig_scan(&first, 0, NULL);
    for (int i = 0; i <= 10; i++) {
        rig same = rig_create(exact_params(LR_SCENE_STREET, LR_SENSOR_VLP16, 1));
        rig other = rig_create(exact_params(LR_SCENE_STREET, LR_SENSOR_VLP16, 2 + i));
        rigid pose = first.T_world_sensor;
        pose.translation.x += 70 * i;
        rig_scan(&same, 1, &pose);
        rig_scan(&other, 0, NULL);
        if (i == 0)
            ck_assert_double_gt(likeness(&first, &same), 0.7);
        else
            ck_assert_double_lt(likeness(&first, &same), 0.15);
        ck_assert_double_lt(likeness(&first, &other), 0.15);
        rig_destroy(&same);
        rig_destroy(&other);
    }
    rig_destroy(&first);
}

REPEATED_TEST(every_layout_has_sound_shapes_and_fits_its_reserve, LEVEL_SCENES)
{
    rig bench = rig_create(exact_params(run, LR_SENSOR_LMS511, 1));
    const scenario *which = bench.simulator->scenario;
    scene world = {0};
    for (int seed = 0; seed < 100; seed++) {
        lay_out(&world, which, seed, 11.0 * seed, 120);
        site origin = {&world, rigid_identity(), random_start(seed, 1)};
        which->add_traffic(&origin,
                           &(traffic_query){seed, vec3_of(11.0 * seed, 0, 0), 120, 10, 0, NULL});
        ck_assert_uint_le(world.count, which->usual_shapes);
        for (size_t i = 0; i < world.count; i++) {
            const shape *solid = &world.shapes.at[i];
            const vec3 size = solid->half_size;
            EXPECT(size.x > 0 && size.y > 0 && (size.z > 0 || solid->kind == SHAPE_PLANE),
                   "seed %d has a shape of %g by %g by %g", seed, size.x, size.y, size.z);
        }
    }
    RELEASE(world.shapes);
    rig_destroy(&bench);
}
