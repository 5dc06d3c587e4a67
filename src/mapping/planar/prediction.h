/* Where the next scan will be: by wheel odometry, or else by carrying on. How well each does is
 * learnt on the way, as is whether the scans' times can be believed. */
#ifndef MAPPING_PLANAR_PREDICTION_H
#define MAPPING_PLANAR_PREDICTION_H

#include "math/mat3.h"
#include "register/planar/pose2.h"

#include <stdbool.h>

/* Running means of squares. */
typedef struct motion_size {
    double shift, angle, samples;
} motion_size;

/* What comes with a scan. */
typedef struct scan_hints {
    double time; /* NaN if unknown */
    bool has_wheels;
    pose2 wheels; /* the scanner's pose by odometry */
} scan_hints;

/* A zeroed struct knows nothing. */
typedef struct predictor {
    bool has_begun;
    scan_hints latest;
    double period, irregularity; /* running means: of the time between scans, and of its error */
    double intervals;
    pose2 velocity; /* a period */
    motion_size steps, coasting_errors, wheel_errors;
    double longest_step;
    vec2 driven, wheeled; /* fading sums of the same steps, by the scans and by odometry */
    double blind_scans;   /* in a row, which did not determine their pose */
} predictor;

typedef struct prediction {
    pose2 step;
    mat3 covariance;
    double seconds; /* that the step takes; NaN if unknown */
    bool coasts;    /* no wheels vouch for it */
} prediction;

/* `least` is a covariance that no step is below. */
prediction predict(const predictor *known, const scan_hints *hints, const mat3 *least);

/* `measured` says that the scans determined `step`. */
void predictor_learn(predictor *known, const scan_hints *hints, pose2 step, bool measured);

/* For short motions, which are nearly straight. */
static inline pose2 motion_times(pose2 motion, double factor)
{
    return (pose2){vec2_scale(motion.shift, factor), motion.angle * factor};
}

/* Turns a covariance, or an information, of x, y and angle. */
static inline mat3 turn_axes(const mat3 *m, double angle)
{
    const vec2 heading = vec2_heading(angle);
    const mat3 turn = {{{heading.x, -heading.y, 0}, {heading.y, heading.x, 0}, {0, 0, 1}}};
    return mat3_congruent(&turn, m);
}

#endif
