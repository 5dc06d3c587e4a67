/* The lr_registration handle. */
#include "base/clock.h"
#include "base/params.h"
#include "feature/patch.h"
#include "register/align.h"

static const lr_registration_params DEFAULTS = {.method = LR_METHOD_GICP,
                                                .coarse = LR_COARSE_AUTO,
                                                .threads = 1,
                                                .downsample = true,
                                                .neighbors = 10,
                                                .robust = LR_ROBUST_CAUCHY,
                                                .max_iterations = 100,
                                                .warm_up = true,
                                                .hold_weak_directions = true,
                                                .time_budget = INFINITY,
                                                .prefer_flat = true};

struct lr_registration {
    lr_registration_params settings;
    pool workers;
    scan target, source;
    bool has_target;
    double time_target;
    scan_scratch scratch;
    aligner work;
};

lr_status lr_registration_params_init(lr_registration_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static lr_status check_settings(const lr_registration_params *settings)
{
    TRY(check_integer("method", settings->method, LR_METHOD_GICP, LR_METHOD_PLANE_ICP));
    TRY(check_integer("coarse", settings->coarse, LR_COARSE_AUTO, LR_COARSE_NONE));
    TRY(check_bool("downsample", settings->downsample));
    TRY(check_length("voxel_size", settings->voxel_size));
    TRY(check_length("max_distance", settings->max_distance));
    TRY(check_integer("neighbors", settings->neighbors, LEAST_NEIGHBORS, MOST_NEIGHBORS));
    TRY(check_integer("robust", settings->robust, LR_ROBUST_NONE, LR_ROBUST_TUKEY));
    TRY(check_length("robust_scale", settings->robust_scale));
    TRY(check_length("tolerance", settings->tolerance));
    TRY(check_integer("max_iterations", settings->max_iterations, 1, 100000));
    TRY(check_integer("lock", settings->lock, 0, 2 * LR_DOF_RZ - 1));
    TRY(check_bool("warm_up", settings->warm_up));
    TRY(check_bool("hold_weak_directions", settings->hold_weak_directions));
    TRY(check_bool("prefer_flat", settings->prefer_flat));
    TRY(check_integer("reserved", settings->reserved, 0, 0));
    return check_limit("time_budget", settings->time_budget);
}

lr_status lr_registration_create(const lr_registration_params *params,
                                 lr_registration **registration)
{
    REQUIRE(registration);
    *registration = NULL;
    lr_registration_params settings = DEFAULTS;
    TRY(params_import(params, &settings, sizeof settings));
    TRY(check_settings(&settings));

    lr_registration *self = memory_create(sizeof *self);
    if (!self)
        return LR_ERROR_MEMORY;
    self->settings = settings;
    const lr_status status = pool_start(&self->workers, settings.threads, NULL);
    if (status == LR_OK)
        *registration = self;
    else
        lr_registration_destroy(self);
    return status;
}

void lr_registration_destroy(lr_registration *registration)
{
    if (!registration)
        return;
    pool_stop(&registration->workers);
    scan_release(&registration->target);
    scan_release(&registration->source);
    scan_scratch_release(&registration->scratch);
    aligner_release(&registration->work);
    memory_free(registration);
}

lr_status lr_registration_set_progress(lr_registration *registration, const lr_progress *progress)
{
    REQUIRE(registration);
    pool_set_progress(&registration->workers, progress);
    return LR_OK;
}

lr_status lr_registration_set_target(lr_registration *registration, const lr_cloud *target)
{
    REQUIRE(registration);
    REQUIRE(target);
    lr_registration *self = registration;
    const double start = clock_seconds();
    self->has_target = false;
    TRY(scan_prepare(&self->target, target, NULL, &self->settings, &self->scratch, &self->workers));
    self->has_target = true;
    self->time_target = clock_seconds() - start;
    return LR_OK;
}

lr_status lr_registration_align(lr_registration *registration, const lr_cloud *source,
                                const double guess[16], lr_registration_result *result)
{
    REQUIRE(registration);
    REQUIRE(source);
    REQUIRE(result);
    TRY(result_check(result));
    rigid start_pose = rigid_identity();
    if (guess)
        TRY(rigid_import("guess", guess, &start_pose));
    lr_registration *self = registration;
    if (!self->has_target)
        return FAIL(LR_ERROR_STATE, "the registration has no target: set one first");

    const double start = clock_seconds();
    TRY(scan_prepare(&self->source, source, &self->target, &self->settings, &self->scratch,
                     &self->workers));
    TRY(problem_begin(&self->work.task, &self->source, &self->target, source->viewpoint.translation,
                      &start_pose, &self->workers));
    lr_registration_result ours = {.voxel_size = self->target.voxel_size,
                                   .source_voxel_size = self->source.voxel_size,
                                   .source_points = (int64_t)self->source.index.count,
                                   .target_points = (int64_t)self->target.index.count,
                                   .source_ignored = (int64_t)self->source.ignored,
                                   .target_ignored = (int64_t)self->target.ignored,
                                   .time_target = self->time_target,
                                   .time_source = clock_seconds() - start};
    TRY(aligner_run(&self->work, &self->settings, start + self->settings.time_budget, &ours));
    result_export(result, &ours, sizeof ours);
    return LR_OK;
}
