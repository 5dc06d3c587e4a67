/* The beams and the timing of each Velodyne model, and which of them sent some packets. */
#ifndef IO_SENSOR_VELODYNE_MODEL_H
#define IO_SENSOR_VELODYNE_MODEL_H

#include "base/error.h"
#include "io/sensor/velodyne_packet.h"

typedef struct velodyne_model {
    uint8_t product;
    size_t lasers;          /* with 16, a block holds two sequences of firings */
    size_t fired_together;  /* lasers */
    double sequence_period; /* in microseconds */
    double firing_period;
    double distance_unit; /* in metres */
    double lens_distance; /* beams cross z = 0 this far from the axis */
    double elevation_deg[VELODYNE_CHANNELS];
    double azimuth_offset_deg[VELODYNE_CHANNELS];
} velodyne_model;

/* In microseconds, from a block to the next one of other firings. */
static inline double velodyne_block_period(const velodyne_model *model)
{
    return model->sequence_period * VELODYNE_CHANNELS / (double)model->lasers;
}

static inline double velodyne_packet_period(const velodyne_model *model,
                                            const velodyne_packet *packet)
{
    return velodyne_block_period(model) * VELODYNE_BLOCKS / (double)velodyne_returns(packet);
}

/* The model `named`, or for LR_VELODYNE_MODEL_AUTO the one that sent the packets, at least one. */
lr_status velodyne_identify(velodyne_packets packets, lr_velodyne_model named,
                            const velodyne_model **model);

#endif
