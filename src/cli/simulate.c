/* `lidarreg simulate`: ray-cast scans of a scene, with their ground truth. */
#include "cli/generated/tables.h"
#include "cli/options.h"
#include "cli/plot/figure.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/scan_folder.h"
#include "cli/simulate_output.h"
#include "cli/value.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MAX_SCANS = 1000000 }; /* their names have six digits */
enum { MAX_IMU_READINGS = 100000000 };

typedef struct simulate_settings {
    const char *scene, *add, *plot;
    int32_t scans;
    lr_bool odometry;
    drive_destination to;
    lr_simulator_params simulator;
} simulate_settings;

typedef struct drive {
    const simulate_settings *settings;
    lr_simulator *simulator;
    drive_output out;
    lr_cloud *first, *latest, *track;
    int32_t scans;
    pose *poses, *odometry; /* in the frame of the first scan */
    int64_t points;
    double metres;
} drive;

static exit_code set_defaults(void *untyped)
{
    simulate_settings *settings = untyped;
    TRY(library(lr_simulator_params_init(&settings->simulator, sizeof settings->simulator)));
    return library(lr_write_params_init(&settings->to.write, sizeof settings->to.write));
}

static exit_code check_settings(const simulate_settings *settings)
{
    if (!settings->to.path)
        return FAIL(USAGE_ERROR,
                    "-o OUT is missing: it names the folder or the .mcap file to write");
    if (settings->scans < 0 || settings->scans > MAX_SCANS)
        return FAIL(USAGE_ERROR, "--scans must be from 1 to %d, or 0 for automatic, got %d",
                    MAX_SCANS, settings->scans);
    return figure_check_path(settings->plot);
}

/* SCENE is a built-in one if it has that name, and otherwise a file if it can be one. */
static exit_code make_simulator(drive *work)
{
    const simulate_settings *settings = work->settings;
    const char *name = settings->scene;
    lr_simulator_params params = settings->simulator;
    const member built_in = {.kind = KIND_CHOICE, .choices = SCENE_TABLE};
    const bool is_file = value_parse(&built_in, "SCENE", name, &params.scene) != DONE;
    if (is_file && !strpbrk(name, "./") && (access(name, F_OK) != 0 || path_is_folder(name)))
        return FAIL(USAGE_ERROR, "%s, or name a file", failure_message());
    if (is_file)
        params.scene = LR_SCENE_EMPTY;
    TRY(options_checked(SIMULATOR_PARAMS_TABLE, lr_simulator_create(&params, &work->simulator)));
    if (is_file)
        TRY(library(lr_simulator_read_scene(work->simulator, name)));
    return settings->add ? library(lr_simulator_read_scene(work->simulator, settings->add)) : DONE;
}

static exit_code count_scans(drive *work)
{
    const double duration = lr_simulator_duration(work->simulator);
    double scans = work->settings->scans;
    if (scans == 0)
        scans = isinf(duration) ? 2 : ceil(duration / work->settings->simulator.scan_period) + 1;
    if (scans > MAX_SCANS)
        return FAIL(USAGE_ERROR,
                    "the path takes %g scans, more than %d: set --scans, or raise --speed", scans,
                    MAX_SCANS);
    work->scans = (int32_t)scans;
    return DONE;
}

static exit_code find_poses(drive *work)
{
    pose start, current;
    TRY(library(lr_simulator_get_pose(work->simulator, 0, start.at)));
    work->poses = allocate((size_t)work->scans, sizeof *work->poses);
    work->poses[0] = IDENTITY_POSE;
    for (int32_t scan = 1; scan < work->scans; scan++) {
        TRY(library(lr_simulator_get_pose(work->simulator, scan, current.at)));
        work->poses[scan] = pose_between(start.at, current.at);
        work->metres += pose_gap_between(work->poses[scan - 1].at, work->poses[scan].at).metres;
    }
    if (!work->settings->odometry)
        return DONE;
    work->odometry = allocate((size_t)work->scans, sizeof *work->odometry);
    work->odometry[0] = IDENTITY_POSE;
    for (int32_t scan = 1; scan < work->scans; scan++) {
        TRY(library(lr_simulator_get_odometry(work->simulator, scan, current.at)));
        work->odometry[scan] = pose_between(start.at, current.at);
    }
    return DONE;
}

