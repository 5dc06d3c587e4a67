#include "odometry/imu/filter.h"

#include "odometry/imu/tuning.h"

#include <string.h>

enum { MOTION_SIZE = 9 }; /* position, rotation and velocity: the errors that propagation changes */

typedef struct error_state {
    double at[STATE_SIZE];
} error_state;

static vec3 part_of(const error_state *error, int first)
{
    return vec3_of(error->at[first], error->at[first + 1], error->at[first + 2]);
}

static void set_part(error_state *error, int first, vec3 part)
{
    memcpy(error->at + first, part.at, sizeof part.at);
}

static rigid pose_plus(const rigid *pose, vec3 shift, vec3 turn)
{
    const mat3 rotation = so3_exp(turn);
    return (rigid){mat3_multiply(&rotation, &pose->rotation), vec3_add(pose->translation, shift)};
}

static inertial_state state_plus(const inertial_state *state, const error_state *error)
{
    const mat3 tilt = so3_exp(part_of(error, STATE_GRAVITY));
    return (inertial_state){
        state->time,
        pose_plus(&state->pose, part_of(error, STATE_POSITION), part_of(error, STATE_ROTATION)),
        vec3_add(state->velocity, part_of(error, STATE_VELOCITY)),
        mat3_apply(&tilt, state->gravity),
        {vec3_add(state->biases.gyroscope, part_of(error, STATE_GYROSCOPE_BIAS)),
         vec3_add(state->biases.accelerometer, part_of(error, STATE_ACCELEROMETER_BIAS))},
        pose_plus(&state->mount, part_of(error, STATE_LEVER_ARM),
                  part_of(error, STATE_MOUNT_ROTATION)),
        state->clock_offset + error->at[STATE_CLOCK_OFFSET]};
}

void inertial_filter_reset(inertial_filter *filter, int first, int count, double deviation)
{
    for (int i = first; i < first + count; i++) {
        for (int j = 0; j < STATE_SIZE; j++)
            filter->covariance[i][j] = filter->covariance[j][i] = 0;
        filter->covariance[i][i] = deviation * deviation;
    }
}

static void add_outer(inertial_filter *filter, const error_state *error, double factor)
{
    for (int i = 0; i < STATE_SIZE; i++)
        for (int j = 0; j < STATE_SIZE; j++)
            filter->covariance[i][j] += factor * (error->at[i] * error->at[j]);
}

/* The covariance times `row`. */
static error_state covariance_with(const inertial_filter *filter, const error_state *row)
{
    error_state product = {0};
    for (int i = 0; i < STATE_SIZE; i++)
        for (int j = 0; j < STATE_SIZE; j++)
            product.at[j] += row->at[i] * filter->covariance[i][j];
    return product;
}

static double error_dot(const error_state *a, const error_state *b)
{
    double sum = 0;
    for (int i = 0; i < STATE_SIZE; i++)
        sum += a->at[i] * b->at[i];
    return sum;
}

/* Replaces the first `count` errors with these combinations of all. */
static void transform_errors(inertial_filter *filter, const error_state *rows, int count)
{
    error_state products[MOTION_SIZE];
    for (int i = 0; i < count; i++)
        products[i] = covariance_with(filter, &rows[i]);
    for (int i = 0; i < count; i++)
        for (int j = i; j < STATE_SIZE; j++)
            filter->covariance[i][j] = filter->covariance[j][i] =
                j < count ? error_dot(&products[i], &rows[j]) : products[i].at[j];
}

/* ---- Propagation ---- */

