/* The public calls that describe each point of a cloud: descriptors and keypoints. */
#include "base/params.h"
#include "feature/histograms.h"
#include "feature/keypoints.h"
#include "feature/patch.h"
#include "feature/tuning.h"
#include "math/select.h"
#include "search/query.h"

/* The automatic radius: the rank of the neighbour that sets it, and the points sampled. */
enum { RADIUS_NEIGHBORS = 16, RADIUS_SAMPLES = 512 };

static const lr_descriptor_params DESCRIPTOR_DEFAULTS = {
    .descriptor = LR_DESCRIPTOR_FPFH, .threads = 1, .neighbors = 10};
static const lr_keypoint_params KEYPOINT_DEFAULTS = {.neighbors = 10, .threads = 1, .share = 0.3};

lr_status lr_descriptor_params_init(lr_descriptor_params *params, size_t size)
{
    return params_init(params, size, &DESCRIPTOR_DEFAULTS, sizeof DESCRIPTOR_DEFAULTS);
}

lr_status lr_keypoint_params_init(lr_keypoint_params *params, size_t size)
{
    return params_init(params, size, &KEYPOINT_DEFAULTS, sizeof KEYPOINT_DEFAULTS);
}

typedef struct describe_call {
    const lr_cloud *cloud;
    pool workers;
    oriented_points points;
    histogram_work histograms;
    keypoint_work keypoints;
    lr_filter_result result;
} describe_call;

/* Whether or not it succeeds, call_end must follow. */
static lr_status call_begin(describe_call *call, const float *normals, int neighbors, int threads,
                            const lr_progress *progress, const lr_filter_result *result)
{
    if (result)
        TRY(result_check(result));
    TRY(check_integer("neighbors", neighbors, MIN_NEIGHBORS, MAX_NEIGHBORS));
    TRY(pool_start(&call->workers, threads, progress));
    return oriented_from_cloud(&call->points, call->cloud, normals, neighbors, &call->workers);
}

static lr_status call_end(describe_call *call, lr_status status, lr_filter_result *result)
{
    call->result.size = sizeof call->result;
    call->result.ignored = (int64_t)(call->cloud->count - call->points.index.count);
    if (status == LR_OK && result)
        result_export(result, &call->result, sizeof call->result);
    pool_stop(&call->workers);
    oriented_release(&call->points);
    histograms_release(&call->histograms);
    keypoints_release(&call->keypoints);
    return status;
}

static void fill_with_nan(float *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        values[i] = NAN;
}

/* The sample goes by the points' indices, so that moving the cloud does not change it. */
static double automatic_radius(const point_tree *index, simd_level simd)
{
    double reaches[2 * RADIUS_SAMPLES];
    size_t count = 0;
    const size_t one_in = divide_up(index->count, RADIUS_SAMPLES);
    for (size_t i = 0; i < index->count && count < COUNT_OF(reaches); i++) {
        if (random_mix(index->ids[i]) % one_in)
            continue;
        const float query[3] = {index->xyz[0][i], index->xyz[1][i], index->xyz[2][i]};
        neighbor nearest[RADIUS_NEIGHBORS];
        const size_t found = find_nearest(simd)(index, query, INFINITY, RADIUS_NEIGHBORS, nearest);
        reaches[count] = sqrtf(nearest[found - 1].squared_distance);
        count += reaches[count] > 0;
    }
    return count ? fmin(FEATURE_TUNING.radius_factor * median_of(reaches, count), 1e9) : 1;
}

static lr_status write_descriptors(describe_call *call, const lr_descriptor_params *settings,
                                   float *descriptors)
{
    const point_tree *index = &call->points.index;
    histogram_plan plan = {settings->descriptor, settings->radius, INFINITY};
    if (plan.radius == 0)
        plan.radius = automatic_radius(index, call->workers.simd);
    if (index->count < call->cloud->count)
        fill_with_nan(descriptors, call->cloud->count * lr_descriptor_width(plan.descriptor));
    call->result = (lr_filter_result){.points = (int64_t)index->count, .scale = plan.radius};
    return histograms_compute(&call->histograms, &call->points, &plan, &call->workers, descriptors);
}

lr_status lr_compute_descriptors(const lr_cloud *cloud, const float *normals,
                                 const lr_descriptor_params *params, const lr_progress *progress,
                                 float *descriptors, lr_filter_result *result)
{
    REQUIRE(cloud);
    REQUIRE(descriptors);
    lr_descriptor_params settings = DESCRIPTOR_DEFAULTS;
    TRY(params_import(params, &settings, sizeof settings));
    TRY(check_integer("descriptor", settings.descriptor, LR_DESCRIPTOR_FPFH, LR_DESCRIPTOR_PFH));
    TRY(check_length("radius", settings.radius));
    TRY(check_integer("reserved", settings.reserved, 0, 0));

    describe_call call = {.cloud = cloud};
    lr_status status =
        call_begin(&call, normals, settings.neighbors, settings.threads, progress, result);
    if (status == LR_OK)
        status = write_descriptors(&call, &settings, descriptors);
    return call_end(&call, status, result);
}

static lr_status write_keypoints(describe_call *call, const lr_keypoint_params *settings,
                                 uint8_t *keypoints, float *variations)
{
    const point_tree *index = &call->points.index;
    keypoint_work *work = &call->keypoints;
    TRY(keypoints_measure(work, index, call->points.normal, settings->neighbors, &call->workers));
    TRY(keypoints_choose_share(work, settings->share));
    const double least = settings->min_angle_deg * M_PI / 180;
    if (work->threshold < least)
        keypoints_choose_above(work, least);

    memset(keypoints, 0, call->cloud->count);
    fill_with_nan(variations, variations ? call->cloud->count : 0);
    for (size_t i = 0; i < index->count; i++) {
        keypoints[index->ids[i]] = work->chosen.at[i];
        if (variations)
            variations[index->ids[i]] = work->variation.at[i];
    }
    call->result.points = (int64_t)work->chosen_count;
    return LR_OK;
}

lr_status lr_find_keypoints(const lr_cloud *cloud, const float *normals,
                            const lr_keypoint_params *params, const lr_progress *progress,
                            uint8_t *keypoints, float *variations, lr_filter_result *result)
{
    REQUIRE(cloud);
    REQUIRE(keypoints);
    lr_keypoint_params settings = KEYPOINT_DEFAULTS;
    TRY(params_import(params, &settings, sizeof settings));
    TRY(check_real("share", settings.share, 0, 1));
    TRY(check_real("min_angle_deg", settings.min_angle_deg, 0, 90));

    describe_call call = {.cloud = cloud};
    lr_status status =
        call_begin(&call, normals, settings.neighbors, settings.threads, progress, result);
    if (status == LR_OK)
        status = write_keypoints(&call, &settings, keypoints, variations);
    return call_end(&call, status, result);
}
