/* The scans of a recording or a folder, for the commands that go through them. */
#ifndef CLI_SCANS_H
#define CLI_SCANS_H

#include "cli/command.h"
#include "cli/mount.h"

#include <stdbool.h>

typedef struct scan_options {
    const char *topic, *ouster_metadata;
    lr_bool second_returns;
    lr_velodyne_model velodyne_model;
    int64_t max_block_bytes;
} scan_options;

/* The flags for a scan_options. Zeroed, it has the defaults. */
extern const member SCAN_OPTIONS[];

/* Makes `*reader`, which the caller destroys also after a failure, and chooses its topic. `read`,
 * which may be NULL, is for a folder's files, and says whether to keep points that are not
 * finite. */
exit_code scans_open(const char *path, const scan_options *options, const lr_read_params *read,
                     lr_reader **reader);

/* Those of the reader's warnings that are new. Opening and each scan do this by themselves. */
void scans_report_warnings(const lr_reader *reader);

/* lr_reader_next, with the progress bar and --mount. `mounted` and `info` may be NULL. */
exit_code scans_next(lr_reader *reader, const mount *mounted, lr_cloud *cloud, lr_scan_info *info,
                     bool *found);

#endif
