/* The motion model: constant velocity, which dies down while nothing is measured. Its poses are
 * those in the middle of each sweep. */
#ifndef ODOMETRY_MOTION_MODEL_H
#define ODOMETRY_MOTION_MODEL_H

#include "math/twist.h"
#include "odometry/scan_timing.h"
#include "register/engine.h"

typedef struct motion_model {
    rigid pose;                    /* at the latest scan */
    rigid measured;                /* at the latest scan that was fitted */
    twist velocity, mean_velocity; /* at that scan; the mean of late has less noise */
    vec6 squared_changes;          /* of the velocity from scan to scan, a fading mean */
    vec3 turn_products,
        turn_squares;   /* fading means of each turn rate times the next, and squared */
    double mean_window; /* for how long the mean has been taken, in seconds */
    vec3 surplus_way;   /* gone beyond what the mean says, since the velocity last changed */
    double seconds_extrapolated; /* since that scan */
    double seconds_unmeasured;   /* before it, in which some of the velocity was not measured */
    bool jumped;                 /* its pose was not taken as motion */
    bool near_degenerate;        /* few inliers held it */
} motion_model;

/* Where the next scan is expected, by the motion model or by another sensor. */
typedef struct prediction {
    rigid pose;
    twist velocity;
    /* The pose `lead` seconds before the middle of the sweep is known, as from another sensor. Its
     * information, on the position and the rotation in the world's axes, is then a term of the fit.
     */
    bool is_measured;
    double lead;
    mat6 information;
    bool is_inertial; /* that sensor is an IMU, and the information is about the frame's origin */
} prediction;

/* At a pose, with a velocity that is only a guess. */
motion_model motion_start(const rigid *pose, twist velocity);

prediction motion_predict(const motion_model *model, const scan_timing *timing);

/* Whether a vehicle or a hand could have got to `pose`, give or take `slack` metres, if `interval`
 * seconds have passed since the latest scan. */
bool motion_is_possible(const motion_model *model, double interval, const prediction *predicted,
                        const rigid *pose, double slack);

/* The interval, or without a clock more, since scans may be missing. */
double motion_longest_interval(const scan_timing *timing);

/* The mean velocity on the way to `pose`. */
twist motion_velocity_to(const motion_model *model, const scan_timing *timing, const rigid *pose);

/* Goes on to a fitted pose. Along `unmeasured`, in the world's axes about `pivot` of the sensor's
 * frame, it keeps the mean velocity. */
void motion_update(motion_model *model, const scan_timing *timing, const rigid *pose,
                   twist velocity, const subspace *unmeasured, vec3 pivot);

/* Goes on to a pose that is only predicted. */
void motion_extrapolate(motion_model *model, const scan_timing *timing,
                        const prediction *predicted);

/* Between a twist of the sensor's frame and the same motion in the world's axes, about a pivot. */
vec6 twist_in_world(twist motion, const mat3 *world_from_sensor, vec3 pivot);
twist twist_from_world(const vec6 *motion, const mat3 *world_from_sensor, vec3 pivot);

/* Maps a motion about the pivot to the same one about a point `lever_arm` from there. */
mat6 change_of_pivot(vec3 lever_arm);

/* A covariance or an information that is diagonal in the sensor's axes, in the world's. */
mat6 diagonal_in_world(const vec6 *diagonal, const mat3 *world_from_sensor);

#endif
