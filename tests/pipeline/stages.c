/* What a pipeline computes. */
#include "pipeline/fixture.h"
#include "pipeline/pipeline.h"

typedef struct history {
    int32_t *removed_by, *clusters;
} history;

static history blank_history(size_t count)
{
    const history made = {TEST_ARRAY(int32_t, count), TEST_ARRAY(int32_t, count)};
    memset(made.clusters, 0xFF, count * sizeof(int32_t));
    return made;
}

/* Runs one stage by its public function, and notes what the pipeline should say about it. */
static lr_cloud *follow_stage(int kind, int32_t index, const lr_cloud *cloud, size_t input_count,
                              history *expected)
{
    int32_t *clusters = TEST_ARRAY(int32_t, cloud->count);
    lr_cloud *left = run_alone(kind, cloud, clusters);
    if (kind == DBSCAN)
        expected->clusters = blank_history(input_count).clusters;
    for (size_t i = 0; i < cloud->count; i++) {
        expected->removed_by[indices_of(cloud)[i]] = index;
        if (kind == DBSCAN)
            expected->clusters[indices_of(cloud)[i]] = clusters[i];
    }
    for (size_t i = 0; i < left->count; i++)
        expected->removed_by[indices_of(left)[i]] = -1;
    return left;
}

REPEATED_TEST(any_order_of_stages_equals_the_functions_called_in_turn, 3 * KINDS)
{
    random_stream random = random_start(4, (uint64_t)run);
    int kinds[5] = {run % KINDS};
    const size_t count = 1 + (size_t)run % COUNT_OF(kinds);
    for (size_t i = 1; i < count; i++)
        kinds[i] = (int)(random_bits(&random) % KINDS);
    lr_pipeline *pipeline = pipeline_of(kinds, count, 1 + run % 2);
    lr_cloud *input = street_scan(0), *out = test_cloud(), *left = input;
    int64_t *kept = TEST_ARRAY(int64_t, input->count);
    lr_filter_result result = {.size = sizeof result};
    OK(lr_pipeline_run(pipeline, input, out, kept, &result));

    history expected = blank_history(input->count), traced = blank_history(input->count);
    bool only_moves = true;
    for (size_t i = 0; i < count; i++) {
        left = follow_stage(kinds[i], (int32_t)i, left, input->count, &expected);
        lr_stage_result reported = {.size = sizeof reported};
        OK(lr_pipeline_get_stage_result(pipeline, i, &reported));
        ck_assert_uint_eq(reported.points, left->count);
        only_moves &= kinds[i] == TRANSFORM;
    }
    expect_same_cloud(out, left);
    ck_assert_uint_eq(result.points, left->count);
    ck_assert_int_eq(result.ignored, only_moves ? 0 : 3);
    for (size_t i = 0; i < left->count; i++)
        EXPECT(kept[i] == indices_of(left)[i], "kept[%zu] is wrong", i);
    OK(lr_pipeline_get_trace(pipeline, input->count, traced.removed_by, traced.clusters));
    ck_assert_mem_eq(traced.removed_by, expected.removed_by, input->count * sizeof(int32_t));
    ck_assert_mem_eq(traced.clusters, expected.clusters, input->count * sizeof(int32_t));
    lr_pipeline_destroy(pipeline);
}

TEST(no_stages_copy_the_cloud)
{
    lr_pipeline *pipeline = pipeline_of(NULL, 0, 1);
    lr_cloud *input = street_scan(0), *out = test_cloud();
    OK(lr_pipeline_run(pipeline, input, out, NULL, NULL));
    expect_same_cloud(out, input);
    ck_assert(!cloud_can_use(out, vec3_of(0, 0, 0)));
    lr_pipeline_destroy(pipeline);
}

TEST(stages_that_remove_nothing_pass_their_input_on)
{
    const int kinds[] = {CROP, CROP, TRANSFORM, CROP, CROP, CROP};
    lr_pipeline *pipeline = pipeline_of(kinds, COUNT_OF(kinds), 1);
    lr_cloud *input = street_scan(0), *out = test_cloud(), *left = input;
    OK(lr_pipeline_run(pipeline, input, out, NULL, NULL));
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        left = run_alone(kinds[i], left, NULL);
    expect_same_cloud(out, left);
    lr_pipeline_destroy(pipeline);
}

REPEATED_TEST(every_stage_takes_what_an_earlier_one_emptied, KINDS)
{
    const int kinds[] = {CROP, run};
    lr_pipeline *pipeline = pipeline_of(kinds, 2, 1);
    lr_cloud *input = street_scan(0), *far = test_cloud(), *out = test_cloud();
    OK(lr_pipeline_run(pipeline, input, out, NULL, NULL));
    ck_assert_uint_gt(out->count, 0);

    const double away[16] = {1, 0, 0, 1000, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    OK(lr_cloud_transform(input, away, far));
    OK(lr_pipeline_run(pipeline, far, out, NULL, NULL));
    ck_assert_uint_eq(out->count, 0);
    ck_assert_str_eq(lr_cloud_field_name(out, 0), "index");
    const history traced = blank_history(far->count);
    OK(lr_pipeline_get_trace(pipeline, far->count, traced.removed_by, traced.clusters));
    for (size_t i = 0; i < far->count; i++)
        EXPECT(traced.removed_by[i] == 0 && traced.clusters[i] == -1, "point %zu got through", i);
    lr_pipeline_destroy(pipeline);
}

REPEATED_TEST(every_stage_takes_points_that_are_all_equal, KINDS)
{
    enum { COUNT = 50000 };
    vec3 *points = TEST_ARRAY(vec3, COUNT);
    for (size_t i = 0; i < COUNT; i++)
        points[i] = vec3_of(3, 2, 1);
    const int kinds[] = {run, VOXEL};
    lr_pipeline *pipeline = pipeline_of(kinds, 2, 1);
    lr_cloud *out = test_cloud();
    OK(lr_pipeline_run(pipeline, cloud_from(points, COUNT), out, NULL, NULL));
    if (run == GROUND || run == KEEP_GROUND)
        ck_assert_uint_le(out->count, 1);
    else
        ck_assert_uint_eq(out->count, 1);
    lr_pipeline_destroy(pipeline);
}

REPEATED_TEST(the_urban_presets_are_the_papers_chain, 2)
{
    lr_pipeline *pipeline = pipeline_of(NULL, 0, 1);
    OK(lr_pipeline_add_preset(pipeline,
                              run ? LR_PIPELINE_PRESET_URBAN_TERRAIN : LR_PIPELINE_PRESET_URBAN));
    ck_assert_uint_eq(lr_pipeline_stage_count(pipeline), 3);
    ck_assert_str_eq(lr_pipeline_stage_name(pipeline, 0), "ground");
    ck_assert_str_eq(lr_pipeline_stage_name(pipeline, 1), "dbscan");
    ck_assert_str_eq(lr_pipeline_stage_name(pipeline, 2), "voxel");
    const stage *stages = pipeline->stages.at;
    ck_assert_int_eq(stages[0].settings.ground.method,
                     run ? LR_GROUND_METHOD_TERRAIN : LR_GROUND_METHOD_ELEVATION_MAP);
    ck_assert(stages[1].settings.dbscan.eps == 1 && stages[1].settings.dbscan.min_points == 10);
    ck_assert(stages[2].settings.voxel.voxel_size == 0.6);
    lr_pipeline_destroy(pipeline);
}
