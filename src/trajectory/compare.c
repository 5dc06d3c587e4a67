/* Trajectory evaluation: association, rigid alignment (Umeyama 1991, without scale), the absolute
 * trajectory error (Sturm et al. 2012), and KITTI's relative error (Geiger et al. 2012). */
#include "base/params.h"
#include "math/kabsch.h"
#include "trajectory/trajectory.h"
#include "trajectory/tuning.h"

typedef struct matched_pose {
    size_t index; /* in the estimate */
    const rigid *estimate;
    rigid reference;
    double travelled; /* along the reference, in metres */
} matched_pose;

typedef struct matched_poses {
    ARRAY(matched_pose) pairs;
    size_t count;
} matched_poses;

typedef struct pose_error {
    double metres, radians;
} pose_error;

static const double DEGREES_A_RADIAN = 180 / M_PI;

static pose_error error_between(const rigid *a, const rigid *b)
{
    const rigid step = relative_pose(a, b);
    const double(*m)[3] = step.rotation.at;
    /* The trace alone would lose small angles to rounding. */
    const vec3 twice_sine = vec3_of(m[2][1] - m[1][2], m[0][2] - m[2][0], m[1][0] - m[0][1]);
    return (pose_error){vec3_norm(step.translation),
                        atan2(vec3_norm(twice_sine), m[0][0] + m[1][1] + m[2][2] - 1)};
}

static lr_status choose_association(const lr_trajectory *estimate, const lr_trajectory *reference,
                                    lr_association *association)
{
    if (estimate->count == 0 || reference->count == 0)
        return FAIL(LR_ERROR_ARGUMENT, "the %s has no poses",
                    estimate->count ? "reference" : "estimate");
    if (*association == LR_ASSOCIATION_AUTO) {
        const bool timed = !estimate->lacks_times && !reference->lacks_times;
        if (!timed && estimate->count != reference->count)
            return FAIL(LR_ERROR_ARGUMENT,
                        "the reference has %zu pose%s for the estimate's %zu, and there are no "
                        "times to match them by",
                        reference->count, reference->count == 1 ? "" : "s", estimate->count);
        *association = timed ? LR_ASSOCIATION_TIME : LR_ASSOCIATION_INDEX;
    }
    if (*association == LR_ASSOCIATION_INDEX)
        return LR_OK;
    if (estimate->lacks_times)
        return FAIL(LR_ERROR_ARGUMENT, "the estimate has poses without a time");
    return trajectory_check_times("reference", reference);
}

static lr_status associate(const lr_trajectory *estimate, const lr_trajectory *reference,
                           const lr_comparison_params *params, matched_poses *matched)
{
    TRY(RESERVE(matched->pairs, estimate->count));
    const stamped_pose *ours = estimate->poses.at, *theirs = reference->poses.at;
    for (size_t i = 0; i < estimate->count; i++) {
        matched_pose *pair = &matched->pairs.at[matched->count];
        *pair = (matched_pose){.index = i, .estimate = &ours[i].pose};
        if (params->association == LR_ASSOCIATION_TIME) {
            matched->count +=
                trajectory_pose_at(reference, ours[i].time, params->max_gap, &pair->reference);
        } else if (i < reference->count) {
            pair->reference = theirs[i].pose;
            matched->count++;
        }
    }
    if (matched->count > 0)
        return LR_OK;
    return FAIL(LR_ERROR_ARGUMENT,
                "the reference's times, %.3f to %.3f s, cover none of the estimate's, %.3f to "
                "%.3f s, with gaps of up to %g s",
                theirs[0].time, theirs[reference->count - 1].time, ours[0].time,
                ours[estimate->count - 1].time, params->max_gap);
}

/* About the first positions, so that map coordinates keep their digits. */
static rigid umeyama_alignment(const matched_poses *matched)
{
    const matched_pose *pairs = matched->pairs.at;
    const vec3 from = pairs->estimate->translation, to = pairs->reference.translation;
    kabsch_sums sums = {0};
    for (size_t i = 0; i < matched->count; i++)
        kabsch_add(&sums, vec3_sub(pairs[i].estimate->translation, from),
                   vec3_sub(pairs[i].reference.translation, to), 1);
    rigid fit = kabsch_solve(&sums);
    fit.translation = vec3_add(fit.translation, vec3_sub(to, mat3_apply(&fit.rotation, from)));
    return fit;
}

/* Moves the reference poses into the estimate's world, and returns T_reference_estimate. */
static rigid align(matched_poses *matched, lr_alignment alignment)
{
    matched_pose *pairs = matched->pairs.at;
    rigid T_reference_estimate = rigid_identity();
    if (alignment == LR_ALIGNMENT_RIGID) {
        T_reference_estimate = umeyama_alignment(matched);
    } else if (alignment == LR_ALIGNMENT_FIRST_POSE) {
        const rigid T_sensor_reference = rigid_inverse(&pairs->reference);
        const rigid T_sensor_estimate = rigid_inverse(pairs->estimate);
        T_reference_estimate = relative_pose(&T_sensor_reference, &T_sensor_estimate);
    }
    for (size_t i = 0; i < matched->count; i++)
        pairs[i].reference = relative_pose(&T_reference_estimate, &pairs[i].reference);
    return T_reference_estimate;
}

