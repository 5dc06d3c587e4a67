/* The picture of a drive: its map, its path and the truth. */
#ifndef CLI_ODOMETRY_PLOT_H
#define CLI_ODOMETRY_PLOT_H

#include "cli/tracked_path.h"

/* `truth` is the `matched` of a ground_truth, or NULL. A `mapper` adds its loops. */
exit_code odometry_plot(const char *input, const lr_cloud *map, const tracked_path *path,
                        const pose *truth, const lr_mapper *mapper, const char *file);

#endif
