#include "register/fine/target_model.h"

#include "register/fine/tuning.h"

/* The fine lattice, and that of the warm-up. */
typedef struct cells_job {
    target_model *model;
    const prepared_scan *target;
    lr_method method;
    double side;
    simd_level simd;
    lr_status status[2];
} cells_job;

static void cells_task(void *context, size_t warm_up, size_t end, int worker)
{
    (void)end, (void)worker;
    cells_job *job = context;
    job->status[warm_up] = cells_build(
        warm_up ? &job->model->warm_up_cells : &job->model->cells, job->target, job->method,
        warm_up ? ICP_TUNING.warm_up_cell_size * job->side : job->side, job->simd);
}

static lr_status prepare_cells(target_model *model, const prepared_scan *target,
                               const lr_registration_params *settings, pool *workers)
{
    const double side =
        settings->cell_size > 0
            ? settings->cell_size
            : ICP_TUNING.cell_size * fmax(target->geometry.feature_scale, target->geometry.spacing);
    cells_job job = {model, target, settings->method, side, workers->simd, {LR_OK, LR_OK}};
    TRY(pool_run(workers, "cells", settings->warm_up ? 2 : 1, 1, cells_task, &job));
    if (job.status[0] != LR_OK || job.status[1] != LR_OK)
        return FAIL(LR_ERROR_MEMORY, "out of memory while binning %zu points in cells",
                    target->index.count);
    return LR_OK;
}

static lr_status prepare_features(target_model *model, const prepared_scan *target,
                                  const lr_registration_params *settings, pool *workers)
{
    keypoint_work *found = &model->keypoints;
    TRY(keypoints_measure(found, &target->index, target->normal, settings->neighbors, workers));
    TRY(keypoints_choose_share(found, settings->feature_share));
    point_tree *index = &model->features.index;
    TRY(tree_begin(index, target->index.origin, found->chosen_count));
    for (size_t i = 0; i < target->index.count; i++)
        if (found->chosen.at[i])
            tree_add(index, scan_point(target, i), i);
    return tree_build(index, &model->scratch, workers);
}

lr_status target_model_prepare(target_model *model, const prepared_scan *target,
                               const lr_registration_params *settings, pool *workers)
{
    if (settings->method == LR_METHOD_FEATURE_ICP)
        return prepare_features(model, target, settings, workers);
    return has_cells(settings->method) ? prepare_cells(model, target, settings, workers) : LR_OK;
}

void target_model_release(target_model *model)
{
    cells_release(&model->cells);
    cells_release(&model->warm_up_cells);
    prepared_scan_release(&model->features);
    keypoints_release(&model->keypoints);
    RELEASE(model->scratch.values);
}
