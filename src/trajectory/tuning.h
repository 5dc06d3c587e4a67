/* The tuning values of reading, interpolating and comparing trajectories. */
#ifndef TRAJECTORY_TUNING_H
#define TRAJECTORY_TUNING_H

#include <stddef.h>

static const struct {
    double time_tolerance, max_gap, rounding_tolerance, segment_length, min_segments_a_drive;
    int segment_multiples;
    size_t max_segment_starts;
} TRAJECTORY_TUNING = {
    .time_tolerance = 1e-3,     /* s; admits times that were rounded to milliseconds */
    .max_gap = 1.5,             /* s; by judgement: bridges a reference of 1 Hz */
    .rounding_tolerance = 5e-3, /* admits quaternions and matrices rounded to three decimals */
    .segment_length = 100,      /* m; from the KITTI benchmark */
    .segment_multiples = 8,     /* from the KITTI benchmark */
    .min_segments_a_drive = 10, /* by judgement: a short drive takes tenths of its length */
    .max_segment_starts = 1000, /* for each length; by judgement */
};

#endif
