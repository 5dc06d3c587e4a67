#include "register/fine/model.h"

/* In units of the target's resolution, and then of that side. A plane fills a cell with 16 points.
 */
static const double CELL_SIDE = 4, ROUGH_SIDE = 4;

static lr_status prepare_cells(target_model *model, const scan *target,
                               const lr_registration_params *settings, pool *workers)
{
    const double side = settings->cell_size > 0 ? settings->cell_size
                                                : CELL_SIDE * fmax(target->grain, target->spacing);
    TRY(cells_build(&model->cells, target, settings->method, side, workers->simd));
    if (!settings->warm_up)
        return LR_OK;
    return cells_build(&model->rough_cells, target, settings->method, ROUGH_SIDE * side,
                       workers->simd);
}

static lr_status prepare_features(target_model *model, const scan *target,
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

lr_status model_prepare(target_model *model, const scan *target,
                        const lr_registration_params *settings, pool *workers)
{
    if (settings->method == LR_METHOD_FEATURE_ICP)
        return prepare_features(model, target, settings, workers);
    return has_cells(settings->method) ? prepare_cells(model, target, settings, workers) : LR_OK;
}

void model_release(target_model *model)
{
    cells_release(&model->cells);
    cells_release(&model->rough_cells);
    scan_release(&model->features);
    keypoints_release(&model->keypoints);
    RELEASE(model->scratch.values);
}
