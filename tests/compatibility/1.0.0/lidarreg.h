#ifndef LIDARREG_H
#define LIDARREG_H

#include <stddef.h>
#include <stdint.h>

#define LR_VERSION_MAJOR 1
#define LR_VERSION_MINOR 0
#define LR_VERSION_PATCH 0

#if defined(__GNUC__)
#define LR_API __attribute__((visibility("default")))
#else
#define LR_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef int32_t lr_bool;

typedef int32_t lr_status;
enum lr_status_values {
    LR_OK = 0,
    LR_ERROR_ARGUMENT = 1,
    LR_ERROR_MEMORY = 2,
    LR_ERROR_IO = 3,
    LR_ERROR_FORMAT = 4,
    LR_ERROR_UNSUPPORTED = 5,
    LR_ERROR_STATE = 6,
    LR_ERROR_CANCELLED = 7
};

LR_API const char *lr_last_error(void);

LR_API const char *lr_version(void);

LR_API lr_status lr_simd_name(const char **name);

typedef int32_t (*lr_progress_fn)(void *user, const char *stage, double done);

typedef struct lr_progress {
    lr_progress_fn report;
    void *user;
} lr_progress;

typedef struct lr_cloud lr_cloud;

typedef int32_t lr_type;
enum lr_type_values {
    LR_TYPE_INT8 = 1,
    LR_TYPE_UINT8 = 2,
    LR_TYPE_INT16 = 3,
    LR_TYPE_UINT16 = 4,
    LR_TYPE_INT32 = 5,
    LR_TYPE_UINT32 = 6,
    LR_TYPE_INT64 = 7,
    LR_TYPE_UINT64 = 8,
    LR_TYPE_FLOAT32 = 9,
    LR_TYPE_FLOAT64 = 10
};

LR_API lr_status lr_cloud_create(lr_cloud **cloud);

LR_API void lr_cloud_destroy(lr_cloud *cloud);

LR_API lr_status lr_cloud_set_points(lr_cloud *cloud, const void *xyz, lr_type type, size_t count,
                                     size_t stride);

LR_API lr_status lr_cloud_borrow_points(lr_cloud *cloud, const void *xyz, lr_type type,
                                        size_t count, size_t stride);

LR_API size_t lr_cloud_size(const lr_cloud *cloud);

LR_API lr_type lr_cloud_point_type(const lr_cloud *cloud);

LR_API lr_status lr_cloud_get_points(const lr_cloud *cloud, void *xyz, lr_type type, size_t stride);

LR_API lr_status lr_cloud_set_field(lr_cloud *cloud, const char *name, const void *values,
                                    lr_type type, size_t width, size_t stride);

LR_API size_t lr_cloud_field_count(const lr_cloud *cloud);

LR_API int64_t lr_cloud_find_field(const lr_cloud *cloud, const char *name);

LR_API const char *lr_cloud_field_name(const lr_cloud *cloud, size_t field);

LR_API lr_type lr_cloud_field_type(const lr_cloud *cloud, size_t field);

LR_API size_t lr_cloud_field_width(const lr_cloud *cloud, size_t field);

LR_API const void *lr_cloud_field_values(const lr_cloud *cloud, size_t field);

LR_API lr_status lr_cloud_set_rows(lr_cloud *cloud, size_t rows);

LR_API size_t lr_cloud_rows(const lr_cloud *cloud);

LR_API lr_status lr_cloud_set_viewpoint(lr_cloud *cloud, const double T_cloud_sensor[16]);

LR_API lr_status lr_cloud_get_viewpoint(const lr_cloud *cloud, double T_cloud_sensor[16]);

typedef struct lr_cloud_summary {
    uint64_t size;
    int64_t points;
    int64_t skipped;
    int64_t no_returns;
    double min[3];
    double max[3];
    double centroid[3];
} lr_cloud_summary;

LR_API lr_status lr_cloud_summarize(const lr_cloud *cloud, lr_cloud_summary *summary);

LR_API lr_status lr_cloud_transform(const lr_cloud *cloud, const double T_out_cloud[16],
                                    lr_cloud *out);

typedef int32_t lr_format;
enum lr_format_values {
    LR_FORMAT_AUTO = 0,
    LR_FORMAT_PCD = 1,
    LR_FORMAT_PLY = 2,
    LR_FORMAT_KITTI = 3,
    LR_FORMAT_NUSCENES = 4,
    LR_FORMAT_LAS = 5,
    LR_FORMAT_XYZ = 6,
    LR_FORMAT_CSV = 7,
    LR_FORMAT_PTS = 8
};

typedef int32_t lr_decimal_mark;
enum lr_decimal_mark_values {
    LR_DECIMAL_MARK_AUTO = 0,
    LR_DECIMAL_MARK_POINT = 1,
    LR_DECIMAL_MARK_COMMA = 2
};

typedef int32_t lr_encoding;
enum lr_encoding_values {
    LR_ENCODING_BINARY = 0,
    LR_ENCODING_ASCII = 1,
    LR_ENCODING_BINARY_COMPRESSED = 2,
    LR_ENCODING_BINARY_BIG_ENDIAN = 3
};

typedef struct lr_read_params {
    uint64_t size;
    lr_format format;
    lr_bool keep_non_finite;
    lr_decimal_mark decimal_mark;
    int32_t skip_lines;
    int32_t x_column;
    int32_t y_column;
    int32_t z_column;
    int32_t reserved;
} lr_read_params;

LR_API lr_status lr_read_params_init(lr_read_params *params, size_t size);

LR_API lr_status lr_cloud_read(lr_cloud *cloud, const char *path, const lr_read_params *params);

