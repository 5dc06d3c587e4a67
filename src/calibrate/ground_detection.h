/* Ground plane detection in one raw scan, which is step 1: RANSAC proposes planes, and the
 * likeliest that is mostly open ground is refined. */
#ifndef CALIBRATE_GROUND_DETECTION_H
#define CALIBRATE_GROUND_DETECTION_H

#include "calibrate/ground_ransac.h"
#include "calibrate/open_ground.h"
#include "calibrate/pso.h"
#include "cloud/cloud.h"

/* A zeroed struct is ready. */
typedef struct ground_detection {
    ground_ransac ransac;
    pso_work pso;

    /* The answer: */
    ARRAY(vec3) sample; /* of the scan's points, relative to the sensor */
    size_t count;
    ground_fit fit;
    open_ground open;
    lr_mount_doubt_flags doubts; /* with LR_MOUNT_DOUBT_NO_GROUND, only the sample is valid */
} ground_detection;

/* `settings->up` is a unit vector. */
lr_status ground_detection_run(ground_detection *detection, const lr_cloud *scan, vec3 sensor,
                               const lr_calibration_params *settings, pool *workers);
void ground_detection_release(ground_detection *detection);

#endif
