#include "register/planar/locate.h"

#include "base/clock.h"
#include "register/planar/probe.h"

/* A candidate whose support is this near the best one's fits about as well. The
 * margin widens by as much as the best falls short of convincing. */
static const double CONVINCING_SUPPORT = 0.3;
static const double CLOSE_SUPPORT = 0.1;

/* A pose that beats all others by that margin needs less agreement than one that is judged alone,
 * so that people and doors may move. */
static const double UNRIVALLED_SUPPORT = 0.1, UNRIVALLED_AGREEMENT = 0.8;

/* What a conflict costs on top, and a half turn, between candidates that fit about as well. */
static const double TIE_CONFLICT_COST = 2, TIE_TURN_COST = 0.1;

/* With less support, much of one outline is out of the other's sight. With more peaks, the walls
 * repeat. */
static const double CLEAR_SUPPORT = 0.5;
enum { FEW_PEAKS = 8 };

/* A target with this many times the source's points is a map, and does not fit into it. */
enum { MAP_BY_SCAN = 4 };

enum { MAX_CANDIDATES = 2 * MAX_PEAKS + 1 };

typedef struct candidate {
    planar_fit fit;
    double score, support, conflict;
} candidate;

typedef struct contest {
    const outline *source, *target;
    const line_icp_settings *settings;
    simd_level simd;
    candidate entries[MAX_CANDIDATES];
    int count, refined;
    bool cut_short;
    double time_search;
} contest;

static void refine_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    contest *all = context;
    candidate *fresh = all->entries + all->refined;
    for (candidate *each = fresh + begin; each < fresh + end; each++) {
        each->fit = line_icp(all->source, all->target, each->fit.pose, all->settings, all->simd);
        const planar_evidence found =
            planar_weigh(all->source, all->target, each->fit.pose, all->simd);
        /* With no pairs it has no conflicts either, and would beat a pose that has some. */
        each->support = each->fit.stop == LR_STOP_NO_PAIRS ? -INFINITY : found.support;
        each->conflict = found.conflict;
    }
}

static double distance_between(const contest *all, pose2 a, pose2 b)
{
    return motion_length(motion_between(a, b), all->source);
}

static bool is_close_to(const candidate *each, const candidate *best)
{
    const double margin = CLOSE_SUPPORT + MAX(CONVINCING_SUPPORT - best->support, 0);
    return each->support >= best->support - margin;
}

static const candidate *best_supported(const contest *all)
{
    const candidate *best = all->entries;
    for (const candidate *each = best; each < all->entries + all->count; each++)
        best = each->support > best->support ? each : best;
    return best;
}

static bool are_distinct(const contest *all, const candidate *a, const candidate *b)
{
    return distance_between(all, a->fit.pose, b->fit.pose) >
           SAME_POSE * common_cell(all->source, all->target);
}

/* Among those that fit about as well, more overlap says less than a contradiction does. And walls
 * often fit after a half turn too, which a scanner seldom makes. */
static double merit_in_tie(const candidate *each, pose2 centre)
{
    const double turn = fabs(wrap_angle(each->fit.pose.angle - centre.angle));
    return each->support - TIE_CONFLICT_COST * each->conflict - TIE_TURN_COST * turn / M_PI;
}

static const candidate *likeliest(const contest *all, const candidate *best, pose2 centre)
{
    const candidate *chosen = best;
    for (const candidate *each = all->entries; each < all->entries + all->count; each++)
        if (is_close_to(each, best) && merit_in_tie(each, centre) > merit_in_tie(chosen, centre))
            chosen = each;
    return chosen;
}

static const candidate *nearest_to_guess(const contest *all, const candidate *best, pose2 guess)
{
    const candidate *nearest = best;
    for (const candidate *each = all->entries; each < all->entries + all->count; each++)
        if (is_close_to(each, best) && distance_between(all, guess, each->fit.pose) <
                                           distance_between(all, guess, nearest->fit.pose))
            nearest = each;
    return nearest;
}

/* A pose that differs only along a weak direction is no rival: that is reported already. */
static bool differs_beyond_weak(const contest *all, const located *found, pose2 other)
{
    const vec3 motion = motion_between(found->fit.pose, other);
    const double radius = all->source->radius, whole = motion_length(motion, all->source);
    vec3 left = vec3_of(motion.x, motion.y, motion.z * radius);
    for (int i = 0; i < found->verdict.weak_count; i++) {
        vec3 weak = found->verdict.weak[i];
        weak.z *= radius;
        left = vec3_sub(left, vec3_scale(weak, vec3_dot(weak, left) / vec3_dot(weak, weak)));
    }
    return vec3_norm(left) > whole / 4;
}

