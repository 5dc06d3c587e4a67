/* From two prepared scans and a guess to a judged pose. */
#ifndef REGISTER_ALIGN_H
#define REGISTER_ALIGN_H

#include "register/global/search.h"

/* A zeroed struct is ready for use, and reuses its buffers. */
typedef struct aligner {
    problem task;
    verdict_scratch scratch;
    search_work search;
} aligner;

/* Each fills all of the result that is not about preparation. */
lr_status aligner_run(aligner *work, const request *asked, lr_registration_result *result);
lr_status aligner_score(aligner *work, const request *asked, lr_registration_result *result);

void aligner_forget_target(aligner *work);
void aligner_release(aligner *work);

#endif
