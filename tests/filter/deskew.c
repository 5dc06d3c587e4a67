#include "math/twist.h"
#include "support/clouds.h"

enum { POINTS = 3000 };

static const twist VELOCITY = {{{14, -2, 0.5}}, {{0.3, -0.2, 1.1}}};

/* By many small steps, as a check on the closed form. */
static rigid integrated(twist step)
{
    enum { HALVINGS = 24 };
    step = twist_scale(step, 1.0 / (1 << HALVINGS));
    rigid pose = {so3_exp(step.angular), step.linear};
    for (int i = 0; i < HALVINGS; i++)
        pose = rigid_compose(&pose, &pose);
    return pose;
}

REPEATED_TEST(twists_match_integration_and_invert, 8)
{
    random_stream random = random_start(1, (uint64_t)run);
    const double angle = 1.5 / pow(4, run);
    const twist step = {random_point(&random, vec3_of(3, 3, 3)),
                        random_point(&random, vec3_of(angle, angle, angle))};
    const rigid start = pose_of(vec3_of(5, 6, 7), vec3_of(0.3, 1, -2)), move = integrated(step);
    const vec3 point = random_point(&random, vec3_of(50, 50, 50));
    ck_assert_double_lt(vec3_norm(vec3_sub(se3_exp_apply(step, point), rigid_apply(&move, point))),
                        1e-6);
    const rigid end = se3_plus(&start, step);
    const twist miss = twist_add(se3_minus(&start, &end), step, -1);
    ck_assert_double_lt(vec3_norm(miss.linear) + vec3_norm(miss.angular), 1e-9);
}

/* A turn of 0.1 s, clockwise from behind. */
typedef struct turn {
    lr_cloud *cloud;
    vec3 *truth; /* in the frame at its start */
    double *seconds;
} turn;

static turn measured_turn(void)
{
    turn made = {NULL, TEST_ARRAY(vec3, POINTS), TEST_ARRAY(double, POINTS)};
    vec3 *seen = TEST_ARRAY(vec3, POINTS);
    for (int i = 0; i < POINTS; i++) {
        made.seconds[i] = 0.1 * i / POINTS;
        const double azimuth = M_PI - 2 * M_PI * (i + 1e-3) / POINTS, range = 5 + i % 37;
        seen[i] = vec3_of(range * cos(azimuth), range * sin(azimuth), i % 5 - 2);
        made.truth[i] = se3_exp_apply(twist_scale(VELOCITY, made.seconds[i]), seen[i]);
    }
    made.cloud = cloud_from(seen, POINTS);
    return made;
}

static lr_deskew_params moving(void)
{
    lr_deskew_params params;
    OK(lr_deskew_params_init(&params, sizeof params));
    memcpy(params.velocity, VELOCITY.linear.at, sizeof params.velocity);
    memcpy(params.angular_velocity, VELOCITY.angular.at, sizeof params.angular_velocity);
    return params;
}

static void expect_truth(const turn *made, const lr_deskew_params *params, size_t left,
                         double tolerance)
{
    lr_cloud *out = test_cloud();
    int64_t *kept = TEST_ARRAY(int64_t, POINTS);
    OK(lr_deskew(made->cloud, params, NULL, out, kept, NULL));
    ck_assert_uint_eq(out->count, left);
    for (size_t i = 0; i < left; i++) {
        const double miss = vec3_norm(vec3_sub(cloud_point(out, i), made->truth[kept[i]]));
        EXPECT(miss < tolerance, "point %zu is %g m off", i, miss);
    }
}

static const struct time_form {
    const char *name;
    lr_type type;
    double zero, scale, tolerance;
} FORMS[] = {{"time", LR_TYPE_FLOAT32, 0, 1, 1e-5},
             {"time", LR_TYPE_FLOAT32, -0.1, 1, 1e-5},
             {"Time", LR_TYPE_FLOAT32, -50, 1e3, 1e-5},
             {"timestamp", LR_TYPE_FLOAT64, 1.7e9, 1, 3e-5},
             {"time_stamp", LR_TYPE_FLOAT64, 1.7e12, 1e3, 3e-5},
             {"stamp", LR_TYPE_UINT32, 3.1e9, 1e6, 1e-4},
             {"t", LR_TYPE_UINT32, 0, 1e9, 1e-5},
             {"offset_time", LR_TYPE_INT32, -1e8, 1e9, 1e-5},
             {"timestamp", LR_TYPE_UINT64, 1.7e18, 1e9, 3e-5},
             {"timestamps", LR_TYPE_FLOAT64, 0, 10, 3e-3}};

