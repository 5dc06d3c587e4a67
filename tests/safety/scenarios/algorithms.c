#include "safety/inputs.h"
#include "safety/scenario.h"

#define FILTER_SCENARIO(name, kind, function, ...)                                                 \
    SCENARIO(name)                                                                                 \
    {                                                                                              \
        PARAMS(kind, params, params.threads = 2, __VA_ARGS__);                                     \
        CREATE(cloud, out, );                                                                      \
        RESULT(lr_filter_result, result);                                                          \
        int64_t *kept = room_for(ROOM_POINTS, sizeof *kept);                                       \
        CALL(function(room_scan(0), &params, NULL, out, kept, &result));                           \
        answer_numbers(&result.scale, 1);                                                          \
        answer_bytes(kept, (size_t)result.points * sizeof *kept);                                  \
        answer_cloud(out);                                                                         \
    }

FILTER_SCENARIO(voxels, voxel, lr_voxel_downsample, params.min_points = 1)
FILTER_SCENARIO(cropping, crop, lr_crop, params.max_range = 6)
FILTER_SCENARIO(random_sampling, sample, lr_sample, params.method = LR_SAMPLING_RANDOM)
FILTER_SCENARIO(normal_space_sampling, sample, lr_sample, params.method = LR_SAMPLING_NORMAL_SPACE)

#define MASK_SCENARIO(name, kind, function, result_type, ...)                                      \
    SCENARIO(name)                                                                                 \
    {                                                                                              \
        PARAMS(kind, params, params.threads = 2, __VA_ARGS__);                                     \
        RESULT(result_type, result);                                                               \
        uint8_t mask[ROOM_POINTS];                                                                 \
        CALL(function(room_scan(0), &params, NULL, mask, &result));                                \
        answer_bytes(mask, sizeof mask);                                                           \
        answer_bytes(&result, sizeof result);                                                      \
    }

MASK_SCENARIO(terrain, ground, lr_segment_ground, lr_ground_result,
              params.method = LR_GROUND_METHOD_TERRAIN)
MASK_SCENARIO(elevation_map, ground, lr_segment_ground, lr_ground_result,
              params.method = LR_GROUND_METHOD_ELEVATION_MAP)
MASK_SCENARIO(statistical_outliers, statistical, lr_statistical_outliers, lr_filter_result,
              params.k = 8)
MASK_SCENARIO(radius_outliers, radius_outlier, lr_radius_outliers, lr_filter_result,
              params.min_neighbors = 3)

SCENARIO(dbscan)
{
    PARAMS(dbscan, params, params.threads = 2, params.min_points = 4);
    RESULT(lr_dbscan_result, result);
    int32_t labels[ROOM_POINTS];
    uint8_t core[ROOM_POINTS];
    CALL(lr_dbscan(room_scan(0), &params, NULL, labels, core, &result));
    answer_bytes(labels, sizeof labels);
    const size_t clusters = (size_t)result.clusters;
    double *centroids = room_for(clusters, sizeof(double[3]));
    CALL(lr_describe_clusters(room_scan(0), labels, clusters, NULL, centroids, NULL));
    answer_numbers(centroids, 3 * clusters);
}

SCENARIO(kmeans)
{
    PARAMS(kmeans, params, params.threads = 2, params.restarts = 1);
    RESULT(lr_kmeans_result, result);
    int32_t labels[ROOM_POINTS];
    CALL(lr_kmeans(room_scan(0), &params, NULL, labels, &result));
    answer_bytes(labels, sizeof labels);
    answer_numbers(&result.inertia, 1);
}

SCENARIO(surfaces_and_keypoints)
{
    float *normals = room_for(ROOM_POINTS, sizeof(float[3]));
    float *covariances = room_for(ROOM_POINTS, sizeof(float[9]));
    uint8_t keypoints[ROOM_POINTS];
    PARAMS(surface, surface, surface.threads = 2);
    CALL(lr_estimate_normals(room_scan(0), &surface, NULL, normals, NULL));
    CALL(lr_estimate_covariances(room_scan(0), &surface, NULL, covariances));
    answer_bytes(covariances, ROOM_POINTS * sizeof(float[9]));
    PARAMS(keypoint, params, params.threads = 2);
    CALL(lr_find_keypoints(room_scan(0), normals, &params, NULL, keypoints, NULL, NULL));
    answer_bytes(keypoints, sizeof keypoints);
}

static void describe_and_match(lr_descriptor descriptor)
{
    enum { POINTS = 100, MAX_MATCHES = 256 };
    CREATE(cloud, few, );
    CALL(lr_sample(room_scan(0), &(lr_sample_params){.size = 16, .count = POINTS}, NULL, few, NULL,
                   NULL));
    PARAMS(descriptor, params, params.threads = 2, params.descriptor = descriptor);
    float *rows = room_for(POINTS, lr_descriptor_width(LR_DESCRIPTOR_PFH) * sizeof *rows);
    CALL(lr_compute_descriptors(few, NULL, &params, NULL, rows, NULL));

    PARAMS(match, match, match.threads = 2, match.mutual = descriptor == LR_DESCRIPTOR_PFH);
    const size_t width = lr_descriptor_width(params.descriptor);
    int64_t *indices = room_for(POINTS, MAX_MATCHES * sizeof *indices);
    CALL(lr_match_descriptors(rows, POINTS, rows, POINTS, width, &match, NULL, indices, NULL));
    answer_bytes(indices, POINTS * sizeof *indices);
}

SCENARIO(fpfh)
{
    describe_and_match(LR_DESCRIPTOR_FPFH);
}

SCENARIO(pfh)
{
    describe_and_match(LR_DESCRIPTOR_PFH);
}

SCENARIO(pipeline)
{
    PARAMS(pipeline, params, params.threads = 2);
    CREATE(pipeline, pipeline, &params, );
    CALL(lr_pipeline_set_progress(pipeline, NULL));
    CALL(lr_pipeline_add_crop(pipeline, NULL));
    CALL(lr_pipeline_add_transform(pipeline, SLIGHT_MOVE));
    CALL(lr_pipeline_add_statistical(pipeline, NULL));
    CALL(lr_pipeline_add_radius(pipeline, NULL));
    CALL(lr_pipeline_add_preset(pipeline, LR_PIPELINE_PRESET_URBAN));
    CALL(lr_pipeline_add_keep_ground(pipeline, NULL));
    CALL(lr_pipeline_add_voxel(pipeline, NULL));
    CALL(lr_pipeline_add_sample(pipeline, NULL));
    CALL(lr_pipeline_add_dbscan(pipeline, NULL));
    CALL(lr_pipeline_add_ground(pipeline, NULL));

    CREATE(cloud, out, );
    int32_t removed_by[ROOM_POINTS], clusters[ROOM_POINTS];
    int64_t kept[ROOM_POINTS];
    RESULT(lr_stage_result, stage);
    CALL(lr_pipeline_run(pipeline, room_scan(0), out, kept, NULL));
    CALL(lr_pipeline_get_stage_result(pipeline, 2, &stage));
    CALL(lr_pipeline_get_trace(pipeline, ROOM_POINTS, removed_by, clusters));
    answer_bytes(removed_by, sizeof removed_by);
    answer_bytes(&stage.points, sizeof stage.points);
}
