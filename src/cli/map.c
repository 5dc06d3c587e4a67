/* `lidarreg map`: SLAM over drives and stored maps, to trajectories, a cloud and a stored map. */
#include "cli/followed_drive.h"
#include "cli/generated/tables.h"
#include "cli/input.h"
#include "cli/odometry_plot.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/plot/figure.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/scan_folder.h"

#include <dirent.h>
#include <fnmatch.h>
#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct map_settings {
    operand_list inputs;
    const char *output, *plot;
    drive_options drive;
    lr_mapper_params mapper;
    lr_odometry_params odometry;
} map_settings;

/* Not by its index, so that a damaged map does not pass for scans. */
static bool holds_map_files(const char *folder)
{
    DIR *listing = opendir(folder);
    bool found = false;
    for (const struct dirent *entry; listing && !found && (entry = readdir(listing));)
        found = fnmatch("edges-????????????????.txt", entry->d_name, 0) == 0 ||
                fnmatch("submap-????????????????.pcd", entry->d_name, 0) == 0;
    if (listing)
        closedir(listing);
    return found;
}

static bool is_stored_map(const char *path)
{
    char inner[PATH_MAX];
    snprintf(inner, sizeof inner, "%s/map", path);
    return holds_map_files(path) || holds_map_files(inner);
}

static exit_code check_arguments(const map_settings *settings)
{
    if (!settings->output)
        return FAIL(USAGE_ERROR, "-o DIR is missing");
    TRY(figure_check_path(settings->plot));
    if (settings->drive.truth &&
        (settings->inputs.count > 1 || is_stored_map(settings->inputs.at[0])))
        return FAIL(USAGE_ERROR, "--truth needs a single drive as the input");
    if (holds_map_files(settings->output))
        return FAIL(USAGE_ERROR,
                    "-o must not be a stored map, but the folder that holds one as 'map'");
    for (size_t i = 0; i < settings->inputs.count; i++)
        if (!is_stored_map(settings->inputs.at[i]))
            TRY(followed_drive_check_output(settings->output, settings->inputs.at[i],
                                            settings->drive.truth));
    char stored[PATH_MAX];
    TRY(scan_path_in(settings->output, "map", LR_FORMAT_AUTO, stored));
    if (access(stored, F_OK) == 0 && !holds_map_files(stored) && rmdir(stored) != 0)
        return FAIL(FAILED, "%s is in the way: it is neither a stored map nor an empty folder",
                    stored);
    return DONE;
}

static exit_code load(followed_drive *work, const char *path)
{
    lr_mapper_summary summary = {.size = sizeof summary};
    TRY(library(lr_mapper_load(work->mapper, path)));
    TRY(library(lr_mapper_get_summary(work->mapper, &summary)));
    while (work->path.count < (size_t)summary.scans) {
        double time;
        TRY(library(lr_mapper_get_poses(work->mapper, work->path.count, 1, NULL, &time)));
        TRY(tracked_path_add(&work->path, IDENTITY_POSE.at, time, 0, true));
        work->loaded++;
    }
    return DONE;
}

/* The counts of wheel odometry go on from the drive before. */
static exit_code follow(followed_drive *work, const map_settings *settings, const char *path)
{
    TRY(library(lr_mapper_end_drive(work->mapper)));
    lr_reader_destroy(work->input.reader);
    work->input.reader = NULL;
    TRY(drive_input_open(&work->input, path, &settings->drive, false));
    TRY(output_make_folder(settings->output));
    return followed_drive_run(work, path);
}

static exit_code correct_path(followed_drive *work)
{
    TRY(library(lr_mapper_optimize(work->mapper)));
    pose *poses = allocate(work->path.count, sizeof *poses);
    lr_mapper_get_poses(work->mapper, 0, work->path.count, poses->at, NULL);
    lr_mapper_drive drive = {.size = sizeof drive};
    for (size_t i = 1; lr_mapper_get_drive(work->mapper, i, &drive) == LR_OK; i++)
        work->path.jumps +=
            pose_gap_between(poses[drive.first_scan - 1].at, poses[drive.first_scan].at).metres;
    const exit_code ending = tracked_path_replace_poses(&work->path, poses);
    free(poses);
    return ending;
}