REPEATED_TEST(every_form_of_point_times_gives_the_same_scan, COUNT_OF(FORMS))
{
    const struct time_form *form = &FORMS[run];
    const turn made = measured_turn();
    void *values;
    OK(cloud_add_field(made.cloud, form->name, form->type, 1, &values));
    for (int i = 0; i < POINTS; i++) {
        const double time = form->zero + form->scale * made.seconds[i];
        if (form->type == LR_TYPE_FLOAT32)
            ((float *)values)[i] = (float)time;
        else if (form->type == LR_TYPE_FLOAT64)
            ((double *)values)[i] = time;
        else if (form->type == LR_TYPE_UINT64)
            ((uint64_t *)values)[i] = (uint64_t)time;
        else
            ((uint32_t *)values)[i] = (uint32_t)llround(time);
    }
    const lr_deskew_params params = moving();
    expect_truth(&made, &params, POINTS, form->tolerance);
}

TEST(points_with_stray_times_are_dropped_and_a_shared_stamp_is_passed_over)
{
    const turn made = measured_turn();
    double *stamps = TEST_ARRAY(double, POINTS);
    OK(lr_cloud_set_field(made.cloud, "time", stamps, LR_TYPE_FLOAT64, 1, 0));
    for (int i = 0; i < POINTS; i++)
        stamps[i] = i % 100 == 7 ? 0 : i == 50 ? NAN : i == 51 ? 1e300 : 1.7e9 + made.seconds[i];
    OK(lr_cloud_set_field(made.cloud, "timestamp", stamps, LR_TYPE_FLOAT64, 1, 0));
    const lr_deskew_params params = moving();
    expect_truth(&made, &params, POINTS - POINTS / 100 - 2, 3e-5);
}

TEST(the_instant_can_be_the_end_and_the_unit_can_be_given)
{
    const turn made = measured_turn();
    const rigid end = integrated(twist_scale(VELOCITY, made.seconds[POINTS - 1]));
    const rigid back = rigid_inverse(&end);
    for (int i = 0; i < POINTS; i++) {
        made.truth[i] = rigid_apply(&back, made.truth[i]);
        made.seconds[i] *= 100; /* a sweep of 10 s would pass for one of 10 ms */
    }
    OK(lr_cloud_set_field(made.cloud, "t", made.seconds, LR_TYPE_FLOAT64, 1, 0));
    lr_deskew_params params = moving();
    for (int axis = 0; axis < 3; axis++) {
        params.velocity[axis] /= 100;
        params.angular_velocity[axis] /= 100;
    }
    params.instant = 1;
    params.time_unit = LR_TIME_UNIT_S;
    expect_truth(&made, &params, POINTS, 1e-6);
}

TEST(the_azimuth_times_the_points_on_request)
{
    const turn made = measured_turn();
    lr_deskew_params params = moving();
    FAILS(lr_deskew(made.cloud, &params, NULL, test_cloud(), NULL, NULL), LR_ERROR_ARGUMENT,
          "no field of point times");
    params.timing = LR_TIMING_CLOCKWISE;
    expect_truth(&made, &params, POINTS, 1e-6);
    params.start_azimuth_deg = 180;
    expect_truth(&made, &params, POINTS, 1e-5);

    /* Seen from a sensor that hangs upside down, the same turn goes the other way. */
    OK(lr_cloud_set_viewpoint(made.cloud,
                              (double[16]){1, 0, 0, 0, 0, -1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1}));
    params.timing = LR_TIMING_ANTICLOCKWISE;
    expect_truth(&made, &params, POINTS, 1e-5);
}

TEST(the_stage_equals_the_function_and_takes_new_velocities)
{
    const turn made = measured_turn();
    OK(lr_cloud_set_field(made.cloud, "time", made.seconds, LR_TYPE_FLOAT64, 1, 0));
    lr_cloud *alone = test_cloud(), *staged = test_cloud();
    const lr_deskew_params params = moving();
    OK(lr_deskew(made.cloud, &params, NULL, alone, NULL, NULL));

    lr_pipeline *pipeline;
    OK(lr_pipeline_create(NULL, &pipeline));
    FAILS(lr_pipeline_set_velocity(pipeline, params.velocity, params.angular_velocity),
          LR_ERROR_STATE, "no deskew stage");
    OK(lr_pipeline_add_deskew(pipeline, NULL));
    FAILS(lr_pipeline_set_velocity(pipeline, params.velocity, (double[3]){0, NAN, 0}),
          LR_ERROR_ARGUMENT, "angular_velocity");
    OK(lr_pipeline_set_velocity(pipeline, params.velocity, params.angular_velocity));
    OK(lr_pipeline_run(pipeline, made.cloud, staged, NULL, NULL));
    ck_assert_mem_eq(staged->xyz, alone->xyz, POINTS * sizeof(vec3));
    ck_assert_uint_eq(staged->field_count, 1);
    OK(lr_pipeline_run(pipeline, test_cloud(), staged, NULL, NULL));
    ck_assert_uint_eq(staged->count, 0);
    lr_pipeline_destroy(pipeline);
}
