/* How many scans of a drive there were of each kind, and how long they took. */
#ifndef CLI_ODOMETRY_STATS_H
#define CLI_ODOMETRY_STATS_H

#include "lidarreg.h"

#include <jansson.h>

typedef struct odometry_stats {
    int64_t unreadable, deskewed, weak, lost, recovered, restarts;
    double seconds[3], slowest; /* to prepare, to track and to map */
} odometry_stats;

void odometry_stats_add(odometry_stats *stats, const lr_odometry_result *result);
void odometry_stats_report(const odometry_stats *stats, size_t scans, json_t *report);

#endif
