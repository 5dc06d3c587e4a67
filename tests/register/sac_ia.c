#include "register/fixture.h"
#include "support/allocations.h"

static lr_registration_params sac_ia_params(lr_preset preset)
{
    lr_registration_params params;
    OK(lr_registration_params_preset(&params, sizeof params, preset));
    return params;
}

/* A street, with the source turned out of any refinement's reach. */
static scan_pair turned_street(uint64_t seed, vec3 place)
{
    scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_VLP16, seed);
    const rigid turn = pose_of(vec3_of(9, -4, 2), vec3_of(0.5, -0.3, 2));
    const rigid away = pose_of(place, vec3_of(0, 0, 0)), back = rigid_inverse(&turn);
    lr_cloud *source = moved_points(pair.source, &turn), *target = moved_points(pair.target, &away);
    source->viewpoint = turn;
    target->viewpoint = away;
    const rigid nearby = rigid_compose(&pair.truth, &back);
    return (scan_pair){.source = source, .target = target, .truth = rigid_compose(&away, &nearby)};
}

REPEATED_TEST(sac_ia_finds_a_large_turn_with_either_descriptor, 2)
{
    const scan_pair pair = turned_street(1, run ? UTM_PLACE : vec3_of(0, 0, 0));
    lr_registration_params params = default_params();
    params.coarse = LR_COARSE_SAC_IA;
    params.descriptor = run;
    const outcome result = align(&pair, &params, NULL);
    ck_assert(result.coarse == LR_COARSE_SAC_IA && result.trusted);
    EXPECT_NEAR(&result, &pair.truth, 0.05, 0.1);
}

TEST(sac_ia_depends_on_its_seed_and_not_on_threads_or_earlier_calls)
{
    const scan_pair pair = turned_street(1, vec3_of(0, 0, 0));
    lr_registration_params params = sac_ia_params(LR_PRESET_FPFH_ICP);
    params.draws = 200;
    params.max_iterations = 1;
    params.search_voxel_size = 2;
    params.feature_radius = 7;
    const outcome expected = align(&pair, &params, NULL);
    ck_assert(expected.search_voxel_size == 2 && expected.feature_radius == 7);

    params.threads = 3;
    const scan_pair swapped = {.source = pair.target, .target = pair.source};
    lr_registration *registration = registration_for(&swapped, &params);
    align_with(registration, swapped.source, NULL);
    OK(lr_registration_set_target(registration, pair.target));
    for (int repeat = 0; repeat < 2; repeat++)
        ck_assert(same_bits(align_with(registration, pair.source, NULL), expected));
    lr_registration_destroy(registration);
    params.seed = 2;
    ck_assert(!same_bits(align(&pair, &params, NULL), expected));
}

static int32_t cancel_draws(void *user, const char *stage, double done)
{
    (void)user, (void)done;
    return strcmp(stage, "draws") == 0;
}

TEST(endless_draws_stop_at_a_cancel_and_at_the_time_budget)
{
    const rigid truth = pose_of(vec3_of(1, 0, 0), vec3_of(0, 0, 2));
    const scan_pair pair = sampled_pair(2000, &truth);
    lr_registration_params params = sac_ia_params(LR_PRESET_FPFH_ICP);
    params.draws = 10000000;
    lr_registration *registration = registration_for(&pair, &params);
    OK(lr_registration_set_progress(registration, &(lr_progress){cancel_draws, NULL}));
    outcome result = {.size = sizeof result};
    FAILS(lr_registration_align(registration, pair.source, NULL, &result), LR_ERROR_CANCELLED,
          "draws");
    lr_registration_destroy(registration);

    params.time_budget = 0.05;
    result = align(&pair, &params, NULL);
    ck_assert(result.stop_reason == LR_STOP_TIME_BUDGET && !result.trusted);
}

TEST(a_reused_sac_ia_allocates_nothing)
{
    const rigid truth = pose_of(vec3_of(1, 0, 0), vec3_of(0, 0, 2));
    const scan_pair pair = sampled_pair(2000, &truth);
    lr_registration_params params = default_params();
    params.coarse = LR_COARSE_SAC_IA;
    params.draws = 50;
    lr_registration *registration = registration_for(&pair, &params);
    align_with(registration, pair.source, NULL);
    const long before = allocations_so_far();
    align_with(registration, pair.source, NULL);
    EXPECT(allocations_so_far() == before, "it allocated");
    lr_registration_destroy(registration);
}

enum { PLANE, SPHERE, LINE, FOUR_POINTS, ONE_VOXEL, SHAPES };

static const lr_cloud *featureless(int shape, uint64_t seed)
{
    const size_t count = shape == FOUR_POINTS ? 4 : 1500;
    vec3 *points =
        random_points(seed, count, vec3_of(5, shape == LINE ? 0 : 5, shape == SPHERE ? 5 : 0));
    for (size_t i = 0; i < count && shape == SPHERE; i++)
        points[i] = vec3_scale(points[i], 5 / vec3_norm(points[i]));
    return cloud_from(points, count);
}

REPEATED_TEST(featureless_scans_end_untrusted_without_an_error, 2 * SHAPES)
{
    const int shape = run / 2;
    const scan_pair pair = {.source = featureless(shape, 1), .target = featureless(shape, 2)};
    lr_registration_params params = sac_ia_params(run % 2 ? LR_PRESET_PFH_ICP : LR_PRESET_FPFH_ICP);
    params.search_voxel_size = shape == ONE_VOXEL ? 100 : 0;
    const outcome result = align(&pair, &params, NULL);
    ck_assert(!result.trusted && result.doubts != 0);
}

DATA_TEST(fpfh_icp_solves_the_far_pairs)
{
    const lr_registration_params params = sac_ia_params(LR_PRESET_FPFH_ICP);
    scan_pair pair;
    for (int row = 0; real_pair("far", &row, &pair);) {
        const outcome result = align(&pair, &params, NULL);
        EXPECT_NEAR(&result, &pair.truth, pair.metres, pair.degrees);
    }
}
