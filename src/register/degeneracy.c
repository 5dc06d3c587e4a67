#include "register/degeneracy.h"

#include "register/tuning.h"

/* The generalised eigenvectors as rows, the least constrained first, each moving the matched points
 * by 1 m on average. */
static mat6 hessian_eigenvectors(const inlier_information *inliers, const subspace *free)
{
    const mat6 hessian = mat6_congruent(&free->rows, &inliers->hessian);
    mat6 motion_metric = mat6_congruent(&free->rows, &inliers->motion_metric);
    for (int i = 0; i < free->count; i++)
        for (int j = 0; j < free->count; j++)
            /* Points on a line do not move at all when turned about it. */
            motion_metric.at[i][j] = motion_metric.at[i][j] / inliers->count + (i == j ? 1e-5 : 0);
    vec6 values;
    mat6 vectors;
    if (!eigen_generalized(free->count, &hessian, &motion_metric, &values, &vectors))
        return free->rows;
    return mat6_multiply(&vectors, &free->rows);
}

typedef struct degeneracy_result {
    subspace degenerate;
    double agreement;        /* the least among the directions that are not degenerate */
    double constraint_share; /* the least among all, as a share of the points */
    double hypothesis_score;
    vec6 weakest_direction; /* these three as in a verdict */
    double weakest_inlier_share, other_agreement;
} degeneracy_result;

static void note_determined(degeneracy_result *out, const vec6 *delta, double agreement,
                            double weakest_inlier_share)
{
    if (weakest_inlier_share < out->weakest_inlier_share) {
        out->weakest_direction = *delta;
        out->weakest_inlier_share = weakest_inlier_share;
        out->other_agreement = out->agreement;
    } else {
        out->other_agreement = fmin(out->other_agreement, agreement);
    }
    out->agreement = fmin(out->agreement, agreement);
}

/* With the sensor in the same place for both scans, the scan pattern's spurious surfaces are
 * inliers too. */
static double min_constraint_share(const problem *task)
{
    const correspondence_set *pairs = &task->pairs;
    const vec3 sensor = vec3_sub(pairs->source->geometry.viewpoint, pairs->source->index.origin);
    vec3 apart = vec3_sub(pairs->target->index.origin, pairs->target->geometry.viewpoint);
    for (int i = 0; i < 3; i++) {
        const float *row = pairs->rotation[i];
        apart.at[i] += vec3_dot(vec3_of(row[0], row[1], row[2]), sensor) + pairs->translation[i];
    }
    return vec3_norm(apart) < task->resolution ? 2 * REGISTER_TUNING.min_constraint_share
                                               : REGISTER_TUNING.min_constraint_share;
}

static lr_status test_directions(const degeneracy_analysis *analysis, const subspace *space,
                                 degeneracy_result *out)
{
    const correspondence_set *pairs = &analysis->task->pairs;
    const mat6 directions = hessian_eigenvectors(&analysis->inliers, space);
    constraint_counts ours, theirs;
    TRY(count_constraints(analysis, &directions, &ours, &theirs));
    const double points = (double)MIN(pairs->source->index.count, pairs->target->index.count);
    double expected[6], spurious = 0;
    bool degenerate[6];
    for (int i = 0; i < space->count; i++) {
        const double facing = fmin(ours.all[i], theirs.all[i]);
        expected[i] =
            fmin(ours.in_view[i] + REGISTER_TUNING.unseen_weight * (ours.all[i] - ours.in_view[i]),
                 facing);
        const bool constrained =
            ours.head_on[i] >= fmax(REGISTER_TUNING.min_agreement * expected[i],
                                    min_constraint_share(analysis->task) * points);
        degenerate[i] =
            facing < fmax(REGISTER_TUNING.min_constraint_points,
                          constrained ? 0 : REGISTER_TUNING.firm_constraint_share * points);
        spurious = fmax(spurious, degenerate[i] ? facing : 0);
    }

    *out =
        (degeneracy_result){.degenerate = {.characteristic_length = space->characteristic_length},
                            .agreement = 1,
                            .constraint_share = 1,
                            .hypothesis_score = 1,
                            .weakest_inlier_share = INFINITY};
    for (int i = 0; i < space->count; i++) {
        const vec6 delta = mat6_row(&directions, i);
        const double facing = fmin(ours.all[i], theirs.all[i]);
        if (degenerate[i] || facing < fmin(REGISTER_TUNING.spurious_constraint_factor * spurious,
                                           REGISTER_TUNING.firm_constraint_share * points))
            subspace_extend(&out->degenerate, &delta);
        else
            note_determined(out, &delta, ours.inliers[i] / expected[i], ours.inliers[i] / points);
        out->constraint_share = fmin(out->constraint_share, facing / points);
        out->hypothesis_score *= pow(
            ours.inliers[i] / points + REGISTER_TUNING.min_constraint_share, 1.0 / space->count);
    }
    return LR_OK;
}

