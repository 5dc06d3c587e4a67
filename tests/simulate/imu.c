#include "simulate/fixture.h"

#define GRAVITY 9.80665

static lr_simulator_params exact_imu(lr_scene which, uint64_t seed)
{
    lr_simulator_params params = exact_params(which, LR_SENSOR_LMS511, seed);
    params.accelerometer_noise = params.accelerometer_bias = params.accelerometer_random_walk = 0;
    params.gyroscope_noise = params.gyroscope_bias = params.gyroscope_random_walk = 0;
    return params;
}

static lr_imu_reading reading_of(const rig *bench, int64_t index)
{
    lr_imu_reading reading = {.size = sizeof reading};
    OK(lr_simulator_get_imu(bench->simulator, index, &reading));
    return reading;
}

static vec3 vector_of(const double values[3])
{
    return vec3_of(values[0], values[1], values[2]);
}

static void expect_vector(const double values[3], vec3 wanted, double tolerance)
{
    for (int axis = 0; axis < 3; axis++)
        ck_assert_double_eq_tol(values[axis], wanted.at[axis], tolerance);
}

TEST(on_a_circle_the_imu_reads_gravity_and_the_centripetal_force_in_its_own_axes)
{
    lr_simulator_params params = exact_imu(LR_SCENE_EMPTY, 1);
    params.sway = 0;
    params.speed = 10;
    params.turn_radius = 20;
    params.imu_y = -2;
    params.imu_roll_deg = 90;
    params.imu_time_offset = 0.02;
    rig bench = rig_create(params);
    const lr_imu_reading reading = reading_of(&bench, 700);
    expect_vector(reading.acceleration, vec3_of(0, GRAVITY, -0.5 * 0.5 * 22), 1e-6);
    expect_vector(reading.angular_velocity, vec3_of(0, 0.5, 0), 1e-9);
    ck_assert_double_eq_tol(reading.time, 3.52, 1e-12);
    ck_assert_int_eq(reading.nanoseconds, 3520000000);
    rig_destroy(&bench);
}

typedef struct strapdown {
    mat3 rotation;
    vec3 position, velocity;
} strapdown;

static vec3 world_acceleration(const mat3 *rotation, const lr_imu_reading *reading)
{
    return vec3_sub(mat3_apply(rotation, vector_of(reading->acceleration)), vec3_of(0, 0, GRAVITY));
}

/* The trapezoidal rule. */
static void integrate(strapdown *state, const lr_imu_reading *from, const lr_imu_reading *to)
{
    const double step = to->time - from->time;
    const vec3 rates = vec3_add(vector_of(from->angular_velocity), vector_of(to->angular_velocity));
    const mat3 turn = so3_exp(vec3_scale(rates, step / 2));
    const vec3 before = world_acceleration(&state->rotation, from), velocity = state->velocity;
    state->rotation = mat3_multiply(&state->rotation, &turn);
    const vec3 both = vec3_add(before, world_acceleration(&state->rotation, to));
    state->velocity = vec3_add(velocity, vec3_scale(both, step / 2));
    state->position =
        vec3_add(state->position, vec3_scale(vec3_add(velocity, state->velocity), step / 2));
}

REPEATED_TEST(integrating_the_readings_from_rest_gives_the_true_pose, 4)
{
    enum { RATE = 2000, SECONDS = 12 };
    const lr_scene scenes[] = {LR_SCENE_ROOM, LR_SCENE_STAIRWELL, LR_SCENE_TOWN, LR_SCENE_OFFICES};
    lr_simulator_params params = exact_imu(scenes[run], 2 + run);
    params.imu_rate = RATE;
    params.hand_held = run < 2;
    params.swing_rate_deg = run == 0 ? 550 : 0;
    params.town_blocks = 1;
    params.sensor_x = params.imu_z = 0.2;
    params.sensor_pitch_deg = params.imu_yaw_deg = 25;
    rig bench = rig_create(params);
    const double speed = bench.simulator->params.speed;
    OK(lr_simulator_set_speeds(bench.simulator, (double[]){0, 0, 2, speed, 8, speed, 11, speed / 2},
                               4));
    double matrix[16];
    rigid mount;
    OK(lr_simulator_get_imu_mount(bench.simulator, matrix));
    OK(rigid_import("the mount", matrix, &mount));
    const rigid first = rig_pose_at(&bench, 0), last = rig_pose_at(&bench, SECONDS);
    const rigid start = rigid_compose(&first, &mount), end = rigid_compose(&last, &mount);

    strapdown state = {.rotation = start.rotation, .position = start.translation};
    lr_imu_reading from = reading_of(&bench, 0);
    for (int index = 1; index <= RATE * SECONDS; index++) {
        const lr_imu_reading to = reading_of(&bench, index);
        integrate(&state, &from, &to);
        from = to;
    }
    const mat3 back = mat3_transpose(&end.rotation), error = mat3_multiply(&back, &state.rotation);
    ck_assert_double_lt(vec3_norm(so3_log(&error)), 5e-5);
    ck_assert_double_lt(vec3_norm(vec3_sub(state.position, end.translation)), 1e-3);
    rig_destroy(&bench);
}

