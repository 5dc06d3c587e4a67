/* The tuning values of the localizer. Lengths are in the odometry's voxels. Those without evidence
 * are by judgement. */
#ifndef MAPPING_LOCALIZATION_TUNING_H
#define MAPPING_LOCALIZATION_TUNING_H

#include <stddef.h>

/* Limits on a map_fit, and the lengths that differ between space and the plane. */
typedef struct fit_limits {
    double tracking_agreement, tracking_consistency; /* of a tracked scan, and of any candidate */
    double agreement, consistency, support;          /* of a place that convinces */
    double support_at_guess;                         /* all that is asked of one at the guess */
    double flawless_consistency; /* of a place that need not fear poor look-alikes */
    double defeat_margin;        /* of the samples, to rule a place out */
    double window_voxels;        /* the way after which a window begins anew */
    double confirming_voxels;    /* the way that a look-alike calls for */
} fit_limits;

static const struct {
    fit_limits in_space, in_plane;
    double shapeless_weight, prior_points, same_place_voxels, contradiction_cost, defeat_ratio,
        guess_ratio, look_alike_agreement, sure_consistency, search_growth;
    int confirming_scans, wide_search_scans, max_window_scans, misses_to_lose, max_window_points;

    double inlier_gap, inlier_distance, contradicting_distance, view_distance;
    float flat_variance;
    size_t scan_samples, window_samples;
    double wide_robust_scale, robust_scale, wide_tolerance, tolerance;
    int max_iterations, map_neighbors, guess_headings;
    double map_patch_scale, region_reach, min_tracked_metres, region_step, tile_cells,
        sector_voxels;
    size_t tracked_submaps, judged_submaps, always_judged;
    double min_keypoint_share, twin_keypoint_share, twin_radius, direct_overlap, indirect_overlap;

    double plan_surfel_cells, plan_inlier_distance, plan_miss_distance, plan_min_cosine,
        plan_window_cell, plan_search_cell, plan_min_score, plan_peak_ratio, plan_prior_sigma,
        plan_jump;
    size_t plan_kept_keyframes;
} LOCALIZER_TUNING = {
    /* On the walk and the campus, right places had an agreement over 0.7 and a consistency over
     * 0.97, and places elsewhere up to 0.36 and 0.81. */
    .in_space = {.tracking_agreement = 0.25,
                 .tracking_consistency = 0.6,
                 .agreement = 0.5,
                 .consistency = 0.85,
                 .support = 40,
                 .support_at_guess = 10,
                 .flawless_consistency = 0.995, /* twins of unmapped offices reached 0.989 */
                 .defeat_margin = 0.004,
                 .window_voxels = 50,
                 .confirming_voxels = 25},
    /* The best wrong places in the Intel plan had a consistency of 0.84 with a support of 30, and
     * of 0.65 with 50. Half-mapped rooms have an agreement from 0.3. */
    .in_plane = {.tracking_agreement = 0.2,
                 .tracking_consistency = 0.5,
                 .agreement = 0.3,
                 .consistency = 0.75,
                 .support = 18,
                 .support_at_guess = 5,
                 .flawless_consistency = 0.9,
                 .defeat_margin = 0.03,
                 .window_voxels = 150,
                 .confirming_voxels = 20},

    .shapeless_weight = 0.5,     /* of a point on no surface, as in foliage */
    .prior_points = 2,           /* on the map, in every direction */
    .same_place_voxels = 3,      /* between two poses */
    .contradiction_cost = 3,     /* in points on the map, for ranking places */
    .defeat_ratio = 3,           /* of two places' advantages, besides the margin */
    .guess_ratio = 2,            /* of their distances from a guess */
    .look_alike_agreement = 0.5, /* of a place that is ruled out */
    .sure_consistency = 0.95,    /* a pose 4 m beside the right one on the campus had 0.85 */
    .search_growth = 1.25,       /* of the window, from one search to the next */
    .confirming_scans = 2,       /* between the two searches that confirm a place */
    .wide_search_scans = 4, /* of a window, before a sensor that left the map is searched for */
    .max_window_scans = 512,
    .misses_to_lose = 5,
    .max_window_points = 400000,

    .inlier_gap = 1.25,             /* to the nearest surfel */
    .inlier_distance = 0.4,         /* from its plane */
    .contradicting_distance = 0.75, /* likewise */
    .view_distance = 5,             /* the map says nothing of points that are farther from it */
    .flat_variance = 0.03F,         /* of a normal, as in the odometry */
    .scan_samples = 500,
    .window_samples = 3000,
    .wide_robust_scale = 1,
    .robust_scale = 0.2,
    .wide_tolerance = 0.1,
    .tolerance = 0.02,
    .max_iterations = 20,
    .map_neighbors = 16,      /* of a normal, as in the odometry */
    .map_patch_scale = 2,     /* likewise */
    .region_reach = 80,       /* in a cloud; over three times a scan's radius */
    .min_tracked_metres = 40, /* so that it has the ends of a corridor */
    .region_step = 16,        /* of the sensor, before the region follows */
    .tile_cells = 48,         /* of a density image; a place has four tiles */
    .sector_voxels = 2,       /* the side of a sector's */
    .tracked_submaps = 5,
    .judged_submaps = 3,        /* and one more for each region step of the window's way */
    .always_judged = 3,         /* of the places that are recognised */
    .min_keypoint_share = 0.6,  /* of the best one's inliers, for the others */
    .twin_keypoint_share = 0.2, /* of the map's own keypoints; chance gives about as many */
    .twin_radius = 40,          /* of the part of the map whose twins are looked for */
    .guess_headings = 8,
    .direct_overlap = 0.9,   /* from which the odometry registers to the map directly */
    .indirect_overlap = 0.8, /* below which it returns to its local map */

    .plan_surfel_cells = 1.5,    /* of the plan, between its surfels */
    .plan_inlier_distance = 1.5, /* from a wall */
    .plan_miss_distance = 2.5,   /* a return that is nearer to one contradicts nothing */
    .plan_min_cosine = 0.3,      /* of a beam that is followed to its wall */
    .plan_window_cell = 2,
    .plan_search_cell = 3,
    .plan_min_score = 0.25,
    .plan_peak_ratio = 0.75,
    .plan_prior_sigma = 0.5, /* of the odometry's step */
    .plan_jump = 20,         /* a larger correction of its prediction is a break */
    .plan_kept_keyframes = 128,
};

#endif
