/* lr_mapper_2d from the inside. */
#ifndef MAPPING_PLANAR_MAPPER_H
#define MAPPING_PLANAR_MAPPER_H

#include "mapping/planar/loops.h"
#include "mapping/planar/returns.h"
#include "mapping/planar/tracker.h"

/* A scan moves with its keyframe. */
typedef struct placed_scan {
    pose2 pose;      /* of the cloud's frame, seen from the keyframe */
    size_t keyframe; /* counted from 1; 0 before the first, when `pose` is in the world */
} placed_scan;

struct lr_mapper_2d {
    lr_mapper_2d_params settings;
    pool workers;
    atlas map;
    loop_closer closer;
    surroundings nearby;
    track state;
    size_t scan_count;
    ARRAY(placed_scan) scans;

    scan_returns returns;
    outline scan, unaided; /* the latter with an automatic cell */
    outline_work work;
};

/* Finds where the returns were taken, and adds them. A failure leaves what the mapper knows. */
lr_status mapper_place_returns(lr_mapper_2d *mapper, const scan_hints *hints);

#endif
