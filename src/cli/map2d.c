/* `lidarreg map2d`: 2D graph SLAM, to an occupancy grid. */
#include "cli/drive_input.h"
#include "cli/generated/tables.h"
#include "cli/input.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/plot/figure.h"
#include "cli/plot/floor_plan.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/scan_folder.h"
#include "cli/text.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct map2d_settings {
    const char *input, *output, *plot;
    drive_options drive;
    lr_mapper_2d_params mapper;
    lr_occupancy_grid_params grid;
} map2d_settings;

typedef struct mapping {
    const map2d_settings *settings;
    drive_input input;
    lr_cloud *cloud;
    lr_mapper_2d *mapper;
    lr_occupancy_grid *grid;
    tracked_path path;
    lr_mapper_2d_result latest;
} mapping;

static exit_code draw_grid(mapping *work)
{
    lr_occupancy_grid_destroy(work->grid);
    return options_checked(
        OCCUPANCY_GRID_PARAMS_TABLE,
        lr_occupancy_grid_create(work->mapper, &work->settings->grid, &PROGRESS_BAR, &work->grid));
}

/* Whatever can be refused is, before the long work. */
static exit_code prepare(mapping *work)
{
    const map2d_settings *settings = work->settings;
    if (!settings->output)
        return FAIL(USAGE_ERROR, "-o DIR is missing");
    TRY(figure_check_path(settings->plot));
    TRY(options_checked(MAPPER_2D_PARAMS_TABLE,
                        lr_mapper_2d_create(&settings->mapper, &work->mapper)));
    TRY(draw_grid(work));
    TRY(drive_input_open(&work->input, settings->input, &settings->drive, true));
    return library(lr_cloud_create(&work->cloud));
}

static exit_code add_scans(mapping *work)
{
    for (;;) {
        lr_scan_info info = {.size = sizeof info};
        bool found;
        TRY(drive_input_next(&work->input, work->cloud, &info, &found));
        if (!found)
            return work->path.count ? DONE
                                    : FAIL(FAILED, "%s: holds no scans", work->settings->input);
        if (lr_mapper_2d_add(work->mapper, work->cloud, info.time,
                             info.has_odometry ? info.T_odometry_sensor : NULL,
                             &work->latest) != LR_OK)
            return FAIL(FAILED, "%s: scan %" PRId64 ": %s", lr_reader_file(work->input.reader),
                        info.index, lr_last_error());
        if (work->path.count == 0)
            TRY(output_make_folder(work->settings->output));
        drive_input_count_prior(&work->input, work->latest.prior_used, work->latest.prior_rejected);
        TRY(tracked_path_add(&work->path, work->latest.T_world_sensor, info.time, info.nanoseconds,
                             work->latest.trusted));
    }
}

/* An interruption skips the last touches, but keeps the loops that were closed. */
static exit_code correct_poses(mapping *work, exit_code ending)
{
    lr_mapper_2d_set_progress(work->mapper, &PROGRESS_BAR);
    if (!interruption() && library(lr_mapper_2d_optimize(work->mapper)) != DONE)
        ending = FAILED;
    pose *poses = allocate(work->path.count, sizeof *poses);
    exit_code replaced =
        library(lr_mapper_2d_get_poses(work->mapper, 0, work->path.count, (double *)poses));
    if (replaced == DONE)
        replaced = tracked_path_replace_poses(&work->path, poses);
    free(poses);
    return replaced == DONE ? ending : replaced;
}

static exit_code write_picture(const mapping *work, const lr_occupancy_grid_layout *layout,
                               json_t *report)
{
    char path[PATH_MAX], detail[200];
    TRY(scan_path_in(work->settings->output, "map.png", LR_FORMAT_AUTO, path));
    snprintf(detail, sizeof detail, "%zu scan%s over %s, %zu not trusted; cells of %s",
             work->path.count, plural((int64_t)work->path.count),
             length_text(lr_trajectory_length(work->path.trajectory)).text, work->path.untrusted,
             length_text(layout->cell_size).text);
    const floor_plan plan = {path_tail(work->settings->input),
                             detail,
                             *layout,
                             lr_occupancy_grid_cells(work->grid),
                             {&work->path, work->input.truth.matched, NULL}};
    const char *chosen = work->settings->plot ? work->settings->plot : path;
    TRY(floor_plan_write(&plan, chosen));
    report_file(report, "plot", chosen);
    return DONE;
}