/* Returns the number of drives that are not joined to the first. */
static int64_t report_map(const lr_mapper *mapper, json_t *report)
{
    lr_mapper_summary summary = {.size = sizeof summary};
    lr_mapper_get_summary(mapper, &summary);
    say("Map", "%" PRId64 " submap%s and %" PRId64 " loop%s", summary.submaps,
        plural(summary.submaps), summary.loops, plural(summary.loops));
    json_t *drives = json_array(), *loops = json_array();
    lr_mapper_loop loop = {.size = sizeof loop};
    for (size_t i = 0; i < (size_t)summary.loops && lr_mapper_get_loop(mapper, i, &loop) == LR_OK;
         i++) {
        json_array_append_new(loops, json_object());
        report_members(json_array_get(loops, i), MAPPER_LOOP_TABLE, &loop);
    }
    int64_t unjoined = 0;
    lr_mapper_drive drive = {.size = sizeof drive};
    for (size_t i = 0;
         i < (size_t)summary.drives && lr_mapper_get_drive(mapper, i, &drive) == LR_OK; i++) {
        json_array_append_new(drives, json_object());
        report_members(json_array_get(drives, i), MAPPER_DRIVE_TABLE, &drive);
        unjoined += drive.group != 0;
        if (drive.group != 0)
            say("Not joined",
                "Drive %zu, of scans %" PRId64 " to %" PRId64
                ", has no loop to the first. Its poses "
                "are in a frame of their own, and it is left out of the cloud and the picture.",
                i, drive.first_scan, drive.first_scan + drive.scans - 1);
    }
    json_object_update_new(report,
                           json_pack("{sIsIsososI}", "submaps", (json_int_t)summary.submaps,
                                     "loops", (json_int_t)summary.loops, "loop_closures", loops,
                                     "drives", drives, "unjoined", (json_int_t)unjoined));
    return unjoined;
}

static exit_code write_maps_and_plot(followed_drive *work, const void *untyped, json_t *report)
{
    const map_settings *settings = untyped;
    const int64_t unjoined = report_map(work->mapper, report);
    char file[PATH_MAX];
    TRY(scan_path_in(settings->output, "map", LR_FORMAT_AUTO, file));
    TRY(library(lr_mapper_save(work->mapper, file)));
    report_file(report, "stored_map", file);

    TRY(library(lr_mapper_get_map(work->mapper, work->cloud)));
    TRY(scan_path_in(settings->output, "map.pcd", LR_FORMAT_AUTO, file));
    TRY(output_write_cloud(work->cloud, file, NULL));
    json_object_set_new(report, "map_points", json_integer((json_int_t)lr_cloud_size(work->cloud)));
    report_file(report, "map", file);

    TRY(scan_path_in(settings->output, "trajectory.png", LR_FORMAT_AUTO, file));
    const char *plot = settings->plot ? settings->plot : file;
    char name[256];
    snprintf(name, sizeof name, settings->inputs.count > 1 ? "%s and %zu more" : "%s",
             path_tail(settings->inputs.at[0]), settings->inputs.count - 1);
    TRY(odometry_plot(name, work->cloud, &work->path, work->input.truth.matched, work->mapper,
                      plot));
    report_file(report, "plot", plot);
    return unjoined > 0 ? UNTRUSTED : DONE;
}

/* Once the scans are in, a first Ctrl-C does not throw the map away. */
static int32_t show_progress(void *user, const char *stage, double done)
{
    (void)user;
    progress_wind_up();
    return progress_step(stage, done) != DONE;
}

/* A drive that fails costs only the rest of itself. The output may replace one of the stored maps,
 * so nothing is written unless all of those have been read. */
