/* The CustomMsg of livox_ros_driver and livox_ros_driver2, which have the same layout. */
#ifndef IO_ROS_LIVOX_H
#define IO_ROS_LIVOX_H

#include "cloud/cloud.h"
#include "io/ros/wire.h"

/* Reads what follows the header. */
lr_status livox_decode(wire *from, bool keep_non_finite, lr_cloud *cloud);

#endif
