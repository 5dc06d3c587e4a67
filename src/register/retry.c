#include "register/retry.h"

#include "base/clock.h"
#include "register/carrier.h"

/* Every `step`-th of the usable points. Most clouds have no others, and need no look at the rest.
 */
static lr_status thin_cloud(const lr_cloud *cloud, size_t usable, size_t step, lr_cloud **out)
{
    if (!*out)
        TRY(lr_cloud_create(out));
    lr_cloud *copy = *out;
    TRY(cloud_reset(copy, cloud->type, divide_up(usable, step)));
    for (size_t i = 0, rank = 0, kept = 0; kept < copy->count; i++) {
        if (usable == cloud->count)
            i = rank = kept * step;
        else if (!cloud_can_use(cloud, cloud_point(cloud, i)))
            continue;
        if (rank++ == kept * step)
            cloud_store_point(copy, kept++, cloud_point(cloud, i));
    }
    copy->viewpoint = cloud->viewpoint;
    cloud_finish(copy);
    return LR_OK;
}

lr_status retry_keep_target(retry_work *work, const lr_cloud *cloud, const prepared_scan *target,
                            const lr_registration_params *settings)
{
    const size_t usable = cloud->count - target->ignored;
    const size_t step = divide_up(usable, REGISTER_TUNING.kept_target_points);
    /* With few points a voxel, finer voxels would show nothing new. */
    work->has_target_points =
        settings->downsample && settings->voxel_size == 0 &&
        usable / step >= REGISTER_TUNING.min_kept_points_a_voxel * prepared_scan_size(target);
    return work->has_target_points ? thin_cloud(cloud, usable, step, &work->target_points) : LR_OK;
}

static lr_status have_engine(retry_work *work, const retry_request *request)
{
    return work->engine ? LR_OK : engine_create(request->settings, request->workers, &work->engine);
}

static lr_status align(retry_work *work, const retry_request *request, const prepared_scan *source,
                       lr_registration_result *second)
{
    TRY(engine_set_target(work->engine, &work->target));
    return engine_align(work->engine, source, request->guess, request->deadline, second);
}

/* What the result says of the clouds stays, and its times add up. */
static void merge_attempts(lr_registration_result *result, const lr_registration_result *second,
                           bool is_better, double start)
{
    const lr_registration_result first = *result;
    if (is_better) {
        *result = *second;
        result->source_ignored = first.source_ignored;
        result->target_ignored = first.target_ignored;
    }
    result->candidates = first.candidates + second->candidates;
    result->time_target = first.time_target;
    result->time_source = first.time_source;
    result->time_refine = first.time_refine + second->time_refine;
    result->time_verdict = first.time_verdict + second->time_verdict;
    result->time_search =
        first.time_search + clock_seconds() - start - second->time_refine - second->time_verdict;
}

/* A source of short range has finer voxels than a target of long range, but the pair's resolution
 * is the coarser one's. The other way round, both get the finer. */
static lr_status try_other_direction(retry_work *work, const retry_request *request,
                                     lr_registration_result *result)
{
    const double ratio =
        request->target->geometry.voxel_size / request->source->geometry.voxel_size;
    if (result->trusted || result->doubts & LR_DOUBT_AMBIGUITY || !work->has_target_points ||
        ratio < REGISTER_TUNING.min_retry_voxel_ratio)
        return LR_OK;
    const double start = clock_seconds();
    lr_registration_result second = {.min_range = result->min_range};
    TRY(have_engine(work, request));
    TRY(engine_prepare_cloud(work->engine, work->target_points, request->source, &work->target));
    TRY(align(work, request, request->source, &second));
    merge_attempts(result, &second, second.trusted || second.confidence > result->confidence,
                   start);
    return LR_OK;
}

static lr_status prepare_beyond(retry_work *work, const prepared_scan *scan, double range,
                                const prepared_scan *target, prepared_scan *out)
{
    if (!work->cropped)
        TRY(lr_cloud_create(&work->cropped));
    lr_cloud *cloud = work->cropped;
    TRY(cloud_reset(cloud, LR_TYPE_FLOAT64, prepared_scan_size(scan)));
    cloud->count = 0;
    for (size_t i = 0; i < prepared_scan_size(scan); i++)
        if (vec3_norm(vec3_sub(scan_point(scan, i), scan->geometry.viewpoint)) > range)
            cloud_store_point(cloud, cloud->count++, scan_point(scan, i));
    cloud->viewpoint.translation = scan->geometry.viewpoint;
    cloud_finish(cloud);
    return engine_prepare_cloud(work->engine, cloud, target, out);
}

static bool lies_elsewhere(const scan_geometry *scene, const rigid *pose,
                           const lr_registration_result *second)
{
    rigid other;
    if (rigid_import("T_target_source", second->T_target_source, &other) != LR_OK)
        return false;
    const delta_frame frame = {*pose, scene->size.centre, scene->size.centre,
                               2 * scene->size.radius};
    const vec6 delta = delta_to(&frame, &other);
    return delta_distance(&frame, &(vec6){0}, &delta) > fmax(scene->feature_scale, scene->spacing);
}

static lr_status try_without_carrier(retry_work *work, const retry_request *request,
                                     lr_registration_result *result)
{
    /* A body would have faked a constraint in every direction. */
    if (!request->settings->self_filter || result->weak_direction_count > 0)
        return LR_OK;
    rigid pose;
    TRY(rigid_import("T_target_source", result->T_target_source, &pose));
    const double range =
        carrier_range(request->source, request->target, &pose, request->workers->simd);
    if (range == 0)
        return LR_OK;
    const double start = clock_seconds();
    lr_registration_result second = {.min_range = range};
    TRY(have_engine(work, request));
    lr_status status = prepare_beyond(work, request->target, range, NULL, &work->target);
    if (status == LR_OK)
        status = prepare_beyond(work, request->source, range, &work->target, &work->source);
    if (status != LR_OK) /* if too little is left, the first attempt stands */
        return status == LR_ERROR_ARGUMENT ? LR_OK : status;
    TRY(align(work, request, &work->source, &second));

    const bool is_likely = second.confidence > 0.5 || second.doubts == LR_DOUBT_WEAK_DIRECTIONS;
    const bool fits_a_vehicle = range <= REGISTER_TUNING.max_carrier_range;
    if (!is_likely || !lies_elsewhere(&work->source.geometry, &pose, &second)) {
        const bool confirms =
            second.trusted && !result->trusted && fits_a_vehicle && !request->settings->lock;
        merge_attempts(result, &second, confirms, start);
        return LR_OK;
    }

    /* A sensor that stands among traffic sees the same as one that moves with its body. */
    const bool both_fit = result->trusted;
    merge_attempts(result, &second, fits_a_vehicle, start);
    if (both_fit) {
        result->doubts |= LR_DOUBT_AMBIGUITY;
        result->trusted = false;
        result->confidence = fmin(result->confidence, 0.5);
    }
    return LR_OK;
}

lr_status retry_if_misled(retry_work *work, const retry_request *request,
                          lr_registration_result *result)
{
    if (clock_seconds() < request->deadline)
        TRY(try_other_direction(work, request, result));
    return clock_seconds() < request->deadline ? try_without_carrier(work, request, result) : LR_OK;
}

void retry_release(retry_work *work)
{
    lr_cloud_destroy(work->target_points);
    engine_destroy(work->engine);
    lr_cloud_destroy(work->cropped);
    prepared_scan_release(&work->source);
    prepared_scan_release(&work->target);
}
