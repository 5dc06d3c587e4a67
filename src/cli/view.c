/* `lidarreg view`: clouds as an HTML page or a PNG. */
#include "cli/generated/tables.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/plot/figure.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/scans.h"
#include "cli/text.h"
#include "cli/view/view_model.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct view_settings {
    operand_list files;
    const char *output, *plot;
    int64_t scan;
    int32_t color;
    lr_read_params read;
    mount mount;
    scan_options scans;
} view_settings;

static exit_code set_defaults(void *untyped)
{
    view_settings *settings = untyped;
    return input_defaults(&settings->read);
}

static exit_code read_scan(const view_settings *settings, const char *path, lr_reader **reader,
                           lr_cloud *cloud)
{
    TRY(scans_open(path, &settings->scans, &settings->read, reader));
    const lr_source source = lr_reader_source(*reader);
    for (int64_t read = 0; read <= (source == LR_SOURCE_CLOUD ? 0 : settings->scan); read++) {
        bool found;
        TRY(scans_next(*reader, &settings->mount, cloud, NULL, &found));
        if (!found)
            return FAIL(FAILED, "%s has no scan %" PRId64 ", only %" PRId64 " counted from 0", path,
                        settings->scan, read);
    }
    return DONE;
}

static exit_code read_named_cloud(const view_settings *settings, const char *path, named_cloud *out)
{
    TRY(output_check_is_not_input(settings->output, path));
    out->name = path_tail(path);
    TRY(library(lr_cloud_create(&out->cloud)));
    lr_reader *reader = NULL;
    const exit_code ending = read_scan(settings, path, &reader, out->cloud);
    lr_reader_destroy(reader);
    return ending;
}

static exit_code check_settings(const view_settings *settings)
{
    const char *output = settings->output;
    if (output && !text_ends_with(output, ".png") && !text_ends_with(output, ".html") &&
        !text_ends_with(output, ".htm"))
        return FAIL(USAGE_ERROR, "the output's name must end in .html or .png, got '%s'", output);
    if (settings->scan < 0)
        return FAIL(USAGE_ERROR, "--scan must not be negative, got %" PRId64, settings->scan);
    return figure_check_path(settings->plot);
}

static exit_code show(const view_settings *settings, named_cloud *clouds, view_model *scene,
                      json_t *report)
{
    TRY(check_settings(settings));
    for (size_t i = 0; i < settings->files.count; i++)
        TRY(read_named_cloud(settings, settings->files.at[i], &clouds[i]));
    TRY(progress_step("drawing", 0));
    TRY(view_model_build(scene, clouds, settings->files.count, (colour_by)settings->color));

    const char *colour_name = choice_name(COLOUR_BY_CHOICES, scene->chosen);
    json_object_set_new(report, "points", json_integer((json_int_t)scene->measured));
    json_object_set_new(report, "shown", json_integer((json_int_t)scene->count));
    json_object_set_new(report, "color", json_string(colour_name));
    say("Drew", "%s, coloured by %s", scene->title, colour_name);
    if (settings->plot) {
        TRY(view_model_write_png(scene, settings->plot));
        report_file(report, "plot", settings->plot);
    }
    if (settings->output || !settings->plot) {
        const char *path = settings->output ? settings->output : "lidarreg-view.html";
        TRY((text_ends_with(path, ".png") ? view_model_write_png : view_model_write_page)(scene,
                                                                                          path));
        report_file(report, "output", path);
    }
    return DONE;
}

static exit_code run(const void *untyped, json_t *report)
{
    const view_settings *settings = untyped;
    named_cloud *clouds = allocate(settings->files.count, sizeof *clouds);
    view_model scene = {0};
    const exit_code ending = show(settings, clouds, &scene, report);
    view_model_release(&scene);
    for (size_t i = 0; i < settings->files.count; i++) {
        plot_points_release(&clouds[i].points);
        lr_cloud_destroy(clouds[i].cloud);
    }
    free(clouds);
    return ending;
}

static const member OPERANDS[] = {{"FILE...", KIND_TEXT, offsetof(view_settings, files),
                                   .help = "The clouds, folders or recordings to draw together."},
                                  {0}};

static const member OUTPUT_OPTIONS[] = {
    {"output", KIND_TEXT, offsetof(view_settings, output), "FILE",
     .help = "The page (.html) or the picture (.png) to write; otherwise lidarreg-view.html."},
    {"plot", KIND_TEXT, offsetof(view_settings, plot), "FILE.png", .help = "Write the picture."},
    {"color", KIND_CHOICE, offsetof(view_settings, color), "BY", .help = "What the colours show.",
     .choices = COLOUR_BY_CHOICES},
    {0}};

static const member INPUT_OPTIONS[] = {
    {"scan", KIND_INT64, offsetof(view_settings, scan), "N",
     .help = "The scan of a recording or a folder, counted from 0."},
    {0}};

static const flag_override WITHOUT_NON_FINITE[] = {
    {"keep_non_finite", NULL}, {"format", "input-format"}, {0}};

static const option_group GROUPS[] = {
    {"Output", OUTPUT_OPTIONS, 0, NULL},
    {"Input", INPUT_OPTIONS, 0, NULL},
    {NULL, READ_PARAMS_TABLE, offsetof(view_settings, read), WITHOUT_NON_FINITE},
    {NULL, SCAN_OPTIONS, offsetof(view_settings, scans), NULL},
    {NULL, MOUNT_OPTION, offsetof(view_settings, mount), NULL},
    {0}};

const command view_command = {
    .name = "view",
    .summary = "Draw clouds as a page to orbit and zoom, or as a picture.",
    .usage = "FILE...",
    .description = "Writes one self-contained HTML page in which to orbit and zoom the clouds, or "
                   "a PNG of them, coloured by height, intensity, label or file.",
    .example = "lidarreg view source.pcd target.pcd -o both.html",
    .operands = OPERANDS,
    .groups = GROUPS,
    .settings_size = sizeof(view_settings),
    .set_defaults = set_defaults,
    .run = run,
};
