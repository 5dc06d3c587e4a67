/* Measures the vehicle's motion from one levelled scan to another, by registration. */
#ifndef CALIBRATE_MOTION_METER_H
#define CALIBRATE_MOTION_METER_H

#include "calibrate/ground_step.h"

/* What one scan adds to the drive. */
typedef struct travel_step {
    bool is_known;
    rigid T_target_scan;
    rigid T_scan_previous;
    double position_variance;
    bool is_new_target;
} travel_step;

/* A zeroed struct is ready for motion_meter_begin. */
typedef struct motion_meter {
    lr_registration *registration;
    lr_cloud *levelled;
    bool is_flat, has_target;
    travel_step last;
} motion_meter;

/* Begins a drive on this ground. */
lr_status motion_meter_begin(motion_meter *meter, const ground_step *ground,
                             const lr_calibration_params *settings);

/* Fills `meter->last` for the scan that `ground` was found in. A failure may cost the target, which
 * leaves the next step unknown. */
lr_status motion_meter_run(motion_meter *meter, const ground_step *ground,
                           const rigid *T_level_sensor, const pool *workers);
void motion_meter_release(motion_meter *meter);

#endif
