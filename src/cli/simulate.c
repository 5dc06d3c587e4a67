#include "cli/files.h"
#include "cli/generated/tables.h"
#include "cli/options.h"
#include "cli/plot/figure.h"
#include "cli/pose_file.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/text.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_SCANS = 1000000 }; /* their names have six digits */

typedef struct simulate_settings {
    const char *output, *plot;
    int32_t scans;
    lr_simulator_params simulator;
    lr_write_params write;
} simulate_settings;

typedef struct drive {
    const simulate_settings *settings;
    lr_simulator *simulator;
    lr_cloud *first, *latest, *track;
    pose *poses; /* in the frame of the first scan */
    int64_t points;
    double metres;
} drive;

typedef struct file_path {
    char text[PATH_MAX + 32]; /* the folder exists, so its own path fits in PATH_MAX */
} file_path;

static outcome set_defaults(void *untyped)
{
    simulate_settings *settings = untyped;
    settings->scans = 2;
    TRY(library(lr_simulator_params_init(&settings->simulator, sizeof settings->simulator)));
    return library(lr_write_params_init(&settings->write, sizeof settings->write));
}

static file_path path_in(const char *folder, const char *name)
{
    file_path path;
    snprintf(path.text, sizeof path.text, "%s%s%s", folder, text_ends_with(folder, "/") ? "" : "/",
             name);
    return path;
}

static file_path scan_path(const char *folder, int32_t scan)
{
    char name[32];
    snprintf(name, sizeof name, "%06d.pcd", scan);
    return path_in(folder, name);
}

static outcome check_settings(const simulate_settings *settings)
{
    if (!settings->output)
        return FAIL(MISUSED, "-o OUT is missing: it names the folder to write");
    if (settings->scans < 1 || settings->scans > MOST_SCANS)
        return FAIL(MISUSED, "--scans must be from 1 to %d, got %d", MOST_SCANS, settings->scans);
    return figure_check_path(settings->plot);
}

/* No scan of an earlier drive may pass for a part of this one. */
static outcome prepare_folder(const simulate_settings *settings)
{
    TRY(output_make_folder(settings->output));
    const file_path beyond = scan_path(settings->output, settings->scans);
    if (access(beyond.text, F_OK) == 0)
        return FAIL(FAILED, "%s belongs to a longer drive: remove that, or choose another folder",
                    beyond.text);
    return DONE;
}

static outcome remove_old_poses(const char *folder)
{
    const file_path paths[] = {path_in(folder, "poses.txt"), path_in(folder, "truth.txt")};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        if (unlink(paths[i].text) != 0 && errno != ENOENT)
            return FAIL(FAILED, "cannot replace %s: %s", paths[i].text, strerror(errno));
    return DONE;
}

static outcome find_poses(drive *work)
{
    pose start, current;
    TRY(library(lr_simulator_pose(work->simulator, 0, start.at)));
    work->poses = allocate((size_t)work->settings->scans, sizeof *work->poses);
    work->poses[0] = IDENTITY_POSE;
    for (int32_t scan = 1; scan < work->settings->scans; scan++) {
        TRY(library(lr_simulator_pose(work->simulator, scan, current.at)));
        work->poses[scan] = pose_between(start.at, current.at);
        work->metres += pose_gap_between(work->poses[scan - 1].at, work->poses[scan].at).metres;
    }
    return DONE;
}

static outcome write_scans(drive *work)
{
    const simulate_settings *settings = work->settings;
    TRY(library(lr_cloud_create(&work->first)));
    TRY(library(lr_cloud_create(&work->latest)));
    for (int32_t scan = 0; scan < settings->scans; scan++) {
        TRY(progress_step("simulating", (double)scan / settings->scans));
        lr_cloud *cloud = scan == 0 ? work->first : work->latest;
        TRY(library(lr_simulator_scan(work->simulator, scan, NULL, cloud)));
        TRY(output_write_cloud(cloud, scan_path(settings->output, scan).text, &settings->write));
        if (scan == 0) /* from here on, they no longer match the scans */
            TRY(remove_old_poses(settings->output));
        work->points += (int64_t)lr_cloud_size(cloud);
    }
    return DONE;
}

