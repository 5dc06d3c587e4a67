/* `lidarreg localize`: finds and tracks a drive in a map that was made before. */
#include "cli/followed_drive.h"
#include "cli/generated/tables.h"
#include "cli/input.h"
#include "cli/localize_plot.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/plot/figure.h"
#include "cli/pose_file.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/scan_folder.h"
#include "cli/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

typedef struct localize_settings {
    const char *map, *input, *output, *plot, *guess;
    drive_options drive;
    lr_odometry_params odometry;
} localize_settings;

typedef struct localization {
    followed_drive drive; /* first, since its callback gets only this */
    plotted_map map;
    lr_trajectory *by_odometry; /* T_world_sensor of each scan */
    size_t unplaced;            /* the latest scans, that waited for their place */
    int64_t first_found, untrusted_before, relocalizations;
    lr_localizer_state state;
    double seconds_tracking, seconds_searching;
} localization;

/* The scans that led to a place get their poses from it, by the odometry. They stay untrusted. */
static exit_code place_earlier_scans(localization *work)
{
    const lr_localizer_result *found = &work->drive.located;
    tracked_path *path = &work->drive.path;
    const pose T_sensor_map = pose_between(found->T_map_sensor, IDENTITY_POSE.at);
    pose *poses = allocate(path->count, sizeof *poses);
    lr_trajectory_get_poses(path->trajectory, 0, path->count, poses->at, NULL, NULL);
    const size_t first = path->count - 1 - work->unplaced;
    for (size_t i = first; i + 1 < path->count; i++) {
        lr_trajectory_get_poses(work->by_odometry, i, 1, poses[i].at, NULL, NULL);
        poses[i] =
            pose_between(T_sensor_map.at, pose_between(found->T_world_sensor, poses[i].at).at);
    }
    if (first > 0)
        path->jumps += pose_gap_between(poses[first - 1].at, poses[first].at).metres;
    const exit_code ending = tracked_path_replace_poses(path, poses);
    free(poses);
    return ending;
}

static exit_code note_scan(followed_drive *drive)
{
    localization *work = (localization *)drive;
    const lr_localizer_result *latest = &drive->located;
    TRY(library(lr_trajectory_append(work->by_odometry, 1, latest->T_world_sensor, NULL, NULL)));
    work->seconds_tracking += latest->time_track;
    work->seconds_searching += latest->time_search;
    const bool is_tracking = latest->state == LR_LOCALIZER_STATE_TRACKING;
    if (is_tracking && work->state != LR_LOCALIZER_STATE_TRACKING) {
        TRY(place_earlier_scans(work));
        work->relocalizations += work->first_found >= 0;
        work->first_found = work->first_found < 0 ? latest->index : work->first_found;
    }
    work->state = latest->state;
    work->untrusted_before += work->first_found < 0;
    work->unplaced =
        is_tracking || latest->state == LR_LOCALIZER_STATE_LOST ? 0 : work->unplaced + 1;
    return plotted_map_extend(&work->map, drive->localizer, is_tracking ? latest->map_points : 0);
}

/* A floor plan is read here, since the picture needs it too. */
static exit_code open_map(const localize_settings *settings, localization *work)
{
    char plan[PATH_MAX];
    const char *ending = strrchr(settings->map, '.');
    const bool is_yaml = ending && (!strcasecmp(ending, ".yaml") || !strcasecmp(ending, ".yml"));
    snprintf(plan, sizeof plan, "%s%s", settings->map, is_yaml ? "" : "/map.yaml");
    lr_localizer **localizer = &work->drive.localizer;
    if (!is_yaml && access(plan, F_OK) != 0)
        return library(lr_localizer_open(settings->map, &settings->odometry, localizer));
    TRY(library(lr_occupancy_grid_read(plan, &work->map.plan)));
    return library_on(plan, lr_localizer_create_2d(work->map.plan, &settings->odometry, localizer));
}

static exit_code prepare(const localize_settings *settings, localization *work)
{
    if (!settings->output)
        return FAIL(USAGE_ERROR, "-o DIR is missing");
    TRY(figure_check_path(settings->plot));
    TRY(followed_drive_check_output(settings->output, settings->input, settings->drive.truth));
    if (output_check_is_not_input(settings->output, settings->map) != DONE)
        return FAIL(USAGE_ERROR,
                    "-o must not be the map's folder, %s, whose poses it would replace",
                    settings->map);
    lr_odometry *checked;
    TRY(options_checked(ODOMETRY_PARAMS_TABLE, lr_odometry_create(&settings->odometry, &checked)));
    lr_odometry_destroy(checked);
    pose guess;
    if (settings->guess)
        TRY(pose_file_read(settings->guess, "T_map_sensor", &guess));
    TRY(open_map(settings, work));
    work->drive.is_planar = work->map.plan;
    if (work->drive.is_planar && settings->drive.imu.source)
        return FAIL(USAGE_ERROR, "%s is a floor plan, where an IMU cannot be used", settings->map);
    TRY(library(lr_localizer_reset(work->drive.localizer, settings->guess ? guess.at : NULL)));
    TRY(library(lr_trajectory_create(&work->by_odometry)));
    TRY(drive_input_open(&work->drive.input, settings->input, &settings->drive, work->map.plan));
    return output_make_folder(settings->output);
}

