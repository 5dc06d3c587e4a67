/* One turn of an Ouster, which it calls a frame: columns are gathered from packets in any order,
 * and then made points by the sensor's range-to-XYZ model. */
#ifndef IO_SENSOR_OUSTER_SWEEP_H
#define IO_SENSOR_OUSTER_SWEEP_H

#include "cloud/cloud.h"
#include "io/sensor/ouster_packet.h"

typedef struct ouster_sweep {
    ouster_metadata metadata;
    vec3 directions[MAX_OUSTER_BEAMS]; /* in the lidar's frame, at encoder angle 0 */
    ARRAY(char) pixels;
    ARRAY(int64_t) times;      /* of each column; negative for one that is missing */
    size_t column_count;       /* so far */
    ouster_column first, last; /* by their indices */
} ouster_sweep;

/* For a sweep that is zeroed or released. */
lr_status ouster_sweep_start(ouster_sweep *sweep, const ouster_metadata *metadata);
void ouster_sweep_clear(ouster_sweep *sweep);
void ouster_sweep_release(ouster_sweep *sweep);

/* These take packets that have passed ouster_check_packet. */
bool ouster_sweep_ends_before(const ouster_sweep *sweep, span packet);
void ouster_sweep_add(ouster_sweep *sweep, span packet);

static inline bool ouster_sweep_is_whole(const ouster_sweep *sweep)
{
    return sweep->column_count >= sweep->metadata.window_columns;
}

/* Makes the points of a sweep that has columns, and begins the next with `packet`, unless that is
 * empty. `*nanoseconds` is the time of the first column. */
lr_status ouster_sweep_finish(ouster_sweep *sweep, span packet, const lr_reader_params *params,
                              lr_cloud *cloud, int64_t *nanoseconds);

#endif