static void report_map(const mapping *work, const lr_occupancy_grid_layout *layout, json_t *report)
{
    const lr_mapper_2d_result *latest = &work->latest;
    json_object_set_new(report, "keyframes", json_integer(latest->keyframes));
    json_object_set_new(report, "loop_closures", json_integer(latest->loop_closures));
    json_object_set_new(report, "voxel_size", report_number(latest->voxel_size));
    report_members(report, OCCUPANCY_GRID_LAYOUT_TABLE, layout);
    say("Map",
        "%" PRId64 " by %" PRId64 " cells of %s, from %" PRId64 " keyframe%s and %" PRId64
        " loop closure%s",
        layout->width, layout->height, length_text(layout->cell_size).text, latest->keyframes,
        plural(latest->keyframes), latest->loop_closures, plural(latest->loop_closures));
}

static exit_code write_map(mapping *work, json_t *report)
{
    char path[PATH_MAX];
    lr_occupancy_grid_layout layout = {.size = sizeof layout};
    TRY(scan_path_in(work->settings->output, "map.yaml", LR_FORMAT_AUTO, path));
    TRY(draw_grid(work));
    TRY(library(lr_occupancy_grid_get_layout(work->grid, &layout)));
    TRY(library(lr_occupancy_grid_write(work->grid, path)));
    report_map(work, &layout, report);
    report_file(report, "map", path);
    return write_picture(work, &layout, report);
}

static exit_code map(mapping *work, json_t *report)
{
    TRY(prepare(work));
    exit_code ending = add_scans(work);
    if (work->path.count == 0)
        return ending;
    ending = correct_poses(work, ending);
    TRY(tracked_path_save(&work->path, DONE, work->settings->output, report));
    drive_input_report(&work->input, report);
    if (ending == DONE && work->settings->drive.truth)
        ending = ground_truth_compare(&work->input.truth, &work->path, true, report);
    TRY(write_map(work, report));
    TRY(ending);
    return 10 * work->path.untrusted > work->path.count ? UNTRUSTED : DONE;
}

static exit_code run(const void *settings, json_t *report)
{
    mapping work = {.settings = settings, .latest.size = sizeof work.latest};
    const exit_code ending = map(&work, report);
    tracked_path_free(&work.path);
    lr_occupancy_grid_destroy(work.grid);
    lr_mapper_2d_destroy(work.mapper);
    lr_cloud_destroy(work.cloud);
    drive_input_close(&work.input);
    return ending;
}

static exit_code set_defaults(void *untyped)
{
    map2d_settings *settings = untyped;
    TRY(drive_options_init(&settings->drive));
    TRY(library(lr_mapper_2d_params_init(&settings->mapper, sizeof settings->mapper)));
    return library(lr_occupancy_grid_params_init(&settings->grid, sizeof settings->grid));
}

static const member OPERANDS[] = {
    {"INPUT", KIND_TEXT, offsetof(map2d_settings, input),
     .help = "A planar scanner's scans: a CARMEN log, a bag, or a folder of clouds."},
    {0}};

static const member OUTPUT_OPTIONS[] = {
    {"output", KIND_TEXT, offsetof(map2d_settings, output), "DIR",
     .help = "The folder for poses_tum.txt, poses_kitti.txt, map.yaml, map.pgm and map.png."},
    {"plot", KIND_TEXT, offsetof(map2d_settings, plot), "FILE.png",
     .help = "Write the picture here instead."},
    {0}};

static const option_group GROUPS[] = {
    {"Input", SCAN_OPTIONS, offsetof(map2d_settings, drive.scans), NULL},
    {NULL, DRIVE_OPTIONS, offsetof(map2d_settings, drive), NULL},
    {NULL, MOUNT_OPTION, offsetof(map2d_settings, drive.mount), NULL},
    {NULL, READ_PARAMS_TABLE, offsetof(map2d_settings, drive.read), INPUT_FLAGS},
    {"Output", OUTPUT_OPTIONS, 0, NULL},
    {NULL, OCCUPANCY_GRID_PARAMS_TABLE, offsetof(map2d_settings, grid), NULL},
    {"Mapping", MAPPER_2D_PARAMS_TABLE, offsetof(map2d_settings, mapper), NULL},
    {0}};

const command map2d_command = {
    .name = "map2d",
    .summary = "Make a floor plan from a planar scanner's log.",
    .usage = "INPUT -o DIR",
    .description =
        "Tracks the scanner, closes loops, and writes a pose for each scan, a map for "
        "the ROS map_server and a picture. If it is interrupted, or the input is cut "
        "off, it writes what it has. The exit code is 3 if over a tenth of the scans are "
        "not trusted.",
    .example = "lidarreg map2d office.clf -o office",
    .operands = OPERANDS,
    .groups = GROUPS,
    .settings_size = sizeof(map2d_settings),
    .set_defaults = set_defaults,
    .run = run,
};
