/* The motion model: constant velocity, which a jump does not upset and a degenerate direction does
 * not change. Its poses are those in the middle of each sweep. */
#ifndef ODOMETRY_MOTION_MODEL_H
#define ODOMETRY_MOTION_MODEL_H

#include "math/twist.h"
#include "odometry/scan_timing.h"
#include "register/engine.h"

typedef struct motion_model {
    rigid pose;
    twist velocity;
    twist mean_velocity;         /* its mean of late, which has less noise */
    double mean_window;          /* for how long that has been taken, in seconds */
    double seconds_extrapolated; /* for how long the pose has been a mere prediction, in seconds */
    bool knows_velocity;
    bool jumped; /* the latest pose was not taken as motion */
} motion_model;

/* Where the next scan is predicted. */
typedef struct prediction {
    rigid pose;
    twist velocity;
    bool by_prior;
} prediction;

prediction motion_predict(const motion_model *model, const scan_timing *timing);

/* With an outside measure of the `step` between the instants that poses are reported for, which
 * lie `lead` seconds before the middle of the sweeps. */
prediction motion_predict_from_prior(const motion_model *model, const scan_timing *timing,
                                     twist step, double lead);

/* Whether no vehicle could have got to `pose`: scans are missing, or the sensor was carried off. */
bool motion_is_jump(const motion_model *model, const scan_timing *timing,
                    const prediction *predicted, const rigid *pose, double resolution);

/* The mean velocity on the way to `pose`. */
twist motion_velocity_to(const motion_model *model, const scan_timing *timing, const rigid *pose);

/* Along `degenerate`, in the world's axes about `pivot` of the sensor's frame, nothing was
 * measured. */
void motion_update(motion_model *model, const scan_timing *timing, const rigid *pose,
                   twist velocity, const subspace *degenerate, vec3 pivot);

/* Between a twist of the sensor's frame and the same motion in the world's axes, about a pivot. */
vec6 twist_in_world(twist motion, const mat3 *world_from_sensor, vec3 pivot);
twist twist_from_world(const vec6 *motion, const mat3 *world_from_sensor, vec3 pivot);

#endif
