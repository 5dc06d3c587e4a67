/* The 2D mapper's keyframes and their pose graph, from which submaps are built. */
#ifndef MAPPING_PLANAR_KEYFRAME_STORE_H
#define MAPPING_PLANAR_KEYFRAME_STORE_H

#include "graph/pose_graph_2d.h"
#include "register/planar/surfel_map.h"

/* Its number is that of its node. Its frame is the scanner's. */
typedef struct keyframe_2d {
    size_t first_return, return_count;
    size_t first_surfel, surfel_count;
    bool is_unanchored; /* its odometry edge is a guess */
} keyframe_2d;

typedef struct keyframe_store_2d {
    pose_graph graph;
    ARRAY(keyframe_2d) keyframes;
    ARRAY(vec2) returns;
    ARRAY(surfel_2d) surfels;
    size_t return_count, surfel_count;
    double cell;   /* the length that all tolerances follow */
    double radius; /* the keyframes' mean */
} keyframe_store_2d;

static inline size_t keyframe_count_2d(const keyframe_store_2d *map)
{
    return map->graph.node_count;
}

static inline se2 keyframe_pose_2d(const keyframe_store_2d *map, size_t index)
{
    return se2_from_rigid(&map->graph.poses.at[index]);
}

static inline const vec2 *keyframe_returns_2d(const keyframe_store_2d *map, size_t index)
{
    return map->returns.at + map->keyframes.at[index].first_return;
}

/* The variances of an error that moves a point at the mean radius by `cells`, in each of x, y and
 * angle. */
mat3 isotropic_covariance_2d(const keyframe_store_2d *map, double cells);

/* The caller adds the odometry edge that leads to it, for which there is room. A failure changes
 * nothing. */
lr_status keyframe_store_2d_add(keyframe_store_2d *map, const vec2 *returns, size_t count,
                                const surfel_map_2d *scan, se2 pose);

/* Gives the only keyframe as many other returns, and their surfels. A failure changes nothing. */
lr_status keyframe_store_2d_replace_first(keyframe_store_2d *map, const vec2 *returns,
                                          const surfel_map_2d *scan);

/* Drops the first `count` keyframes, and all edges. */
void keyframe_store_2d_forget(keyframe_store_2d *map, size_t count);

/* The keyframes from `first` to `last`, in the frame of `anchor`. */
typedef struct keyframe_range_2d {
    size_t first, last, anchor;
} keyframe_range_2d;

/* The part of it that no unanchored keyframe cuts off from the anchor. */
keyframe_range_2d connected_range_2d(const keyframe_store_2d *map, keyframe_range_2d range);

/* Merges a range into `out`, which also gets the anchor's free space. A long range is
 * subsampled. The surfels of later keyframes come first. */
lr_status build_submap_2d(const keyframe_store_2d *map, keyframe_range_2d range, surfel_map_2d *out,
                          surfel_map_work *work, pool *workers);

void keyframe_store_2d_release(keyframe_store_2d *map);

#endif
