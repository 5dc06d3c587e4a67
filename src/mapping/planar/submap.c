/* Scan-to-map ICP with the prediction as a prior, and correlative scan matching as the fallback. */
#include "mapping/planar/submap.h"

#include "mapping/planar/tuning.h"

lr_status submap_2d_update(submap_2d *submap, const keyframe_store_2d *map, pool *workers)
{
    const size_t size = keyframe_count_2d(map);
    if (submap->merged == size)
        return LR_OK;
    const keyframe_range_2d recent = {size - MIN(size, MAPPER_2D_TUNING.submap_keyframes), size - 1,
                                      size - 1};
    submap->grid_is_current = false;
    TRY(build_submap_2d(map, recent, &submap->surfels, &submap->work, workers));
    submap->merged = size;
    return LR_OK;
}

/* Only the newest surfels are scored against a scan. The older ones are mostly out of sight, or
 * where people have walked. */
static surfel_map_2d target_for(const submap_2d *submap, const surfel_map_2d *scan)
{
    return surfel_map_prefix(&submap->surfels, scan->count);
}

/* Solution remapping (Zhang et al. 2016). Matching favours what was seen before, so along a
 * degenerate direction it would hold the robot back. */
static se2 keep_prediction_where_degenerate(const match_result_2d *found, se2 predicted,
                                            double radius)
{
    vec3 motion = se2_delta(predicted, found->fit.pose);
    for (int i = 0; i < found->verdict.degenerate_count; i++) {
        const vec3 degenerate = found->verdict.degenerate[i];
        const vec3 weighted = vec3_of(degenerate.x, degenerate.y, degenerate.z * radius * radius);
        motion = vec3_sub(motion, vec3_scale(degenerate, vec3_dot(weighted, motion) /
                                                             vec3_dot(weighted, degenerate)));
    }
    return (se2){vec2_add(predicted.translation, (vec2){motion.x, motion.y}),
                 wrap_angle(predicted.angle + motion.z)};
}

static lr_status search_around_prediction(submap_2d *submap, const surfel_map_2d *scan,
                                          const scan_to_map_prior_2d *expected, double angle,
                                          pool *workers, match_result_2d *found)
{
    const double cell = submap->surfels.cell;
    if (!submap->grid_is_current)
        TRY(score_grid_build(&submap->grid, &submap->surfels, MAPPER_2D_TUNING.search_cell * cell));
    submap->grid_is_current = true;
    const double(*variance)[3] = expected->covariance.at;
    const double translation = MAPPER_2D_TUNING.min_search_distance * cell +
                               vec2_norm(expected->step.translation) +
                               3 * sqrt(MAX(variance[0][0], variance[1][1]));
    const search_window_2d window = {.centre = expected->pose,
                                     .translation = {translation, translation},
                                     .angle = angle + fabs(expected->step.angle) +
                                              3 * sqrt(variance[2][2]),
                                     .min_score = MAPPER_2D_TUNING.min_search_score,
                                     .min_peak_ratio = MAPPER_2D_TUNING.search_peak_ratio,
                                     .max_peaks = MAPPER_2D_TUNING.search_peaks};
    const surfel_map_2d target = target_for(submap, scan);
    const line_icp_settings settings = scan_match_settings_2d(cell);
    TRY(global_match_2d(&submap->search, &submap->grid, scan, &target, &window, &settings, workers,
                        found));
    if (found->verdict.degenerate_count > 0)
        *found = scan_match_2d(
            scan, &target, keep_prediction_where_degenerate(found, expected->pose, scan->radius),
            NULL, workers->simd);
    return LR_OK;
}

/* A refinement is enough if its overlap is as usual, and both the prediction's uncertainty and
 * the correction are within the basin of convergence. */
static bool is_acceptable(const match_result_2d *found, const scan_to_map_prior_2d *expected,
                          const surfel_map_2d *scan)
{
    const double(*variance)[3] = expected->covariance.at;
    const vec3 sigma = vec3_of(sqrt(variance[0][0]), sqrt(variance[1][1]), sqrt(variance[2][2]));
    const double moved = delta_length_2d(se2_delta(expected->pose, found->fit.pose), scan);
    const double basin = MAPPER_2D_TUNING.convergence_basin * common_cell_2d(scan, scan);
    return match_is_valid_2d(found) && moved < basin &&
           found->verdict.overlap >= MAPPER_2D_TUNING.suspect_overlap * expected->mean_overlap &&
           (found->verdict.degenerate_count > 0 ||
            delta_length_2d(sigma, scan) < MAPPER_2D_TUNING.max_prediction_sigma * basin);
}

/* In standard deviations. */
static double mahalanobis_distance(const match_result_2d *found,
                                   const scan_to_map_prior_2d *expected, const mat3 *information)
{
    const vec3 motion = se2_delta(expected->pose, found->fit.pose);
    return sqrt(vec3_dot(motion, mat3_apply(information, motion)));
}

/* Refines the predicted pose, and searches if that is not acceptable. The farther the search's
 * pose is from the prediction, the better it must score. If nothing fits and there is no
 * odometry, all angles are tried. */
lr_status scan_to_map_register_2d(submap_2d *submap, const surfel_map_2d *scan,
                                  const scan_to_map_prior_2d *expected, pool *workers,
                                  match_result_2d *found)
{
    const surfel_map_2d target = target_for(submap, scan);
    const mat3 prior = mat3_inverse_definite(&expected->covariance);
    const mat3 easing = mat3_diagonal(1, 1, 1 / MAPPER_2D_TUNING.heading_prior_inflation);
    const mat3 eased_prior = mat3_congruent(&easing, &prior);
    *found = scan_match_2d(scan, &target, expected->pose, &eased_prior, workers->simd);
    if (!expected->extrapolated)
        found->fit.pose = keep_prediction_where_degenerate(found, expected->pose, scan->radius);
    if (scan->count < MIN_CORRESPONDENCES_2D || is_acceptable(found, expected, scan))
        return LR_OK;
    match_result_2d other;
    TRY(search_around_prediction(submap, scan, expected, MAPPER_2D_TUNING.min_search_angle, workers,
                                 &other));
    const double deviations = mahalanobis_distance(&other, expected, &prior) -
                              mahalanobis_distance(found, expected, &prior);
    const double margin = other.verdict.doubts
                              ? MAPPER_2D_TUNING.max_margin
                              : MIN(MAPPER_2D_TUNING.margin_per_sigma * (2 + MAX(deviations, 0)),
                                    MAPPER_2D_TUNING.max_margin);
    if (other.verdict.support > found->verdict.support + margin)
        *found = other;
    if (!expected->extrapolated || match_is_valid_2d(found) ||
        found->verdict.overlap > expected->mean_overlap / 2)
        return LR_OK;
    TRY(search_around_prediction(submap, scan, expected, M_PI, workers, &other));
    if (!other.verdict.doubts &&
        other.verdict.support > found->verdict.support + MAPPER_2D_TUNING.max_margin)
        *found = other;
    return LR_OK;
}

void submap_2d_release(submap_2d *submap)
{
    surfel_map_release(&submap->surfels);
    score_grid_release(&submap->grid);
    bnb_search_release(&submap->search);
    surfel_map_work_release(&submap->work);
}
