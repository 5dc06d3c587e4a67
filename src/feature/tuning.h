/* The tuning values of descriptors and of normal-space sampling. Each was set by judgement. */
#ifndef FEATURE_TUNING_H
#define FEATURE_TUNING_H

#include <stddef.h>

static const struct {
    double radius_factor;
    int normal_bins_per_side;
    size_t fpfh_leaves_per_task;
    size_t match_tiles_per_task;
} FEATURE_TUNING = {
    /* distances to the 16th nearest point; takes in about 70 points of a surface, and a whole
     * multiple would put those of a lattice right on the rim */
    .radius_factor = 2.1,
    /* bins along a face of the cube map; an odd number puts a level or upright surface in the
     * middle of one, which spans 23 degrees */
    .normal_bins_per_side = 5,
    /* leaves that a thread takes at a time; changes no result */
    .fpfh_leaves_per_task = 8,
    /* matrix tiles between two progress reports; changes no result */
    .match_tiles_per_task = 512,
};

#endif
