/* Where a recording's odometry puts a sensor at a time: from a topic of poses, or from /tf. */
#ifndef IO_RECORDING_ODOMETRY_LOOKUP_H
#define IO_RECORDING_ODOMETRY_LOOKUP_H

#include "io/recording/frame_lookup.h"

typedef struct sensor_odometry {
    named_pose pose;
    bool found, assumes_mount;
} sensor_odometry;

/* As lr_reader_get_odometry. `sensor` may be "". */
lr_status odometry_look_up(frame_lookup *lookup, const char *source, const char *sensor,
                           double time, sensor_odometry *odometry);

#endif
