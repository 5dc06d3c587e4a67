/* Multi-hypothesis registration: refinement of the peaks, selection, and the ambiguity test. */
#include "register/planar/global_match.h"

#include "base/clock.h"
#include "register/planar/free_space_check.h"
#include "register/planar/tuning.h"

enum { MAX_HYPOTHESES = 2 * MAX_BNB_PEAKS + 1 };

typedef struct hypothesis {
    icp_result_2d fit;
    double score, support, violations;
} hypothesis;

typedef struct hypothesis_set {
    const surfel_map_2d *source, *target;
    const line_icp_settings *settings;
    simd_level simd;
    hypothesis entries[MAX_HYPOTHESES];
    int count, refined;
    bool truncated;
    double time_search;
} hypothesis_set;

static void refine_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    hypothesis_set *set = context;
    hypothesis *fresh = set->entries + set->refined;
    for (hypothesis *each = fresh + begin; each < fresh + end; each++) {
        each->fit = line_icp(set->source, set->target, each->fit.pose, set->settings, set->simd);
        const hypothesis_score_2d found =
            score_hypothesis_2d(set->source, set->target, each->fit.pose, set->simd);
        /* With no correspondences it has no violations either, and would beat a pose that has some.
         */
        each->support = each->fit.stop == LR_STOP_NO_PAIRS ? -INFINITY : found.support;
        each->violations = found.violations;
    }
}

static double distance_between(const hypothesis_set *set, se2 a, se2 b)
{
    return delta_length_2d(se2_delta(a, b), set->source);
}

static bool is_close_to(const hypothesis *each, const hypothesis *best)
{
    const double margin =
        PLANAR_TUNING.ambiguity_margin + MAX(PLANAR_TUNING.convincing_support - best->support, 0);
    return each->support >= best->support - margin;
}

static const hypothesis *best_hypothesis(const hypothesis_set *set)
{
    const hypothesis *best = set->entries;
    for (const hypothesis *each = best; each < set->entries + set->count; each++)
        best = each->support > best->support ? each : best;
    return best;
}

static bool are_distinct(const hypothesis_set *set, const hypothesis *a, const hypothesis *b)
{
    return distance_between(set, a->fit.pose, b->fit.pose) >
           PLANAR_TUNING.same_pose_distance * common_cell_2d(set->source, set->target);
}

/* In a tie, a free-space violation says more than extra overlap. And walls often fit after a
 * half turn too, which a scanner seldom makes. */
static double tie_break_score(const hypothesis *each, se2 centre)
{
    const double rotation = fabs(wrap_angle(each->fit.pose.angle - centre.angle));
    return each->support - PLANAR_TUNING.tie_violation_cost * each->violations -
           PLANAR_TUNING.tie_rotation_cost * rotation / M_PI;
}

static const hypothesis *break_tie(const hypothesis_set *set, const hypothesis *best, se2 centre)
{
    const hypothesis *chosen = best;
    for (const hypothesis *each = set->entries; each < set->entries + set->count; each++)
        if (is_close_to(each, best) &&
            tie_break_score(each, centre) > tie_break_score(chosen, centre))
            chosen = each;
    return chosen;
}

static const hypothesis *nearest_to_guess(const hypothesis_set *set, const hypothesis *best,
                                          se2 guess)
{
    const hypothesis *nearest = best;
    for (const hypothesis *each = set->entries; each < set->entries + set->count; each++)
        if (is_close_to(each, best) && distance_between(set, guess, each->fit.pose) <
                                           distance_between(set, guess, nearest->fit.pose))
            nearest = each;
    return nearest;
}

/* A pose that differs only along a degenerate direction is no alternative: the degeneracy is
 * reported already. */
static bool differs_in_constrained_directions(const hypothesis_set *set,
                                              const match_result_2d *found, se2 other)
{
    const vec3 motion = se2_delta(found->fit.pose, other);
    const double radius = set->source->radius, whole = delta_length_2d(motion, set->source);
    vec3 constrained = vec3_of(motion.x, motion.y, motion.z * radius);
    for (int i = 0; i < found->verdict.degenerate_count; i++) {
        vec3 degenerate = found->verdict.degenerate[i];
        degenerate.z *= radius;
        constrained =
            vec3_sub(constrained, vec3_scale(degenerate, vec3_dot(degenerate, constrained) /
                                                             vec3_dot(degenerate, degenerate)));
    }
    return vec3_norm(constrained) > whole / PLANAR_TUNING.degenerate_offset_ratio;
}

/* A guess rules out the poses that are much farther from it than the chosen one. */
static void ambiguity_test(const hypothesis_set *set, const hypothesis *chosen,
                           const search_window_2d *window, match_result_2d *found)
{
    const double limit = PLANAR_TUNING.max_alternative_distance *
                         distance_between(set, window->centre, chosen->fit.pose);
    const hypothesis *alternative = NULL;
    for (const hypothesis *each = set->entries; each < set->entries + set->count; each++) {
        if (window->centre_is_guess &&
            distance_between(set, window->centre, each->fit.pose) > limit)
            continue;
        if (are_distinct(set, each, chosen) &&
            differs_in_constrained_directions(set, found, each->fit.pose) &&
            (!alternative || each->support > alternative->support))
            alternative = each;
    }
    if (alternative && is_close_to(alternative, chosen)) {
        found->is_ambiguous = true;
        found->alternative = alternative->fit.pose;
        found->verdict.doubts |= LR_DOUBT_AMBIGUITY;
    }
}

