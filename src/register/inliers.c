#include "register/inliers.h"

#include "register/tuning.h"

static void inlier_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const degeneracy_analysis *job = context;
    sum_inliers(job->task->workers->simd)(
        &job->task->pairs, (float)(REGISTER_TUNING.inlier_distance * job->task->resolution),
        (float)(REGISTER_TUNING.view_distance * job->task->resolution),
        (leaf_sample){begin, end, job->stride}, job->scratch->flags.at,
        &job->scratch->inlier_blocks.at[begin / (LEAVES_A_BLOCK * job->stride)]);
}

lr_status accumulate_inlier_hessian(degeneracy_analysis *job)
{
    const size_t leaves = job->task->pairs.source->index.leaves,
                 block = LEAVES_A_BLOCK * job->stride;
    TRY(RESERVE(job->scratch->flags, leaves));
    TRY(RESERVE(job->scratch->inlier_blocks, divide_up(leaves, LEAVES_A_BLOCK)));
    pool_run(job->task->workers, NULL, leaves, block, inlier_task, job);
    for (size_t i = 0; i < divide_up(leaves, block); i++) {
        const inlier_information *part = &job->scratch->inlier_blocks.at[i];
        mat6_add(&job->inliers.hessian, &part->hessian, 1);
        mat6_add(&job->inliers.motion_metric, &part->motion_metric, 1);
        job->inliers.count += part->count;
        job->inliers.squared_distance += part->squared_distance;
    }
    return LR_OK;
}

/* `back` turns the target's axes into the scan's. */
static eigen_directions directions_in_scan(const mat6 *directions, const mat3 *back, vec3 pivot)
{
    eigen_directions result;
    for (int i = 0; i < 6; i++) {
        const vec6 delta = mat6_row(directions, i);
        const vec3 shift = mat3_apply(back, delta_translation(&delta));
        const vec3 turn = mat3_apply(back, delta_rotation(&delta));
        for (int axis = 0; axis < 3; axis++) {
            result.shift[i][axis] = (float)shift.at[axis];
            result.turn[i][axis] = (float)turn.at[axis];
            result.pivot[axis] = (float)pivot.at[axis];
        }
    }
    return result;
}

typedef struct constraint_job {
    const prepared_scan *cloud;
    eigen_directions directions;
    size_t stride;
    const leaf_inliers *flags;
    sum_constraints_kernel *sum;
    constraint_counts *blocks;
} constraint_job;

static void constraint_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const constraint_job *job = context;
    job->sum(job->cloud, &job->directions, (leaf_sample){begin, end, job->stride}, job->flags,
             &job->blocks[begin / (LEAVES_A_BLOCK * job->stride)]);
}

static lr_status count_scan_constraints(constraint_job *job, degeneracy_scratch *scratch,
                                        pool *workers, constraint_counts *total)
{
    const size_t leaves = job->cloud->index.leaves, block = LEAVES_A_BLOCK * job->stride;
    TRY(RESERVE(scratch->constraint_blocks, divide_up(leaves, block)));
    job->blocks = scratch->constraint_blocks.at;
    job->sum = sum_constraints(workers->simd);
    pool_run(workers, NULL, leaves, block, constraint_task, job);
    *total = (constraint_counts){0};
    for (size_t i = 0; i < divide_up(leaves, block); i++) {
        for (int j = 0; j < 6; j++) {
            total->all[j] += job->blocks[i].all[j] * (double)job->stride;
            total->in_view[j] += job->blocks[i].in_view[j] * (double)job->stride;
            total->head_on[j] += job->blocks[i].head_on[j] * (double)job->stride;
            total->inliers[j] += job->blocks[i].inliers[j] * (double)job->stride;
        }
    }
    return LR_OK;
}

lr_status count_constraints(const degeneracy_analysis *analysis, const mat6 *directions,
                            constraint_counts *source, constraint_counts *target)
{
    const problem *task = analysis->task;
    degeneracy_scratch *scratch = analysis->scratch;
    const correspondence_set *pairs = &task->pairs;
    mat3 back;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            back.at[i][j] = pairs->rotation[j][i];
    constraint_job job = {
        .cloud = pairs->source,
        .directions = directions_in_scan(directions, &back,
                                         vec3_sub(task->frame.pivot, pairs->source->index.origin)),
        .stride = analysis->stride,
        .flags = scratch->flags.at};
    TRY(count_scan_constraints(&job, scratch, task->workers, source));

    /* A sample is enough of a map, so that its size does not slow each scan. */
    back = mat3_identity();
    job = (constraint_job){
        .cloud = pairs->target,
        .directions = directions_in_scan(
            directions, &back, vec3_of(pairs->pivot[0], pairs->pivot[1], pairs->pivot[2])),
        .stride =
            pairs->target->index.leaves * analysis->stride / REGISTER_TUNING.target_sample_leaves |
            1};
    return count_scan_constraints(&job, scratch, task->workers, target);
}

void degeneracy_scratch_release(degeneracy_scratch *scratch)
{
    RELEASE(scratch->flags);
    RELEASE(scratch->inlier_blocks);
    RELEASE(scratch->constraint_blocks);
}
