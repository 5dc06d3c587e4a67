/* The public call that matches descriptors. */
#include "base/params.h"
#include "cloud/cloud.h"
#include "feature/match.h"

static const lr_match_params DEFAULTS = {.k = 1, .threads = 1};

lr_status lr_match_params_init(lr_match_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static lr_status import_settings(const lr_match_params *params, lr_match_params *settings)
{
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    TRY(check_integer("k", settings->k, 1, MAX_MATCHES));
    TRY(check_bool("mutual", settings->mutual));
    TRY(check_integer("reserved", settings->reserved, 0, 0));
    if (settings->mutual && settings->k != 1)
        return FAIL(LR_ERROR_ARGUMENT, "mutual matches need a k of 1, got %d", settings->k);
    return LR_OK;
}

static lr_status check_rows(const char *name, descriptor_rows rows)
{
    if (rows.width == 0 || rows.width > MAX_DESCRIPTOR_WIDTH)
        return FAIL(LR_ERROR_ARGUMENT, "width must be from 1 to %d, got %zu", MAX_DESCRIPTOR_WIDTH,
                    rows.width);
    if (rows.count > MAX_POINTS)
        return FAIL(LR_ERROR_ARGUMENT, "%s may have at most %zu rows, got %zu", name, MAX_POINTS,
                    rows.count);
    if (rows.count > 0 && !rows.values)
        return FAIL(LR_ERROR_ARGUMENT, "%s must not be NULL", name);
    return LR_OK;
}

typedef struct match_call {
    descriptor_rows source, target;
    pool workers;
    match_work work;
    ARRAY(match) forward, backward;
} match_call;

static lr_status find_matches(match_call *call, const lr_match_params *settings)
{
    const size_t k = (size_t)settings->k;
    TRY(RESERVE(call->forward, call->source.count * k));
    match *forward = call->forward.at;
    if (!settings->mutual)
        return match_nearest(&call->work, call->source, call->target, k, &call->workers, forward);
    TRY(RESERVE(call->backward, call->target.count));
    TRY(match_both_ways(&call->work, call->source, call->target, &call->workers, forward,
                        call->backward.at));
    for (int32_t i = 0; (size_t)i < call->source.count; i++)
        if (forward[i].index >= 0 && call->backward.at[forward[i].index].index != i)
            forward[i] = (match){INFINITY, -1};
    return LR_OK;
}

lr_status lr_match_descriptors(const float *source, size_t source_count, const float *target,
                               size_t target_count, size_t width, const lr_match_params *params,
                               const lr_progress *progress, int64_t *indices, double *distances)
{
    match_call call = {.source = {source, source_count, width},
                       .target = {target, target_count, width}};
    TRY(check_rows("source", call.source));
    TRY(check_rows("target", call.target));
    lr_match_params settings;
    TRY(import_settings(params, &settings));

    TRY(pool_start(&call.workers, settings.threads, progress));
    const lr_status status = find_matches(&call, &settings);
    for (size_t i = 0; status == LR_OK && i < source_count * settings.k; i++) {
        if (indices)
            indices[i] = call.forward.at[i].index;
        if (distances)
            distances[i] = sqrt(call.forward.at[i].squared_distance);
    }
    pool_stop(&call.workers);
    match_release(&call.work);
    RELEASE(call.forward);
    RELEASE(call.backward);
    return status;
}
