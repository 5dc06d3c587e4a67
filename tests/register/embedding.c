/* How a registration behaves in somebody else's process. */
#include "base/clock.h"
#include "register/fixture.h"
#include "support/allocations.h"
#include "support/fork.h"

#include <stdlib.h>
#include <unistd.h>

static lr_registration_params with_threads(int threads)
{
    lr_registration_params params = default_params();
    params.threads = threads;
    return params;
}

REPEATED_TEST(the_bits_are_the_same_at_1_2_and_7_threads, 8)
{
    const scan_pair pair =
        simulated_pair(run < 7 ? LR_SCENE_STREET : LR_SCENE_TUNNEL, LR_SENSOR_HDL32, 1);
    outcome results[3];
    for (int i = 0; i < 3; i++) {
        lr_registration_params params = with_threads((int[]){1, 2, 7}[i]);
        params.method = run % 7;
        results[i] = align(&pair, &params, NULL);
        ck_assert(same_bits(results[0], results[i]));
    }
}

REPEATED_TEST(the_bits_are_those_of_the_portable_kernels, 7)
{
    const scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_VLP16, 1);
    lr_registration_params params = default_params();
    params.method = run;
    const outcome tuned = align(&pair, &params, NULL);
    setenv("LIDARREG_SIMD", "portable", 1);
    ck_assert(same_bits(tuned, align(&pair, &params, NULL)));
}

/* The default, and those that keep more of the target. */
static const lr_method KEEPERS[] = {LR_METHOD_GICP, LR_METHOD_VGICP, LR_METHOD_NDT,
                                    LR_METHOD_FEATURE_ICP};

/* Each method, then each search, then each preset. */
REPEATED_TEST(a_reused_handle_allocates_nothing_and_remembers_nothing, 7 + 4 + 4)
{
    const scan_pair pair =
        simulated_pair(LR_SCENE_STREET, run ? LR_SENSOR_VLP16 : LR_SENSOR_HDL64, 1);
    lr_registration_params params = default_params();
    if (run < 7)
        params.method = run;
    else if (run < 11)
        params.coarse = LR_COARSE_CENTROID + run - 7;
    else
        OK(lr_registration_params_preset(&params, sizeof params, LR_PRESET_URBAN_GICP + run - 11));
    params.threads = 2;
    params.draws = 50;
    lr_registration *registration = registration_for(&pair, &params);
    const outcome first = align_with(registration, pair.source, NULL);
    const long before = allocations_so_far();
    OK(lr_registration_set_target(registration, pair.source));
    align_with(registration, pair.target, NULL);
    OK(lr_registration_set_target(registration, pair.target));
    const outcome again = align_with(registration, pair.source, NULL);
    ck_assert_int_eq(allocations_so_far(), before);
    ck_assert(same_bits(first, again));
    lr_registration_destroy(registration);
}

typedef struct inheritance {
    scan_pair pair;
    lr_registration_params params;
    lr_registration *used, *unused;
    outcome before;
} inheritance;

/* Ends the handles. */
static bool works_as_before(void *context)
{
    const inheritance *left = context;
    const bool same = same_bits(left->before, align_with(left->used, left->pair.source, NULL)) &&
                      same_bits(left->before, align(&left->pair, &left->params, NULL));
    lr_registration_destroy(left->used);
    lr_registration_destroy(left->unused);
    return same;
}

TEST(a_handle_works_in_the_child_of_a_fork)
{
    inheritance left = {.pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_VLP16, 1),
                        .params = with_threads(3)};
    left.used = registration_for(&left.pair, &left.params);
    left.unused = registration_for(&left.pair, &left.params);
    left.before = align_with(left.used, left.pair.source, NULL);
    ck_assert(holds_after_a_fork(works_as_before, &left));
    ck_assert(works_as_before(&left));
}

static double other_threads_seconds(void)
{
    struct timespec all, own;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &own);
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &all);
    return (double)(all.tv_sec - own.tv_sec) + 1e-9 * (double)(all.tv_nsec - own.tv_nsec);
}

/* The test runs in a fork, which has none of the threads that OpenBLAS starts on loading. */
TEST(idle_threads_use_no_cpu)
{
    const scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_VLP16, 1);
    const lr_registration_params params = with_threads(4);
    lr_registration *registration = registration_for(&pair, &params);
    align_with(registration, pair.source, NULL);
    const double before = other_threads_seconds();
    usleep(300000);
    ck_assert_double_lt(other_threads_seconds() - before, 0.01);
    lr_registration_destroy(registration);
}

REPEATED_TEST(one_thread_means_one_thread_blas_included, 3)
{
    const scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_VLP16, 1);
    lr_registration_params params = with_threads(1);
    params.method = run;
    const double before = other_threads_seconds();
    align(&pair, &params, NULL);
    usleep(30000);
    ck_assert_double_lt(other_threads_seconds() - before, 0.005);
}

static int32_t cancel_in_stage(void *user, const char *stage, double done)
{
    ck_assert(done >= 0 && done <= 1);
    return strcmp(stage, user) == 0;
}

TEST(a_cancel_leaves_the_handle_usable)
{
    const scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_VLP16, 1);
    const lr_registration_params params = with_threads(2);
    lr_registration *registration = registration_for(&pair, &params);
    outcome result = {.size = sizeof result};
    OK(lr_registration_set_progress(registration, &(lr_progress){cancel_in_stage, "refine"}));
    FAILS(lr_registration_align(registration, pair.source, NULL, &result), LR_ERROR_CANCELLED,
          "refine");
    OK(lr_registration_set_progress(registration, NULL));
    ck_assert(same_bits(align(&pair, NULL, NULL), align_with(registration, pair.source, NULL)));
    lr_registration_destroy(registration);
}

REPEATED_TEST(running_out_of_memory_anywhere_leaves_the_handle_usable, 4)
{
    const rigid truth = pose_of(vec3_of(0.1, 0, 0), vec3_of(0, 0, 0));
    const scan_pair pair = sampled_pair(500, &truth);
    lr_registration_params params = default_params();
    params.method = KEEPERS[run];
    lr_registration *registration;
    OK(lr_registration_create(&params, &registration));
    const long before = allocations_so_far();
    OK(lr_registration_set_target(registration, pair.target));
    const outcome expected = align_with(registration, pair.source, NULL);
    const long needed = allocations_so_far() - before;
    lr_registration_destroy(registration);
    for (long successes = 0; successes < needed; successes++) {
        outcome result = {.size = sizeof result};
        OK(lr_registration_create(&params, &registration));
        fail_allocation_after(successes);
        if (lr_registration_set_target(registration, pair.target) == LR_OK)
            ck_assert_int_eq(lr_registration_align(registration, pair.source, NULL, &result),
                             LR_ERROR_MEMORY);
        else
            OK(lr_registration_set_target(registration, pair.target));
        ck_assert(strstr(lr_last_error(), "out of memory"));
        ck_assert(same_bits(expected, align_with(registration, pair.source, NULL)));
        lr_registration_destroy(registration);
    }
}
