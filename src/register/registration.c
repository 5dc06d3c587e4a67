/* The lr_registration handle. */
#include "base/clock.h"
#include "base/params.h"
#include "register/preprocessor.h"
#include "register/retry.h"
#include "register/settings.h"

struct lr_registration {
    lr_registration_params settings;
    pool workers;
    prepared_scan target, source;
    bool has_target;
    double time_target;
    preprocessor preprocessing;
    engine *engine;
    retry_work retry;
};

lr_status lr_registration_create(const lr_registration_params *params,
                                 lr_registration **registration)
{
    REQUIRE(registration);
    *registration = NULL;
    lr_registration_params settings;
    TRY(settings_import(params, &settings));

    lr_registration *self = memory_create(sizeof *self);
    if (!self)
        return LR_ERROR_MEMORY;
    self->settings = settings;
    lr_status status = engine_create(&settings, &self->workers, &self->engine);
    if (status == LR_OK)
        status = pool_start(&self->workers, settings.threads, NULL);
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
    prepared_scan_release(&registration->target);
    prepared_scan_release(&registration->source);
    preprocessor_release(&registration->preprocessing);
    engine_destroy(registration->engine);
    retry_release(&registration->retry);
    memory_free(registration);
}

lr_status lr_registration_set_progress(lr_registration *registration, const lr_progress *progress)
{
    REQUIRE(registration);
    pool_set_progress(&registration->workers, progress);
    return LR_OK;
}

lr_status lr_registration_set_pipeline(lr_registration *registration, const lr_pipeline *pipeline)
{
    REQUIRE(registration);
    TRY(preprocessor_set_pipeline(&registration->preprocessing, pipeline));
    registration->has_target = false;
    return LR_OK;
}

/* `target` is NULL when preparing the target itself. */
static lr_status prepare(lr_registration *self, const lr_cloud *cloud, const prepared_scan *target,
                         prepared_scan *out)
{
    size_t ignored;
    TRY(preprocessor_run(&self->preprocessing, &self->settings, &self->workers, &cloud, &ignored));
    TRY(engine_prepare_cloud(self->engine, cloud, target, out));
    if (!target)
        TRY(retry_keep_target(&self->retry, cloud, out, &self->settings));
    out->ignored += ignored;
    return LR_OK;
}

lr_status lr_registration_set_target(lr_registration *registration, const lr_cloud *target)
{
    REQUIRE(registration);
    REQUIRE(target);
    lr_registration *self = registration;
    const double start = clock_seconds();
    self->has_target = false;
    TRY(prepare(self, target, NULL, &self->target));
    TRY(engine_set_target(self->engine, &self->target));
    self->has_target = true;
    self->time_target = clock_seconds() - start;
    return LR_OK;
}

/* `pose` is the guess, or with `score_only` the transform to judge. */
static lr_status run(lr_registration *self, const lr_cloud *source, const rigid *pose,
                     bool score_only, lr_registration_result *result)
{
    REQUIRE(source);
    TRY(result_check(result));
    if (!self->has_target)
        return FAIL(LR_ERROR_STATE, "the registration has no target: set one first");

    const double start = clock_seconds();
    TRY(prepare(self, source, &self->target, &self->source));
    lr_registration_result ours = {.min_range = self->settings.min_range,
                                   .time_target = self->time_target,
                                   .time_source = clock_seconds() - start};
    if (score_only) {
        TRY(engine_score(self->engine, &self->source, pose, &ours));
    } else {
        const retry_request request = {
            &self->source,   &self->target, pose, start + self->settings.time_budget,
            &self->settings, &self->workers};
        TRY(engine_align(self->engine, &self->source, pose, request.deadline, &ours));
        TRY(retry_if_misled(&self->retry, &request, &ours));
    }
    result_export(result, &ours, sizeof ours);
    return LR_OK;
}

lr_status lr_registration_align(lr_registration *registration, const lr_cloud *source,
                                const double guess[16], lr_registration_result *result)
{
    REQUIRE(registration);
    rigid pose;
    if (guess)
        TRY(rigid_import("guess", guess, &pose));
    return run(registration, source, guess ? &pose : NULL, false, result);
}

lr_status lr_registration_score(lr_registration *registration, const lr_cloud *source,
                                const double T_target_source[16], lr_registration_result *result)
{
    REQUIRE(registration);
    REQUIRE(T_target_source);
    rigid pose;
    TRY(rigid_import("T_target_source", T_target_source, &pose));
    return run(registration, source, &pose, true, result);
}