static exit_code make_map(const map_settings *settings, followed_drive *work, json_t *report)
{
    TRY(check_arguments(settings));
    TRY(options_checked(ODOMETRY_PARAMS_TABLE,
                        lr_mapper_create(&settings->mapper, &settings->odometry, &work->mapper)));
    TRY(library(lr_cloud_create(&work->cloud)));
    exit_code ending = DONE;
    char cause[1024] = "";
    for (size_t i = 0; i < settings->inputs.count; i++) {
        const char *input = settings->inputs.at[i];
        if (is_stored_map(input)) {
            TRY(load(work, input));
        } else if (!interruption()) {
            const exit_code followed = follow(work, settings, input);
            if (followed != DONE && ending == DONE) {
                ending = followed;
                snprintf(cause, sizeof cause, "%s", failure_message());
            }
        }
    }
    if (work->path.count > 0 && ending != USAGE_ERROR) {
        TRY(library(lr_mapper_set_progress(work->mapper, &(lr_progress){.report = show_progress})));
        TRY(correct_path(work));
        TRY(output_make_folder(settings->output));
        return followed_drive_finish(work, ending == DONE ? DONE : FAIL(ending, "%s", cause),
                                     settings->output, write_maps_and_plot, settings, report);
    }
    return FAIL(ending == DONE ? FAILED : ending, "%s", *cause ? cause : "interrupted");
}

static exit_code run(const void *settings, json_t *report)
{
    followed_drive work = {0};
    const exit_code ending = make_map(settings, &work, report);
    followed_drive_free(&work);
    return ending;
}

static exit_code set_defaults(void *untyped)
{
    map_settings *settings = untyped;
    TRY(drive_options_init(&settings->drive));
    TRY(library(lr_mapper_params_init(&settings->mapper, sizeof settings->mapper)));
    return library(lr_odometry_params_init(&settings->odometry, sizeof settings->odometry));
}

static const member OPERANDS[] = {
    {"INPUT...", KIND_TEXT, offsetof(map_settings, inputs),
     .help = "Each is a drive, as a folder of scans or a recording, or a stored map."},
    {0}};

static const member OUTPUT_OPTIONS[] = {
    {"output", KIND_TEXT, offsetof(map_settings, output), "DIR",
     .help = "The folder for poses_tum.txt, poses_kitti.txt, map.pcd, trajectory.png and the "
             "stored map, 'map'."},
    {"plot", KIND_TEXT, offsetof(map_settings, plot), "FILE.png",
     .help = "Draw the map, the path and the loops there instead."},
    {0}};

static const flag_override ODOMETRY_FLAGS[] = {{"keep_map", NULL}, {0}};

static const option_group GROUPS[] = {
    {"Output", OUTPUT_OPTIONS, 0, NULL},
    {"Mapping", MAPPER_PARAMS_TABLE, offsetof(map_settings, mapper), NULL},
    {"Odometry", ODOMETRY_PARAMS_TABLE, offsetof(map_settings, odometry), ODOMETRY_FLAGS},
    {"Input", SCAN_OPTIONS, offsetof(map_settings, drive.scans), NULL},
    {NULL, READ_PARAMS_TABLE, offsetof(map_settings, drive.read), INPUT_FLAGS},
    {NULL, DRIVE_OPTIONS, offsetof(map_settings, drive), NULL},
    {NULL, MOUNT_OPTION, offsetof(map_settings, drive.mount), NULL},
    {"IMU", IMU_OPTIONS, offsetof(map_settings, drive.imu), NULL},
    {0}};

const command map_command = {
    .name = "map",
    .summary = "Map drives in 3D, close their loops, and join them.",
    .usage = "INPUT... -o DIR",
    .description = "Follows each drive, corrects its drift where it comes back to a place, and "
                   "joins it to the inputs before it. If it is interrupted, it saves what it has. "
                   "The exit code is 3 if any scan is not trusted, or a drive is not joined.",
    .example = "lidarreg map monday.mcap tuesday.mcap -o site",
    .operands = OPERANDS,
    .groups = GROUPS,
    .settings_size = sizeof(map_settings),
    .set_defaults = set_defaults,
    .run = run,
};
