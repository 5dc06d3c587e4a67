/* Where a sample of the source falls on a score grid, at each angle of a search and over each block
 * of 2, 4, 8 ... angles. */
#ifndef REGISTER_PLANAR_SWEEP_H
#define REGISTER_PLANAR_SWEEP_H

#include "register/planar/score_grid.h"

/* A node of level L stands for 2^L angles, and 2^L shifts along each axis. */
enum { TOP_LEVEL = 5, MAX_SAMPLES = 12 * GROUP };

typedef struct search_window {
    pose2 centre;
    vec2 shift; /* half widths; infinity for all poses with any overlap */
    double angle;
    double least_score; /* from 0, no better than nowhere, to 1. Higher is faster */
    double rival_share; /* further peaks must score this share of the best */
    int most_peaks;
    bool centre_is_guess; /* for locate() */
} search_window;

/* A group of samples in one node: the lowest cell that each visits, before the node's shift, and a
 * square from there that holds all that it visits. */
typedef struct sweep_group {
    int32_t x[GROUP], y[GROUP];
    int32_t side[GROUP];  /* 0 if no layer is wide enough */
    int32_t layer[GROUP]; /* the index of that layer's first score */
} sweep_group;

typedef struct sweep_box {
    int32_t low_x, low_y, high_x, high_y;
} sweep_box;

/* A zeroed struct is ready. The poses are the centre, shifted by whole cells from `low` to `high`,
 * at `angles` angles. */
typedef struct sweep {
    size_t samples, groups;
    vec2 points[MAX_SAMPLES];
    int32_t weights[MAX_SAMPLES], total_weight; /* 0 past the samples */
    vec2 origin;
    double first_angle, angle_step;
    int32_t angles, low[2], high[2];
    size_t first_row[TOP_LEVEL + 1];
    ARRAY(sweep_group) rows; /* by level, block of angles and group */
    ARRAY(sweep_box) boxes;
} sweep;

lr_status sweep_prepare(sweep *plan, const score_grid *grid, const outline *source,
                        const search_window *window);

static inline const sweep_group *sweep_row(const sweep *plan, int level, int32_t angle)
{
    return plan->rows.at + (plan->first_row[level] + (size_t)(angle >> level)) * plan->groups;
}

/* The most that any pose of a node can score, which at level 0 is what its pose does score. */
typedef int32_t bound_node_kernel(const sweep *plan, const score_grid *grid, const sweep_group *row,
                                  int32_t x, int32_t y);
DECLARE_KERNEL(bound_node_kernel, bound_node)

#endif
