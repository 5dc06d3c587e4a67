/* Tuning values of the 2D mapper. A cell is the spacing of surfels, voxel_size in the API, and a
 * radius is a scan's 80th percentile of range. A value is by judgement unless its line gives
 * evidence; `make bench-map2d` measures them together. */
#ifndef MAPPING_PLANAR_TUNING_H
#define MAPPING_PLANAR_TUNING_H

#include <math.h>
#include <stddef.h>

typedef struct loop_search_tier_2d {
    double radius, step; /* in cells */
    double min_score, min_support;
    int confirmations;
} loop_search_tier_2d;

static const struct {
    double max_range;
    double max_height_sigma;
    double min_level_cosine;
    double min_no_return_arc;
    double no_return_arc_depth;
    double no_return_spread;
    double occlusion_ratio;
    double scale_window;

    double error_window;
    double min_gap;
    double max_gap;
    double max_extrapolation;
    double max_jitter;
    double step_sigma;
    double velocity_gain;
    double initial_sigma;
    double min_prediction_sigma;
    double jump_ratio;
    double min_jump;
    double useless_odometry_error;
    double useless_odometry_ratio;
    double odometry_scale_window;
    double odometry_scale_prior;
    double max_odometry_scale_error;
    double check_window;
    double contradiction_share;
    double contradiction_scans;
    double min_contradiction_way;
    double min_contradiction_turn;

    double max_sweep_innovation;
    size_t sweep_points;
    int sweep_iterations;
    double sweep_prior_weight;
    double sweep_tie_weight;

    size_t submap_keyframes;
    size_t dense_keyframes;
    double redundant_steps_per_radius;
    double max_redundant_angle;
    double tolerances_per_cell;
    double heading_prior_inflation;
    double convergence_basin;
    double max_prediction_sigma;
    double suspect_overlap;
    double min_search_distance;
    double min_search_angle;
    double search_cell;
    double min_search_score;
    double search_peak_ratio;
    int search_peaks;
    double margin_per_sigma;
    double max_margin;

    double keyframe_distance;
    double keyframe_angle;
    double early_keyframe_share;
    double late_keyframe_ratio;
    double odometry_edge_sigma;
    double overlap_window;
    double lost_overlap;
    double unanchored_overlap;
    int max_lost_scans;

    size_t loop_search_period;
    size_t query_keyframes;
    size_t candidate_margin;
    double candidate_distance;
    double min_loop_drift;
    double min_loop_search_radius;
    double loop_peak_ratio;
    int loop_peaks;
    double loop_refinement_distance;
    double min_loop_overlap;
    double min_loop_sigma;
    double degenerate_sigma;
    double consistency_distance;
    double max_extra_confirmations;
    size_t max_pending_age;
    loop_search_tier_2d loop_tiers[3];

    size_t overlap_period;
    size_t overlap_margin;
    double max_overlap_correction;

    double ray_shortfall;
    double grid_cell_size;
} MAPPER_2D_TUNING = {
    /* Laser scans */
    .max_range = 100,               /* median ranges; a point beyond would only blow up the map */
    .max_height_sigma = 0.03,       /* median ranges; admits a thin slice of a 3D scan */
    .min_level_cosine = 0.985,      /* cosine of 10 degrees; less tilt hardly shortens ranges */
    .min_no_return_arc = M_PI / 15, /* radians */
    .no_return_arc_depth = 0.002,   /* share of the range; a flat wall varies by over twice that */
    .no_return_spread = 0.005,      /* share between a scanner's codes for no return */
    .occlusion_ratio = 1.1,         /* times the nearest range at the same bearing */
    .scale_window = 200,            /* keyframes that the cell and the radius are means over */

    /* Motion model */
    .error_window = 50,            /* scans */
    .min_gap = 1.5,                /* periods that mean a lost scan */
    .max_gap = 100,                /* scans */
    .max_extrapolation = 25,       /* scans */
    .max_jitter = 0.2,             /* share of the period, on average, for a clock to be believed */
    .step_sigma = 0.1,             /* share of the step */
    .velocity_gain = 0.5,          /* share of a change of speed that is taken over */
    .initial_sigma = 40,           /* times the least sigma, before any errors are known */
    .min_prediction_sigma = 0.25,  /* cells */
    .jump_ratio = 10,              /* times the longest step so far */
    .min_jump = 5,                 /* metres */
    .useless_odometry_error = 0.8, /* share of the mean squared step */
    .useless_odometry_ratio = 9,   /* times the constant-velocity model's squared error */
    .odometry_scale_window = 2000, /* steps */
    .odometry_scale_prior = 5,     /* steps that speak for a scale of 1 */
    .max_odometry_scale_error = 0.25, /* share */
    .check_window = 1, /* radii of way, or radians of turn, that odometry is judged over */
    .contradiction_share = 0.35,   /* of that motion; more than any error of scale that is learnt */
    .contradiction_scans = 5,      /* in a row; at 1, the odometry of CSAIL and ACES is dropped */
    .min_contradiction_way = 0.05, /* radii */
    .min_contradiction_turn = 0.2, /* radians */

    /* Motion during the sweep */
    .max_sweep_innovation = 0.5, /* cells; beyond it, the motion is fitted */
    .sweep_points = 400,         /* that it is fitted to, at most */
    .sweep_iterations = 8,  /* steps; the first kernel is about as many times as wide as the last */
    .sweep_tie_weight = 10, /* as that many points, on a change of speed within the sweep */
    .sweep_prior_weight = 0.3, /* as that many points */

    /* Scan-to-map registration */
    .submap_keyframes = 40,          /* keyframes; older ones are for loop closure */
    .dense_keyframes = 6,            /* keyframes about the anchor, of which none is skipped */
    .redundant_steps_per_radius = 8, /* a shorter step may be skipped in a submap */
    .max_redundant_angle = M_PI / 6, /* radians */
    .tolerances_per_cell = 30,       /* ICP's tolerance, inverted; a map averages many matches */
    /* times the sigma; at 1, biased odometry bent a 40 m drive by up to 3 degrees */
    .heading_prior_inflation = 2,
    .convergence_basin = 6,       /* cells */
    .max_prediction_sigma = 1.5,  /* basins; beyond it a search always runs */
    .suspect_overlap = 0.8,       /* share of the mean overlap */
    .min_search_distance = 10,    /* cells */
    .min_search_angle = M_PI / 6, /* radians */
    .search_cell = 2,             /* cells */
    .min_search_score = 0.15,     /* from 0 to 1 */
    .search_peak_ratio = 0.85,    /* of the best score */
    .search_peaks = 4,            /* peaks */
    .margin_per_sigma = 0.05,     /* support by which a searched pose must win */
    .max_margin = 0.5,            /* support */

    /* Tracker and keyframe rule */
    .keyframe_distance = 5,       /* cells */
    .keyframe_angle = M_PI / 9,   /* radians */
    .early_keyframe_share = 0.25, /* share of the distance or angle, if the overlap is suspect */
    .late_keyframe_ratio = 2,     /* times either, if the scan was badly deskewed */
    .odometry_edge_sigma = 0.1,   /* cells of drift from one keyframe to the next */
    .overlap_window = 10,         /* scans */
    .lost_overlap = 0.3,          /* share of the mean overlap */
    .unanchored_overlap = 0.7,    /* share of the mean overlap, after an invalid match */
    .max_lost_scans = 3,          /* scans, after which the place counts as new */

    /* Loop closure */
    .loop_search_period = 3,       /* keyframes */
    .query_keyframes = 12,         /* keyframes in the query submap */
    .candidate_margin = 12,        /* keyframes before and after those that are near */
    .candidate_distance = 0.6,     /* mean radii */
    .min_loop_drift = 8,           /* cells; less is not worth a loop */
    .min_loop_search_radius = 6,   /* cells */
    .loop_peak_ratio = 0.8,        /* of the best score */
    .loop_peaks = 6,               /* peaks */
    .loop_refinement_distance = 3, /* search steps */
    .min_loop_overlap = 0.4,       /* share of the query's surfels */
    .min_loop_sigma = 0.4,         /* cells */
    .degenerate_sigma = 1e4,       /* cells; keeps a degenerate match's covariance finite */
    .consistency_distance = 5,     /* cells */
    .max_extra_confirmations = 5,  /* one for each mean radius of correction */
    .max_pending_age = 60,         /* keyframes */
    /* The wider a search, the more perceptual aliasing it meets, and the coarser its steps. */
    .loop_tiers = {{20, 2, 0.3, 0.2, 1}, {80, 3, 0.4, 0.25, 2}, {INFINITY, 4, 0.5, 0.35, 3}},

    /* Overlap edges */
    .overlap_period = 2,         /* keyframes */
    .overlap_margin = 2,         /* keyframes to each side in the query submap */
    .max_overlap_correction = 8, /* cells */

    /* Occupancy grid */
    .ray_shortfall = 1.5,   /* grid cells before its return at which a ray stops clearing */
    .grid_cell_size = 0.05, /* metres; the usual one in ROS */
};

#endif
