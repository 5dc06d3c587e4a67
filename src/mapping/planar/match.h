/* Refining a pose between two outlines, as the tracker and the loops both do. */
#ifndef MAPPING_PLANAR_MATCH_H
#define MAPPING_PLANAR_MATCH_H

#include "register/planar/locate.h"

/* A map averages many matches, so each may stop sooner than a lone one. */
static inline line_icp_settings match_settings(double cell)
{
    line_icp_settings settings = line_icp_defaults(cell);
    settings.tolerance = cell / 30;
    return settings;
}

/* `prior` is the information of the start, or NULL. */
static inline located match_from(const outline *source, const outline *target, pose2 start,
                                 const mat3 *prior, simd_level simd)
{
    line_icp_settings settings = match_settings(target->cell);
    if (prior)
        settings.prior = *prior;
    located found = {.fit = line_icp(source, target, start, &settings, simd)};
    found.verdict = planar_judge(source, target, found.fit.pose, simd);
    found.verdict.doubts |= doubts_of_stop(found.fit.stop);
    return found;
}

/* It is right as far as it goes: weak directions are its only doubt, if any. */
static inline bool match_is_sound(const located *found)
{
    return !(found->verdict.doubts & ~LR_DOUBT_WEAK_DIRECTIONS);
}

#endif
