/* Overlap cannot tell right from wrong: ground lies on ground either way. So the motions are sorted
 * by how much the agreeing surfaces resist them, and each is judged by the surfaces that face it.
 * If either scan has hardly any, the motion is weak. If both have them but few agree, the pose is
 * wrong. */
#include "register/verdict.h"

/* A surface with nothing of the other scan near it, not even ground, was out of that scan's view.
 * It counts against the pose only a little. */
static const double UNSEEN_SHARE = 0.05;

/* Scan patterns fake some support, even in a bare corridor, but at a slant or without agreeing. So
 * less than the first share of the points counts only if the second share agrees head-on. */
static const double FIRM_SUPPORT = 0.01, MIN_SUPPORT = 0.0015;

/* A weak motion's support is faked. Less than this many times as much may be faked too. */
static const double LIKE_FAKED = 3;

/* The miss is in units of the resolution. */
static const double LANDMARK_OVERLAP = 0.8, LANDMARK_MISS = 0.03;

enum { MIN_FACING_POINTS = 3, MAX_LANDMARKS = 200 };

/* As rows, the least resisted first, each moving the paired points by 1 m on average. */
static mat6 principal_motions(const contact *touch, const subspace *free)
{
    const mat6 resistance = mat6_congruent(&free->rows, &touch->resistance);
    mat6 displacement = mat6_congruent(&free->rows, &touch->displacement);
    for (int i = 0; i < free->count; i++)
        for (int j = 0; j < free->count; j++)
            /* Points on a line do not move at all when turned about it. */
            displacement.at[i][j] = displacement.at[i][j] / touch->pairs + (i == j ? 1e-5 : 0);
    vec6 values;
    mat6 vectors;
    if (!eigen_generalized(free->count, &resistance, &displacement, &values, &vectors))
        return free->rows;
    return mat6_multiply(&vectors, &free->rows);
}

typedef struct finding {
    subspace weak;
    double agreement; /* the least among the motions that are not weak */
    double support;   /* the least among all, as a share of the points */
    double evidence;
    vec6 frailest; /* these three as in a verdict */
    double anchorage, other_agreement;
} finding;

static void note_determined(finding *out, const vec6 *motion, double agreement, double anchorage)
{
    if (anchorage < out->anchorage) {
        out->frailest = *motion;
        out->anchorage = anchorage;
        out->other_agreement = out->agreement;
    } else {
        out->other_agreement = fmin(out->other_agreement, agreement);
    }
    out->agreement = fmin(out->agreement, agreement);
}

/* With the sensor in the same place for both scans, what the scan pattern fakes agrees too. */
static double least_support(const problem *task)
{
    const pairing *pairs = &task->pairs;
    const vec3 sensor = vec3_sub(pairs->source->viewpoint, pairs->source->index.origin);
    vec3 apart = vec3_sub(pairs->target->index.origin, pairs->target->viewpoint);
    for (int i = 0; i < 3; i++) {
        const float *row = pairs->rotation[i];
        apart.at[i] += vec3_dot(vec3_of(row[0], row[1], row[2]), sensor) + pairs->translation[i];
    }
    return vec3_norm(apart) < task->resolution ? 2 * MIN_SUPPORT : MIN_SUPPORT;
}

static lr_status judge_motions(const inquiry *asked, const subspace *space, finding *out)
{
    const pairing *pairs = &asked->task->pairs;
    const mat6 motions = principal_motions(&asked->touch, space);
    support ours, theirs;
    TRY(measure_supports(asked, &motions, &ours, &theirs));
    const double points = (double)MIN(pairs->source->index.count, pairs->target->index.count);
    double expected[6], faked = 0;
    bool weak[6];
    for (int i = 0; i < space->count; i++) {
        const double facing = fmin(ours.all[i], theirs.all[i]);
        expected[i] =
            fmin(ours.in_view[i] + UNSEEN_SHARE * (ours.all[i] - ours.in_view[i]), facing);
        const bool anchored = ours.head_on[i] >= fmax(MIN_AGREEMENT * expected[i],
                                                      least_support(asked->task) * points);
        weak[i] = facing < fmax(MIN_FACING_POINTS, anchored ? 0 : FIRM_SUPPORT * points);
        faked = fmax(faked, weak[i] ? facing : 0);
    }

    *out = (finding){.weak = {.lever = space->lever},
                     .agreement = 1,
                     .support = 1,
                     .evidence = 1,
                     .anchorage = INFINITY};
    for (int i = 0; i < space->count; i++) {
        const vec6 motion = mat6_row(&motions, i);
        const double facing = fmin(ours.all[i], theirs.all[i]);
        if (weak[i] || facing < fmin(LIKE_FAKED * faked, FIRM_SUPPORT * points))
            subspace_extend(&out->weak, &motion);
        else
            note_determined(out, &motion, ours.agreeing[i] / expected[i],
                            ours.agreeing[i] / points);
        out->support = fmin(out->support, facing / points);
        out->evidence *= pow(ours.agreeing[i] / points + MIN_SUPPORT, 1.0 / space->count);
    }
    return LR_OK;
}

