#include "register/planar_fixture.h"
#include "support/allocations.h"

static const se2 HOME = {{0, 0}, 0}, THERE = {{0.4, -0.2}, 0.2};
static const scanner SMALL = {91, 180, 0.01};

static void expect_same_bits(const result_2d *a, const result_2d *b)
{
    ck_assert_mem_eq(a, b, offsetof(result_2d, time_target));
}

REPEATED_TEST(a_reused_handle_gives_the_same_bits_and_allocates_nothing, 6)
{
    const lr_cloud *source = scan_of(BOX, SMALL, THERE, 1), *target = scan_of(BOX, SMALL, HOME, 2);
    const lr_cloud *other = scan_of(FLAT, SMALL, THERE, 3);
    lr_registration_2d_params params = params_2d(run);
    const result_2d expected = align_2d(source, target, &params, NULL);
    params.threads = 3;
    lr_registration_2d *registration;
    OK(lr_registration_2d_create(&params, &registration));
    result_2d result = {.size = sizeof result};
    long before = 0;
    for (int round = 0; round < 2; round++) {
        before = allocations_so_far();
        OK(lr_registration_2d_set_target(registration, other));
        OK(lr_registration_2d_align(registration, source, NULL, &result));
        OK(lr_registration_2d_set_target(registration, target));
        OK(lr_registration_2d_align(registration, other, NULL, &result));
        OK(lr_registration_2d_align(registration, source, NULL, &result));
    }
    EXPECT(allocations_so_far() == before, "the second round allocated");
    expect_same_bits(&result, &expected);
    lr_registration_2d_destroy(registration);
}

static lr_status align_anew(lr_registration_2d **registration, lr_method_2d method,
                            const lr_cloud *source, const lr_cloud *target, result_2d *result)
{
    const lr_registration_2d_params params = params_2d(method);
    if (!*registration)
        TRY(lr_registration_2d_create(&params, registration));
    TRY(lr_registration_2d_set_target(*registration, target));
    return lr_registration_2d_align(*registration, source, NULL, result);
}

REPEATED_TEST(each_lack_of_memory_leaves_the_handle_usable, 3)
{
    const lr_method_2d method = run == 2 ? LR_METHOD_2D_T_KICP : LR_METHOD_2D_AUTO;
    const lr_cloud *source = scan_of(BOX, SMALL, THERE, 1);
    const lr_cloud *target = run == 1 ? map_of(BOX, 0.3) : scan_of(BOX, SMALL, HOME, 2);
    const lr_registration_2d_params params = params_2d(method);
    const result_2d expected = align_2d(source, target, &params, NULL);
    long failures = 0;
    for (lr_status status = LR_ERROR_MEMORY; status != LR_OK; failures++) {
        lr_registration_2d *registration = NULL;
        result_2d result = {.size = sizeof result};
        fail_allocation_after(failures);
        status = align_anew(&registration, method, source, target, &result);
        fail_allocation_after(-1);
        EXPECT(status == LR_OK || status == LR_ERROR_MEMORY, "%s", lr_last_error());
        OK(align_anew(&registration, method, source, target, &result));
        expect_same_bits(&result, &expected);
        lr_registration_2d_destroy(registration);
    }
    ck_assert_int_gt(failures, 12);
}

static void expect_finite(const result_2d *result)
{
    for (int i = 0; i < 9; i++)
        EXPECT(isfinite(result->T_target_source[i] + result->covariance[i] +
                        result->weak_directions[i] + result->rmse + result->agreement),
               "value %d is not finite", i);
}

REPEATED_TEST(degenerate_clouds_are_not_trusted, 6)
{
    vec3 *same = TEST_ARRAY(vec3, 40), *line = TEST_ARRAY(vec3, 40), *huge = TEST_ARRAY(vec3, 40);
    for (int i = 0; i < 40; i++) {
        same[i] = vec3_of(2, 1, 0);
        line[i] = vec3_of(0.1 * i + 1, 0, 0);
        huge[i] = vec3_of(2e16 * i, -9e17, 0);
    }
    const lr_cloud *clouds[] = {cloud_from(same, 40), cloud_from(line, 1), cloud_from(line, 2),
                                cloud_from(line, 40), cloud_from(huge, 40)};
    const lr_cloud *scan = scan_of(BOX, SMALL, HOME, 1);
    const lr_registration_2d_params params = params_2d(run);
    for (size_t i = 0; i < 3 * COUNT_OF(clouds); i++) {
        const result_2d result = align_2d(i % 3 == 0 ? scan : clouds[i / 3],
                                          i % 3 == 1 ? scan : clouds[i / 3], &params, NULL);
        EXPECT(!result.trusted, "case %zu is trusted", i);
        expect_finite(&result);
    }
}