REPEATED_TEST(a_swing_comes_near_its_rate_and_saturates_a_small_gyroscope, 4)
{
    lr_simulator_params params = exact_imu(LR_SCENE_ROOM, run);
    params.standing = 1;
    params.swing_rate_deg = 550;
    rig wide = rig_create(params);
    params.gyroscope_range = 250 * DEGREE;
    rig small = rig_create(params);
    double fastest = 0;
    for (int index = 0; index < 2000; index++) {
        const vec3 rate = vector_of(reading_of(&wide, index).angular_velocity);
        fastest = fmax(fastest, vec3_norm(rate) / DEGREE);
        ck_assert_double_eq(reading_of(&small, index).angular_velocity[2],
                            fmax(fmin(rate.z, 250 * DEGREE), -250 * DEGREE));
    }
    EXPECT(fastest > 520 && fastest <= 550, "it swings at up to %g degrees a second", fastest);
    ck_assert_double_lt(vec3_norm(vec3_sub(rig_pose(&wide, 33).translation, vec3_of(0, 0, 1.73))),
                        1e-12);
    rig_destroy(&wide);
    rig_destroy(&small);
}

/* Over many seeds, the root mean square of an error at 3 s, or of its change from there to 7 s. */
static void expect_deviations(lr_simulator_params params, bool of_change, double force, double rate)
{
    enum { SEEDS = 500 };
    double squares[2] = {0};
    params.standing = 1;
    rig bench = rig_create(params);
    for (int seed = 0; seed < SEEDS; seed++) {
        bench.simulator->params.seed = seed;
        const lr_imu_reading at = reading_of(&bench, 600);
        const lr_imu_reading other = of_change ? reading_of(&bench, 1400)
                                               : (lr_imu_reading){.acceleration = {0, 0, GRAVITY}};
        for (int axis = 0; axis < 3; axis++) {
            squares[0] += pow(at.acceleration[axis] - other.acceleration[axis], 2);
            squares[1] += pow(at.angular_velocity[axis] - other.angular_velocity[axis], 2);
        }
    }
    ck_assert_double_eq_tol(sqrt(squares[0] / (3 * SEEDS)), force, 0.06 * force + 1e-12);
    ck_assert_double_eq_tol(sqrt(squares[1] / (3 * SEEDS)), rate, 0.06 * rate + 1e-12);
    rig_destroy(&bench);
}

TEST(noise_bias_and_random_walk_have_their_stated_deviations)
{
    lr_simulator_params noisy = exact_imu(LR_SCENE_EMPTY, 1), biased = noisy, wandering = noisy;
    noisy.accelerometer_noise = biased.accelerometer_bias = wandering.accelerometer_random_walk =
        0.1;
    noisy.gyroscope_noise = biased.gyroscope_bias = wandering.gyroscope_random_walk = 0.01;
    expect_deviations(noisy, false, 0.1 * sqrt(200), 0.01 * sqrt(200));
    expect_deviations(noisy, true, 0.1 * sqrt(400), 0.01 * sqrt(400));
    expect_deviations(biased, false, 0.1, 0.01);
    expect_deviations(biased, true, 0, 0);
    expect_deviations(wandering, false, 0.1 * sqrt(3), 0.01 * sqrt(3));
    expect_deviations(wandering, true, 0.1 * sqrt(4), 0.01 * sqrt(4));
}

TEST(a_car_brakes_and_speeds_up_as_its_speeds_say)
{
    lr_simulator_params params = exact_imu(LR_SCENE_TUNNEL, 1);
    params.sway = 0;
    rig bench = rig_create(params);
    OK(lr_simulator_set_speeds(bench.simulator, (double[]){22, 10, 26, 4, 30, 10}, 3));
    FAILS(lr_simulator_set_speeds(bench.simulator, (double[]){2, 1, 2, 3}, 2), LR_ERROR_ARGUMENT,
          "speed 1: the times must rise");
    ck_assert_double_eq_tol(rig_pose_at(&bench, 22).translation.x, 220, 1e-9);
    ck_assert_double_eq_tol(rig_pose_at(&bench, 26).translation.x, 248, 1e-9);
    ck_assert_double_eq_tol(rig_pose_at(&bench, 31).translation.x, 286, 1e-9);
    /* The smoothstep's steepest slope is 15/8 of its mean. */
    expect_vector(reading_of(&bench, 4800).acceleration, vec3_of(-1.5 * 15 / 8, 0, GRAVITY), 1e-6);

    OK(lr_simulator_set_path(bench.simulator, (double[]){0, 0, NAN, 248, 0, NAN}, 2));
    ck_assert_double_eq_tol(lr_simulator_duration(bench.simulator), 26, 1e-9);
    lr_imu_reading reading = {.size = sizeof reading};
    FAILS(lr_simulator_get_imu(bench.simulator, 0, &reading), LR_ERROR_STATE, "waypoints");
    OK(lr_simulator_set_speeds(bench.simulator, NULL, 0));
    ck_assert_double_eq_tol(lr_simulator_duration(bench.simulator), 24.8, 1e-9);
    rig_destroy(&bench);
}
