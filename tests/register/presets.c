/* Presets, a caller's pipeline, and the score of a given transform. */
#include "register/fixture.h"

static lr_registration_params preset_params(lr_preset preset)
{
    lr_registration_params params;
    OK(lr_registration_params_preset(&params, sizeof params, preset));
    return params;
}

static lr_pipeline *empty_pipeline(void)
{
    lr_pipeline *pipeline;
    OK(lr_pipeline_create(NULL, &pipeline));
    return pipeline;
}

static lr_pipeline *pipeline_within(double range)
{
    lr_crop_params crop;
    OK(lr_crop_params_init(&crop, sizeof crop));
    crop.max_range = range;
    lr_pipeline *pipeline = empty_pipeline();
    OK(lr_pipeline_add_crop(pipeline, &crop));
    return pipeline;
}

static scan_pair passed_through(lr_pipeline *pipeline, const scan_pair *pair)
{
    lr_cloud *source = test_cloud(), *target = test_cloud();
    OK(lr_pipeline_run(pipeline, pair->source, source, NULL, NULL));
    OK(lr_pipeline_run(pipeline, pair->target, target, NULL, NULL));
    return (scan_pair){.source = source, .target = target, .truth = pair->truth};
}

static outcome score(const scan_pair *pair, const lr_registration_params *params, const rigid *pose)
{
    double matrix[16];
    rigid_export(pose, matrix);
    outcome result = {.size = sizeof result};
    lr_registration *registration = registration_for(pair, params);
    OK(lr_registration_score(registration, pair->source, matrix, &result));
    lr_registration_destroy(registration);
    return result;
}

/* ---- Presets ---- */

REPEATED_TEST(a_preset_names_the_steps_of_its_paper, 4)
{
    static const int32_t CHAINS[][4] = {
        {LR_PRESET_URBAN_GICP, LR_PREPROCESS_URBAN, LR_COARSE_NONE, LR_METHOD_GICP},
        {LR_PRESET_FPFH_ICP, LR_PREPROCESS_VOXEL_STATISTICAL, LR_COARSE_SAC_IA,
         LR_METHOD_NORMAL_ICP},
        {LR_PRESET_PFH_ICP, LR_PREPROCESS_VOXEL_STATISTICAL, LR_COARSE_SAC_IA,
         LR_METHOD_NORMAL_ICP},
        {LR_PRESET_PCA_FEATURE_ICP, LR_PREPROCESS_STATISTICAL, LR_COARSE_PCA,
         LR_METHOD_FEATURE_ICP}};
    const int32_t *chain = CHAINS[run];
    const lr_registration_params params = preset_params(chain[0]);
    ck_assert(params.preprocess == chain[1] && params.coarse == chain[2] &&
              params.method == chain[3]);
    ck_assert((params.descriptor == LR_DESCRIPTOR_PFH) == (chain[0] == LR_PRESET_PFH_ICP));
    ck_assert(params.size == sizeof params && params.threads == 1);
}

TEST(a_preset_writes_no_further_than_the_callers_size)
{
    const size_t size = offsetof(lr_registration_params, seed);
    lr_registration_params params = {.seed = 77};
    OK(lr_registration_params_preset(&params, size, LR_PRESET_FPFH_ICP));
    ck_assert(params.size == size && params.seed == 77 && params.coarse == LR_COARSE_SAC_IA);
}

TEST(an_unknown_preset_is_refused)
{
    lr_registration_params params;
    FAILS(lr_registration_params_preset(&params, sizeof params, 0), LR_ERROR_ARGUMENT, "preset");
    FAILS(lr_registration_params_preset(&params, sizeof params, 99), LR_ERROR_ARGUMENT, "got 99");
    FAILS(lr_registration_params_preset(NULL, sizeof params, LR_PRESET_FPFH_ICP), LR_ERROR_ARGUMENT,
          "params");
}

