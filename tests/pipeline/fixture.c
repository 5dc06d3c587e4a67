#include "pipeline/fixture.h"

#include "filter/selection.h"

static const double MOVE[16] = {0, -1, 0, 2, 1, 0, 0, -1, 0, 0, 1, 0.5, 0, 0, 0, 1};
static const lr_crop_params NEAR = {sizeof NEAR, 0, 30, -25, 25, -25, 25, -9, 9, .threads = 1};
static const lr_sample_params SPREAD = {sizeof SPREAD, LR_SAMPLING_NORMAL_SPACE, .share = 0.8,
                                        .neighbors = 5, .threads = 1};

lr_cloud *street_scan(uint32_t scan)
{
    lr_simulator_params params;
    OK(lr_simulator_params_init(&params, sizeof params));
    params.sensor = LR_SENSOR_VLP16;
    lr_simulator *simulator;
    lr_cloud *whole = test_cloud();
    OK(lr_simulator_create(&params, &simulator));
    OK(lr_simulator_scan(simulator, scan, NULL, whole));
    lr_simulator_destroy(simulator);

    const size_t count = whole->count / 5;
    vec3 *points = TEST_ARRAY(vec3, count);
    int32_t *indices = TEST_ARRAY(int32_t, count);
    for (size_t i = 0; i < count; i++) {
        points[i] = cloud_point(whole, 5 * i);
        indices[i] = (int32_t)i;
    }
    points[3].z = NAN;
    points[10] = points[20] = vec3_of(0, 0, 0);
    lr_cloud *cloud = float_cloud_from(points, count);
    OK(lr_cloud_set_field(cloud, "index", indices, LR_TYPE_INT32, 1, 0));
    return cloud;
}

static lr_status add_stage(lr_pipeline *pipeline, int kind)
{
    switch (kind) {
    case CROP:
        return lr_pipeline_add_crop(pipeline, &NEAR);
    case TRANSFORM:
        return lr_pipeline_add_transform(pipeline, MOVE);
    case GROUND:
        return lr_pipeline_add_ground(pipeline, NULL);
    case KEEP_GROUND:
        return lr_pipeline_add_keep_ground(pipeline, NULL);
    case DBSCAN:
        return lr_pipeline_add_dbscan(pipeline, NULL);
    case STATISTICAL:
        return lr_pipeline_add_statistical(pipeline, NULL);
    case RADIUS:
        return lr_pipeline_add_radius(pipeline, NULL);
    case VOXEL:
        return lr_pipeline_add_voxel(pipeline, NULL);
    default:
        return lr_pipeline_add_sample(pipeline, &SPREAD);
    }
}

lr_pipeline *pipeline_of(const int *kinds, size_t count, int32_t threads)
{
    const lr_pipeline_params params = {sizeof params, .threads = threads};
    lr_pipeline *pipeline;
    OK(lr_pipeline_create(&params, &pipeline));
    for (size_t i = 0; i < count; i++)
        OK(add_stage(pipeline, kinds[i]));
    return pipeline;
}

lr_pipeline *long_pipeline(int32_t threads)
{
    const int kinds[] = {TRANSFORM, CROP, GROUND, DBSCAN, STATISTICAL, RADIUS, SAMPLE, VOXEL};
    return pipeline_of(kinds, COUNT_OF(kinds), threads);
}

static void mark_removed(int kind, const lr_cloud *cloud, uint8_t *removed, int32_t *clusters)
{
    if (kind == STATISTICAL)
        OK(lr_statistical_outliers(cloud, NULL, NULL, removed, NULL));
    else if (kind == RADIUS)
        OK(lr_radius_outliers(cloud, NULL, NULL, removed, NULL));
    else if (kind == DBSCAN)
        OK(lr_dbscan(cloud, NULL, NULL, clusters, NULL, NULL));
    else
        OK(lr_segment_ground(cloud, NULL, NULL, removed, NULL));
    for (size_t i = 0; i < cloud->count; i++)
        removed[i] = kind == DBSCAN ? clusters[i] < 0 : removed[i] ^ (kind == KEEP_GROUND);
}

static void keep_unmarked(const lr_cloud *cloud, const uint8_t *removed, lr_cloud *out)
{
    selection kept = {0};
    OK(selection_begin(&kept, cloud->count));
    for (size_t i = 0; i < cloud->count; i++)
        selection_offer(&kept, i, !removed[i] && cloud_can_use(cloud, cloud_point(cloud, i)));
    OK(selection_copy(&kept, cloud, out));
    RELEASE(kept.indices);
}

lr_cloud *run_alone(int kind, const lr_cloud *cloud, int32_t *clusters)
{
    lr_cloud *out = test_cloud();
    if (kind == CROP) {
        OK(lr_crop(cloud, &NEAR, NULL, out, NULL, NULL));
    } else if (kind == TRANSFORM) {
        OK(lr_cloud_transform(cloud, MOVE, out));
    } else if (kind == VOXEL) {
        OK(lr_voxel_downsample(cloud, NULL, NULL, out, NULL, NULL));
    } else if (kind == SAMPLE) {
        OK(lr_sample(cloud, &SPREAD, NULL, out, NULL, NULL));
    } else {
        uint8_t *removed = TEST_ARRAY(uint8_t, cloud->count);
        mark_removed(kind, cloud, removed, clusters);
        keep_unmarked(cloud, removed, out);
    }
    return out;
}

const int32_t *indices_of(const lr_cloud *cloud)
{
    return lr_cloud_field_values(cloud, 0);
}

void expect_same_cloud(const lr_cloud *a, const lr_cloud *b)
{
    EXPECT(a->count == b->count && a->type == b->type, "%zu points, and %zu", a->count, b->count);
    EXPECT(memcmp(a->xyz, b->xyz, a->count * a->stride) == 0, "the points differ");
    EXPECT(memcmp(indices_of(a), indices_of(b), a->count * sizeof(int32_t)) == 0,
           "the fields differ");
    EXPECT(points_equal(a->viewpoint.translation, b->viewpoint.translation),
           "the viewpoints differ");
}
