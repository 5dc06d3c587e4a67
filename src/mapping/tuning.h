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
    .min_side_cells = 14,   /* of a triangle; recall is flat from 10 to 26 */
    .max_side_cells = 80,
    .side_step_cells = 0.6F, /* sides match within one or two steps */
    .vote_bin_cells = 8,
    .inlier_cells = 1.5F,    /* 1 finds fewer of the walk's places */
    .indexed_neighbors = 6,  /* of each keypoint, that make its triangles in the index */
    .queried_neighbors = 10, /* more, since the two views have different keypoints */
    .read_budget = 400000,   /* triangles; 100,000 find 98 % in the town, and 10,000 find 71 % */
    .min_inliers = 4,
};

/* Lengths are in the odometry's voxels, and angles in radians. All are by judgement, unless they
 * say otherwise. */
static const struct {
    double submap_length;
    int max_failed_scans;
    double step_covariance_share, odometry_shift_noise, odometry_turn_noise;
    double doubtful_shift_noise, doubtful_turn_noise, weak_shift_drift, weak_turn_drift;
    double loop_shift_noise, loop_turn_noise;
    size_t recent_submaps;
    double gate_deviations, max_tied_turn_deviation, max_loop_distance, guess_reach;
    double same_pose_shift, same_pose_turn, rival_share, sure_confidence;
    double promising_inliers, promising_share, sure_inliers, sure_share;
    int max_attempts;
    double coverage_voxel, coverage_reach, redundant_share;
} MAPPER_TUNING = {
    /* Submaps */
    .submap_length = 24,   /* about a scan's radius */
    .max_failed_scans = 2, /* in a row; the odometry restarts at the third */

    /* Edges. The noise errs on the high side: that moves no optimum, and keeps true loops. */
    .step_covariance_share = 1,   /* of the trusted scans' own covariances */
    .odometry_shift_noise = 0.1,  /* of an edge besides; up to 0.1 on the walk and the campus */
    .odometry_turn_noise = 0.004, /* 0.0018 there, and 0.001 in the simulated town */
    .doubtful_shift_noise = 0.5,  /* for each doubtful scan */
    .doubtful_turn_noise = 0.02,
    .weak_shift_drift = 1,   /* m/s along a weak direction */
    .weak_turn_drift = 0.1,  /* rad/s */
    .loop_shift_noise = 0.1, /* besides the registration's; as an edge of the odometry */
    .loop_turn_noise = 0.003,

    /* Candidates and checks */
    .recent_submaps = 2,            /* before a source, which are no targets */
    .gate_deviations = 3,           /* of the bound on the drift */
    .max_tied_turn_deviation = 0.3, /* beyond it, the gate means nothing */
    .max_loop_distance = 24,        /* between the middles of two submaps' paths */
    .guess_reach = 2,               /* the deviation up to which the graph's guess does for ICP */
    .same_pose_shift = 5,           /* within these, two poses are one; less than a storey */
    .same_pose_turn = 0.15,
    .rival_share = 0.5,      /* of a loop's keypoints, for another match to be checked */
    .sure_confidence = 0.99, /* for a single loop to join two drives */
    .promising_inliers = 4,  /* plus a share of the keypoints: 12 of 64, where chance gives 10 */
    .promising_share = 0.125,
    .sure_inliers = 6, /* likewise 17 of 64; chance gave up to 15 on the real drives and in town */
    .sure_share = 0.16,
    .max_attempts = 2, /* registrations for a loop, and as many for its rivals */

    /* Redundancy */
    .coverage_voxel = 2,    /* the side of the voxels that are compared */
    .coverage_reach = 60,   /* farther submaps do not count */
    .redundant_share = 0.9, /* revisits reach 0.90 to 0.99 on the real drives and in town */
};

/* Chosen on the simulated street with 16 beams. */
static const struct {
    int max_row_gap, min_views;
    double margin_voxels, margin_share, confirmation_weight;
} MOVING_POINTS_TUNING = {
    .max_row_gap = 5,     /* half degrees to the next beam; a VLP-16's are 2 degrees apart */
    .min_views = 2,       /* that see through a point; with 1, twice as many poles' points go */
    .margin_voxels = 0.5, /* by which a beam passes it; 1 leaves a sixth more of the trails */
    .margin_share = 0.01, /* of the range, besides */
    .confirmation_weight = 0.5, /* of a view that hits it; 0.1 removes thrice as much of poles */
};

#endif