static void measure_absolute_error(const matched_poses *matched, lr_comparison_result *result)
{
    pose_error squares = {0, 0};
    for (size_t i = 0; i < matched->count; i++) {
        const matched_pose *pair = &matched->pairs.at[i];
        const pose_error error = error_between(pair->estimate, &pair->reference);
        squares.metres += error.metres * error.metres;
        squares.radians += error.radians * error.radians;
        result->max = fmax(result->max, error.metres);
        result->end_translation = error.metres;
        result->end_rotation_deg = DEGREES_A_RADIAN * error.radians;
    }
    result->scans = (int64_t)matched->count;
    result->rmse = sqrt(squares.metres / (double)matched->count);
    result->rotation_rmse_deg = DEGREES_A_RADIAN * sqrt(squares.radians / (double)matched->count);
}

static pose_error relative_error(const matched_pose *from, const matched_pose *to)
{
    const rigid estimated = relative_pose(from->estimate, to->estimate);
    const rigid reference = relative_pose(&from->reference, &to->reference);
    return error_between(&estimated, &reference);
}

static void measure_drift(matched_poses *matched, double unit, lr_comparison_result *result)
{
    matched_pose *pairs = matched->pairs.at;
    const size_t count = matched->count, stride = count / TRAJECTORY_TUNING.max_segment_starts + 1;
    for (size_t i = 1; i < count; i++)
        pairs[i].travelled = pairs[i - 1].travelled +
                             error_between(&pairs[i - 1].reference, &pairs[i].reference).metres;
    if (unit == 0)
        unit = fmin(TRAJECTORY_TUNING.segment_length,
                    pairs[count - 1].travelled / TRAJECTORY_TUNING.min_segments_a_drive);

    double metres = 0, degrees = 0, segments = 0;
    for (int multiple = 1; multiple <= TRAJECTORY_TUNING.segment_multiples; multiple++) {
        for (size_t from = 0, to = 0; from < count; from += stride) {
            while (to < count && pairs[to].travelled < pairs[from].travelled + multiple * unit)
                to++;
            if (to == count || to <= from)
                break;
            const pose_error error = relative_error(&pairs[from], &pairs[to]);
            const double length = pairs[to].travelled - pairs[from].travelled;
            metres += error.metres / length;
            degrees += DEGREES_A_RADIAN * error.radians / length;
            segments++;
        }
    }
    result->segment_length = unit;
    result->drift_percent = segments > 0 ? 100 * (metres / segments) : NAN;
    result->drift_deg_per_100m = segments > 0 ? 100 * (degrees / segments) : NAN;
}

static void export_each_pose(const matched_poses *matched, size_t count, double *T_world_reference,
                             double *errors)
{
    for (size_t i = 0, next = 0; i < count; i++) {
        const bool is_matched = next < matched->count && matched->pairs.at[next].index == i;
        const matched_pose *pair = is_matched ? &matched->pairs.at[next++] : NULL;
        if (T_world_reference)
            pose_export_or_nan(pair ? &pair->reference : NULL, T_world_reference + 16 * i);
        if (errors) {
            const pose_error error =
                pair ? error_between(pair->estimate, &pair->reference) : (pose_error){NAN, NAN};
            errors[2 * i] = error.metres;
            errors[2 * i + 1] = error.radians;
        }
    }
}

static lr_comparison_params default_params(void)
{
    return (lr_comparison_params){.size = sizeof(lr_comparison_params),
                                  .max_gap = TRAJECTORY_TUNING.max_gap};
}

lr_status lr_comparison_params_init(lr_comparison_params *params, size_t size)
{
    const lr_comparison_params defaults = default_params();
    return params_init(params, size, &defaults, sizeof defaults);
}

static lr_status import_params(const lr_comparison_params *params, lr_comparison_params *ours)
{
    *ours = default_params();
    TRY(params_import(params, ours, sizeof *ours));
    TRY(check_integer("association", ours->association, 0, LR_ASSOCIATION_INDEX));
    TRY(check_integer("alignment", ours->alignment, 0, LR_ALIGNMENT_NONE));
    TRY(check_limit("max_gap", ours->max_gap));
    return check_length("segment_length", ours->segment_length);
}

lr_status lr_trajectory_compare(const lr_trajectory *estimate, const lr_trajectory *reference,
                                const lr_comparison_params *params, double *T_world_reference,
                                double *errors, lr_comparison_result *result)
{
    REQUIRE(estimate);
    REQUIRE(reference);
    TRY(result_check(result));
    lr_comparison_params settings;
    TRY(import_params(params, &settings));
    TRY(choose_association(estimate, reference, &settings.association));

    matched_poses matched = {0};
    const lr_status status = associate(estimate, reference, &settings, &matched);
    if (status == LR_OK) {
        lr_comparison_result found = {.size = sizeof found};
        const rigid T_reference_estimate = align(&matched, settings.alignment);
        rigid_export(&T_reference_estimate, found.T_reference_estimate);
        measure_absolute_error(&matched, &found);
        measure_drift(&matched, settings.segment_length, &found);
        export_each_pose(&matched, estimate->count, T_world_reference, errors);
        result_export(result, &found, sizeof found);
    }
    RELEASE(matched.pairs);
    return status;
}
