/* A PNG of a calibration: the ground's residuals in one scan, and the pole's track. */
#ifndef CLI_CALIBRATE_PICTURE_H
#define CLI_CALIBRATE_PICTURE_H

#include "cli/exit_code.h"

exit_code calibration_draw(const lr_calibration *calibration, const lr_calibration_params *params,
                           const lr_calibration_result *result, const lr_cloud *scan,
                           const char *path);

#endif
