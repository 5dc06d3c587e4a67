#include "odometry/imu/error_state.h"

static vec3 part_of(const error_state *error, int first)
{
    return vec3_of(error->at[first], error->at[first + 1], error->at[first + 2]);
}

static rigid pose_plus(const rigid *pose, vec3 shift, vec3 turn)
{
    const mat3 rotation = so3_exp(turn);
    return (rigid){mat3_multiply(&rotation, &pose->rotation), vec3_add(pose->translation, shift)};
}

inertial_state inertial_state_plus(const inertial_state *state, const error_state *error)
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

void inertial_filter_add_outer(inertial_filter *filter, const error_state *error, double factor)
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

void inertial_filter_transform(inertial_filter *filter, const error_state *rows, int count)
{
    error_state products[MOTION_SIZE];
    for (int i = 0; i < count; i++)
        products[i] = covariance_with(filter, &rows[i]);
    for (int i = 0; i < count; i++)
        for (int j = i; j < STATE_SIZE; j++)
            filter->covariance[i][j] = filter->covariance[j][i] =
                j < count ? error_dot(&products[i], &rows[j]) : products[i].at[j];
}

/* The combination of errors that is `weights` times the pose's delta about the pivot. */
static error_state row_for(const inertial_filter *filter, const vec6 *weights, vec3 pivot)
{
    const vec3 arm = mat3_apply(&filter->state.pose.rotation, pivot);
    error_state row = {0};
    error_state_set(&row, STATE_POSITION, delta_translation(weights));
    error_state_set(&row, STATE_ROTATION,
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

double inertial_filter_gravity_deviation(const inertial_filter *filter)
{
    const vec3 down = vec3_unit(filter->state.gravity);
    double variance = 0; /* a turn about gravity itself changes nothing */
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            variance += ((i == j) - down.at[i] * down.at[j]) *
                        filter->covariance[STATE_GRAVITY + i][STATE_GRAVITY + j];
    return sqrt(variance);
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
        inertial_filter_add_outer(filter, &gains[i], -1);
    filter->state = inertial_state_plus(&filter->state, &correction);
    return part_of(&correction, STATE_MAP_TILT);
}

void inertial_filter_anchor(inertial_filter *filter, vec3 direction, vec3 position,
                            double deviation)
{
    error_state rows[3] = {0}, along = {0};
    for (int i = 0; i < 3; i++) {
        error_state_set(&rows[i], STATE_POSITION, vec3_scale(direction, -direction.at[i]));
        rows[i].at[i] += 1;
    }
    inertial_filter_transform(filter, rows, 3);
    error_state_set(&along, STATE_POSITION, direction);
    inertial_filter_add_outer(filter, &along, deviation * deviation);
    vec3 *own = &filter->state.pose.translation;
    *own = vec3_add(*own, vec3_scale(direction, vec3_dot(direction, vec3_sub(position, *own))));
}
