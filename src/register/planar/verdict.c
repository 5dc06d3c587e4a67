#include "register/planar/verdict.h"

#include "register/undetermined.h"

/* In cells. */
static const double ROBUST_SCALE = 0.5, SETTLED_DISTANCE = 1, MIN_NOISE = 1e-3;

static const double MIN_AGREEMENT = 0.85, MIN_SUPPORT = 0.2;

/* A direction is weak unless this many points resist it. */
static const double MIN_GRIP = 1.5;

/* The share of the pairs' noise that the runs do not show. Set to match simulated errors. */
static const double NOISE_FACTOR = 0.75;

static void measure_fit(const outline *source, const outline *target, pose2 pose, simd_level simd,
                        planar_verdict *verdict)
{
    const vec2 heading = vec2_heading(pose.angle);
    double near = 0, squares = 0;
    for (size_t i = 0; i < source->count; i++) {
        const vec2 place = vec2_add(vec2_turn(source->points.at[i].at, heading), pose.shift);
        const outline_point *piece = nearest_piece(target, place, verdict->max_distance, simd);
        near += piece != NULL;
        squares += piece ? squared_distance_to_piece(piece, place) : 0;
    }
    verdict->overlap = near / (double)MAX(source->count, 1);
    verdict->rmse = sqrt(squares / MAX(near, 1));
}

/* Neighbouring pairs share their errors, so the covariance adds how much runs of them disagree to
 * what their noise alone would give. The step that is still asked for counts as bias, and is
 * returned. */
static vec3 estimate_spread(const pair_sums *sums, const freedoms *free, double cell,
                            planar_verdict *verdict)
{
    const mat3 inverse = inverse_without(&sums->hessian, free, verdict->weak_count);
    const double noise = sums->cost / MAX(sums->weight - 3, 1) + pow(MIN_NOISE * cell, 2);
    mat3 scatter = sums->scatter;
    mat3_add(&scatter, &sums->hessian, noise * NOISE_FACTOR);
    verdict->covariance = mat3_congruent(&inverse, &scatter);
    const vec3 bias = mat3_apply(&inverse, sums->gradient);
    mat3_add_outer(&verdict->covariance, bias, 1);

    freedoms dual = *free;
    memcpy(dual.motions, free->shares, sizeof dual.motions);
    verdict->information = inverse_without(&verdict->covariance, &dual, verdict->weak_count);
    for (int i = 0; i < verdict->weak_count; i++) {
        verdict->weak[i] = vec3_scale(free->motions[i], 1 / vec3_norm(free->motions[i]));
        mat3_add_outer(&verdict->covariance, verdict->weak[i], UNDETERMINED_VARIANCE);
    }
    return bias;
}

planar_verdict planar_judge(const outline *source, const outline *target, pose2 pose,
                            simd_level simd)
{
    const double cell = common_cell(source, target);
    planar_verdict verdict = {.max_distance = MATCH_DISTANCE * cell};
    measure_fit(source, target, pose, simd, &verdict);

    const pair_sums sums =
        sum_pairs(source, target, pose, verdict.max_distance, ROBUST_SCALE * cell, simd);
    const freedoms free = freedoms_of(&sums);
    while (verdict.weak_count < 3 && free.grips[verdict.weak_count] < MIN_GRIP)
        verdict.weak_count++;
    const vec3 bias = estimate_spread(&sums, &free, cell, &verdict);
    if (sums.pairs < MIN_PAIRS) {
        verdict.doubts = LR_DOUBT_NO_PAIRS;
        return verdict;
    }

    const planar_evidence found = planar_weigh(source, target, pose, simd);
    verdict.conflict = found.conflict;
    verdict.support = found.support;
    verdict.agreement = found.matched / MAX(found.matched + found.conflict, 1e-300);
    if (verdict.agreement < MIN_AGREEMENT || found.support < MIN_SUPPORT)
        verdict.doubts |= LR_DOUBT_DISAGREEMENT;
    if (verdict.weak_count > 0)
        verdict.doubts |= LR_DOUBT_WEAK_DIRECTIONS;
    if (motion_length(bias, source) > SETTLED_DISTANCE * cell)
        verdict.doubts |= LR_DOUBT_NOT_CONVERGED;
    return verdict;
}
