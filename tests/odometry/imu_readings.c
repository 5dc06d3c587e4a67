#include "odometry/imu/preintegration.h"
#include "support/clouds.h"

static void add(imu_readings *readings, double time, vec3 force, vec3 rate)
{
    OK(imu_readings_add(readings, (imu_sample){time, force, rate, 0}));
}

static double turn_between(const mat3 *a, const mat3 *b)
{
    return vec3_norm(se3_minus(&(rigid){.rotation = *a}, &(rigid){.rotation = *b}).angular);
}

/* A steady turn about z with a steady force along x, whose integrals are sines and cosines. */
TEST(preintegration_matches_the_closed_form_of_a_steady_turn)
{
    const double rate = 2, force = 9;
    const imu_biases biases = {{{0.01, -0.02, 0.03}}, {{0.1, 0.2, -0.3}}};
    imu_readings readings = {0};
    for (int i = -1000; i <= 1000; i++)
        add(&readings, 0.001 * i, vec3_add(vec3_of(force, 0, 0), biases.accelerometer),
            vec3_add(vec3_of(0, 0, rate), biases.gyroscope));
    for (int way = -1; way <= 1; way += 2) {
        const double seconds = way * 0.9137, angle = rate * seconds;
        const imu_delta delta = imu_preintegrate(&readings, &biases, 0.0004, 0.0004 + seconds);
        const mat3 turn = so3_exp(vec3_of(0, 0, angle));
        const vec3 velocity = vec3_scale(vec3_of(sin(angle), 1 - cos(angle), 0), force / rate),
                   position = vec3_scale(vec3_of(1 - cos(angle), angle - sin(angle), 0),
                                         force / (rate * rate));
        ck_assert_double_lt(turn_between(&delta.rotation, &turn), 1e-11);
        ck_assert_double_lt(vec3_norm(vec3_sub(delta.velocity, velocity)), 1e-5);
        ck_assert_double_lt(vec3_norm(vec3_sub(delta.position, position)), 1e-5);
    }
    RELEASE(readings.samples);
}

/* Coning: Exp(a t) Exp(b t) turns at Exp(-b t) a + b in its own axes. */
TEST(preintegration_matches_the_closed_form_of_coning)
{
    const vec3 a = {{0, 0, 5}}, b = {{4, 0, -3}};
    imu_readings readings = {0};
    for (int i = 0; i <= 1000; i++) {
        const mat3 back = so3_exp(vec3_scale(b, -0.001 * i));
        add(&readings, 0.001 * i, vec3_of(0, 0, ONE_G), vec3_add(mat3_apply(&back, a), b));
    }
    const mat3 first = so3_exp(a), second = so3_exp(b), turn = mat3_multiply(&first, &second);
    const imu_delta delta = imu_preintegrate(&readings, &(imu_biases){0}, 0, 1);
    ck_assert_double_lt(turn_between(&delta.rotation, &turn), 1e-5);
    RELEASE(readings.samples);
}

static lr_imu_doubt_flags doubts_of_times(const double *times, size_t count, double *latest)
{
    imu_readings readings = {0};
    for (size_t i = 0; i < count; i++)
        add(&readings, times[i], vec3_of(0, 0, ONE_G), vec3_of(0, 0, 0));
    for (size_t i = 1; i < readings.count; i++)
        ck_assert_double_gt(readings.samples.at[i].time, readings.samples.at[i - 1].time);
    *latest = readings.samples.at[readings.count - 1].time;
    const lr_imu_doubt_flags doubts = imu_readings_quality(&readings, 1, 1.04).doubts;
    RELEASE(readings.samples);
    return doubts;
}

TEST(a_stray_time_costs_only_its_own_reading)
{
    const double strays[] = {0, 1e9, 1.005, NAN};
    for (size_t i = 0; i < COUNT_OF(strays); i++) {
        double latest;
        const double times[] = {1, 1.01, strays[i], 1.02, 1.03, 1.04};
        ck_assert_uint_eq(doubts_of_times(times, COUNT_OF(times), &latest),
                          isnan(strays[i]) ? LR_IMU_DOUBT_INVALID : LR_IMU_DOUBT_OUT_OF_ORDER);
        ck_assert_double_eq(latest, 1.04);
    }
}

