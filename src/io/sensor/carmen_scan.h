/* One laser message of a CARMEN log. */
#ifndef IO_SENSOR_CARMEN_SCAN_H
#define IO_SENSOR_CARMEN_SCAN_H

#include "io/text.h"

/* Zero-initialisable; its buffers are reused. */
typedef struct carmen_scan {
    size_t beams;
    ARRAY(double) ranges, remissions;
    bool has_remissions;
    lr_ranges_params geometry;
    double x, y, heading; /* of the laser */
    int64_t nanoseconds;
} carmen_scan;

/* `words` is the line after the message's name. */
lr_status carmen_parse_flaser(carmen_scan *scan, span words);
lr_status carmen_parse_robotlaser(carmen_scan *scan, span words);

/* Whether a line ends as each message does: with a time, a host and the logger's time. */
bool carmen_is_complete(span line);

#endif
