/* The 2D motion model: wheel odometry, or else constant velocity. The error of each, the
 * odometry's scale and the jitter of the clock are estimated online. */
#ifndef MAPPING_PLANAR_MOTION_MODEL_H
#define MAPPING_PLANAR_MOTION_MODEL_H

#include "math/mat3.h"
#include "math/se2.h"

#include <stdbool.h>

/* Running means of squares. */
typedef struct mean_squares_2d {
    double translation, angle, samples;
} mean_squares_2d;

/* What comes with a scan. */
typedef struct scan_context_2d {
    double time; /* NaN if unknown */
    bool has_odometry;
    se2 odometry; /* the scanner's pose by odometry */
    se2 scanner;  /* in the cloud's frame */
} scan_context_2d;

/* Sums over the last stretch of the drive. */
typedef struct odometry_check_2d {
    vec3 error;       /* of the odometry's steps in x, y and angle; its lag and jitter cancel */
    double way, turn; /* by the scans */
    double strikes;   /* scans in a row at which the error was too large */
    bool contradicts;
} odometry_check_2d;

/* A zeroed struct knows nothing. */
typedef struct motion_model_2d {
    bool has_begun;
    scan_context_2d latest;
    double period, jitter; /* running means: of the time between scans, and of its error */
    double intervals;
    se2 velocity; /* a period */
    mean_squares_2d steps, extrapolation_errors, odometry_errors;
    odometry_check_2d check;
    double max_step;
    vec2 matched_sum,
        odometry_sum;          /* fading sums of the same steps, by the scans and by odometry */
    double scans_extrapolated; /* in a row, which did not determine their pose */
} motion_model_2d;

typedef struct prediction_2d {
    se2 step;
    mat3 covariance;
    double seconds;    /* that the step takes; NaN if unknown */
    bool extrapolated; /* by constant velocity, with no odometry */
} prediction_2d;

/* `min_covariance` is a floor for the step's covariance. */
prediction_2d motion_model_2d_predict(const motion_model_2d *model, const scan_context_2d *context,
                                      const mat3 *min_covariance);

/* `measured` says that the scans determined `step`. `radius` is theirs, in metres. */
void motion_model_2d_update(motion_model_2d *model, const scan_context_2d *context, se2 step,
                            bool measured, double radius);

#endif
