/* `lidarreg merge`: multiway registration of unordered scans, to poses and one cloud. */
#include "cli/generated/tables.h"
#include "cli/input.h"
#include "cli/merge_plot.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/plot/figure.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/text.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct merge_settings {
    operand_list files;
    const char *output, *plot;
    lr_read_params read;
    lr_write_params write;
    lr_multiway_params multiway;
} merge_settings;

typedef struct merging {
    const merge_settings *settings;
    size_t count;
    merged_scan *scans;
    lr_multiway *multiway;
    lr_multiway_result result;
    lr_cloud *merged;
} merging;

static exit_code check_settings(const merge_settings *settings)
{
    if (settings->files.count < 2)
        return FAIL(USAGE_ERROR, "merge needs at least two files, got %zu", settings->files.count);
    for (size_t i = 0; i < settings->files.count; i++)
        TRY(output_check_is_not_input(settings->output, settings->files.at[i]));
    TRY(output_check_cloud(settings->output, &settings->write));
    TRY(figure_check_path(settings->plot));
    return output_check_file(settings->plot);
}

static exit_code read_scans(merging *work)
{
    const merge_settings *settings = work->settings;
    for (size_t i = 0; i < work->count; i++) {
        merged_scan *scan = &work->scans[i];
        scan->path = settings->files.at[i];
        TRY(progress_step("reading", (double)i / (double)work->count));
        TRY(input_read_cloud(scan->path, &settings->read, NULL, &scan->cloud));
        TRY(library_on(scan->path, lr_multiway_add(work->multiway, scan->cloud)));
        if (!settings->output && !settings->plot) {
            lr_cloud_destroy(scan->cloud);
            scan->cloud = NULL;
        }
    }
    return DONE;
}

static exit_code place_scans(merging *work)
{
    lr_multiway_set_progress(work->multiway, &PROGRESS_BAR);
    TRY(library(lr_multiway_solve(work->multiway, &work->result)));
    for (size_t i = 0; i < work->count; i++) {
        merged_scan *scan = &work->scans[i];
        scan->placed.size = sizeof scan->placed;
        TRY(library(lr_multiway_get_scan(work->multiway, i, &scan->placed)));
        if (scan->cloud && scan->placed.trusted)
            TRY(library(lr_cloud_transform(scan->cloud, scan->placed.T_group_scan, scan->cloud)));
    }
    return DONE;
}

static void say_poses(const merging *work)
{
    say_row("Scan", "%10s %10s %10s %7s %7s %7s %5s  %s", "x", "y", "z (m)", "roll", "pitch",
            "yaw (deg)", "pairs", "file");
    for (size_t i = 0; i < work->count; i++) {
        const merged_scan *scan = &work->scans[i];
        if (!scan->placed.trusted)
            continue;
        const double *T = scan->placed.T_group_scan;
        double degrees[3];
        pose_angles(T, degrees);
        char number[24];
        snprintf(number, sizeof number, "%zu", i);
        say_row(number, "%10.3f %10.3f %10.3f %7.2f %7.2f %9.2f %5" PRId64 "  %s", T[3], T[7],
                T[11], degrees[0] + 0.0, degrees[1] + 0.0, degrees[2] + 0.0, scan->placed.edges,
                scan->path);
    }
}

static void say_summary(const merging *work)
{
    const lr_multiway_result *result = &work->result;
    const size_t placed = work->count - (size_t)result->untrusted;
    say("Placed",
        "%zu of %zu scans, from %" PRId64 " pair%s. Of %zu possible pairs, %" PRId64
        " searched and %" PRId64 " checked",
        placed, work->count, result->edges, plural(result->edges),
        work->count * (work->count - 1) / 2, result->searches, result->checks);
    if (placed > 0)
        say_poses(work);
    for (const merged_scan *scan = work->scans; scan < work->scans + work->count; scan++) {
        if (scan->placed.trusted)
            continue;
        if (scan->placed.edges == 0)
            say("Left out", "%s: no trusted overlap with any other scan", scan->path);
        else
            say("Left out", "%s: it is in group %d, which has no trusted overlap with the rest",
                scan->path, scan->placed.group);
    }
}

static void report_scans(const merging *work, json_t *report)
{
    json_t *files = json_array(), *poses = json_array(), *trusted = json_array(),
           *groups = json_array(), *edges = json_array();
    for (const merged_scan *scan = work->scans; scan < work->scans + work->count; scan++) {
        json_array_append_new(files, report_text(scan->path));
        json_array_append_new(poses, report_matrix(scan->placed.T_group_scan, 4, 4));
        json_array_append_new(trusted, json_boolean(scan->placed.trusted));
        json_array_append_new(groups, json_integer(scan->placed.group));
        json_array_append_new(edges, json_integer(scan->placed.edges));
    }
    json_object_set_new(report, "files", files);
    json_object_set_new(report, "poses", poses);
    json_object_set_new(report, "trusted", trusted);
    json_object_set_new(report, "groups", groups);
    json_object_set_new(report, "scan_edges", edges);
    report_members(report, MULTIWAY_RESULT_TABLE, &work->result);
    report_keep_keys();
}

