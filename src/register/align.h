/* From two prepared scans and a guess to a judged pose. */
#ifndef REGISTER_ALIGN_H
#define REGISTER_ALIGN_H

#include "register/verdict.h"

/* A zeroed struct is ready for use, and reuses its buffers. */
typedef struct aligner {
    problem task;
    verdict_scratch scratch;

} aligner;

/* After problem_begin on `work->task`. Fills all of the result that is not about preparation. */
lr_status aligner_run(aligner *work, const lr_registration_params *settings, double deadline,
                      lr_registration_result *result);

void aligner_release(aligner *work);

#endif
