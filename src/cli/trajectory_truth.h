/* A drive's true poses from a KITTI or a TUM file, and a trajectory's errors against them. */
#ifndef CLI_TRAJECTORY_TRUTH_H
#define CLI_TRAJECTORY_TRUTH_H

#include "cli/trajectory.h"

/* Reads a line a pose: 12 or 16 numbers of a matrix, or time, x, y, z, qx, qy, qz, qw. Free `truth`
 * also after a failure. */
exit_code truth_read(const char *file, trajectory *truth);

/* Fills `matched` with a true pose for each of the path's, moved so that the first ones coincide.
 * It goes by time if both have times, else line by line. A scan that the truth does not cover is
 * marked as not trusted. Fails if that leaves none. */
exit_code truth_match(const char *file, const trajectory *truth, const trajectory *path,
                      trajectory *matched);

/* Adds the key `errors`, and says them. */
void truth_report_errors(const trajectory *path, const trajectory *matched, json_t *report);

#endif
