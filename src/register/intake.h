/* From a caller's cloud to a scan: the caller's pipeline, the preprocessing, then scan_prepare. */
#ifndef REGISTER_INTAKE_H
#define REGISTER_INTAKE_H

#include "register/scan.h"

/* A zeroed struct has no pipeline. */
typedef struct intake {
    lr_pipeline *callers, *own;
    lr_cloud *after_callers, *after_own;
    bool planned; /* `own` has its stages */
    scan_scratch scratch;
} intake;

lr_status intake_set_pipeline(intake *work, const lr_pipeline *pipeline);

/* `target` is NULL when preparing the target itself. */
lr_status intake_prepare(intake *work, const lr_cloud *cloud, const scan *target,
                         const lr_registration_params *settings, pool *workers, scan *out);

void intake_release(intake *work);

#endif
