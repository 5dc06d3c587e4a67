/* The caller's odometry, as from wheels, as a relative pose prior. Its noise is estimated from how
 * it has differed from the fits (innovation-based adaptive estimation, Mehra 1972). */
#ifndef ODOMETRY_WHEEL_PRIOR_H
#define ODOMETRY_WHEEL_PRIOR_H

#include "odometry/scan_to_map.h"

/* A zeroed struct knows nothing yet. */
typedef struct wheel_prior {
    bool has_pose;
    rigid pose; /* T_odometry_sensor at the latest scan */

    double checks;       /* against a fit, fading */
    vec6 squared_errors; /* of those steps, in the sensor's axes; fading sums, as are these: */
    twist errors;
    double way, turn;
    int scans_to_readmit; /* above 0 while it is rejected */
} wheel_prior;

/* The prediction by a `step` between two reported poses. They lie `leads[0]` and `leads[1]` seconds
 * before the middles of the latest sweep and of the next. */
prediction wheel_prior_predict(const wheel_prior *prior, const motion_model *model,
                               const scan_timing *timing, twist step, const double leads[2]);

/* Compares such a prediction with a good fit. */
void wheel_prior_check(wheel_prior *prior, const prediction *predicted, twist step,
                       const pose_estimate *estimate);

static inline bool wheel_prior_is_rejected(const wheel_prior *prior)
{
    return prior->scans_to_readmit > 0;
}

#endif
