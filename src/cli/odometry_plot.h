/* The picture of a drive: its map, its path and the truth. */
#ifndef CLI_ODOMETRY_PLOT_H
#define CLI_ODOMETRY_PLOT_H

#include "cli/trajectory.h"

/* `truth` is from truth_match(), or empty. */
exit_code odometry_plot(const char *input, const lr_cloud *map, const trajectory *path,
                        const trajectory *truth, const char *file);

#endif
