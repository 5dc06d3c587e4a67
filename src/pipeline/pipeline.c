/* A pipeline's life, and running it. */
#include "pipeline/pipeline.h"

#include "base/clock.h"
#include "base/params.h"

enum { MAX_STAGES = 1024 };

static const lr_pipeline_params DEFAULTS = {.threads = 1};

lr_status lr_pipeline_params_init(lr_pipeline_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static lr_status start(lr_pipeline *pipeline, int32_t threads)
{
    for (size_t i = 0; i < COUNT_OF(pipeline->between); i++)
        TRY(lr_cloud_create(&pipeline->between[i]));
    return pool_start(&pipeline->workers, threads, NULL);
}

lr_status lr_pipeline_create(const lr_pipeline_params *params, lr_pipeline **pipeline)
{
    REQUIRE(pipeline);
    *pipeline = NULL;
    lr_pipeline_params settings = DEFAULTS;
    TRY(params_import(params, &settings, sizeof settings));
    TRY(check_integer("reserved", settings.reserved, 0, 0));
    lr_pipeline *made = memory_create(sizeof *made);
    if (!made)
        return LR_ERROR_MEMORY;
    const lr_status status = start(made, settings.threads);
    if (status == LR_OK)
        *pipeline = made;
    else
        lr_pipeline_destroy(made);
    return status;
}

void lr_pipeline_destroy(lr_pipeline *pipeline)
{
    if (!pipeline)
        return;
    pool_stop(&pipeline->workers);
    pipeline_truncate(pipeline, 0);
    RELEASE(pipeline->stages);
    for (size_t i = 0; i < COUNT_OF(pipeline->between); i++)
        lr_cloud_destroy(pipeline->between[i]);
    memory_free(pipeline);
}

lr_status lr_pipeline_set_progress(lr_pipeline *pipeline, const lr_progress *progress)
{
    REQUIRE(pipeline);
    pool_set_progress(&pipeline->workers, progress);
    return LR_OK;
}

lr_status pipeline_append(lr_pipeline *pipeline, const stage_kind *kind,
                          const stage_settings *settings)
{
    REQUIRE(pipeline);
    if (pipeline->stage_count == MAX_STAGES)
        return FAIL(LR_ERROR_ARGUMENT, "a pipeline holds at most %d stages", MAX_STAGES);
    TRY(GROW(pipeline->stages, pipeline->stage_count + 1));
    stage *added = &pipeline->stages.at[pipeline->stage_count++];
    memset(added, 0, sizeof *added); /* an initialiser would zero only a union's first member */
    added->kind = kind;
    added->settings = *settings;
    pipeline->has_run = false;
    return LR_OK;
}

void pipeline_truncate(lr_pipeline *pipeline, size_t count)
{
    while (pipeline->stage_count > count) {
        stage *last = &pipeline->stages.at[--pipeline->stage_count];
        if (last->kind->release)
            last->kind->release(&last->work);
        RELEASE(last->flags);
        RELEASE(last->clusters);
        RELEASE(last->kept.indices);
        pipeline->has_run = false;
    }
}

lr_status pipeline_copy_stages(lr_pipeline *to, const lr_pipeline *from)
{
    const size_t count = lr_pipeline_stage_count(from);
    TRY(GROW(to->stages, count)); /* so that nothing can fail halfway */
    pipeline_truncate(to, 0);
    for (size_t i = 0; i < count; i++)
        TRY(pipeline_append(to, from->stages.at[i].kind, &from->stages.at[i].settings));
    return LR_OK;
}

/* Leaves `*cloud` pointing to the stage's output: `out`, or where it was if that can stand. */
static lr_status run_stage(stage *step, const lr_cloud **cloud, pool *workers, lr_cloud *out,
                           bool is_last)
{
    const lr_cloud *input = *cloud;
    *cloud = out;
    if (step->kind->rewrite)
        return step->kind->rewrite(step, input, workers, out);
    TRY(step->kind->select(step, input, workers));
    if (is_last || step->kept.count < input->count || input->rows > 1)
        return selection_copy(&step->kept, input, out);
    *cloud = input;
    return LR_OK;
}

static lr_status copy_cloud(const lr_cloud *cloud, lr_cloud *out)
{
    TRY(lr_cloud_set_points(out, cloud->xyz, cloud->type, cloud->count, cloud->stride));
    TRY(cloud_inherit(out, cloud, NULL));
    out->rows = cloud->rows;
    cloud_finish(out);
    return LR_OK;
}

static lr_status run_stages(lr_pipeline *pipeline, const lr_cloud *cloud, pool *workers,
                            lr_cloud *out)
{
    if (pipeline->stage_count == 0)
        return copy_cloud(cloud, out);
    for (size_t i = 0; i < pipeline->stage_count; i++) {
        stage *step = &pipeline->stages.at[i];
        const bool is_last = i + 1 == pipeline->stage_count;
        lr_cloud *spare = pipeline->between[cloud == pipeline->between[0]];
        TRY(pool_report(workers, step->kind->name, 0));
        const double begun = clock_seconds();
        TRY(run_stage(step, &cloud, workers, is_last ? out : spare, is_last));
        step->seconds = clock_seconds() - begun;
    }
    return LR_OK;
}

lr_status pipeline_run(lr_pipeline *pipeline, const lr_cloud *cloud, pool *workers, lr_cloud *out)
{
    const lr_status status = run_stages(pipeline, cloud, workers, out);
    pipeline->has_run = status == LR_OK;
    pipeline->input_count = cloud->count;
    if (status != LR_OK)
        cloud_clear(out);
    return status;
}

/* Follows each point that is left back through the stages. */
static void export_kept(const lr_pipeline *pipeline, size_t count, int64_t *kept)
{
    for (size_t i = 0; i < count; i++)
        kept[i] = (int64_t)i;
    for (size_t step = pipeline->stage_count; step-- > 0;)
        for (size_t i = 0; i < count; i++)
            kept[i] = pipeline->stages.at[step].kept.indices.at[kept[i]];
}

static void export_totals(const lr_pipeline *pipeline, size_t count, lr_filter_result *result)
{
    lr_filter_result ours = {.points = (int64_t)count};
    for (size_t i = 0; i < pipeline->stage_count; i++) {
        const selection *kept = &pipeline->stages.at[i].kept;
        ours.ignored += (int64_t)kept->ignored;
        if (kept->scale > 0)
            ours.scale = kept->scale;
    }
    result_export(result, &ours, sizeof ours);
}

lr_status lr_pipeline_run(lr_pipeline *pipeline, const lr_cloud *cloud, lr_cloud *out,
                          int64_t *kept, lr_filter_result *result)
{
    REQUIRE(pipeline);
    TRY(filter_check(cloud, out, result));
    TRY(pipeline_run(pipeline, cloud, &pipeline->workers, out));
    if (kept)
        export_kept(pipeline, out->count, kept);
    if (result)
        export_totals(pipeline, out->count, result);
    return LR_OK;
}
