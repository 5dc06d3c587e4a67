/* An implicit kd-tree (Bentley, 1975) with wide nodes. Median splits along the longest side put the
 * points in an order in which every GROUP of them is a leaf, every GROUP of leaves a node, and so
 * on. So it needs no pointers, and a search tests all children of a node, or all points of a leaf,
 * in one go. */
#ifndef SEARCH_TREE_H
#define SEARCH_TREE_H

#include "base/pool.h"
#include "cloud/cloud.h"

enum { MAX_LEVELS = 7 }; /* GROUP^(MAX_LEVELS + 1) exceeds MAX_POINTS */

/* The tight boxes of a node's children. An absent child's runs from infinity to -infinity. */
typedef struct tree_node {
    float low[3][GROUP], high[3][GROUP];
} tree_node;

typedef struct point_tree {
    vec3 origin;
    size_t count, leaves;
    /* Offsets from the origin, by position in the tree. The last leaf is padded with infinity. */
    float *xyz[3];
    uint32_t *ids; /* what the caller calls each point */
    int levels;
    tree_node *level[MAX_LEVELS]; /* the children of level 0 are leaves */
    ARRAY(float) point_storage;
    ARRAY(tree_node) node_storage;
} point_tree;

/* Needed only while building, so that several trees can share one. */
typedef struct tree_scratch {
    ARRAY(float) values;
} tree_scratch;

/* To build: tree_begin with room for `most` points, tree_add for each, then tree_build. */
lr_status tree_begin(point_tree *index, vec3 origin, size_t most);
lr_status tree_build(point_tree *index, tree_scratch *scratch, pool *workers);
void tree_release(point_tree *index);

/* tree_begin, and tree_add for each usable point of the cloud, by its index. */
lr_status tree_begin_with(point_tree *index, vec3 origin, const lr_cloud *cloud,
                          bool no_returns_too);

static inline void tree_add(point_tree *index, vec3 point, size_t id)
{
    const vec3 offset = vec3_sub(point, index->origin);
    index->xyz[0][index->count] = (float)offset.x;
    index->xyz[1][index->count] = (float)offset.y;
    index->xyz[2][index->count] = (float)offset.z;
    index->ids[index->count++] = (uint32_t)id;
}

/* The points of a leaf that are not padding. */
static inline int tree_leaf_size(const point_tree *index, size_t leaf)
{
    return (int)MIN(index->count - leaf * GROUP, GROUP);
}

#endif
