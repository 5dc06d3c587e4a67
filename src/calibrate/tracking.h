/* Follows each pole from scan to scan, and keeps the one that shows the direction best. */
#ifndef CALIBRATE_TRACKING_H
#define CALIBRATE_TRACKING_H

#include "calibrate/pole_line.h"
#include "calibrate/travel.h"

enum { MAX_FOLLOWED = 2 * MAX_POLES };

typedef struct followed_pole {
    pole_track track; /* empty for a free slot */
    double spacing;   /* of the track's sightings, at least */
    vec3 place;       /* where it is thought to be */
    vec3 stride;      /* how that changed with the last scan */
    int scans_unseen;
    double widest_gap; /* the farthest that it has been from where it was first seen */
} followed_pole;

/* A zeroed struct is a drive with no scans. */
typedef struct tracking {
    followed_pole poles[MAX_FOLLOWED];
    pole_track best; /* of those that were lost */
} tracking;

/* `motion` is the vehicle's since the scan before, and `heading` its heading now. */
void tracking_add(tracking *tracks, const pole_search *search, const travel_step *motion,
                  double heading);

/* It may have no line. */
const pole_track *tracking_best(const tracking *tracks);

/* Whether a pole has stayed where it was, and none has moved. */
bool tracking_shows_standing(const tracking *tracks);

/* Whether the track goes back on itself for much of its length. */
bool track_is_reversed(const pole_track *track);

#endif