/* Adds the peaks of a search as hypotheses, and refines all new ones. If `reversed`, the grid is
 * the source's. */
static lr_status evaluate_hypotheses(hypothesis_set *set, bnb_search *work, const score_grid *grid,
                                     search_window_2d window, bool reversed, pool *workers)
{
    const double start = clock_seconds();
    window.centre = reversed ? se2_inverse(window.centre) : window.centre;
    TRY(branch_and_bound(work, grid, reversed ? set->target : set->source, &window, workers));
    set->time_search += clock_seconds() - start;
    set->truncated |= work->truncated;
    for (const bnb_peak *top = work->peaks; top < work->peaks + work->peak_count; top++)
        set->entries[set->count++] = (hypothesis){
            .fit.pose = reversed ? se2_inverse(top->pose) : top->pose, .score = top->score};
    TRY(pool_report(workers, "refine", 0));
    TRY(pool_run(workers, "refine", (size_t)(set->count - set->refined), 1, refine_task, set));
    set->refined = set->count;
    return LR_OK;
}

static bool is_unbounded(const search_window_2d *window)
{
    return isinf(window->translation.x) && isinf(window->translation.y);
}

/* A window of translations is not the same seen from the other side, and holds few peaks anyway. */
static bool needs_reverse_search(const hypothesis_set *set, const bnb_search *work,
                                 const search_window_2d *window)
{
    return is_unbounded(window) &&
           set->target->count < PLANAR_TUNING.map_size_ratio * set->source->count &&
           (work->peak_count > PLANAR_TUNING.max_one_way_peaks ||
            best_hypothesis(set)->support < PLANAR_TUNING.min_one_way_support);
}

static void select_hypothesis(const hypothesis_set *set, const search_window_2d *window,
                              match_result_2d *found)
{
    *found = (match_result_2d){.fit = {window->centre, LR_STOP_NO_PAIRS, 0},
                               .candidates = set->count,
                               .time_search = set->time_search};
    const hypothesis *best = best_hypothesis(set);
    const hypothesis *chosen = window->centre_is_guess ? nearest_to_guess(set, best, window->centre)
                                                       : break_tie(set, best, window->centre);
    if (set->count > 0 && chosen->fit.stop != LR_STOP_NO_PAIRS)
        found->fit = chosen->fit, found->score = chosen->score;
    found->verdict = judge_2d(set->source, set->target, found->fit.pose, set->simd);
    found->verdict.doubts |= doubts_of_stop_2d(found->fit.stop);
    found->verdict.doubts |= set->truncated ? LR_DOUBT_NOT_CONVERGED : 0;
    if (found->fit.stop == LR_STOP_NO_PAIRS)
        return;
    ambiguity_test(set, chosen, window, found);
    const verdict_2d *verdict = &found->verdict;
    if (is_unbounded(window) && window->angle >= M_PI && !window->centre_is_guess &&
        !found->is_ambiguous && verdict->support > PLANAR_TUNING.min_unambiguous_support &&
        verdict->agreement > PLANAR_TUNING.min_unambiguous_agreement)
        found->verdict.doubts &= ~(lr_doubt_flags)LR_DOUBT_DISAGREEMENT;
}

static void check_free_space(const hypothesis_set *set, match_result_2d *found)
{
    const hypothesis chosen = {found->fit, .support = found->verdict.support};
    se2 others[MAX_HYPOTHESES];
    int count = 0;
    for (const hypothesis *each = set->entries; each < set->entries + set->count; each++)
        if (is_close_to(each, &chosen) && are_distinct(set, each, &chosen))
            others[count++] = each->fit.pose;
    check_degeneracy_by_free_space(set->source, set->target, found->fit.pose, others, count,
                                   set->simd, &found->verdict);
    found->is_ambiguous = found->verdict.doubts & LR_DOUBT_AMBIGUITY;
}

lr_status global_match_2d(bnb_search *work, const score_grid *grid, const surfel_map_2d *source,
                          const surfel_map_2d *target, const search_window_2d *window,
                          const line_icp_settings *settings, pool *workers, match_result_2d *found)
{
    hypothesis_set set = {source, target, settings, workers->simd,
                          .count = window->centre_is_guess};
    set.entries[0].fit.pose = window->centre;
    TRY(evaluate_hypotheses(&set, work, grid, *window, false, workers));
    select_hypothesis(&set, window, found);
    return LR_OK;
}

lr_status global_match_2d_bidirectional(bnb_search *work, const score_grid *grid,
                                        score_grid *source_grid, const surfel_map_2d *source,
                                        const surfel_map_2d *target, const search_window_2d *window,
                                        const line_icp_settings *settings, pool *workers,
                                        match_result_2d *found)
{
    hypothesis_set set = {source, target, settings, workers->simd, .count = 1};
    set.entries[0].fit.pose = window->centre;
    TRY(evaluate_hypotheses(&set, work, grid, *window, false, workers));
    if (needs_reverse_search(&set, work, window)) {
        TRY(score_grid_build(source_grid, source, grid->cell));
        TRY(evaluate_hypotheses(&set, work, source_grid, *window, true, workers));
    }
    select_hypothesis(&set, window, found);
    check_free_space(&set, found);
    return LR_OK;
}
