#include "cli/alignment.h"

#include "cli/generated/tables.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/planar.h"
#include "cli/plot/figure.h"
#include "cli/pose_file.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/text.h"
#include "cli/verdict.h"

#include <string.h>

typedef struct alignment {
    const alignment_settings *settings;
    lr_registration_params space_params;
    lr_registration_2d_params plane_params;
    lr_registration *registration;
    lr_registration_2d *registration_2d;
    dimensions kind;
    lr_cloud *source, *target;
    pose start, truth;
    lr_registration_2d_result result_2d;
    lr_registration_result result; /* in the plane, only what the plot and the output need */
    char error_text[96];           /* against the truth, if there is one */
} alignment;

exit_code alignment_set_defaults(void *untyped)
{
    alignment_settings *settings = untyped;
    TRY(input_defaults(&settings->read));
    TRY(library(lr_write_params_init(&settings->write, sizeof settings->write)));
    return method_set_defaults(&settings->method);
}

exit_code alignment_on_flag(void *untyped, option *given)
{
    alignment_settings *settings = untyped;
    method_note_flag(&settings->method, given);
    return DONE;
}

exit_code alignment_apply_preset(void *untyped)
{
    alignment_settings *settings = untyped;
    if (!settings->preset)
        return DONE;
    lr_registration_params *params = &settings->method.space;
    const int32_t threads = params->threads;
    TRY(library(lr_registration_params_preset(params, sizeof *params, settings->preset)));
    params->threads = threads;
    return DONE;
}

static exit_code check_settings(const alignment_settings *settings)
{
    const char *saved = settings->saved_transform;
    const char *const outputs[] = {settings->output, saved, settings->plot};
    TRY(figure_check_path(settings->plot));
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        TRY(output_check_is_not_input(outputs[i], settings->source));
        TRY(output_check_is_not_input(outputs[i], settings->target));
        for (size_t k = 0; k < i; k++)
            if (outputs[i] && outputs[k] && strcmp(outputs[i], outputs[k]) == 0)
                return FAIL(USAGE_ERROR, "%s is named for two outputs", outputs[i]);
    }
    TRY(output_check_cloud(settings->output, &settings->write));
    TRY(output_check_transform(saved));
    return output_check_file(settings->plot);
}

static exit_code read_inputs(alignment *work)
{
    const alignment_settings *settings = work->settings;
    if (settings->start)
        TRY(pose_file_read(settings->start, "T_target_source", &work->start));
    if (settings->truth)
        TRY(pose_file_read(settings->truth, "T_target_source", &work->truth));
    TRY(input_read_cloud(settings->source, &settings->read, &settings->mount, &work->source));
    return input_read_cloud(settings->target, &settings->read, &settings->mount, &work->target);
}

static exit_code align_in_space(alignment *work)
{
    const alignment_settings *settings = work->settings;
    const double *start = settings->start ? work->start.at : NULL;
    TRY(library(lr_registration_set_progress(work->registration, &PROGRESS_BAR)));
    TRY(library_on(settings->target, lr_registration_set_target(work->registration, work->target)));
    return library_on(settings->source,
                      (settings->scores_only ? lr_registration_score : lr_registration_align)(
                          work->registration, work->source, start, &work->result));
}

static exit_code align_in_plane(alignment *work)
{
    const alignment_settings *settings = work->settings;
    TRY(options_checked(REGISTRATION_2D_PARAMS_TABLE,
                        lr_registration_2d_create(&work->plane_params, &work->registration_2d)));
    double start[9];
    if (settings->start) {
        TRY(planar_flatten(settings->start, &work->start, start));
        work->kind.rise = work->start.at[11];
    }
    lr_registration_2d *registration = work->registration_2d;
    lr_registration_2d_result *found = &work->result_2d;
    TRY(library(lr_registration_2d_set_progress(registration, &PROGRESS_BAR)));
    TRY(library_on(settings->target, lr_registration_2d_set_target(registration, work->target)));
    TRY(library_on(settings->source,
                   (settings->scores_only ? lr_registration_2d_score : lr_registration_2d_align)(
                       registration, work->source, settings->start ? start : NULL, found)));

    const pose T = pose_from_planar(found->T_target_source, work->kind.rise);
    work->result = (lr_registration_result){.trusted = found->trusted,
                                            .doubts = found->doubts,
                                            .overlap = found->overlap,
                                            .rmse = found->rmse,
                                            .pivot = {found->pivot[0], found->pivot[1]}};
    memcpy(work->result.T_target_source, T.at, sizeof T.at);
    return DONE;
}

static void report_result(alignment *work, json_t *report)
{
    const alignment_settings *settings = work->settings;
    if (work->kind.planar) {
        planar_report(&work->plane_params, &work->result_2d, work->kind.rise, report);
    } else {
        report_members(report, REGISTRATION_RESULT_TABLE, &work->result);
        verdict_say_result(&work->space_params, &work->result, settings->start != NULL);
    }
    json_object_set_new(report, "planar", json_boolean(work->kind.planar));
    say("Time", "%.1f ms, without reading the files",
        json_real_value(json_object_get(json_object_get(report, "timing_ms"), "total")));
    if (settings->truth) {
        const pose_gap error = pose_gap_between(work->truth.at, work->result.T_target_source);
        json_object_set_new(report, "error_m", report_number(error.metres));
        json_object_set_new(report, "error_deg", report_number(error.degrees));
        snprintf(work->error_text, sizeof work->error_text, "%.*f m and %.4f deg from the truth",
                 error.metres < 0.001 ? 6 : 4, error.metres, error.degrees);
        say("Error", "%s", work->error_text);
    }
    if (work->kind.planar)
        planar_explain(&work->plane_params, &work->result_2d, report);
    else
        verdict_explain(&work->space_params, &work->result, settings->start != NULL, report);
    if (work->kind.flat && !work->kind.planar && !work->result.trusted) {
        char sentence[2 * FLAG_BYTES];
        snprintf(sentence, sizeof sentence, "If these are 2D scans, leave out %s.",
                 work->kind.for_space);
        verdict_advise(json_object_get(report, "advice"), sentence);
    }
}

