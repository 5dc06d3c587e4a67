/* A tree of coordinate frames, as in ROS's tf2 (Foote 2013): each frame has a pose in its parent,
 * static or moving, and a lookup chains them through the nearest common ancestor. The tree holds no
 * history: its user supplies the moving poses. */
#ifndef TRAJECTORY_FRAMES_H
#define TRAJECTORY_FRAMES_H

#include "base/memory.h"
#include "math/rigid.h"

#include <stdbool.h>

enum { MAX_FRAME_NAME_BYTES = 255, MAX_FRAMES = 1 << 12 };
#define NO_FRAME SIZE_MAX

/* One word of where a child lies in its parent. */
typedef struct frame_edge {
    const char *parent, *child;
    rigid pose;
    double time;        /* NaN for a static one */
    const void *source; /* the user's, to find the edge's other poses by */
} frame_edge;

typedef struct frame_node {
    char name[MAX_FRAME_NAME_BYTES + 1];
    size_t parent, second_parent; /* or NO_FRAME */
    bool is_static, second_is_static;
    bool has_moved; /* away from `pose` */
    rigid pose;
    double first, last; /* the times of a moving frame's poses */
    const void *source;
} frame_node;

/* Zeroed, it is empty. */
typedef struct frame_tree {
    size_t count;
    ARRAY(frame_node) nodes;
} frame_tree;

/* A static edge replaces any other between the same two frames. */
lr_status frame_tree_add(frame_tree *tree, const frame_edge *edge);

/* NO_FRAME if there is none. */
size_t frame_tree_find(const frame_tree *tree, const char *name);

typedef struct frame_path {
    size_t ends[2], ancestor; /* the ends are the target and the source */
} frame_path;

/* Fails with LR_ERROR_ARGUMENT if nothing joins the two, and with LR_ERROR_FORMAT at a loop or a
 * frame with two parents. */
lr_status frame_tree_path(const frame_tree *tree, const char *target, const char *source,
                          bool static_only, frame_path *path);

/* Fails unless each edge is known at `time`. At NaN, those are that never change. */
lr_status frame_path_check_time(const frame_tree *tree, const frame_path *path, double time);

/* Gives the pose of a moving frame in its parent. */
typedef lr_status frame_sampler(void *user, const frame_node *moving, double time, rigid *pose);

/* T_target_source, at a time that has passed the check. */
lr_status frame_path_compose(const frame_tree *tree, const frame_path *path, double time,
                             frame_sampler *sample, void *user, rigid *transform);

#endif
