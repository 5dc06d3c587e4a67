/* What holds for both methods. Where a test repeats twice, `run` is the method. */
#include "segment/ground.h"

#include "ground_fixture.h"
#include "support/allocations.h"

static labelled street(void)
{
    return labelled_simulation(LR_SCENE_STREET, LR_SENSOR_VLP16);
}

REPEATED_TEST(a_tilted_or_upside_down_sensor_needs_only_up, 4)
{
    static const vec3 TURNS[] = {
        {{M_PI, 0, 0}}, {{0, M_PI / 2, 0}}, {{0, -M_PI / 2, 0}}, {{0.5, -0.7, 2}}};
    labelled scene = labelled_simulation(LR_SCENE_ROOM, LR_SENSOR_HDL32);
    const mat3 turn = so3_exp(TURNS[run]);
    for (size_t i = 0; i < scene.count; i++)
        scene.points[i] = mat3_apply(&turn, scene.points[i]);
    lr_ground_params params = ground_params_for(LR_GROUND_METHOD_TERRAIN);
    ck_assert_double_lt(ground_f1(&scene, &params), 50);
    const vec3 up = mat3_apply(&turn, vec3_of(0, 0, 9.81));
    memcpy(params.up, up.at, sizeof params.up);
    ck_assert_double_gt(ground_f1(&scene, &params), 98);
}

REPEATED_TEST(utm_coordinates_cost_nothing, 2)
{
    const lr_ground_params params = ground_params_for(run);
    labelled scene = street();
    const double f1 = ground_f1(&scene, &params);
    for (size_t i = 0; i < scene.count; i++)
        scene.points[i] = vec3_add(scene.points[i], UTM_PLACE);
    ck_assert_double_gt(ground_f1(&scene, &params), f1 - 1); /* the cells fall differently */
}

REPEATED_TEST(strays_and_ignored_points_change_no_other_label, 2)
{
    static const vec3 EXTRAS[] = {{{1e9, 0, -2}},  {{0, -1e9, -2}},     {{0, 0, -1e9}},
                                  {{NAN, 0, 0}},   {{7, 0, -INFINITY}}, {{7, 0, -1e30}},
                                  {{1e300, 0, 0}}, {{0, 0, 0}},         {{0, 0, 0}}};
    const lr_ground_params params = ground_params_for(run);
    labelled scene = street();
    const size_t count = scene.count;
    const uint8_t *expected = ground_of(&scene, &params);
    for (size_t i = 0; i < COUNT_OF(EXTRAS); i++)
        add_point(&scene, EXTRAS[i], OBJECT);

    uint8_t *is_ground = TEST_ARRAY(uint8_t, scene.count);
    lr_ground_result result = {.size = sizeof result};
    OK(lr_segment_ground(cloud_from(scene.points, scene.count), &params, NULL, is_ground, &result));
    ck_assert_mem_eq(is_ground, expected, count);
    ck_assert_int_eq(result.ignored, 6);
    int64_t ground_points = 0;
    for (size_t i = 0; i < scene.count; i++) {
        ground_points += is_ground[i];
        EXPECT(i < count + 3 || !is_ground[i], "ignored point %zu is ground", i);
    }
    ck_assert_int_eq(result.ground_points, ground_points);
    ck_assert(result.cell_size == 0.5 && result.height_threshold == 0.2);
}

REPEATED_TEST(labels_depend_on_neither_threads_nor_kernels_nor_point_type, 2)
{
    lr_ground_params params = ground_params_for(run);
    const labelled scene = street();
    const uint8_t *expected = ground_of(&scene, &params);
    const lr_cloud *floats = float_cloud_from(scene.points, scene.count);
    uint8_t *is_ground = TEST_ARRAY(uint8_t, scene.count);
    pool workers;
    OK(pool_start(&workers, 3, NULL));
    workers.simd = SIMD_PORTABLE;
    ground_work work = {0};
    lr_ground_result result;
    OK(ground_run(&work, floats, &params, &workers, is_ground, &result));
    ck_assert_mem_eq(is_ground, expected, scene.count);

    const long allocations = allocations_so_far();
    OK(ground_run(&work, floats, &params, &workers, is_ground, &result));
    EXPECT(allocations_so_far() == allocations, "a second run allocated");
    ck_assert_mem_eq(is_ground, expected, scene.count);
    ground_release(&work);
    pool_stop(&workers);
}

