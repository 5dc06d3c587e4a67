#include "cli/verdict.h"

#include "cli/generated/tables.h"
#include "cli/pose.h"
#include "cli/report.h"
#include "cli/text.h"

#include <inttypes.h>
#include <math.h>

enum { SENTENCE_BYTES = 512 };

static bool is_far(double x, double y, double z)
{
    return hypot(x, hypot(y, z)) >= 1000;
}

void verdict_say_pose(const double T[16], const double pivot[3])
{
    /* Far from the origin, rounding the rotation would move the points. */
    const int digits = is_far(pivot[0], pivot[1], pivot[2]) ? 12 : 9;
    const int width = is_far(T[3], T[7], T[11]) ? 15 : 11;
    for (const double *row = T; row < T + 16; row += 4)
        say_row(row == T ? "T_target_source" : "", "% .*f % .*f % .*f %*.6f", digits, row[0],
                digits, row[1], digits, row[2], width, row[3]);
    double angles[3];
    pose_angles(T, angles);
    say("Translation", "x %.4f, y %.4f, z %.4f m", T[3], T[7], T[11]);
    say("Rotation", "roll %.3f, pitch %.3f, yaw %.3f deg", angles[0], angles[1], angles[2]);
}

void verdict_say_spread(double shift_variance, double turn_variance)
{
    say("Uncertainty", "%s and %.2g deg (one standard deviation)",
        length_text(sqrt(shift_variance)).text, sqrt(turn_variance) * 180 / M_PI);
}

void verdict_say_fit(double overlap, double within, double rmse, double agreement)
{
    say("Fit", "%.1f %% overlap within %s, RMSE %s, agreement %.2f", 100 * overlap,
        length_text(within).text, length_text(rmse).text, agreement);
}

void verdict_say_ignored(int64_t source, int64_t target)
{
    if (source || target)
        say("Ignored", "%" PRId64 " source and %" PRId64 " target points: not finite, or no return",
            source, target);
}

void verdict_say_solver(const char *method, int32_t iterations, lr_stop_reason stop)
{
    say("Solver", "%s, %d iteration%s, %s", method, iterations, plural(iterations),
        lr_stop_reason_name(stop));
}

static void say_spread(const double covariance[36])
{
    double shift = 0, turn = 0;
    for (int axis = 0; axis < 3; axis++) {
        shift += covariance[7 * axis];
        turn += covariance[7 * (axis + 3)];
    }
    verdict_say_spread(shift, turn);
}

static bool has_searched(const lr_registration_params *params, bool had_guess)
{
    return params->coarse == LR_COARSE_AUTO ? !had_guess : params->coarse != LR_COARSE_NONE;
}

static void say_start(const lr_registration_result *result, bool had_guess)
{
    char text[SENTENCE_BYTES];
    if (result->coarse == LR_COARSE_NONE)
        snprintf(text, sizeof text, "the %s", had_guess ? "guess" : "identity");
    else
        snprintf(text, sizeof text, "found by %s", choice_name(COARSE_TABLE, result->coarse));
    if (result->candidates > 1)
        text_append(text, sizeof text, ", ", "the best of %d", result->candidates);
    if (result->search_voxel_size > 0)
        text_append(text, sizeof text, "; ", "searched in voxels of %s",
                    length_text(result->search_voxel_size).text);
    say("Start", "%s", text);
}

void verdict_say_result(const lr_registration_params *params, const lr_registration_result *result,
                        bool had_guess)
{
    verdict_say_pose(result->T_target_source, result->pivot);
    if (result->trusted)
        say_spread(result->covariance);
    verdict_say_fit(result->overlap, result->max_distance, result->rmse, result->agreement);
    say("Confidence", "%.1f %%", floor(1000 * result->confidence) / 10);
    char voxels[64] = "";
    if (result->voxel_size > 0)
        snprintf(voxels, sizeof voxels, ", in voxels of %s", length_text(result->voxel_size).text);
    say("Points", "%" PRId64 " source and %" PRId64 " target%s", result->source_points,
        result->target_points, voxels);
    verdict_say_ignored(result->source_ignored, result->target_ignored);
    if (result->min_range > params->min_range)
        say("Carrier", "left out the points within %s, which move with the sensor",
            length_text(result->min_range).text);
    if (result->stop_reason == LR_STOP_SCORED)
        return;
    say_start(result, had_guess);
    verdict_say_solver(choice_name(METHOD_TABLE, params->method), result->iterations,
                       result->stop_reason);
}

/* The degree of freedom that takes the largest part in a motion. */
static int dominant_dof(const double motion[6])
{
    int largest = 0;
    for (int i = 1; i < 6; i++)
        if (fabs(motion[i]) > fabs(motion[largest]))
            largest = i;
    return largest;
}

static void say_weak_directions(const lr_registration_result *result)
{
    for (int64_t i = 0; i < result->weak_direction_count; i++) {
        const double *motion = &result->weak_directions[6 * i];
        const int freedom = dominant_dof(motion);
        const double *axis = freedom < 3 ? motion : motion + 3;
        const double length = copysign(hypot(axis[0], hypot(axis[1], axis[2])), motion[freedom]);
        double unit[3];
        for (int k = 0; k < 3; k++)
            unit[k] = round(100 * axis[k] / length) / 100 + 0; /* + 0 turns -0 into 0 */
        say(i == 0 ? "Undetermined" : "", "%s (%.2f, %.2f, %.2f)",
            freedom < 3 ? "the shift along" : "the turn about", unit[0], unit[1], unit[2]);
    }
}

static void add_sentence(json_t *list, const char *label, const char *sentence)
{
    say(label, "%s", sentence);
    json_array_append_new(list, report_text(sentence));
}

void verdict_advise(json_t *advice, const char *sentence)
{
    add_sentence(advice, "Try", sentence);
}

