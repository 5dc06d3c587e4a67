#include "safety/inputs.h"

#include "support/harness.h"

const double SLIGHT_MOVE[16] = {1, 0, 0, 0.1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

static lr_cloud *room_scans[ROOM_SCANS];

/* Before the tests fork, or each would simulate it again. */
static void __attribute__((constructor)) simulate_room(void)
{
    lr_simulator_params params;
    OK(lr_simulator_params_init(&params, sizeof params));
    params.scene = LR_SCENE_ROOM;
    params.sensor = LR_SENSOR_HDL32;
    params.sweep_motion = true;
    lr_sample_params sample;
    OK(lr_sample_params_init(&sample, sizeof sample));
    sample.count = ROOM_POINTS;

    lr_simulator *simulator;
    lr_cloud *whole;
    OK(lr_simulator_create(&params, &simulator));
    OK(lr_cloud_create(&whole));
    for (int i = 0; i < ROOM_SCANS; i++) {
        OK(lr_simulator_scan(simulator, i, NULL, whole));
        OK(lr_cloud_create(&room_scans[i]));
        OK(lr_sample(whole, &sample, NULL, room_scans[i], NULL, NULL));
    }
    lr_cloud_destroy(whole);
    lr_simulator_destroy(simulator);
}

const lr_cloud *room_scan(int scan)
{
    return room_scans[scan];
}
