/* `lidarreg preprocess`: a pipeline of filters and segmentations, on one scan or many. */
#include "cli/convert_scans.h"
#include "cli/generated/tables.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/plot/figure.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/scan_folder.h"
#include "cli/scans.h"
#include "cli/stages/picture.h"
#include "cli/stages/plan.h"
#include "cli/stages/stats.h"
#include "cli/text.h"

#include <string.h>

typedef struct preprocess_settings {
    const char *input, *output, *plot;
    scan_options scans;
    lr_read_params read;
    mount mount;
    lr_write_params write;
    lr_pipeline_params pipeline;
    stage_plan plan;
} preprocess_settings;

typedef struct preprocessing {
    const preprocess_settings *settings;
    lr_pipeline *pipeline;
    lr_cloud *input, *output;
    stage_stats sums;
    bool has_plotted;
    lr_reader *reader;
    /* For a folder: */
    size_t scans, scans_begun;
    json_t *sources; /* each file written, with the input that it came from */
} preprocessing;

/* Reads and runs, unless `output` is the input itself. */
static exit_code run_file(preprocessing *work, const char *input, const char *output)
{
    const preprocess_settings *settings = work->settings;
    TRY(output_check_is_not_input(output, input));
    TRY(input_read_into(input, &settings->read, &settings->mount, work->input));
    return library_on(input,
                      lr_pipeline_run(work->pipeline, work->input, work->output, NULL, NULL));
}

static exit_code plot_once(preprocessing *work, const lr_cloud *scan, const char *input)
{
    if (!work->settings->plot || work->has_plotted)
        return DONE;
    work->has_plotted = true;
    return stages_draw(work->pipeline, scan, work->output, path_tail(input), work->settings->plot);
}

static void report_totals(const preprocessing *work, const char *output, json_t *report)
{
    stage_stats_report(&work->sums, report);
    if (work->sums.scans == 0)
        return;
    stage_stats_say(&work->sums);
    if (output)
        report_file(report, "output", output);
    if (work->has_plotted)
        report_file(report, "plot", work->settings->plot);
}

static exit_code preprocess_file(preprocessing *work, json_t *report)
{
    const preprocess_settings *settings = work->settings;
    const char *output = settings->output;
    char within[PATH_MAX];
    const bool into_folder = path_is_folder(output) || text_ends_with(output, "/");
    if (into_folder) {
        TRY(scan_path_in(output, settings->input, settings->write.format, within));
        output = within;
    } else {
        TRY(output_check_cloud(output, &settings->write));
        TRY(output_check_file(settings->plot));
    }
    TRY(progress_step("reading", 0));
    TRY(library(lr_pipeline_set_progress(work->pipeline, &PROGRESS_BAR)));
    TRY(run_file(work, settings->input, output));
    if (into_folder)
        TRY(output_make_folder(settings->output));
    TRY(output_write_cloud(work->output, output, &settings->write));
    TRY(stage_stats_add(&work->sums, work->input));
    TRY(plot_once(work, work->input, settings->input));
    report_totals(work, output, report);
    return DONE;
}

/* One bar for the whole folder. */
static int32_t show_folder_progress(void *user, const char *stage, double done)
{
    (void)stage;
    (void)done;
    const preprocessing *work = user;
    return progress_step("scans", (double)work->scans_begun / (double)work->scans) != DONE;
}

/* Runs one file of the folder, and describes it in `entry`. */
static exit_code run_listed_file(preprocessing *work, const char *input, json_t *entry)
{
    char output[PATH_MAX];
    TRY(scan_path_in(work->settings->output, input, work->settings->write.format, output));
    const char *earlier = json_string_value(json_object_get(work->sources, output));
    if (earlier)
        return FAIL(FAILED, "%s would replace %s, just made from %s", input, output, earlier);
    TRY(run_file(work, input, output));
    TRY(output_write_cloud(work->output, output, &work->settings->write));
    json_object_set_new_nocheck(work->sources, output, json_string_nocheck(input));
    json_object_set_new(entry, "output", report_text(output));

    stage_stats own = stage_stats_create(work->pipeline);
    const exit_code ending = stage_stats_add(&own, work->input);
    stage_stats_report(&own, entry);
    stage_stats_free(&own);
    return ending == DONE ? stage_stats_add(&work->sums, work->input) : ending;
}

/* A bad file goes into `failed`, and is no failure of this call. */
static exit_code take_listed_file(preprocessing *work, const char *input, json_t *files,
                                  json_t *failed)
{
    json_t *entry = json_pack("{so}", "input", report_text(input));
    const bool is_done = run_listed_file(work, input, entry) == DONE;
    json_array_append_new(is_done ? files : failed, entry);
    if (interruption())
        return FAILED;
    if (is_done)
        return plot_once(work, work->input, input);
    json_object_set_new(entry, "error", report_text(failure_message()));
    report_failure();
    return DONE;
}

static exit_code preprocess_folder(preprocessing *work, json_t *report)
{
    const preprocess_settings *settings = work->settings;
    TRY(output_check_is_not_input(settings->output, settings->input));
    work->scans = (size_t)lr_reader_scan_count(work->reader);
    const size_t others = lr_reader_passed_over(work->reader);
    TRY(output_make_folder(settings->output));
    const lr_progress progress = {show_folder_progress, work};
    TRY(library(lr_pipeline_set_progress(work->pipeline, &progress)));

    json_t *files = json_array(), *failed = json_array();
    json_object_set_new(report, "files", files);
    json_object_set_new(report, "failed", failed);
    json_object_set_new(report, "passed_over", json_integer((json_int_t)others));
    for (; work->scans_begun < work->scans; work->scans_begun++)
        TRY(take_listed_file(work, lr_reader_listed_file(work->reader, work->scans_begun), files,
                             failed));

    const size_t failures = json_array_size(failed);
    say("Scans", "%zu done, %zu failed; %zu other file%s passed over", json_array_size(files),
        failures, others, plural((int64_t)others));
    report_totals(work, settings->output, report);
    report_keep_keys();
    return failures ? FAIL(FAILED, "%zu of %zu scans failed", failures, work->scans) : DONE;
}