static void advise_length(json_t *advice, const char *purpose, const char *flag, double metres)
{
    char sentence[SENTENCE_BYTES];
    snprintf(sentence, sizeof sentence, "%s: %s %.3g.", purpose, flag, metres);
    verdict_advise(advice, sentence);
}

static void advise_on_weak_directions(lr_dof_flags locked, const lr_registration_result *result,
                                      json_t *advice)
{
    int64_t weak = locked;
    for (int64_t i = 0; i < result->weak_direction_count; i++)
        weak |= 1 << dominant_dof(&result->weak_directions[6 * i]);
    char names[32] = "", sentence[SENTENCE_BYTES];
    for (const choice *each = DOF_FLAGS_TABLE; each->name; each++)
        if (weak & each->value)
            text_append(names, sizeof names, ",", "%s", each->name);
    snprintf(sentence, sizeof sentence,
             "Take the undetermined motion from elsewhere, such as odometry: give it with --guess "
             "FILE, and hold it with --lock %s.",
             names);
    verdict_advise(advice, sentence);
}

static void advise_on_start(const lr_registration_params *params,
                            const lr_registration_result *result, bool had_guess, json_t *advice)
{
    if (had_guess)
        verdict_advise(advice,
                       "Check that the guess maps the source into the target, not the reverse.");
    if (params->coarse != LR_COARSE_AUTO || had_guess) {
        char sentence[SENTENCE_BYTES];
        snprintf(sentence, sizeof sentence, "Let the default search find the start: %s%s%s.",
                 had_guess ? "leave out --guess" : "",
                 had_guess && params->coarse != LR_COARSE_AUTO ? ", and " : "",
                 params->coarse != LR_COARSE_AUTO ? "give --coarse auto" : "");
        verdict_advise(advice, sentence);
    }
    if (had_guess)
        return;
    verdict_advise(advice,
                   has_searched(params, had_guess)
                       ? "The search found no better start: give a rough pose with --guess FILE."
                       : "Give a rough pose with --guess FILE.");
    if (result->search_voxel_size > 0)
        advise_length(advice, "If the scans share little, search on a finer grid",
                      "--search-voxel-size", result->search_voxel_size / 2);
}

static void advise_on_poor_fit(const lr_registration_params *params,
                               const lr_registration_result *result, bool had_guess, json_t *advice)
{
    if (params->lock)
        verdict_advise(advice, "Leave out --lock: the scans may differ in what it holds.");
    if (params->method == LR_METHOD_ICP || params->method == LR_METHOD_NORMAL_ICP ||
        params->method == LR_METHOD_FEATURE_ICP)
        verdict_advise(advice, "Use --method gicp: point pairs stall on sparse scan lines.");
    if (result->doubts != LR_DOUBT_NOT_CONVERGED || result->stop_reason != LR_STOP_MAX_ITERATIONS)
        advise_on_start(params, result, had_guess, advice);
    if (result->stop_reason == LR_STOP_MAX_ITERATIONS) {
        char sentence[SENTENCE_BYTES];
        snprintf(sentence, sizeof sentence, "Allow more than %d step%s with --max-iterations.",
                 params->max_iterations, plural(params->max_iterations));
        verdict_advise(advice, sentence);
    }
    if (!(result->doubts & (LR_DOUBT_NO_PAIRS | LR_DOUBT_DISAGREEMENT)))
        return;
    /* A search has looked much farther than any correspondence distance reaches. */
    if (!has_searched(params, had_guess))
        advise_length(advice, "Find correspondences farther away", "--max-distance",
                      3 * result->max_distance);
    verdict_advise(advice, "See with --plot whether the scans match in place and unit.");
}

void verdict_advise_on_given_transform(json_t *advice)
{
    verdict_advise(advice,
                   "Check that the transform maps the source into the target, not the reverse.");
    verdict_advise(advice, "Refine it: give it to 'lidarreg register' with --guess FILE.");
}

/* The likeliest cure comes first. */
static void advise(const lr_registration_params *params, const lr_registration_result *result,
                   bool had_guess, json_t *advice)
{
    if (result->stop_reason == LR_STOP_TIME_BUDGET) {
        verdict_advise(advice, "Allow more time with --time-budget, or use a larger --voxel.");
    } else if (result->doubts == LR_DOUBT_WEAK_DIRECTIONS) {
        advise_on_weak_directions(params->lock, result, advice);
    } else if (result->doubts == LR_DOUBT_AMBIGUITY) {
        verdict_advise(advice,
                       "The scans alone cannot choose between the poses: give a rough one with "
                       "--guess FILE, and no --coarse search.");
    } else if (result->stop_reason == LR_STOP_SCORED) {
        verdict_advise_on_given_transform(advice);
    } else {
        advise_on_poor_fit(params, result, had_guess, advice);
    }
}

json_t *verdict_say_doubts(lr_doubt_flags doubts, json_t *report)
{
    json_t *reasons = json_array(), *advice = json_array();
    say("Verdict", doubts ? "NOT TRUSTED" : "trusted");
    for (const choice *doubt = DOUBT_FLAGS_TABLE; doubt->name; doubt++)
        if (doubts & doubt->value)
            add_sentence(reasons, "Why", doubt->help);
    json_object_set_new(report, "reasons", reasons);
    return json_object_set_new(report, "advice", advice) == 0 ? advice : NULL;
}

void verdict_explain(const lr_registration_params *params, const lr_registration_result *result,
                     bool had_guess, json_t *report)
{
    json_t *advice = verdict_say_doubts(result->doubts, report);
    if (!(result->doubts & LR_DOUBT_NO_PAIRS))
        say_weak_directions(result);
    if (!result->trusted)
        advise(params, result, had_guess, advice);
}
