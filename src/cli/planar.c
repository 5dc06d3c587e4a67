#include "cli/planar.h"

#include "cli/generated/tables.h"
#include "cli/report.h"
#include "cli/text.h"
#include "cli/verdict.h"

#include <inttypes.h>
#include <math.h>

static const double DEGREES = 180 / M_PI, MAX_TILT_DEG = 0.1;

exit_code planar_flatten(const char *path, const pose *T, double flat[9])
{
    const double *m = T->at, tilt = DEGREES * atan2(hypot(m[8], m[9]), m[10]);
    if (tilt > MAX_TILT_DEG)
        return FAIL(FAILED, "%s: 2D scans can only turn about z, but this tilts by %.3g deg", path,
                    tilt);
    const double rows[9] = {m[0], m[1], m[3], m[4], m[5], m[7], 0, 0, 1};
    for (int i = 0; i < 9; i++)
        flat[i] = rows[i];
    return DONE;
}

static void say_figures(const lr_registration_2d_params *params,
                        const lr_registration_2d_result *result)
{
    const double *covariance = result->covariance;
    if (result->trusted)
        verdict_say_spread(covariance[0] + covariance[4], covariance[8]);
    verdict_say_fit(result->overlap, result->overlap_distance, result->rmse, result->agreement);
    say("Points", "%" PRId64 " source and %" PRId64 " target, in the plane, %s apart",
        result->source_points, result->target_points, length_text(result->voxel_size).text);
    verdict_say_ignored(result->source_ignored, result->target_ignored);
    if (result->stop_reason == LR_STOP_SCORED)
        return;
    if (result->candidates > 0)
        say("Start", "the best of %d; searched in cells of %s", result->candidates,
            length_text(result->search_voxel_size).text);
    verdict_say_solver(choice_name(METHOD_2D_TABLE, params->method), result->iterations,
                       result->stop_reason);
}

void planar_report(const lr_registration_2d_params *params, const lr_registration_2d_result *result,
                   double rise, json_t *report)
{
    const pose T = pose_from_planar(result->T_target_source, rise);
    const pose rival = pose_from_planar(result->T_target_source_rival, rise);
    report_members(report, REGISTRATION_2D_RESULT_TABLE, result);
    json_object_set_new(report, "T_target_source", report_matrix(T.at, 4, 4));
    json_object_set_new(report, "T_target_source_rival", report_matrix(rival.at, 4, 4));
    verdict_say_pose(T.at, (const double[3]){result->pivot[0], result->pivot[1], 0});
    say_figures(params, result);
}

/* A motion that is mostly a turn is one about the point that it leaves in place. */
static void say_weak_directions(const lr_registration_2d_result *result)
{
    const double farthest_centre = 200 * result->voxel_size;
    for (int64_t i = 0; i < result->weak_direction_count; i++) {
        const double *motion = &result->weak_directions[3 * i];
        const char *label = i == 0 ? "Undetermined" : "";
        const double shift = hypot(motion[0], motion[1]);
        const double length = copysign(shift, motion[fabs(motion[1]) > fabs(motion[0])]);
        if (shift > farthest_centre * fabs(motion[2]))
            say(label, "the shift along (%.2f, %.2f)", round(100 * motion[0] / length) / 100 + 0,
                round(100 * motion[1] / length) / 100 + 0);
        else
            say(label, "the turn about (%.2f, %.2f)", result->pivot[0] - motion[1] / motion[2],
                result->pivot[1] + motion[0] / motion[2]);
    }
}

static void advise(const lr_registration_2d_params *params, const lr_registration_2d_result *result,
                   json_t *advice)
{
    const lr_doubt_flags undecided = LR_DOUBT_WEAK_DIRECTIONS | LR_DOUBT_AMBIGUITY;
    if (result->source_points == 0 || result->target_points == 0) {
        verdict_advise(advice, result->source_points == 0
                                   ? "Take another source: this one has no returns."
                                   : "Take another target: this one has no returns.");
    } else if (!(result->doubts & ~undecided)) {
        verdict_advise(advice, "The scans alone cannot decide: give a pose from elsewhere, such as "
                               "odometry, with --guess FILE. It is kept where they say nothing.");
    } else if (result->stop_reason == LR_STOP_SCORED) {
        verdict_advise_on_given_transform(advice);
    } else if (params->method != LR_METHOD_2D_AUTO) {
        verdict_advise(advice, "Search all poses: give --method auto.");
    } else {
        if (isfinite(params->search_distance) || params->search_angle_deg < 180)
            verdict_advise(advice, "Widen --search-distance and --search-angle-deg.");
        verdict_advise(advice, "See with --plot whether the scans match in place and unit.");
    }
}

void planar_explain(const lr_registration_2d_params *params,
                    const lr_registration_2d_result *result, json_t *report)
{
    json_t *advice = verdict_say_doubts(result->doubts, report);
    if (!(result->doubts & LR_DOUBT_NO_PAIRS))
        say_weak_directions(result);
    if (result->has_rival)
        say("Rival", "x %.4f, y %.4f m, yaw %.3f deg", result->T_target_source_rival[2],
            result->T_target_source_rival[5],
            DEGREES * atan2(result->T_target_source_rival[3], result->T_target_source_rival[0]));
    if (!result->trusted)
        advise(params, result, advice);
}
