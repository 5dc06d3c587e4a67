/* Stop reasons and doubts in words. */
#include "base/memory.h"

const char *lr_stop_reason_name(lr_stop_reason reason)
{
    static const char *const NAMES[] = {"unknown",
                                        [LR_STOP_CONVERGED] = "converged",
                                        [LR_STOP_MAX_ITERATIONS] = "max-iterations",
                                        [LR_STOP_NO_PAIRS] = "no-pairs",
                                        [LR_STOP_OSCILLATION] = "oscillation",
                                        [LR_STOP_NO_IMPROVEMENT] = "no-improvement",
                                        [LR_STOP_TIME_BUDGET] = "time-budget",
                                        [LR_STOP_SCORED] = "scored"};
    return NAMES[(size_t)reason < COUNT_OF(NAMES) ? reason : 0];
}

const char *lr_doubt_text(lr_doubt_flags doubts)
{
    if (doubts & LR_DOUBT_NO_PAIRS)
        return "too few points have a correspondence";
    if (doubts & LR_DOUBT_DISAGREEMENT)
        return "the surfaces that should fix the pose do not lie on each other well enough";
    if (doubts & LR_DOUBT_WEAK_DIRECTIONS)
        return "the scene leaves a direction undetermined";
    if (doubts & LR_DOUBT_AMBIGUITY)
        return "another pose fits about as well";
    if (doubts & LR_DOUBT_NOT_CONVERGED)
        return "the refinement did not settle on the pose that the surfaces ask for";
    return doubts ? "unknown doubt" : "";
}