typedef struct lr_write_params {
    uint64_t size;
    lr_format format;
    lr_encoding encoding;
    double max_rounding;
} lr_write_params;

LR_API lr_status lr_write_params_init(lr_write_params *params, size_t size);

LR_API lr_status lr_cloud_write(const lr_cloud *cloud, const char *path,
                                const lr_write_params *params);

typedef struct lr_reader lr_reader;

typedef int32_t lr_source;
enum lr_source_values { LR_SOURCE_CLOUD = 0, LR_SOURCE_FOLDER = 1, LR_SOURCE_RECORDING = 2 };

typedef int32_t lr_velodyne_model;
enum lr_velodyne_model_values {
    LR_VELODYNE_MODEL_AUTO = 0,
    LR_VELODYNE_MODEL_VLP16 = 1,
    LR_VELODYNE_MODEL_HDL32E = 2,
    LR_VELODYNE_MODEL_VLP32C = 3
};

typedef struct lr_reader_params {
    uint64_t size;
    int64_t max_block_bytes;
    lr_bool keep_non_finite;
    lr_velodyne_model velodyne_model;
} lr_reader_params;

LR_API lr_status lr_reader_params_init(lr_reader_params *params, size_t size);

LR_API lr_status lr_reader_create(const char *path, const lr_reader_params *params,
                                  lr_reader **reader);

LR_API void lr_reader_destroy(lr_reader *reader);

LR_API lr_status lr_reader_set_read_params(lr_reader *reader, const lr_read_params *params);

LR_API lr_status lr_reader_start(lr_reader *reader, const char *topic);

typedef struct lr_scan_info {
    uint64_t size;
    int64_t index;
    int64_t skipped;
    double time;
    int64_t nanoseconds;
    double T_odometry_sensor[16];
    lr_bool has_odometry;
    int32_t reserved;
} lr_scan_info;

LR_API lr_status lr_reader_next(lr_reader *reader, lr_cloud *cloud, lr_scan_info *info,
                                lr_bool *found);

LR_API lr_source lr_reader_source(const lr_reader *reader);

LR_API int64_t lr_reader_scan_count(const lr_reader *reader);

LR_API double lr_reader_done(const lr_reader *reader);

LR_API const char *lr_reader_file(const lr_reader *reader);

LR_API const char *lr_reader_listed_file(const lr_reader *reader, size_t file);

LR_API size_t lr_reader_passed_over(const lr_reader *reader);

LR_API const char *lr_reader_topic(const lr_reader *reader);

LR_API size_t lr_reader_topic_count(const lr_reader *reader);

LR_API const char *lr_reader_topic_name(const lr_reader *reader, size_t topic);

LR_API const char *lr_reader_topic_type(const lr_reader *reader, size_t topic);

LR_API int64_t lr_reader_topic_messages(const lr_reader *reader, size_t topic);

LR_API lr_bool lr_reader_topic_has_scans(const lr_reader *reader, size_t topic);

typedef struct lr_recorder lr_recorder;

LR_API lr_status lr_recorder_create(const char *path, lr_recorder **recorder);

LR_API void lr_recorder_destroy(lr_recorder *recorder);

LR_API lr_status lr_recorder_add_scan(lr_recorder *recorder, const char *topic,
                                      const lr_cloud *cloud, int64_t nanoseconds);

LR_API lr_status lr_recorder_add_pose(lr_recorder *recorder, const char *topic,
                                      const double T_world_sensor[16], int64_t nanoseconds);

LR_API lr_status lr_recorder_finish(lr_recorder *recorder);

typedef struct lr_ranges_params {
    uint64_t size;
    double start_angle;
    double angle_step;
    double min_range;
    double max_range;
    lr_bool keep_non_finite;
    int32_t reserved;
} lr_ranges_params;

LR_API lr_status lr_ranges_params_init(lr_ranges_params *params, size_t size);

LR_API lr_status lr_cloud_from_ranges(const void *ranges, const void *angles,
                                      const void *intensities, lr_type type, size_t count,
                                      const lr_ranges_params *params, lr_cloud *out);

typedef struct lr_kdtree lr_kdtree;

typedef int32_t lr_backend;
enum lr_backend_values { LR_BACKEND_NATIVE = 0, LR_BACKEND_LIBKDTREE = 1 };

typedef struct lr_kdtree_params {
    uint64_t size;
    lr_backend backend;
    int32_t threads;
} lr_kdtree_params;

LR_API lr_status lr_kdtree_params_init(lr_kdtree_params *params, size_t size);

LR_API lr_status lr_kdtree_create(const lr_cloud *cloud, const lr_kdtree_params *params,
                                  const lr_progress *progress, lr_kdtree **tree);

LR_API void lr_kdtree_destroy(lr_kdtree *tree);

LR_API size_t lr_kdtree_size(const lr_kdtree *tree);

typedef struct lr_nearest_params {
    uint64_t size;
    int32_t k;
    int32_t threads;
    double max_distance;
} lr_nearest_params;

LR_API lr_status lr_nearest_params_init(lr_nearest_params *params, size_t size);

LR_API lr_status lr_kdtree_nearest(const lr_kdtree *tree, const lr_cloud *queries,
                                   const lr_nearest_params *params, const lr_progress *progress,
                                   int64_t *indices, double *distances);

typedef struct lr_neighbors lr_neighbors;

LR_API lr_status lr_neighbors_create(lr_neighbors **neighbors);

LR_API void lr_neighbors_destroy(lr_neighbors *neighbors);

LR_API size_t lr_neighbors_size(const lr_neighbors *neighbors);

LR_API const int64_t *lr_neighbors_offsets(const lr_neighbors *neighbors);

LR_API const int64_t *lr_neighbors_indices(const lr_neighbors *neighbors);

