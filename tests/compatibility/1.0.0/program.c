/* A C program for release 1.0.0, built against the header beside it. It uses each handle, and
 * checks the results against the simulator's truth. */
#include "lidarreg.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void require(int holds, const char *what, int line)
{
    if (holds)
        return;
    fprintf(stderr, "program.c:%d: %s (last error: %s)\n", line, what, lr_last_error());
    exit(1);
}

#define REQUIRE(condition) require(condition, #condition, __LINE__)
#define OK(call) REQUIRE((call) == LR_OK)

/* A struct with a fence behind it, which a library with larger structs must leave alone. */
#define FENCE 0x5a5a5a5a5a5a5a5aU
#define FENCED(type, name)                                                                         \
    struct {                                                                                       \
        type it;                                                                                   \
        uint64_t fence;                                                                            \
    } name = {{.size = sizeof(type)}, FENCE}
#define PARAMS(type, name)                                                                         \
    FENCED(type, name);                                                                            \
    OK(type##_init(&name.it, sizeof name.it));                                                     \
    REQUIRE(name.fence == FENCE)

static lr_cloud *scan;

static lr_simulator *simulate(lr_scene scene, lr_sensor sensor, double height, double yaw_deg)
{
    PARAMS(lr_simulator_params, params);
    params.it.scene = scene;
    params.it.sensor = sensor;
    params.it.sensor_height = height;
    params.it.sensor_yaw_deg = yaw_deg;
    lr_simulator *simulator;
    OK(lr_simulator_create(&params.it, &simulator));
    return simulator;
}

static lr_cloud *take(lr_simulator *simulator, int index)
{
    OK(lr_simulator_scan(simulator, index, NULL, scan));
    return scan;
}

/* Whether T leads from the first true pose to that of this scan. */
static int is_true_step(const lr_simulator *simulator, int index, const double T[16], double within)
{
    double first[16], last[16];
    OK(lr_simulator_get_pose(simulator, 0, first));
    OK(lr_simulator_get_pose(simulator, index, last));
    for (int i = 0; i < 16; i++) {
        double entry = 0;
        for (int k = 0; k < 4; k++)
            entry += first[i / 4 * 4 + k] * T[4 * k + i % 4];
        if (!(fabs(entry - last[i]) < within))
            return 0;
    }
    return 1;
}

static const float LINE[4][4] = {{1, 0, 0, 9}, {1.25f, 0, 0, 9}, {3, 0, 0, 9}, {7, 0, 0, 9}};

static void store_and_read(void)
{
    OK(lr_cloud_set_points(scan, LINE, LR_TYPE_FLOAT32, 4, sizeof LINE[0]));
    OK(lr_cloud_write(scan, "line.pcd", NULL));
    OK(lr_cloud_read(scan, "line.pcd", NULL));
    lr_recorder *recorder;
    OK(lr_recorder_create("line.mcap", &recorder));
    OK(lr_recorder_add_scan(recorder, "/points", scan, 1500));
    OK(lr_recorder_finish(recorder));
    lr_recorder_destroy(recorder);

    PARAMS(lr_reader_params, params);
    FENCED(lr_scan_info, info);
    FENCED(lr_cloud_summary, summary);
    lr_reader *reader;
    lr_bool found;
    OK(lr_reader_create("line.mcap", &params.it, &reader));
    OK(lr_reader_start(reader, "/points"));
    OK(lr_reader_next(reader, scan, &info.it, &found));
    REQUIRE(found && info.it.nanoseconds == 1500 && info.fence == FENCE);
    OK(lr_cloud_summarize(scan, &summary.it));
    REQUIRE(summary.it.points == 4 && summary.it.centroid[0] == 3.0625 && summary.fence == FENCE);
    lr_reader_destroy(reader);
    REQUIRE(lr_reader_create("missing.mcap", NULL, &reader) == LR_ERROR_IO);
}

static void search_and_filter(void)
{
    OK(lr_cloud_borrow_points(scan, LINE, LR_TYPE_FLOAT32, 4, sizeof LINE[0]));
    PARAMS(lr_nearest_params, nearest);
    PARAMS(lr_radius_params, radius);
    nearest.it.k = 2;
    radius.it.radius = 1.9;
    lr_kdtree *tree;
    lr_neighbors *neighbors;
    int64_t indices[8];
    double distances[8];
    OK(lr_kdtree_create(scan, NULL, NULL, &tree));
    OK(lr_kdtree_nearest(tree, scan, &nearest.it, NULL, indices, distances));
    REQUIRE(indices[7] == 2 && distances[7] == 4);
    OK(lr_neighbors_create(&neighbors));
    OK(lr_kdtree_radius(tree, scan, &radius.it, NULL, neighbors));
    REQUIRE(lr_neighbors_offsets(neighbors)[4] == 8);
    lr_neighbors_destroy(neighbors);
    lr_kdtree_destroy(tree);

    PARAMS(lr_pipeline_params, params);
    PARAMS(lr_crop_params, crop);
    PARAMS(lr_voxel_params, voxel);
    FENCED(lr_filter_result, result);
    FENCED(lr_stage_result, stage);
    crop.it.max_x = 5;
    voxel.it.voxel_size = 1;
    lr_pipeline *pipeline;
    lr_cloud *out;
    OK(lr_cloud_create(&out));
    OK(lr_pipeline_create(&params.it, &pipeline));
    OK(lr_pipeline_add_crop(pipeline, &crop.it));
    OK(lr_pipeline_add_voxel(pipeline, &voxel.it));
    OK(lr_pipeline_run(pipeline, scan, out, NULL, &result.it));
    OK(lr_pipeline_get_stage_result(pipeline, 0, &stage.it));
    REQUIRE(stage.it.points == 3 && result.it.points == 2 && lr_cloud_size(out) == 2);
    REQUIRE(stage.fence == FENCE && result.fence == FENCE);
    lr_pipeline_destroy(pipeline);
    lr_cloud_destroy(out);
}

static void register_and_track(void)
{
    lr_simulator *room = simulate(LR_SCENE_ROOM, LR_SENSOR_VLP16, 1, 0);
    PARAMS(lr_registration_params, params);
    FENCED(lr_registration_result, result);
    params.it.threads = 2;
    lr_registration *registration;
    OK(lr_registration_create(&params.it, &registration));
    REQUIRE(lr_registration_align(registration, take(room, 0), NULL, &result.it) == LR_ERROR_STATE);
    OK(lr_registration_set_target(registration, scan));
    OK(lr_registration_align(registration, take(room, 5), NULL, &result.it));
    REQUIRE(result.it.trusted && result.it.doubts == 0 && result.fence == FENCE);
    REQUIRE(result.it.stop_reason == LR_STOP_CONVERGED && result.it.overlap > 0.9);
    REQUIRE(is_true_step(room, 5, result.it.T_target_source, 0.01));
    lr_registration_destroy(registration);

    PARAMS(lr_odometry_params, tracking);
    FENCED(lr_odometry_result, tracked);
    tracking.it.keep_map = 1;
    lr_odometry *odometry;
    OK(lr_odometry_create(&tracking.it, &odometry));
    for (int i = 0; i <= 5; i++)
        OK(lr_odometry_add(odometry, take(room, i), 0.1 * i, NULL, &tracked.it));
    REQUIRE(tracked.it.trusted && tracked.it.index == 5 && tracked.fence == FENCE);
    REQUIRE(is_true_step(room, 5, tracked.it.T_world_sensor, 0.02));
    OK(lr_odometry_get_map(odometry, scan));
    REQUIRE(lr_cloud_size(scan) > 1000);
    lr_odometry_destroy(odometry);
    lr_simulator_destroy(room);
}

static void map_in_the_plane(void)
{
    lr_simulator *room = simulate(LR_SCENE_ROOM, LR_SENSOR_PLANAR360, 0.3, 0);
    PARAMS(lr_registration_2d_params, params);
    FENCED(lr_registration_2d_result, result);
    lr_registration_2d *registration;
    OK(lr_registration_2d_create(&params.it, &registration));
    OK(lr_registration_2d_set_target(registration, take(room, 0)));
    OK(lr_registration_2d_align(registration, take(room, 9), NULL, &result.it));
    const double *T = result.it.T_target_source;
    const double lifted[16] = {T[0], T[1], 0, T[2], T[3], T[4], 0, T[5], 0, 0, 1, 0, 0, 0, 0, 1};
    REQUIRE(result.it.trusted && is_true_step(room, 9, lifted, 0.02) && result.fence == FENCE);
    lr_registration_2d_destroy(registration);

    PARAMS(lr_mapper_2d_params, mapping);
    FENCED(lr_mapper_2d_result, tracked);
    lr_mapper_2d *mapper;
    double pose[16];
    OK(lr_mapper_2d_create(&mapping.it, &mapper));
    for (int i = 0; i <= 9; i++)
        OK(lr_mapper_2d_add(mapper, take(room, i), 0.1 * i, NULL, &tracked.it));
    OK(lr_mapper_2d_optimize(mapper));
    OK(lr_mapper_2d_get_poses(mapper, 9, 1, pose));
    REQUIRE(tracked.it.trusted && is_true_step(room, 9, pose, 0.02) && tracked.fence == FENCE);

    PARAMS(lr_occupancy_grid_params, drawing);
    FENCED(lr_occupancy_grid_layout, layout);
    drawing.it.cell_size = 0.1;
    lr_occupancy_grid *grid;
    OK(lr_occupancy_grid_create(mapper, &drawing.it, NULL, &grid));
    OK(lr_occupancy_grid_get_layout(grid, &layout.it));
    const int64_t x = (int64_t)(-layout.it.origin[0] / 0.1),
                  y = (int64_t)(-layout.it.origin[1] / 0.1);
    const int8_t *cells = lr_occupancy_grid_cells(grid);
    REQUIRE(layout.fence == FENCE && cells[y * layout.it.width + x] == 0); /* free at the start */
    REQUIRE(memchr(cells, 100, (size_t)(layout.it.width * layout.it.height)) != NULL);
    lr_occupancy_grid_destroy(grid);
    lr_mapper_2d_destroy(mapper);
    lr_simulator_destroy(room);
}

static void calibrate(void)
{
    lr_simulator *yard = simulate(LR_SCENE_YARD, LR_SENSOR_VLP16, 1.5, 20);
    PARAMS(lr_calibration_params, params);
    FENCED(lr_calibration_result, result);
    lr_calibration *calibration;
    OK(lr_calibration_create(&params.it, &calibration));
    for (int i = 0; i < 15; i++)
        OK(lr_calibration_add(calibration, take(yard, i)));
    OK(lr_calibration_get_result(calibration, &result.it));
    REQUIRE(result.it.trusted && result.it.scans == 15 && result.fence == FENCE);
    REQUIRE(fabs(result.it.yaw_deg - 20) < 0.2 && fabs(result.it.height - 1.5) < 0.005);
    lr_calibration_destroy(calibration);
    lr_simulator_destroy(yard);
}

int main(void)
{
    OK(lr_cloud_create(&scan));
    store_and_read();
    search_and_filter();
    register_and_track();
    map_in_the_plane();
    calibrate();
    lr_cloud_destroy(scan);
    return 0;
}
