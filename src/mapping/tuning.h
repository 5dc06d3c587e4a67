/* The tuning values of the 3D mapper and of its place recognition. */
#ifndef MAPPING_TUNING_H
#define MAPPING_TUNING_H

#include <stddef.h>

/* Lengths are in cells of the density image. All are by judgement, unless they say otherwise. */
static const struct {
    size_t levelling_points, mode_seeds, spread_voxels;
    double patch_cells, min_patch_points, max_patch_thickness, mode_width_deg;
    double rival_side_share, rival_axis_share, max_radius_cells;
    float band_start, min_corner_response;
    int band_layers, suppression_cells;
    float min_side_cells, max_side_cells, side_step_cells, vote_bin_cells, inlier_cells;
    int indexed_neighbors, queried_neighbors, min_inliers;
    size_t read_budget;
} PLACE_TUNING = {
    .levelling_points = 16000,   /* that are sampled for the patches */
    .spread_voxels = 256,        /* that are sampled for the flatness */
    .mode_seeds = 128,           /* patches whose normals are tried as up */
    .patch_cells = 5,            /* a patch's side */
    .min_patch_points = 8,       /* for a normal */
    .max_patch_thickness = 0.05, /* the least eigenvalue over the middle one */
    .mode_width_deg = 10,        /* about a road's slope */
    .rival_side_share = 0.3, /* of the floor's patches, for a ceiling to be tried as the floor */
    .rival_axis_share = 0.5, /* of the best score, for a second axis to be tried */
    .max_radius_cells = 45,  /* of a cloud, beyond which it takes the next scale */
    .band_start = 1.5F,      /* above the ground */
    .min_corner_response = 0.01F,
    .band_layers = 9,       /* 1.8 m indoors, and 4.5 m in a street */
    .suppression_cells = 3, /* around a keypoint */
    .min_side_cells = 14,   /* of a triangle; shorter sides tell little */
    .max_side_cells = 80,
    .side_step_cells = 0.6F, /* sides match within one or two steps */
    .vote_bin_cells = 8,
    .inlier_cells = 1.5F,
    .indexed_neighbors = 6,  /* of each keypoint, that make its triangles in the index */
    .queried_neighbors = 10, /* more, since the two views have different keypoints */
    .read_budget = 400000,
    .min_inliers = 4,
};

/* Lengths are in the odometry's voxels. */
static const struct {
    double submap_length;
    int max_failed_scans;
    double step_covariance_share, odometry_shift_noise, odometry_turn_noise, doubtful_shift_noise,
        doubtful_turn_noise;
    double weak_shift_drift, weak_turn_drift, loop_shift_noise, loop_turn_noise;
    size_t recent_submaps;
    double gate_deviations, max_tied_turn_deviation, max_loop_distance, guess_reach;
    double same_pose_shift, same_pose_turn, rival_share, sure_confidence;
    double promising_inliers, promising_share, sure_inliers, sure_share;
    int max_attempts;
    double coverage_voxel, coverage_reach, redundant_share;
} MAPPER_TUNING = {
    .submap_length = 24,
    .max_failed_scans = 2,
    .step_covariance_share = 1,
    .odometry_shift_noise = 0.1,
    .odometry_turn_noise = 0.004,
    .doubtful_shift_noise = 0.5,
    .doubtful_turn_noise = 0.02,
    .weak_shift_drift = 1,
    .weak_turn_drift = 0.1,
    .loop_shift_noise = 0.1,
    .loop_turn_noise = 0.003,
    .recent_submaps = 2,
    .gate_deviations = 3,
    .max_tied_turn_deviation = 0.3,
    .max_loop_distance = 24,
    .guess_reach = 2,
    .same_pose_shift = 5,
    .same_pose_turn = 0.15,
    .rival_share = 0.5,
    .sure_confidence = 0.99,
    .promising_inliers = 4,
    .promising_share = 0.125,
    .sure_inliers = 6,
    .sure_share = 0.16,
    .max_attempts = 2,
    .coverage_voxel = 2,
    .coverage_reach = 60,
    .redundant_share = 0.9,
};

static const struct {
    int max_row_gap, min_views;
    double margin_voxels, margin_share, confirmation_weight;
} MOVING_POINTS_TUNING = {
    .max_row_gap = 5,
    .confirmation_weight = 0.5,
    .min_views = 2,
    .margin_voxels = 1,
    .margin_share = 0.02,
};

#endif
