#include "filter/deskew.h"

#include "base/params.h"
#include "filter/deskew_times.h"
#include "filter/tuning.h"
#include "math/twist.h"

static const double MAX_SPEED_PER_SECOND = 1e9;

static const lr_deskew_params DEFAULTS = {.threads = 1};

lr_status lr_deskew_params_init(lr_deskew_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static timing_rule rule_of(const lr_deskew_params *settings)
{
    return (timing_rule){settings->timing, settings->time_unit, settings->start_azimuth_deg,
                         settings->scan_period, settings->instant};
}

lr_status deskew_check_velocity(const double velocity[3], const double angular_velocity[3])
{
    for (int axis = 0; axis < 3; axis++) {
        TRY(check_real("velocity", velocity[axis], -MAX_SPEED_PER_SECOND, MAX_SPEED_PER_SECOND));
        TRY(check_real("angular_velocity", angular_velocity[axis], -MAX_SPEED_PER_SECOND,
                       MAX_SPEED_PER_SECOND));
    }
    return LR_OK;
}

lr_status deskew_import(const lr_deskew_params *params, lr_deskew_params *settings)
{
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    TRY(check_integer("reserved", settings->reserved, 0, 0));
    TRY(deskew_check_velocity(settings->velocity, settings->angular_velocity));
    const timing_rule rule = rule_of(settings);
    return timing_check(&rule);
}

typedef struct deskew_job {
    const point_times *times;
    const selection *kept;
    twist sweep;
    double instant;
    lr_cloud *out;
} deskew_job;

static void deskew_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const deskew_job job = *(const deskew_job *)context;
    for (size_t i = begin; i < end; i++) {
        const size_t index = job.kept->indices.at[i];
        const twist since = twist_scale(job.sweep, point_phase(job.times, index) - job.instant);
        cloud_store_point(job.out, i, se3_exp_apply(since, cloud_point(job.times->cloud, index)));
    }
}

static lr_status keep_timed(const point_times *times, selection *kept)
{
    const lr_cloud *cloud = times->cloud;
    TRY(selection_begin(kept, cloud->count));
    for (size_t i = 0; i < cloud->count; i++)
        selection_offer(kept, i,
                        cloud_can_use(cloud, cloud_point(cloud, i)) &&
                            !(times->field && isnan(point_phase(times, i))));
    kept->ignored = cloud->count - kept->count;
    return LR_OK;
}

lr_status deskew_run(const lr_cloud *cloud, const lr_deskew_params *settings, pool *workers,
                     selection *kept, lr_cloud *out)
{
    const timing_rule rule = rule_of(settings);
    const point_times times = point_times_of(cloud, &rule);
    if (settings->timing == LR_TIMING_FIELD && !times.field && cloud->count > 0)
        return FAIL(LR_ERROR_ARGUMENT, "the cloud has no field of point times, such as time or t: "
                                       "set timing to clockwise to use the azimuth");
    TRY(keep_timed(&times, kept));
    TRY(cloud_reset(out, cloud->type, kept->count));

    const double period = settings->scan_period > 0 ? settings->scan_period : USUAL_SCAN_PERIOD;
    twist velocity;
    memcpy(velocity.linear.at, settings->velocity, sizeof settings->velocity);
    memcpy(velocity.angular.at, settings->angular_velocity, sizeof settings->angular_velocity);
    deskew_job job = {&times, kept,
                      twist_scale(velocity, isnan(times.duration) ? period : times.duration),
                      settings->instant, out};
    TRY(pool_run(workers, "deskew", kept->count, FILTER_TUNING.deskew_points_per_task, deskew_task,
                 &job));
    return cloud_inherit(out, cloud, kept->indices.at);
}

lr_status lr_deskew(const lr_cloud *cloud, const lr_deskew_params *params,
                    const lr_progress *progress, lr_cloud *out, int64_t *kept,
                    lr_filter_result *result)
{
    lr_deskew_params settings;
    TRY(deskew_import(params, &settings));
    filter_call call;
    TRY(filter_begin(&call, cloud, settings.threads, progress, out, result));
    return filter_end(&call, deskew_run(cloud, &settings, &call.workers, &call.kept, out), out,
                      kept, result);
}
