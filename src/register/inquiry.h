/* Gathers the evidence for a verdict over the blocks of both scans. */
#ifndef REGISTER_INQUIRY_H
#define REGISTER_INQUIRY_H

#include "register/evidence.h"
#include "register/problem.h"

typedef struct verdict_scratch {
    ARRAY(leaf_evidence) evidence;
    ARRAY(contact) contacts;
    ARRAY(support) supports;
} verdict_scratch;

typedef struct inquiry {
    const problem *task;
    size_t stride;
    verdict_scratch *scratch;
    contact touch;
} inquiry;

/* Fills `touch`, from every `stride`-th leaf of the source. It comes first. */
lr_status measure_contact(inquiry *job);

/* For the motions that are the rows of `motions`, scaled up to all points. */
lr_status measure_supports(const inquiry *asked, const mat6 *motions, support *source,
                           support *target);

void verdict_scratch_release(verdict_scratch *scratch);

#endif
