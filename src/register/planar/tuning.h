/* Tuning values of the 2D registration. A cell is the spacing of surfels, voxel_size in the API.
 * Support is the score of hypothesis_score.h. A value is by judgement unless its line gives
 * evidence; `make bench-planar` measures them together. */
#ifndef REGISTER_PLANAR_TUNING_H
#define REGISTER_PLANAR_TUNING_H

#include <stddef.h>

static const struct {
    double cell_per_radius;
    double cell_per_noise;
    double max_cell_growth;
    double same_range_share;
    size_t min_no_return_beams;
    double min_no_return_angle;
    double min_no_return_gap;
    double max_beam_gap;
    double min_beam_gap;
    size_t min_viewpoint_points;
    int viewpoint_samples;
    int viewpoint_sample_size;
    double viewpoint_inlier_share;
    double min_field_of_view;

    double max_line_sigma;
    double line_fit_radius;
    double line_sigma_per_gap;
    double one_sided_fit_margin;
    size_t min_line_neighbors;
    size_t max_line_neighbors;
    double min_line_elongation;
    double clutter_radius;
    double clutter_sigma;
    double enough_on_lines;
    double min_coarsening_gain;
    double max_clutter_share;
    double min_merge_cosine;
    double leverage_ridge;

    double min_normal_cosine;
    double max_common_cell;
    double max_surfel_half_length;
    size_t correlated_points;
    double max_correspondence_distance;
    double robust_scales_per_cell;
    double tolerances_per_cell;
    double distance_per_robust_scale;
    double initial_scales_per_distance;
    double short_steps_per_scale;
    double fast_annealing;
    double slow_annealing;
    double min_step_eigenvalue;
    double max_support_loss;

    double likelihood_radius;
    double max_cells_per_radius;
    double max_drawn_half_length;
    double full_score_half_length;
    double max_grid_range;
    double max_sample_range;
    double min_sample_spacing;
    double min_peak_score;
    double min_peak_ratio;
    double peak_refinement_distance;

    double inlier_distance;
    double near_miss_distance;
    double violation_cost;
    double parallel_inlier_weight;
    double same_pose_distance;
    double ambiguity_margin;
    double convincing_support;
    double max_alternative_distance;
    double degenerate_offset_ratio;
    double min_unambiguous_support;
    double min_unambiguous_agreement;
    double tie_violation_cost;
    double tie_rotation_cost;
    double min_one_way_support;
    int max_one_way_peaks;
    size_t map_size_ratio;

    double min_agreement;
    double min_support;
    double degeneracy_eigenvalue;
    double verdict_robust_scale;
    double max_remaining_step;
    double min_noise;
    double white_noise_share;
    double violation_margin;
    double violation_ratio;
    double violation_excess;
} PLANAR_TUNING = {
    /* Scan preparation */
    .cell_per_radius = 1.0 / 60,    /* scan radii: the least automatic cell */
    .cell_per_noise = 3,            /* range sigmas that an automatic cell grows to */
    .max_cell_growth = 4,           /* ratio; rougher ranges are clutter, not noise */
    .same_range_share = 1e-5,       /* share by which equal ranges differ in rounding */
    .min_no_return_beams = 5,       /* beams at the range that codes for no return */
    .min_no_return_angle = 0.15,    /* radians that they span; more than a flat wall could */
    .min_no_return_gap = 0.01,      /* share of that range down to the next longest */
    .max_beam_gap = 1.6,            /* beam steps; a wider gap has lost a return */
    .min_beam_gap = 0.45,           /* beam steps, at the 5th percentile of an ordered scan */
    .min_viewpoint_points = 16,     /* points */
    .viewpoint_samples = 48,        /* RANSAC samples */
    .viewpoint_sample_size = 7,     /* pairs of neighbours, for 6 unknowns */
    .viewpoint_inlier_share = 0.02, /* share of the beam step */
    .min_field_of_view = 0.8,       /* radians; from afar, any wall looks like a narrow scan */

    /* Surfels */
    .max_line_sigma = 0.4,       /* cells, normal to the line */
    .line_fit_radius = 3.5,      /* cells */
    .line_sigma_per_gap = 0.1,   /* share of the gap to a neighbour, allowed on top */
    .one_sided_fit_margin = 0.6, /* share of the allowed residual */
    .min_line_neighbors = 4,     /* points */
    .max_line_neighbors = 7,     /* points */
    .min_line_elongation = 4,    /* ratio of the tangential to the normal sigma */
    .clutter_radius = 1.3,       /* line fit radii */
    .clutter_sigma = 20,         /* cells; leaves an isolated point next to no weight */
    .enough_on_lines = 0.8,      /* share of the surfels at which a cell is taken at once */
    .min_coarsening_gain = 0.07, /* share of the surfels that a coarser cell must add */
    .max_clutter_share = 0.05,   /* share; with more, walls are thicker than the cell */
    .min_merge_cosine = 0.7,     /* cosine between normals that are merged */
    .leverage_ridge = 0.1,       /* share; limits the weight of a rare normal */

    /* Correspondences and ICP */
    .min_normal_cosine = 0.5,         /* cosine between corresponding normals */
    .max_common_cell = 2,             /* cells, if either side is a scan */
    .max_surfel_half_length = 20,     /* cells that the search looks beyond its distance */
    .correlated_points = 8,           /* neighbouring points that may share their error */
    .max_correspondence_distance = 6, /* cells */
    .robust_scales_per_cell = 2,      /* the Cauchy kernel's final scale, inverted */
    .tolerances_per_cell = 200,       /* the convergence tolerance, inverted */
    .distance_per_robust_scale = 4,   /* robust scales within which points correspond */
    .initial_scales_per_distance = 3, /* the first robust scale, inverted */
    .short_steps_per_scale = 4,       /* what counts as a short step, inverted */
    .fast_annealing = 0.5,            /* factor on the robust scale after a short step */
    .slow_annealing = 0.85,           /* factor after a long step */
    .min_step_eigenvalue = 0.3,       /* points; with fewer, a step would follow the noise */
    .max_support_loss = 0.05,         /* support; a refinement that loses more is undone */

    /* Branch and bound */
    .likelihood_radius = 2,        /* grid cells */
    .max_cells_per_radius = 200,   /* limits how fine an automatic search is */
    .max_drawn_half_length = 20,   /* grid cells */
    .full_score_half_length = 0.7, /* grid cells; longer surfels span few returns */
    .max_grid_range = 8,           /* target radii */
    .max_sample_range = 8,         /* source radii */
    .min_sample_spacing = 1.5,     /* grid cells */
    .min_peak_score = 0.1,         /* from 0 to 1 */
    .min_peak_ratio = 0.6,         /* of the best score, which ranks peaks only roughly */
    .peak_refinement_distance = 3, /* grid cells */

    /* Hypothesis scores and selection */
    .inlier_distance = 1.75,        /* cells */
    .near_miss_distance = 5,        /* cells; stands in for free space where no beams are known */
    .violation_cost = 3,            /* inliers; any wall fits any other, so a violation says more */
    .parallel_inlier_weight = 0.3,  /* weight of inliers whose normals are all parallel */
    .same_pose_distance = 4,        /* cells */
    .ambiguity_margin = 0.1,        /* support */
    .convincing_support = 0.3,      /* the margin widens by the best one's shortfall from it */
    .max_alternative_distance = 2,  /* times the chosen pose's distance from a guess */
    .degenerate_offset_ratio = 4,   /* an alternative's offset over its constrained part, at most */
    .min_unambiguous_support = 0.1, /* support of a pose that beats all others */
    .min_unambiguous_agreement = 0.8, /* inlier ratio; lets people and doors move */
    .tie_violation_cost = 2,          /* inliers, on top of violation_cost */
    .tie_rotation_cost = 0.1,         /* support a half turn; lands a symmetric scan on itself */
    .min_one_way_support = 0.5,       /* support; with less, the reverse search runs too */
    .max_one_way_peaks = 8,           /* peaks; with more, likewise */
    .map_size_ratio = 4,              /* a target this many times the source's size is a map */

    /* Verdict, degeneracy and covariance */
    .min_agreement = 0.85,        /* inlier ratio */
    .min_support = 0.2,           /* support */
    .degeneracy_eigenvalue = 1.5, /* points that must constrain a direction */
    .verdict_robust_scale = 0.5,  /* cells */
    .max_remaining_step = 1,      /* cells */
    .min_noise = 1e-3,            /* cells */
    .white_noise_share = 0.75,    /* share; set to match the errors of simulated scans */
    .violation_margin = 0.5,      /* cells inside free space, and off any surfel */
    .violation_ratio = 1.5,       /* times the pose's own violations that rule another out */
    .violation_excess = 3,        /* points on top of those */
};

#endif
