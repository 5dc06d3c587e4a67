/* Gathers the inliers' Hessian and the constraint counts of the degeneracy test, over both scans.
 */
#ifndef REGISTER_INLIERS_H
#define REGISTER_INLIERS_H

#include "register/inlier_sums.h"
#include "register/problem.h"

typedef struct degeneracy_scratch {
    ARRAY(leaf_inliers) flags;
    ARRAY(inlier_information) inlier_blocks;
    ARRAY(constraint_counts) constraint_blocks;
} degeneracy_scratch;

typedef struct degeneracy_analysis {
    const problem *task;
    size_t stride;
    degeneracy_scratch *scratch;
    inlier_information inliers;
} degeneracy_analysis;

/* Fills `inliers`, from every `stride`-th leaf of the source. It comes first. */
lr_status accumulate_inlier_hessian(degeneracy_analysis *job);

/* For the rows of `directions`, scaled up to all points. */
lr_status count_constraints(const degeneracy_analysis *analysis, const mat6 *directions,
                            constraint_counts *source, constraint_counts *target);

void degeneracy_scratch_release(degeneracy_scratch *scratch);

#endif
