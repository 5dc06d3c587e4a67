/* The motion model: constant velocity, which a jump does not upset and a weak direction does not
 * change. Its poses are those in the middle of each sweep. */
#ifndef ODOMETRY_COURSE_H
#define ODOMETRY_COURSE_H

#include "math/twist.h"
#include "odometry/cadence.h"
#include "register/motion.h"

typedef struct course {
    rigid pose;
    twist velocity;
    twist cruise;   /* its mean of late, which has less noise */
    double cruised; /* for how long that has been taken, in seconds */
    double coasted; /* for how long the pose has been a mere forecast, in seconds */
    bool knows_velocity;
    bool jumped; /* the latest pose was not taken as motion */
} course;

/* Where the next scan is expected. */
typedef struct forecast {
    rigid pose;
    twist velocity;
    bool by_prior;
} forecast;

forecast course_forecast(const course *past, const cadence *beat);

/* With an outside measure of the `step` between the instants that poses are reported for, which
 * lie `lead` seconds before the middle of the sweeps. */
forecast course_follow_prior(const course *past, const cadence *beat, twist step, double lead);

/* Whether no vehicle could have got to `pose`: scans are missing, or the sensor was carried off. */
bool course_is_jump(const course *past, const cadence *beat, const forecast *expected,
                    const rigid *pose, double resolution);

/* The mean velocity on the way to `pose`. */
twist course_velocity_to(const course *past, const cadence *beat, const rigid *pose);

/* Along `weak`, in the world's axes about `pivot` of the sensor's frame, nothing was measured. */
void course_advance(course *past, const cadence *beat, const rigid *pose, twist velocity,
                    const subspace *weak, vec3 pivot);

/* Between a twist of the sensor's frame and the same motion in the world's axes, about a pivot. */
vec6 twist_in_world(twist motion, const mat3 *world_from_sensor, vec3 pivot);
twist twist_from_world(const vec6 *motion, const mat3 *world_from_sensor, vec3 pivot);

#endif
