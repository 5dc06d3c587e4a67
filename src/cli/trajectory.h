/* The poses of a drive, and the two files that hold them. */
#ifndef CLI_TRAJECTORY_H
#define CLI_TRAJECTORY_H

#include "cli/exit_code.h"
#include "cli/pose.h"

#include <jansson.h>
#include <stdbool.h>

typedef struct waypoint {
    double time;         /* NaN if unknown */
    int64_t nanoseconds; /* the same exactly, or 0 */
    bool trusted;
} waypoint;

/* Empty when zeroed. */
typedef struct trajectory {
    pose *poses;
    waypoint *waypoints;
    size_t count, capacity, untrusted;
} trajectory;

void trajectory_add(trajectory *path, const double T_world_sensor[16], waypoint about);

/* The distance travelled, in metres. */
double trajectory_length(const trajectory *path);

/* Ends a command's loop over the scans, however that ended. If there are poses, it writes
 * poses_tum.txt and poses_kitti.txt into the existing `folder`, and reports `scans`, `untrusted`,
 * `untrusted_scans`, `distance` and the files; those keys outlast a failure. Returns `ending`,
 * with its message, unless the writing fails. */
exit_code trajectory_keep(const trajectory *path, exit_code ending, const char *folder,
                          json_t *report);

void trajectory_free(trajectory *path);

#endif
