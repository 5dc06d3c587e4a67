/* Generated from lidarreg.h by `make generate`. Do not edit. */
#ifndef CLI_GENERATED_TABLES_H
#define CLI_GENERATED_TABLES_H

#include "cli/schema.h"

extern const choice STATUS_TABLE[];
extern const choice TYPE_TABLE[];
extern const choice FORMAT_TABLE[];
extern const choice DECIMAL_MARK_TABLE[];
extern const choice ENCODING_TABLE[];
extern const choice SOURCE_TABLE[];
extern const choice VELODYNE_MODEL_TABLE[];
extern const choice BACKEND_TABLE[];
extern const choice SAMPLING_TABLE[];
extern const choice TIMING_TABLE[];
extern const choice TIME_UNIT_TABLE[];
extern const choice GROUND_METHOD_TABLE[];
extern const choice KMEANS_START_TABLE[];
extern const choice DESCRIPTOR_TABLE[];
extern const choice PIPELINE_PRESET_TABLE[];
extern const choice METHOD_TABLE[];
extern const choice COARSE_TABLE[];
extern const choice PREPROCESS_TABLE[];
extern const choice ROBUST_TABLE[];
extern const choice DOF_FLAGS_TABLE[];
extern const choice STOP_REASON_TABLE[];
extern const choice DOUBT_FLAGS_TABLE[];
extern const choice PRESET_TABLE[];
extern const choice METHOD_2D_TABLE[];
extern const choice LEVEL_METHOD_TABLE[];
extern const choice YAW_METHOD_TABLE[];
extern const choice MOUNT_DOUBT_FLAGS_TABLE[];
extern const choice TRAJECTORY_FORMAT_TABLE[];
extern const choice ASSOCIATION_TABLE[];
extern const choice ALIGNMENT_TABLE[];
extern const choice SCENE_TABLE[];
extern const choice SENSOR_TABLE[];
extern const choice SHAPE_TABLE[];
extern const member READ_PARAMS_TABLE[];
extern const member WRITE_PARAMS_TABLE[];
extern const member READER_PARAMS_TABLE[];
extern const member RANGES_PARAMS_TABLE[];
extern const member KDTREE_PARAMS_TABLE[];
extern const member NEAREST_PARAMS_TABLE[];
extern const member RADIUS_PARAMS_TABLE[];
extern const member VOXEL_PARAMS_TABLE[];
extern const member CROP_PARAMS_TABLE[];
extern const member SAMPLE_PARAMS_TABLE[];
extern const member DESKEW_PARAMS_TABLE[];
extern const member GROUND_PARAMS_TABLE[];
extern const member STATISTICAL_PARAMS_TABLE[];
extern const member RADIUS_OUTLIER_PARAMS_TABLE[];
extern const member DBSCAN_PARAMS_TABLE[];
extern const member KMEANS_PARAMS_TABLE[];
extern const member SURFACE_PARAMS_TABLE[];
extern const member DESCRIPTOR_PARAMS_TABLE[];
extern const member KEYPOINT_PARAMS_TABLE[];
extern const member MATCH_PARAMS_TABLE[];
extern const member PIPELINE_PARAMS_TABLE[];
extern const member REGISTRATION_PARAMS_TABLE[];
extern const member REGISTRATION_2D_PARAMS_TABLE[];
extern const member CALIBRATION_PARAMS_TABLE[];
extern const member SWARM_PARAMS_TABLE[];
extern const member COMPARISON_PARAMS_TABLE[];
extern const member ODOMETRY_PARAMS_TABLE[];
extern const member MAPPER_2D_PARAMS_TABLE[];
extern const member OCCUPANCY_GRID_PARAMS_TABLE[];
extern const member SIMULATOR_PARAMS_TABLE[];
extern const member SHAPE_PARAMS_TABLE[];
extern const member CLOUD_SUMMARY_TABLE[];
extern const member SCAN_INFO_TABLE[];
extern const member IMU_READING_TABLE[];
extern const member FILTER_RESULT_TABLE[];
extern const member GROUND_RESULT_TABLE[];
extern const member DBSCAN_RESULT_TABLE[];
extern const member KMEANS_RESULT_TABLE[];
extern const member STAGE_RESULT_TABLE[];
extern const member REGISTRATION_RESULT_TABLE[];
extern const member REGISTRATION_2D_RESULT_TABLE[];
extern const member CALIBRATION_RESULT_TABLE[];
extern const member SWARM_RESULT_TABLE[];
extern const member COMPARISON_RESULT_TABLE[];
extern const member ODOMETRY_RESULT_TABLE[];
extern const member MAPPER_2D_RESULT_TABLE[];
extern const member OCCUPANCY_GRID_LAYOUT_TABLE[];

#endif
