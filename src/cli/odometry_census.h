/* How many scans of a drive there were of each kind, and how long they took. */
#ifndef CLI_ODOMETRY_CENSUS_H
#define CLI_ODOMETRY_CENSUS_H

#include "lidarreg.h"

#include <jansson.h>

typedef struct census {
    int64_t unreadable, deskewed, weak, lost, recovered, restarts;
    double seconds[3], slowest; /* to prepare, to track and to map */
} census;

void census_add(census *seen, const lr_odometry_result *result);
void census_report(const census *seen, size_t scans, json_t *report);

#endif
