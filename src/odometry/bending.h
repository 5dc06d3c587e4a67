/* Steps that fit the motion during the sweep together with the pose. A velocity that is merely
 * carried over from the scan before is wrong whenever the sensor sways. */
#ifndef ODOMETRY_BENDING_H
#define ODOMETRY_BENDING_H

#include "odometry/sweep.h"
#include "register/fine/refine.h"

/* A change of the bend moves each point by its phase. So these are the usual equations, with each
 * pair weighted by its phase once, and twice. */
typedef struct bend_equations {
    equations once, twice;
} bend_equations;

typedef void sum_bending_kernel(const pairing *pairs, const objective *goal, const float *phases,
                                leaf_sample leaves, bend_equations *sums);
DECLARE_KERNEL(sum_bending_kernel, sum_bending)

/* A zeroed struct is ready for use. */
typedef struct bending_work {
    ARRAY(bend_equations) blocks;
    mat6 covariance; /* of the bend after the latest step, in the world's axes about the pivot */
} bending_work;

/* What the drive so far says of the bend. */
typedef struct bend_belief {
    twist bend;
    double seconds_squared; /* times an acceleration, how far off that may be */
} bend_belief;

/* Takes one step in `run->motion` and in the sweep's bend. `*moved` is about how far a point went.
 */
lr_status bending_step(bending_work *work, problem *task, refinement *run, sweep *scanned,
                       const bend_belief *belief, double *moved);

#endif
