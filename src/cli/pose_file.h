/* A rigid transform that an argument gives: a file, '-' for standard input, or the text itself. */
#ifndef CLI_POSE_FILE_H
#define CLI_POSE_FILE_H

#include "cli/exit_code.h"
#include "cli/pose.h"

/* For the help of each such argument. */
#define POSE_FORMS                                                                                 \
    "A file, '-' for standard input, or typed: 'identity', a matrix, 'x y z roll pitch yaw "       \
    "[deg]', "                                                                                     \
    "'x y z qx qy qz qw', a TUM line, a URDF origin, YAML, KITTI's R: and T:, .npy, or what this " \
    "program prints."

/* `name` picks one of several, as in JSON. */
exit_code pose_file_read(const char *argument, const char *name, pose *T);

#endif
