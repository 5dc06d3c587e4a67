/* `lidarreg odometry`: LiDAR odometry over a drive, to a trajectory and a map. */
#include "cli/drive_input.h"
#include "cli/generated/tables.h"
#include "cli/input.h"
#include "cli/odometry_plot.h"
#include "cli/odometry_stats.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/plot/figure.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/scan_folder.h"

#include <math.h>

typedef struct odometry_settings {
    const char *input, *output, *plot;
    drive_options drive;
    lr_odometry_params odometry;
} odometry_settings;

typedef struct drive {
    const odometry_settings *settings;
    drive_input input;
    lr_odometry *odometry;
    lr_cloud *cloud;
    lr_odometry_result latest;
    tracked_path path;
    odometry_stats stats;
} drive;

/* The exact time of a pose, which may be later than its scan's stamp; 0 if that is not known. */
static int64_t nanoseconds_of(const lr_scan_info *info, const lr_odometry_result *result)
{
    const double later = result->time - info->time;
    if (info->nanoseconds > 0 && info->nanoseconds < INT64_MAX / 2 && fabs(later) < 1e6)
        return info->nanoseconds + llround(1e9 * later);
    return 0;
}

static exit_code add_scan(drive *work, const lr_scan_info *info)
{
    const double *prior = info->has_odometry ? info->T_odometry_sensor : NULL;
    TRY(library(lr_odometry_add(work->odometry, work->cloud, info->time, prior, &work->latest)));
    const lr_odometry_result *latest = &work->latest;
    TRY(tracked_path_add(&work->path, latest->T_world_sensor, latest->time,
                         nanoseconds_of(info, latest), latest->trusted));
    drive_input_count_prior(&work->input, latest->prior_used, latest->prior_rejected);
    odometry_stats_add(&work->stats, latest);
    return DONE;
}

/* An empty scan takes the place of a bad file, so that there is still a pose for each file. */
static exit_code add_empty_scan(drive *work)
{
    const lr_scan_info info = {.time = work->latest.time + work->latest.scan_period};
    TRY(library(lr_cloud_set_points(work->cloud, NULL, LR_TYPE_FLOAT32, 0, 0)));
    return add_scan(work, &info);
}

/* A scan that cannot be read fails only itself. The first such failure is left as the message. */
static exit_code process_scans(drive *work)
{
    char cause[1024] = "";
    for (bool found = true; found;) {
        lr_scan_info info = {.size = sizeof info};
        if (drive_input_next(&work->input, work->cloud, &info, &found) == DONE) {
            TRY(found ? add_scan(work, &info) : DONE);
            continue;
        }
        /* A --frame that the first scan cannot be moved to would fail them all. */
        if (interruption() || (work->settings->drive.frame && work->path.count == 0))
            return FAILED;
        if (work->stats.unreadable++ == 0)
            snprintf(cause, sizeof cause, "%s", failure_message());
        if (lr_reader_source(work->input.reader) == LR_SOURCE_FOLDER)
            TRY(add_empty_scan(work));
        found = true;
    }
    if (work->stats.unreadable > 0)
        return FAIL(FAILED, "%s", cause);
    return work->path.count ? DONE : FAIL(FAILED, "%s has no scans", work->settings->input);
}

static exit_code write_map_and_plot(drive *work, json_t *report)
{
    const odometry_settings *settings = work->settings;
    char file[PATH_MAX];
    if (settings->odometry.keep_map) {
        TRY(library(lr_odometry_get_map(work->odometry, work->cloud)));
        TRY(scan_path_in(settings->output, "map.pcd", LR_FORMAT_AUTO, file));
        TRY(output_write_cloud(work->cloud, file, NULL));
        json_object_set_new(report, "map_points",
                            json_integer((json_int_t)lr_cloud_size(work->cloud)));
        json_object_set_new(report, "map_voxel_size", report_number(work->latest.map_voxel_size));
        report_file(report, "map", file);
    } else {
        TRY(library(lr_odometry_get_local_map(work->odometry, work->cloud)));
    }
    TRY(scan_path_in(settings->output, "trajectory.png", LR_FORMAT_AUTO, file));
    const char *plot = settings->plot ? settings->plot : file;
    TRY(odometry_plot(settings->input, work->cloud, &work->path, work->input.truth.matched, plot));
    report_file(report, "plot", plot);
    return DONE;
}

