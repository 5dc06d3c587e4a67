/* The tracker's submap, a sliding window of keyframes, and scan-to-map registration against it. */
#ifndef MAPPING_PLANAR_SUBMAP_H
#define MAPPING_PLANAR_SUBMAP_H

#include "mapping/planar/keyframe_store.h"
#include "mapping/planar/scan_match.h"

/* A zeroed struct is ready. Its frame is the latest keyframe's. */
typedef struct submap_2d {
    surfel_map_2d surfels;
    size_t merged; /* the keyframe count when they were merged */
    score_grid grid;
    bool grid_is_current;
    bnb_search search;
    surfel_map_work work;
} submap_2d;

typedef struct scan_to_map_prior_2d {
    se2 pose;
    mat3 covariance;
    se2 step;          /* that was predicted to lead there */
    bool extrapolated; /* by constant velocity, with no odometry */
    double mean_overlap;
} scan_to_map_prior_2d;

/* There is at least one keyframe. */
lr_status submap_2d_update(submap_2d *submap, const keyframe_store_2d *map, pool *workers);

lr_status scan_to_map_register_2d(submap_2d *submap, const surfel_map_2d *scan,
                                  const scan_to_map_prior_2d *expected, pool *workers,
                                  match_result_2d *found);

void submap_2d_release(submap_2d *submap);

#endif
