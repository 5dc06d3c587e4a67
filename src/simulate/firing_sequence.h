/* Motion distortion: the sensor's pose at each firing of a scan, in the frame that it has at the
 * first. */
#ifndef SIMULATE_FIRING_SEQUENCE_H
#define SIMULATE_FIRING_SEQUENCE_H

#include "simulate/drive.h"
#include "simulate/sensor.h"

/* A column's rays leave `origin` in the plane of `ahead` and `up`. */
typedef struct firing {
    double time;
    vec3 origin, ahead, up;
} firing;

typedef struct firing_sequence {
    firing firings[MAX_COLUMNS];
    double duration;
    vec3 low, high;      /* the box around the origins */
    double max_rotation; /* the greatest angle between a firing's frame and the first's */
} firing_sequence;

/* A scan that is taken in one instant. */
void firing_sequence_static(firing_sequence *motion, const sensor *lidar);

/* A scan that starts at `time` on the drive, of a sensor that takes `period` for a turn. */
void firing_sequence_moving(firing_sequence *motion, const sensor *lidar, const drive *path,
                            const rigid *T_vehicle_sensor, double time, double period);

#endif
