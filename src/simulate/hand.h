/* How a sensor moves in the hand: the sway of a walk, and swinging. Both are sums of sines. */
#ifndef SIMULATE_HAND_H
#define SIMULATE_HAND_H

#include "base/random.h"
#include "math/rigid.h"

/* A sine for each axis. */
typedef struct oscillation {
    vec3 amplitude, angular_frequency;
} oscillation;

typedef struct hand_motion {
    vec3 pivot; /* the sensor, on its carrier */
    oscillation bob, wobble, swing;
} hand_motion;

/* `gait` scales the walk's sway. `swing_rate` is the swing's greatest, in radians a second. */
hand_motion hand_plan(vec3 pivot, double gait, double swing_rate, random_stream random);

/* What the hand adds to the carrier's pose, on the right. It is the identity at time 0. */
rigid hand_pose(const hand_motion *hand, double time);

#endif
