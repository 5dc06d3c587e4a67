/* Speeding up and braking: from each knot's speed to the next by a quintic smoothstep. */
#ifndef SIMULATE_SPEED_PROFILE_H
#define SIMULATE_SPEED_PROFILE_H

#include "base/memory.h"

enum { MAX_SPEED_KNOTS = 1000000 };

#define MAX_SPEED_METRES_A_SECOND 1000.0

typedef struct speed_knot {
    double time, speed;
    double distance; /* driven so far */
} speed_knot;

typedef struct speed_profile {
    ARRAY(speed_knot) knots;
    size_t count;
} speed_profile;

/* A knot is a time and a speed. `previous` is NULL for the first. */
lr_status check_speed_knot(const double knot[2], const double *previous);

/* A failure leaves the profile as it was. */
lr_status speed_profile_plan(speed_profile *profile, const double *knots, size_t count);

/* The profile must have a knot. Before the first and after the last, the speed is steady. */
speed_knot speed_profile_at(const speed_profile *profile, double time);

/* When that distance is reached; infinity if never. */
double speed_profile_arrival(const speed_profile *profile, double distance);

/* From 0 at u = 0 to 1 at u = 1, with two derivatives that vanish at both. */
static inline double smoothstep(double u)
{
    u = MIN(MAX(u, 0), 1);
    return u * u * u * (10 + u * (6 * u - 15));
}

#endif
