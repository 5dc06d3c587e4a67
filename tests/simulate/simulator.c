#include "simulate/fixture.h"

static double nominal_elevation_deg(lr_sensor model, int ring)
{
    if (model == LR_SENSOR_VLP16)
        return 2 * ring - 15;
    if (model == LR_SENSOR_HDL32)
        return 10.67 - (31 - ring) * 1.3333;
    return ring < 32 ? -8.83 - (31 - ring) / 2.0 : 2 - (63 - ring) / 3.0;
}

REPEATED_TEST(points_come_in_firing_order_at_the_nominal_angles, SENSORS)
{
    const size_t rings = (const size_t[]){64, 32, 16}[run];
    const size_t columns = (const size_t[]){2083, 2170, 1808}[run];
    rig bench = rig_create(exact_params(LR_SCENE_ROOM, run, 1));
    rig_scan(&bench, 3, NULL);
    ck_assert_uint_eq(bench.cloud->count, rings * columns);
    const uint16_t *ring = rig_field(&bench, "ring", LR_TYPE_UINT16);
    for (size_t i = 0; i < bench.cloud->count; i++) {
        const vec3 p = cloud_point(bench.cloud, i);
        const size_t column = i / rings;
        const double elevation_deg = atan2(p.z, hypot(p.x, p.y)) / DEGREE;
        const double turned = 2 * M_PI * (double)column / (double)columns;
        EXPECT(ring[i] == i % rings, "point %zu is on ring %d", i, ring[i]);
        EXPECT(fabs(elevation_deg - nominal_elevation_deg(run, ring[i])) < 0.005,
               "ring %d points at %g degrees", ring[i], elevation_deg);
        EXPECT(fabs(remainder(atan2(p.y, -p.x) - turned, 2 * M_PI)) < 1e-6, "point %zu strays", i);
    }
    rig_destroy(&bench);
}

REPEATED_TEST(ranges_fill_the_sensors_limits_and_keep_within_them, SENSORS)
{
    lr_simulator_params params = exact_params(LR_SCENE_CORRIDOR, run, 1);
    params.range_noise = 0.1;
    rig bench = rig_create(params);
    double least = INFINITY, most = 0;
    for (int scan = 0; scan < 4; scan++) {
        const rigid by_the_wall = {so3_exp(vec3_of(0, 0.005 * scan, 0.001 * scan)),
                                   vec3_of(0, 1.3, 1.7)};
        rig_scan(&bench, scan, &by_the_wall);
        for (size_t i = 0; i < bench.cloud->count; i++) {
            least = fmin(least, vec3_norm(cloud_point(bench.cloud, i)));
            most = fmax(most, vec3_norm(cloud_point(bench.cloud, i)));
        }
    }
    const double min_range = (const double[]){0.9, 1, 0.5}[run];
    const double max_range = (const double[]){120, 100, 100}[run];
    ck_assert(least > min_range - 1e-6 && least < min_range + 1e-3);
    ck_assert(most < max_range + 1e-4 && most > 0.95 * max_range);
    rig_destroy(&bench);
}

TEST(noise_is_gaussian_along_the_ray_and_independent)
{
    lr_simulator_params params = exact_params(LR_SCENE_ROOM, LR_SENSOR_HDL64, 1);
    rig exact = rig_create(params);
    params.range_noise = 0.03;
    rig noisy = rig_create(params), later = rig_create(params);
    rig_scan(&exact, 0, NULL);
    rig_scan(&noisy, 0, NULL);
    rig_scan(&later, 1, &exact.T_world_sensor);
    ck_assert(noisy.cloud->count == exact.cloud->count && later.cloud->count == exact.cloud->count);

    const double n = (double)exact.cloud->count;
    double mean = 0, variance = 0, kurtosis = 0, across_rays = 0, across_scans = 0, previous = 0;
    for (size_t i = 0; i < exact.cloud->count; i++) {
        const vec3 truth = cloud_point(exact.cloud, i), point = cloud_point(noisy.cloud, i);
        const double range = vec3_norm(truth), error = (vec3_norm(point) - range) / 0.03;
        EXPECT(vec3_norm(vec3_cross(truth, point)) < 1e-6 * range * range, "point %zu is off", i);
        mean += error / n;
        variance += error * error / n;
        kurtosis += pow(error, 4) / n;
        across_rays += error * previous / n;
        across_scans += error * (vec3_norm(cloud_point(later.cloud, i)) - range) / 0.03 / n;
        previous = error;
    }
    const double four_sigma = 4 / sqrt(n);
    ck_assert_double_eq_tol(mean, 0, four_sigma);
    ck_assert_double_eq_tol(variance, 1, four_sigma * sqrt(2));
    ck_assert_double_eq_tol(kurtosis, 3, four_sigma * sqrt(96));
    ck_assert_double_eq_tol(across_rays, 0, four_sigma);
    ck_assert_double_eq_tol(across_scans, 0, four_sigma);
    rig_destroy(&exact);
    rig_destroy(&noisy);
    rig_destroy(&later);
}

