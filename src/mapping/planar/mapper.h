/* lr_mapper_2d from the inside. */
#ifndef MAPPING_PLANAR_MAPPER_H
#define MAPPING_PLANAR_MAPPER_H

#include "mapping/planar/laser_scan.h"
#include "mapping/planar/loop_closure.h"
#include "mapping/planar/tracker.h"

/* A scan moves with its keyframe. */
typedef struct anchored_scan_2d {
    se2 pose;        /* of the cloud's frame, seen from the keyframe */
    size_t keyframe; /* counted from 1; 0 before the first, when `pose` is in the world */
} anchored_scan_2d;

struct lr_mapper_2d {
    lr_mapper_2d_params settings;
    pool workers;
    keyframe_store_2d map;
    loop_closer_2d closer;
    submap_2d submap;
    tracker_state_2d state;
    size_t scan_count;
    ARRAY(anchored_scan_2d) scans;

    laser_scan returns;
    laser_scan first_sweep; /* the first keyframe, until the next scan has shown its motion */
    surfel_map_2d scan, automatic_scan; /* the latter with an automatic cell */
    surfel_map_work work;
};

/* Registers the laser scan, and adds it. A failure leaves what the mapper knows. */
lr_status mapper_2d_process_scan(lr_mapper_2d *mapper, const scan_context_2d *context);

#endif
