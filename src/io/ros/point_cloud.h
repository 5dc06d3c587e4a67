/* The message sensor_msgs/PointCloud2. */
#ifndef IO_ROS_POINT_CLOUD_H
#define IO_ROS_POINT_CLOUD_H

#include "io/ros/wire.h"
#include "io/table.h"

/* The type of each PointField datatype; 0 for none. */
enum { DATATYPES = 12 };
extern const lr_type TYPE_OF_DATATYPE[DATATYPES];

/* Reads what follows the header. `points` only keeps its memory from call to call. */
lr_status point_cloud_decode(wire *from, const lr_reader_params *params, point_table *points,
                             lr_cloud *cloud);

#endif
