/* Continuous-time ICP (Dellenbach et al. 2022): solves for the pose and the sweep twist together.
 * A velocity that is merely carried over from the scan before is wrong whenever the sensor sways.
 */
#ifndef ODOMETRY_CONTINUOUS_TIME_H
#define ODOMETRY_CONTINUOUS_TIME_H

#include "register/engine.h"

/* What another sensor says of the pose, so many `sweeps` before the middle of the sweep. */
typedef struct pose_prior {
    mat6 information;
    vec6 mean; /* as a delta from the present estimate */
    double sweeps;
} pose_prior;

/* What the motion model says of the sweep twist. */
typedef struct sweep_twist_prior {
    twist mean;
    double slope;           /* by which the mean follows a change of the pose */
    double seconds_squared; /* times an acceleration, its deviation */
} sweep_twist_prior;

/* One Gauss-Newton step in both, which deskews `source` anew. `pose` is the latest linearisation,
 * with the term of `measured` on the pose, and `noise` a residual's variance. `*moved` is about how
 * far a point went.
 */
lr_status continuous_time_step(engine *registration, timed_scan *source, linear_system pose,
                               double noise, const pose_prior *measured,
                               const sweep_twist_prior *prior, pool *workers, double *moved);

#endif
