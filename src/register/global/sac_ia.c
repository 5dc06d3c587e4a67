#include "register/global/sac_ia.h"

#include "base/clock.h"
#include "math/kabsch.h"
#include "math/product.h"
#include "register/global/tuning.h"
#include "search/query.h"

enum { SAMPLES = 3, SIMILAR = 2 };

/* Draws of one round compete with the best of the rounds before, whichever thread has them. */
enum { LONGEST_ROUND = MAX_PRODUCTS_AT_ONCE };

enum { ROWS_A_MATCH_CALL = 4096 };

/* ---- Descriptors, and the most similar ones ---- */

static lr_status describe(sac_ia_work *work, const alignment_request *request,
                          const prepared_scan *cloud, const candidates *scales, described_scan *out)
{
    const histogram_plan plan = {request->settings->descriptor, scales->feature_radius,
                                 request->deadline};
    point_tree *index = &out->points.index;
    out->voxel_size = 0;
    TRY(downsample_scan(index, cloud, scales->voxel_size, &work->downsampling, request->workers));
    if (index->count < SAMPLES)
        return LR_OK;
    for (uint32_t i = 0; i < index->count; i++)
        index->ids[i] = i;
    TRY(oriented_estimate(&out->points, request->settings->neighbors, cloud->geometry.viewpoint,
                          request->workers));
    TRY(RESERVE(out->descriptors, index->count * lr_descriptor_width(plan.descriptor)));
    TRY(histograms_compute(&work->histograms, &out->points, &plan, request->workers,
                           out->descriptors.at));
    if (clock_seconds() < request->deadline)
        out->voxel_size = scales->voxel_size;
    return LR_OK;
}

/* The deadline may leave this unfinished. */
static lr_status find_similar(sac_ia_work *work, const alignment_request *request)
{
    const size_t width = lr_descriptor_width(request->settings->descriptor);
    const size_t count = work->source.points.index.count;
    const descriptor_rows target = {work->target.descriptors.at, work->target.points.index.count,
                                    width};
    TRY(RESERVE(work->similar, count * SIMILAR));
    for (size_t i = 0; i < count && clock_seconds() < request->deadline; i += ROWS_A_MATCH_CALL) {
        const descriptor_rows source = {work->source.descriptors.at + i * width,
                                        MIN(count - i, ROWS_A_MATCH_CALL), width};
        TRY(match_nearest(&work->matching, source, target, SIMILAR, request->workers,
                          work->similar.at + i * SIMILAR));
    }
    return LR_OK;
}

/* ---- Draws ---- */

typedef struct draw {
    rigid pose; /* between the two trees' offsets */
    double penalty;
} draw;

typedef struct draw_job {
    const sac_ia_work *work;
    const point_tree *source, *target;
    find_batch_kernel *find;
    double voxel_size, sample_distance;
    uint64_t seed;
    size_t first; /* the number of the round's first draw */
    draw best, round[LONGEST_ROUND];
} draw_job;

typedef struct sample {
    vec3 source[SAMPLES], target[SAMPLES];
} sample;

static vec3 offset_at(const point_tree *index, size_t position)
{
    return vec3_of(index->xyz[0][position], index->xyz[1][position], index->xyz[2][position]);
}

static size_t random_below(random_stream *random, size_t limit)
{
    return (size_t)((random_bits(random) >> 32) * limit >> 32);
}

static bool stands_apart(const vec3 points[SAMPLES], int last, double least_distance)
{
    for (int i = 0; i < last; i++)
        if (vec3_norm(vec3_sub(points[last], points[i])) < least_distance)
            return false;
    return true;
}

static bool draw_sample(const draw_job *job, random_stream *random, sample *drawn)
{
    int taken = 0;
    for (int attempt = 0; attempt < GLOBAL_TUNING.sac_ia_attempts && taken < SAMPLES; attempt++) {
        const size_t pair = random_below(random, job->source->count * SIMILAR);
        drawn->source[taken] = offset_at(job->source, pair / SIMILAR);
        drawn->target[taken] = offset_at(job->target, job->work->similar.at[pair].index);
        taken += stands_apart(drawn->source, taken, job->sample_distance);
    }
    return taken == SAMPLES;
}

static rigid fit_sample(const sample *drawn)
{
    kabsch_sums sums = {0};
    for (int i = 0; i < SAMPLES; i++)
        kabsch_add(&sums, drawn->source[i], drawn->target[i], 1);
    return kabsch_solve(&sums);
}

static double huber(double distance)
{
    return distance <= GLOBAL_TUNING.sac_ia_huber_threshold
               ? distance * distance / 2
               : GLOBAL_TUNING.sac_ia_huber_threshold *
                     (distance - GLOBAL_TUNING.sac_ia_huber_threshold / 2);
}

static void place_batch(const draw_job *job, const rigid *pose, size_t first, query_batch *batch)
{
    batch->count = MIN(job->source->count - first, QUERIES_A_BATCH);
    for (size_t i = 0; i < batch->count; i++) {
        const vec3 moved =
            rigid_apply(pose, offset_at(job->source, job->work->order.at[first + i]));
        for (int axis = 0; axis < 3; axis++)
            batch->xyz[i][axis] = (float)moved.at[axis];
    }
}

