/* What a reader adds to each scan on request: a common frame, and the odometry's pose. */
#ifndef IO_RECORDING_SCAN_PLACEMENT_H
#define IO_RECORDING_SCAN_PLACEMENT_H

#include "io/recording/frame_lookup.h"

/* Zeroed, it leaves scans as they are. */
typedef struct scan_placement {
    bool moves_scans, is_named, upright;
    frame_id frame;    /* to move them to; unless it is named, empty before the first scan */
    frame_id odometry; /* the source; empty for none */
} scan_placement;

/* `frame` is the scan's, and becomes the one that it was moved to. */
lr_status scan_place(scan_placement *placement, frame_lookup *lookup, lr_cloud *cloud,
                     frame_id *frame, lr_scan_info *info);

#endif
