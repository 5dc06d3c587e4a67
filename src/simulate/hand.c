#include "simulate/hand.h"

#include "simulate/speed_profile.h"

/* All by judgement. Vectors are along or about x, y and z. */
static const struct {
    double step_rate;     /* steps a second */
    vec3 bob, wobble;     /* metres; radians */
    vec3 bob_cycles;      /* a step: the body rises with each, and leans aside with every other */
    vec3 wobble_cycles;   /* a step */
    vec3 swing_shares;    /* of the rate of turn */
    vec3 swing_frequency; /* hertz */
    double swing_onset;   /* seconds until the swing is full */
} HAND_TUNING = {
    .step_rate = 1.8,
    .bob = {{0.01, 0.025, 0.025}},
    .wobble = {{2 * DEGREE, 2.5 * DEGREE, 3 * DEGREE}},
    .bob_cycles = {{1, 0.5, 1}},
    .wobble_cycles = {{0.5, 0.7, 0.3}},
    .swing_shares = {{0.25, 0.25, 1}},
    .swing_frequency = {{1.1, 0.85, 1.4}},
    .swing_onset = 2,
};

hand_motion hand_plan(vec3 pivot, double gait, double swing_rate, random_stream random)
{
    hand_motion hand = {.pivot = pivot};
    const double step = 2 * M_PI * HAND_TUNING.step_rate * random_uniform(&random, 0.9, 1.1);
    const vec3 rates = vec3_scale(vec3_unit(HAND_TUNING.swing_shares), swing_rate);
    hand.bob.angular_frequency = vec3_scale(HAND_TUNING.bob_cycles, step);
    for (int axis = 0; axis < 3; axis++) {
        hand.bob.amplitude.at[axis] =
            gait * HAND_TUNING.bob.at[axis] * random_uniform(&random, 0.6, 1);
        hand.wobble.amplitude.at[axis] =
            gait * HAND_TUNING.wobble.at[axis] * random_uniform(&random, 0.6, 1);
        hand.wobble.angular_frequency.at[axis] =
            step * HAND_TUNING.wobble_cycles.at[axis] * random_uniform(&random, 0.9, 1.1);
        const double frequency =
            2 * M_PI * HAND_TUNING.swing_frequency.at[axis] * random_uniform(&random, 0.9, 1.1);
        hand.swing.angular_frequency.at[axis] = frequency;
        hand.swing.amplitude.at[axis] = rates.at[axis] / frequency;
    }
    return hand;
}

static vec3 oscillation_at(const oscillation *waves, double time)
{
    vec3 value;
    for (int axis = 0; axis < 3; axis++)
        value.at[axis] = waves->amplitude.at[axis] * sin(waves->angular_frequency.at[axis] * time);
    return value;
}

rigid hand_pose(const hand_motion *hand, double time)
{
    const vec3 swing =
        vec3_scale(oscillation_at(&hand->swing, time), smoothstep(time / HAND_TUNING.swing_onset));
    const mat3 turn = so3_exp(vec3_add(oscillation_at(&hand->wobble, time), swing));
    const vec3 held = vec3_add(hand->pivot, oscillation_at(&hand->bob, time));
    return (rigid){turn, vec3_sub(held, mat3_apply(&turn, hand->pivot))};
}
