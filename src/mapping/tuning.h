/* The tuning values of the 3D mapper and of its place recognition. */
#ifndef MAPPING_TUNING_H
#define MAPPING_TUNING_H

#include <stddef.h>

/* Lengths are in cells of the density image. All are by judgement, unless they say otherwise. */
static const struct {
    size_t levelling_points, mode_seeds;
    double patch_cells, min_patch_points, max_patch_thickness, mode_width_deg;
    double rival_side_share, rival_axis_share, max_radius_cells;
    float band_start, min_corner_response;
    int band_layers, suppression_cells;
    float min_side_cells, max_side_cells, side_step_cells, vote_bin_cells, inlier_cells;
    int indexed_neighbors, queried_neighbors, max_bucket_reads, min_inliers;
} PLACE_TUNING = {
    .levelling_points = 16000,   /* that are sampled for the patches */
    .mode_seeds = 48,            /* patches whose normals are tried as up */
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
    .min_side_cells = 10,   /* of a triangle; shorter sides tell little */
    .max_side_cells = 80,
    .side_step_cells = 0.6F, /* sides match within one or two steps */
    .vote_bin_cells = 8,
    .inlier_cells = 1.5F,
    .indexed_neighbors = 6,  /* of each keypoint, that make its triangles in the index */
    .queried_neighbors = 10, /* more, since the two views have different keypoints */
    .max_bucket_reads = 1024,
    .min_inliers = 4,
};

#endif
