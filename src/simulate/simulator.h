/* lr_simulator from the inside: a scene, a drive and a sensor put together. */
#ifndef SIMULATE_SIMULATOR_H
#define SIMULATE_SIMULATOR_H

#include "simulate/cast.h"
#include "simulate/scenario.h"

struct lr_simulator {
    lr_simulator_params params; /* with the speed resolved */
    const scenario *scenario;
    drive path;
    rigid T_vehicle_sensor;
    sensor lidar;
    scene world; /* what the latest scan could see */
    ARRAY(echo) echoes;
};

#endif