static exit_code number_points(lr_cloud *cloud, uint16_t number)
{
    const size_t count = lr_cloud_size(cloud);
    uint16_t *numbers = allocate(count, sizeof *numbers);
    for (size_t i = 0; i < count; i++)
        numbers[i] = number;
    const lr_status status = lr_cloud_set_field(cloud, "scan", numbers, LR_TYPE_UINT16, 1, 0);
    free(numbers);
    return library(status);
}

static void warn_of_lost_fields(const merging *work, const merged_scan *scan)
{
    char text[512] = "left out, since not all scans have it with one type: the field";
    bool has_lost = false;
    for (size_t i = 0; i < lr_cloud_field_count(scan->cloud); i++) {
        const char *name = lr_cloud_field_name(scan->cloud, i);
        if (lr_cloud_find_field(work->merged, name) < 0) {
            text_append(text, sizeof text, has_lost ? ", " : " ", "%s", name);
            has_lost = true;
        }
    }
    if (has_lost && !report_has_warned(text))
        report_warning(work->settings->output, text);
}

static exit_code write_merged(merging *work, json_t *report)
{
    const char *path = work->settings->output;
    if ((size_t)work->result.untrusted == work->count) {
        report_warning(path, "not written, since no two scans were joined");
        return DONE;
    }
    TRY(library(lr_cloud_create(&work->merged)));
    for (size_t i = 0; i < work->count; i++) {
        if (!work->scans[i].placed.trusted)
            continue;
        TRY(progress_step("merging", (double)i / (double)work->count));
        TRY(number_points(work->scans[i].cloud, (uint16_t)i));
        TRY(library(lr_cloud_append(work->merged, work->scans[i].cloud)));
    }
    for (size_t i = 0; i < work->count; i++)
        if (work->scans[i].placed.trusted)
            warn_of_lost_fields(work, &work->scans[i]);
    TRY(output_write_cloud(work->merged, path, &work->settings->write));
    json_object_set_new(report, "points", json_integer((json_int_t)lr_cloud_size(work->merged)));
    report_file(report, "output", path);
    return DONE;
}

static exit_code merge(merging *work, json_t *report)
{
    const merge_settings *settings = work->settings;
    TRY(check_settings(settings));
    TRY(options_checked(MULTIWAY_PARAMS_TABLE,
                        lr_multiway_create(&settings->multiway, &work->multiway)));
    TRY(read_scans(work));
    TRY(place_scans(work));
    report_scans(work, report);
    say_summary(work);
    if (settings->output)
        TRY(write_merged(work, report));
    if (settings->plot) {
        TRY(merge_plot_write(work->scans, work->count, settings->plot));
        report_file(report, "plot", settings->plot);
    }
    return work->result.untrusted > 0 ? UNTRUSTED : DONE;
}

static exit_code run(const void *untyped, json_t *report)
{
    const merge_settings *settings = untyped;
    merging work = {settings, settings->files.count,
                    allocate(settings->files.count, sizeof(merged_scan)),
                    .result.size = sizeof work.result};
    const exit_code ending = merge(&work, report);
    for (size_t i = 0; i < work.count; i++)
        lr_cloud_destroy(work.scans[i].cloud);
    free(work.scans);
    lr_cloud_destroy(work.merged);
    lr_multiway_destroy(work.multiway);
    return ending;
}

static exit_code set_defaults(void *untyped)
{
    merge_settings *settings = untyped;
    TRY(input_defaults(&settings->read));
    TRY(library(lr_write_params_init(&settings->write, sizeof settings->write)));
    TRY(library(lr_multiway_params_init(&settings->multiway, sizeof settings->multiway)));
    settings->multiway.threads = 0;
    return DONE;
}

static const member OPERANDS[] = {{"FILE...", KIND_TEXT, offsetof(merge_settings, files),
                                   .help = "Two or more clouds, in any order and any frames."},
                                  {0}};

static const member OUTPUT_OPTIONS[] = {
    {"output", KIND_TEXT, offsetof(merge_settings, output), "OUT",
     .help = "Write all points of the placed scans as one cloud. Its field `scan` says which file "
             "each came from, counted from 0."},
    {"plot", KIND_TEXT, offsetof(merge_settings, plot), "FILE.png",
     .help = "Draw the placed scans, in a colour each."},
    {0}};

static const option_group GROUPS[] = {
    {"Input", READ_PARAMS_TABLE, offsetof(merge_settings, read), INPUT_FLAGS},
    {"Output", OUTPUT_OPTIONS, 0, NULL},
    {NULL, WRITE_PARAMS_TABLE, offsetof(merge_settings, write), OUTPUT_FLAGS},
    {"Registration", MULTIWAY_PARAMS_TABLE, offsetof(merge_settings, multiway), NULL},
    {0}};

const command merge_command = {
    .name = "merge",
    .summary = "Align many unordered scans, and make one cloud of them.",
    .usage = "FILE... -o OUT",
    .description = "Finds which scans overlap and how, with no guesses, and refines all poses "
                   "together. The result is in the frame of the first file that is placed. A scan "
                   "that belongs nowhere is named and left out, and the exit code is then 3.",
    .example = "lidarreg merge stations/*.pcd -o site.ply --plot site.png",
    .operands = OPERANDS,
    .groups = GROUPS,
    .settings_size = sizeof(merge_settings),
    .set_defaults = set_defaults,
    .run = run,
};
