/* The evidence for and against a pose, from a sample of each scan laid on the other: inliers,
 * free-space violations, doubled surfaces and structure that only one scan has. */
#ifndef REGISTER_EVIDENCE_H
#define REGISTER_EVIDENCE_H

#include "register/problem.h"
#include "register/range_image.h"

/* Counts of one scan's sampled points. A point is "flat" where its normal is steady, and else part
 * of the "structure": edges, corners, poles and clutter. */
typedef struct point_counts {
    double sampled;
    double close, inliers;        /* close to a point of the other scan; and on its surface */
    double structure;             /* in the other scan's view */
    double shared, missing;       /* of those: close to its structure; over its flat surface */
    double over_surface, doubled; /* flat over flat; of those, well off it */
    double seen, violating;       /* in its range image; of those, in its free space */
    double sided, back_facing;    /* inliers whose two sensors see a face; and not the same */
    /* The sums of normal times normal', over the flat inliers and the flat points that contradict.
     */
    mat6 support, contradiction;
} point_counts;

typedef struct pose_evidence {
    point_counts sides[2]; /* the source on the target, and the target on the source */
    bool has_viewpoint;    /* at least one of them */
    double area_ratio;
} pose_evidence;

/* One scan's part. */
typedef struct evidence_side {
    range_image image;
    bool has_image;
    ARRAY(uint32_t) leaves;
    prepared_scan sample; /* in leaves, but with no tree above them */
    ARRAY(int32_t) target_indices;
    ARRAY(last_search) searches;
} evidence_side;

/* A zeroed struct is ready for use. Clear a side's `has_image` when its scan changes. */
typedef struct evidence_work {
    evidence_side source, target;
} evidence_work;

/* The larger scan's area of surface over the smaller's. */
double area_ratio(const prepared_scan *a, const prepared_scan *b);

/* Samples so many `points` of each scan, a multiple of GROUP. */
lr_status evidence_gather(evidence_work *work, const problem *task, const rigid *T_target_source,
                          size_t points, pose_evidence *out);
void evidence_release(evidence_work *work);

#endif
