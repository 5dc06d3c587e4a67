#include "planar_fixture.h"
#include "register/planar/verdict.h"

TEST(strays_are_ignored_and_bad_input_is_refused)
{
    const lr_simulator_params robot = planar_robot(LR_SCENE_ROOM);
    sim_drive drive = sim_drive_begin(&robot, NULL);
    sim_drive_scan(&drive);
    const size_t count = lr_cloud_size(drive.cloud);
    vec3 *points = points_of(drive.cloud, 2);
    points[count] = vec3_of(1e9, 0, 0), points[count + 1] = vec3_of(NAN, 0, 0);
    OK(lr_mapper_2d_add(drive.mapper, cloud_from(points, count + 2), NAN, NULL, &drive.latest));
    ck_assert_int_eq(drive.latest.ignored, 2);

    const lr_cloud *solid = cloud_from(random_points(1, 100, vec3_of(5, 5, 1)), 100);
    FAILS(lr_mapper_2d_add(drive.mapper, solid, NAN, NULL, NULL), LR_ERROR_ARGUMENT, "level plane");
    FAILS(lr_mapper_2d_add(drive.mapper, drive.cloud, INFINITY, NULL, NULL), LR_ERROR_ARGUMENT,
          "time");
    FAILS(lr_mapper_2d_add(drive.mapper, drive.cloud, NAN, (double[16]){0}, NULL),
          LR_ERROR_ARGUMENT, "T_odometry_sensor");
    FAILS(lr_mapper_2d_get_poses(drive.mapper, 1, SIZE_MAX, (double[16]){0}), LR_ERROR_ARGUMENT,
          "there are 1");
    sim_drive_end(&drive);
}

REPEATED_TEST(a_floor_is_refused_but_a_raised_slice_is_not, 2)
{
    lr_simulator_params robot = planar_robot(run ? LR_SCENE_EMPTY : LR_SCENE_ROOM);
    robot.sensor = run ? LR_SENSOR_VLP16 : LR_SENSOR_LMS511;
    robot.sensor_height = 1.5;
    sim_drive drive = sim_drive_begin(&robot, NULL);
    lr_shape_params ground;
    OK(lr_shape_params_init(&ground, sizeof ground));
    ground.shape = LR_SHAPE_PLANE;
    OK(lr_simulator_add_shape(drive.simulator, &ground));
    drive.beam_step = 1;
    sim_drive_scan(&drive);
    const size_t count = lr_cloud_size(drive.cloud);
    vec3 *points = points_of(drive.cloud, 0);
    for (size_t i = 0; i < count; i++)
        points[i].z += 0.5;
    drive.cloud = cloud_from(points, count);
    if (run)
        FAILS(sim_drive_add(&drive), LR_ERROR_ARGUMENT, "floor or ceiling 1 m");
    else
        OK(sim_drive_add(&drive));
    sim_drive_end(&drive);
}

/* Two codes, as a SICK has. In the corridor they make a false end wall that moves along. */
TEST(a_range_for_no_return_is_recognised)
{
    const lr_simulator_params robot = planar_robot(LR_SCENE_HALLWAY);
    sim_drive drive = sim_drive_begin(&robot, NULL);
    for (int scan = 0; scan < 30; scan++) {
        sim_drive_scan(&drive);
        const size_t count = lr_cloud_size(drive.cloud);
        vec3 *points = points_of(drive.cloud, 0);
        int64_t lost = 0;
        for (size_t i = 0; i < count; i++) {
            const double range = vec3_norm(points[i]);
            if (range > 8.1)
                points[i] = vec3_scale(points[i], (++lost % 2 ? 8.183 : 8.191) / range);
        }
        OK(lr_cloud_set_points(drive.cloud, points, LR_TYPE_FLOAT64, count, 0));
        OK(sim_drive_add(&drive));
        ck_assert_int_gt(lost, 0);
        ck_assert_int_eq(drive.latest.ignored, lost);
    }
    sim_drive_expect_within(&drive, 0.05, 0.2);
    sim_drive_end(&drive);
}

TEST(an_arc_is_forgotten_once_something_is_seen_behind_it)
{
    lr_mapper_2d *mapper;
    OK(lr_mapper_2d_create(NULL, &mapper));
    /* Each scan has a straight wall, and that many beams at that range. */
    const struct {
        int beams;
        double range;
        int64_t ignored;
    } scans[] = {{3, 5, 0}, {30, 5, 30}, {3, 5, 3}, {3, 6, 0}, {3, 5, 0}};
    for (size_t scan = 0; scan < COUNT_OF(scans); scan++) {
        vec3 points[90];
        for (int i = 0; i < 90; i++) {
            const vec2 ray = vec2_heading((i - 45) * M_PI / 180);
            const double range = i < scans[scan].beams ? scans[scan].range : 2 / ray.x;
            points[i] = vec3_of(range * ray.x, range * ray.y, 0);
        }
        lr_mapper_2d_result result = {.size = sizeof result};
        OK(lr_mapper_2d_add(mapper, cloud_from(points, 90), NAN, NULL, &result));
        ck_assert_int_eq(result.ignored, scans[scan].ignored);
    }
    lr_mapper_2d_destroy(mapper);
}

/* A room of three walls, each added as a scan of its own. */
TEST(a_prefix_of_a_surfel_map_finds_correspondences_in_all_of_it)
{
    surfel_map_2d map = {0};
    surfel_map_work work = {0};
    pool workers = {0};
    OK(pool_start(&workers, 1, NULL));
    surfel_2d wall[20];
    for (int i = 0; i < 20; i++)
        wall[i] = (surfel_2d){{2, 0.1 * i - 1}, {-1, 0}, .half_length = 0.05};
    surfel_map_clear(&map, 0.1);
    for (int side = 0; side < 3; side++)
        OK(surfel_map_add(&map, &(surfel_map_2d){.count = 20, .points.at = wall, .oriented = true},
                          (se2){.angle = side * M_PI / 2}));
    OK(surfel_map_index(&map, &work, &workers));
    const surfel_map_2d prefix = surfel_map_prefix(&map, 20);
    const verdict_2d verdict = judge_2d(&map, &prefix, (se2){0}, workers.simd);
    ck_assert_double_eq(verdict.overlap, 1);
    ck_assert_int_eq(verdict.degenerate_count, 0);
    surfel_map_release(&map);
    surfel_map_work_release(&work);
    pool_stop(&workers);
}