/* A guess rules out the poses that are over twice as far from it as the chosen one. */
static void find_rival(const contest *all, const candidate *chosen, const search_window *window,
                       located *found)
{
    const double limit = 2 * distance_between(all, window->centre, chosen->fit.pose);
    const candidate *rival = NULL;
    for (const candidate *each = all->entries; each < all->entries + all->count; each++) {
        if (window->centre_is_guess &&
            distance_between(all, window->centre, each->fit.pose) > limit)
            continue;
        if (are_distinct(all, each, chosen) && differs_beyond_weak(all, found, each->fit.pose) &&
            (!rival || each->support > rival->support))
            rival = each;
    }
    if (rival && is_close_to(rival, chosen)) {
        found->has_rival = true;
        found->rival = rival->fit.pose;
        found->verdict.doubts |= LR_DOUBT_AMBIGUITY;
    }
}

/* Enters the peaks of a search, and refines all new entries. If `reversed`, the grid is the
 * source's. */
static lr_status enter_peaks(contest *all, correlation *work, const score_grid *grid,
                             search_window window, bool reversed, pool *workers)
{
    const double start = clock_seconds();
    window.centre = reversed ? pose2_inverse(window.centre) : window.centre;
    TRY(correlate(work, grid, reversed ? all->target : all->source, &window, workers));
    all->time_search += clock_seconds() - start;
    all->cut_short |= work->cut_short;
    for (const peak *top = work->peaks; top < work->peaks + work->peak_count; top++)
        all->entries[all->count++] = (candidate){
            .fit.pose = reversed ? pose2_inverse(top->pose) : top->pose, .score = top->score};
    TRY(pool_report(workers, "refine", 0));
    TRY(pool_run(workers, "refine", (size_t)(all->count - all->refined), 1, refine_task, all));
    all->refined = all->count;
    return LR_OK;
}

static bool is_unbounded(const search_window *window)
{
    return isinf(window->shift.x) && isinf(window->shift.y);
}

/* A window of shifts is not the same seen from the other side, and holds few peaks anyway. */
static bool wants_reverse(const contest *all, const correlation *work, const search_window *window)
{
    return is_unbounded(window) && all->target->count < MAP_BY_SCAN * all->source->count &&
           (work->peak_count > FEW_PEAKS || best_supported(all)->support < CLEAR_SUPPORT);
}

static void decide(const contest *all, const search_window *window, located *found)
{
    *found = (located){.fit = {window->centre, LR_STOP_NO_PAIRS, 0},
                       .candidates = all->count,
                       .time_search = all->time_search};
    const candidate *best = best_supported(all);
    const candidate *chosen = window->centre_is_guess ? nearest_to_guess(all, best, window->centre)
                                                      : likeliest(all, best, window->centre);
    if (all->count > 0 && chosen->fit.stop != LR_STOP_NO_PAIRS)
        found->fit = chosen->fit, found->score = chosen->score;
    found->verdict = planar_judge(all->source, all->target, found->fit.pose, all->simd);
    found->verdict.doubts |= doubts_of_stop(found->fit.stop);
    found->verdict.doubts |= all->cut_short ? LR_DOUBT_NOT_CONVERGED : 0;
    if (found->fit.stop == LR_STOP_NO_PAIRS)
        return;
    find_rival(all, chosen, window, found);
    const planar_verdict *verdict = &found->verdict;
    if (is_unbounded(window) && window->angle >= M_PI && !window->centre_is_guess &&
        !found->has_rival && verdict->support > UNRIVALLED_SUPPORT &&
        verdict->agreement > UNRIVALLED_AGREEMENT)
        found->verdict.doubts &= ~(lr_doubt_flags)LR_DOUBT_DISAGREEMENT;
}

static void probe_against_others(const contest *all, located *found)
{
    const candidate chosen = {found->fit, .support = found->verdict.support};
    pose2 others[MAX_CANDIDATES];
    int count = 0;
    for (const candidate *each = all->entries; each < all->entries + all->count; each++)
        if (is_close_to(each, &chosen) && are_distinct(all, each, &chosen))
            others[count++] = each->fit.pose;
    probe_weak_direction(all->source, all->target, found->fit.pose, others, count, all->simd,
                         &found->verdict);
    found->has_rival = found->verdict.doubts & LR_DOUBT_AMBIGUITY;
}

lr_status locate(correlation *work, const score_grid *grid, const outline *source,
                 const outline *target, const search_window *window,
                 const line_icp_settings *settings, pool *workers, located *found)
{
    contest all = {source, target, settings, workers->simd, .count = window->centre_is_guess};
    all.entries[0].fit.pose = window->centre;
    TRY(enter_peaks(&all, work, grid, *window, false, workers));
    decide(&all, window, found);
    return LR_OK;
}

lr_status locate_thoroughly(correlation *work, const score_grid *grid, score_grid *spare,
                            const outline *source, const outline *target,
                            const search_window *window, const line_icp_settings *settings,
                            pool *workers, located *found)
{
    contest all = {source, target, settings, workers->simd, .count = 1};
    all.entries[0].fit.pose = window->centre;
    TRY(enter_peaks(&all, work, grid, *window, false, workers));
    if (wants_reverse(&all, work, window)) {
        TRY(score_grid_build(spare, source, grid->cell));
        TRY(enter_peaks(&all, work, spare, *window, true, workers));
    }
    decide(&all, window, found);
    probe_against_others(&all, found);
    return LR_OK;
}
