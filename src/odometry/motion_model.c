#include "odometry/motion_model.h"

#include "odometry/tuning.h"

vec6 twist_in_world(twist motion, const mat3 *world_from_sensor, vec3 pivot)
{
    const vec3 shift = vec3_add(motion.linear, vec3_cross(motion.angular, pivot));
    return delta_of(mat3_apply(world_from_sensor, shift),
                    mat3_apply(world_from_sensor, motion.angular));
}

twist twist_from_world(const vec6 *motion, const mat3 *world_from_sensor, vec3 pivot)
{
    const mat3 back = mat3_transpose(world_from_sensor);
    const vec3 angular = mat3_apply(&back, delta_rotation(motion));
    return (twist){
        vec3_sub(mat3_apply(&back, delta_translation(motion)), vec3_cross(angular, pivot)),
        angular};
}

motion_model motion_start(const rigid *pose, twist velocity)
{
    return (motion_model){.pose = *pose,
                          .measured = *pose,
                          .velocity = velocity,
                          .mean_velocity = velocity,
                          .seconds_unmeasured = ODOMETRY_TUNING.max_gap};
}

/* What is left of a velocity after so many seconds: all within the horizon, then less and less. */
static double share_left(double seconds, double horizon)
{
    return seconds < horizon ? 1 : exp(1 - seconds / horizon);
}

/* The integral of that. */
static double seconds_moved(double seconds, double horizon)
{
    return fmin(seconds, horizon) + horizon * (1 - share_left(seconds, horizon));
}

/* A first-order autoregression for each axis: a car's turn goes on, but a walker's sway does not.
 */
static vec3 persistent_turn(const motion_model *model)
{
    vec3 turn = model->velocity.angular;
    for (int axis = 0; axis < 3; axis++)
        if (model->turn_squares.at[axis] > 0)
            turn.at[axis] *=
                fmin(fmax(model->turn_products.at[axis] / model->turn_squares.at[axis], 0), 1);
    return turn;
}

prediction motion_predict(const motion_model *model, const scan_timing *timing)
{
    const double from = model->seconds_extrapolated, to = from + timing->interval;
    const double drive = fmax(ODOMETRY_TUNING.speed_horizon, timing->period),
                 turn = fmax(ODOMETRY_TUNING.turn_horizon, timing->period);
    const vec3 linear = model->velocity.linear, angular = persistent_turn(model);
    const twist step = {vec3_scale(linear, seconds_moved(to, drive) - seconds_moved(from, drive)),
                        vec3_scale(angular, seconds_moved(to, turn) - seconds_moved(from, turn))};
    return (prediction){.pose = se3_plus(&model->pose, step),
                        .velocity = {vec3_scale(linear, share_left(to, drive)),
                                     vec3_scale(angular, share_left(to, turn))}};
}

bool motion_is_possible(const motion_model *model, double interval, const prediction *predicted,
                        const rigid *pose, double slack)
{
    const twist error = se3_minus(&predicted->pose, pose);
    const double seconds = model->seconds_extrapolated + interval;
    const double squared =
        seconds * (seconds + fmin(model->seconds_unmeasured, ODOMETRY_TUNING.max_gap));
    return vec3_norm(error.linear) <= ODOMETRY_TUNING.max_acceleration * squared + slack &&
           vec3_norm(error.angular) <= fmin(ODOMETRY_TUNING.max_angular_acceleration * squared,
                                            ODOMETRY_TUNING.max_turn_rate * seconds) +
                                           ODOMETRY_TUNING.turn_slack;
}

double motion_longest_interval(const scan_timing *timing)
{
    return timing->interval + (timing->interval_known ? 0 : ODOMETRY_TUNING.max_gap);
}

twist motion_velocity_to(const motion_model *model, const scan_timing *timing, const rigid *pose)
{
    const double seconds = model->seconds_extrapolated + timing->interval;
    const twist mean = twist_scale(se3_minus(&model->measured, pose), 1 / seconds);
    /* As a Kalman gain would: poses that are milliseconds apart differ mostly by their noise. */
    const double gain = fmin(pow(seconds / ODOMETRY_TUNING.velocity_baseline, 2), 1);
    return twist_add(model->velocity, twist_add(mean, model->velocity, -1), gain);
}

