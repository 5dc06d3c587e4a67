/* Conversions at the API of lr_registration_2d: settings, transforms and the result. */
#ifndef REGISTER_PLANAR_API_CONVERT_H
#define REGISTER_PLANAR_API_CONVERT_H

#include "register/planar/global_match.h"
#include "register/planar/prepared_scan.h"

lr_status settings_2d_import(const lr_registration_2d_params *params,
                             lr_registration_2d_params *settings);

/* Takes the user's 3x3 matrix, or says why `name` is not rigid. */
lr_status se2_import(const char *name, const double matrix[9], se2 *pose);

/* From a pose between the clouds to the one between their scans' origins. */
se2 pose_between_origins_2d(se2 T_target_source, const prepared_scan_2d *source,
                            const prepared_scan_2d *target);

/* Fills in all but the settings that were used and the times. */
void result_2d_fill(const match_result_2d *found, const prepared_scan_2d *source,
                    const prepared_scan_2d *target, lr_registration_2d_result *result);

#endif