LR_API const double *lr_neighbors_distances(const lr_neighbors *neighbors);

typedef struct lr_radius_params {
    uint64_t size;
    double radius;
    int32_t max_neighbors;
    int32_t threads;
} lr_radius_params;

LR_API lr_status lr_radius_params_init(lr_radius_params *params, size_t size);

LR_API lr_status lr_kdtree_radius(const lr_kdtree *tree, const lr_cloud *queries,
                                  const lr_radius_params *params, const lr_progress *progress,
                                  lr_neighbors *neighbors);

typedef struct lr_filter_result {
    uint64_t size;
    int64_t points;
    int64_t ignored;
    double scale;
} lr_filter_result;

typedef struct lr_voxel_params {
    uint64_t size;
    double voxel_size;
    int32_t min_points;
    int32_t threads;
} lr_voxel_params;

LR_API lr_status lr_voxel_params_init(lr_voxel_params *params, size_t size);

LR_API lr_status lr_voxel_downsample(const lr_cloud *cloud, const lr_voxel_params *params,
                                     const lr_progress *progress, lr_cloud *out, int64_t *kept,
                                     lr_filter_result *result);

typedef struct lr_crop_params {
    uint64_t size;
    double min_range;
    double max_range;
    double min_x;
    double max_x;
    double min_y;
    double max_y;
    double min_z;
    double max_z;
    lr_bool invert;
    int32_t threads;
} lr_crop_params;

LR_API lr_status lr_crop_params_init(lr_crop_params *params, size_t size);

LR_API lr_status lr_crop(const lr_cloud *cloud, const lr_crop_params *params,
                         const lr_progress *progress, lr_cloud *out, int64_t *kept,
                         lr_filter_result *result);

typedef int32_t lr_sampling;
enum lr_sampling_values {
    LR_SAMPLING_RANDOM = 0,
    LR_SAMPLING_UNIFORM = 1,
    LR_SAMPLING_NORMAL_SPACE = 2
};

typedef struct lr_sample_params {
    uint64_t size;
    lr_sampling method;
    int32_t count;
    double share;
    uint64_t seed;
    int32_t neighbors;
    int32_t threads;
} lr_sample_params;

LR_API lr_status lr_sample_params_init(lr_sample_params *params, size_t size);

LR_API lr_status lr_sample(const lr_cloud *cloud, const lr_sample_params *params,
                           const lr_progress *progress, lr_cloud *out, int64_t *kept,
                           lr_filter_result *result);

typedef int32_t lr_timing;
enum lr_timing_values { LR_TIMING_FIELD = 0, LR_TIMING_CLOCKWISE = 1, LR_TIMING_ANTICLOCKWISE = 2 };

typedef int32_t lr_time_unit;
enum lr_time_unit_values {
    LR_TIME_UNIT_AUTO = 0,
    LR_TIME_UNIT_S = 1,
    LR_TIME_UNIT_MS = 2,
    LR_TIME_UNIT_US = 3,
    LR_TIME_UNIT_NS = 4,
    LR_TIME_UNIT_SHARE = 5
};

typedef struct lr_deskew_params {
    uint64_t size;
    double velocity[3];
    double angular_velocity[3];
    double instant;
    lr_timing timing;
    lr_time_unit time_unit;
    double start_azimuth_deg;
    double scan_period;
    int32_t threads;
    int32_t reserved;
} lr_deskew_params;

LR_API lr_status lr_deskew_params_init(lr_deskew_params *params, size_t size);

LR_API lr_status lr_deskew(const lr_cloud *cloud, const lr_deskew_params *params,
                           const lr_progress *progress, lr_cloud *out, int64_t *kept,
                           lr_filter_result *result);

typedef int32_t lr_ground_method;
enum lr_ground_method_values { LR_GROUND_METHOD_TERRAIN = 0, LR_GROUND_METHOD_ELEVATION_MAP = 1 };

typedef struct lr_ground_params {
    uint64_t size;
    lr_ground_method method;
    int32_t threads;
    double up[3];
    double cell_size;
    double height_threshold;
    double max_slope;
} lr_ground_params;

LR_API lr_status lr_ground_params_init(lr_ground_params *params, size_t size);

typedef struct lr_ground_result {
    uint64_t size;
    int64_t ground_points;
    int64_t ignored;
    double cell_size;
    double height_threshold;
} lr_ground_result;

LR_API lr_status lr_segment_ground(const lr_cloud *cloud, const lr_ground_params *params,
                                   const lr_progress *progress, uint8_t *is_ground,
                                   lr_ground_result *result);

typedef struct lr_statistical_params {
    uint64_t size;
    int32_t k;
    int32_t threads;
    double alpha;
} lr_statistical_params;

LR_API lr_status lr_statistical_params_init(lr_statistical_params *params, size_t size);

LR_API lr_status lr_statistical_outliers(const lr_cloud *cloud, const lr_statistical_params *params,
                                         const lr_progress *progress, uint8_t *outliers,
                                         lr_filter_result *result);

typedef struct lr_radius_outlier_params {
    uint64_t size;
    double radius;
    int32_t min_neighbors;
    int32_t threads;
} lr_radius_outlier_params;

LR_API lr_status lr_radius_outlier_params_init(lr_radius_outlier_params *params, size_t size);

LR_API lr_status lr_radius_outliers(const lr_cloud *cloud, const lr_radius_outlier_params *params,
                                    const lr_progress *progress, uint8_t *outliers,
                                    lr_filter_result *result);

typedef struct lr_dbscan_params {
    uint64_t size;
    double eps;
    int32_t min_points;
    int32_t threads;
} lr_dbscan_params;

