#include "register/planar/probe.h"

#include "register/undetermined.h"

/* In cells: a point this far off the other's walls, in its free space, contradicts a pose. */
static const double CLEAR_MISS = 0.5;

/* Noise and people contradict the true pose too. Another is ruled out by so many times as many
 * points, and so many more. */
static const double TIMES_AS_MANY = 1.5, MORE = 3;

/* In units of SAME_POSE. */
static const double PROBES[] = {-1, 1, -1.5, 1.5, -3, 3};

static int count_seen_through(const outline *from, const outline *onto, pose2 pose, simd_level simd)
{
    const double margin = CLEAR_MISS * common_cell(from, onto);
    const vec2 heading = vec2_heading(pose.angle);
    int count = 0;
    for (size_t i = 0; i < from->count; i++) {
        const vec2 place = vec2_add(vec2_turn(from->points.at[i].at, heading), pose.shift);
        count +=
            view_passes(&onto->seen, place, margin) && !nearest_piece(onto, place, margin, simd);
    }
    return count;
}

static int contradictions(const outline *source, const outline *target, pose2 pose, simd_level simd)
{
    return count_seen_through(source, target, pose, simd) +
           count_seen_through(target, source, pose2_inverse(pose), simd);
}

void probe_weak_direction(const outline *source, const outline *target, pose2 pose,
                          const pose2 *others, int other_count, simd_level simd,
                          planar_verdict *verdict)
{
    const lr_doubt_flags undecided = LR_DOUBT_WEAK_DIRECTIONS | LR_DOUBT_AMBIGUITY;
    if ((verdict->doubts & ~undecided) || verdict->weak_count != 1)
        return;
    const double enough = TIMES_AS_MANY * contradictions(source, target, pose, simd) + MORE;
    const vec3 weak = verdict->weak[0];
    const double stride = SAME_POSE * common_cell(source, target) / motion_length(weak, source);
    for (size_t i = 0; i < COUNT_OF(PROBES); i++)
        if (contradictions(source, target, pose_after(pose, vec3_scale(weak, PROBES[i] * stride)),
                           simd) < enough)
            return;
    for (int i = 0; i < other_count; i++)
        if (contradictions(source, target, others[i], simd) < enough)
            return;

    /* The pose may lie anywhere between the nearest probes. */
    mat3_add_outer(&verdict->covariance, weak, stride * stride / 3 - UNDETERMINED_VARIANCE);
    verdict->weak[0] = (vec3){0};
    verdict->weak_count = 0;
    verdict->doubts = 0;
}
