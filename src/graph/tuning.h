/* Tuning values of the pose graph optimisation. All are by judgement. */
#ifndef GRAPH_TUNING_H
#define GRAPH_TUNING_H

#include <stddef.h>

static const struct {
    int max_iterations;
    int max_halvings;
    double min_cost_decrease;

    size_t max_independent_loops;
} POSE_GRAPH_TUNING = {
    /* Gauss-Newton */
    .max_iterations = 30,      /* iterations */
    .max_halvings = 6,         /* halvings of a step in the line search */
    .min_cost_decrease = 1e-3, /* chi-squared */

    /* Loop verification */
    .max_independent_loops = 4, /* loops; neighbouring ones share their errors */
};

#endif
