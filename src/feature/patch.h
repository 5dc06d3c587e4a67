/* Local PCA: the covariance, eigenvalues and normal of each point's k nearest neighbours, a leaf of
 * the tree at a time. */
#ifndef FEATURE_PATCH_H
#define FEATURE_PATCH_H

#include "search/tree.h"

enum { MIN_NEIGHBORS = 3, MAX_NEIGHBORS = 256, LEAVES_A_PATCH_TASK = 16 };

/* Covariances and eigenvalues are in units of the squared radius. Padding has finite values. */
typedef struct patches {
    float squared_radius[GROUP]; /* to the k-th nearest point */
    float covariance[6][GROUP];  /* xx, xy, xz, yy, yz, zz */
    float eigenvalues[3][GROUP]; /* the least first */
    float normal[3][GROUP];      /* of either sign */
} patches;

/* `k` counts the point itself, and is at most the tree's size. Points that tie with the k-th count
 * too, so that the shape does not depend on the points' order. */
typedef void describe_leaf_kernel(const point_tree *index, size_t leaf, int k, patches *out);
DECLARE_KERNEL(describe_leaf_kernel, describe_leaf)

#endif
