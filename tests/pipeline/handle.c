/* A pipeline as a handle: reuse, failures and misuse. */
#include "pipeline/fixture.h"
#include "pipeline/pipeline.h"
#include "support/allocations.h"

static lr_cloud *fresh_result(const lr_cloud *input)
{
    lr_pipeline *pipeline = long_pipeline(1);
    lr_cloud *out = test_cloud();
    OK(lr_pipeline_run(pipeline, input, out, NULL, NULL));
    lr_pipeline_destroy(pipeline);
    EXPECT(out->count > 100, "only %zu points are left", out->count);
    return out;
}

REPEATED_TEST(a_reused_pipeline_gives_the_same_bits_and_allocates_nothing, 2)
{
    lr_cloud *scans[] = {street_scan(0), street_scan(3)}, *out = test_cloud();
    const lr_cloud *expected[] = {fresh_result(scans[0]), fresh_result(scans[1])};
    lr_pipeline *pipeline = long_pipeline(run ? 3 : 1);
    for (int i = 0; i < 6; i++) {
        const long before = allocations_so_far();
        OK(lr_pipeline_run(pipeline, scans[i % 2], out, NULL, NULL));
        EXPECT(i < 2 || allocations_so_far() == before, "run %d allocated", i);
        expect_same_cloud(out, expected[i % 2]);
    }
    lr_pipeline_destroy(pipeline);
}

TEST(a_lack_of_memory_anywhere_leaves_the_pipeline_usable)
{
    lr_cloud *input = street_scan(0), *out = test_cloud();
    lr_pipeline *pipeline = long_pipeline(1);
    /* Buffers stay, so each attempt gets one allocation further. */
    int failures = 0;
    for (lr_status status = LR_ERROR_MEMORY; status != LR_OK; failures++) {
        fail_allocation_after(failures > 0);
        status = lr_pipeline_run(pipeline, input, out, NULL, NULL);
        EXPECT(status == LR_OK || (status == LR_ERROR_MEMORY && out->count == 0 && failures < 999),
               "%s", lr_last_error());
    }
    fail_allocation_after(-1);
    ck_assert_int_gt(failures, 20);
    expect_same_cloud(out, fresh_result(input));
    lr_pipeline_destroy(pipeline);
}

TEST(a_preset_is_added_whole_or_not_at_all)
{
    lr_pipeline *pipeline = pipeline_of(NULL, 0, 1);
    for (long successes = 0; successes < 2; successes++) {
        fail_allocation_after(successes);
        const lr_status status = lr_pipeline_add_preset(pipeline, LR_PIPELINE_PRESET_URBAN);
        ck_assert_int_eq(status, LR_ERROR_MEMORY);
        ck_assert_uint_eq(lr_pipeline_stage_count(pipeline), 0);
    }
    lr_pipeline_destroy(pipeline);
}

static int32_t cancel_at(void *user, const char *stage_name, double done)
{
    (void)done;
    return strcmp(stage_name, user) == 0;
}

TEST(a_cancel_in_any_stage_leaves_no_run_and_a_usable_pipeline)
{
    lr_cloud *input = street_scan(0), *out = test_cloud();
    lr_pipeline *pipeline = long_pipeline(1);
    for (size_t i = 0; i < lr_pipeline_stage_count(pipeline); i++) {
        const char *name = lr_pipeline_stage_name(pipeline, i);
        const lr_progress progress = {cancel_at, (void *)name};
        OK(lr_pipeline_set_progress(pipeline, &progress));
        FAILS(lr_pipeline_run(pipeline, input, out, NULL, NULL), LR_ERROR_CANCELLED, name);
        FAILS(lr_pipeline_get_trace(pipeline, input->count, NULL, NULL), LR_ERROR_STATE,
              "no latest");
    }
    OK(lr_pipeline_set_progress(pipeline, NULL));
    OK(lr_pipeline_run(pipeline, input, out, NULL, NULL));
    expect_same_cloud(out, fresh_result(input));
    lr_pipeline_destroy(pipeline);
}

TEST(copied_stages_outlive_their_source)
{
    lr_pipeline *source = long_pipeline(1), *copy = pipeline_of((int[]){KEEP_GROUND}, 1, 1);
    lr_cloud *input = street_scan(0), *out = test_cloud();
    OK(lr_pipeline_run(source, input, out, NULL, NULL));
    OK(pipeline_copy_stages(copy, source));
    lr_pipeline_destroy(source);
    OK(lr_pipeline_run(copy, input, out, NULL, NULL));
    expect_same_cloud(out, fresh_result(input));
    lr_pipeline_destroy(copy);
}

TEST(misuse_is_named_and_changes_nothing)
{
    lr_pipeline *pipeline = pipeline_of((int[]){CROP}, 1, 1);
    lr_cloud *input = street_scan(0), *out = test_cloud();
    lr_stage_result result = {.size = sizeof result};
    FAILS(lr_pipeline_get_stage_result(pipeline, 0, &result), LR_ERROR_STATE, "run it first");
    OK(lr_pipeline_run(pipeline, input, out, NULL, NULL));

    const lr_voxel_params negative = {sizeof negative, -1, 1, 1};
    const double scaling[16] = {2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1};
    FAILS(lr_pipeline_add_voxel(pipeline, &negative), LR_ERROR_ARGUMENT, "voxel_size");
    FAILS(lr_pipeline_add_transform(pipeline, scaling), LR_ERROR_ARGUMENT, "T_out_cloud");
    FAILS(lr_pipeline_add_preset(pipeline, 0), LR_ERROR_ARGUMENT, "preset");
    FAILS(lr_pipeline_add_crop(NULL, NULL), LR_ERROR_ARGUMENT, "pipeline must not be NULL");
    FAILS(lr_pipeline_run(pipeline, input, input, NULL, NULL), LR_ERROR_ARGUMENT, "another cloud");
    FAILS(lr_pipeline_get_stage_result(pipeline, 1, &result), LR_ERROR_ARGUMENT, "index");
    FAILS(lr_pipeline_get_trace(pipeline, 5, NULL, NULL), LR_ERROR_ARGUMENT, "count");
    ck_assert_ptr_null(lr_pipeline_stage_name(pipeline, 1));

    OK(lr_pipeline_get_stage_result(pipeline, 0, &result));
    OK(lr_pipeline_add_voxel(pipeline, NULL));
    FAILS(lr_pipeline_get_stage_result(pipeline, 0, &result), LR_ERROR_STATE, "no latest run");
    lr_pipeline_destroy(pipeline);
}
