/* An unbroken run of scans: its local map, its motion, and how well its scans usually fit. */
#ifndef ODOMETRY_TRAIL_H
#define ODOMETRY_TRAIL_H

#include "odometry/fit.h"
#include "odometry/local_map.h"

typedef struct trail_state {
    size_t scans; /* 0 before the first */
    course motion;
    subspace weak;
    double agreement, anchorage; /* of late; the latter rises slowly and falls at once */
    rival doubted;
    int held_back;      /* scans in a row that were kept out of the map for a rival */
    bool on_course;     /* the latest forecast was good */
    int unmapped;       /* weak scans since one was added to the map */
    rigid key_pose;     /* of the scan that was last added to the map */
    double key_overlap; /* the most since then */
} trail_state;

typedef struct trail {
    trail_state state;
    local_map map;
    size_t map_size; /* the automatic one */
    /* The first scan as it was given, to be deskewed once the second shows the velocity. */
    lr_cloud *seed; /* empty if its points are not timed */
    double seed_duration;
    rigid seed_pose; /* as reported */
} trail;

/* The best pose for the scan, trying harder for as long as none is convincing. It leaves the sweep
 * deskewed to match. */
lr_status trail_locate(const trail *path, fit_work *work, fit_request asked, bool may_search,
                       fix *best);

/* Whether the scan shows enough that is new to be added to the map. */
bool trail_wants(const trail *path, const sweep *scanned, const fix *found);

/* Goes on to a pose that holds. */
void trail_advance(trail *path, const fit_request *asked, const fix *found, bool is_key);

#endif
