/* Hypothesis scoring. Inliers count by how well their normals constrain both axes. */
#include "register/planar/hypothesis_score.h"

#include "register/planar/tuning.h"

typedef struct score_sums {
    double inliers, violations;
    double xx, xy, yy; /* the weighted sum of n n' over the inliers, in the target's axes */
} score_sums;

/* Many points on one long surfel share a single measurement, and its weight. */
static double inlier_weight(const surfel_2d *point, const surfel_2d *surfel,
                            double squared_residual, double cell)
{
    const double own = MAX(point->half_length, cell);
    return (1 - squared_residual) * (1 - squared_residual) * own / MAX(surfel->half_length, own);
}

static void add_inlier_normal(score_sums *sums, vec2 normal, double evidence_weight)
{
    const double isotropic = (1 - vec2_dot(normal, normal)) / 2;
    sums->xx += evidence_weight * (normal.x * normal.x + isotropic);
    sums->xy += evidence_weight * normal.x * normal.y;
    sums->yy += evidence_weight * (normal.y * normal.y + isotropic);
}

/* Adds the inliers and violations of `from`. `to_target` rotates the axes of `onto` into the
 * target's. */
static void score_one_way(const surfel_map_2d *from, const surfel_map_2d *onto, se2 pose,
                          vec2 to_target, simd_level simd, score_sums *sums)
{
    const double cell = common_cell_2d(from, onto),
                 inlier_distance = PLANAR_TUNING.inlier_distance * cell;
    const vec2 heading = vec2_heading(pose.angle);
    for (size_t i = 0; i < from->count; i++) {
        const surfel_2d *point = &from->points.at[i];
        const vec2 place = vec2_add(vec2_rotate(point->position, heading), pose.translation);
        const surfel_2d *surfel =
            find_correspondence_2d(onto, place, PLANAR_TUNING.near_miss_distance * cell, simd);
        const double squared_residual =
            surfel ? squared_distance_to_surfel(surfel, place) / (inlier_distance * inlier_distance)
                   : INFINITY;
        if (surfel && squared_residual < 1) {
            /* The two faces of a thin wall are close too, and so are two walls at a corner. */
            const vec2 own = vec2_rotate(point->normal, heading);
            if (!surfel_is_isolated(point) && !surfel_is_isolated(surfel) &&
                !normals_compatible_2d(own, surfel->normal, from->oriented && onto->oriented))
                continue;
            sums->inliers += point->weight;
            add_inlier_normal(
                sums, vec2_rotate(surfel_is_isolated(surfel) ? own : surfel->normal, to_target),
                point->weight * inlier_weight(point, surfel, squared_residual, cell));
        } else if (onto->free_space.count
                       ? free_space_contains(&onto->free_space, place, inlier_distance)
                       : surfel != NULL) {
            /* Beams often slip past something as thin as an isolated point. */
            sums->violations += surfel_is_isolated(point) ? point->weight / 2 : point->weight;
        }
    }
}

hypothesis_score_2d score_hypothesis_2d(const surfel_map_2d *source, const surfel_map_2d *target,
                                        se2 pose, simd_level simd)
{
    score_sums sums = {0};
    score_one_way(source, target, pose, (vec2){1, 0}, simd, &sums);
    score_one_way(target, source, se2_inverse(pose), vec2_heading(pose.angle), simd, &sums);

    /* Parallel walls fit at any translation along them, so the trace of the normals' scatter matrix
     * is blended with twice the geometric mean of its eigenvalues. */
    const double trace = sums.xx + sums.yy;
    const double isotropic_trace = 2 * sqrt(MAX(sums.xx * sums.yy - sums.xy * sums.xy, 0));
    const double evidence_weight = PLANAR_TUNING.parallel_inlier_weight * trace +
                                   (1 - PLANAR_TUNING.parallel_inlier_weight) * isotropic_trace;
    /* Most of a map is out of a scan's sight, and says nothing. */
    const size_t fewer = MIN(source->count, target->count);
    const double total = (double)MAX(MIN(source->count + target->count, fewer * 5 / 2), 1);
    return (hypothesis_score_2d){
        sums.inliers / total, sums.violations / total,
        (evidence_weight - PLANAR_TUNING.violation_cost * sums.violations) / total};
}
