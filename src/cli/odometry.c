/* `lidarreg odometry`: LiDAR odometry over a drive, to a trajectory and a map. */
#include "cli/followed_drive.h"
#include "cli/generated/tables.h"
#include "cli/input.h"
#include "cli/odometry_plot.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/plot/figure.h"
#include "cli/report.h"
#include "cli/scan_folder.h"

typedef struct odometry_settings {
    const char *input, *output, *plot;
    drive_options drive;
    lr_odometry_params odometry;
} odometry_settings;

static exit_code write_map_and_plot(followed_drive *work, const void *untyped, json_t *report)
{
    const odometry_settings *settings = untyped;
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
    TRY(odometry_plot(settings->input, work->cloud, &work->path, work->input.truth.matched, NULL,
                      plot));
    report_file(report, "plot", plot);
    return DONE;
}

static exit_code track(const odometry_settings *settings, followed_drive *work, json_t *report)
{
    if (!settings->output)
        return FAIL(USAGE_ERROR, "-o DIR is missing");
    TRY(figure_check_path(settings->plot));
    TRY(followed_drive_check_output(settings->output, settings->input, settings->drive.truth));
    TRY(options_checked(ODOMETRY_PARAMS_TABLE,
                        lr_odometry_create(&settings->odometry, &work->odometry)));
    TRY(drive_input_open(&work->input, settings->input, &settings->drive, false));
    TRY(output_make_folder(settings->output));
    return followed_drive_finish(work, followed_drive_run(work, settings->input), settings->output,
                                 write_map_and_plot, settings, report);
}

static exit_code run(const void *settings, json_t *report)
{
    followed_drive work = {0};
    const exit_code ending = track(settings, &work, report);
    followed_drive_free(&work);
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
    {"IMU", IMU_OPTIONS, offsetof(odometry_settings, drive.imu), NULL},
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
