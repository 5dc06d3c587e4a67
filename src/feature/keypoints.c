#include "feature/keypoints.h"

#include "feature/patch.h"
#include "math/select.h"

typedef struct variation_job {
    leaf_variation_kernel *measure;
    const point_tree *index;
    float *const *normal;
    int k;
    float *variation;
} variation_job;

static void variation_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const variation_job *job = context;
    for (size_t leaf = begin; leaf < end; leaf++)
        job->measure(job->index, job->normal, leaf, job->k, job->variation + leaf * GROUP);
}

lr_status keypoints_measure(keypoint_work *work, const point_tree *index, float *const normal[3],
                            int k, pool *workers)
{
    TRY(RESERVE(work->variation, index->leaves * GROUP));
    TRY(RESERVE(work->chosen, index->count));
    work->points = index->count;
    variation_job job = {leaf_variation(workers->simd), index, normal,
                         (int)MIN((size_t)k, index->count), work->variation.at};
    return pool_run(workers, "keypoints", index->leaves, LEAVES_A_PATCH_TASK, variation_task, &job);
}

void keypoints_choose_above(keypoint_work *work, double threshold)
{
    work->threshold = threshold;
    work->chosen_count = 0;
    for (size_t i = 0; i < work->points; i++) {
        work->chosen.at[i] = work->variation.at[i] >= threshold;
        work->chosen_count += work->chosen.at[i];
    }
}

/* The ties to spare go evenly, so that those left on a plane do not bunch in one corner. */
static void drop_ties(keypoint_work *work, size_t wanted)
{
    const size_t spare = work->chosen_count - wanted;
    size_t ties = 0, owed = 0;
    for (size_t i = 0; i < work->points; i++)
        ties += work->variation.at[i] == work->threshold;
    for (size_t i = 0; i < work->points; i++) {
        if (work->variation.at[i] != work->threshold)
            continue;
        owed += spare;
        if (owed >= ties) {
            owed -= ties;
            work->chosen.at[i] = 0;
        }
    }
    work->chosen_count = wanted;
}

lr_status keypoints_choose_share(keypoint_work *work, double share)
{
    /* 0.07 * 100 is a little over 7. */
    const size_t wanted = (size_t)ceil(share * (double)work->points * (1 - 1e-12));
    if (wanted == 0) {
        keypoints_choose_above(work, INFINITY);
        return LR_OK;
    }
    TRY(RESERVE(work->ranked, work->points));
    for (size_t i = 0; i < work->points; i++)
        work->ranked.at[i] = work->variation.at[i];
    keypoints_choose_above(work,
                           value_of_rank(work->ranked.at, work->points, work->points - wanted));
    drop_ties(work, wanted);
    return LR_OK;
}

void keypoints_release(keypoint_work *work)
{
    RELEASE(work->variation);
    RELEASE(work->chosen);
    RELEASE(work->ranked);
}