/* Saves all that can be saved. The first failure is the one that is told. */
static exit_code finish(drive *work, exit_code ending, json_t *report)
{
    char cause[1024] = "";
    ending = tracked_path_save(&work->path, ending, work->settings->output, report);
    if (work->path.count == 0)
        return ending;
    drive_input_report(&work->input, report);
    odometry_stats_report(&work->stats, work->path.count, report);
    if (ending != DONE)
        snprintf(cause, sizeof cause, "%s", failure_message());
    if (work->settings->drive.truth &&
        ground_truth_compare(&work->input.truth, &work->path, ending == DONE, report) != DONE &&
        ending == DONE) {
        ending = FAILED;
        snprintf(cause, sizeof cause, "%s", failure_message());
    }
    const exit_code written = write_map_and_plot(work, report);
    if (ending != DONE)
        return FAIL(ending, "%s", cause);
    return written == DONE && work->path.untrusted > 0 ? UNTRUSTED : written;
}

static exit_code check_outputs(const odometry_settings *settings)
{
    if (!settings->output)
        return FAIL(USAGE_ERROR, "-o DIR is missing");
    TRY(figure_check_path(settings->plot));
    if (output_check_is_not_input(settings->output, settings->input) != DONE)
        return FAIL(USAGE_ERROR,
                    "-o must not be the input, %s, where the map would pass for a scan",
                    settings->input);
    static const char *const POSE_FILES[] = {"poses_tum.txt", "poses_kitti.txt"};
    for (size_t i = 0; settings->drive.truth && i < COUNT_OF(POSE_FILES); i++) {
        char file[PATH_MAX];
        TRY(scan_path_in(settings->output, POSE_FILES[i], LR_FORMAT_AUTO, file));
        TRY(output_check_is_not_input(file, settings->drive.truth));
    }
    return DONE;
}

static exit_code track(drive *work, json_t *report)
{
    const odometry_settings *settings = work->settings;
    TRY(check_outputs(settings));
    TRY(options_checked(ODOMETRY_PARAMS_TABLE,
                        lr_odometry_create(&settings->odometry, &work->odometry)));
    TRY(drive_input_open(&work->input, settings->input, &settings->drive, false));
    TRY(library(lr_cloud_create(&work->cloud)));
    TRY(output_make_folder(settings->output));
    return finish(work, process_scans(work), report);
}

static exit_code run(const void *settings, json_t *report)
{
    drive work = {.settings = settings, .latest = {.size = sizeof work.latest, .time = NAN}};
    const exit_code ending = track(&work, report);
    tracked_path_free(&work.path);
    lr_cloud_destroy(work.cloud);
    drive_input_close(&work.input);
    lr_odometry_destroy(work.odometry);
    return ending;
}

static exit_code set_defaults(void *untyped)
{
    odometry_settings *settings = untyped;
    TRY(drive_options_init(&settings->drive));
    TRY(library(lr_odometry_params_init(&settings->odometry, sizeof settings->odometry)));
    settings->odometry.keep_map = true;
    return DONE;
}

static const member OPERANDS[] = {{"INPUT", KIND_TEXT, offsetof(odometry_settings, input),
                                   .help = "A folder of scans, or a recording."},
                                  {0}};

static const member OUTPUT_OPTIONS[] = {
    {"output", KIND_TEXT, offsetof(odometry_settings, output), "DIR",
     .help = "The folder for poses_tum.txt, poses_kitti.txt, map.pcd and trajectory.png."},
    {"plot", KIND_TEXT, offsetof(odometry_settings, plot), "FILE.png",
     .help = "Draw the map and the path there instead."},
    {0}};

static const option_group GROUPS[] = {
    {"Output", OUTPUT_OPTIONS, 0, NULL},
    {"Odometry", ODOMETRY_PARAMS_TABLE, offsetof(odometry_settings, odometry), NULL},
    {"Input", SCAN_OPTIONS, offsetof(odometry_settings, drive.scans), NULL},
    {NULL, READ_PARAMS_TABLE, offsetof(odometry_settings, drive.read), INPUT_FLAGS},
    {NULL, DRIVE_OPTIONS, offsetof(odometry_settings, drive), NULL},
    {NULL, MOUNT_OPTION, offsetof(odometry_settings, drive.mount), NULL},
    {0}};

const command odometry_command = {
    .name = "odometry",
    .summary = "Follow the sensor through a drive, and merge its scans into a map.",
    .usage = "INPUT -o DIR",
    .description =
        "Finds each scan's pose, and deskews the scans whose points have times. If it is "
        "interrupted, or the recording is cut off, it saves what it has. The exit code "
        "is 3 if any scan is not trusted.",
    .example = "lidarreg odometry drive.mcap -o out --truth poses.txt",
    .operands = OPERANDS,
    .groups = GROUPS,
    .settings_size = sizeof(odometry_settings),
    .set_defaults = set_defaults,
    .run = run,
};
