/* Oriented points: a kd-tree with a unit normal for each point. */
#ifndef FEATURE_ORIENTED_H
#define FEATURE_ORIENTED_H

#include "search/tree.h"

/* A zeroed struct is ready for use. */
typedef struct oriented_points {
    point_tree index;
    float *normal[3]; /* by position in the tree, and finite in its padding */
    ARRAY(float) normal_storage;
} oriented_points;

/* For a built tree: fits a plane to each point's `k` nearest, and turns it to the viewpoint. */
lr_status oriented_estimate(oriented_points *points, int k, vec3 viewpoint, pool *workers);

/* Takes the cloud's usable points, with their indices as ids. `normals` has 3 values a point, and a
 * point whose normal has no direction is left out; NULL estimates them. */
lr_status oriented_from_cloud(oriented_points *points, const lr_cloud *cloud, const float *normals,
                              int k, pool *workers);

void oriented_release(oriented_points *points);

#endif
