/* Where one turn ends and the next begins in a sensor's packets. */
#ifndef IO_SENSOR_VELODYNE_TURNS_H
#define IO_SENSOR_VELODYNE_TURNS_H

#include "io/sensor/velodyne_packet.h"

/* Zeroed, it has seen no packet. */
typedef struct velodyne_turns {
    velodyne_packet latest;
    size_t packets; /* of the current turn */
} velodyne_turns;

/* A capture from a bridge, or from several interfaces, has each packet twice in a row. */
bool velodyne_turns_is_copy(const velodyne_turns *turns, const velodyne_packet *packet);

/* Takes note of the next packet. Returns the block of it that begins another turn, or
 * VELODYNE_BLOCKS if none does. */
size_t velodyne_turns_add(velodyne_turns *turns, const velodyne_packet *packet);

#endif