/* The mean penalty, in voxels; infinite as soon as it is plain that it will exceed the best. */
static double penalty_of(const draw_job *job, const rigid *pose)
{
    const float bound = bound_of(GLOBAL_TUNING.sac_ia_truncation * job->voxel_size);
    const double worst = huber(GLOBAL_TUNING.sac_ia_truncation);
    double sum = 0;
    for (size_t done = 0; done < job->source->count;) {
        query_batch batch;
        place_batch(job, pose, done, &batch);
        job->find(job->target, &batch, bound, 1);
        for (size_t i = 0; i < batch.count; i++)
            sum += batch.found_count[i]
                       ? huber(sqrtf(batch.found[i][0].squared_distance) / job->voxel_size)
                       : worst;
        done += batch.count;
        /* A penalty's deviation is at most half its range, so this allows two or more. */
        if (sum > (double)done * job->best.penalty + worst * sqrt((double)done))
            return INFINITY;
    }
    return sum / (double)job->source->count;
}

static void draw_task(void *context, size_t i, size_t end, int worker)
{
    (void)end, (void)worker;
    draw_job *job = context;
    random_stream random = random_start(job->seed, 1 + job->first + i);
    sample drawn;
    job->round[i].penalty = INFINITY;
    if (draw_sample(job, &random, &drawn)) {
        job->round[i].pose = fit_sample(&drawn);
        job->round[i].penalty = penalty_of(job, &job->round[i].pose);
    }
}

static lr_status shuffle_source(sac_ia_work *work, uint64_t seed)
{
    const size_t count = work->source.points.index.count;
    TRY(RESERVE(work->order, count));
    random_stream random = random_start(seed, 0);
    for (uint32_t i = 0; i < count; i++) {
        const size_t other = random_below(&random, i + 1);
        work->order.at[i] = i;
        work->order.at[i] = work->order.at[other];
        work->order.at[other] = i;
    }
    return LR_OK;
}

static lr_status keep_best_draw(draw_job *job, const alignment_request *request)
{
    pool *workers = request->workers;
    const size_t draws = (size_t)request->settings->draws;
    while (job->first < draws && clock_seconds() < request->deadline) {
        if (clock_seconds() >= workers->next_report)
            TRY(pool_report(workers, "draws", (double)job->first / (double)draws));
        /* The first rounds are short, since they have no good draw to cut their scoring short. */
        const size_t count = MIN(MIN(job->first / 2 + 1, LONGEST_ROUND), draws - job->first);
        TRY(pool_run(workers, NULL, count, 1, draw_task, job));
        for (size_t i = 0; i < count; i++)
            if (job->round[i].penalty < job->best.penalty)
                job->best = job->round[i];
        job->first += count;
    }
    return LR_OK;
}

lr_status sac_ia_propose(sac_ia_work *work, const alignment_request *request, candidates *starts)
{
    const lr_registration_params *settings = request->settings;
    *starts = (candidates){.voxel_size = settings->search_voxel_size,
                           .feature_radius = settings->feature_radius};
    if (starts->voxel_size == 0)
        starts->voxel_size =
            GLOBAL_TUNING.sac_ia_voxel_size * request->target->geometry.feature_scale;
    if (starts->feature_radius == 0)
        starts->feature_radius = GLOBAL_TUNING.sac_ia_feature_radius * starts->voxel_size;

    if (work->target.voxel_size == 0)
        TRY(describe(work, request, request->target, starts, &work->target));
    if (work->target.voxel_size == 0)
        return LR_OK;
    TRY(describe(work, request, request->source, starts, &work->source));
    if (work->source.voxel_size == 0)
        return LR_OK;
    TRY(find_similar(work, request));
    TRY(shuffle_source(work, settings->seed));

    draw_job job = {.work = work,
                    .source = &work->source.points.index,
                    .target = &work->target.points.index,
                    .find = find_batch(request->workers->simd),
                    .voxel_size = starts->voxel_size,
                    .sample_distance =
                        fmin(GLOBAL_TUNING.sac_ia_sample_distance * starts->voxel_size,
                             request->source->geometry.size.radius),
                    .seed = settings->seed,
                    .best.penalty = INFINITY};
    TRY(keep_best_draw(&job, request));
    if (job.best.penalty < INFINITY)
        starts->poses[starts->count++] =
            between_clouds(&job.best.pose, job.source->origin, job.target->origin);
    return LR_OK;
}

void sac_ia_forget_target(sac_ia_work *work)
{
    work->target.voxel_size = 0;
}

static void release_described(described_scan *described)
{
    oriented_release(&described->points);
    RELEASE(described->descriptors);
}

void sac_ia_release(sac_ia_work *work)
{
    release_described(&work->source);
    release_described(&work->target);
    downsample_scratch_release(&work->downsampling);
    histograms_release(&work->histograms);
    match_release(&work->matching);
    RELEASE(work->similar);
    RELEASE(work->order);
}
