#include "simulate/fixture.h"

static const material HARD = {LABEL_OTHER_OBJECT, 0.5, 0};

static shape at_origin(shape_kind kind, double x, double y, double z)
{
    return (shape){kind, rigid_identity(), vec3_of(x, y, z), HARD, vec3_of(0, 0, 0)};
}

static double stop_of(shape solid, vec3 origin, vec3 direction)
{
    return cast_stop(&solid, shape_chord(&solid, origin, direction), 0, 0);
}

TEST(rays_stop_where_the_closed_forms_say)
{
    const vec3 ahead = vec3_of(1, 0, 0), down = vec3_of(0, 0, -1), slant = vec3_of(0.8, 0, -0.6);
    const shape plane = at_origin(SHAPE_PLANE, INFINITY, INFINITY, 0);
    const shape box = at_origin(SHAPE_BOX, 1, 2, 3), post = at_origin(SHAPE_CYLINDER, 5, 5, 1);
    const shape egg = at_origin(SHAPE_ELLIPSOID, 10, 5, 1);
    ck_assert_double_eq_tol(stop_of(plane, vec3_of(7, 7, 3), slant), 5, 1e-12);
    ck_assert_double_eq_tol(stop_of(box, vec3_of(-5, 1, 1), slant), 5, 1e-12);
    ck_assert_double_eq_tol(stop_of(post, vec3_of(-10, 3, 0), ahead), 6, 1e-12);
    ck_assert_double_eq_tol(stop_of(post, vec3_of(1, 1, 4), down), 3, 1e-12);
    ck_assert_double_eq_tol(stop_of(egg, vec3_of(-20, 3, 0), ahead), 12, 1e-12);
    ck_assert_double_eq_tol(stop_of(box, vec3_of(0, 0, 1), down), 4, 1e-12);
}

TEST(rays_beside_along_or_away_from_a_shape_miss_it)
{
    const vec3 ahead = vec3_of(1, 0, 0), up = vec3_of(0, 0, 1);
    const shape plane = at_origin(SHAPE_PLANE, INFINITY, INFINITY, 0);
    const shape pipe = at_origin(SHAPE_CYLINDER, 1, 1, INFINITY);
    ck_assert(isinf(stop_of(plane, up, ahead)));
    ck_assert(isinf(stop_of(plane, up, up)));
    ck_assert(isinf(stop_of(at_origin(SHAPE_BOX, 1, 1, 1), vec3_of(-5, 1.01, 0), ahead)));
    ck_assert(isinf(stop_of(pipe, vec3_of(0.5, 0, 0), up)));
    ck_assert(isinf(stop_of(pipe, vec3_of(2, 0, 0), up)));
}

REPEATED_TEST(a_chord_holds_just_the_points_inside_its_shape, 3)
{
    random_stream random = random_start(1, run);
    int inside = 0;
    for (int trial = 0; trial < 1000; trial++) {
        shape solid = {
            SHAPE_BOX + run, rigid_identity(), random_vector(&random, 0.5, 3), HARD, {{0, 0, 0}}};
        if (solid.kind == SHAPE_CYLINDER)
            solid.half_size.y = solid.half_size.x;
        const vec3 origin = random_vector(&random, -4, 4), along = random_vector(&random, -1, 1);
        const chord through = shape_chord(&solid, origin, along);
        for (int step = -100; step <= 100; step++) {
            const double t = 0.1 * step;
            const bool is_in = surface_distance(&solid, vec3_add(origin, vec3_scale(along, t))) < 0;
            EXPECT(is_in == (t > through.enter && t < through.leave), "trial %d at %g", trial, t);
            inside += is_in;
        }
    }
    ck_assert_int_gt(inside, 2000);
}

