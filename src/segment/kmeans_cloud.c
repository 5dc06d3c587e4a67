/* lr_kmeans: the settings, and the way from a cloud to kmeans_run and back. */
#include "base/params.h"
#include "segment/kmeans.h"

enum { MAX_CLUSTERS = 4096, MAX_RESTARTS = 1000, MAX_ITERATIONS = 100000 };

static const lr_kmeans_params DEFAULTS = {
    .size = sizeof DEFAULTS, .k = 3, .restarts = 9, .max_iterations = 300, .seed = 1, .threads = 1};

lr_status lr_kmeans_params_init(lr_kmeans_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

lr_status kmeans_import(const lr_kmeans_params *params, lr_kmeans_params *settings)
{
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    TRY(check_integer("k", settings->k, 1, MAX_CLUSTERS));
    TRY(check_integer("start", settings->start, LR_KMEANS_START_PLUS_PLUS, LR_KMEANS_START_BOX));
    TRY(check_integer("restarts", settings->restarts, 0, MAX_RESTARTS));
    TRY(check_integer("reserved", settings->reserved, 0, 0));
    return check_integer("max_iterations", settings->max_iterations, 1, MAX_ITERATIONS);
}

typedef struct cloud_job {
    kmeans_work work;
    ARRAY(vec3) usable;
    pool workers;
    lr_kmeans_result result;
} cloud_job;

static lr_status label_points(cloud_job *job, const lr_cloud *cloud,
                              const lr_kmeans_params *settings, int32_t *labels)
{
    TRY(RESERVE(job->usable, cloud->count));
    size_t count = 0;
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = job->usable.at[count] = cloud_point(cloud, i);
        labels[i] = cloud_can_use(cloud, point) ? (int32_t)count++ : -1;
    }
    TRY(kmeans_run(&job->work, job->usable.at, count, settings, &job->workers, &job->result));
    for (size_t i = 0; i < cloud->count; i++)
        if (labels[i] >= 0)
            labels[i] = job->work.labels.at[labels[i]];
    job->result.ignored = (int64_t)(cloud->count - count);
    return LR_OK;
}

lr_status lr_kmeans(const lr_cloud *cloud, const lr_kmeans_params *params,
                    const lr_progress *progress, int32_t *labels, lr_kmeans_result *result)
{
    REQUIRE(cloud);
    REQUIRE(labels);
    if (result)
        TRY(result_check(result));
    lr_kmeans_params settings;
    TRY(kmeans_import(params, &settings));

    cloud_job job = {0};
    TRY(pool_start(&job.workers, settings.threads, progress));
    const lr_status status = label_points(&job, cloud, &settings, labels);
    if (status == LR_OK && result)
        result_export(result, &job.result, sizeof job.result);
    pool_stop(&job.workers);
    kmeans_release(&job.work);
    RELEASE(job.usable);
    return status;
}
