#include "register/inquiry.h"

/* In units of the resolution. */
static const double AGREEING_DISTANCE = 0.4, VIEW_DISTANCE = 8;

enum { MAX_TARGET_LEAVES = 4096 };

static void contact_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const inquiry *job = context;
    sum_contact(job->task->workers->simd)(
        &job->task->pairs, (float)(AGREEING_DISTANCE * job->task->resolution),
        (float)(VIEW_DISTANCE * job->task->resolution), (leaf_sample){begin, end, job->stride},
        job->scratch->evidence.at,
        &job->scratch->contacts.at[begin / (LEAVES_A_BLOCK * job->stride)]);
}

lr_status measure_contact(inquiry *job)
{
    const size_t leaves = job->task->pairs.source->index.leaves,
                 block = LEAVES_A_BLOCK * job->stride;
    TRY(RESERVE(job->scratch->evidence, leaves));
    TRY(RESERVE(job->scratch->contacts, divide_up(leaves, LEAVES_A_BLOCK)));
    pool_run(job->task->workers, NULL, leaves, block, contact_task, job);
    for (size_t i = 0; i < divide_up(leaves, block); i++) {
        const contact *part = &job->scratch->contacts.at[i];
        mat6_add(&job->touch.resistance, &part->resistance, 1);
        mat6_add(&job->touch.displacement, &part->displacement, 1);
        job->touch.pairs += part->pairs;
        job->touch.squared_distance += part->squared_distance;
    }
    return LR_OK;
}

/* `back` turns the target's axes into the scan's. */
static probes probes_for(const mat6 *motions, const mat3 *back, vec3 pivot)
{
    probes result;
    for (int i = 0; i < 6; i++) {
        const vec6 motion = mat6_row(motions, i);
        const vec3 shift = mat3_apply(back, motion_shift(&motion));
        const vec3 turn = mat3_apply(back, motion_turn(&motion));
        for (int axis = 0; axis < 3; axis++) {
            result.shift[i][axis] = (float)shift.at[axis];
            result.turn[i][axis] = (float)turn.at[axis];
            result.pivot[axis] = (float)pivot.at[axis];
        }
    }
    return result;
}

typedef struct support_job {
    const scan *cloud;
    probes motions;
    size_t stride;
    const leaf_evidence *evidence;
    sum_support_kernel *sum;
    support *blocks;
} support_job;

static void support_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const support_job *job = context;
    job->sum(job->cloud, &job->motions, (leaf_sample){begin, end, job->stride}, job->evidence,
             &job->blocks[begin / (LEAVES_A_BLOCK * job->stride)]);
}

static lr_status measure_support(support_job *job, verdict_scratch *scratch, pool *workers,
                                 support *total)
{
    const size_t leaves = job->cloud->index.leaves, block = LEAVES_A_BLOCK * job->stride;
    TRY(RESERVE(scratch->supports, divide_up(leaves, block)));
    job->blocks = scratch->supports.at;
    job->sum = sum_support(workers->simd);
    pool_run(workers, NULL, leaves, block, support_task, job);
    *total = (support){0};
    for (size_t i = 0; i < divide_up(leaves, block); i++) {
        for (int j = 0; j < 6; j++) {
            total->all[j] += job->blocks[i].all[j] * (double)job->stride;
            total->in_view[j] += job->blocks[i].in_view[j] * (double)job->stride;
            total->head_on[j] += job->blocks[i].head_on[j] * (double)job->stride;
            total->agreeing[j] += job->blocks[i].agreeing[j] * (double)job->stride;
        }
    }
    return LR_OK;
}

lr_status measure_supports(const inquiry *asked, const mat6 *motions, support *source,
                           support *target)
{
    const problem *task = asked->task;
    verdict_scratch *scratch = asked->scratch;
    const pairing *pairs = &task->pairs;
    mat3 back;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            back.at[i][j] = pairs->rotation[j][i];
    support_job job = {
        .cloud = pairs->source,
        .motions =
            probes_for(motions, &back, vec3_sub(task->frame.pivot, pairs->source->index.origin)),
        .stride = asked->stride,
        .evidence = scratch->evidence.at};
    TRY(measure_support(&job, scratch, task->workers, source));

    /* A sample is enough of a map, so that its size does not slow each scan. */
    back = mat3_identity();
    job = (support_job){
        .cloud = pairs->target,
        .motions =
            probes_for(motions, &back, vec3_of(pairs->pivot[0], pairs->pivot[1], pairs->pivot[2])),
        .stride = pairs->target->index.leaves * asked->stride / MAX_TARGET_LEAVES | 1};
    return measure_support(&job, scratch, task->workers, target);
}

void verdict_scratch_release(verdict_scratch *scratch)
{
    RELEASE(scratch->evidence);
    RELEASE(scratch->contacts);
    RELEASE(scratch->supports);
}