TEST(foliage_lets_rays_through_by_the_exponential_law)
{
    enum { RAYS = 100000 };
    shape hedge = at_origin(SHAPE_BOX, 1, 1, 1);
    hedge.material.free_path = 0.8;
    int past_middle = 0, passed = 0;
    for (size_t ray = 0; ray < RAYS; ray++) {
        const double stop = cast_stop(&hedge, (chord){4, 6}, 1, ray);
        EXPECT(stop >= 4 && (stop < 6 || isinf(stop)), "stopped at %g", stop);
        past_middle += stop > 5;
        passed += stop > 6;
    }
    ck_assert_double_eq_tol((double)past_middle / RAYS, exp(-1 / 0.8), 0.005);
    ck_assert_double_eq_tol((double)passed / RAYS, exp(-2 / 0.8), 0.003);
}

static void expect_brute_force_echoes(const scene *world, const sensor *lidar, const rigid *pose)
{
    const uint64_t seed = 7;
    const size_t rays = sensor_ray_count(lidar);
    ARRAY(echo) culled = {0}, brute = {0};
    OK(RESERVE(culled, rays));
    OK(RESERVE(brute, rays));
    static sweep still;
    sweep_at_once(&still, lidar);
    cast_rays(world, lidar, &still, pose, seed, culled.at);

    for (size_t ray = 0; ray < rays; ray++)
        brute.at[ray] = (echo){lidar->max_range, NULL};
    for (size_t i = 0; i < world->count; i++) {
        const shape *solid = &world->shapes.at[i];
        const rigid T_shape_world = rigid_inverse(&solid->T_world_shape);
        const rigid local = rigid_compose(&T_shape_world, pose);
        for (size_t ray = 0; ray < rays; ray++) {
            const vec3 beam =
                sensor_direction(lidar, (int)ray / lidar->rings, (int)ray % lidar->rings);
            const chord through =
                shape_chord(solid, local.translation, mat3_apply(&local.rotation, beam));
            const double range = cast_stop(solid, through, seed + i, ray);
            if (range < brute.at[ray].range)
                brute.at[ray] = (echo){range, solid};
        }
    }
    for (size_t ray = 0; ray < rays; ray++)
        EXPECT(fabs(culled.at[ray].range - brute.at[ray].range) < 1e-9,
               "ray %zu stops at %g, not %g", ray, culled.at[ray].range, brute.at[ray].range);
    RELEASE(culled);
    RELEASE(brute);
}

/* Keeps every nth column, to afford brute force. */
static void thin_columns(sensor *lidar, int nth)
{
    ck_assert_int_eq(lidar->columns % nth, 0);
    lidar->columns /= nth;
    lidar->columns_per_turn /= nth;
    for (size_t column = 0; column < (size_t)lidar->columns; column++)
        lidar->azimuths[column] = lidar->azimuths[column * nth];
}

REPEATED_TEST(culling_changes_no_echo_of_a_built_in_scene, SCENES)
{
    rig bench = rig_create(exact_params(run, LR_SENSOR_HDL32, 3));
    rig_scan(&bench, 40, NULL);
    sensor lidar = bench.simulator->lidar;
    thin_columns(&lidar, run == LR_SCENE_STREET ? 14 : 5);
    expect_brute_force_echoes(&bench.simulator->world, &lidar, &bench.T_world_sensor);
    rig_destroy(&bench);
}

REPEATED_TEST(culling_changes_no_echo_among_tumbled_shapes, 24)
{
    scene world = {0};
    site place = scene_start(&world, random_start(2, run));
    const double spread = 4 + run * run / 4.0;
    for (int i = 0; i < 30; i++) {
        rigid frame;
        frame.rotation = rotation_from_vector(random_vector(&place.random, -3, 3));
        frame.translation = random_vector(&place.random, -spread, spread);
        const vec3 size = random_vector(&place.random, 0.01, spread / 3);
        site_add(&place, SHAPE_BOX + i % 3, &frame, size,
                 (material){LABEL_VEGETATION, 0.5, i % 2 ? 0 : 2});
    }
    OK(world.status);
    sensor lidar;
    OK(sensor_init(&lidar, LR_SENSOR_HDL32));
    thin_columns(&lidar, 10);
    const rigid pose = {rotation_from_vector(random_vector(&place.random, -3, 3)), {{1, 2, 0}}};
    expect_brute_force_echoes(&world, &lidar, &pose);
    RELEASE(world.shapes);
}
