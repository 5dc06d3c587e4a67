/* What a pipeline holds, and what its latest run did. */
#include "base/params.h"
#include "pipeline/pipeline.h"

size_t lr_pipeline_stage_count(const lr_pipeline *pipeline)
{
    return pipeline ? pipeline->stage_count : 0;
}

const char *lr_pipeline_stage_name(const lr_pipeline *pipeline, size_t index)
{
    return index < lr_pipeline_stage_count(pipeline) ? pipeline->stages.at[index].kind->name : NULL;
}

static lr_status check_has_run(const lr_pipeline *pipeline)
{
    REQUIRE(pipeline);
    if (!pipeline->has_run)
        return FAIL(LR_ERROR_STATE, "the pipeline has no latest run: run it first");
    return LR_OK;
}

lr_status lr_pipeline_get_stage_result(const lr_pipeline *pipeline, size_t index,
                                       lr_stage_result *result)
{
    TRY(check_has_run(pipeline));
    TRY(result_check(result));
    if (index >= pipeline->stage_count)
        return FAIL(LR_ERROR_ARGUMENT, "index must be below the pipeline's %zu stages, got %zu",
                    pipeline->stage_count, index);
    const selection *kept = &pipeline->stages.at[index].kept;
    const lr_stage_result ours = {.points = (int64_t)kept->count,
                                  .ignored = (int64_t)kept->ignored,
                                  .scale = kept->scale,
                                  .seconds = pipeline->stages.at[index].seconds};
    result_export(result, &ours, sizeof ours);
    return LR_OK;
}

/* Moves the value of each kept point to its place among the `given` points, and gives the others
 * `fill`. Backwards, since no value moves down. */
static void scatter(int32_t *values, const selection *kept, size_t given, int32_t fill)
{
    size_t left = kept->count;
    for (size_t i = given; i-- > 0;)
        values[i] = left > 0 && kept->indices.at[left - 1] == i ? values[--left] : fill;
}

/* The number of points that a stage was given; past the last stage, that are left. */
static size_t count_before(const lr_pipeline *pipeline, size_t step)
{
    return step == 0 ? pipeline->input_count : pipeline->stages.at[step - 1].kept.count;
}

static void fill_with_none(int32_t *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        values[i] = -1;
}

static void trace_removals(const lr_pipeline *pipeline, int32_t *removed_by)
{
    fill_with_none(removed_by, count_before(pipeline, pipeline->stage_count));
    for (size_t step = pipeline->stage_count; step-- > 0;)
        scatter(removed_by, &pipeline->stages.at[step].kept, count_before(pipeline, step),
                (int32_t)step);
}

static void trace_clusters(const lr_pipeline *pipeline, int32_t *clusters)
{
    bool found = false;
    for (size_t i = pipeline->stage_count; i-- > 0;) {
        const stage *step = &pipeline->stages.at[i];
        const size_t given = count_before(pipeline, i);
        if (found) {
            scatter(clusters, &step->kept, given, -1);
        } else if (step->kind->finds_clusters) {
            memcpy(clusters, step->clusters.at, given * sizeof *clusters);
            found = true;
        }
    }
    if (!found)
        fill_with_none(clusters, pipeline->input_count);
}

lr_status lr_pipeline_get_trace(const lr_pipeline *pipeline, size_t count, int32_t *removed_by,
                                int32_t *clusters)
{
    TRY(check_has_run(pipeline));
    if (count != pipeline->input_count)
        return FAIL(LR_ERROR_ARGUMENT, "count must be the latest input's %zu points, got %zu",
                    pipeline->input_count, count);
    if (removed_by)
        trace_removals(pipeline, removed_by);
    if (clusters)
        trace_clusters(pipeline, clusters);
    return LR_OK;
}
