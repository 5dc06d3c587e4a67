/* The scans that a map is made of, and the graph that says where they are. */
#ifndef MAPPING_PLANAR_ATLAS_H
#define MAPPING_PLANAR_ATLAS_H

#include "mapping/planar/pose_graph.h"
#include "register/planar/outline.h"

/* Scans are matched with this many of the latest keyframes. Older ones are for loops. */
enum { RECENT_KEYFRAMES = 40 };

/* Its number is that of its node. Its frame is the scanner's. */
typedef struct keyframe {
    size_t first_return, return_count;
    size_t first_piece, piece_count;
    bool is_adrift; /* the step to it is a guess */
} keyframe;

typedef struct atlas {
    pose_graph graph;
    ARRAY(keyframe) keyframes;
    ARRAY(vec2) returns;
    ARRAY(outline_point) pieces;
    size_t return_count, piece_count;
    double cell;   /* the length that all tolerances follow */
    double radius; /* a usual keyframe's */
} atlas;

static inline size_t atlas_size(const atlas *map)
{
    return map->graph.node_count;
}

static inline pose2 atlas_pose(const atlas *map, size_t index)
{
    return map->graph.poses.at[index];
}

static inline const vec2 *atlas_returns(const atlas *map, size_t index)
{
    return map->returns.at + map->keyframes.at[index].first_return;
}

/* The variances of an error that moves a usual point by `cells`, in each of x, y and angle. */
mat3 atlas_blur(const atlas *map, double cells);

/* The caller adds the step that leads to it, for which there is room. A failure changes nothing. */
lr_status atlas_add(atlas *map, const vec2 *returns, size_t count, const outline *scan, pose2 pose);

/* The keyframes from `first` to `last`, in the frame of `anchor`. */
typedef struct stretch {
    size_t first, last, anchor;
} stretch;

/* The part of it that no guessed step cuts off from the anchor. */
stretch atlas_unbroken(const atlas *map, stretch part);

/* Merges a stretch into `out`, which also gets the anchor's view. Of a long one it takes a
 * part. The points of later keyframes come first. */
lr_status atlas_merge(const atlas *map, stretch part, outline *out, outline_work *work,
                      pool *workers);

void atlas_release(atlas *map);

#endif