LR_API lr_status lr_dbscan_params_init(lr_dbscan_params *params, size_t size);

typedef struct lr_dbscan_result {
    uint64_t size;
    int64_t clusters;
    int64_t points;
    int64_t noise;
    int64_t ignored;
    double eps;
} lr_dbscan_result;

LR_API lr_status lr_dbscan(const lr_cloud *cloud, const lr_dbscan_params *params,
                           const lr_progress *progress, int32_t *labels, uint8_t *core,
                           lr_dbscan_result *result);

LR_API lr_status lr_describe_clusters(const lr_cloud *cloud, const int32_t *labels, size_t clusters,
                                      int64_t *sizes, double *centroids, double *boxes);

typedef int32_t lr_kmeans_start;
enum lr_kmeans_start_values { LR_KMEANS_START_PLUS_PLUS = 0, LR_KMEANS_START_BOX = 1 };

typedef struct lr_kmeans_params {
    uint64_t size;
    int32_t k;
    lr_kmeans_start start;
    int32_t restarts;
    int32_t max_iterations;
    uint64_t seed;
    int32_t threads;
    int32_t reserved;
} lr_kmeans_params;

LR_API lr_status lr_kmeans_params_init(lr_kmeans_params *params, size_t size);

typedef struct lr_kmeans_result {
    uint64_t size;
    int64_t clusters;
    int64_t points;
    int64_t ignored;
    double inertia;
    int32_t iterations;
    lr_bool converged;
} lr_kmeans_result;

LR_API lr_status lr_kmeans(const lr_cloud *cloud, const lr_kmeans_params *params,
                           const lr_progress *progress, int32_t *labels, lr_kmeans_result *result);

typedef struct lr_surface_params {
    uint64_t size;
    int32_t neighbors;
    int32_t threads;
} lr_surface_params;

LR_API lr_status lr_surface_params_init(lr_surface_params *params, size_t size);

LR_API lr_status lr_estimate_normals(const lr_cloud *cloud, const lr_surface_params *params,
                                     const lr_progress *progress, float *normals,
                                     float *curvatures);

LR_API lr_status lr_estimate_covariances(const lr_cloud *cloud, const lr_surface_params *params,
                                         const lr_progress *progress, float *covariances);

typedef int32_t lr_descriptor;
enum lr_descriptor_values { LR_DESCRIPTOR_FPFH = 0, LR_DESCRIPTOR_PFH = 1 };

LR_API size_t lr_descriptor_width(lr_descriptor descriptor);

typedef struct lr_descriptor_params {
    uint64_t size;
    lr_descriptor descriptor;
    int32_t threads;
    double radius;
    int32_t neighbors;
    int32_t reserved;
} lr_descriptor_params;

LR_API lr_status lr_descriptor_params_init(lr_descriptor_params *params, size_t size);

LR_API lr_status lr_compute_descriptors(const lr_cloud *cloud, const float *normals,
                                        const lr_descriptor_params *params,
                                        const lr_progress *progress, float *descriptors,
                                        lr_filter_result *result);

typedef struct lr_keypoint_params {
    uint64_t size;
    int32_t neighbors;
    int32_t threads;
    double share;
    double min_angle_deg;
} lr_keypoint_params;

LR_API lr_status lr_keypoint_params_init(lr_keypoint_params *params, size_t size);

LR_API lr_status lr_find_keypoints(const lr_cloud *cloud, const float *normals,
                                   const lr_keypoint_params *params, const lr_progress *progress,
                                   uint8_t *keypoints, float *variations, lr_filter_result *result);

typedef struct lr_match_params {
    uint64_t size;
    int32_t k;
    int32_t threads;
    lr_bool mutual;
    int32_t reserved;
} lr_match_params;

LR_API lr_status lr_match_params_init(lr_match_params *params, size_t size);

LR_API lr_status lr_match_descriptors(const float *source, size_t source_count, const float *target,
                                      size_t target_count, size_t width,
                                      const lr_match_params *params, const lr_progress *progress,
                                      int64_t *indices, double *distances);

typedef struct lr_pipeline lr_pipeline;

typedef struct lr_pipeline_params {
    uint64_t size;
    int32_t threads;
    int32_t reserved;
} lr_pipeline_params;

LR_API lr_status lr_pipeline_params_init(lr_pipeline_params *params, size_t size);

LR_API lr_status lr_pipeline_create(const lr_pipeline_params *params, lr_pipeline **pipeline);

LR_API void lr_pipeline_destroy(lr_pipeline *pipeline);

LR_API lr_status lr_pipeline_set_progress(lr_pipeline *pipeline, const lr_progress *progress);

LR_API lr_status lr_pipeline_add_crop(lr_pipeline *pipeline, const lr_crop_params *params);

LR_API lr_status lr_pipeline_add_transform(lr_pipeline *pipeline, const double T_out_cloud[16]);

LR_API lr_status lr_pipeline_add_deskew(lr_pipeline *pipeline, const lr_deskew_params *params);

LR_API lr_status lr_pipeline_set_velocity(lr_pipeline *pipeline, const double velocity[3],
                                          const double angular_velocity[3]);

LR_API lr_status lr_pipeline_add_ground(lr_pipeline *pipeline, const lr_ground_params *params);

LR_API lr_status lr_pipeline_add_keep_ground(lr_pipeline *pipeline, const lr_ground_params *params);

LR_API lr_status lr_pipeline_add_dbscan(lr_pipeline *pipeline, const lr_dbscan_params *params);

LR_API lr_status lr_pipeline_add_statistical(lr_pipeline *pipeline,
                                             const lr_statistical_params *params);

LR_API lr_status lr_pipeline_add_radius(lr_pipeline *pipeline,
                                        const lr_radius_outlier_params *params);

