/* A registration in the plane, among the 4x4 transforms of the command line. */
#ifndef CLI_PLANAR_H
#define CLI_PLANAR_H

#include "cli/exit_code.h"
#include "cli/pose.h"

#include <jansson.h>
#include <stdbool.h>

/* Fails if the transform in the file `path` tilts. */
exit_code planar_flatten(const char *path, const pose *T, double flat[9]);

/* Adds the result's keys, and says the pose and the figures behind it. */
void planar_report(const lr_registration_2d_params *params, const lr_registration_2d_result *result,
                   double rise, json_t *report);

/* As verdict_explain(). */
void planar_explain(const lr_registration_2d_params *params,
                    const lr_registration_2d_result *result, json_t *report);

#endif
