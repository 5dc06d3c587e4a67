/* Reading a cloud from a file. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "cli/command.h"
#include "cli/mount.h"

/* For READ_PARAMS_TABLE, whose `format` would clash with that of WRITE_PARAMS_TABLE. */
extern const flag_override INPUT_FLAGS[];

/* As the library's defaults, but keeping every point, so that a file written from it loses none. */
exit_code input_defaults(lr_read_params *params);

/* lr_cloud_read, then --mount. */
exit_code input_read_into(const char *path, const lr_read_params *params, const mount *mounted,
                          lr_cloud *cloud);

/* The same into a new `*cloud`, which the caller destroys also after a failure. */
exit_code input_read_cloud(const char *path, const lr_read_params *params, const mount *mounted,
                           lr_cloud **cloud);

#endif
