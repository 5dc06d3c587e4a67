#include "cli/trajectory.h"

#include "cli/output.h"
#include "cli/pose_file.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/scan_folder.h"
#include "cli/text.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void *enlarged(void *items, size_t count, size_t capacity, size_t size)
{
    void *larger = allocate(capacity, size);
    if (count > 0)
        memcpy(larger, items, count * size);
    free(items);
    return larger;
}

void trajectory_add(trajectory *path, const double T_world_sensor[16], waypoint about)
{
    if (path->count == path->capacity) {
        path->capacity = 2 * path->capacity + 256;
        path->poses = enlarged(path->poses, path->count, path->capacity, sizeof(pose));
        path->waypoints = enlarged(path->waypoints, path->count, path->capacity, sizeof(waypoint));
    }
    memcpy(path->poses[path->count].at, T_world_sensor, sizeof(pose));
    path->waypoints[path->count++] = about;
    path->untrusted += !about.trusted;
}

double trajectory_length(const trajectory *path)
{
    double metres = 0;
    for (size_t i = 1; i < path->count; i++)
        metres += pose_gap_between(path->poses[i - 1].at, path->poses[i].at).metres;
    return metres;
}

static int print_time(FILE *file, waypoint at)
{
    const int64_t billion = 1000000000;
    if (at.nanoseconds > 0)
        return fprintf(file, "%" PRId64 ".%09" PRId64, at.nanoseconds / billion,
                       at.nanoseconds % billion);
    return fprintf(file, "%.9f", at.time);
}

/* Unless every scan has a time, the scans' numbers stand in. */
static bool print_tum(FILE *file, const void *content)
{
    const trajectory *path = content;
    bool timed = true;
    for (size_t i = 0; i < path->count; i++)
        timed &= isfinite(path->waypoints[i].time) != 0;
    for (size_t i = 0; i < path->count; i++) {
        const double *T = path->poses[i].at;
        double q[4];
        pose_quaternion(T, q);
        if (print_time(file, timed ? path->waypoints[i] : (waypoint){.time = (double)i}) < 0 ||
            fprintf(file, " %.17g %.17g %.17g %.17g %.17g %.17g %.17g\n", T[3], T[7], T[11], q[0],
                    q[1], q[2], q[3]) < 0)
            return false;
    }
    return true;
}

static exit_code write_and_report(const trajectory *path, const char *folder, json_t *report)
{
    char tum[PATH_MAX], kitti[PATH_MAX];
    TRY(scan_path_in(folder, "poses_tum.txt", LR_FORMAT_AUTO, tum));
    TRY(scan_path_in(folder, "poses_kitti.txt", LR_FORMAT_AUTO, kitti));
    TRY(output_write_atomically(tum, print_tum, path));
    TRY(pose_file_write_kitti(kitti, path->poses, path->count));

    json_t *doubted = json_array();
    for (size_t i = 0; i < path->count; i++)
        if (!path->waypoints[i].trusted)
            json_array_append_new(doubted, json_integer((json_int_t)i));
    const double metres = trajectory_length(path);
    json_object_set_new(report, "scans", json_integer((json_int_t)path->count));
    json_object_set_new(report, "untrusted", json_integer((json_int_t)path->untrusted));
    json_object_set_new(report, "untrusted_scans", doubted);
    json_object_set_new(report, "distance", report_number(metres));
    say("Tracked", "%zu scan%s over %s, %zu not trusted", path->count, plural((int64_t)path->count),
        length_text(metres).text, path->untrusted);
    report_file(report, "poses_tum", tum);
    report_file(report, "poses_kitti", kitti);
    report_keep_keys();
    return DONE;
}

exit_code trajectory_keep(const trajectory *path, exit_code ending, const char *folder,
                          json_t *report)
{
    progress_wind_up();
    if (path->count > 0)
        TRY(write_and_report(path, folder, report));
    return ending;
}

void trajectory_free(trajectory *path)
{
    free(path->poses);
    free(path->waypoints);
    *path = (trajectory){0};
}
