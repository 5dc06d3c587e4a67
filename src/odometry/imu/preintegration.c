#include "odometry/imu/preintegration.h"

static imu_sample corrected_at(const imu_readings *readings, const imu_biases *biases, double time)
{
    imu_sample sample = imu_readings_at(readings, time);
    sample.acceleration = vec3_sub(sample.acceleration, biases->accelerometer);
    sample.angular_velocity = vec3_sub(sample.angular_velocity, biases->gyroscope);
    return sample;
}

/* The trapezoidal rule, with the coning term of a rate that changes linearly. */
static void integrate_step(imu_delta *delta, const imu_sample *a, const imu_sample *b)
{
    const double seconds = b->time - a->time, squared = seconds * seconds;
    const mat3 turn = so3_exp(
        vec3_add(vec3_scale(vec3_add(a->angular_velocity, b->angular_velocity), seconds / 2),
                 vec3_scale(vec3_cross(a->angular_velocity, b->angular_velocity), squared / 12)));
    const vec3 before = mat3_apply(&delta->rotation, a->acceleration);
    delta->rotation = mat3_multiply(&delta->rotation, &turn);
    const vec3 after = mat3_apply(&delta->rotation, b->acceleration);
    delta->position =
        vec3_add(vec3_add(delta->position, vec3_scale(delta->velocity, seconds)),
                 vec3_add(vec3_scale(before, squared / 3), vec3_scale(after, squared / 6)));
    delta->velocity = vec3_add(delta->velocity, vec3_scale(vec3_add(before, after), seconds / 2));
}

imu_delta imu_preintegrate(const imu_readings *readings, const imu_biases *biases, double from,
                           double to)
{
    imu_delta delta = {.seconds = to - from, .rotation = mat3_identity()};
    const size_t first = imu_readings_after(readings, fmin(from, to)),
                 count = imu_readings_after(readings, fmax(from, to)) - first;
    imu_sample before = corrected_at(readings, biases, from);
    for (size_t i = 0; i <= count; i++) {
        const double time =
            i == count ? to : readings->samples.at[first + (from < to ? i : count - 1 - i)].time;
        const imu_sample next = corrected_at(readings, biases, time);
        integrate_step(&delta, &before, &next);
        before = next;
    }
    return delta;
}

imu_delta inertial_delta_to(const inertial_state *state, const imu_readings *readings, double time)
{
    /* Seconds since 1970 are rounded to 0.2 microseconds. This keeps the span's length exact. */
    const double from = state->time + state->clock_offset;
    return imu_preintegrate(readings, &state->biases, from, from + (time - state->time));
}

inertial_state inertial_advance(const inertial_state *state, const imu_delta *delta)
{
    const double seconds = delta->seconds;
    const rigid imu = rigid_compose(&state->pose, &state->mount),
                unmount = rigid_inverse(&state->mount);
    const vec3 fall = vec3_scale(state->gravity, seconds);
    const vec3 coasted = vec3_scale(vec3_add(state->velocity, vec3_scale(fall, 0.5)), seconds);
    const rigid moved = {mat3_multiply(&imu.rotation, &delta->rotation),
                         vec3_add(rigid_apply(&imu, delta->position), coasted)};
    inertial_state next = *state;
    next.time += seconds;
    next.pose = rigid_compose(&moved, &unmount);
    next.velocity =
        vec3_add(vec3_add(state->velocity, fall), mat3_apply(&imu.rotation, delta->velocity));
    return next;
}

inertial_state inertial_state_at(const inertial_state *state, const imu_readings *readings,
                                 double time)
{
    const imu_delta delta = inertial_delta_to(state, readings, time);
    return inertial_advance(state, &delta);
}

twist inertial_twist(const inertial_state *state, const imu_readings *readings)
{
    const imu_sample sample =
        corrected_at(readings, &state->biases, state->time + state->clock_offset);
    const vec3 angular = mat3_apply(&state->mount.rotation, sample.angular_velocity);
    const mat3 back = mat3_transpose(&state->pose.rotation);
    return (twist){
        vec3_sub(mat3_apply(&back, state->velocity), vec3_cross(angular, state->mount.translation)),
        angular};
}
