/* A registration's result in words. */
#ifndef CLI_VERDICT_H
#define CLI_VERDICT_H

#include "cli/exit_code.h"

#include <jansson.h>
#include <stdbool.h>

/* Says the pose and the figures behind it. */
void verdict_say_result(const lr_registration_params *params, const lr_registration_result *result,
                        bool had_guess);

/* Says whether the result is trusted and, if not, why and what to try. Adds the JSON keys `reasons`
 * and `advice`. */
void verdict_explain(const lr_registration_params *params, const lr_registration_result *result,
                     bool had_guess, json_t *report);

/* The parts that a registration in the plane shares. */
void verdict_say_pose(const double T[16], const double pivot[3]);
void verdict_say_spread(double shift_variance, double turn_variance);
void verdict_say_fit(double overlap, double within, double rmse, double agreement);
void verdict_say_ignored(int64_t source, int64_t target);
void verdict_say_solver(const char *method, int32_t iterations, lr_stop_reason stop);

/* Adds `reasons`, and returns the empty `advice`, which the report owns. */
json_t *verdict_say_doubts(lr_doubt_flags doubts, json_t *report);
void verdict_advise(json_t *advice, const char *sentence);
void verdict_advise_on_given_transform(json_t *advice);

#endif