LR_API lr_status lr_pipeline_add_voxel(lr_pipeline *pipeline, const lr_voxel_params *params);

LR_API lr_status lr_pipeline_add_sample(lr_pipeline *pipeline, const lr_sample_params *params);

typedef int32_t lr_pipeline_preset;
enum lr_pipeline_preset_values {
    LR_PIPELINE_PRESET_URBAN = 1,
    LR_PIPELINE_PRESET_URBAN_TERRAIN = 2
};

LR_API lr_status lr_pipeline_add_preset(lr_pipeline *pipeline, lr_pipeline_preset preset);

LR_API size_t lr_pipeline_stage_count(const lr_pipeline *pipeline);

LR_API const char *lr_pipeline_stage_name(const lr_pipeline *pipeline, size_t index);

LR_API lr_status lr_pipeline_run(lr_pipeline *pipeline, const lr_cloud *cloud, lr_cloud *out,
                                 int64_t *kept, lr_filter_result *result);

typedef struct lr_stage_result {
    uint64_t size;
    int64_t points;
    int64_t ignored;
    double scale;
    double seconds;
} lr_stage_result;

LR_API lr_status lr_pipeline_get_stage_result(const lr_pipeline *pipeline, size_t index,
                                              lr_stage_result *result);

LR_API lr_status lr_pipeline_get_trace(const lr_pipeline *pipeline, size_t count,
                                       int32_t *removed_by, int32_t *clusters);

typedef struct lr_registration lr_registration;

typedef int32_t lr_method;
enum lr_method_values {
    LR_METHOD_GICP = 0,
    LR_METHOD_ICP = 1,
    LR_METHOD_PLANE_ICP = 2,
    LR_METHOD_VGICP = 3,
    LR_METHOD_NDT = 4,
    LR_METHOD_NORMAL_ICP = 5,
    LR_METHOD_FEATURE_ICP = 6
};

typedef int32_t lr_coarse;
enum lr_coarse_values {
    LR_COARSE_AUTO = 0,
    LR_COARSE_NONE = 1,
    LR_COARSE_CENTROID = 2,
    LR_COARSE_PCA = 3,
    LR_COARSE_SAC_IA = 4,
    LR_COARSE_ROBUST = 5
};

typedef int32_t lr_preprocess;
enum lr_preprocess_values {
    LR_PREPROCESS_NONE = 0,
    LR_PREPROCESS_URBAN = 1,
    LR_PREPROCESS_STATISTICAL = 2,
    LR_PREPROCESS_VOXEL_STATISTICAL = 3
};

typedef int32_t lr_robust;
enum lr_robust_values {
    LR_ROBUST_NONE = 0,
    LR_ROBUST_HUBER = 1,
    LR_ROBUST_CAUCHY = 2,
    LR_ROBUST_GEMAN_MCCLURE = 3,
    LR_ROBUST_TUKEY = 4
};

typedef uint32_t lr_dof_flags;
enum lr_dof_flags_values {
    LR_DOF_X = 1,
    LR_DOF_Y = 2,
    LR_DOF_Z = 4,
    LR_DOF_RX = 8,
    LR_DOF_RY = 16,
    LR_DOF_RZ = 32
};

typedef int32_t lr_stop_reason;
enum lr_stop_reason_values {
    LR_STOP_CONVERGED = 1,
    LR_STOP_MAX_ITERATIONS = 2,
    LR_STOP_NO_PAIRS = 3,
    LR_STOP_OSCILLATION = 4,
    LR_STOP_NO_IMPROVEMENT = 5,
    LR_STOP_TIME_BUDGET = 6,
    LR_STOP_SCORED = 7
};

typedef uint32_t lr_doubt_flags;
enum lr_doubt_flags_values {
    LR_DOUBT_NO_PAIRS = 1,
    LR_DOUBT_NOT_CONVERGED = 2,
    LR_DOUBT_DISAGREEMENT = 4,
    LR_DOUBT_WEAK_DIRECTIONS = 8,
    LR_DOUBT_AMBIGUITY = 16
};

typedef struct lr_registration_params {
    uint64_t size;
    lr_method method;
    lr_coarse coarse;
    int32_t threads;
    lr_bool downsample;
    double voxel_size;
    double max_distance;
    int32_t neighbors;
    lr_robust robust;
    double robust_scale;
    double tolerance;
    int32_t max_iterations;
    lr_dof_flags lock;
    lr_bool warm_up;
    lr_bool hold_weak_directions;
    double time_budget;
    lr_bool prefer_flat;
    lr_preprocess preprocess;
    double cell_size;
    double max_normal_angle_deg;
    double feature_share;
    double search_voxel_size;
    double feature_radius;
    lr_descriptor descriptor;
    int32_t draws;
    uint64_t seed;
} lr_registration_params;

LR_API lr_status lr_registration_params_init(lr_registration_params *params, size_t size);

typedef int32_t lr_preset;
enum lr_preset_values {
    LR_PRESET_URBAN_GICP = 1,
    LR_PRESET_FPFH_ICP = 2,
    LR_PRESET_PFH_ICP = 3,
    LR_PRESET_PCA_FEATURE_ICP = 4
};

LR_API lr_status lr_registration_params_preset(lr_registration_params *params, size_t size,
                                               lr_preset preset);

