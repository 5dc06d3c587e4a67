/* Where the sensor is at each firing of a scan, in the frame that it has at the first. */
#ifndef SIMULATE_SWEEP_H
#define SIMULATE_SWEEP_H

#include "simulate/drive.h"
#include "simulate/sensor.h"

/* A column's rays leave `origin` in the plane of `ahead` and `up`. */
typedef struct firing {
    double time;
    vec3 origin, ahead, up;
} firing;

typedef struct sweep {
    firing firings[MAX_COLUMNS];
    double duration;
    vec3 low, high;   /* the box around the origins */
    double most_turn; /* the greatest angle between a firing's frame and the first's */
} sweep;

/* A scan that is taken in one instant. */
void sweep_at_once(sweep *motion, const sensor *lidar);

/* A scan that starts at `time` on the drive, of a sensor that takes `period` for a turn. */
void sweep_along(sweep *motion, const sensor *lidar, const drive *path,
                 const rigid *T_vehicle_sensor, double time, double period);

#endif
