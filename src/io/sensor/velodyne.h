/* Velodyne data packets as points with intensity, ring and time. */
#ifndef IO_SENSOR_VELODYNE_H
#define IO_SENSOR_VELODYNE_H

#include "cloud/cloud.h"
#include "io/sensor/velodyne_model.h"

/* One scan from all of the packets. Its times count from the first firing. */
lr_status velodyne_decode(velodyne_packets packets, lr_velodyne_model named, lr_cloud *cloud);

/* The same from the blocks `begin` to `end`, which are counted through all packets. */
lr_status velodyne_decode_blocks(velodyne_packets packets, size_t begin, size_t end,
                                 const velodyne_model *model, lr_cloud *cloud);

/* Microseconds from a packet's first firing to that of one of its blocks. */
double velodyne_block_delay(const velodyne_model *model, const velodyne_packet *packet,
                            size_t block);

#endif
