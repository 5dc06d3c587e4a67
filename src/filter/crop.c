#include "filter/crop.h"

#include "base/params.h"
#include "filter/tuning.h"

enum { DROPPED, KEPT, IGNORED };

static const lr_crop_params DEFAULTS = {.max_range = INFINITY,
                                        .min_x = -INFINITY,
                                        .max_x = INFINITY,
                                        .min_y = -INFINITY,
                                        .max_y = INFINITY,
                                        .min_z = -INFINITY,
                                        .max_z = INFINITY,
                                        .threads = 1};

lr_status lr_crop_params_init(lr_crop_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static lr_status check_interval(const char *name, double least, double most)
{
    if (isnan(least) || isnan(most))
        return FAIL(LR_ERROR_ARGUMENT, "%s_%s must be a number, got NaN",
                    isnan(least) ? "min" : "max", name);
    if (least > most)
        return FAIL(LR_ERROR_ARGUMENT, "min_%s must not exceed max_%s, got %.10g and %.10g", name,
                    name, least, most);
    return LR_OK;
}

lr_status crop_import(const lr_crop_params *params, lr_crop_params *settings)
{
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    TRY(check_limit("min_range", settings->min_range));
    TRY(check_limit("max_range", settings->max_range));
    TRY(check_interval("range", settings->min_range, settings->max_range));
    TRY(check_interval("x", settings->min_x, settings->max_x));
    TRY(check_interval("y", settings->min_y, settings->max_y));
    TRY(check_interval("z", settings->min_z, settings->max_z));
    return check_bool("invert", settings->invert);
}

static inline bool within(double value, double least, double most)
{
    return value >= least && value <= most;
}

static inline bool in_region(const lr_crop_params *limits, vec3 sensor, vec3 point)
{
    const vec3 ray = vec3_sub(point, sensor);
    return within(vec3_dot(ray, ray), limits->min_range * limits->min_range,
                  limits->max_range * limits->max_range) &&
           within(point.x, limits->min_x, limits->max_x) &&
           within(point.y, limits->min_y, limits->max_y) &&
           within(point.z, limits->min_z, limits->max_z);
}

typedef struct crop_job {
    const lr_cloud *cloud;
    const lr_crop_params *limits;
    uint32_t *decisions;
} crop_job;

static void crop_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const crop_job *job = context;
    /* Copies, which the stores cannot alias. */
    const lr_cloud cloud = cloud_points_only(job->cloud);
    const vec3 viewpoint = job->cloud->viewpoint.translation;
    const lr_crop_params limits = *job->limits;
    for (size_t i = begin; i < end; i++) {
        const vec3 point = cloud_point(&cloud, i);
        const bool keep = in_region(&limits, viewpoint, point) != limits.invert;
        job->decisions[i] = !cloud_can_use(job->cloud, point) ? IGNORED : keep ? KEPT : DROPPED;
    }
}

lr_status crop_run(const lr_cloud *cloud, const lr_crop_params *settings, pool *workers,
                   selection *kept)
{
    TRY(selection_begin(kept, cloud->count));
    /* The indices then take the place of the fates that have been read. */
    crop_job job = {cloud, settings, kept->indices.at};
    TRY(pool_run(workers, "crop", cloud->count, FILTER_TUNING.crop_points_per_task, crop_task,
                 &job));
    for (size_t i = 0; i < cloud->count; i++) {
        const uint32_t decision = job.decisions[i];
        kept->ignored += decision == IGNORED;
        selection_offer(kept, i, decision == KEPT);
    }
    return LR_OK;
}

lr_status lr_crop(const lr_cloud *cloud, const lr_crop_params *params, const lr_progress *progress,
                  lr_cloud *out, int64_t *kept, lr_filter_result *result)
{
    lr_crop_params settings;
    TRY(crop_import(params, &settings));
    filter_call call;
    TRY(filter_begin(&call, cloud, settings.threads, progress, out, result));
    lr_status status = crop_run(cloud, &settings, &call.workers, &call.kept);
    if (status == LR_OK)
        status = selection_copy(&call.kept, cloud, out);
    return filter_end(&call, status, out, kept, result);
}