/* Eigenvectors with like small eigenvalues come out mixed, and a degenerate one then borrows
 * constraints from the others. A free translation is the usual case, so those get a test of their
 * own. */
static lr_status test_degeneracy(const degeneracy_analysis *analysis, const subspace *space,
                                 degeneracy_result *out)
{
    TRY(test_directions(analysis, space, out));
    if (out->constraint_share >= 2 * REGISTER_TUNING.firm_constraint_share)
        return LR_OK;
    const subspace translations = subspace_translations(space);
    degeneracy_result among_translations, among_rest;
    TRY(test_directions(analysis, &translations, &among_translations));
    if (among_translations.degenerate.count == 0)
        return LR_OK;
    const subspace rest = subspace_without(space, &among_translations.degenerate);
    TRY(test_directions(analysis, &rest, &among_rest));
    out->degenerate = among_translations.degenerate;
    subspace_join(&out->degenerate, &among_rest.degenerate);
    out->agreement = among_rest.agreement;
    out->weakest_direction = among_rest.weakest_direction;
    out->weakest_inlier_share = among_rest.weakest_inlier_share;
    out->other_agreement = among_rest.other_agreement;
    return LR_OK;
}

/* A handful of points shows no surfaces. But if nearly all lie on a point of the other cloud, they
 * are the same points in both clouds, and fix the pose unless they are on a line. */
static bool same_point_set(const problem *task, const inlier_information *inliers,
                           const verdict *measured)
{
    const size_t most = MAX(task->pairs.source->index.count, task->pairs.target->index.count);
    if (most > REGISTER_TUNING.max_point_set_size ||
        measured->overlap < REGISTER_TUNING.point_set_overlap ||
        sqrt(measured->fitness) > REGISTER_TUNING.point_set_rmse * task->resolution)
        return false;
    const subspace all = subspace_unlocked(0, task->frame.characteristic_length);
    const mat6 motion_metric = mat6_congruent(&all.rows, &inliers->motion_metric);
    vec6 values;
    mat6 vectors;
    return eigen_semidefinite(all.count, &motion_metric, &values, &vectors) &&
           values.at[0] > 1e-4 * inliers->count;
}

lr_status degeneracy_test(const problem *task, const subspace *free, size_t stride,
                          degeneracy_scratch *scratch, verdict *out)
{
    degeneracy_analysis analysis = {.task = task, .stride = stride, .scratch = scratch};
    TRY(accumulate_inlier_hessian(&analysis));
    const inlier_information inliers = analysis.inliers;
    *out = (verdict){.overlap =
                         inliers.count * (double)stride / (double)task->pairs.source->index.count,
                     .fitness = inliers.count > 0 ? inliers.squared_distance / inliers.count : 0,
                     .degenerate = {.characteristic_length = free->characteristic_length}};
    if (inliers.count < MIN_CORRESPONDENCES) {
        out->doubts = LR_DOUBT_NO_PAIRS;
        out->degenerate = *free;
        return LR_OK;
    }

    if (same_point_set(task, &inliers, out)) {
        out->agreement = out->hypothesis_score = out->overlap;
        out->is_point_set = true;
        return LR_OK;
    }

    /* A locked direction need not be determined, but the scans must not contradict it. */
    const subspace all = subspace_unlocked(0, free->characteristic_length);
    degeneracy_result overall, unlocked;
    TRY(test_degeneracy(&analysis, &all, &overall));
    unlocked = overall;
    if (free->count < all.count)
        TRY(test_degeneracy(&analysis, free, &unlocked));
    /* With every direction degenerate, there are no surfaces to agree. */
    out->agreement =
        overall.degenerate.count == all.count ? 0 : fmin(overall.agreement, unlocked.agreement);
    out->hypothesis_score = overall.hypothesis_score;
    out->weakest_direction = overall.weakest_direction;
    out->weakest_inlier_share =
        overall.degenerate.count == all.count ? 0 : overall.weakest_inlier_share;
    out->other_agreement = overall.other_agreement;
    out->degenerate = subspace_along_axes(&unlocked.degenerate);
    if (out->degenerate.count > 0)
        out->doubts |= LR_DOUBT_WEAK_DIRECTIONS;
    if (out->agreement < REGISTER_TUNING.min_agreement)
        out->doubts |= LR_DOUBT_DISAGREEMENT;
    return LR_OK;
}
