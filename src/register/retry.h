/* Second attempts at a registration, on scans that are prepared in another way: the other way
 * round, and without the carrier's own body. */
#ifndef REGISTER_RETRY_H
#define REGISTER_RETRY_H

#include "register/engine.h"

/* A zeroed struct is ready for use. */
typedef struct retry_work {
    lr_cloud *target_points; /* a thinned copy of the target's cloud */
    bool has_target_points;
    engine *engine; /* the first attempt's keeps what it knows of its target */
    lr_cloud *cropped;
    prepared_scan source, target;
} retry_work;

typedef struct retry_request {
    const prepared_scan *source, *target;
    const rigid *guess;
    double deadline;
    const lr_registration_params *settings;
    pool *workers;
} retry_request;

/* `target` is as the engine has just prepared it from `cloud`. */
lr_status retry_keep_target(retry_work *work, const lr_cloud *cloud, const prepared_scan *target,
                            const lr_registration_params *settings);

/* Replaces the first attempt's result, if there is reason for another and that does better. */
lr_status retry_if_misled(retry_work *work, const retry_request *request,
                          lr_registration_result *result);

void retry_release(retry_work *work);

#endif
