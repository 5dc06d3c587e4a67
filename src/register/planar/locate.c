#include "register/planar/locate.h"

#include "base/clock.h"

/* A candidate whose support is this near the best one's fits about as well. */
static const double CLOSE_SUPPORT = 0.1;

/* In cells: candidates nearer to each other are the same pose. */
static const double SAME_POSE = 4;

typedef struct candidate {
    planar_fit fit;
    double score, support;
} candidate;

typedef struct contest {
    const outline *source, *target;
    const line_icp_settings *settings;
    simd_level simd;
    candidate entries[MOST_PEAKS + 1];
    int count;
} contest;

static void refine_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    contest *all = context;
    for (candidate *each = all->entries + begin; each < all->entries + end; each++) {
        each->fit = line_icp(all->source, all->target, each->fit.pose, all->settings, all->simd);
        each->support = planar_weigh(all->source, all->target, each->fit.pose, all->simd).support;
    }
}

static double distance_between(const contest *all, pose2 a, pose2 b)
{
    return motion_length(motion_between(a, b), all->source);
}

static bool is_close_to(const candidate *each, const candidate *best)
{
    return each->support >= best->support - CLOSE_SUPPORT;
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

lr_status locate(correlation *work, const score_grid *grid, const outline *source,
                 const outline *target, const search_window *window,
                 const line_icp_settings *settings, pool *workers, located *found)
{
    const double start = clock_seconds();
    TRY(correlate(work, grid, source, window, workers));
    *found = (located){.fit = {window->centre, LR_STOP_NO_PAIRS, 0},
                       .time_search = clock_seconds() - start};
    contest all = {source, target, settings, workers->simd, .count = 0};
    if (window->centre_is_guess)
        all.entries[all.count++] = (candidate){.fit.pose = window->centre};
    for (const peak *top = work->peaks; top < work->peaks + work->peak_count; top++)
        all.entries[all.count++] = (candidate){.fit.pose = top->pose, .score = top->score};
    TRY(pool_run(workers, "refine", (size_t)all.count, 1, refine_task, &all));

    const candidate *chosen = best_supported(&all);
    if (window->centre_is_guess)
        chosen = nearest_to_guess(&all, chosen, window->centre);
    if (all.count > 0)
        found->fit = chosen->fit, found->score = chosen->score;
    found->candidates = all.count;
    found->verdict = planar_judge(source, target, found->fit.pose, workers->simd);
    found->verdict.doubts |= doubts_of_stop(found->fit.stop);
    found->verdict.doubts |= work->cut_short ? LR_DOUBT_NOT_CONVERGED : 0;
    find_rival(&all, chosen, window, found);
    return LR_OK;
}
