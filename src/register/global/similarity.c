/* Which pairs of scans are worth registering. With no poses, that is judged by a global descriptor:
 * VLAD (Jegou et al. 2010) of the keypoints, on a vocabulary that the scans themselves give. */
#include "math/select.h"
#include "register/engine_parts.h"
#include "register/global/tuning.h"
#include "search/query.h"

enum { WIDTH = SHELL_DESCRIPTOR_WIDTH };

typedef struct vlad_work {
    salience_scratch salience;
    salient_keypoints one, all; /* the latter has descriptors only */
    ARRAY(size_t) first;        /* of each scan's descriptors, and their end */
    ARRAY(double) scales;
    ARRAY(shell_descriptor) words, sample, sums;
    ARRAY(size_t) members;
    size_t word_count;
    match_work matching;
    ARRAY(match) nearest;
    ARRAY(shell_descriptor) vlads; /* a row of `word_count` for each scan */
    size_t scan_count;
    float *similarity;
} vlad_work;

/* Descriptors compare only at one scale, so all scans get the median scan's. */
static lr_status describe_all(vlad_work *work, const prepared_scan *scans, pool *workers)
{
    const size_t count = work->scan_count;
    TRY(RESERVE(work->scales, count));
    TRY(RESERVE(work->first, count + 1));
    for (size_t i = 0; i < count; i++)
        work->scales.at[i] = fmax(scans[i].geometry.feature_scale, scans[i].geometry.spacing);
    const double side = GLOBAL_TUNING.voxel_size * median_of(work->scales.at, count);
    for (size_t i = 0; i < count; i++) {
        TRY(salient_keypoints_find(&work->one, &scans[i], side,
                                   GLOBAL_TUNING.descriptor_radius * side, &work->salience,
                                   workers));
        work->first.at[i] = work->all.count;
        TRY(GROW(work->all.descriptors, work->all.count + work->one.count));
        for (size_t k = 0; k < work->one.count; k++)
            work->all.descriptors.at[work->all.count++] = work->one.descriptors.at[k];
    }
    work->first.at[count] = work->all.count;
    return LR_OK;
}

/* For each word, the number of the descriptors that are nearest to it, and their residuals' sum. */
static lr_status sum_residuals(vlad_work *work, const shell_descriptor *descriptors, size_t count,
                               pool *workers, shell_descriptor *sums)
{
    memset(sums, 0, work->word_count * sizeof *sums);
    memset(work->members.at, 0, work->word_count * sizeof *work->members.at);
    if (count == 0)
        return LR_OK;
    TRY(RESERVE(work->nearest, count));
    TRY(match_nearest(&work->matching, (descriptor_rows){descriptors->at, count, WIDTH},
                      (descriptor_rows){work->words.at->at, work->word_count, WIDTH}, 1, workers,
                      work->nearest.at));
    for (size_t i = 0; i < count; i++) {
        const int32_t word = work->nearest.at[i].index;
        if (word < 0)
            continue;
        work->members.at[word]++;
        for (int j = 0; j < WIDTH; j++)
            sums[word].at[j] += descriptors[i].at[j] - work->words.at[word].at[j];
    }
    return LR_OK;
}

/* K-means, by Lloyd's algorithm. */
static lr_status learn_vocabulary(vlad_work *work, pool *workers)
{
    const size_t samples = MIN(work->all.count, GLOBAL_TUNING.vocabulary_samples),
                 words = work->word_count = MIN(samples, GLOBAL_TUNING.vocabulary_words);
    TRY(RESERVE(work->sample, samples));
    TRY(RESERVE(work->words, words));
    TRY(RESERVE(work->sums, words));
    TRY(RESERVE(work->members, words));
    for (size_t i = 0; i < samples; i++)
        work->sample.at[i] = work->all.descriptors.at[i * work->all.count / samples];
    for (size_t i = 0; i < words; i++)
        work->words.at[i] = work->sample.at[i * samples / words];
    for (int round = 0; round < GLOBAL_TUNING.vocabulary_rounds; round++) {
        TRY(sum_residuals(work, work->sample.at, samples, workers, work->sums.at));
        for (size_t i = 0; i < words; i++)
            for (int j = 0; j < WIDTH; j++)
                work->words.at[i].at[j] +=
                    work->sums.at[i].at[j] / (float)MAX(work->members.at[i], 1);
    }
    return LR_OK;
}

