/* Statistical outlier removal (SOR; Rusu et al., 2008): a threshold on each point's mean distance
 * to its k nearest neighbours. */
#include "filter/outliers.h"

#include "base/params.h"
#include "cloud/extent.h"
#include "filter/tuning.h"

enum { MAX_K = 1000 };

static const lr_statistical_params DEFAULTS = {
    .size = sizeof DEFAULTS, .k = 50, .threads = 1, .alpha = 1};

lr_status lr_statistical_params_init(lr_statistical_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

lr_status statistical_import(const lr_statistical_params *params, lr_statistical_params *settings)
{
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    TRY(check_integer("k", settings->k, 1, MAX_K));
    return check_real("alpha", settings->alpha, -1e9, 1e9);
}

static lr_status index_points(statistical_work *work, const lr_cloud *cloud, pool *workers)
{
    const extent size = cloud_extent(cloud);
    TRY(tree_begin_with(&work->index, extent_origin(&size), cloud, false));
    return tree_build(&work->index, &work->scratch, workers);
}

typedef struct distance_job {
    statistical_work *work;
    mean_distances_kernel *measure;
    int k;
} distance_job;

static void distance_task(void *context, size_t begin, size_t end, int worker)
{
    const distance_job *job = context;
    const statistical_work *work = job->work;
    float *rows = work->rows.at + (size_t)worker * (job->k + SPARE_ROWS) * GROUP;
    for (size_t leaf = begin; leaf < end; leaf++)
        job->measure(&work->index, leaf, job->k, rows, work->means.at + leaf * GROUP);
}

static lr_status measure_means(statistical_work *work, int k, pool *workers)
{
    TRY(RESERVE(work->means, work->index.leaves * GROUP));
    TRY(RESERVE(work->rows, (size_t)workers->threads * (k + SPARE_ROWS) * GROUP));
    distance_job job = {work, mean_distances(workers->simd), k};
    return pool_run(workers, "neighbours", work->index.leaves,
                    FILTER_TUNING.statistical_leaves_per_task, distance_task, &job);
}

static double threshold_of(const float *means, size_t count, double alpha)
{
    double sum = 0, squares = 0;
    for (size_t i = 0; i < count; i++)
        sum += means[i];
    const double mean = sum / (double)count;
    for (size_t i = 0; i < count; i++)
        squares += (means[i] - mean) * (means[i] - mean);
    return mean + alpha * sqrt(squares / (double)(count - 1));
}

lr_status statistical_run(statistical_work *work, const lr_cloud *cloud,
                          const lr_statistical_params *settings, pool *workers, uint8_t *outliers,
                          lr_filter_result *result)
{
    TRY(index_points(work, cloud, workers));
    const size_t count = work->index.count;
    *result =
        (lr_filter_result){.size = sizeof *result, .ignored = (int64_t)(cloud->count - count)};
    if (count > 1) {
        TRY(measure_means(work, (int)MIN((size_t)settings->k, count - 1), workers));
        result->scale = threshold_of(work->means.at, count, settings->alpha);
    }
    if (count < cloud->count)
        memset(outliers, 1, cloud->count);
    for (size_t i = 0; i < count; i++) {
        const bool outlier = count > 1 && work->means.at[i] > result->scale;
        outliers[work->index.ids[i]] = outlier;
        result->points += !outlier;
    }
    return LR_OK;
}

void statistical_release(statistical_work *work)
{
    tree_release(&work->index);
    RELEASE(work->scratch.values);
    RELEASE(work->means);
    RELEASE(work->rows);
}

lr_status lr_statistical_outliers(const lr_cloud *cloud, const lr_statistical_params *params,
                                  const lr_progress *progress, uint8_t *outliers,
                                  lr_filter_result *result)
{
    REQUIRE(cloud);
    REQUIRE(outliers);
    if (result)
        TRY(result_check(result));
    lr_statistical_params settings;
    TRY(statistical_import(params, &settings));

    pool workers;
    TRY(pool_start(&workers, settings.threads, progress));
    statistical_work work = {0};
    lr_filter_result ours;
    const lr_status status = statistical_run(&work, cloud, &settings, &workers, outliers, &ours);
    if (status == LR_OK && result)
        result_export(result, &ours, sizeof ours);
    pool_stop(&workers);
    statistical_release(&work);
    return status;
}
