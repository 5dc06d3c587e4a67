/* The metadata and the frames' names that belong to a topic of Ouster packets. */
#ifndef IO_RECORDING_OUSTER_LOOKUP_H
#define IO_RECORDING_OUSTER_LOOKUP_H

#include "io/recording/catalog.h"
#include "io/ros/header.h"
#include "io/sensor/ouster_packet.h"

/* As ouster-ros names them. */
#define OUSTER_SENSOR_FRAME "os_sensor"
#define OUSTER_IMU_FRAME "os_imu"

/* From the file that the caller named, else from the topic `metadata` beside the packets', else
 * from a JSON file that is named after the recording. It must fit the topic's first packet. */
lr_status ouster_find_metadata(catalog *contents, const topic_entry *topic,
                               ouster_metadata *metadata);

/* Where there are several sensors, the name starts with the topic's namespace or address. */
frame_id ouster_frame_id(const catalog *contents, const topic_entry *topic, const char *name);

#endif
