/* Writing files atomically, and the checks before it. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "cli/command.h"

#include <stdbool.h>
#include <stdio.h>

/* For WRITE_PARAMS_TABLE, whose `format` would clash with that of READ_PARAMS_TABLE. */
extern const flag_override OUTPUT_FLAGS[];

/* These refuse a path, which may be NULL, before the work whose result it is to hold. */
exit_code output_check_cloud(const char *path, const lr_write_params *params);
exit_code output_check_transform(const char *path);
exit_code output_check_file(const char *path);

/* Gives a cloud that was moved into the frame of `target` the coordinate system of that. */
exit_code output_take_crs(lr_cloud *moved, const lr_cloud *target, const char *path);

/* Also warns of what the file cannot hold. */
exit_code output_write_cloud(const lr_cloud *cloud, const char *path,
                             const lr_write_params *params);

/* Has `print` write a file that appears whole or not at all. It returns false if it failed. */
exit_code output_write_atomically(const char *path, bool (*print)(FILE *file, const void *content),
                                  const void *content);

/* Makes a folder and its parents, unless they are there. */
exit_code output_make_folder(const char *path);

/* Refuses an output, which may be NULL, that would replace the input. */
exit_code output_check_is_not_input(const char *output, const char *input);

#endif
