/* What the engine concludes: whether two scans agree at a pose, and whether they determine it. */
#ifndef REGISTER_VERDICT_H
#define REGISTER_VERDICT_H

#include "register/subspace.h"

typedef struct verdict {
    double overlap, fitness;
    double agreement; /* the inlier ratio in the worst eigen-direction that is not degenerate */
    /* The geometric mean, over the eigen-directions, of the share of the points that are inliers
     * and constrain each. It ranks the poses of one pair. */
    double hypothesis_score;
    subspace degenerate;
    /* Of the other directions, the one with the fewest inliers: their share of the points, and the
     * agreement without it. */
    vec6 weakest_direction;
    double weakest_inlier_share, other_agreement;
    bool is_point_set; /* too few points to show surfaces, but the same in both clouds */
    double confidence; /* from engine_align and engine_score only */
    lr_doubt_flags doubts;
} verdict;

/* How the global registration went. */
typedef struct search_summary {
    lr_coarse coarse;
    int tried;
    bool ambiguous;
    double voxel_size, feature_radius;
} search_summary;

#endif
