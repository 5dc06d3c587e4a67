/* What is done to a cloud before it is prepared: the caller's pipeline, the least range, and the
 * preprocessing of the settings. */
#ifndef REGISTER_PREPROCESSOR_H
#define REGISTER_PREPROCESSOR_H

#include "base/pool.h"

#include <stdbool.h>

/* A zeroed struct has no pipeline. */
typedef struct preprocessor {
    lr_pipeline *callers, *own;
    lr_cloud *after_callers, *after_own;
    bool planned; /* `own` has its stages */

} preprocessor;

lr_status preprocessor_set_pipeline(preprocessor *work, const lr_pipeline *pipeline);

/* Points `*cloud` at what is left, which is valid until the next call. `*ignored` is the number of
 * points that were dropped as no measurements. */
lr_status preprocessor_run(preprocessor *work, const lr_registration_params *settings,
                           pool *workers, const lr_cloud **cloud, size_t *ignored);

void preprocessor_release(preprocessor *work);

#endif
