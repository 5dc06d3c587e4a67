/* Keypoint detection: the least planar points of a scan, on coarse voxels, each with its
 * descriptor. */
#ifndef REGISTER_GLOBAL_SALIENT_KEYPOINTS_H
#define REGISTER_GLOBAL_SALIENT_KEYPOINTS_H

#include "register/global/downsample.h"
#include "register/global/shell_descriptor.h"

typedef struct salient_keypoints {
    size_t count;
    ARRAY(vec3) positions; /* as offsets from the scan's origin */
    ARRAY(shell_descriptor) descriptors;
} salient_keypoints;

typedef struct salience_scratch {
    downsample_scratch downsampling;
    point_tree index;
    ARRAY(leaf_surfaces) shapes;
    ARRAY(float) salience;
    ARRAY(double) ranked;
} salience_scratch;

lr_status salient_keypoints_find(salient_keypoints *out, const prepared_scan *cloud,
                                 double voxel_size, double radius, salience_scratch *scratch,
                                 pool *workers);

/* Whitening: makes a scan's descriptors spread alike in all directions, so that distances between
 * them follow what tells places apart. */
typedef struct whitening {
    shell_descriptor rows[SHELL_DESCRIPTOR_WIDTH];
} whitening;

void whitening_fit(whitening *out, const salient_keypoints *keypoints);
void whitening_apply(const whitening *transform, salient_keypoints *keypoints);

void salient_keypoints_release(salient_keypoints *keypoints);
void salience_scratch_release(salience_scratch *scratch);

#endif
