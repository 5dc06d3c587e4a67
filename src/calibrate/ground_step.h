/* Step 1 on one raw scan: finds the ground among walls and ceilings, and levels it. */
#ifndef CALIBRATE_GROUND_STEP_H
#define CALIBRATE_GROUND_STEP_H

#include "calibrate/candidates.h"
#include "calibrate/open_ground.h"
#include "calibrate/swarm.h"
#include "cloud/cloud.h"

/* A zeroed struct is ready. */
typedef struct ground_step {
    candidate_search search;
    swarm_work swarm;

    /* The answer: */
    ARRAY(vec3) sample; /* of the scan's points, relative to the sensor */
    size_t count;
    ground_fit fit;
    open_ground survey;
    lr_mount_doubt_flags doubts; /* with LR_MOUNT_DOUBT_NO_GROUND, only the sample is valid */
} ground_step;

/* `settings->up` is a unit vector. */
lr_status ground_step_run(ground_step *step, const lr_cloud *scan, vec3 sensor,
                          const lr_calibration_params *settings, pool *workers);
void ground_step_release(ground_step *step);

#endif
