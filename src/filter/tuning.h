/* The tuning values of the filters. Each was set by judgement. */
#ifndef FILTER_TUNING_H
#define FILTER_TUNING_H

#include <stddef.h>

static const struct {
    double voxels_per_radius;
    double max_scan_points_per_voxel;
    double map_points_per_voxel;
    double neighbor_radius_voxels;

    double max_sweep_duration;
    double min_normalised_time_span;
    size_t time_tail_divisor;
    double time_fence_width;

    size_t crop_points_per_task;
    size_t deskew_points_per_task;
    size_t statistical_leaves_per_task;
} FILTER_TUNING = {
    /* ---- Automatic lengths ---- */
    /* voxels in the cloud's radius; gives about 0.25 m for a street scan, and 1.5 mm for an object
     * of 15 cm */
    .voxels_per_radius = 36,
    /* points; a scan has some 5, and a cloud with many more is a map, whose extent says nothing
     * about the size of its features */
    .max_scan_points_per_voxel = 24,
    /* points; what the voxels of such a map are shrunk to hold */
    .map_points_per_voxel = 8,
    /* voxels; gives about 1 m for a street scan */
    .neighbor_radius_voxels = 4,

    /* ---- Point times ---- */
    /* seconds; a thousandth of it is the shortest, so that only one unit fits */
    .max_sweep_duration = 2,
    /* times from about 0 to between this and 1 are shares, since no LiDAR takes a second to
     * sweep */
    .min_normalised_time_span = 0.9,
    /* one in so many sampled times is left out at each end of their range */
    .time_tail_divisor = 20,
    /* lengths of that range; times farther outside it are outliers */
    .time_fence_width = 2,

    /* ---- What a thread takes at a time, which changes no result ---- */
    /* points */
    .crop_points_per_task = 16384,
    /* points */
    .deskew_points_per_task = 8192,
    /* leaves of the kd-tree */
    .statistical_leaves_per_task = 16,
};

#endif
