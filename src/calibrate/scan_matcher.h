/* Measures the vehicle's motion from one levelled scan to another, by registration. */
#ifndef CALIBRATE_SCAN_MATCHER_H
#define CALIBRATE_SCAN_MATCHER_H

#include "calibrate/ground_step.h"

/* What one scan adds to the drive. */
typedef struct travel_step {
    bool is_known;
    rigid T_target_scan;
    rigid T_scan_previous;
    double position_variance;
    bool is_new_target;
} travel_step;

/* A zeroed struct is ready for scan_matcher_begin. */
typedef struct scan_matcher {
    lr_registration *registration;
    lr_cloud *levelled;
    bool is_flat, has_target;
    travel_step last;
} scan_matcher;

/* Begins a drive on this ground. */
lr_status scan_matcher_begin(scan_matcher *meter, const ground_step *ground,
                             const lr_calibration_params *settings);

/* Fills `meter->last` for the scan that `ground` was found in. A failure may cost the target, which
 * leaves the next step unknown. */
lr_status scan_matcher_run(scan_matcher *meter, const ground_step *ground,
                           const rigid *T_level_sensor, const pool *workers);
void scan_matcher_release(scan_matcher *meter);

#endif