static void learn_changes(motion_model *model, twist velocity)
{
    const double rate = ODOMETRY_TUNING.motion_rate;
    for (int axis = 0; axis < 3; axis++) {
        const double before = model->velocity.angular.at[axis];
        model->turn_products.at[axis] +=
            rate * (before * velocity.angular.at[axis] - model->turn_products.at[axis]);
        model->turn_squares.at[axis] += rate * (before * before - model->turn_squares.at[axis]);
    }
    const twist change = twist_add(velocity, model->velocity, -1);
    const vec6 parts = delta_of(change.linear, change.angular);
    for (int i = 0; i < 6; i++)
        model->squared_changes.at[i] += ODOMETRY_TUNING.velocity_change_rate *
                                        (pow(parts.at[i], 2) - model->squared_changes.at[i]);
}

/* The longer a speed has been steady, the longer the window of its mean. A cumulative sum (Page
 * 1954) tells a change from noise and sway, which cancel in it. */
static void update_mean_velocity(motion_model *model, twist velocity, double interval)
{
    const twist surplus = twist_add(velocity, model->mean_velocity, -1);
    const double shortest = fmin(model->mean_window, ODOMETRY_TUNING.min_mean_window) + interval;
    model->mean_window = fmin(model->mean_window, ODOMETRY_TUNING.max_mean_window) + interval;
    model->surplus_way = vec3_add(model->surplus_way, vec3_scale(surplus.linear, interval));
    const double way = vec3_norm(model->surplus_way);
    if (way > ODOMETRY_TUNING.max_surplus_way) {
        model->mean_window = shortest;
        model->surplus_way = (vec3){0};
    }
    /* On the way into a tunnel the fits lag a little, which must not spoil a settled mean. */
    const bool kept =
        model->near_degenerate && model->mean_window > ODOMETRY_TUNING.max_mean_window;
    const twist change = {vec3_scale(surplus.linear, kept ? 0 : 1 / model->mean_window),
                          vec3_scale(surplus.angular, 1 / shortest)};
    model->mean_velocity = twist_add(model->mean_velocity, change, interval);
}

void motion_update(motion_model *model, const scan_timing *timing, const rigid *pose,
                   twist velocity, const subspace *unmeasured, vec3 pivot)
{
    if (unmeasured->count > 0) {
        /* A vehicle keeps its speed, but hardly a turn. */
        twist kept = model->mean_velocity;
        kept.angular =
            vec3_scale(kept.angular, exp(-timing->interval / ODOMETRY_TUNING.turn_horizon));
        vec6 change = twist_in_world(twist_add(kept, velocity, -1), &pose->rotation, pivot);
        change = subspace_project(unmeasured, &change);
        velocity = twist_add(velocity, twist_from_world(&change, &pose->rotation, pivot), 1);
    }
    /* The errors of steps cancel in their sum, unlike those of sweep twists. A leap is no step. */
    twist stepped = motion_velocity_to(model, timing, pose);
    if (vec3_norm(vec3_sub(stepped.linear, velocity.linear)) * timing->interval >
        ODOMETRY_TUNING.max_surplus_way)
        stepped = velocity;
    update_mean_velocity(model, stepped, timing->interval);
    learn_changes(model, velocity);
    model->pose = model->measured = *pose;
    model->velocity = velocity;
    model->seconds_extrapolated = 0;
    model->seconds_unmeasured =
        unmeasured->count > 0 ? model->seconds_unmeasured + timing->interval : 0;
}

void motion_extrapolate(motion_model *model, const scan_timing *timing, const prediction *predicted)
{
    model->pose = predicted->pose;
    model->seconds_extrapolated += timing->interval;
    if (predicted->is_measured)
        model->velocity = predicted->velocity;
}

mat6 change_of_pivot(vec3 lever_arm)
{
    mat6 change = {{{1, 0, 0, 0, lever_arm.z, -lever_arm.y},
                    {0, 1, 0, -lever_arm.z, 0, lever_arm.x},
                    {0, 0, 1, lever_arm.y, -lever_arm.x, 0}}};
    for (int i = 3; i < 6; i++)
        change.at[i][i] = 1;
    return change;
}

mat6 diagonal_in_world(const vec6 *diagonal, const mat3 *world_from_sensor)
{
    mat6 matrix = {0};
    for (int i = 0; i < 6; i++) {
        vec6 axis = {0};
        for (int j = 0; j < 3; j++)
            axis.at[i - i % 3 + j] = world_from_sensor->at[j][i % 3];
        mat6_add_outer(&matrix, &axis, diagonal->at[i]);
    }
    return matrix;
}
