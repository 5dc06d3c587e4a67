/* The source's samples projected onto a score grid for branch and bound: at each angle of a
 * search, and as bounding boxes over each block of 2, 4, 8 ... angles. */
#ifndef REGISTER_PLANAR_BNB_PROJECTION_H
#define REGISTER_PLANAR_BNB_PROJECTION_H

#include "register/planar/score_grid.h"

/* A node of level L stands for 2^L angles, and 2^L translations along each axis. */
enum { BNB_TOP_LEVEL = 5, MAX_BNB_SAMPLES = 12 * GROUP };

typedef struct search_window_2d {
    se2 centre;
    vec2 translation; /* half widths; infinity for all poses with any overlap */
    double angle;
    double min_score;      /* from 0, no better than nowhere, to 1. Higher is faster */
    double min_peak_ratio; /* further peaks must score this share of the best */
    int max_peaks;
    bool centre_is_guess; /* for global_match_2d() */
} search_window_2d;

/* A group of samples in one node: the lowest cell that each visits, before the node's translation,
 * and a square from there that holds all that it visits. */
typedef struct bnb_group {
    int32_t x[GROUP], y[GROUP];
    int32_t side[GROUP];  /* 0 if no layer is wide enough */
    int32_t layer[GROUP]; /* the index of that layer's first score */
} bnb_group;

typedef struct bnb_box {
    int32_t low_x, low_y, high_x, high_y;
} bnb_box;

/* A zeroed struct is ready. The poses are the centre, translated by whole cells from `low` to
 * `high`, at `angles` angles. */
typedef struct bnb_projection {
    size_t samples, groups;
    vec2 points[MAX_BNB_SAMPLES];
    int32_t weights[MAX_BNB_SAMPLES], total_weight; /* 0 past the samples */
    vec2 origin;
    double first_angle, angle_step;
    int32_t angles, low[2], high[2];
    size_t first_row[BNB_TOP_LEVEL + 1];
    ARRAY(bnb_group) rows; /* by level, block of angles and group */
    ARRAY(bnb_box) boxes;
} bnb_projection;

lr_status bnb_project(bnb_projection *projection, const score_grid *grid,
                      const surfel_map_2d *source, const search_window_2d *window);

static inline const bnb_group *bnb_row(const bnb_projection *projection, int level, int32_t angle)
{
    return projection->rows.at +
           (projection->first_row[level] + (size_t)(angle >> level)) * projection->groups;
}

/* The most that any pose of a node can score, which at level 0 is what its pose does score. */
typedef int32_t bound_node_kernel(const bnb_projection *projection, const score_grid *grid,
                                  const bnb_group *row, int32_t x, int32_t y);
DECLARE_KERNEL(bound_node_kernel, bound_node)

#endif