TEST(urban_gicp_is_the_urban_pipeline_and_then_gicp)
{
    const scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_HDL32, 1);
    lr_registration_params params = preset_params(LR_PRESET_URBAN_GICP);
    const outcome whole = align(&pair, &params, NULL);
    EXPECT_NEAR(&whole, &pair.truth, 0.1, 0.3);

    lr_pipeline *pipeline = empty_pipeline();
    OK(lr_pipeline_add_preset(pipeline, LR_PIPELINE_PRESET_URBAN));
    const scan_pair cleaned = passed_through(pipeline, &pair);
    lr_pipeline_destroy(pipeline);
    params.preprocess = LR_PREPROCESS_NONE;
    ck_assert(same_bits(whole, align(&cleaned, &params, NULL)));
}

/* Among the `far` pairs. */
enum { LARGE_TRANSLATION = 5, LARGE_ROTATION = 10, BUNNY = 12 };

static void expect_far_pair_solved(lr_preset preset, int row)
{
    scan_pair pair;
    ck_assert(real_pair("far", &row, &pair));
    const lr_registration_params params = preset_params(preset);
    const outcome result = align(&pair, &params, NULL);
    EXPECT_NEAR(&result, &pair.truth, pair.metres, pair.degrees);
    ck_assert_int_eq(result.coarse, params.coarse);
}

DATA_TEST(pca_feature_icp_solves_the_bunny)
{
    expect_far_pair_solved(LR_PRESET_PCA_FEATURE_ICP, BUNNY);
}

DATA_TEST(fpfh_icp_solves_a_large_translation_and_a_large_rotation)
{
    expect_far_pair_solved(LR_PRESET_FPFH_ICP, LARGE_TRANSLATION);
    expect_far_pair_solved(LR_PRESET_FPFH_ICP, LARGE_ROTATION);
}

/* ---- A caller's pipeline ---- */

REPEATED_TEST(a_pipeline_is_copied_and_runs_before_the_preprocessing, 2)
{
    const scan_pair pair = simulated_pair(LR_SCENE_ROOM, LR_SENSOR_VLP16, 1);
    lr_registration_params params = default_params();
    params.preprocess = run ? LR_PREPROCESS_VOXEL_STATISTICAL : LR_PREPROCESS_NONE;
    lr_pipeline *pipeline = pipeline_within(7);
    const scan_pair cropped = passed_through(pipeline, &pair);
    ck_assert(cropped.source->count < pair.source->count);

    lr_registration *registration;
    OK(lr_registration_create(&params, &registration));
    OK(lr_registration_set_pipeline(registration, pipeline));
    lr_pipeline_destroy(pipeline);
    OK(lr_registration_set_target(registration, pair.target));
    ck_assert(same_bits(align_with(registration, pair.source, &pair.truth),
                        align(&cropped, &params, &pair.truth)));
    lr_registration_destroy(registration);
}

TEST(a_pipeline_that_leaves_nothing_is_named_and_can_be_taken_away)
{
    const scan_pair pair = simulated_pair(LR_SCENE_ROOM, LR_SENSOR_VLP16, 1);
    lr_registration *registration = registration_for(&pair, NULL);
    const outcome plain = align_with(registration, pair.source, NULL);
    lr_pipeline *pipeline = pipeline_within(0.01);
    OK(lr_registration_set_pipeline(registration, pipeline));
    lr_pipeline_destroy(pipeline);

    outcome result = {.size = sizeof result};
    FAILS(lr_registration_align(registration, pair.source, NULL, &result), LR_ERROR_STATE,
          "no target");
    FAILS(lr_registration_set_target(registration, pair.target), LR_ERROR_ARGUMENT,
          "\"crop\" left none");
    OK(lr_registration_set_pipeline(registration, NULL));
    OK(lr_registration_set_target(registration, pair.target));
    ck_assert(same_bits(plain, align_with(registration, pair.source, NULL)));
    lr_registration_destroy(registration);
}

/* ---- Scores ---- */

static double nearest_distance(const lr_cloud *cloud, vec3 point)
{
    double least = INFINITY;
    for (size_t i = 0; i < cloud->count; i++)
        least = fmin(least, vec3_norm(vec3_sub(cloud_point(cloud, i), point)));
    return least;
}

