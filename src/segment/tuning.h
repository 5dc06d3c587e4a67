/* The tuning values of clustering. They affect the speed only, and each was set by judgement. */
#ifndef SEGMENT_TUNING_H
#define SEGMENT_TUNING_H

#include <stddef.h>
#include <stdint.h>

static const struct {
    uint32_t blocks_per_report;
    uint32_t probed_points;
    uint32_t max_brute_force_points;
    size_t kmeans_distances_per_task;
} SEGMENT_TUNING = {
    /* blocks of cubes between two progress reports */
    .blocks_per_report = 1 << 14,
    /* points of a cube; dense cubes that touch mostly do so among their first points already */
    .probed_points = 8,
    /* points; with so few on one side, trying the pairs is no dearer than making boxes */
    .max_brute_force_points = 128,
    /* distances that a thread computes at a time */
    .kmeans_distances_per_task = 1 << 16,
};

#endif
