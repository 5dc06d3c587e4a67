/* Rigid transforms in text files. */
#ifndef CLI_POSE_FILE_H
#define CLI_POSE_FILE_H

#include "cli/exit_code.h"
#include "cli/pose.h"

/* Reads 4x4, 3x4 or a plane's 3x3 numbers in any usual notation, or the JSON of `lidarreg
 * register`. Fails unless they are a rigid transform. */
exit_code pose_file_read(const char *path, pose *T);

/* The same, with a JSON file's matrix under another key. */
exit_code pose_file_read_named(const char *path, const char *key, pose *T);

/* Four lines of four numbers. */
exit_code pose_file_write_matrix(const char *path, const pose *T);

#endif
