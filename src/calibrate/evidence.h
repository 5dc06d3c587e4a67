/* What a calibration keeps of its scans, and the mount and the verdict that follow from it. */
#ifndef CALIBRATE_EVIDENCE_H
#define CALIBRATE_EVIDENCE_H

#include "calibrate/tilt.h"
#include "calibrate/tracking.h"

/* A zeroed struct is a drive with no scans. */
typedef struct drive_evidence {
    /* The first ground and the rotation that levels it. Every scan is levelled by the least turn
     * from there, so that sway does not show as yaw. */
    plane first_ground;
    mat3 reference;
    tilt_history planes;
    travel motion;
    tracking tracks;
} drive_evidence;

/* Fills all of `result`. `sensor` is the sensor's place in the scans' frame. */
void evidence_conclude(const drive_evidence *drive, int64_t scans, vec3 sensor,
                       lr_yaw_method method, lr_calibration_result *result);

/* As lr_calibration_get_pole_track(), for the mount in `result`. */
lr_status evidence_export_track(const drive_evidence *drive, const lr_calibration_result *result,
                                lr_cloud *out);

#endif