TEST(only_an_axis_that_sticks_at_its_peak_saturates)
{
    for (int clipped = 0; clipped <= 1; clipped++) {
        imu_readings readings = {0};
        for (int i = 0; i < 600; i++) { /* the driver gives each reading thrice */
            const double time = 0.002 * (i - i % 3), rate = 6 * sin(3 * time);
            add(&readings, 0.002 * i, vec3_of(time, 0, ONE_G),
                vec3_of(0, clipped ? fmin(rate, 4.36) : rate, 0));
        }
        ck_assert_uint_eq(imu_readings_quality(&readings, 0, 0.2).doubts, 0);
        ck_assert_uint_eq(imu_readings_quality(&readings, 0.5, 0.6).doubts,
                          clipped ? LR_IMU_DOUBT_SATURATED : 0);
        ck_assert_uint_eq(imu_readings_quality(&readings, 0.9, 1).doubts, 0);
        RELEASE(readings.samples);
    }
}

static const char *const REAL_BAG = "formats/bag/imu_odometry.bag";

static void add_reading(imu_readings *readings, const lr_imu_reading *reading)
{
    const double *force = reading->acceleration, *rate = reading->angular_velocity;
    add(readings, reading->time, vec3_of(force[0], force[1], force[2]),
        vec3_of(rate[0], rate[1], rate[2]));
}

/* Its wheels report about four times the turns that it makes, so they vouch only for their sense.
 * The IMU's own filter gives the orientation. */
DATA_TEST(a_real_imu_shows_gravity_and_turns_with_the_wheels)
{
    enum { COUNT = 3061, SPAN = 100 }; /* 2 s */
    static mat3 orientations[COUNT];
    lr_reader *reader;
    OK(lr_reader_create(data_path(REAL_BAG), NULL, &reader));
    imu_readings readings = {0};
    lr_bool found;
    lr_imu_reading reading = {.size = sizeof reading};
    for (size_t i = 0; i < COUNT; i++) {
        OK(lr_reader_next_imu(reader, NULL, INFINITY, &reading, &found));
        add_reading(&readings, &reading);
        memcpy(&orientations[i], reading.R_world_imu, sizeof(mat3));
    }
    ck_assert(readings.count == COUNT && !imu_readings_are_in_g(&readings));
    double ours = 0, theirs = 0, both = 0;
    for (size_t i = SPAN; i + SPAN < COUNT; i += SPAN) {
        const double from = readings.samples.at[i].time, to = readings.samples.at[i + SPAN].time;
        ck_assert_uint_eq(imu_readings_quality(&readings, from, to).doubts, 0);
        const imu_delta delta = imu_preintegrate(&readings, &(imu_biases){0}, from, to);
        const mat3 end = mat3_multiply(&orientations[i], &delta.rotation);
        ck_assert_double_lt(turn_between(&end, &orientations[i + SPAN]), 3 * DEGREE);
        ck_assert_double_eq_tol(delta.velocity.z / delta.seconds, ONE_G, 0.25);

        lr_pose_reading wheels = {.size = sizeof wheels};
        double turn = 0;
        while (lr_reader_next_pose(reader, "/jackal_velocity_controller/odom", to, &wheels,
                                   &found) == LR_OK &&
               found)
            turn += wheels.time > from ? wheels.velocity[5] * delta.seconds / SPAN : 0;
        ours += pow(so3_log(&delta.rotation).z, 2);
        theirs += turn * turn;
        both += turn * so3_log(&delta.rotation).z;
    }
    ck_assert_double_gt(both / sqrt(ours * theirs), 0.7);
    RELEASE(readings.samples);
    lr_reader_destroy(reader);
}
