#include "cli/tracked_path.h"

#include "cli/progress.h"
#include "cli/report.h"
#include "cli/scan_folder.h"
#include "cli/text.h"

#include <stdlib.h>
#include <string.h>

exit_code tracked_path_add(tracked_path *path, const double T_world_sensor[16], double time,
                           int64_t nanoseconds, bool trusted)
{
    if (!path->trajectory)
        TRY(library(lr_trajectory_create(&path->trajectory)));
    TRY(library(lr_trajectory_append(path->trajectory, 1, T_world_sensor, &time, &nanoseconds)));
    if (path->count == path->capacity) {
        path->capacity = 2 * path->capacity + 256;
        bool *larger = allocate(path->capacity, sizeof *larger);
        if (path->count > 0)
            memcpy(larger, path->trusted, path->count * sizeof *larger);
        free(path->trusted);
        path->trusted = larger;
    }
    path->trusted[path->count++] = trusted;
    path->untrusted += !trusted;
    return DONE;
}

pose tracked_path_pose(const tracked_path *path, size_t index)
{
    pose T = IDENTITY_POSE;
    lr_trajectory_get_poses(path->trajectory, index, 1, T.at, NULL, NULL);
    return T;
}

exit_code tracked_path_replace_poses(tracked_path *path, const pose *poses)
{
    lr_trajectory *corrected;
    TRY(library(lr_trajectory_create(&corrected)));
    lr_status status = LR_OK;
    for (size_t i = 0; i < path->count && status == LR_OK; i++) {
        double time;
        int64_t nanoseconds;
        status = lr_trajectory_get_poses(path->trajectory, i, 1, NULL, &time, &nanoseconds);
        if (status == LR_OK)
            status = lr_trajectory_append(corrected, 1, poses[i].at, &time, &nanoseconds);
    }
    lr_trajectory_destroy(status == LR_OK ? path->trajectory : corrected);
    if (status == LR_OK)
        path->trajectory = corrected;
    return library(status);
}

static exit_code write_and_report(const tracked_path *path, const char *folder, json_t *report)
{
    char tum[PATH_MAX], kitti[PATH_MAX];
    TRY(scan_path_in(folder, "poses_tum.txt", LR_FORMAT_AUTO, tum));
    TRY(scan_path_in(folder, "poses_kitti.txt", LR_FORMAT_AUTO, kitti));
    TRY(library(lr_trajectory_write(path->trajectory, tum, LR_TRAJECTORY_FORMAT_TUM)));
    TRY(library(lr_trajectory_write(path->trajectory, kitti, LR_TRAJECTORY_FORMAT_KITTI)));

    json_t *untrusted = json_array();
    for (size_t i = 0; i < path->count; i++)
        if (!path->trusted[i])
            json_array_append_new(untrusted, json_integer((json_int_t)i));
    const double metres = lr_trajectory_length(path->trajectory) - path->jumps;
    json_object_set_new(report, "scans", json_integer((json_int_t)path->count));
    json_object_set_new(report, "untrusted", json_integer((json_int_t)path->untrusted));
    json_object_set_new(report, "untrusted_scans", untrusted);
    json_object_set_new(report, "distance", report_number(metres));
    say("Tracked", "%zu scan%s over %s, %zu not trusted", path->count, plural((int64_t)path->count),
        length_text(metres).text, path->untrusted);
    report_file(report, "poses_tum", tum);
    report_file(report, "poses_kitti", kitti);
    report_keep_keys();
    return DONE;
}

exit_code tracked_path_save(const tracked_path *path, exit_code ending, const char *folder,
                            json_t *report)
{
    progress_wind_up();
    if (path->count > 0)
        TRY(write_and_report(path, folder, report));
    return ending;
}

void tracked_path_free(tracked_path *path)
{
    lr_trajectory_destroy(path->trajectory);
    free(path->trusted);
    *path = (tracked_path){0};
}
