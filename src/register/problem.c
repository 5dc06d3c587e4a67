#include "register/problem.h"

#include "register/tuning.h"
#include "search/query.h"

lr_status problem_begin(problem *task, const alignment_request *request)
{
    const prepared_scan *source = request->source, *target = request->target;
    const prepared_scan *features = &task->model.features;
    const size_t leaves = source->index.leaves,
                 positions = (leaves + features->index.leaves) * GROUP;
    TRY(RESERVE(task->target_indices, positions));
    TRY(RESERVE(task->searches, positions / GROUP));
    TRY(RESERVE(task->blocks, divide_up(MAX(leaves, features->index.leaves), LEAVES_A_BLOCK)));
    for (size_t i = 0; i < positions; i++)
        task->target_indices.at[i] = NOT_SEARCHED;

    const extent *size = &source->geometry.size;
    const bool among_points = vec3_norm(vec3_sub(source->geometry.viewpoint, size->centre)) <=
                              REGISTER_TUNING.max_pivot_distance * size->radius;
    task->workers = request->workers;
    task->pairs = (correspondence_set){.source = source,
                                       .target = target,
                                       .target_indices = task->target_indices.at,
                                       .searches = task->searches.at};
    task->features =
        (correspondence_set){.source = features,
                             .target = source,
                             .target_indices = task->target_indices.at + leaves * GROUP,
                             .searches = task->searches.at + leaves};
    /* Voxels thin out the dense middle, so their points lie farther out than the cloud's. */
    task->frame =
        (delta_frame){request->guess, among_points ? source->geometry.viewpoint : size->centre,
                      size->centre, 2 * size->radius};
    task->resolution =
        fmax(fmax(fmin(source->geometry.feature_scale, target->geometry.feature_scale),
                  1e-6 * size->radius),
             fmax(source->geometry.spacing, target->geometry.spacing));
    return LR_OK;
}

void problem_release(problem *task)
{
    target_model_release(&task->model);
    RELEASE(task->target_indices);
    RELEASE(task->searches);
    RELEASE(task->blocks);
    RELEASE(task->time_weighted_blocks);
}

typedef struct linearize_job {
    const problem *task;
    const icp_stage *how;
    const float *relative_times;
} linearize_job;

static linearize_kernel *kernel_for(lr_method method, simd_level simd)
{
    switch (method) {
    case LR_METHOD_VGICP:
        return linearize_vgicp(simd);
    case LR_METHOD_NDT:
        return linearize_ndt(simd);
    case LR_METHOD_FEATURE_ICP:
        return linearize_feature_icp(simd);
    default:
        return linearize_points(simd);
    }
}

/* The correspondences whose source the sums run over. */
static const correspondence_set *leading(const problem *task, const icp_stage *how)
{
    return how->rule.features ? how->rule.features : &task->pairs;
}

static void linearize_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const linearize_job *job = context;
    const problem *task = job->task;
    const icp_stage *how = job->how;
    const leaf_sample leaves = {begin, end, how->stride};
    const bool search = !how->keep_correspondences && !how->rule.cells;
    for (size_t leaf = begin; leaf < end && search; leaf += how->stride)
        find_correspondences(task->workers->simd)(leading(task, how), leaf);
    if (how->borrowing.borrowers)
        borrow_normals(task->workers->simd)(&task->pairs, how->borrowing, leaves);
    linear_system *sums = &task->blocks.at[begin / (LEAVES_A_BLOCK * how->stride)];
    if (how->cost_cap > 0)
        sum_truncated_cost(task->workers->simd)(&task->pairs, how->cost_cap, leaves, sums);
    else
        kernel_for(how->objective.method, task->workers->simd)(&task->pairs, &how->objective,
                                                               leaves, sums);
}

linear_system problem_linearize(problem *task, const vec6 *delta, const icp_stage *how)
{
    correspondences_place(&task->pairs, &task->frame, delta);
    task->pairs.bound = bound_of(how->max_correspondence_distance);
    task->pairs.rule = how->rule;
    if (how->rule.features)
        correspondences_mirror(&task->features, &task->pairs);
    const size_t leaves = leading(task, how)->source->index.leaves,
                 block = LEAVES_A_BLOCK * how->stride;
    pool_run(task->workers, NULL, leaves, block, linearize_task, &(linearize_job){task, how, NULL});

    linear_system total = {0};
    task->block_count = divide_up(leaves, block);
    for (size_t i = 0; i < task->block_count; i++)
        linear_system_add(&total, &task->blocks.at[i]);
    return total;
}

static void time_weighted_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const linearize_job *job = context;
    const size_t stride = job->how->stride;
    linearize_time_weighted(job->task->workers->simd)(
        &job->task->pairs, &job->how->objective, job->relative_times,
        (leaf_sample){begin, end, stride},
        job->task->time_weighted_blocks.at + 2 * (begin / (LEAVES_A_BLOCK * stride)));
}

lr_status problem_linearize_time_weighted(problem *task, const icp_stage *how,
                                          const float *relative_times, linear_system weighted[2])
{
    const size_t leaves = task->pairs.source->index.leaves, block = LEAVES_A_BLOCK * how->stride;
    TRY(RESERVE(task->time_weighted_blocks, 2 * divide_up(leaves, LEAVES_A_BLOCK)));
    pool_run(task->workers, NULL, leaves, block, time_weighted_task,
             &(linearize_job){task, how, relative_times});
    weighted[0] = weighted[1] = (linear_system){0};
    for (size_t i = 0; i < 2 * divide_up(leaves, block); i++)
        linear_system_add(&weighted[i % 2], &task->time_weighted_blocks.at[i]);
    return LR_OK;
}

double problem_truncated_cost(problem *task, const vec6 *delta, double max_correspondence_distance)
{
    const double cap =
        fmin(REGISTER_TUNING.cost_truncation * task->resolution, max_correspondence_distance);
    const linear_system sums =
        problem_linearize(task, delta,
                          &(icp_stage){.max_correspondence_distance = max_correspondence_distance,
                                       .stride = 1,
                                       .cost_cap = (float)(cap * cap)});
    return sums.count > 0 ? sums.cost / sums.count : 0;
}
