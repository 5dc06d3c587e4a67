/* From a caller's cloud to a prepared scan: the caller's pipeline, the preprocessing, prepare_scan.
 */
#ifndef REGISTER_PREPROCESSOR_H
#define REGISTER_PREPROCESSOR_H

#include "register/prepare.h"

/* A zeroed struct has no pipeline. */
typedef struct preprocessor {
    lr_pipeline *callers, *own;
    lr_cloud *after_callers, *after_own;
    bool planned; /* `own` has its stages */
    prepare_scratch scratch;
} preprocessor;

lr_status preprocessor_set_pipeline(preprocessor *work, const lr_pipeline *pipeline);

/* `target` is NULL when preparing the target itself. */
lr_status preprocessor_run(preprocessor *work, const lr_cloud *cloud, const prepared_scan *target,
                           const lr_registration_params *settings, pool *workers,
                           prepared_scan *out);

void preprocessor_release(preprocessor *work);

#endif