static void report_localization(const localization *work, json_t *report)
{
    const lr_localizer_result *last = &work->drive.located;
    const double each = 1000 * work->seconds_tracking / (double)work->drive.path.count;
    json_object_update_new(
        report, json_pack("{sIsosIsssisos{sfsf}}", "unreadable",
                          (json_int_t)work->drive.stats.unreadable, "first_found",
                          work->first_found < 0 ? json_null() : json_integer(work->first_found),
                          "relocalizations", (json_int_t)work->relocalizations, "state",
                          choice_name(LOCALIZER_STATE_TABLE, last->state), "candidates",
                          last->candidates, "T_map_sensor", report_matrix(last->T_map_sensor, 4, 4),
                          "timing_ms", "track", each, "search", 1000 * work->seconds_searching));
    if (work->first_found >= 0)
        say("Found", "at scan %" PRId64 ", and again %" PRId64 " time%s", work->first_found,
            work->relocalizations, plural(work->relocalizations));
    if (last->candidates > 1)
        say("Ambiguous", "At the end, %d places fit alike. --guess chooses among them.",
            last->candidates);
    else if (last->state != LR_LOCALIZER_STATE_TRACKING)
        say(work->first_found < 0 ? "Not found" : "Lost", "At the end, %s.",
            last->candidates ? "one place fits, but too little has been seen to confirm it"
                             : "no place in the map fits the scans");
    say("Time", "%.1f ms a scan, and %.2f s of searching", each, work->seconds_searching);
}

static exit_code report_and_plot(followed_drive *drive, const void *untyped, json_t *report)
{
    const localize_settings *settings = untyped;
    localization *work = (localization *)drive;
    report_localization(work, report);
    const size_t before = (size_t)work->untrusted_before, later = drive->path.untrusted - before;
    const bool is_good = work->first_found >= 0 && 10 * later <= drive->path.count - before;

    char file[PATH_MAX], title[256], verdict[96] = "not found";
    snprintf(title, sizeof title, "%s in %s", path_tail(settings->input), path_tail(settings->map));
    if (work->first_found >= 0)
        snprintf(verdict, sizeof verdict, "found at scan %zu, then %zu not trusted", before, later);
    TRY(scan_path_in(settings->output, "trajectory.png", LR_FORMAT_AUTO, file));
    const char *plot = settings->plot ? settings->plot : file;
    TRY(localize_plot(&work->map, &(drawn_drive){&drive->path, drive->input.truth.matched, NULL},
                      title, verdict, is_good, plot));
    report_file(report, "plot", plot);
    return is_good ? DONE : UNTRUSTED;
}

static exit_code run(const void *untyped, json_t *report)
{
    const localize_settings *settings = untyped;
    localization work = {.drive.note_scan = note_scan, .first_found = -1};
    exit_code ending = prepare(settings, &work);
    if (ending == DONE)
        ending =
            followed_drive_finish(&work.drive, followed_drive_run(&work.drive, settings->input),
                                  settings->output, report_and_plot, settings, report);
    lr_trajectory_destroy(work.by_odometry);
    plotted_map_free(&work.map);
    followed_drive_free(&work.drive);
    return ending;
}

static exit_code set_defaults(void *untyped)
{
    localize_settings *settings = untyped;
    TRY(drive_options_init(&settings->drive));
    return library(lr_odometry_params_init(&settings->odometry, sizeof settings->odometry));
}

static const member OPERANDS[] = {
    {"MAP", KIND_TEXT, offsetof(localize_settings, map),
     .help =
         "The output folder of map or map2d, a stored map, a floor plan's YAML file, or a cloud."},
    {"INPUT", KIND_TEXT, offsetof(localize_settings, input),
     .help = "A folder of scans, or a recording."},
    {0}};

static const member OWN_OPTIONS[] = {
    {"output", KIND_TEXT, offsetof(localize_settings, output), "DIR",
     .help = "The folder for poses_tum.txt, poses_kitti.txt and trajectory.png."},
    {"plot", KIND_TEXT, offsetof(localize_settings, plot), "FILE.png",
     .help = "Draw the map and the path there instead."},
    {"guess", KIND_TEXT, offsetof(localize_settings, guess), "POSE",
     .help = "A rough pose of the first scan, which decides between like places. " POSE_FORMS},
    {0}};

static const flag_override ODOMETRY_FLAGS[] = {
    {"keep_map", NULL}, {"map_voxel_size", NULL}, {"max_map_points", NULL}, {"level", NULL}, {0}};

static const option_group GROUPS[] = {
    {"Localisation", OWN_OPTIONS, 0, NULL},
    {"Odometry", ODOMETRY_PARAMS_TABLE, offsetof(localize_settings, odometry), ODOMETRY_FLAGS},
    {"Input", SCAN_OPTIONS, offsetof(localize_settings, drive.scans), NULL},
    {NULL, READ_PARAMS_TABLE, offsetof(localize_settings, drive.read), INPUT_FLAGS},
    {NULL, DRIVE_OPTIONS, offsetof(localize_settings, drive), NULL},
    {NULL, MOUNT_OPTION, offsetof(localize_settings, drive.mount), NULL},
    {"IMU", IMU_OPTIONS, offsetof(localize_settings, drive.imu), NULL},
    {0}};

const command localize_command = {
    .name = "localize",
    .summary = "Find and track a drive in a map or a floor plan.",
    .usage = "MAP INPUT -o DIR",
    .description =
        "Finds the sensor with no guess, tracks it, and searches again when it is lost. It writes "
        "each scan's pose in the map's frame. The exit code is 3 if the sensor is never found, or "
        "if over a tenth of the scans after that are not trusted.",
    .example = "lidarreg localize site tuesday.mcap -o found",
    .operands = OPERANDS,
    .groups = GROUPS,
    .settings_size = sizeof(localize_settings),
    .set_defaults = set_defaults,
    .run = run,
};
