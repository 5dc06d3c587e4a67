#include "cli/followed_drive.h"

#include "cli/output.h"
#include "cli/progress.h"
#include "cli/scan_folder.h"

#include <math.h>
#include <string.h>

exit_code followed_drive_check_output(const char *output, const char *input, const char *truth)
{
    if (output_check_is_not_input(output, input) != DONE)
        return FAIL(USAGE_ERROR,
                    "-o must not be the input, %s, where the map would pass for a scan", input);
    static const char *const POSE_FILES[] = {"poses_tum.txt", "poses_kitti.txt"};
    for (size_t i = 0; truth && i < COUNT_OF(POSE_FILES); i++) {
        char file[PATH_MAX];
        TRY(scan_path_in(output, POSE_FILES[i], LR_FORMAT_AUTO, file));
        TRY(output_check_is_not_input(file, truth));
    }
    return DONE;
}

/* The exact time of a pose, which may be later than its scan's stamp; 0 if that is not known. */
static int64_t nanoseconds_of(const lr_scan_info *info, const lr_odometry_result *result)
{
    const double later = result->time - info->time;
    if (info->nanoseconds > 0 && info->nanoseconds < INT64_MAX / 2 && fabs(later) < 1e6)
        return info->nanoseconds + llround(1e9 * later);
    return 0;
}

static exit_code set_imu_mount(followed_drive *work, const double *T_sensor_imu)
{
    return library(work->odometry ? lr_odometry_set_imu_mount(work->odometry, T_sensor_imu)
                   : work->mapper ? lr_mapper_set_imu_mount(work->mapper, T_sensor_imu)
                                  : lr_localizer_set_imu_mount(work->localizer, T_sensor_imu));
}

static lr_status add_reading(followed_drive *work, const imu_row *row)
{
    const double *force = row->acceleration, *rate = row->angular_velocity;
    return work->odometry ? lr_odometry_add_imu(work->odometry, row->time, force, rate)
           : work->mapper ? lr_mapper_add_imu(work->mapper, row->time, force, rate)
                          : lr_localizer_add_imu(work->localizer, row->time, force, rate);
}

static exit_code add_imu(followed_drive *work, double scan_time)
{
    for (imu_row row; drive_imu_next(&work->input.imu, scan_time, &row);)
        TRY(library(add_reading(work, &row)));
    const double *found = drive_imu_take_mount(&work->input.imu);
    return found ? set_imu_mount(work, found) : DONE;
}

static exit_code count_imu(followed_drive *work)
{
    drive_imu *imu = &work->input.imu;
    drive_imu_count(imu, work->latest.imu_used, work->latest.imu_doubts);
    if (imu->readings == 0)
        return DONE;
    imu->calibration.size = sizeof imu->calibration;
    return library(
        work->odometry ? lr_odometry_get_imu_calibration(work->odometry, &imu->calibration)
        : work->mapper ? lr_mapper_get_imu_calibration(work->mapper, &imu->calibration)
                       : lr_localizer_get_imu_calibration(work->localizer, &imu->calibration));
}

/* `latest` gets what the two kinds of result share, with the map as its world. */
static exit_code locate(followed_drive *work, const lr_scan_info *info, const double *prior)
{
    lr_localizer_result *found = &work->located;
    found->size = sizeof *found;
    TRY(library_on(lr_reader_file(work->input.reader),
                   lr_localizer_add(work->localizer, work->cloud, info->time, prior, found)));
    work->latest = (lr_odometry_result){.trusted = found->trusted,
                                        .time = found->time,
                                        .scan_period = found->time - work->latest.time,
                                        .prior_used = found->prior_used,
                                        .prior_rejected = found->prior_rejected,
                                        .imu_used = found->imu_used,
                                        .imu_doubts = found->imu_doubts};
    memcpy(work->latest.T_world_sensor, found->T_map_sensor, sizeof found->T_map_sensor);
    return DONE;
}

