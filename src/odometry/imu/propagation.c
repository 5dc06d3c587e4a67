/* The filter's prediction step: the state by the readings, and its covariance by their noise. */
#include "odometry/imu/error_state.h"

#include "odometry/imu/tuning.h"

static inertial_state advance_with_error(const inertial_state *state, const imu_readings *readings,
                                         const imu_delta *delta, int index, double size)
{
    error_state error = {0};
    error.at[index] = size;
    const inertial_state changed = inertial_state_plus(state, &error);
    return index >= STATE_GYROSCOPE_BIAS && index <= STATE_CLOCK_OFFSET
               ? inertial_state_at(&changed, readings, state->time + delta->seconds)
               : inertial_advance(&changed, delta);
}

/* By finite differences: a wide and central one for the clock, since readings are noisy. */
static void transition_matrix(const inertial_state *state, const imu_readings *readings,
                              const imu_delta *delta, error_state rows[MOTION_SIZE])
{
    const inertial_state unchanged = inertial_advance(state, delta);
    for (int j = 0; j < STATE_MAP_TILT; j++) {
        const bool is_clock = j == STATE_CLOCK_OFFSET;
        const double size = is_clock ? IMU_TUNING.clock_step : 1e-5;
        const inertial_state high = advance_with_error(state, readings, delta, j, size),
                             low = is_clock ? advance_with_error(state, readings, delta, j, -size)
                                            : unchanged;
        const vec6 pose = delta_to(&(delta_frame){.guess = low.pose}, &high.pose);
        const vec3 velocity = vec3_sub(high.velocity, low.velocity);
        for (int i = 0; i < MOTION_SIZE; i++)
            rows[i].at[j] =
                (i < 6 ? pose.at[i] : velocity.at[i - 6]) / (is_clock ? 2 * size : size);
    }
}

/* The derivative by the clock offset is the change of the readings over the step. Where that is
 * mere noise, or the readings are made up, it would pass for knowledge of the offset. */
static void ignore_unseen_changes(error_state rows[MOTION_SIZE], const imu_quality *quality,
                                  double seconds)
{
    for (int first = STATE_ROTATION; first <= STATE_VELOCITY; first += 3) {
        const bool turns = first == STATE_ROTATION;
        const double noise = (turns ? quality->turn_variance : quality->velocity_variance) /
                             (seconds * IMU_TUNING.clock_step);
        double squared = 0;
        for (int i = first; i < first + 3; i++)
            squared += pow(rows[i].at[STATE_CLOCK_OFFSET], 2);
        if (squared > IMU_TUNING.min_clock_signal * noise &&
            quality->gap <= IMU_TUNING.max_unfitted_gap)
            continue;
        for (int i = 0; i < 3; i++) {
            rows[first + i].at[STATE_CLOCK_OFFSET] = 0;
            rows[STATE_POSITION + i].at[STATE_CLOCK_OFFSET] *= turns;
        }
    }
}

static void add_imu_noise(inertial_filter *filter, const imu_quality *quality,
                          const imu_delta *delta, vec3 change_of_velocity)
{
    const double seconds = delta->seconds, scale = IMU_TUNING.scale_error;
    const double turn =
                     quality->turn_variance + pow(scale * vec3_norm(so3_log(&delta->rotation)), 2),
                 speed = quality->velocity_variance + pow(scale * vec3_norm(change_of_velocity), 2);
    for (int axis = 0; axis < 3; axis++) {
        const int p = STATE_POSITION + axis, r = STATE_ROTATION + axis, v = STATE_VELOCITY + axis,
                  g = STATE_GYROSCOPE_BIAS + axis, a = STATE_ACCELEROMETER_BIAS + axis;
        filter->covariance[r][r] += turn;
        filter->covariance[v][v] += speed;
        filter->covariance[p][p] += speed * seconds * seconds / 3;
        filter->covariance[v][p] = filter->covariance[p][v] += speed * seconds / 2;
        filter->covariance[g][g] += pow(IMU_TUNING.gyroscope_walk, 2) * seconds;
        filter->covariance[a][a] += pow(IMU_TUNING.accelerometer_walk, 2) * seconds;
    }
}

/* When the map tilts, all that is held in its axes turns with it. */
void inertial_filter_drift(inertial_filter *filter, double tilt_variance, double shift_variance)
{
    const vec3 down = vec3_unit(filter->state.gravity);
    for (int i = 0; i < 3; i++) {
        const vec3 axis = vec3_cross(down, vec3_of(i == 0, i == 1, i == 2));
        error_state tilt = {0};
        error_state_set(&tilt, STATE_ROTATION, axis);
        error_state_set(&tilt, STATE_VELOCITY, vec3_cross(axis, filter->state.velocity));
        error_state_set(&tilt, STATE_GRAVITY, axis);
        error_state_set(&tilt, STATE_MAP_TILT, axis);
        inertial_filter_add_outer(filter, &tilt, tilt_variance);
        filter->covariance[i][i] += shift_variance;
    }
}

static void propagate_step(inertial_filter *filter, const imu_readings *readings, double time)
{
    const inertial_state before = filter->state;
    const imu_delta delta = inertial_delta_to(&before, readings, time);
    inertial_state at_origin = before; /* where differences lose no digits */
    at_origin.pose.translation = vec3_of(0, 0, 0);
    error_state rows[MOTION_SIZE] = {0};
    transition_matrix(&at_origin, readings, &delta, rows);
    const imu_quality quality = imu_readings_quality(readings, before.time + before.clock_offset,
                                                     time + before.clock_offset);
    ignore_unseen_changes(rows, &quality, delta.seconds);
    inertial_filter_transform(filter, rows, MOTION_SIZE);
    filter->state = inertial_advance(&before, &delta);

    add_imu_noise(filter, &quality, &delta, vec3_sub(filter->state.velocity, before.velocity));
}

void inertial_filter_propagate(inertial_filter *filter, const imu_readings *readings, double time)
{
    const double start = filter->state.time;
    const int steps = (int)ceil((time - start) / IMU_TUNING.max_step);
    for (int step = 1; step <= steps; step++)
        propagate_step(filter, readings, start + (time - start) * step / steps);
    rigid_orthonormalize(&filter->state.pose);
    rigid_orthonormalize(&filter->state.mount);
}