typedef struct lr_registration_result {
    uint64_t size;
    double T_target_source[16];
    lr_bool trusted;
    lr_doubt_flags doubts;
    lr_stop_reason stop_reason;
    int32_t iterations;
    double overlap;
    double fitness;
    double rmse;
    double agreement;
    double cost;
    double guess_cost;
    double pivot[3];
    double covariance[36];
    double weak_directions[36];
    int64_t weak_direction_count;
    double voxel_size;
    double source_voxel_size;
    double max_distance;
    double robust_scale;
    double tolerance;
    int64_t source_points;
    int64_t target_points;
    int64_t source_ignored;
    int64_t target_ignored;
    double time_target;
    double time_source;
    double time_refine;
    double time_verdict;
    double time_search;
    double cell_size;
    double search_voxel_size;
    double feature_radius;
    lr_coarse coarse;
    int32_t candidates;
} lr_registration_result;

LR_API lr_status lr_registration_create(const lr_registration_params *params,
                                        lr_registration **registration);

LR_API void lr_registration_destroy(lr_registration *registration);

LR_API lr_status lr_registration_set_progress(lr_registration *registration,
                                              const lr_progress *progress);

LR_API lr_status lr_registration_set_pipeline(lr_registration *registration,
                                              const lr_pipeline *pipeline);

LR_API lr_status lr_registration_set_target(lr_registration *registration, const lr_cloud *target);

LR_API lr_status lr_registration_align(lr_registration *registration, const lr_cloud *source,
                                       const double guess[16], lr_registration_result *result);

LR_API lr_status lr_registration_score(lr_registration *registration, const lr_cloud *source,
                                       const double T_target_source[16],
                                       lr_registration_result *result);

LR_API const char *lr_stop_reason_name(lr_stop_reason reason);

LR_API const char *lr_doubt_text(lr_doubt_flags doubts);

typedef struct lr_registration_2d lr_registration_2d;

typedef int32_t lr_method_2d;
enum lr_method_2d_values {
    LR_METHOD_2D_AUTO = 0,
    LR_METHOD_2D_ICP = 1,
    LR_METHOD_2D_T_ICP = 2,
    LR_METHOD_2D_KICP = 3,
    LR_METHOD_2D_T_KICP = 4,
    LR_METHOD_2D_LINE_ICP = 5
};

typedef struct lr_registration_2d_params {
    uint64_t size;
    lr_method_2d method;
    int32_t threads;
    double voxel_size;
    double max_distance;
    double tolerance;
    double search_voxel_size;
    double search_distance;
    double search_angle_deg;
    int32_t max_iterations;
    int32_t clusters;
    int32_t restarts;
    int32_t reserved;
    uint64_t seed;
} lr_registration_2d_params;

LR_API lr_status lr_registration_2d_params_init(lr_registration_2d_params *params, size_t size);

typedef struct lr_registration_2d_result {
    uint64_t size;
    double T_target_source[9];
    lr_bool trusted;
    lr_doubt_flags doubts;
    lr_stop_reason stop_reason;
    int32_t iterations;
    double overlap;
    double fitness;
    double rmse;
    double agreement;
    double pivot[2];
    double covariance[9];
    double weak_directions[9];
    int64_t weak_direction_count;
    double T_target_source_rival[9];
    lr_bool has_rival;
    int32_t candidates;
    lr_bool source_is_scan;
    lr_bool target_is_scan;
    double voxel_size;
    double source_voxel_size;
    double search_voxel_size;
    double max_distance;
    double overlap_distance;
    double tolerance;
    int64_t source_points;
    int64_t target_points;
    int64_t source_ignored;
    int64_t target_ignored;
    double time_target;
    double time_source;
    double time_search;
    double time_refine;
} lr_registration_2d_result;

LR_API lr_status lr_registration_2d_create(const lr_registration_2d_params *params,
                                           lr_registration_2d **registration);

LR_API void lr_registration_2d_destroy(lr_registration_2d *registration);

LR_API lr_status lr_registration_2d_set_progress(lr_registration_2d *registration,
                                                 const lr_progress *progress);

LR_API lr_status lr_registration_2d_set_target(lr_registration_2d *registration,
                                               const lr_cloud *target);

LR_API lr_status lr_registration_2d_align(lr_registration_2d *registration, const lr_cloud *source,
                                          const double guess[9], lr_registration_2d_result *result);

LR_API lr_status lr_registration_2d_score(lr_registration_2d *registration, const lr_cloud *source,
                                          const double T_target_source[9],
                                          lr_registration_2d_result *result);

typedef struct lr_calibration lr_calibration;

typedef int32_t lr_level_method;
enum lr_level_method_values { LR_LEVEL_METHOD_CLOSED_FORM = 0, LR_LEVEL_METHOD_SWARM = 1 };

typedef int32_t lr_yaw_method;
enum lr_yaw_method_values {
    LR_YAW_METHOD_AUTO = 0,
    LR_YAW_METHOD_NONE = 1,
    LR_YAW_METHOD_POLE = 2,
    LR_YAW_METHOD_POLE_CENTROID = 3,
    LR_YAW_METHOD_MOTION = 4
};

typedef uint32_t lr_mount_doubt_flags;
enum lr_mount_doubt_flags_values {
    LR_MOUNT_DOUBT_NO_GROUND = 1,
    LR_MOUNT_DOUBT_AMBIGUOUS_GROUND = 2,
    LR_MOUNT_DOUBT_UNEVEN_GROUND = 4,
    LR_MOUNT_DOUBT_NOT_CONVERGED = 8,
    LR_MOUNT_DOUBT_STANDING = 16,
    LR_MOUNT_DOUBT_NO_LANDMARKS = 32,
    LR_MOUNT_DOUBT_NO_POLE = 64,
    LR_MOUNT_DOUBT_CURVED_DRIVE = 128,
    LR_MOUNT_DOUBT_REVERSED = 256,
    LR_MOUNT_DOUBT_IMPRECISE_YAW = 512
};

