#include "planar_fixture.h"

enum { MAX_SCANS = 2000 };

lr_simulator_params planar_robot(lr_scene scene)
{
    lr_simulator_params robot;
    OK(lr_simulator_params_init(&robot, sizeof robot));
    robot.scene = scene;
    robot.sensor = LR_SENSOR_LMS511;
    robot.sensor_height = 0.4;
    robot.scan_period = 0.25;
    robot.range_noise = 0.01;
    robot.sway = 0;
    return robot;
}

sim_drive sim_drive_begin(const lr_simulator_params *robot, const lr_mapper_2d_params *params)
{
    sim_drive run = {.cloud = test_cloud(),
                     .period = robot->scan_period,
                     .beam_step = 4,
                     .taken = TEST_ARRAY(int64_t, MAX_SCANS),
                     .latest.size = sizeof run.latest};
    OK(lr_simulator_create(robot, &run.simulator));
    OK(lr_mapper_2d_create(params, &run.mapper));
    return run;
}

void sim_drive_end(sim_drive *run)
{
    lr_simulator_destroy(run->simulator);
    lr_mapper_2d_destroy(run->mapper);
}

void sim_drive_add_box(sim_drive *run, vec2 centre, vec2 size)
{
    lr_shape_params box;
    OK(lr_shape_params_init(&box, sizeof box));
    memcpy(box.center, vec3_of(centre.x, centre.y, 0).at, sizeof box.center);
    memcpy(box.extent, vec3_of(size.x, size.y, 4).at, sizeof box.extent);
    OK(lr_simulator_add_shape(run->simulator, &box));
}

void sim_drive_scan(sim_drive *run)
{
    OK(lr_simulator_scan(run->simulator, run->next, NULL, run->cloud));
    if (run->beam_step == 1)
        return;
    vec3 kept[1440];
    size_t count = 0;
    for (size_t i = 0; i < lr_cloud_size(run->cloud); i += run->beam_step)
        kept[count++] = cloud_point(run->cloud, i);
    OK(lr_cloud_set_points(run->cloud, kept, LR_TYPE_FLOAT64, count, 0));
}

lr_status sim_drive_add(sim_drive *run)
{
    double odometry[16];
    OK(lr_simulator_get_odometry(run->simulator, run->next, odometry));
    TRY(lr_mapper_2d_add(run->mapper, run->cloud, (double)run->next * run->period,
                         run->with_odometry ? odometry : NULL, &run->latest));
    run->taken[run->latest.index] = run->next++;
    run->untrusted += !run->latest.trusted;
    return LR_OK;
}

void sim_drive_run(sim_drive *run, int64_t scans)
{
    for (; scans > 0; scans--) {
        sim_drive_scan(run);
        OK(sim_drive_add(run));
    }
}

static se2 flattened(const double matrix[16])
{
    return (se2){{matrix[3], matrix[7]}, atan2(matrix[4], matrix[0])};
}

se2 sim_drive_error(const sim_drive *run, size_t scan)
{
    double first[16], truth[16], found[16];
    OK(lr_simulator_get_pose(run->simulator, run->taken[0], first));
    OK(lr_simulator_get_pose(run->simulator, run->taken[scan], truth));
    OK(lr_mapper_2d_get_poses(run->mapper, scan, 1, found));
    return se2_between(se2_between(flattened(first), flattened(truth)), flattened(found));
}

void sim_drive_expect_within(const sim_drive *run, double metres, double degrees)
{
    double worst[2] = {0};
    for (size_t scan = 0; scan < lr_mapper_2d_scan_count(run->mapper); scan++) {
        const se2 error = sim_drive_error(run, scan);
        EXPECT(isfinite(vec2_norm(error.translation) + error.angle), "scan %zu has no pose", scan);
        worst[0] = fmax(worst[0], vec2_norm(error.translation));
        worst[1] = fmax(worst[1], fabs(error.angle) * 180 / M_PI);
    }
    EXPECT(worst[0] < metres && worst[1] < degrees, "off by up to %g m and %g degrees", worst[0],
           worst[1]);
}
