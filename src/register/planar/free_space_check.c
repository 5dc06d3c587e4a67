/* Counts free-space violations at offsets along a degenerate direction. Noise and people cause
 * some at the true pose too, so another pose must have clearly more. */
#include "register/planar/free_space_check.h"

#include "register/planar/tuning.h"
#include "register/undetermined.h"

/* In units of same_pose_distance. */
static const double OFFSETS[] = {-1, 1, -1.5, 1.5, -3, 3};

static int count_violations_one_way(const surfel_map_2d *from, const surfel_map_2d *onto, se2 pose,
                                    simd_level simd)
{
    const double margin = PLANAR_TUNING.violation_margin * common_cell_2d(from, onto);
    const vec2 heading = vec2_heading(pose.angle);
    int count = 0;
    for (size_t i = 0; i < from->count; i++) {
        const vec2 place =
            vec2_add(vec2_rotate(from->points.at[i].position, heading), pose.translation);
        count += free_space_contains(&onto->free_space, place, margin) &&
                 !find_correspondence_2d(onto, place, margin, simd);
    }
    return count;
}

static int count_free_space_violations(const surfel_map_2d *source, const surfel_map_2d *target,
                                       se2 pose, simd_level simd)
{
    return count_violations_one_way(source, target, pose, simd) +
           count_violations_one_way(target, source, se2_inverse(pose), simd);
}

void check_degeneracy_by_free_space(const surfel_map_2d *source, const surfel_map_2d *target,
                                    se2 pose, const se2 *others, int other_count, simd_level simd,
                                    verdict_2d *verdict)
{
    const lr_doubt_flags undecided = LR_DOUBT_WEAK_DIRECTIONS | LR_DOUBT_AMBIGUITY;
    if ((verdict->doubts & ~undecided) || verdict->degenerate_count != 1)
        return;
    const double min_violations =
        PLANAR_TUNING.violation_ratio * count_free_space_violations(source, target, pose, simd) +
        PLANAR_TUNING.violation_excess;
    const vec3 degenerate = verdict->degenerate[0];
    const double stride = PLANAR_TUNING.same_pose_distance * common_cell_2d(source, target) /
                          delta_length_2d(degenerate, source);
    for (size_t i = 0; i < COUNT_OF(OFFSETS); i++)
        if (count_free_space_violations(
                source, target, se2_add_delta(pose, vec3_scale(degenerate, OFFSETS[i] * stride)),
                simd) < min_violations)
            return;
    for (int i = 0; i < other_count; i++)
        if (count_free_space_violations(source, target, others[i], simd) < min_violations)
            return;

    /* The variance of a uniform distribution between the nearest offsets. */
    mat3_add_outer(&verdict->covariance, degenerate, stride * stride / 3 - UNDETERMINED_VARIANCE);
    verdict->degenerate[0] = (vec3){0};
    verdict->degenerate_count = 0;
    verdict->doubts = 0;
}
