/* What crosses the API of lr_registration_2d: settings, transforms and the result. */
#ifndef REGISTER_PLANAR_EXCHANGE_H
#define REGISTER_PLANAR_EXCHANGE_H

#include "register/planar/flat_scan.h"
#include "register/planar/locate.h"

lr_status planar_settings_import(const lr_registration_2d_params *params,
                                 lr_registration_2d_params *settings);

/* Takes the user's 3x3 matrix, or says why `name` is not rigid. */
lr_status pose2_import(const char *name, const double matrix[9], pose2 *pose);

/* From a pose between the clouds to the one between their scans' origins. */
pose2 pose_between_origins(pose2 T_target_source, const flat_scan *source, const flat_scan *target);

/* Fills in all but the settings that were used and the times. */
void planar_result_fill(const located *found, const flat_scan *source, const flat_scan *target,
                        lr_registration_2d_result *result);

#endif
