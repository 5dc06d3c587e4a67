/* Whether two scans agree at a pose, and whether they determine it. */
#ifndef REGISTER_VERDICT_H
#define REGISTER_VERDICT_H

#include "register/inquiry.h"

/* On real scans, wrong poses reach about half of this, and 99 % of right ones are above it. */
static const double MIN_AGREEMENT = 0.3;

typedef struct verdict {
    double overlap, fitness, agreement;
    double evidence; /* how much agreeing surface resists motions: ranks poses of one pair */
    subspace weak;
    /* Of the motions that are not weak, the one that the least agreeing surface resists: that
     * surface as a share of the points, and the agreement of the other motions. */
    vec6 frailest;
    double anchorage, other_agreement;
    lr_doubt_flags doubts;
} verdict;

/* Judges the source where it was last placed and paired, over the motions in `free`, by every
 * `stride`-th leaf. */
lr_status verdict_judge(const problem *task, const subspace *free, size_t stride,
                        verdict_scratch *scratch, verdict *out);

#endif
