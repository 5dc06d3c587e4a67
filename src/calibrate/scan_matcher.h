/* Scan-to-keyframe registration of the levelled scans, from a constant-velocity guess. */
#ifndef CALIBRATE_SCAN_MATCHER_H
#define CALIBRATE_SCAN_MATCHER_H

#include "calibrate/ground_detection.h"
#include "register/engine.h"

/* What one scan adds to the drive. */
typedef struct ego_motion_step {
    bool is_known;
    rigid T_target_scan;
    rigid T_scan_previous;
    double position_variance;
    bool is_keyframe;
} ego_motion_step;

/* A zeroed struct is ready for scan_matcher_begin. */
typedef struct scan_matcher {
    engine *registration;
    prepared_scan keyframe, source;
    lr_cloud *levelled;
    bool is_flat, has_target;
    ego_motion_step last;
} scan_matcher;

/* Begins a drive on this ground. */
lr_status scan_matcher_begin(scan_matcher *matcher, const ground_detection *ground,
                             const lr_calibration_params *settings, pool *workers);

/* Fills `matcher->last` for the scan that `ground` was found in. A failure may cost the target,
 * which leaves the next step unknown. */
lr_status scan_matcher_run(scan_matcher *matcher, const ground_detection *ground,
                           const rigid *T_level_sensor);
void scan_matcher_release(scan_matcher *matcher);

#endif