typedef struct lr_calibration_params {
    uint64_t size;
    double up[3];
    double max_tilt_deg;
    lr_level_method level_method;
    lr_yaw_method yaw_method;
    double min_pole_height;
    double max_pole_height;
    uint64_t seed;
    int32_t threads;
    int32_t reserved;
} lr_calibration_params;

LR_API lr_status lr_calibration_params_init(lr_calibration_params *params, size_t size);

typedef struct lr_calibration_result {
    uint64_t size;
    double T_vehicle_sensor[16];
    lr_bool trusted;
    lr_mount_doubt_flags doubts;
    double roll_deg;
    double pitch_deg;
    double yaw_deg;
    double height;
    double roll_std_deg;
    double pitch_std_deg;
    double yaw_std_deg;
    double height_std;
    double pole_yaw_deg;
    double pole_centroid_yaw_deg;
    double motion_yaw_deg;
    double pole_radius;
    double unevenness;
    double distance;
    double turn_deg;
    int64_t scans;
    int64_t ground_scans;
    lr_yaw_method yaw_method;
    int32_t reserved;
} lr_calibration_result;

LR_API lr_status lr_calibration_create(const lr_calibration_params *params,
                                       lr_calibration **calibration);

LR_API void lr_calibration_destroy(lr_calibration *calibration);

LR_API lr_status lr_calibration_set_progress(lr_calibration *calibration,
                                             const lr_progress *progress);

LR_API lr_status lr_calibration_add(lr_calibration *calibration, const lr_cloud *cloud);

LR_API lr_status lr_calibration_get_result(const lr_calibration *calibration,
                                           lr_calibration_result *result);

LR_API lr_status lr_calibration_get_pole_track(const lr_calibration *calibration, lr_cloud *out);

LR_API lr_status lr_level_ground(const lr_cloud *cloud, const lr_calibration_params *params,
                                 const lr_progress *progress, float *residuals,
                                 lr_calibration_result *result);

LR_API const char *lr_mount_doubt_text(lr_mount_doubt_flags doubts);

typedef struct lr_swarm_params {
    uint64_t size;
    int32_t particles;
    int32_t max_iterations;
    double tolerance;
    double inertia;
    double own_pull;
    double swarm_pull;
    double max_speed;
    uint64_t seed;
} lr_swarm_params;

LR_API lr_status lr_swarm_params_init(lr_swarm_params *params, size_t size);

typedef struct lr_swarm_result {
    uint64_t size;
    double T_level_cloud[16];
    double alpha_deg;
    double beta_deg;
    double height;
    double levelness;
    int32_t iterations;
    lr_bool converged;
} lr_swarm_result;

LR_API lr_status lr_level_by_swarm(const lr_cloud *ground, const lr_swarm_params *params,
                                   const lr_progress *progress, lr_swarm_result *result);

typedef struct lr_odometry lr_odometry;

typedef struct lr_odometry_params {
    uint64_t size;
    double voxel_size;
    double min_range;
    double max_range;
    double scan_period;
    double instant;
    double start_azimuth_deg;
    double map_voxel_size;
    lr_bool deskew;
    lr_timing timing;
    lr_time_unit time_unit;
    lr_bool search;
    int32_t max_local_points;
    lr_bool keep_map;
    int32_t max_map_points;
    int32_t threads;
} lr_odometry_params;

LR_API lr_status lr_odometry_params_init(lr_odometry_params *params, size_t size);

typedef struct lr_odometry_result {
    uint64_t size;
    double T_world_sensor[16];
    lr_bool trusted;
    lr_doubt_flags doubts;
    int64_t index;
    double time;
    double velocity[3];
    double angular_velocity[3];
    double covariance[36];
    double weak_directions[36];
    int64_t weak_direction_count;
    double overlap;
    double rmse;
    double agreement;
    int32_t iterations;
    lr_bool deskewed;
    lr_bool recovered;
    lr_bool restarted;
    double voxel_size;
    double scan_period;
    double map_voxel_size;
    int64_t points;
    int64_t ignored;
    int64_t local_points;
    double time_prepare;
    double time_track;
    double time_map;
} lr_odometry_result;

LR_API lr_status lr_odometry_create(const lr_odometry_params *params, lr_odometry **odometry);

LR_API void lr_odometry_destroy(lr_odometry *odometry);

LR_API lr_status lr_odometry_set_progress(lr_odometry *odometry, const lr_progress *progress);

LR_API lr_status lr_odometry_add(lr_odometry *odometry, const lr_cloud *cloud, double time,
                                 const double T_odometry_sensor[16], lr_odometry_result *result);

LR_API lr_status lr_odometry_reset(lr_odometry *odometry, const double T_world_sensor[16]);

LR_API lr_status lr_odometry_get_local_map(const lr_odometry *odometry, lr_cloud *out);

LR_API lr_status lr_odometry_get_map(const lr_odometry *odometry, lr_cloud *out);

typedef struct lr_mapper_2d lr_mapper_2d;

typedef struct lr_mapper_2d_params {
    uint64_t size;
    double voxel_size;
    double min_range;
    double max_range;
    lr_bool deskew;
    lr_bool close_loops;
    int32_t threads;
    int32_t reserved;
} lr_mapper_2d_params;

LR_API lr_status lr_mapper_2d_params_init(lr_mapper_2d_params *params, size_t size);

typedef struct lr_mapper_2d_result {
    uint64_t size;
    double T_world_sensor[16];
    lr_bool trusted;
    lr_doubt_flags doubts;
    int64_t index;
    double overlap;
    double rmse;
    double covariance[9];
    double weak_directions[9];
    int64_t weak_direction_count;
    double voxel_size;
    int64_t points;
    int64_t ignored;
    int64_t keyframes;
    int64_t loop_closures;
    double time_track;
    double time_loops;
} lr_mapper_2d_result;

