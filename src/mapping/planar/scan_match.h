/* Local scan matching, ICP and then the verdict, as the tracker and the loop closure both use
 * it. */
#ifndef MAPPING_PLANAR_SCAN_MATCH_H
#define MAPPING_PLANAR_SCAN_MATCH_H

#include "mapping/planar/tuning.h"
#include "register/planar/global_match.h"

/* A map averages many matches, so each may stop sooner than a single one. */
static inline line_icp_settings scan_match_settings_2d(double cell)
{
    line_icp_settings settings = line_icp_defaults(cell);
    settings.tolerance = cell / MAPPER_2D_TUNING.tolerances_per_cell;
    return settings;
}

/* `prior` is the information of the start, or NULL. */
static inline match_result_2d scan_match_2d(const surfel_map_2d *source,
                                            const surfel_map_2d *target, se2 start,
                                            const mat3 *prior, simd_level simd)
{
    line_icp_settings settings = scan_match_settings_2d(target->cell);
    if (prior)
        settings.prior = *prior;
    match_result_2d found = {.fit = line_icp(source, target, start, &settings, simd)};
    found.verdict = judge_2d(source, target, found.fit.pose, simd);
    found.verdict.doubts |= doubts_of_stop_2d(found.fit.stop);
    return found;
}

/* It is right where it is constrained: degeneracy is its only doubt, if any. */
static inline bool match_is_valid_2d(const match_result_2d *found)
{
    return !(found->verdict.doubts & ~LR_DOUBT_WEAK_DIRECTIONS);
}

#endif