static void describe_fit(const alignment *work, char *detail, size_t size)
{
    const lr_registration_result *result = &work->result;
    pose_gap moved = pose_gap_between(work->start.at, result->T_target_source);
    /* At a map's far origin, the slightest turn would count as a long way. */
    moved.metres = pose_distance_at(work->start.at, result->T_target_source, result->pivot);
    snprintf(detail, size, "Overlap %.0f %%, RMSE %s", 100 * result->overlap,
             length_text(result->rmse).text);
    if (!work->settings->scores_only)
        text_append(detail, size, "; ", "moved %s and %.2f deg", length_text(moved.metres).text,
                    moved.degrees);
    if (work->settings->truth)
        text_append(detail, size, "; ", "%s", work->error_text);
}

static exit_code plot_alignment(const alignment *work)
{
    const alignment_settings *settings = work->settings;
    const lr_registration_result *result = &work->result;
    char title[256], verdict[256], detail[256];
    snprintf(title, sizeof title, "%s onto %s", path_tail(settings->source),
             path_tail(settings->target));
    snprintf(verdict, sizeof verdict, result->trusted ? "Trusted" : "Not trusted: %s",
             lr_doubt_text(result->doubts));
    describe_fit(work, detail, sizeof detail);

    const bool had_guess = settings->start && !settings->scores_only;
    const plot_layer target = {"target", PLOT_BLUE, work->target, NULL};
    const figure picture = {
        .title = title,
        .verdict = verdict,
        .is_good = result->trusted,
        .names_overlap = true,
        .detail = detail,
        .column_count = 2,
        .columns = {
            {had_guess ? "Before (at the guess)" : "Before",
             {target, {"source", PLOT_ORANGE, work->source, had_guess ? work->start.at : NULL}}},
            {"After", {target, {"source", PLOT_ORANGE, work->source, result->T_target_source}}}}};
    return figure_write(&picture, settings->plot);
}

static exit_code align_files(alignment *work, json_t *report)
{
    const alignment_settings *settings = work->settings;
    TRY(check_settings(settings));
    TRY(options_checked(REGISTRATION_PARAMS_TABLE,
                        lr_registration_create(&work->space_params, &work->registration)));
    TRY(read_inputs(work));
    TRY(method_choose(&settings->method, work->source, work->target, &work->kind));
    TRY(work->kind.planar ? align_in_plane(work) : align_in_space(work));
    report_result(work, report);
    if (settings->saved_transform) {
        TRY(library(lr_transform_write(work->result.T_target_source, settings->saved_transform,
                                       "T_target_source")));
        report_file(report, "transform", settings->saved_transform);
    }
    if (settings->plot) {
        TRY(plot_alignment(work));
        report_file(report, "plot", settings->plot);
    }
    if (settings->output) {
        TRY(progress_step("writing", 0));
        TRY(library(lr_cloud_transform(work->source, work->result.T_target_source, work->source)));
        TRY(output_take_crs(work->source, work->target, settings->output));
        TRY(output_write_cloud(work->source, settings->output, &settings->write));
        report_file(report, "output", settings->output);
    }
    return work->result.trusted ? DONE : UNTRUSTED;
}

exit_code alignment_run(const void *untyped, json_t *report)
{
    const alignment_settings *settings = untyped;
    alignment work = {.settings = settings,
                      .space_params = method_in_space(&settings->method),
                      .plane_params = method_in_plane(&settings->method),
                      .start = IDENTITY_POSE,
                      .result_2d.size = sizeof work.result_2d,
                      .result.size = sizeof work.result};
    const exit_code ending = align_files(&work, report);
    lr_registration_destroy(work.registration);
    lr_registration_2d_destroy(work.registration_2d);
    lr_cloud_destroy(work.source);
    lr_cloud_destroy(work.target);
    return ending;
}

const member ALIGNMENT_TRUTH_OPTION[] = {
    {"truth", KIND_TEXT, offsetof(alignment_settings, truth), "POSE",
     .help = "The true T_target_source, in the same forms, to report the error against."},
    {0}};

const member ALIGNMENT_PRESET_OPTION[] = {
    {"preset", KIND_CHOICE, offsetof(alignment_settings, preset), "NAME",
     .help = "A published method's whole chain. It replaces the defaults below, and the flags that "
             "are given override it, in any order.",
     .choices = PRESET_TABLE},
    {0}};

const member ALIGNMENT_OUTPUT_OPTIONS[] = {
    {"plot", KIND_TEXT, offsetof(alignment_settings, plot), "FILE.png",
     .help = "Draw the clouds before and after."},
    {"output", KIND_TEXT, offsetof(alignment_settings, output), "ALIGNED",
     .help = "Write the source in the target's frame, trusted or not."},
    {0}};
