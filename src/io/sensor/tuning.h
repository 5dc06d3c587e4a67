/* The tuning values of decoding sensors' packets. */
#ifndef IO_SENSOR_TUNING_H
#define IO_SENSOR_TUNING_H

#include <stddef.h>
#include <stdint.h>

static const struct {
    int velodyne_max_step;
    int64_t velodyne_max_gap;
    double velodyne_period_tolerance;
    size_t velodyne_packets_to_identify;
    int64_t ouster_max_delay;
    uint64_t fragment_lifetime;
} PACKET_TUNING = {
    /* hundredths of a degree; above the azimuth's step from block to block of any model at 1200 rpm
     */
    .velodyne_max_step = 100,
    /* microseconds; a turn at the lowest speed */
    .velodyne_max_gap = 200000,
    /* microseconds; by judgement: the clock counts whole ones */
    .velodyne_period_tolerance = 3,
    /* by judgement: enough periods to tell the model despite a lost packet */
    .velodyne_packets_to_identify = 16,
    /* ns; by judgement: a packet from longer before a turn is no straggler, but of a new run */
    .ouster_max_delay = 1000000000,
    /* fragments; by judgement: far fewer than pass before IP's 16-bit identification repeats */
    .fragment_lifetime = 1024,
};

#endif