static inertial_state advance_with_error(const inertial_state *state, const imu_readings *readings,
                                         const imu_delta *delta, int index, double size)
{
    error_state error = {0};
    error.at[index] = size;
    const inertial_state changed = state_plus(state, &error);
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
        set_part(&tilt, STATE_ROTATION, axis);
        set_part(&tilt, STATE_VELOCITY, vec3_cross(axis, filter->state.velocity));
        set_part(&tilt, STATE_GRAVITY, axis);
        set_part(&tilt, STATE_MAP_TILT, axis);
        add_outer(filter, &tilt, tilt_variance);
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
    transform_errors(filter, rows, MOTION_SIZE);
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

/* ---- Updates ---- */

/* The combination of errors that is `weights` times the pose's delta about the pivot. */
static error_state row_for(const inertial_filter *filter, const vec6 *weights, vec3 pivot)
{
    const vec3 arm = mat3_apply(&filter->state.pose.rotation, pivot);
    error_state row = {0};
    set_part(&row, STATE_POSITION, delta_translation(weights));
    set_part(&row, STATE_ROTATION,
             vec3_add(delta_rotation(weights), vec3_cross(arm, delta_translation(weights))));
    return row;
}

mat6 inertial_filter_pose_covariance(const inertial_filter *filter, vec3 pivot)
{
    mat6 of_origin, change;
    for (int i = 0; i < 6; i++) {
        vec6 axis = {0};
        axis.at[i] = 1;
        const error_state row = row_for(filter, &axis, pivot);
        memcpy(change.at[i], row.at, sizeof change.at[i]);
        memcpy(of_origin.at[i], filter->covariance[i], sizeof of_origin.at[i]);
    }
    return mat6_congruent(&change, &of_origin);
}

/* Rows of weights that turn the innovation into independent numbers of variance 1. Returns how
 * many there are. */
static int whiten(const inertial_filter *filter, const pose_measurement *measurement, mat6 *weights)
{
    const subspace *measured = &measurement->measured;
    mat6 coordinates = {0};
    for (int i = 0; i < measured->count; i++)
        for (int j = 0; j < 6; j++)
            coordinates.at[i][j] =
                measured->rows.at[i][j] * (j < 3 ? 1 : pow(measured->characteristic_length, 2));
    mat6 spread = inertial_filter_pose_covariance(filter, measurement->pivot);
    mat6_add(&spread, &measurement->covariance, 1);
    spread = mat6_congruent(&coordinates, &spread);
    for (int i = 0; i < measured->count; i++) {
        spread.at[i][i] += measurement->noise * measurement->noise;
        for (int j = i + 1; j < 6; j++)
            spread.at[i][j] = 0;
    }
    if (measured->count == 0 || !inverse_cholesky_factor(measured->count, 6, &spread.at[0][0]))
        return 0;
    *weights = mat6_multiply(&spread, &coordinates);
    return measured->count;
}

static vec6 innovation_of(const inertial_filter *filter, const pose_measurement *measurement)
{
    return delta_to(&(delta_frame){.guess = filter->state.pose, .pivot = measurement->pivot},
                    &measurement->pose);
}

double inertial_filter_surprise(const inertial_filter *filter, const pose_measurement *measurement)
{
    mat6 weights = {0};
    if (whiten(filter, measurement, &weights) < measurement->measured.count)
        return INFINITY;
    const vec6 innovation = innovation_of(filter, measurement),
               white = mat6_apply(&weights, &innovation);
    return vec6_dot(&white, &white);
}

vec3 inertial_filter_update(inertial_filter *filter, const pose_measurement *measurement)
{
    mat6 weights = {0};
    const int count = whiten(filter, measurement, &weights);
    const vec6 innovation = innovation_of(filter, measurement);
    error_state gains[6], correction = {0};
    for (int i = 0; i < count; i++) {
        const vec6 weight = mat6_row(&weights, i);
        const error_state row = row_for(filter, &weight, measurement->pivot);
        gains[i] = covariance_with(filter, &row);
        for (int j = 0; j < STATE_SIZE; j++)
            correction.at[j] += gains[i].at[j] * vec6_dot(&weight, &innovation);
    }
    for (int i = 0; i < count; i++)
        add_outer(filter, &gains[i], -1);
    filter->state = state_plus(&filter->state, &correction);
    return part_of(&correction, STATE_MAP_TILT);
}

void inertial_filter_anchor(inertial_filter *filter, vec3 direction, vec3 position,
                            double deviation)
{
    error_state rows[3] = {0}, along = {0};
    for (int i = 0; i < 3; i++) {
        set_part(&rows[i], STATE_POSITION, vec3_scale(direction, -direction.at[i]));
        rows[i].at[i] += 1;
    }
    transform_errors(filter, rows, 3);
    set_part(&along, STATE_POSITION, direction);
    add_outer(filter, &along, deviation * deviation);
    vec3 *own = &filter->state.pose.translation;
    *own = vec3_add(*own, vec3_scale(direction, vec3_dot(direction, vec3_sub(position, *own))));
}
