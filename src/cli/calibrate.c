/* `lidarreg calibrate`: a sensor's extrinsic calibration against the vehicle. */
#include "cli/calibrate/picture.h"
#include "cli/calibrate/summary.h"
#include "cli/generated/tables.h"
#include "cli/input.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/plot/figure.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/scans.h"

typedef struct calibrate_settings {
    operand_list inputs;
    const char *output, *plot;
    frame_names frames;
    int64_t first, last;
    lr_read_params read;
    scan_options scans;
    lr_calibration_params calibration;
} calibrate_settings;

typedef struct calibrating {
    const calibrate_settings *settings;
    lr_calibration *calibration;
    lr_reader *reader;
    lr_cloud *scan, *shown;
    int64_t scans_read;
} calibrating;

static exit_code set_defaults(void *untyped)
{
    calibrate_settings *settings = untyped;
    settings->frames = (frame_names){"base_footprint", "lidar"};
    settings->last = -1;
    TRY(input_defaults(&settings->read));
    return library(
        lr_calibration_params_init(&settings->calibration, sizeof settings->calibration));
}

static exit_code check_settings(const calibrate_settings *settings)
{
    if (settings->first < 0)
        return FAIL(USAGE_ERROR, "--first must not be negative, got %jd",
                    (intmax_t)settings->first);
    if (settings->last != -1 && settings->last < settings->first)
        return FAIL(USAGE_ERROR, "--last must not be below --first, got %jd",
                    (intmax_t)settings->last);
    for (size_t i = 0; i < settings->inputs.count; i++)
        TRY(output_check_is_not_input(settings->output, settings->inputs.at[i]));
    TRY(output_check_file(settings->output));
    TRY(frame_names_check(&settings->frames));
    return figure_check_path(settings->plot);
}

static bool wants_more(const calibrating *work)
{
    return work->settings->last < 0 || work->scans_read <= work->settings->last;
}

/* The plot shows the first scan, unless that is only part of a turn. */
static void keep_for_plot(calibrating *work)
{
    if (2 * lr_cloud_size(work->scan) <= 3 * lr_cloud_size(work->shown))
        return;
    lr_cloud *spare = work->shown;
    work->shown = work->scan;
    work->scan = spare;
}

static exit_code add_input(calibrating *work, const char *path)
{
    const calibrate_settings *settings = work->settings;
    lr_reader_destroy(work->reader);
    work->reader = NULL;
    TRY(scans_open(path, &settings->scans, &settings->read, &work->reader));
    while (wants_more(work)) {
        bool found;
        TRY(scans_next(work->reader, NULL, work->scan, NULL, &found));
        if (!found)
            break;
        if (work->scans_read++ < settings->first)
            continue;
        TRY(library_on(path, lr_calibration_add(work->calibration, work->scan)));
        keep_for_plot(work);
    }
    return DONE;
}

static exit_code add_inputs(calibrating *work)
{
    const calibrate_settings *settings = work->settings;
    for (size_t i = 0; i < settings->inputs.count && wants_more(work); i++)
        TRY(add_input(work, settings->inputs.at[i]));
    if (work->scans_read == 0)
        return FAIL(FAILED, "%s: holds no scans", settings->inputs.at[0]);
    if (work->scans_read <= settings->first)
        return FAIL(FAILED, "--first is %jd, but there are only %jd scans, counted from 0",
                    (intmax_t)settings->first, (intmax_t)work->scans_read);
    return DONE;
}

static bool print_report(FILE *file, const void *report)
{
    return json_dumpf(report, file, JSON_INDENT(2)) == 0 && fputc('\n', file) != EOF;
}

static exit_code calibrate(calibrating *work, json_t *report)
{
    const calibrate_settings *settings = work->settings;
    TRY(check_settings(settings));
    TRY(options_checked(CALIBRATION_PARAMS_TABLE,
                        lr_calibration_create(&settings->calibration, &work->calibration)));
    TRY(library(lr_cloud_create(&work->scan)));
    TRY(library(lr_cloud_create(&work->shown)));
    TRY(add_inputs(work));

    lr_calibration_result result = {.size = sizeof result};
    TRY(library(lr_calibration_get_result(work->calibration, &result)));
    summary_report(&result, &settings->frames, report);
    if (settings->output) {
        TRY(output_write_atomically(settings->output, print_report, report));
        report_file(report, "output", settings->output);
    }
    if (settings->plot) {
        TRY(progress_step("drawing", 0));
        TRY(calibration_draw(work->calibration, &settings->calibration, &result, work->shown,
                             settings->plot));
        report_file(report, "plot", settings->plot);
    }
    return result.trusted ? DONE : UNTRUSTED;
}

static exit_code run(const void *settings, json_t *report)
{
    calibrating work = {.settings = settings};
    const exit_code ending = calibrate(&work, report);
    lr_calibration_destroy(work.calibration);
    lr_reader_destroy(work.reader);
    lr_cloud_destroy(work.scan);
    lr_cloud_destroy(work.shown);
    return ending;
}

static const member OPERANDS[] = {
    {"INPUT...", KIND_TEXT, offsetof(calibrate_settings, inputs),
     .help = "The scans of one drive in their order: clouds, folders or recordings."},
    {0}};

static const member INPUT_OPTIONS[] = {
    {"first", KIND_INT64, offsetof(calibrate_settings, first), "N",
     .help = "The first scan to use, counted from 0 through all inputs."},
    {"last", KIND_INT64, offsetof(calibrate_settings, last), "N",
     .help = "The last scan to use; -1 = the last of all."},
    {0}};

static const member OUTPUT_OPTIONS[] = {
    {"output", KIND_TEXT, offsetof(calibrate_settings, output), "FILE",
     .help = "Write the result as JSON, trusted or not. Other commands take it as --mount."},
    {"plot", KIND_TEXT, offsetof(calibrate_settings, plot), "FILE.png",
     .help = "Draw the ground's residuals and the pole's track."},
    {"vehicle_frame", KIND_TEXT, offsetof(calibrate_settings, frames.vehicle), "NAME",
     .help = "The parent frame in the line for static_transform_publisher."},
    {"sensor_frame", KIND_TEXT, offsetof(calibrate_settings, frames.sensor), "NAME",
     .help = "The child frame in that line."},
    {0}};

static const flag_override READ_FLAGS[] = {
    {"format", "input-format"}, {"keep_non_finite", NULL}, {0}};

static const option_group GROUPS[] = {
    {"Calibration", CALIBRATION_PARAMS_TABLE, offsetof(calibrate_settings, calibration), NULL},
    {"Output", OUTPUT_OPTIONS, 0, NULL},
    {"Input", INPUT_OPTIONS, 0, NULL},
    {NULL, READ_PARAMS_TABLE, offsetof(calibrate_settings, read), READ_FLAGS},
    {NULL, SCAN_OPTIONS, offsetof(calibrate_settings, scans), NULL},
    {0}};

const command calibrate_command = {
    .name = "calibrate",
    .summary = "Find how a sensor sits on its vehicle, from a straight drive.",
    .usage = "INPUT...",
    .description = "Finds T_vehicle_sensor: roll, pitch and height from the ground, and the yaw "
                   "from a pole that passes, or else from the motion. Record while driving "
                   "straight and forwards for 5 to 10 m on flat ground. One scan gives all but the "
                   "yaw.",
    .example = "lidarreg calibrate drive.mcap -o mount.json --plot mount.png",
    .operands = OPERANDS,
    .groups = GROUPS,
    .settings_size = sizeof(calibrate_settings),
    .set_defaults = set_defaults,
    .run = run,
};
