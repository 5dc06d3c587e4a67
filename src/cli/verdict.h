/* A registration's result in words. */
#ifndef CLI_VERDICT_H
#define CLI_VERDICT_H

#include "cli/outcome.h"

#include <jansson.h>
#include <stdbool.h>

/* Says the pose and the figures behind it. */
void verdict_say_result(const lr_registration_params *params, const lr_registration_result *result,
                        bool had_guess);

/* Says whether the result is trusted and, if not, why and what to try. Adds the JSON keys `reasons`
 * and `advice`. */
void verdict_explain(const lr_registration_params *params, const lr_registration_result *result,
                     bool had_guess, json_t *report);

#endif
