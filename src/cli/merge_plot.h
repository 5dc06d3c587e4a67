/* The picture of `lidarreg merge`. */
#ifndef CLI_MERGE_PLOT_H
#define CLI_MERGE_PLOT_H

#include "cli/exit_code.h"

typedef struct merged_scan {
    const char *path;
    lr_cloud *cloud; /* in the merged frame once it is placed */
    lr_multiway_scan placed;
} merged_scan;

exit_code merge_plot_write(const merged_scan *scans, size_t count, const char *path);

#endif
