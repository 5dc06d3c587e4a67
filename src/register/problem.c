#include "register/problem.h"

#include "search/query.h"

/* A viewpoint farther out than this many radii is not the sensor's, or makes a poor pivot. */
static const double PIVOT_RADII = 4;

/* In units of the resolution. */
static const double MISFIT_CAP = 0.5;

lr_status problem_begin(problem *task, const request *asked)
{
    const scan *source = asked->source, *target = asked->target;
    const scan *features = &task->model.features;
    const size_t leaves = source->index.leaves,
                 positions = (leaves + features->index.leaves) * GROUP;
    TRY(RESERVE(task->partners, positions));
    TRY(RESERVE(task->searches, positions / GROUP));
    TRY(RESERVE(task->blocks, divide_up(MAX(leaves, features->index.leaves), LEAVES_A_BLOCK)));
    for (size_t i = 0; i < positions; i++)
        task->partners.at[i] = NOT_SEARCHED;

    const extent *size = &source->size;
    const bool among_points =
        vec3_norm(vec3_sub(source->viewpoint, size->centre)) <= PIVOT_RADII * size->radius;
    task->workers = asked->workers;
    task->pairs = (pairing){.source = source,
                            .target = target,
                            .partners = task->partners.at,
                            .searches = task->searches.at};
    task->features = (pairing){.source = features,
                               .target = source,
                               .partners = task->partners.at + leaves * GROUP,
                               .searches = task->searches.at + leaves};
    /* Voxels thin out the dense middle, so their points lie farther out than the cloud's. */
    task->frame = (motion_frame){asked->guess, among_points ? source->viewpoint : size->centre,
                                 size->centre, 2 * size->radius};
    task->resolution = fmax(fmax(fmin(source->grain, target->grain), 1e-6 * size->radius),
                            fmax(source->spacing, target->spacing));
    return LR_OK;
}

void problem_release(problem *task)
{
    model_release(&task->model);
    RELEASE(task->partners);
    RELEASE(task->searches);
    RELEASE(task->blocks);
}

typedef struct sum_job {
    const problem *task;
    const pass *how;
} sum_job;

static sum_equations_kernel *kernel_for(lr_method method, simd_level simd)
{
    switch (method) {
    case LR_METHOD_VGICP:
        return sum_vgicp(simd);
    case LR_METHOD_NDT:
        return sum_ndt(simd);
    case LR_METHOD_FEATURE_ICP:
        return sum_feature_icp(simd);
    default:
        return sum_equations(simd);
    }
}

/* The pairing whose source the sums run over. */
static const pairing *leading(const problem *task, const pass *how)
{
    return how->rule.features ? how->rule.features : &task->pairs;
}

static void sum_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const sum_job *job = context;
    const problem *task = job->task;
    const pass *how = job->how;
    const leaf_sample leaves = {begin, end, how->stride};
    const bool search = !how->keep_partners && !how->rule.cells;
    for (size_t leaf = begin; leaf < end && search; leaf += how->stride)
        pair_leaf(task->workers->simd)(leading(task, how), leaf);
    equations *sums = &task->blocks.at[begin / (LEAVES_A_BLOCK * how->stride)];
    if (how->misfit_cap > 0)
        sum_misfit(task->workers->simd)(&task->pairs, how->misfit_cap, leaves, sums);
    else
        kernel_for(how->goal.method, task->workers->simd)(&task->pairs, &how->goal, leaves, sums);
}

void equations_add(equations *total, const equations *part)
{
    mat6_add(&total->hessian, &part->hessian, 1);
    for (int i = 0; i < 6; i++)
        total->gradient.at[i] += part->gradient.at[i];
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            total->correlation.at[i][j] += part->correlation.at[i][j];
    total->arms = vec3_add(total->arms, part->arms);
    total->pairs += part->pairs;
    total->cost += part->cost;
}

equations problem_sum(problem *task, const vec6 *motion, const pass *how)
{
    pairing_place(&task->pairs, &task->frame, motion);
    task->pairs.bound = bound_of(how->reach);
    task->pairs.rule = how->rule;
    if (how->rule.features)
        pairing_mirror(&task->features, &task->pairs);
    const size_t leaves = leading(task, how)->source->index.leaves,
                 block = LEAVES_A_BLOCK * how->stride;
    pool_run(task->workers, NULL, leaves, block, sum_task, &(sum_job){task, how});

    equations total = {0};
    task->block_count = divide_up(leaves, block);
    for (size_t i = 0; i < task->block_count; i++)
        equations_add(&total, &task->blocks.at[i]);
    return total;
}

double problem_misfit(problem *task, const vec6 *motion, double reach)
{
    const double cap = fmin(MISFIT_CAP * task->resolution, reach);
    const equations sums = problem_sum(
        task, motion, &(pass){.reach = reach, .stride = 1, .misfit_cap = (float)(cap * cap)});
    return sums.pairs > 0 ? sums.cost / sums.pairs : 0;
}