static outcome plot_drive(drive *work, const char *summary)
{
    const size_t scans = (size_t)work->settings->scans;
    TRY(library(lr_cloud_create(&work->track)));
    double(*positions)[3] = allocate(scans, sizeof *positions);
    for (size_t scan = 0; scan < scans; scan++)
        for (int axis = 0; axis < 3; axis++)
            positions[scan][axis] = work->poses[scan].at[4 * axis + 3];
    const lr_status status = lr_cloud_set_points(work->track, positions, LR_TYPE_FLOAT64, scans, 0);
    free(positions);
    TRY(library(status));

    char title[64];
    snprintf(title, sizeof title, "Simulated %s",
             choice_name(SCENE_TABLE, work->settings->simulator.scene));
    figure picture = {
        .title = title,
        .detail = summary,
        .names_overlap = true,
        .column_count = 1,
        .columns = {{"At the true poses",
                     {{"first scan", PLOT_BLUE, work->first, NULL},
                      {"last scan", PLOT_ORANGE, work->latest, work->poses[scans - 1].at},
                      {"sensor", PLOT_PURPLE, work->track, NULL}}}}};
    return figure_write(&picture, work->settings->plot);
}

static outcome simulate(drive *work, json_t *report)
{
    const simulate_settings *settings = work->settings;
    TRY(check_settings(settings));
    TRY(options_checked(SIMULATOR_PARAMS_TABLE,
                        lr_simulator_create(&settings->simulator, &work->simulator)));
    TRY(find_poses(work));
    TRY(prepare_folder(settings));
    TRY(write_scans(work));

    char summary[256];
    snprintf(summary, sizeof summary, "%d %s scan%s over %s, %" PRId64 " points a scan",
             settings->scans, choice_name(SENSOR_TABLE, settings->simulator.sensor),
             plural(settings->scans), length_text(work->metres).text,
             work->points / settings->scans);
    say("Simulated", "%s: %s", choice_name(SCENE_TABLE, settings->simulator.scene), summary);
    say_row("Wrote", settings->scans > 1 ? "%s to %06d.pcd" : "%s",
            scan_path(settings->output, 0).text, settings->scans - 1);
    json_object_set_new(report, "scans", json_integer(settings->scans));
    json_object_set_new(report, "points", json_integer(work->points));
    json_object_set_new(report, "distance", report_number(work->metres));
    json_object_set_new(report, "output", report_text(settings->output));

    if (settings->scans > 1) {
        const file_path truth = path_in(settings->output, "truth.txt");
        TRY(pose_file_write_matrix(truth.text, &work->poses[1]));
        report_file(report, "truth", truth.text);
    }
    const file_path poses = path_in(settings->output, "poses.txt");
    TRY(pose_file_write_kitti(poses.text, work->poses, (size_t)settings->scans));
    report_file(report, "poses", poses.text);
    if (settings->plot) {
        TRY(plot_drive(work, summary));
        report_file(report, "plot", settings->plot);
    }
    return DONE;
}

static outcome run(const void *settings, json_t *report)
{
    drive work = {.settings = settings};
    const outcome ending = simulate(&work, report);
    lr_simulator_destroy(work.simulator);
    lr_cloud_destroy(work.first);
    lr_cloud_destroy(work.latest);
    lr_cloud_destroy(work.track);
    free(work.poses);
    return ending;
}

static const member OPERANDS[] = {{"SCENE", KIND_CHOICE,
                                   offsetof(simulate_settings, simulator.scene),
                                   .help = "What the sensor sees.", .choices = SCENE_TABLE},
                                  {0}};

static const member OWN_OPTIONS[] = {
    {"output", KIND_TEXT, offsetof(simulate_settings, output), "OUT",
     .help = "The folder to write into. It is made if need be."},
    {"scans", KIND_INT32, offsetof(simulate_settings, scans), "N",
     .help = "How many scans to take."},
    {"plot", KIND_TEXT, offsetof(simulate_settings, plot), "FILE.png",
     .help = "Draw the first scan, the last scan and the drive."},
    {0}};

static const flag_override ONLY_PCD[] = {{"format", NULL}, {"max_rounding", NULL}, {0}};
static const flag_override WITHOUT_SCENE[] = {{"scene", NULL}, {0}};

static const option_group GROUPS[] = {
    {"Output", OWN_OPTIONS, 0, NULL},
    {NULL, WRITE_PARAMS_TABLE, offsetof(simulate_settings, write), ONLY_PCD},
    {"Simulation", SIMULATOR_PARAMS_TABLE, offsetof(simulate_settings, simulator), WITHOUT_SCENE},
    {0}};

const command simulate_command = {
    .name = "simulate",
    .summary = "Make the scans of a simulated drive, with true poses.",
    .usage = "SCENE -o OUT",
    .description = "Drives a spinning LiDAR through a scene. Writes 000000.pcd, 000001.pcd and so "
                   "on, poses.txt (T_world_sensor, 3x4 a line, starting at the identity) and "
                   "truth.txt (4x4, maps scan 1 into scan 0).",
    .example = "lidarreg simulate street -o demo --scans 10 --plot demo/drive.png",
    .operands = OPERANDS,
    .groups = GROUPS,
    .settings_size = sizeof(simulate_settings),
    .set_defaults = set_defaults,
    .run = run,
};
