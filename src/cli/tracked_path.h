/* A drive's estimated trajectory with the verdict on each pose, and the two files that hold it. */
#ifndef CLI_TRACKED_PATH_H
#define CLI_TRACKED_PATH_H

#include "cli/exit_code.h"
#include "cli/pose.h"

#include <jansson.h>
#include <stdbool.h>

/* Empty when zeroed. */
typedef struct tracked_path {
    lr_trajectory *trajectory;
    bool *trusted;
    size_t count, capacity, untrusted;
    double jumps; /* from each drive to the next, in metres, which nobody travelled */
} tracked_path;

/* `time` is NaN if unknown; `nanoseconds` is the same exactly, or 0. */
exit_code tracked_path_add(tracked_path *path, const double T_world_sensor[16], double time,
                           int64_t nanoseconds, bool trusted);

pose tracked_path_pose(const tracked_path *path, size_t index);

/* Takes a corrected pose for each scan, and keeps the times and the verdicts. */
exit_code tracked_path_replace_poses(tracked_path *path, const pose *poses);

/* Ends a command's loop over the scans, however that ended. If there are poses, it writes
 * poses_tum.txt and poses_kitti.txt into the existing `folder`, and reports `scans`, `untrusted`,
 * `untrusted_scans`, `distance` and the files; those keys outlast a failure. Returns `ending`,
 * with its message, unless the writing fails. */
exit_code tracked_path_save(const tracked_path *path, exit_code ending, const char *folder,
                            json_t *report);

void tracked_path_free(tracked_path *path);

#endif
