/* A strapdown IMU. Its true readings are the derivatives of the drive's pose, by central
 * differences of the fourth order. Its errors are white noise, and biases that follow a random
 * walk. */
#include "base/params.h"
#include "simulate/simulator.h"

#define STANDARD_GRAVITY 9.80665

/* In seconds. A longer step misses the curve of a hard swing, and a shorter one drowns in the
 * rounding of a position that is kilometres from the origin. */
#define DIFFERENCE_STEP 1e-3

/* There are 2^WALK_LEVELS readings. */
enum { WALK_LEVELS = 30 };

lr_status check_imu_params(const lr_simulator_params *params)
{
    TRY(check_real("imu_rate", params->imu_rate, 1, 10000));
    TRY(check_real("imu_x", params->imu_x, -100, 100));
    TRY(check_real("imu_y", params->imu_y, -100, 100));
    TRY(check_real("imu_z", params->imu_z, -100, 100));
    TRY(check_real("imu_roll_deg", params->imu_roll_deg, -360, 360));
    TRY(check_real("imu_pitch_deg", params->imu_pitch_deg, -360, 360));
    TRY(check_real("imu_yaw_deg", params->imu_yaw_deg, -360, 360));
    TRY(check_real("imu_time_offset", params->imu_time_offset, -10, 10));
    TRY(check_real("accelerometer_noise", params->accelerometer_noise, 0, 1));
    TRY(check_real("gyroscope_noise", params->gyroscope_noise, 0, 1));
    TRY(check_real("accelerometer_bias", params->accelerometer_bias, 0, 10));
    TRY(check_real("gyroscope_bias", params->gyroscope_bias, 0, 1));
    TRY(check_real("accelerometer_random_walk", params->accelerometer_random_walk, 0, 1));
    TRY(check_real("gyroscope_random_walk", params->gyroscope_random_walk, 0, 1));
    TRY(check_limit("accelerometer_range", params->accelerometer_range));
    return check_limit("gyroscope_range", params->gyroscope_range);
}

static rigid imu_mount(const lr_simulator_params *params)
{
    return (rigid){
        rotation_from_degrees(params->imu_roll_deg, params->imu_pitch_deg, params->imu_yaw_deg),
        vec3_of(params->imu_x, params->imu_y, params->imu_z)};
}

static lr_status imu_pose(const lr_simulator *simulator, double time, rigid *T_world_imu)
{
    const rigid T_sensor_imu = imu_mount(&simulator->params);
    rigid T_world_sensor;
    TRY(simulator_pose(simulator, "index", time, &T_world_sensor));
    *T_world_imu = rigid_compose(&T_world_sensor, &T_sensor_imu);
    return LR_OK;
}

static lr_status differentiate(const lr_simulator *simulator, double time, vec3 *force, vec3 *rate)
{
    /* The five-point stencils of the first and the second derivative, times 12. */
    static const struct {
        double steps, first, second;
    } STENCIL[] = {{-2, 1, -1}, {-1, -8, 16}, {1, 8, 16}, {2, -1, -1}};
    const double step = (time + DIFFERENCE_STEP) - time; /* which the clock can hold exactly */
    rigid now, near;
    TRY(imu_pose(simulator, time, &now));
    const mat3 R_imu_world = mat3_transpose(&now.rotation);
    vec3 acceleration = vec3_of(0, 0, STANDARD_GRAVITY);
    *rate = vec3_of(0, 0, 0);
    for (size_t i = 0; i < COUNT_OF(STENCIL); i++) {
        TRY(imu_pose(simulator, time + STENCIL[i].steps * step, &near));
        const mat3 turn = mat3_multiply(&R_imu_world, &near.rotation);
        const vec3 way = vec3_sub(near.translation, now.translation);
        *rate = vec3_add(*rate, vec3_scale(so3_log(&turn), STENCIL[i].first / (12 * step)));
        acceleration =
            vec3_add(acceleration, vec3_scale(way, STENCIL[i].second / (12 * step * step)));
    }
    *force = mat3_apply(&R_imu_world, acceleration);
    return LR_OK;
}

static double normal_at(uint64_t seed, int64_t index)
{
    random_stream random = random_start(seed, (uint64_t)index);
    return random_normal(&random);
}

/* The sum of `index` steps of unit variance. Levy's construction, which halves a Brownian bridge
 * again and again, gives any one without the others. */
static double random_walk(uint64_t seed, int64_t index)
{
    int64_t start = 0, length = INT64_C(1) << WALK_LEVELS;
    double at_start = 0, at_end = sqrt((double)length) * normal_at(seed, length);
    while (start != index) {
        const double deviation = sqrt((double)length) / 2;
        length /= 2;
        const double middle = (at_start + at_end) / 2 + deviation * normal_at(seed, start + length);
        if (index < start + length) {
            at_end = middle;
        } else {
            at_start = middle;
            start += length;
        }
    }
    return at_start;
}

typedef struct imu_errors {
    double noise, bias, walk, range;
} imu_errors;

static void add_errors(vec3 truth, imu_errors errors, double rate, int64_t index,
                       random_stream *random, double reading[3])
{
    for (int axis = 0; axis < 3; axis++) {
        double value = truth.at[axis] + errors.bias * random_normal(random);
        value += errors.walk / sqrt(rate) * random_walk(random_bits(random), index);
        value += errors.noise * sqrt(rate) * normal_at(random_bits(random), index);
        reading[axis] = MIN(MAX(value, -errors.range), errors.range);
    }
}

lr_status lr_simulator_get_imu(const lr_simulator *simulator, int64_t index,
                               lr_imu_reading *reading)
{
    REQUIRE(simulator);
    TRY(result_check(reading));
    TRY(check_integer("index", index, 0, (INT64_C(1) << WALK_LEVELS) - 1));
    if (simulator->path.waypoints.count > 1 && simulator->path.speed > 0)
        return FAIL(LR_ERROR_STATE, "an IMU needs the scene's own route: between waypoints the "
                                    "vehicle starts and stops in no time");
    const lr_simulator_params *params = &simulator->params;
    const double time = (double)index / params->imu_rate;
    vec3 force, rate;
    TRY(differentiate(simulator, time, &force, &rate));

    lr_imu_reading ours = {.size = sizeof ours,
                           .time = time + params->imu_time_offset,
                           .R_world_imu = {1, 0, 0, 0, 1, 0, 0, 0, 1}};
    ours.nanoseconds = llround(ours.time * 1e9);
    const imu_errors accelerometer = {params->accelerometer_noise, params->accelerometer_bias,
                                      params->accelerometer_random_walk,
                                      params->accelerometer_range};
    const imu_errors gyroscope = {params->gyroscope_noise, params->gyroscope_bias,
                                  params->gyroscope_random_walk, params->gyroscope_range};
    random_stream random = random_start(params->seed, STREAM_IMU);
    add_errors(force, accelerometer, params->imu_rate, index, &random, ours.acceleration);
    add_errors(rate, gyroscope, params->imu_rate, index, &random, ours.angular_velocity);
    result_export(reading, &ours, sizeof ours);
    return LR_OK;
}

lr_status lr_simulator_get_imu_mount(const lr_simulator *simulator, double T_sensor_imu[16])
{
    REQUIRE(simulator);
    REQUIRE(T_sensor_imu);
    const rigid mount = imu_mount(&simulator->params);
    rigid_export(&mount, T_sensor_imu);
    return LR_OK;
}