REPEATED_TEST(a_scan_has_the_same_bits_whatever_came_before, SCENES)
{
    lr_simulator_params params = exact_params(run, LR_SENSOR_VLP16, 9);
    params.range_noise = 0.02;
    rig fresh = rig_create(params), used = rig_create(params);
    rig_scan(&fresh, 12, NULL);
    rig_scan(&used, 5000, NULL);
    ck_assert(!same_scans(fresh.cloud, used.cloud));
    rig_scan(&used, 12, NULL);
    ck_assert(same_scans(fresh.cloud, used.cloud));
    rig_scan(&used, 12, &fresh.T_world_sensor);
    ck_assert(same_scans(fresh.cloud, used.cloud));
    rig_destroy(&fresh);
    rig_destroy(&used);
}

TEST(a_drive_reuses_the_memory_of_even_an_empty_first_scan)
{
    rig bench = rig_create(exact_params(LR_SCENE_STREET, LR_SENSOR_VLP16, 1));
    const rigid in_the_sky = {mat3_identity(), vec3_of(0, 0, 500)};
    rig_scan(&bench, 0, &in_the_sky);
    ck_assert_uint_eq(lr_cloud_size(bench.cloud), 0);
    const void *shapes = bench.simulator->world.shapes.at, *points = bench.cloud->xyz;
    const void *labels = rig_field(&bench, "label", LR_TYPE_UINT32);
    for (int scan = 0; scan < 1000; scan += 100) {
        rig_scan(&bench, scan, NULL);
        ck_assert(bench.simulator->world.shapes.at == shapes && bench.cloud->xyz == points);
        ck_assert(rig_field(&bench, "label", LR_TYPE_UINT32) == labels);
    }
    rig_destroy(&bench);
}

TEST(no_params_means_the_defaults)
{
    lr_simulator_params params;
    OK(lr_simulator_params_init(&params, sizeof params));
    rig stated = rig_create(params), implied = {0};
    OK(lr_simulator_create(NULL, &implied.simulator));
    OK(lr_cloud_create(&implied.cloud));
    rig_scan(&stated, 1, NULL);
    rig_scan(&implied, 1, NULL);
    ck_assert(same_scans(stated.cloud, implied.cloud));
    rig_destroy(&stated);
    rig_destroy(&implied);
}

static void expect_refusal(const lr_simulator_params *params, const char *words)
{
    lr_simulator *simulator;
    FAILS(lr_simulator_create(params, &simulator), LR_ERROR_ARGUMENT, words);
    ck_assert_ptr_null(simulator);
}

#define REFUSES(which, field, value, words)                                                        \
    do {                                                                                           \
        lr_simulator_params params = exact_params(which, LR_SENSOR_VLP16, 1);                      \
        params.field = value;                                                                      \
        expect_refusal(&params, words);                                                            \
    } while (0)

TEST(a_bad_parameter_is_named)
{
    REFUSES(LR_SCENE_STREET, size, 0, "_init");
    REFUSES(LR_SCENE_STREET, scene, LR_SCENE_BANKS + 1, "scene must");
    REFUSES(LR_SCENE_STREET, scene, -1, "scene must");
    REFUSES(LR_SCENE_STREET, sensor, LR_SENSOR_OS128 + 1, "sensor must");
    REFUSES(LR_SCENE_STREET, range_noise, -0.01, "range_noise");
    REFUSES(LR_SCENE_STREET, range_noise, NAN, "range_noise");
    REFUSES(LR_SCENE_STREET, speed, -1, "speed");
    REFUSES(LR_SCENE_STREET, speed, INFINITY, "speed");
    REFUSES(LR_SCENE_STREET, scan_period, 0, "scan_period");
    REFUSES(LR_SCENE_STREET, sensor_height, 0, "sensor_height");
    REFUSES(LR_SCENE_ROOM, sensor_height, 3.2, "in the room, sensor_height must");
    REFUSES(LR_SCENE_CORRIDOR, sensor_height, 3, "to 2.7, got 3");
    REFUSES(LR_SCENE_TUNNEL, sensor_height, 6.5, "in the tunnel");
}

