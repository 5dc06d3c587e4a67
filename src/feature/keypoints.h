/* Keypoints by normal variation, the feature points of Zhu (thesis, 2023): the mean angle between a
 * point's normal and its neighbours'. */
#ifndef FEATURE_KEYPOINTS_H
#define FEATURE_KEYPOINTS_H

#include "search/tree.h"

/* A zeroed struct is ready for use. The arrays go by position in the tree. */
typedef struct keypoint_work {
    size_t points;
    ARRAY(float) variation; /* in radians, up to pi / 2 */
    ARRAY(uint8_t) chosen;
    size_t chosen_count;
    double threshold; /* no chosen point varies less */
    ARRAY(double) ranked;
} keypoint_work;

/* Fills `variation`. The unit normals go by position too, and may have either sign. `k` counts the
 * point itself, and is from 2 to MAX_NEIGHBORS; a smaller tree uses all its points. */
lr_status keypoints_measure(keypoint_work *work, const point_tree *index, float *const normal[3],
                            int k, pool *workers);

/* Then fills `chosen`, with that share of the points, rounded up, that vary most; or with those
 * that vary by at least `threshold`. */
lr_status keypoints_choose_share(keypoint_work *work, double share);
void keypoints_choose_above(keypoint_work *work, double threshold);

void keypoints_release(keypoint_work *work);

/* Writes GROUP values. */
typedef void leaf_variation_kernel(const point_tree *index, float *const normal[3], size_t leaf,
                                   int k, float *variation);
DECLARE_KERNEL(leaf_variation_kernel, leaf_variation)

#endif
