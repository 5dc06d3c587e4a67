/* Tuning values of the pose graph optimisation. All are by judgement, unless they say otherwise. */
#ifndef GRAPH_TUNING_H
#define GRAPH_TUNING_H

#include <stddef.h>

typedef struct stopping_rule {
    int max_iterations;
    double min_decrease, min_relative_decrease; /* of chi-square; either one ends the iteration */
} stopping_rule;

static const struct {
    size_t max_panel_width, min_parallel_rows;
    double min_relative_pivot;

    stopping_rule refining, selecting, finishing;
    int max_halvings;
    double gauge_information[2];

    double kernel_width[2], max_chi_square[2], max_gate_ratio, max_failure_share;
    int covariance_samples, max_rounds;
    size_t max_independent_loops;

    size_t max_placements;
    int alignment_rounds;
    double alignment_bias;

    double locked_variance, matrix_tolerance, max_off_plane;
} POSE_GRAPH_TUNING = {
    /* Factorisation */
    .max_panel_width = 48,       /* columns, so that a panel stays in the cache */
    .min_parallel_rows = 48,     /* blocks */
    .min_relative_pivot = 1e-14, /* of the diagonal; a smaller pivot is rounding error */

    /* Gauss-Newton */
    .refining = {30, 1e-3, 0},
    .selecting = {50, 0.1, 1e-2},
    .finishing = {100, 1e-18, 1e-8},
    .max_halvings = 12,                /* of a step, in the line search */
    .gauge_information = {1e-6, 1e-1}, /* 1/m^2 and 1/rad^2: far less than any prior's */

    /* False loops. The pairs are quantiles of chi-square, for 3 and for 6 degrees of freedom. */
    .kernel_width = {11.3, 16.8},   /* 1 % of true edges lie beyond */
    .max_chi_square = {30.7, 38.3}, /* one in a million does */
    .max_gate_ratio = 5,       /* of a gate's variance to the geometric mean of the round's gates */
    .max_failure_share = 0.01, /* true edges fail this often, by the error of the sampling */
    .covariance_samples = 32,
    .max_rounds = 20,
    .max_independent_loops = 4, /* loops; neighbouring ones share their errors */

    /* The initial guess */
    .max_placements = 16, /* loops that are tried as the place of a part */
    .alignment_rounds = 10,
    .alignment_bias = 1e-9, /* towards no rotation, for priors on a line */

    /* Input */
    .locked_variance = 1e-10, /* m^2 or rad^2; stands in for a variance of 0 */
    .matrix_tolerance = 1e-4, /* of the diagonal; admits matrices that were printed with 6 digits */
    .max_off_plane = 1e-3,    /* m or rad */
};

#endif
