/* Multi-target tracking of poles, by gated nearest-neighbour association. It keeps the track that
 * fixes the direction best. */
#ifndef CALIBRATE_POLE_TRACKER_H
#define CALIBRATE_POLE_TRACKER_H

#include "calibrate/ego_motion.h"
#include "calibrate/pole_line.h"

enum { MAX_TRACKED_POLES = 2 * MAX_POLES };

typedef struct tracked_pole {
    pole_track track; /* empty for a free slot */
    double spacing;   /* of the track's observations, at least */
    vec3 position;    /* predicted, or observed */
    vec3 velocity;    /* its change with the last scan */
    int missed_scans;
    double max_displacement; /* the farthest that it has been from where it was first seen */
} tracked_pole;

/* A zeroed struct is a drive with no scans. */
typedef struct pole_tracker {
    tracked_pole poles[MAX_TRACKED_POLES];
    pole_track best; /* of those that were lost */
} pole_tracker;

/* `motion` is the vehicle's since the scan before, and `heading` its heading now. */
void pole_tracker_update(pole_tracker *tracks, const pole_detector *detector,
                         const ego_motion_step *motion, double heading);

/* It may have no line. */
const pole_track *pole_tracker_best(const pole_tracker *tracks);

/* Whether a pole has stayed where it was, and none has moved. */
bool pole_tracker_is_stationary(const pole_tracker *tracks);

/* Whether the track goes back on itself for much of its length. */
bool pole_track_is_reversed(const pole_track *track);

#endif
