#include "cli/files.h"
#include "cli/generated/tables.h"
#include "cli/options.h"
#include "cli/plot/figure.h"
#include "cli/pose_file.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/text.h"
#include "cli/verdict.h"

#include <string.h>

typedef struct register_settings {
    const char *source, *target, *guess, *truth, *output, *plot;
    lr_registration_params registration;
    lr_read_params read;
    lr_write_params write;
} register_settings;

typedef struct alignment {
    const register_settings *settings;
    lr_registration *registration;
    lr_cloud *source, *target;
    pose guess, truth;
    lr_registration_result result;
    char error_text[96]; /* against the truth, if there is one */
} alignment;

static outcome set_defaults(void *untyped)
{
    register_settings *settings = untyped;
    TRY(input_defaults(&settings->read));
    TRY(library(lr_write_params_init(&settings->write, sizeof settings->write)));
    return library(
        lr_registration_params_init(&settings->registration, sizeof settings->registration));
}

static outcome check_settings(const register_settings *settings)
{
    TRY(output_check_spares(settings->output, settings->source));
    TRY(output_check_spares(settings->output, settings->target));
    return figure_check_path(settings->plot);
}

static outcome read_inputs(alignment *work)
{
    const register_settings *settings = work->settings;
    if (settings->guess)
        TRY(pose_file_read(settings->guess, &work->guess));
    if (settings->truth)
        TRY(pose_file_read(settings->truth, &work->truth));
    TRY(input_read_cloud(settings->source, &settings->read, &work->source));
    return input_read_cloud(settings->target, &settings->read, &work->target);
}

static outcome align(alignment *work)
{
    const register_settings *settings = work->settings;
    const double *guess = settings->guess ? work->guess.at : NULL;
    TRY(library(lr_registration_set_progress(work->registration, &PROGRESS_BAR)));
    TRY(library_on(settings->target, lr_registration_set_target(work->registration, work->target)));
    return library_on(settings->source, lr_registration_align(work->registration, work->source,
                                                              guess, &work->result));
}

static void report_result(alignment *work, json_t *report)
{
    const register_settings *settings = work->settings;
    report_members(report, REGISTRATION_RESULT_TABLE, &work->result);
    verdict_say_result(&settings->registration, &work->result);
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
    verdict_explain(&settings->registration, &work->result, settings->guess != NULL, report);
}

static outcome plot_alignment(const alignment *work)
{
    const register_settings *settings = work->settings;
    const lr_registration_result *result = &work->result;
    char title[256], verdict[256], detail[256];
    snprintf(title, sizeof title, "%s onto %s", path_tail(settings->source),
             path_tail(settings->target));
    snprintf(verdict, sizeof verdict, result->trusted ? "Trusted" : "Not trusted: %s",
             lr_doubt_text(result->doubts));
    pose_gap moved = pose_gap_between(work->guess.at, result->T_target_source);
    /* At a map's far origin, the slightest turn would count as a long way. */
    moved.metres = pose_distance_at(work->guess.at, result->T_target_source, result->pivot);
    snprintf(detail, sizeof detail, "Moved %s and %.2f deg; overlap %.0f %%, RMSE %s",
             length_text(moved.metres).text, moved.degrees, 100 * result->overlap,
             length_text(result->rmse).text);
    if (settings->truth)
        text_append(detail, sizeof detail, "; ", "%s", work->error_text);

    const plot_layer target = {"target", PLOT_BLUE, work->target, NULL};
    const figure picture = {
        .title = title,
        .verdict = verdict,
        .is_good = result->trusted,
        .names_overlap = true,
        .detail = detail,
        .column_count = 2,
        .columns = {
            {settings->guess ? "Before (at the guess)" : "Before",
             {target, {"source", PLOT_ORANGE, work->source, work->guess.at}}},
            {"After", {target, {"source", PLOT_ORANGE, work->source, result->T_target_source}}}}};
    return figure_write(&picture, settings->plot);
}

static outcome register_files(alignment *work, json_t *report)
{
    const register_settings *settings = work->settings;
    TRY(check_settings(settings));
    TRY(options_checked(REGISTRATION_PARAMS_TABLE,
                        lr_registration_create(&settings->registration, &work->registration)));
    TRY(read_inputs(work));
    TRY(align(work));
    report_result(work, report);
    if (settings->plot) {
        TRY(plot_alignment(work));
        report_file(report, "plot", settings->plot);
    }
    if (settings->output) {
        TRY(progress_step("writing", 0));
        TRY(library(lr_cloud_transform(work->source, work->result.T_target_source, work->source)));
        TRY(output_write_cloud(work->source, settings->output, &settings->write));
        report_file(report, "output", settings->output);
    }
    return work->result.trusted ? DONE : UNTRUSTED;
}

static outcome run(const void *settings, json_t *report)
{
    alignment work = {
        .settings = settings, .guess = IDENTITY_POSE, .result.size = sizeof work.result};
    const outcome ending = register_files(&work, report);
    lr_registration_destroy(work.registration);
    lr_cloud_destroy(work.source);
    lr_cloud_destroy(work.target);
    return ending;
}

static const member OPERANDS[] = {
    {"SOURCE", KIND_TEXT, offsetof(register_settings, source), .help = "The cloud to move."},
    {"TARGET", KIND_TEXT, offsetof(register_settings, target), .help = "The cloud that stays."},
    {0}};

static const member INPUT_OPTIONS[] = {
    {"guess", KIND_TEXT, offsetof(register_settings, guess), "FILE",
     .help = "A rough T_target_source to start from: 4x4 or 3x4 numbers, or this command's JSON. "
             "'-' is standard input."},
    {"truth", KIND_TEXT, offsetof(register_settings, truth), "FILE",
     .help = "The true T_target_source, in the same forms, to report the error against."},
    {0}};

static const member OUTPUT_OPTIONS[] = {
    {"plot", KIND_TEXT, offsetof(register_settings, plot), "FILE.png",
     .help = "Draw the clouds before and after."},
    {"output", KIND_TEXT, offsetof(register_settings, output), "ALIGNED",
     .help = "Write the source in the target's frame, trusted or not."},
    {0}};

static const option_group GROUPS[] = {
    {"Input", INPUT_OPTIONS, 0, NULL},
    {NULL, READ_PARAMS_TABLE, offsetof(register_settings, read), INPUT_FLAGS},
    {"Output", OUTPUT_OPTIONS, 0, NULL},
    {NULL, WRITE_PARAMS_TABLE, offsetof(register_settings, write), OUTPUT_FLAGS},
    {"Registration", REGISTRATION_PARAMS_TABLE, offsetof(register_settings, registration), NULL},
    {0}};

const command register_command = {
    .name = "register",
    .summary = "Align one scan to another, and say whether to trust the result.",
    .usage = "SOURCE TARGET",
    .description = "Finds T_target_source, the rigid transform that lays SOURCE onto TARGET, and "
                   "says whether it can be trusted. The scale is taken from the data, so most "
                   "scans need no options.",
    .example = "lidarreg register 000001.pcd 000000.pcd -o aligned.pcd --plot result.png",
    .operands = OPERANDS,
    .groups = GROUPS,
    .settings_size = sizeof(register_settings),
    .set_defaults = set_defaults,
    .run = run,
};