static exit_code add_scan(followed_drive *work, const lr_scan_info *info)
{
    TRY(work->is_planar ? DONE : add_imu(work, info->time));
    const double *prior = info->has_odometry ? info->T_odometry_sensor : NULL;
    if (work->localizer)
        TRY(locate(work, info, prior));
    else if (work->mapper)
        TRY(library(lr_mapper_add(work->mapper, work->cloud, info->time, prior, &work->latest)));
    else
        TRY(library(
            lr_odometry_add(work->odometry, work->cloud, info->time, prior, &work->latest)));
    const lr_odometry_result *latest = &work->latest;
    TRY(tracked_path_add(&work->path, latest->T_world_sensor, latest->time,
                         nanoseconds_of(info, latest), latest->trusted));
    drive_input_count_prior(&work->input, latest->prior_used, latest->prior_rejected);
    odometry_stats_add(&work->stats, latest);
    TRY(work->note_scan ? work->note_scan(work) : DONE);
    return count_imu(work);
}

/* An empty scan takes the place of a bad file, so that there is still a pose for each file. */
static exit_code add_empty_scan(followed_drive *work)
{
    const lr_scan_info info = {.time = work->latest.time + work->latest.scan_period};
    TRY(library(lr_cloud_set_points(work->cloud, NULL, LR_TYPE_FLOAT32, 0, 0)));
    return add_scan(work, &info);
}

exit_code followed_drive_run(followed_drive *work, const char *name)
{
    if (!work->cloud)
        TRY(library(lr_cloud_create(&work->cloud)));
    work->latest = (lr_odometry_result){.size = sizeof work->latest, .time = NAN};
    const drive_options *options = work->input.options;
    drive_imu_close(&work->input.imu);
    if (!work->is_planar) {
        TRY(drive_imu_open(&work->input.imu, &options->imu, name, work->input.reader,
                           &options->mount));
        TRY(set_imu_mount(work, NULL));
    }
    const size_t first = work->path.count;
    char cause[1024] = "";
    for (bool found = true; found;) {
        lr_scan_info info = {.size = sizeof info};
        if (drive_input_next(&work->input, work->cloud, &info, &found) == DONE) {
            TRY(found ? add_scan(work, &info) : DONE);
            continue;
        }
        /* A --frame that the first scan cannot be moved to would fail them all. */
        if (interruption() || (options->frame && work->path.count == first))
            return FAILED;
        work->stats.unreadable++;
        if (!*cause)
            snprintf(cause, sizeof cause, "%s", failure_message());
        if (lr_reader_source(work->input.reader) == LR_SOURCE_FOLDER)
            TRY(add_empty_scan(work));
        found = true;
    }
    if (*cause)
        return FAIL(FAILED, "%s", cause);
    return work->path.count > first ? DONE : FAIL(FAILED, "%s has no scans", name);
}

exit_code followed_drive_finish(followed_drive *work, exit_code ending, const char *output,
                                drive_writer *write_rest, const void *settings, json_t *report)
{
    char cause[1024] = "";
    ending = tracked_path_save(&work->path, ending, output, report);
    if (work->path.count == 0)
        return ending;
    if (work->input.reader)
        drive_input_report(&work->input, report);
    if (work->path.count > work->loaded && !work->localizer)
        odometry_stats_report(&work->stats, work->path.count - work->loaded, report);
    if (ending != DONE)
        snprintf(cause, sizeof cause, "%s", failure_message());
    if (work->input.options && work->input.options->truth &&
        ground_truth_compare(&work->input.truth, &work->path, ending == DONE, report) != DONE &&
        ending == DONE) {
        ending = FAILED;
        snprintf(cause, sizeof cause, "%s", failure_message());
    }
    const exit_code written = write_rest(work, settings, report);
    if (ending != DONE)
        return FAIL(ending, "%s", cause);
    return written == DONE && work->path.untrusted > 0 && !work->localizer ? UNTRUSTED : written;
}

void followed_drive_free(followed_drive *work)
{
    tracked_path_free(&work->path);
    lr_cloud_destroy(work->cloud);
    drive_input_close(&work->input);
    lr_odometry_destroy(work->odometry);
    lr_mapper_destroy(work->mapper);
    lr_localizer_destroy(work->localizer);
}