#define REFUSES_EXTREMES(field)                                                                    \
    do {                                                                                           \
        const double extremes[] = {NAN, INFINITY, -INFINITY, 1e300, -1e300};                       \
        for (size_t i = 0; i < COUNT_OF(extremes); i++)                                            \
            REFUSES(LR_SCENE_YARD, field, extremes[i], #field " must");                            \
    } while (0)

TEST(a_bad_mount_drive_or_fault_is_named)
{
    REFUSES_EXTREMES(sensor_x);
    REFUSES_EXTREMES(sensor_y);
    REFUSES_EXTREMES(sensor_roll_deg);
    REFUSES_EXTREMES(sensor_pitch_deg);
    REFUSES_EXTREMES(sensor_yaw_deg);
    REFUSES_EXTREMES(sway);
    REFUSES_EXTREMES(turn_radius);
    REFUSES_EXTREMES(turn_rate);
    REFUSES_EXTREMES(dropout);
    REFUSES_EXTREMES(odometry_noise);
    REFUSES(LR_SCENE_YARD, turn_radius, -0.5, "turn_radius must");
    REFUSES(LR_SCENE_YARD, turn_rate, 0, "turn_rate must");
    REFUSES(LR_SCENE_YARD, standing, 2, "standing must");
    REFUSES(LR_SCENE_YARD, moving_objects, -1, "moving_objects must");
    REFUSES(LR_SCENE_YARD, sweep_motion, 2, "sweep_motion must");
    REFUSES(LR_SCENE_YARD, reserved, 1, "reserved must");
    lr_simulator_params smeared = exact_params(LR_SCENE_STREET, LR_SENSOR_VLP16, 1);
    smeared.sweep_motion = 1;
    smeared.scan_period = 11;
    expect_refusal(&smeared, "at most 100 m, got 110");
}

TEST(a_bad_argument_is_named_and_spoils_nothing)
{
    rig bench = rig_create(exact_params(LR_SCENE_STREET, LR_SENSOR_VLP16, 1));
    rig_scan(&bench, 0, NULL);
    const size_t count = lr_cloud_size(bench.cloud);
    lr_simulator *simulator = bench.simulator;
    double pose[16];
    FAILS(lr_simulator_create(NULL, NULL), LR_ERROR_ARGUMENT, "simulator");
    FAILS(lr_simulator_get_pose(NULL, 0, pose), LR_ERROR_ARGUMENT, "simulator");
    FAILS(lr_simulator_get_pose(simulator, 0, NULL), LR_ERROR_ARGUMENT, "T_world_sensor");
    FAILS(lr_simulator_get_pose(simulator, -1, pose), LR_ERROR_ARGUMENT,
          "scan must not be negative");
    FAILS(lr_simulator_get_pose(simulator, INT64_MAX, pose), LR_ERROR_ARGUMENT, "scan puts");
    FAILS(lr_simulator_get_pose_at(simulator, NAN, pose), LR_ERROR_ARGUMENT, "time must");
    FAILS(lr_simulator_get_pose_at(simulator, 1e12, pose), LR_ERROR_ARGUMENT, "time puts");
    FAILS(lr_simulator_get_odometry(simulator, -1, pose), LR_ERROR_ARGUMENT, "scan must");
    FAILS(lr_simulator_get_odometry(simulator, INT64_MAX, pose), LR_ERROR_ARGUMENT, "scan must");
    FAILS(lr_simulator_get_mount(NULL, pose), LR_ERROR_ARGUMENT, "simulator");
    ck_assert_double_eq(lr_simulator_duration(NULL), 0);
    FAILS(lr_simulator_scan(NULL, 0, NULL, bench.cloud), LR_ERROR_ARGUMENT, "simulator");
    FAILS(lr_simulator_scan(simulator, 0, NULL, NULL), LR_ERROR_ARGUMENT, "out");

    OK(lr_simulator_get_pose(simulator, 0, pose));
    pose[3] = 2e9;
    FAILS(lr_simulator_scan(simulator, 0, pose, bench.cloud), LR_ERROR_ARGUMENT, "2e+09 m");
    pose[3] = NAN;
    FAILS(lr_simulator_scan(simulator, 0, pose, bench.cloud), LR_ERROR_ARGUMENT, "finite");
    pose[3] = 0;
    pose[0] = 2;
    FAILS(lr_simulator_scan(simulator, 0, pose, bench.cloud), LR_ERROR_ARGUMENT, "not rigid");
    ck_assert_uint_eq(lr_cloud_size(bench.cloud), count);
    lr_simulator_destroy(NULL);
    rig_destroy(&bench);
}