/* Motions that are all hardly resisted come out mixed, and a free one then borrows support from the
 * others. A free shift is the usual case, so shifts get a look of their own. */
static lr_status judge_space(const inquiry *asked, const subspace *space, finding *out)
{
    TRY(judge_motions(asked, space, out));
    if (out->support >= 2 * FIRM_SUPPORT)
        return LR_OK;
    const subspace shifts = subspace_shifts(space);
    finding among_shifts, among_rest;
    TRY(judge_motions(asked, &shifts, &among_shifts));
    if (among_shifts.weak.count == 0)
        return LR_OK;
    const subspace rest = subspace_without(space, &among_shifts.weak);
    TRY(judge_motions(asked, &rest, &among_rest));
    out->weak = among_shifts.weak;
    subspace_join(&out->weak, &among_rest.weak);
    out->agreement = among_rest.agreement;
    out->frailest = among_rest.frailest;
    out->anchorage = among_rest.anchorage;
    out->other_agreement = among_rest.other_agreement;
    return LR_OK;
}

/* A handful of points shows no surfaces. But if nearly all lie on a partner, they are the same
 * landmarks in both clouds, and fix the pose unless they are on a line. */
static bool same_landmarks(const problem *task, const contact *touch, const verdict *measured)
{
    const size_t most = MAX(task->pairs.source->index.count, task->pairs.target->index.count);
    if (most > MAX_LANDMARKS || measured->overlap < LANDMARK_OVERLAP ||
        sqrt(measured->fitness) > LANDMARK_MISS * task->resolution)
        return false;
    const subspace all = subspace_unlocked(0, task->frame.lever);
    const mat6 displacement = mat6_congruent(&all.rows, &touch->displacement);
    vec6 values;
    mat6 vectors;
    return eigen_semidefinite(all.count, &displacement, &values, &vectors) &&
           values.at[0] > 1e-4 * touch->pairs;
}

lr_status verdict_judge(const problem *task, const subspace *free, size_t stride,
                        verdict_scratch *scratch, verdict *out)
{
    inquiry asked = {.task = task, .stride = stride, .scratch = scratch};
    TRY(measure_contact(&asked));
    const contact touch = asked.touch;
    *out =
        (verdict){.overlap = touch.pairs * (double)stride / (double)task->pairs.source->index.count,
                  .fitness = touch.pairs > 0 ? touch.squared_distance / touch.pairs : 0,
                  .weak = {.lever = free->lever}};
    if (touch.pairs < MIN_PAIRS) {
        out->doubts = LR_DOUBT_NO_PAIRS;
        out->weak = *free;
        return LR_OK;
    }

    if (same_landmarks(task, &touch, out)) {
        out->agreement = out->evidence = out->overlap;
        return LR_OK;
    }

    /* A locked motion need not be determined, but the scans must not contradict it. */
    const subspace all = subspace_unlocked(0, free->lever);
    finding overall, unlocked;
    TRY(judge_space(&asked, &all, &overall));
    unlocked = overall;
    if (free->count < all.count)
        TRY(judge_space(&asked, free, &unlocked));
    /* With every motion weak, there are no surfaces to agree. */
    out->agreement =
        overall.weak.count == all.count ? 0 : fmin(overall.agreement, unlocked.agreement);
    out->evidence = overall.evidence;
    out->frailest = overall.frailest;
    out->anchorage = overall.weak.count == all.count ? 0 : overall.anchorage;
    out->other_agreement = overall.other_agreement;
    out->weak = subspace_along_axes(&unlocked.weak);
    if (out->weak.count > 0)
        out->doubts |= LR_DOUBT_WEAK_DIRECTIONS;
    if (out->agreement < MIN_AGREEMENT)
        out->doubts |= LR_DOUBT_DISAGREEMENT;
    return LR_OK;
}