/* Before anything is written. */
static exit_code check_imu(const drive *work)
{
    const lr_simulator_params *params = &work->settings->simulator;
    const double seconds = work->scans * params->scan_period + fabs(params->imu_time_offset);
    const double last = ceil(seconds * params->imu_rate) + 1;
    if (last > MAX_IMU_READINGS)
        return FAIL(USAGE_ERROR, "the drive takes %g IMU readings, more than %d: lower --imu-rate",
                    last, MAX_IMU_READINGS);
    lr_imu_reading reading = {.size = sizeof reading};
    return library(lr_simulator_get_imu(work->simulator, (int64_t)last, &reading));
}

static exit_code write_scans(drive *work)
{
    TRY(library(lr_cloud_create(&work->first)));
    TRY(library(lr_cloud_create(&work->latest)));
    for (int32_t scan = 0; scan < work->scans; scan++) {
        TRY(progress_step("simulating", (double)scan / work->scans));
        lr_cloud *cloud = scan == 0 ? work->first : work->latest;
        TRY(library(lr_simulator_scan(work->simulator, scan, NULL, cloud)));
        TRY(drive_output_add(&work->out, scan, cloud));
        work->points += (int64_t)lr_cloud_size(cloud);
    }
    return DONE;
}

static exit_code plot_drive(drive *work, const char *summary)
{
    const size_t scans = (size_t)work->scans;
    TRY(library(lr_cloud_create(&work->track)));
    double(*positions)[3] = allocate(scans, sizeof *positions);
    for (size_t scan = 0; scan < scans; scan++)
        for (int axis = 0; axis < 3; axis++)
            positions[scan][axis] = work->poses[scan].at[4 * axis + 3];
    const lr_status status = lr_cloud_set_points(work->track, positions, LR_TYPE_FLOAT64, scans, 0);
    free(positions);
    TRY(library(status));

    char title[64];
    snprintf(title, sizeof title, "Simulated %s", path_tail(work->settings->scene));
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

static exit_code simulate(drive *work, json_t *report)
{
    const simulate_settings *settings = work->settings;
    TRY(check_settings(settings));
    TRY(make_simulator(work));
    TRY(count_scans(work));
    TRY(find_poses(work));
    pose start, mount;
    TRY(library(lr_simulator_get_pose(work->simulator, 0, start.at)));
    TRY(library(lr_simulator_get_mount(work->simulator, mount.at)));
    work->out = (drive_output){.to = &settings->to,
                               .scans = work->scans,
                               .scan_period = settings->simulator.scan_period,
                               .imu_time_offset = settings->simulator.imu_time_offset,
                               .poses = work->poses,
                               .odometry = work->odometry,
                               .mount = mount,
                               .simulator = work->simulator};
    TRY(library(lr_simulator_get_imu_mount(work->simulator, work->out.imu_mount.at)));
    if (settings->to.imu)
        TRY(check_imu(work));
    TRY(drive_output_open(&work->out));
    TRY(write_scans(work));

    char summary[256];
    snprintf(summary, sizeof summary, "%d %s scan%s over %s, %" PRId64 " points a scan",
             work->scans, choice_name(SENSOR_TABLE, settings->simulator.sensor),
             plural(work->scans), length_text(work->metres).text, work->points / work->scans);
    say("Simulated", "%s: %s", settings->scene, summary);
    json_object_set_new(report, "scans", json_integer(work->scans));
    json_object_set_new(report, "points", json_integer(work->points));
    json_object_set_new(report, "distance", report_number(work->metres));
    json_object_set_new(report, "T_scene_start", report_matrix(start.at, 4, 4));
    json_object_set_new(report, "T_vehicle_sensor", report_matrix(mount.at, 4, 4));
    TRY(drive_output_finish(&work->out, report));
    if (settings->plot) {
        TRY(plot_drive(work, summary));
        report_file(report, "plot", settings->plot);
    }
    return DONE;
}

static exit_code run(const void *settings, json_t *report)
{
    drive work = {.settings = settings};
    const exit_code ending = simulate(&work, report);
    drive_output_release(&work.out);
    lr_simulator_destroy(work.simulator);
    lr_cloud_destroy(work.first);
    lr_cloud_destroy(work.latest);
    lr_cloud_destroy(work.track);
    free(work.poses);
    free(work.odometry);
    return ending;
}

static const member OPERANDS[] = {
    {"SCENE", KIND_TEXT, offsetof(simulate_settings, scene),
     .help = "A text file of boxes, cylinders, planes and waypoints, or one of these.",
     .choices = SCENE_TABLE},
    {0}};

static const member SCENE_OPTIONS[] = {
    {"add", KIND_TEXT, offsetof(simulate_settings, add), "FILE",
     .help = "Add this file's shapes to the scene, and follow its waypoints and speeds."},
    {0}};

static const member OWN_OPTIONS[] = {
    {"output", KIND_TEXT, offsetof(simulate_settings, to.path), "OUT",
     .help = "The folder to write into, which is made if need be, or a recording named *.mcap."},
    {"scans", KIND_INT32, offsetof(simulate_settings, scans), "N",
     .help = "How many scans to take; 0 = automatic: up to the last waypoint, or else 2."},
    {"numbered", KIND_BOOL, offsetof(simulate_settings, to.numbered),
     .help = "Name the files as 000001.pcd, not by their time as 1700000000.100000000.pcd."},
    {"odometry", KIND_BOOL, offsetof(simulate_settings, odometry),
     .help = "Also write the poses that drifting wheel odometry gives."},
    {"imu", KIND_BOOL, offsetof(simulate_settings, to.imu),
     .help = "Also write an IMU's readings and its mount."},
    {"cars", KIND_BOOL, offsetof(simulate_settings, to.cars),
     .help = "Also write the true boxes of the cars."},
    {"plot", KIND_TEXT, offsetof(simulate_settings, plot), "FILE.png",
     .help = "Draw the first scan, the last scan and the drive."},
    {0}};

static const flag_override ONLY_PCD[] = {{"format", NULL}, {"max_rounding", NULL}, {0}};
static const flag_override WITHOUT_SCENE[] = {{"scene", NULL}, {0}};

static const option_group GROUPS[] = {
    {"Output", OWN_OPTIONS, 0, NULL},
    {NULL, WRITE_PARAMS_TABLE, offsetof(simulate_settings, to.write), ONLY_PCD},
    {"Simulation", SCENE_OPTIONS, 0, NULL},
    {NULL, SIMULATOR_PARAMS_TABLE, offsetof(simulate_settings, simulator), WITHOUT_SCENE},
    {0}};

const command simulate_command = {
    .name = "simulate",
    .summary = "Make the scans of a simulated drive, with true poses.",
    .usage = "SCENE -o OUT",
    .description =
        "Drives or carries a LiDAR through a scene. Writes PCD files or an MCAP "
        "recording, poses.txt (T_world_sensor, 3x4 a line, starting at the identity), "
        "truth.txt (4x4, maps scan 1 into scan 0) and mount.txt (4x4, T_vehicle_sensor).",
    .example = "lidarreg simulate street -o demo --scans 10 --plot demo/drive.png",
    .operands = OPERANDS,
    .groups = GROUPS,
    .settings_size = sizeof(simulate_settings),
    .set_defaults = set_defaults,
    .run = run,
};
