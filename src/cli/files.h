/* Reading and writing files, and the flags that several commands have for it. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "cli/command.h"
#include "cli/mount.h"

#include <stdbool.h>
#include <stdio.h>

/* For READ_PARAMS_TABLE and WRITE_PARAMS_TABLE, which both have a `format`. */
extern const flag_override INPUT_FLAGS[], OUTPUT_FLAGS[];

/* As the library's defaults, but keeping every point, so that a file written from it loses none. */
outcome input_defaults(lr_read_params *params);

/* lr_cloud_read, then --mount. */
outcome input_read_into(const char *path, const lr_read_params *params, lr_cloud *cloud);

/* The same into a new `*cloud`, which the caller destroys also after a failure. */
outcome input_read_cloud(const char *path, const lr_read_params *params, lr_cloud **cloud);

outcome output_write_cloud(const lr_cloud *cloud, const char *path, const lr_write_params *params);

/* Has `print` write a file that appears whole or not at all. It returns false if it failed. */
outcome output_write_whole(const char *path, bool (*print)(FILE *file, const void *content),
                           const void *content);

/* Makes a folder and its parents, unless they are there. */
outcome output_make_folder(const char *path);

/* Refuses an output, which may be NULL, that would replace the input. */
outcome output_check_spares(const char *output, const char *input);

#endif
