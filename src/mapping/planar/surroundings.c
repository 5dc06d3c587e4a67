#include "mapping/planar/surroundings.h"

/* In cells: how far off a start may be for the refinement, and the least reach of a search. */
static const double BASIN = 6, SEARCH_SHIFT = 10;
static const double SEARCH_ANGLE = M_PI / 6;

/* In basins: a prediction with more doubt is always checked by a search. */
static const double WIDEST_DOUBT = 1.5;

/* In support: by how much a searched pose must beat the refined one. */
static const double MARGIN_A_DEVIATION = 0.05, CLEAR_MARGIN = 0.5;

/* As a prior, the predicted angle counts as this many times less sure. Wheels veer the same way in
 * every step, which would bend the map. */
static const double VEER_DOUBT = 2;

lr_status surroundings_update(surroundings *nearby, const atlas *map, pool *workers)
{
    const size_t size = atlas_size(map);
    if (nearby->merged == size)
        return LR_OK;
    const stretch recent = {size - MIN(size, RECENT_KEYFRAMES), size - 1, size - 1};
    nearby->grid_is_current = false;
    TRY(atlas_merge(map, recent, &nearby->walls, &nearby->work, workers));
    nearby->merged = size;
    return LR_OK;
}

/* Only the newest walls are held against a scan. The older ones are mostly out of sight, or where
 * people have walked. */
static outline target_for(const surroundings *nearby, const outline *scan)
{
    return outline_front(&nearby->walls, scan->count);
}

/* Matching favours what was seen before, so along a weak direction it would hold the robot back. */
static pose2 keep_prediction_where_weak(const located *found, pose2 predicted, double radius)
{
    vec3 motion = motion_between(predicted, found->fit.pose);
    for (int i = 0; i < found->verdict.weak_count; i++) {
        const vec3 weak = found->verdict.weak[i];
        const vec3 weighted = vec3_of(weak.x, weak.y, weak.z * radius * radius);
        motion = vec3_sub(motion,
                          vec3_scale(weak, vec3_dot(weighted, motion) / vec3_dot(weighted, weak)));
    }
    return (pose2){vec2_add(predicted.shift, (vec2){motion.x, motion.y}),
                   wrap_angle(predicted.angle + motion.z)};
}

static lr_status search_around(surroundings *nearby, const outline *scan,
                               const expectation *expected, double angle, pool *workers,
                               located *found)
{
    const double cell = nearby->walls.cell;
    if (!nearby->grid_is_current)
        TRY(score_grid_build(&nearby->grid, &nearby->walls, 2 * cell));
    nearby->grid_is_current = true;
    const double(*variance)[3] = expected->covariance.at;
    const double shift = SEARCH_SHIFT * cell + vec2_norm(expected->step.shift) +
                         3 * sqrt(MAX(variance[0][0], variance[1][1]));
    const search_window window = {.centre = expected->pose,
                                  .shift = {shift, shift},
                                  .angle =
                                      angle + fabs(expected->step.angle) + 3 * sqrt(variance[2][2]),
                                  .least_score = 0.15,
                                  .rival_share = 0.85,
                                  .most_peaks = 4};
    const outline target = target_for(nearby, scan);
    const line_icp_settings settings = match_settings(cell);
    TRY(locate(&nearby->search, &nearby->grid, scan, &target, &window, &settings, workers, found));
    if (found->verdict.weak_count > 0)
        *found = match_from(scan, &target,
                            keep_prediction_where_weak(found, expected->pose, scan->radius), NULL,
                            workers->simd);
    return LR_OK;
}

/* A refinement is enough if it fits as well as usual, and neither the prediction's doubt nor the
 * way from there was too great. */
static bool is_convincing(const located *found, const expectation *expected, const outline *scan)
{
    const double(*variance)[3] = expected->covariance.at;
    const vec3 doubt = vec3_of(sqrt(variance[0][0]), sqrt(variance[1][1]), sqrt(variance[2][2]));
    const double moved = motion_length(motion_between(expected->pose, found->fit.pose), scan);
    const double basin = BASIN * common_cell(scan, scan);
    return match_is_sound(found) && moved < basin &&
           found->verdict.overlap >= SUSPECT_OVERLAP * expected->usual_overlap &&
           (found->verdict.weak_count > 0 || motion_length(doubt, scan) < WIDEST_DOUBT * basin);
}

/* In standard deviations. */
static double surprise(const located *found, const expectation *expected, const mat3 *information)
{
    const vec3 motion = motion_between(expected->pose, found->fit.pose);
    return sqrt(vec3_dot(motion, mat3_apply(information, motion)));
}

/* Refines the predicted pose, and searches if that does not convince. What the search finds must
 * fit the better, the less likely it is. If nothing fits and no wheels were read, all angles are
 * tried. */
lr_status surroundings_match(surroundings *nearby, const outline *scan, const expectation *expected,
                             pool *workers, located *found)
{
    const outline target = target_for(nearby, scan);
    const mat3 prior = mat3_inverse_definite(&expected->covariance);
    const mat3 easing = mat3_diagonal(1, 1, 1 / VEER_DOUBT);
    const mat3 restraint = mat3_congruent(&easing, &prior);
    *found = match_from(scan, &target, expected->pose, &restraint, workers->simd);
    if (!expected->coasts)
        found->fit.pose = keep_prediction_where_weak(found, expected->pose, scan->radius);
    if (scan->count < MIN_PAIRS || is_convincing(found, expected, scan))
        return LR_OK;
    located other;
    TRY(search_around(nearby, scan, expected, SEARCH_ANGLE, workers, &other));
    const double deviations =
        surprise(&other, expected, &prior) - surprise(found, expected, &prior);
    const double margin = other.verdict.doubts
                              ? CLEAR_MARGIN
                              : MIN(MARGIN_A_DEVIATION * (2 + MAX(deviations, 0)), CLEAR_MARGIN);
    if (other.verdict.support > found->verdict.support + margin)
        *found = other;
    if (!expected->coasts || match_is_sound(found) ||
        found->verdict.overlap > expected->usual_overlap / 2)
        return LR_OK;
    TRY(search_around(nearby, scan, expected, M_PI, workers, &other));
    if (!other.verdict.doubts && other.verdict.support > found->verdict.support + CLEAR_MARGIN)
        *found = other;
    return LR_OK;
}

void surroundings_release(surroundings *nearby)
{
    outline_release(&nearby->walls);
    score_grid_release(&nearby->grid);
    correlation_release(&nearby->search);
    outline_work_release(&nearby->work);
}
