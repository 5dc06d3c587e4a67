#include "feature/sample.h"

#include "base/params.h"
#include "cloud/extent.h"
#include "feature/patch.h"
#include "feature/tuning.h"
#include "filter/subsample.h"

static const lr_sample_params DEFAULTS = {
    .method = LR_SAMPLING_RANDOM, .share = 0.1, .seed = 1, .neighbors = 10, .threads = 1};

lr_status lr_sample_params_init(lr_sample_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

lr_status sample_import(const lr_sample_params *params, lr_sample_params *settings)
{
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    TRY(check_integer("method", settings->method, LR_SAMPLING_RANDOM, LR_SAMPLING_NORMAL_SPACE));
    TRY(check_integer("count", settings->count, 0, INT32_MAX));
    TRY(check_real("share", settings->share, 0, 1));
    return check_integer("neighbors", settings->neighbors, MIN_NEIGHBORS, MAX_NEIGHBORS);
}

/* A cube map of the normal, on three faces so that its sign does not count. */
static uint8_t bucket_of(const patches *shapes, int lane)
{
    int face = 0;
    for (int axis = 1; axis < 3; axis++)
        if (fabsf(shapes->normal[axis][lane]) > fabsf(shapes->normal[face][lane]))
            face = axis;
    int bucket = face;
    for (int turn = 1; turn < 3; turn++) {
        const float slope = shapes->normal[(face + turn) % 3][lane] / shapes->normal[face][lane];
        const float cell = (slope + 1) / 2 * (float)FEATURE_TUNING.normal_bins_per_side;
        bucket = bucket * FEATURE_TUNING.normal_bins_per_side +
                 (cell < (float)FEATURE_TUNING.normal_bins_per_side
                      ? (int)cell
                      : FEATURE_TUNING.normal_bins_per_side - 1);
    }
    return (uint8_t)bucket;
}

typedef struct bucket_job {
    sample_work *work;
    simd_level simd;
    int k;
} bucket_job;

static void bucket_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const bucket_job *job = context;
    const point_tree *index = &job->work->index;
    for (size_t leaf = begin; leaf < end; leaf++) {
        patches shapes;
        describe_leaf(job->simd)(index, leaf, job->k, &shapes);
        for (int lane = 0; lane < tree_leaf_size(index, leaf); lane++)
            job->work->buckets.at[index->ids[leaf * GROUP + lane]] = bucket_of(&shapes, lane);
    }
}

static lr_status bin_normals(sample_work *work, const lr_cloud *cloud, const selection *usable,
                             int32_t neighbors, pool *workers)
{
    const extent size = cloud_extent(cloud);
    TRY(RESERVE(work->buckets, usable->count));
    TRY(tree_begin(&work->index, extent_origin(&size), usable->count));
    for (size_t i = 0; i < usable->count; i++)
        tree_add(&work->index, cloud_point(cloud, usable->indices.at[i]), i);
    TRY(tree_build(&work->index, &work->scratch, workers));
    bucket_job job = {work, workers->simd, (int)MIN((size_t)neighbors, usable->count)};
    return pool_run(workers, "normals", work->index.leaves, LEAVES_A_PATCH_TASK, bucket_task, &job);
}

static lr_status select_usable(const lr_cloud *cloud, selection *kept)
{
    TRY(selection_begin(kept, cloud->count));
    for (size_t i = 0; i < cloud->count; i++)
        selection_offer(kept, i, cloud_can_use(cloud, cloud_point(cloud, i)));
    kept->ignored = cloud->count - kept->count;
    return LR_OK;
}

lr_status sample_run(sample_work *work, const lr_cloud *cloud, const lr_sample_params *settings,
                     pool *workers, selection *kept)
{
    TRY(select_usable(cloud, kept));
    const size_t wanted = settings->count ? (size_t)settings->count
                                          : (size_t)round(settings->share * (double)kept->count);
    if (wanted >= kept->count)
        return LR_OK;
    if (settings->method == LR_SAMPLING_UNIFORM) {
        subsample_uniform(kept, wanted);
    } else if (settings->method == LR_SAMPLING_RANDOM || kept->count < MIN_NEIGHBORS) {
        subsample_random(kept, wanted, settings->seed);
    } else {
        TRY(bin_normals(work, cloud, kept, settings->neighbors, workers));
        subsample_stratified(kept, wanted, work->buckets.at, settings->seed);
    }
    return LR_OK;
}

void sample_release(sample_work *work)
{
    tree_release(&work->index);
    RELEASE(work->scratch.values);
    RELEASE(work->buckets);
}

lr_status lr_sample(const lr_cloud *cloud, const lr_sample_params *params,
                    const lr_progress *progress, lr_cloud *out, int64_t *kept,
                    lr_filter_result *result)
{
    lr_sample_params settings;
    TRY(sample_import(params, &settings));
    filter_call call;
    TRY(filter_begin(&call, cloud, settings.threads, progress, out, result));
    sample_work work = {0};
    lr_status status = sample_run(&work, cloud, &settings, &call.workers, &call.kept);
    if (status == LR_OK)
        status = selection_copy(&call.kept, cloud, out);
    sample_release(&work);
    return filter_end(&call, status, out, kept, result);
}