REPEATED_TEST(overlap_and_fitness_match_brute_force_by_every_method, LR_METHOD_FEATURE_ICP + 1)
{
    const rigid truth = pose_of(vec3_of(3, -2, 1), vec3_of(0.3, 0.2, 1)),
                pose = pose_of(vec3_of(3.2, -2, 1.1), vec3_of(0.3, 0.25, 1));
    const scan_pair pair = sampled_pair(1000, &truth);
    lr_registration_params params = default_params();
    params.method = run;
    params.downsample = false;
    params.max_distance = 0.4;
    double paired = 0, squares = 0;
    for (size_t i = 0; i < pair.source->count; i++) {
        const double distance =
            nearest_distance(pair.target, rigid_apply(&pose, cloud_point(pair.source, i)));
        paired += distance <= params.max_distance;
        squares += distance <= params.max_distance ? distance * distance : 0;
    }
    const outcome result = score(&pair, &params, &pose);
    EXPECT_NEAR(&result, &pose, 1e-12, 1e-10);
    ck_assert(result.stop_reason == LR_STOP_SCORED && result.iterations == 0);
    ck_assert_double_eq_tol(result.overlap, paired / 1000, 1e-12);
    ck_assert_double_eq_tol(result.fitness, squares / paired, 1e-6);
    ck_assert_double_eq_tol(result.rmse, sqrt(squares / paired), 1e-6);
}

TEST(the_score_of_a_result_repeats_its_figures)
{
    const scan_pair pair = simulated_pair(LR_SCENE_ROOM, LR_SENSOR_VLP16, 2);
    const outcome found = align(&pair, NULL, NULL);
    const rigid pose = pose_in(&found);
    const outcome scored = score(&pair, NULL, &pose);
    ck_assert(found.trusted && scored.trusted);
    ck_assert_double_eq_tol(scored.overlap, found.overlap, 1e-3);
    ck_assert_double_eq_tol(scored.rmse / found.rmse, 1, 1e-3);
    ck_assert_double_eq_tol(scored.covariance[0] / found.covariance[0], 1, 0.02);
}

REPEATED_TEST(a_transform_that_is_off_in_any_one_direction_is_not_trusted, 6)
{
    const scan_pair pair = simulated_pair(LR_SCENE_STREET, LR_SENSOR_HDL32, 1);
    vec3 off[2] = {0};
    off[run / 3].at[run % 3] = run < 3 ? 0.5 : 1.5 * M_PI / 180;
    const rigid error = pose_of(off[0], off[1]), pose = rigid_compose(&pair.truth, &error);
    ck_assert(score(&pair, NULL, &pair.truth).trusted);
    ck_assert(!score(&pair, NULL, &pose).trusted);
}

TEST(a_transform_that_leaves_no_overlap_scores_zero)
{
    const rigid identity = rigid_identity(), away = pose_of(vec3_of(500, 0, 0), vec3_of(0, 0, 0));
    const scan_pair pair = sampled_pair(1000, &identity);
    const outcome result = score(&pair, NULL, &away);
    ck_assert(!result.trusted && result.doubts & LR_DOUBT_NO_PAIRS);
    ck_assert(result.overlap == 0 && result.fitness == 0);
}

TEST(a_score_needs_a_rigid_transform)
{
    const rigid identity = rigid_identity();
    const scan_pair pair = sampled_pair(100, &identity);
    const double doubling[16] = {[0] = 2, [5] = 2, [10] = 2, [15] = 1};
    outcome result = {.size = sizeof result};
    lr_registration *registration = registration_for(&pair, NULL);
    FAILS(lr_registration_score(registration, pair.source, NULL, &result), LR_ERROR_ARGUMENT,
          "T_target_source");
    FAILS(lr_registration_score(registration, pair.source, doubling, &result), LR_ERROR_ARGUMENT,
          "T_target_source");
    lr_registration_destroy(registration);
}
