/* A kilometre's drive through a winding passage, of which no stretch is like another. */
#include "base/random.h"
#include "math/rigid.h"
#include "safety/heap.h"
#include "support/harness.h"

#include <math.h>

enum { SCANS = 10000, WARM_UP_SCANS = 3000, POINTS = 300, DUST_EVERY = 400, RESIZE_EVERY = 1000 };

/* In metres. */
static const double STEP = 0.1, SIGHT = 2.5, PANEL = 2;

static const double SCAN_PERIOD = 0.1;

/* How far the left or the right wall is from the passage's axis. */
static double wall_at(double x, int side)
{
    const double panels = (x + SIGHT) / PANEL;
    double ends[2];
    for (int i = 0; i < 2; i++) {
        const uint64_t joint = (uint64_t)panels + i;
        random_stream random = random_start(joint, side);
        ends[i] = random_uniform(&random, 0.6, 1) + (joint % 2 ? random_uniform(&random, 1, 2) : 0);
    }
    return ends[0] + (panels - floor(panels)) * (ends[1] - ends[0]);
}

/* On the floor, the leaning left wall, or the right one. */
static vec3 passage_point(double x, int surface, random_stream *random)
{
    const double left = wall_at(x, 0), right = -wall_at(x, 1), rise = random_uniform(random, 0, 2);
    if (surface == 0)
        return vec3_of(x, random_uniform(random, right, left), -1);
    return vec3_of(x, surface == 1 ? left + rise / 2 : right, rise - 1);
}

/* The sensor moves on during a scan. Now and then it sees only dust, and has to search. More rarely
 * the passage changes its size, and it has to restart, which fills its second local map. */
static void measure(int scan, lr_cloud *cloud)
{
    random_stream random = random_start(scan, 2);
    const bool dusty = scan % DUST_EVERY >= DUST_EVERY - 2;
    const bool wide = scan / RESIZE_EVERY % 2;
    vec3 points[POINTS];
    double times[POINTS];
    for (int i = 0; i < POINTS; i++) {
        const double phase = (double)i / POINTS, sensor = STEP * (scan + phase);
        points[i] = passage_point(sensor + random_uniform(&random, -SIGHT, SIGHT), i % 3, &random);
        points[i].x -= sensor;
        for (int axis = 1; axis < 3 && wide; axis++)
            points[i].at[axis] *= 2.5;
        for (int axis = 0; axis < 3 && dusty; axis++)
            points[i].at[axis] = random_uniform(&random, -SIGHT, SIGHT);
        times[i] = SCAN_PERIOD * phase;
    }
    OK(lr_cloud_set_points(cloud, points, LR_TYPE_FLOAT64, POINTS, 0));
    OK(lr_cloud_set_field(cloud, "time", times, LR_TYPE_FLOAT64, 1, 0));
}

static lr_pipeline *cleaning_pipeline(void)
{
    lr_voxel_params voxels;
    OK(lr_voxel_params_init(&voxels, sizeof voxels));
    voxels.voxel_size = 0.05;
    lr_dbscan_params clusters;
    OK(lr_dbscan_params_init(&clusters, sizeof clusters));
    clusters.min_points = 4;

    lr_pipeline *pipeline;
    OK(lr_pipeline_create(NULL, &pipeline));
    OK(lr_pipeline_add_crop(pipeline, NULL));
    OK(lr_pipeline_add_voxel(pipeline, &voxels));
    OK(lr_pipeline_add_dbscan(pipeline, &clusters));
    return pipeline;
}

static lr_odometry *odometry_with_small_maps(void)
{
    lr_odometry_params params;
    OK(lr_odometry_params_init(&params, sizeof params));
    params.max_local_points = params.max_map_points = 1000;
    params.keep_map = true;
    lr_odometry *odometry;
    OK(lr_odometry_create(&params, &odometry));
    return odometry;
}

TEST(ten_thousand_scans_need_no_more_memory_than_the_first_ones)
{
    heap_reset(-1);
    heap_watch(true);
    lr_pipeline *pipeline = cleaning_pipeline();
    lr_odometry *odometry = odometry_with_small_maps();
    lr_cloud *raw, *clean;
    OK(lr_cloud_create(&raw));
    OK(lr_cloud_create(&clean));

    lr_odometry_result result = {.size = sizeof result};
    size_t warm_bytes = 0;
    int trusted = 0, restarts = 0;
    for (int scan = 0; scan < SCANS; scan++) {
        measure(scan, raw);
        OK(lr_pipeline_run(pipeline, raw, clean, NULL, NULL));
        OK(lr_odometry_add(odometry, clean, SCAN_PERIOD * scan, NULL, &result));
        trusted += result.trusted;
        restarts += result.restarted;
        if (scan == WARM_UP_SCANS) {
            ck_assert_int_gt(restarts, 0);
            warm_bytes = heap_live_bytes();
        }
    }
    heap_watch(false);

    /* A buffer may yet meet its largest scan, but not one float is kept of each. */
    ck_assert_uint_lt(heap_live_bytes(), warm_bytes + sizeof(float) * (SCANS - WARM_UP_SCANS));

    /* A handle that had lost its way would have little to keep. */
    const double *pose = result.T_world_sensor;
    ck_assert_int_gt(trusted, 0.95 * SCANS);
    ck_assert_double_eq_tol(hypot(hypot(pose[3], pose[7]), pose[11]) / (STEP * SCANS), 1, 0.1);

    lr_cloud_destroy(raw);
    lr_cloud_destroy(clean);
    lr_odometry_destroy(odometry);
    lr_pipeline_destroy(pipeline);
    ck_assert_uint_eq(heap_live_bytes(), 0);
}
