/* The mount, its deviations and its verdict, from the planes, pole tracks and ego-motion of a
 * drive. */
#ifndef CALIBRATE_MOUNT_ESTIMATE_H
#define CALIBRATE_MOUNT_ESTIMATE_H

#include "calibrate/pole_tracker.h"
#include "calibrate/tilt.h"

/* A zeroed struct is a drive with no scans. */
typedef struct drive_observations {
    /* The first ground and the rotation that levels it. Every scan is levelled by the least turn
     * from there, so that sway does not show as yaw. */
    plane first_ground;
    mat3 reference;
    tilt_history planes;
    ego_motion motion;
    pole_tracker tracks;
} drive_observations;

/* Fills all of `result`. `sensor` is the sensor's place in the scans' frame. */
void mount_estimate(const drive_observations *drive, int64_t scans, vec3 sensor,
                    lr_yaw_method method, lr_calibration_result *result);

/* As lr_calibration_get_pole_track(), for the mount in `result`. */
lr_status mount_export_track(const drive_observations *drive, const lr_calibration_result *result,
                             lr_cloud *out);

#endif
