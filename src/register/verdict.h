/* Whether two scans agree at a pose, and whether they determine it. */
#ifndef REGISTER_VERDICT_H
#define REGISTER_VERDICT_H

#include "register/evidence.h"
#include "register/problem.h"

typedef struct verdict {
    double overlap, fitness, agreement;
    subspace weak;
    lr_doubt_flags doubts;
} verdict;

typedef struct verdict_scratch {
    ARRAY(leaf_evidence) evidence;
    ARRAY(contact) contacts;
    ARRAY(support) supports;
} verdict_scratch;

/* Judges the source where it was last placed and paired, over the motions in `free`. */
lr_status verdict_judge(const problem *task, const subspace *free, verdict_scratch *scratch,
                        verdict *out);

void verdict_scratch_release(verdict_scratch *scratch);

#endif
