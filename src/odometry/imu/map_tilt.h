/* The local map tilts as it drifts, and gravity shows by how much. The map is left as it is, and
 * the transform from it to the world takes the tilt out. */
#ifndef ODOMETRY_IMU_MAP_TILT_H
#define ODOMETRY_IMU_MAP_TILT_H

#include "math/rigid.h"

#include <stdbool.h>

/* With a zeroed struct, the world is the map. */
typedef struct map_tilt {
    bool corrected, levelled;
    rigid T_world_map;
} map_tilt;

rigid map_tilt_to_world(const map_tilt *tilt, const rigid *in_map);

/* The way down the world's z axis, in the map's axes. */
vec3 map_tilt_down(const map_tilt *tilt);

/* Takes out a further tilt of the map, by turning about a `centre` in it. */
void map_tilt_undo(map_tilt *tilt, vec3 rotation, vec3 centre);

/* Turns the world likewise, so that the map's `gravity` points down its z axis. */
void map_tilt_level(map_tilt *tilt, vec3 gravity, vec3 centre);

#endif
