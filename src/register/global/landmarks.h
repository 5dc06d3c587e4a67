/* The most distinctive places of a scan, on coarse voxels, each with its signature. */
#ifndef REGISTER_GLOBAL_LANDMARKS_H
#define REGISTER_GLOBAL_LANDMARKS_H

#include "register/global/signature.h"
#include "register/global/thin.h"

typedef struct landmarks {
    size_t count;
    ARRAY(vec3) places; /* as offsets from the scan's origin */
    ARRAY(signature) signatures;
} landmarks;

typedef struct landmark_scratch {
    thin_scratch thinning;
    point_tree index;
    ARRAY(facets) shapes;
    ARRAY(float) salience;
    ARRAY(double) ranked;
} landmark_scratch;

lr_status landmarks_find(landmarks *out, const scan *cloud, double voxel_size, double radius,
                         landmark_scratch *scratch, pool *workers);

/* Makes a scan's signatures spread alike in all directions, so that distances between them follow
 * what tells places apart. */
typedef struct whitening {
    signature rows[SIGNATURE_WIDTH];
} whitening;

void whitening_fit(whitening *out, const landmarks *marks);
void whitening_apply(const whitening *transform, landmarks *marks);

void landmarks_release(landmarks *marks);
void landmark_scratch_release(landmark_scratch *scratch);

#endif
