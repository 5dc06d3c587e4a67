/* Continuous-time ICP (Dellenbach et al. 2022): solves for the pose and the sweep twist together.
 * A velocity that is merely carried over from the scan before is wrong whenever the sensor sways.
 */
#ifndef ODOMETRY_CONTINUOUS_TIME_H
#define ODOMETRY_CONTINUOUS_TIME_H

#include "register/engine.h"

/* What the motion model says of the sweep twist. */
typedef struct sweep_twist_prior {
    twist mean;
    double seconds_squared; /* times an acceleration, its deviation */
} sweep_twist_prior;

/* One Gauss-Newton step in both, which deskews `source` anew. `*moved` is about how far a point
 * went. `*covariance` is the sweep twist's, in the world's axes about the pivot. */
lr_status continuous_time_step(engine *registration, timed_scan *source,
                               const sweep_twist_prior *prior, pool *workers, double *moved,
                               mat6 *covariance);

#endif
