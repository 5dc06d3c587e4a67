#include "register/global/salient_keypoints.h"

#include "feature/patch.h"
#include "math/linalg.h"
#include "math/select.h"
#include "register/global/tuning.h"

enum { LEAVES_A_TASK = 8 };

typedef struct describe_job {
    const salience_scratch *scratch;
    shell_descriptor *descriptors;
    simd_level simd;
    double voxel_size, radius;
} describe_job;

static void surface_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const describe_job *job = context;
    const point_tree *index = &job->scratch->index;
    const double lonely = pow(GLOBAL_TUNING.max_patch_radius * job->voxel_size, 2);
    for (size_t leaf = begin; leaf < end; leaf++) {
        patches found;
        describe_leaf(job->simd)(index, leaf, GLOBAL_TUNING.normal_neighbors, &found);
        leaf_surfaces *shapes = &job->scratch->shapes.at[leaf];
        memcpy(shapes->normal, found.normal, sizeof shapes->normal);
        shapes->solid = 0;
        for (int lane = 0; lane < GROUP; lane++) {
            const float length = found.eigenvalues[2][lane] + 1e-9F;
            shapes->thickness[lane] = sqrtf(found.eigenvalues[0][lane] / length);
            shapes->width[lane] = sqrtf(found.eigenvalues[1][lane] / length);
            if (lane < tree_leaf_size(index, leaf) && found.squared_radius[lane] < lonely)
                shapes->solid |= 1U << lane;
        }
    }
}

static void descriptor_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const describe_job *job = context;
    const salience_scratch *scratch = job->scratch;
    for (size_t leaf = begin; leaf < end; leaf++)
        compute_shell_descriptors(job->simd)(&scratch->index, scratch->shapes.at, leaf,
                                             (float)job->radius, job->descriptors + leaf * GROUP,
                                             scratch->salience.at + leaf * GROUP);
}

/* On a bare plane every point looks like every other. */
static lr_status keep_salient(salient_keypoints *out, salience_scratch *scratch)
{
    const point_tree *index = &scratch->index;
    const size_t wanted = (size_t)fmin(
        fmax(GLOBAL_TUNING.keypoints, GLOBAL_TUNING.keypoint_share * (double)index->count),
        GLOBAL_TUNING.max_keypoints);
    TRY(RESERVE(scratch->ranked, index->count));
    TRY(RESERVE(out->positions, wanted));
    for (size_t i = 0; i < index->count; i++)
        scratch->ranked.at[i] = scratch->salience.at[i];
    const double bar = index->count > wanted ? value_of_rank(scratch->ranked.at, index->count,
                                                             index->count - wanted - 1)
                                             : 0;
    for (size_t i = 0; i < index->count; i++) {
        if (scratch->salience.at[i] > bar) {
            out->positions.at[out->count] =
                vec3_of(index->xyz[0][i], index->xyz[1][i], index->xyz[2][i]);
            out->descriptors.at[out->count++] = out->descriptors.at[i];
        }
    }
    return LR_OK;
}

lr_status salient_keypoints_find(salient_keypoints *out, const prepared_scan *cloud,
                                 double voxel_size, double radius, salience_scratch *scratch,
                                 pool *workers)
{
    out->count = 0;
    TRY(downsample_scan(&scratch->index, cloud, voxel_size, &scratch->downsampling, workers));
    if (scratch->index.count < (size_t)GLOBAL_TUNING.normal_neighbors)
        return LR_OK;
    const size_t leaves = scratch->index.leaves;
    TRY(RESERVE(scratch->shapes, leaves));
    TRY(RESERVE(scratch->salience, leaves * GROUP));
    TRY(RESERVE(out->descriptors, leaves * GROUP));
    describe_job job = {scratch, out->descriptors.at, workers->simd, voxel_size, radius};
    TRY(pool_run(workers, "landmarks", leaves, LEAVES_A_PATCH_TASK, surface_task, &job));
    TRY(pool_run(workers, "descriptors", leaves, LEAVES_A_TASK, descriptor_task, &job));
    return keep_salient(out, scratch);
}

void whitening_fit(whitening *out, const salient_keypoints *keypoints)
{
    enum { WIDTH = SHELL_DESCRIPTOR_WIDTH };
    double mean[WIDTH] = {0}, covariance[WIDTH][WIDTH] = {0}, trace = 0;
    const size_t samples = MIN(keypoints->count, GLOBAL_TUNING.whitening_samples);
    for (size_t sample = 0; sample < samples; sample++) {
        const float *values = keypoints->descriptors.at[sample * keypoints->count / samples].at;
        for (int i = 0; i < WIDTH; i++) {
            const double share = values[i] / (double)samples;
            mean[i] += share;
            for (int j = 0; j < WIDTH; j++)
                covariance[i][j] += share * values[j];
        }
    }
    for (int i = 0; i < WIDTH; i++) {
        for (int j = 0; j < WIDTH; j++)
            covariance[i][j] -= mean[i] * mean[j];
        trace += covariance[i][i];
    }
    for (int i = 0; i < WIDTH; i++)
        covariance[i][i] += GLOBAL_TUNING.whitening_floor * trace / WIDTH + 1e-9;
    inverse_cholesky_factor(WIDTH, WIDTH, *covariance);
    for (int i = 0; i < WIDTH; i++)
        for (int j = 0; j < WIDTH; j++)
            out->rows[i].at[j] = j >= i ? (float)covariance[j][i] : 0;
}

void whitening_apply(const whitening *transform, salient_keypoints *keypoints)
{
    for (size_t keypoint = 0; keypoint < keypoints->count; keypoint++) {
        shell_descriptor white = {0};
        for (int i = 0; i < SHELL_DESCRIPTOR_WIDTH; i++) {
            const float value = keypoints->descriptors.at[keypoint].at[i];
            for (int j = 0; j < SHELL_DESCRIPTOR_WIDTH; j++)
                white.at[j] += value * transform->rows[i].at[j];
        }
        keypoints->descriptors.at[keypoint] = white;
    }
}

void salient_keypoints_release(salient_keypoints *keypoints)
{
    RELEASE(keypoints->positions);
    RELEASE(keypoints->descriptors);
}

void salience_scratch_release(salience_scratch *scratch)
{
    downsample_scratch_release(&scratch->downsampling);
    tree_release(&scratch->index);

    RELEASE(scratch->shapes);
    RELEASE(scratch->salience);
    RELEASE(scratch->ranked);
}
