/* The tuning values of the kd-tree and the grids. They affect the speed only, and each was set by
 * judgement. */
#ifndef SEARCH_TUNING_H
#define SEARCH_TUNING_H

#include <stddef.h>

static const struct {
    size_t max_leaves_per_task;
    size_t min_leaves_per_task;
    size_t tasks_per_thread;
    size_t queries_per_task;
    int max_interpolation_steps;
    size_t bracket_reduction;

    size_t min_points_per_table;
    int max_initial_slot_bits;
    size_t points_per_probe;
    double run_cost;
    size_t voxels_per_task;

    size_t blocks_per_task;
} SEARCH_TUNING = {
    /* ---- The kd-tree ---- */
    /* leaves; one task splits a range fully once it fits the second-level cache */
    .max_leaves_per_task = 1024,
    /* leaves */
    .min_leaves_per_task = 32,
    /* tasks; enough to keep the threads busy */
    .tasks_per_thread = 8,
    /* queries that a thread takes at a time */
    .queries_per_task = 256,
    /* counting passes before the quickselect */
    .max_interpolation_steps = 8,
    /* ratio of all values to those in the bracket, at which the counting stops */
    .bracket_reduction = 32,

    /* ---- The voxel grid ---- */
    /* points that are worth a thread with its own hash table */
    .min_points_per_table = 12288,
    /* bits; the logarithm of a table's first size */
    .max_initial_slot_bits = 18,
    /* consecutive points, from which the load balancing estimates the length of runs */
    .points_per_probe = 16,
    /* costs of one point */
    .run_cost = 1.5,
    /* voxels that a thread merges at a time */
    .voxels_per_task = 1024,

    /* ---- The cube grid ---- */
    /* blocks of cubes that a thread takes at a time */
    .blocks_per_task = 64,
};

#endif
