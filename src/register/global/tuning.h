/* Tuning values of the global registration. Unless a row names its evidence, it was chosen on the
 * KITTI far pairs and their hard variants. */
#ifndef REGISTER_GLOBAL_TUNING_H
#define REGISTER_GLOBAL_TUNING_H

#include <stddef.h>

static const struct {
    double starts, map_area_ratio, sure_log_odds, ambiguous_log_odds, same_start_distance,
        scales[3];
    double clear_agreement, max_identity_turn, ambiguous_score, min_inlier_share, symmetric_overlap,
        distinct_distance;

    double voxel_size, descriptor_radius, max_descriptor_radius, ample_points, keypoints,
        keypoint_share, max_keypoints, max_patch_radius, whitening_floor;
    size_t whitening_samples;
    int normal_neighbors;
    float inner_shell, min_descriptor_neighbors;

    double inlier_distance, length_tolerance;

    size_t vocabulary_words, vocabulary_samples, overlap_points;
    int vocabulary_rounds;

    double pca_max_distance;

    double sac_ia_voxel_size, sac_ia_feature_radius, sac_ia_sample_distance, sac_ia_huber_threshold,
        sac_ia_truncation;
    int sac_ia_attempts;
} GLOBAL_TUNING = {
    /* Choosing among hypotheses */
    .starts = 8, /* from each scale */
    .map_area_ratio =
        2, /* a cloud with k times this much of the other's area gets k times the starts */
    .sure_log_odds = 4,        /* with this, the search goes no further */
    .ambiguous_log_odds = 1.5, /* below the best hypothesis's, by the geometry alone */
    .same_start_distance = 1,  /* resolutions from where an earlier hypothesis ended */
    .scales = {1, 0.6, 1.6},   /* of the voxel size, in the order that they are tried */
    .clear_agreement = 0.5,    /* with this, the identity needs no search */
    .max_identity_turn = 0.3,  /* radians; after more it may be a symmetric pose */
    .ambiguous_score = 0.9,    /* of the best hypothesis's */
    .min_inlier_share = 0.5,   /* of the best's feature matches, to be tried at all */
    .symmetric_overlap = 0.8,  /* of the source, for a symmetric pose to be tried */
    .distinct_distance = 4,    /* resolutions; hypotheses that end closer are the same */

    /* Keypoints and descriptors */
    .voxel_size = 2.6,              /* resolutions */
    .descriptor_radius = 8,         /* voxels */
    .max_descriptor_radius = 32,    /* voxels; more would visit much of the scan */
    .ample_points = 40000,          /* when both scans have more, the voxels grow */
    .keypoints = 2500,              /* of a scan */
    .keypoint_share = 0.25,         /* of a map's voxels */
    .max_keypoints = 50000,         /* of a map */
    .max_patch_radius = 4,          /* voxels; a wider patch is clutter, or a lone scan line */
    .whitening_floor = 0.03,        /* of the mean variance; what varies less is noise */
    .whitening_samples = 1024,      /* descriptors */
    .normal_neighbors = 10,         /* points */
    .inner_shell = 0.15F,           /* of the radius, to its centre */
    .min_descriptor_neighbors = 10, /* points */

    /* Consensus */
    .inlier_distance = 1.5,  /* voxels */
    .length_tolerance = 0.6, /* of that; only one component of an error changes a length */

    /* Comparing whole scans. All by judgement */
    .vocabulary_words = 64,     /* as is usual for VLAD */
    .vocabulary_samples = 8192, /* descriptors */
    .vocabulary_rounds = 4,     /* of Lloyd's algorithm */
    .overlap_points = 128,      /* of a scan; they give its overlap to about 4 % */

    /* PCA */
    .pca_max_distance = 30, /* radii; one stray point would set the first axis */

    /* SAC-IA */
    .sac_ia_voxel_size = 3,      /* feature scales of the target */
    .sac_ia_feature_radius = 5,  /* voxels */
    .sac_ia_sample_distance = 5, /* voxels */
    .sac_ia_huber_threshold = 1, /* voxels */
    .sac_ia_truncation = 3, /* voxels; without it, the parts that only one scan sees would decide */
    .sac_ia_attempts = 100, /* to draw three points that stand apart */
};

#endif