LR_API lr_status lr_mapper_2d_create(const lr_mapper_2d_params *params, lr_mapper_2d **mapper);

LR_API void lr_mapper_2d_destroy(lr_mapper_2d *mapper);

LR_API lr_status lr_mapper_2d_set_progress(lr_mapper_2d *mapper, const lr_progress *progress);

LR_API lr_status lr_mapper_2d_add(lr_mapper_2d *mapper, const lr_cloud *cloud, double time,
                                  const double T_odometry_sensor[16], lr_mapper_2d_result *result);

LR_API lr_status lr_mapper_2d_optimize(lr_mapper_2d *mapper);

LR_API size_t lr_mapper_2d_scan_count(const lr_mapper_2d *mapper);

LR_API lr_status lr_mapper_2d_get_poses(const lr_mapper_2d *mapper, size_t first, size_t count,
                                        double *T_world_sensor);

typedef struct lr_occupancy_grid lr_occupancy_grid;

typedef struct lr_occupancy_grid_params {
    uint64_t size;
    double cell_size;
    double occupied_share;
} lr_occupancy_grid_params;

LR_API lr_status lr_occupancy_grid_params_init(lr_occupancy_grid_params *params, size_t size);

LR_API lr_status lr_occupancy_grid_create(const lr_mapper_2d *mapper,
                                          const lr_occupancy_grid_params *params,
                                          const lr_progress *progress, lr_occupancy_grid **grid);

LR_API void lr_occupancy_grid_destroy(lr_occupancy_grid *grid);

typedef struct lr_occupancy_grid_layout {
    uint64_t size;
    int64_t width;
    int64_t height;
    double cell_size;
    double origin[2];
} lr_occupancy_grid_layout;

LR_API lr_status lr_occupancy_grid_get_layout(const lr_occupancy_grid *grid,
                                              lr_occupancy_grid_layout *layout);

LR_API const int8_t *lr_occupancy_grid_cells(const lr_occupancy_grid *grid);

LR_API lr_status lr_occupancy_grid_write(const lr_occupancy_grid *grid, const char *path);

typedef struct lr_simulator lr_simulator;

typedef int32_t lr_scene;
enum lr_scene_values {
    LR_SCENE_STREET = 0,
    LR_SCENE_ROOM = 1,
    LR_SCENE_CORRIDOR = 2,
    LR_SCENE_TUNNEL = 3,
    LR_SCENE_HALLWAY = 4,
    LR_SCENE_STREET_TUNNEL = 5,
    LR_SCENE_YARD = 6,
    LR_SCENE_POLELESS_YARD = 7,
    LR_SCENE_UNEVEN_YARD = 8,
    LR_SCENE_EMPTY = 9
};

typedef int32_t lr_sensor;
enum lr_sensor_values {
    LR_SENSOR_HDL64 = 0,
    LR_SENSOR_HDL32 = 1,
    LR_SENSOR_VLP16 = 2,
    LR_SENSOR_LMS511 = 3,
    LR_SENSOR_PLANAR360 = 4
};

typedef struct lr_simulator_params {
    uint64_t size;
    lr_scene scene;
    lr_sensor sensor;
    uint64_t seed;
    double range_noise;
    double sensor_height;
    double speed;
    double scan_period;
    double sensor_x;
    double sensor_y;
    double sensor_roll_deg;
    double sensor_pitch_deg;
    double sensor_yaw_deg;
    double sway;
    double turn_radius;
    double turn_rate;
    double dropout;
    double odometry_noise;
    lr_bool standing;
    lr_bool moving_objects;
    lr_bool sweep_motion;
    int32_t reserved;
} lr_simulator_params;

LR_API lr_status lr_simulator_params_init(lr_simulator_params *params, size_t size);

LR_API lr_status lr_simulator_create(const lr_simulator_params *params, lr_simulator **simulator);

LR_API void lr_simulator_destroy(lr_simulator *simulator);

typedef int32_t lr_shape;
enum lr_shape_values { LR_SHAPE_BOX = 0, LR_SHAPE_CYLINDER = 1, LR_SHAPE_PLANE = 2 };

typedef struct lr_shape_params {
    uint64_t size;
    lr_shape shape;
    int32_t label;
    double center[3];
    double extent[3];
    double roll_deg;
    double pitch_deg;
    double yaw_deg;
    double velocity[3];
    double intensity;
} lr_shape_params;

LR_API lr_status lr_shape_params_init(lr_shape_params *params, size_t size);

LR_API lr_status lr_simulator_add_shape(lr_simulator *simulator, const lr_shape_params *params);

LR_API lr_status lr_simulator_set_path(lr_simulator *simulator, const double *waypoints,
                                       size_t count);

LR_API lr_status lr_simulator_read_scene(lr_simulator *simulator, const char *path);

LR_API double lr_simulator_duration(const lr_simulator *simulator);

LR_API lr_status lr_simulator_get_mount(const lr_simulator *simulator, double T_vehicle_sensor[16]);

LR_API lr_status lr_simulator_get_pose(const lr_simulator *simulator, int64_t scan,
                                       double T_world_sensor[16]);

LR_API lr_status lr_simulator_get_pose_at(const lr_simulator *simulator, double time,
                                          double T_world_sensor[16]);

LR_API lr_status lr_simulator_get_odometry(lr_simulator *simulator, int64_t scan,
                                           double T_odometry_sensor[16]);

LR_API lr_status lr_simulator_scan(lr_simulator *simulator, int64_t scan,
                                   const double T_world_sensor[16], lr_cloud *out);

#ifdef __cplusplus
}
#endif

#endif
