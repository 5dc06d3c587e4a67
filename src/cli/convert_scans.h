/* Writes each scan of a recording or a folder as a file. */
#ifndef CLI_CONVERT_SCANS_H
#define CLI_CONVERT_SCANS_H

#include "cli/command.h"
#include "cli/mount.h"

/* What is done to each scan first. `run` points `*out` at the cloud to write. */
typedef struct scan_filter {
    exit_code (*run)(void *user, const lr_cloud *scan, const lr_cloud **out);
    void *user;
} scan_filter;

/* `filter` may be NULL. */
exit_code convert_scans(lr_reader *reader, const mount *mounted, const scan_filter *filter,
                        const char *folder, const lr_write_params *params, json_t *report);

#endif