REPEATED_TEST(each_length_is_refused_or_survived, 5)
{
    const char *names[] = {"voxel_size", "max_distance", "tolerance", "search_voxel_size",
                           "search_distance"};
    const double values[] = {-1, NAN, INFINITY, 1e300, 1e-300, 0, 1e-9, 1e9};
    const lr_cloud *source = scan_of(BOX, (scanner){12, 180, 0}, THERE, 1);
    const lr_cloud *target = scan_of(BOX, (scanner){12, 180, 0}, HOME, 1);
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        lr_registration_2d_params params = params_2d(LR_METHOD_2D_AUTO);
        params.search_angle_deg = 2;
        double *fields[] = {&params.voxel_size, &params.max_distance, &params.tolerance,
                            &params.search_voxel_size, &params.search_distance};
        *fields[run] = values[i];
        lr_registration_2d *registration;
        if (lr_registration_2d_create(&params, &registration) != LR_OK) {
            EXPECT(i < 5 && strstr(lr_last_error(), names[run]), "%s", lr_last_error());
            continue;
        }
        lr_registration_2d_destroy(registration);
        ck_assert_uint_ge(i, 2);
        const result_2d result = align_2d(source, target, &params, NULL);
        expect_finite(&result);
    }
}

TEST(bad_calls_in_the_plane_are_named)
{
    lr_registration_2d *registration;
    lr_registration_2d_params params = params_2d(6);
    FAILS(lr_registration_2d_create(&params, &registration), LR_ERROR_ARGUMENT, "method");
    params = params_2d(0), params.clusters = 0;
    FAILS(lr_registration_2d_create(&params, &registration), LR_ERROR_ARGUMENT, "clusters");
    params = params_2d(0), params.search_angle_deg = NAN;
    FAILS(lr_registration_2d_create(&params, &registration), LR_ERROR_ARGUMENT, "search_angle_deg");

    OK(lr_registration_2d_create(NULL, &registration));
    const lr_cloud *scan = scan_of(FLAT, SMALL, HOME, 1);
    result_2d result = {.size = sizeof result};
    FAILS(lr_registration_2d_align(registration, scan, NULL, &result), LR_ERROR_STATE, "no target");
    OK(lr_registration_2d_set_target(registration, scan));
    const matrix_2d guesses[] = {{{2, 0, 0, 0, 2, 0, 0, 0, 1}},
                                 {{1, 0, 0, 0, -1, 0, 0, 0, 1}},
                                 {{1, 0, 0, 0, 1, 0, 3, 4, 1}},
                                 {{1, 0, NAN, 0, 1, 0, 0, 0, 1}}};
    const char *faults[] = {"scales", "mirrors", "transposed", "row 1, column 3"};
    for (size_t i = 0; i < COUNT_OF(guesses); i++)
        FAILS(lr_registration_2d_align(registration, scan, guesses[i].at, &result),
              LR_ERROR_ARGUMENT, faults[i]);
    OK(lr_registration_2d_align(registration, scan, matrix_of((se2){{1e18, 0}, 0}).at, &result));
    expect_finite(&result);
    lr_registration_2d_destroy(registration);
}

static int32_t stop_refining(void *user, const char *stage, double done)
{
    (void)user, (void)done;
    return strcmp(stage, "refine") == 0;
}

REPEATED_TEST(a_cancel_keeps_the_target, 6)
{
    const lr_cloud *scan = scan_of(FLAT, SMALL, HOME, 1);
    lr_registration_2d *registration = NULL;
    result_2d result = {.size = sizeof result};
    OK(align_anew(&registration, run, scan, scan, &result));
    OK(lr_registration_2d_set_progress(registration, &(lr_progress){stop_refining, NULL}));
    ck_assert_int_eq(lr_registration_2d_align(registration, scan, NULL, &result),
                     LR_ERROR_CANCELLED);
    OK(lr_registration_2d_set_progress(registration, NULL));
    OK(lr_registration_2d_align(registration, scan, NULL, &result));
    ck_assert(result.trusted);
    lr_registration_2d_destroy(registration);
}
