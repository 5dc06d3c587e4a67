#include "simulate/fixture.h"

static const material HARD = {LABEL_OTHER_OBJECT, 0.5, 0};

static shape at_origin(shape_kind kind, double x, double y, double z)
{
    return (shape){kind, rigid_identity(), vec3_of(x, y, z), HARD, vec3_of(0, 0, 0)};
}

static double stop_of(shape solid, vec3 origin, vec3 direction)
{
    return ray_hit_range(&solid, shape_intersect(&solid, origin, direction), 0, 0);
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
        const ray_interval through = shape_intersect(&solid, origin, along);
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
        const double stop = ray_hit_range(&hedge, (ray_interval){4, 6}, 1, ray);
        EXPECT(stop >= 4 && (stop < 6 || isinf(stop)), "stopped at %g", stop);
        past_middle += stop > 5;
        passed += stop > 6;
    }
    ck_assert_double_eq_tol((double)past_middle / RAYS, exp(-1 / 0.8), 0.005);
    ck_assert_double_eq_tol((double)passed / RAYS, exp(-2 / 0.8), 0.003);
}

/* The ray of a column's own frame, which leans from `ahead` towards `up`. */
static echo brute_force_echo(const scene *world, const sensor *lidar, const firing *shot,
                             const rigid *pose, uint64_t seed, size_t ray)
{
    const angle rise = lidar->elevations[ray % lidar->rings];
    const vec3 beam = mat3_apply(&pose->rotation, vec3_add(vec3_scale(shot->ahead, rise.cosine),
                                                           vec3_scale(shot->up, rise.sine)));
    const vec3 origin = rigid_apply(pose, shot->origin);
    echo nearest = {lidar->max_range, NULL};
    for (size_t i = 0; i < world->count; i++) {
        const shape *solid = &world->shapes.at[i];
        const mat3 back = mat3_transpose(&solid->T_world_shape.rotation);
        const vec3 centre =
            vec3_add(solid->T_world_shape.translation, vec3_scale(solid->velocity, shot->time));
        const ray_interval through = shape_intersect(
            solid, mat3_apply(&back, vec3_sub(origin, centre)), mat3_apply(&back, beam));
        const double range = ray_hit_range(solid, through, seed + i, ray);
        if (range < nearest.range)
            nearest = (echo){range, solid};
    }
    return nearest;
}

static void expect_brute_force_echoes(const scene *world, const sensor *lidar,
                                      const firing_sequence *motion, const rigid *pose,
                                      size_t every_nth)
{
    const uint64_t seed = 7;
    ARRAY(echo) culled = {0};
    OK(RESERVE(culled, sensor_ray_count(lidar)));
    cast_rays(world, lidar, motion, pose, seed, culled.at);
    for (size_t ray = 0; ray < sensor_ray_count(lidar); ray += every_nth) {
        const firing *shot = &motion->firings[ray / lidar->rings];
        const double range = brute_force_echo(world, lidar, shot, pose, seed, ray).range;
        EXPECT(fabs(culled.at[ray].range - range) < 1e-8, "ray %zu stops at %g, not %g", ray,
               culled.at[ray].range, range);
    }
    RELEASE(culled);
}

REPEATED_TEST(culling_changes_no_echo_of_a_built_in_scene, LEVEL_SCENES)
{
    lr_simulator_params params = exact_params(run, LR_SENSOR_VLP16, 3);
    params.moving_objects = params.sweep_motion = 1;
    rig bench = rig_create(params);
    rig_scan(&bench, 70, NULL);
    const lr_simulator *inside = bench.simulator;
    expect_brute_force_echoes(&inside->world, &inside->lidar, &inside->motion,
                              &bench.T_world_sensor, inside->world.count / 100 * 2 + 3);
    rig_destroy(&bench);
}

REPEATED_TEST(culling_changes_no_echo_of_a_swung_sensor, 2 * (LR_SCENE_BANKS - LR_SCENE_EMPTY))
{
    lr_simulator_params params = exact_params(LR_SCENE_STAIRWELL + run / 2,
                                              run % 2 ? LR_SENSOR_ROSETTE : LR_SENSOR_OS128, 3);
    params.moving_objects = params.sweep_motion = params.hand_held = 1;
    params.swing_rate_deg = run % 2 ? 550 : 100;
    rig bench = rig_create(params);
    rig_scan(&bench, 70, NULL);
    const lr_simulator *inside = bench.simulator;
    expect_brute_force_echoes(&inside->world, &inside->lidar, &inside->motion,
                              &bench.T_world_sensor,
                              inside->world.count / (run % 2 ? 200 : 40) * 6 + 7);
    rig_destroy(&bench);
}

REPEATED_TEST(culling_changes_no_echo_among_tumbled_shapes, 24)
{
    scene world = {0};
    site place = scene_start(&world, random_start(2, run));
    const double spread = 4 + run * run / 4.0;
    for (int i = 0; i < 30; i++) {
        rigid frame;
        frame.rotation = so3_exp(random_vector(&place.random, -3, 3));
        frame.translation = random_vector(&place.random, -spread, spread);
        const vec3 size = random_vector(&place.random, 0.01, spread / 3);
        site_add(&place, SHAPE_BOX + i % 3, &frame, size,
                 (material){LABEL_VEGETATION, 0.5, i % 2 ? 0 : 2});
    }
    OK(world.status);
    for (size_t i = 0; i < world.count; i += 4)
        world.shapes.at[i].velocity = random_vector(&place.random, -30, 30);

    /* From a still sensor to one that is flung round a tight bend. */
    static sensor lidar;
    static firing_sequence motion;
    OK(sensor_init(&lidar, LR_SENSOR_HDL32 + run % 4, 0.1));
    const route bend = {.turn_radius = 5, .wavelength = 5, .tilt = 0.03};
    const drive path = drive_plan(&bend, run % 3 * (1 + run), 1, place.random);
    const rigid mount = {so3_exp(random_vector(&place.random, -3, 3)), {{1, 2, 0}}};
    firing_sequence_moving(&motion, &lidar, &path, &mount, 3, 0.1);
    expect_brute_force_echoes(&world, &lidar, &motion, &mount, lidar.rings > 1 ? 7 : 1);
    RELEASE(world.shapes);
}