static exit_code run_recorded_scan(void *user, const lr_cloud *scan, const lr_cloud **out)
{
    preprocessing *work = user;
    *out = work->output;
    TRY(library_on(work->settings->input,
                   lr_pipeline_run(work->pipeline, scan, work->output, NULL, NULL)));
    TRY(stage_stats_add(&work->sums, scan));
    return plot_once(work, scan, work->settings->input);
}

static exit_code preprocess_recording(preprocessing *work, json_t *report)
{
    const preprocess_settings *settings = work->settings;
    TRY(output_check_is_not_input(settings->output, settings->input));
    const exit_code ending =
        convert_scans(work->reader, &work->settings->mount, &(scan_filter){run_recorded_scan, work},
                      settings->output, &settings->write, report);
    if (work->sums.scans > 0)
        report_totals(work, NULL, report);
    return ending;
}

static exit_code preprocess(preprocessing *work, json_t *report)
{
    const preprocess_settings *settings = work->settings;
    if (!settings->output)
        return FAIL(USAGE_ERROR, "-o OUT is missing");
    TRY(figure_check_path(settings->plot));
    TRY(options_checked(PIPELINE_PARAMS_TABLE,
                        lr_pipeline_create(&settings->pipeline, &work->pipeline)));
    TRY(plan_add_stages(&settings->plan, work->pipeline));
    work->sums = stage_stats_create(work->pipeline);
    TRY(library(lr_cloud_create(&work->input)));
    TRY(library(lr_cloud_create(&work->output)));
    TRY(scans_open(settings->input, &settings->scans, &settings->read, &work->reader));
    switch (lr_reader_source(work->reader)) {
    case LR_SOURCE_RECORDING:
        return preprocess_recording(work, report);
    case LR_SOURCE_FOLDER:
        return preprocess_folder(work, report);
    default:
        return preprocess_file(work, report);
    }
}

static exit_code run(const void *settings, json_t *report)
{
    preprocessing work = {.settings = settings, .sources = json_object()};
    const exit_code ending = preprocess(&work, report);
    json_decref(work.sources);
    lr_reader_destroy(work.reader);
    stage_stats_free(&work.sums);
    lr_cloud_destroy(work.input);
    lr_cloud_destroy(work.output);
    lr_pipeline_destroy(work.pipeline);
    return ending;
}

static const member OPERANDS[] = {{"IN", KIND_TEXT, offsetof(preprocess_settings, input),
                                   .help = "A cloud, a folder of them, or a recording."},
                                  {0}};

static const member OUTPUT_OPTIONS[] = {
    {"output", KIND_TEXT, offsetof(preprocess_settings, output), "OUT",
     .help = "The file to write, or a folder to write to under each scan's name or time."},
    {"plot", KIND_TEXT, offsetof(preprocess_settings, plot), "FILE.png",
     .help = "Draw the ground, the clusters and the noise; of several scans, the first."},
    {0}};

enum { OWN_GROUPS = 6 };

/* set_defaults() adds the stages' groups. */
static option_group groups[OWN_GROUPS + PLAN_GROUPS] = {
    {"Input", READ_PARAMS_TABLE, offsetof(preprocess_settings, read), INPUT_FLAGS},
    {NULL, SCAN_OPTIONS, offsetof(preprocess_settings, scans), NULL},
    {NULL, MOUNT_OPTION, offsetof(preprocess_settings, mount), NULL},
    {"Output", OUTPUT_OPTIONS, 0, NULL},
    {NULL, WRITE_PARAMS_TABLE, offsetof(preprocess_settings, write), OUTPUT_FLAGS},
    {"All stages", PIPELINE_PARAMS_TABLE, offsetof(preprocess_settings, pipeline), NULL}};

static exit_code set_defaults(void *untyped)
{
    preprocess_settings *settings = untyped;
    TRY(input_defaults(&settings->read));
    TRY(library(lr_write_params_init(&settings->write, sizeof settings->write)));
    TRY(library(lr_pipeline_params_init(&settings->pipeline, sizeof settings->pipeline)));
    return plan_prepare(&settings->plan, offsetof(preprocess_settings, plan), groups + OWN_GROUPS);
}

static exit_code on_flag(void *untyped, option *given)
{
    preprocess_settings *settings = untyped;
    return plan_take_flag(&settings->plan, groups + OWN_GROUPS, given);
}

const command preprocess_command = {
    .name = "preprocess",
    .summary = "Remove ground and noise from scans, and thin them.",
    .usage = "IN -o OUT",
    .description =
        "Runs stages on a scan, or on each scan of a folder or a recording, in the order of their "
        "flags. The first flag under each heading from --config on adds stages, and may "
        "be repeated. The others set the stage just before them.",
    .example = "lidarreg preprocess a.pcd -o b.pcd --ground --dbscan --eps 0.8 --voxel 0.3",
    .operands = OPERANDS,
    .groups = groups,
    .settings_size = sizeof(preprocess_settings),
    .set_defaults = set_defaults,
    .on_flag = on_flag,
    .run = run,
};
