#include "register/global/landmarks.h"

#include "feature/patch.h"
#include "math/linalg.h"
#include "math/select.h"

enum { NEIGHBORS = 10, LEAVES_A_TASK = 8, WHITENING_SAMPLES = 1024 };

/* A scan gives about the first number of landmarks, and a map up to the second. */
static const double USUAL_LANDMARKS = 2500;
static const double MAX_LANDMARKS = 50000, LANDMARK_SHARE = 0.25;

/* In voxels. A point whose neighbours lie farther off is clutter, or a lone scan line. */
static const double LONELY = 4;

/* Directions in which signatures hardly vary are mostly noise, and are stretched only this far. */
static const double WHITENING_FLOOR = 0.03;

typedef struct survey_job {
    const landmark_scratch *scratch;
    signature *signatures;
    simd_level simd;
    double voxel_size, radius;
} survey_job;

static void facet_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const survey_job *job = context;
    const point_tree *index = &job->scratch->index;
    const double lonely = pow(LONELY * job->voxel_size, 2);
    for (size_t leaf = begin; leaf < end; leaf++) {
        patches found;
        describe_leaf(job->simd)(index, leaf, NEIGHBORS, &found);
        facets *shapes = &job->scratch->shapes.at[leaf];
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

static void signature_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const survey_job *job = context;
    const landmark_scratch *scratch = job->scratch;
    for (size_t leaf = begin; leaf < end; leaf++)
        sign_leaf(job->simd)(&scratch->index, scratch->shapes.at, leaf, (float)job->radius,
                             job->signatures + leaf * GROUP, scratch->salience.at + leaf * GROUP);
}

/* On a bare plane every point looks like every other. */
static lr_status keep_salient(landmarks *out, landmark_scratch *scratch)
{
    const point_tree *index = &scratch->index;
    const size_t wanted =
        (size_t)fmin(fmax(USUAL_LANDMARKS, LANDMARK_SHARE * (double)index->count), MAX_LANDMARKS);
    TRY(RESERVE(scratch->ranked, index->count));
    TRY(RESERVE(out->places, wanted));
    for (size_t i = 0; i < index->count; i++)
        scratch->ranked.at[i] = scratch->salience.at[i];
    const double bar = index->count > wanted ? value_of_rank(scratch->ranked.at, index->count,
                                                             index->count - wanted - 1)
                                             : 0;
    for (size_t i = 0; i < index->count; i++) {
        if (scratch->salience.at[i] > bar) {
            out->places.at[out->count] =
                vec3_of(index->xyz[0][i], index->xyz[1][i], index->xyz[2][i]);
            out->signatures.at[out->count++] = out->signatures.at[i];
        }
    }
    return LR_OK;
}

lr_status landmarks_find(landmarks *out, const scan *cloud, double voxel_size, double radius,
                         landmark_scratch *scratch, pool *workers)
{
    out->count = 0;
    TRY(thin_scan(&scratch->index, cloud, voxel_size, &scratch->thinning, workers));
    if (scratch->index.count < NEIGHBORS)
        return LR_OK;
    const size_t leaves = scratch->index.leaves;
    TRY(RESERVE(scratch->shapes, leaves));
    TRY(RESERVE(scratch->salience, leaves * GROUP));
    TRY(RESERVE(out->signatures, leaves * GROUP));
    survey_job job = {scratch, out->signatures.at, workers->simd, voxel_size, radius};
    TRY(pool_run(workers, "landmarks", leaves, LEAVES_A_PATCH_TASK, facet_task, &job));
    TRY(pool_run(workers, "descriptors", leaves, LEAVES_A_TASK, signature_task, &job));
    return keep_salient(out, scratch);
}

void whitening_fit(whitening *out, const landmarks *marks)
{
    enum { WIDTH = SIGNATURE_WIDTH };
    double mean[WIDTH] = {0}, covariance[WIDTH][WIDTH] = {0}, trace = 0;
    const size_t samples = MIN(marks->count, WHITENING_SAMPLES);
    for (size_t sample = 0; sample < samples; sample++) {
        const float *values = marks->signatures.at[sample * marks->count / samples].at;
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
        covariance[i][i] += WHITENING_FLOOR * trace / WIDTH + 1e-9;
    inverse_cholesky_factor(WIDTH, WIDTH, *covariance);
    for (int i = 0; i < WIDTH; i++)
        for (int j = 0; j < WIDTH; j++)
            out->rows[i].at[j] = j >= i ? (float)covariance[j][i] : 0;
}

void whitening_apply(const whitening *transform, landmarks *marks)
{
    for (size_t mark = 0; mark < marks->count; mark++) {
        signature white = {0};
        for (int i = 0; i < SIGNATURE_WIDTH; i++) {
            const float value = marks->signatures.at[mark].at[i];
            for (int j = 0; j < SIGNATURE_WIDTH; j++)
                white.at[j] += value * transform->rows[i].at[j];
        }
        marks->signatures.at[mark] = white;
    }
}

void landmarks_release(landmarks *marks)
{
    RELEASE(marks->places);
    RELEASE(marks->signatures);
}

void landmark_scratch_release(landmark_scratch *scratch)
{
    thin_scratch_release(&scratch->thinning);
    tree_release(&scratch->index);

    RELEASE(scratch->shapes);
    RELEASE(scratch->salience);
    RELEASE(scratch->ranked);
}
