#include "register/preprocessor.h"

#include "pipeline/pipeline.h"

static lr_status have_pipeline(lr_pipeline **pipeline, lr_cloud **output)
{
    if (!*output)
        TRY(lr_cloud_create(output));
    return *pipeline ? LR_OK : lr_pipeline_create(NULL, pipeline);
}

lr_status preprocessor_set_pipeline(preprocessor *work, const lr_pipeline *pipeline)
{
    TRY(have_pipeline(&work->callers, &work->after_callers));
    return pipeline_copy_stages(work->callers, pipeline);
}

static lr_status plan_preprocessing(preprocessor *work, const lr_registration_params *settings)
{
    TRY(have_pipeline(&work->own, &work->after_own));
    pipeline_truncate(work->own, 0);
    if (settings->min_range > 0) {
        lr_crop_params crop;
        TRY(lr_crop_params_init(&crop, sizeof crop));
        crop.min_range = settings->min_range;
        TRY(lr_pipeline_add_crop(work->own, &crop));
    }
    if (settings->preprocess == LR_PREPROCESS_NONE)
        return LR_OK;
    if (settings->preprocess == LR_PREPROCESS_URBAN)
        return lr_pipeline_add_preset(work->own, LR_PIPELINE_PRESET_URBAN);
    if (settings->preprocess == LR_PREPROCESS_VOXEL_STATISTICAL) {
        lr_voxel_params voxels;
        TRY(lr_voxel_params_init(&voxels, sizeof voxels));
        voxels.voxel_size = settings->voxel_size;
        TRY(lr_pipeline_add_voxel(work->own, &voxels));
    }
    return lr_pipeline_add_statistical(work->own, NULL);
}

/* Points `*cloud` at the pipeline's output, and counts the points that its stages ignored. */
static lr_status pass_through(lr_pipeline *pipeline, lr_cloud *output, pool *workers,
                              const lr_cloud **cloud, size_t *ignored)
{
    if (lr_pipeline_stage_count(pipeline) == 0 || (*cloud)->count == 0)
        return LR_OK;
    TRY(pipeline_run(pipeline, *cloud, workers, output));
    for (size_t i = 0; i < lr_pipeline_stage_count(pipeline); i++) {
        lr_stage_result done = {.size = sizeof done};
        TRY(lr_pipeline_get_stage_result(pipeline, i, &done));
        if (done.points == 0)
            return FAIL(LR_ERROR_ARGUMENT, "the stage \"%s\" left none of a cloud's %zu points",
                        lr_pipeline_stage_name(pipeline, i), (*cloud)->count);
        *ignored += (size_t)done.ignored;
    }
    *cloud = output;
    return LR_OK;
}

lr_status preprocessor_run(preprocessor *work, const lr_registration_params *settings,
                           pool *workers, const lr_cloud **cloud, size_t *ignored)
{
    *ignored = 0;
    TRY(pass_through(work->callers, work->after_callers, workers, cloud, ignored));
    if (settings->preprocess == LR_PREPROCESS_NONE && settings->min_range == 0)
        return LR_OK;
    if (!work->planned)
        TRY(plan_preprocessing(work, settings));
    work->planned = true;
    return pass_through(work->own, work->after_own, workers, cloud, ignored);
}

void preprocessor_release(preprocessor *work)
{
    lr_pipeline_destroy(work->callers);
    lr_pipeline_destroy(work->own);
    lr_cloud_destroy(work->after_callers);
    lr_cloud_destroy(work->after_own);
}