static double dot_rows(const shell_descriptor *a, const shell_descriptor *b, size_t rows)
{
    float lanes[WIDTH] = {0};
    for (size_t i = 0; i < rows; i++)
        for (int j = 0; j < WIDTH; j++)
            lanes[j] += a[i].at[j] * b[i].at[j];
    double sum = 0;
    for (int j = 0; j < WIDTH; j++)
        sum += lanes[j];
    return sum;
}

static void normalize_rows(shell_descriptor *values, size_t rows)
{
    const float length = (float)sqrt(dot_rows(values, values, rows));
    for (size_t i = 0; i < rows && length > 0; i++)
        for (int j = 0; j < WIDTH; j++)
            values[i].at[j] /= length;
}

static void similarity_task(void *context, size_t a, size_t end, int worker)
{
    (void)end, (void)worker;
    const vlad_work *work = context;
    const size_t words = work->word_count, count = work->scan_count;
    for (size_t b = 0; b <= a; b++)
        work->similarity[a * count + b] = work->similarity[b * count + a] =
            (float)dot_rows(work->vlads.at + a * words, work->vlads.at + b * words, words);
}

static lr_status compare(vlad_work *work, const prepared_scan *scans, pool *workers)
{
    TRY(describe_all(work, scans, workers));
    if (work->all.count == 0)
        return LR_OK;
    whitening white;
    whitening_fit(&white, &work->all);
    whitening_apply(&white, &work->all);
    TRY(learn_vocabulary(work, workers));
    TRY(RESERVE(work->vlads, work->scan_count * work->word_count));
    for (size_t i = 0; i < work->scan_count; i++) {
        const size_t *first = work->first.at + i;
        shell_descriptor *vlad = work->vlads.at + i * work->word_count;
        TRY(sum_residuals(work, work->all.descriptors.at + first[0], first[1] - first[0], workers,
                          vlad));
        /* Intra-normalisation, so that a structure that repeats counts once. */
        for (size_t word = 0; word < work->word_count; word++)
            normalize_rows(vlad + word, 1);
        normalize_rows(vlad, work->word_count);
    }
    return pool_run(workers, "similarity", work->scan_count, 1, similarity_task, work);
}

lr_status engine_compare_scans(engine *self, const prepared_scan *scans, size_t count,
                               float *similarity)
{
    memset(similarity, 0, count * count * sizeof *similarity);
    vlad_work work = {.scan_count = count, .similarity = similarity};
    const lr_status status = compare(&work, scans, self->request.workers);
    salience_scratch_release(&work.salience);
    salient_keypoints_release(&work.one);
    salient_keypoints_release(&work.all);
    match_release(&work.matching);
    RELEASE(work.first);
    RELEASE(work.scales);
    RELEASE(work.words);
    RELEASE(work.sample);
    RELEASE(work.sums);
    RELEASE(work.members);
    RELEASE(work.nearest);
    RELEASE(work.vlads);
    return status;
}

double engine_predict_overlap(const prepared_scan *source, const prepared_scan *target,
                              const rigid *pose, double distance, simd_level simd)
{
    const size_t all = prepared_scan_size(source), samples = MIN(all, GLOBAL_TUNING.overlap_points);
    size_t near = 0;
    for (size_t i = 0; i < samples; i++) {
        const vec3 point = rigid_apply(pose, scan_point(source, i * all / samples)),
                   offset = vec3_sub(point, target->index.origin);
        const float query[3] = {(float)offset.x, (float)offset.y, (float)offset.z};
        near += count_within(simd)(&target->index, query, bound_of(distance), 1);
    }
    return (double)near / (double)samples;
}