REPEATED_TEST(equal_points_are_ground_only_to_the_elevation_map, 2)
{
    const lr_ground_params params = ground_params_for(run);
    labelled scene = labelled_empty();
    OK(lr_segment_ground(test_cloud(), &params, NULL, NULL, NULL));
    for (int i = 0; i < 40; i++) {
        add_point(&scene, vec3_of(3, 4, -2), run == LR_GROUND_METHOD_TERRAIN ? OBJECT : GROUND);
        ck_assert_uint_eq(ground_mistakes(&scene, &params), 0);
    }
}

REPEATED_TEST(any_scale_of_points_and_settings_gives_labels, 2)
{
    static const double SCALES[] = {1e-12, 1e-3, 1, 1e4, 1e9};
    lr_ground_params params = ground_params_for(run);
    for (int i = 0; i < 125; i++) {
        const double half = SCALES[i % 5] * SCALES[i % 5];
        const labelled scene = {random_points(i, 300, vec3_of(half, half, half)), NULL, 300};
        params.cell_size = SCALES[i / 5 % 5];
        params.height_threshold = SCALES[i / 25];
        const uint8_t *is_ground = ground_of(&scene, &params);
        for (size_t point = 0; point < scene.count; point++)
            EXPECT(is_ground[point] <= 1, "a label is %d", is_ground[point]);
    }
}

REPEATED_TEST(each_failed_allocation_is_reported, 2)
{
    const lr_ground_params params = ground_params_for(run);
    const lr_cloud *cloud = cloud_from(random_points(1, 2000, vec3_of(30, 30, 0.1)), 2000);
    uint8_t is_ground[2000];
    lr_status status;
    long successes = 0;
    do {
        fail_allocation_after(successes++);
        status = lr_segment_ground(cloud, &params, NULL, is_ground, NULL);
        fail_allocation_after(-1);
    } while (status == LR_ERROR_MEMORY);
    ck_assert_int_eq(status, LR_OK);
    ck_assert_int_gt(successes, 10);
}

static int32_t cancel(void *user, const char *stage, double done)
{
    (void)user, (void)stage, (void)done;
    return 1;
}

REPEATED_TEST(ground_can_be_cancelled, 2)
{
    const lr_ground_params params = ground_params_for(run);
    const lr_cloud *cloud = cloud_from(random_points(1, 10, vec3_of(1, 1, 1)), 10);
    uint8_t is_ground[10];
    const lr_progress progress = {cancel, NULL};
    ck_assert_int_eq(lr_segment_ground(cloud, &params, &progress, is_ground, NULL),
                     LR_ERROR_CANCELLED);
}

static void refuses(lr_ground_params *params, const char *words)
{
    FAILS(lr_segment_ground(test_cloud(), params, NULL, NULL, NULL), LR_ERROR_ARGUMENT, words);
    *params = ground_params_for(LR_GROUND_METHOD_TERRAIN);
}

TEST(bad_ground_settings_are_named)
{
    lr_ground_params params = ground_params_for(2);
    refuses(&params, "method");
    params.up[2] = 0;
    refuses(&params, "up must be a direction, got (0, 0, 0)");
    params.up[0] = NAN;
    refuses(&params, "up must");
    params.cell_size = -1;
    refuses(&params, "cell_size");
    params.height_threshold = INFINITY;
    refuses(&params, "height_threshold");
    params.max_slope = 0;
    refuses(&params, "max_slope");
    params.threads = -1;
    refuses(&params, "threads");
    FAILS(lr_segment_ground(cloud_from(&UTM_PLACE, 1), NULL, NULL, NULL, NULL), LR_ERROR_ARGUMENT,
          "is_ground");
}
