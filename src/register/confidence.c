#include "register/confidence.h"

#include "register/tuning.h"

/* The logarithm of a share, shrunk towards 0 where there are few points, and bounded below. */
static double log_share(double part, double whole)
{
    return log1p(part / (whole + REGISTER_TUNING.prior_points) / REGISTER_TUNING.share_floor);
}

/* A direction that is locked or degenerate needs no support, but must not be contradicted. */
static mat6 exempt_directions(const verdict *judged, lr_dof_flags lock)
{
    mat6 exempt = {0};
    for (int axis = 0; axis < 3; axis++)
        exempt.at[axis][axis] = lock >> axis & 1;
    for (int i = 0; i < judged->degenerate.count; i++) {
        const vec6 row = mat6_row(&judged->degenerate.rows, i),
                   translation = delta_of(delta_translation(&row), vec3_of(0, 0, 0));
        if (vec6_dot(&translation, &translation) > 0.5)
            mat6_add_outer(&exempt, &translation, 1);
    }
    return exempt;
}

/* The log odds of support against contradiction, along the axis where they are worst: a generalised
 * eigenproblem of the normals' scatter. Ground on ground thus proves nothing. */
static double worst_support(const point_counts *counts, const mat6 *exempt)
{
    mat6 support = counts->support, all, vectors;
    mat6_add(&support, exempt, REGISTER_TUNING.exempt_points);
    all = support;
    mat6_add(&all, &counts->contradiction, 1);
    for (int i = 0; i < 3; i++)
        all.at[i][i] += REGISTER_TUNING.prior_contradictions;
    vec6 values;
    const double share = eigen_generalized(3, &support, &all, &values, &vectors) ? values.at[0] : 0;
    return log((share + REGISTER_TUNING.share_floor) / (1 - share + REGISTER_TUNING.share_floor));
}

confidence_terms confidence_terms_of(const pose_evidence *evidence, const verdict *judged,
                                     lr_dof_flags lock, const rigid *T_target_source)
{
    const point_counts *a = &evidence->sides[0], *b = &evidence->sides[1];
    const mat6 in_target = exempt_directions(judged, lock);
    mat6 back = {0};
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            back.at[i][j] = T_target_source->rotation.at[j][i];
    const mat6 in_source = mat6_congruent(&back, &in_target);
    return (confidence_terms){
        {
            [TERM_BIAS] = 1,
            [TERM_OVERLAP] = log((a->inliers + b->inliers + 1) / (a->sampled + b->sampled + 1)),
            [TERM_SUPPORT] = (worst_support(a, &in_target) + worst_support(b, &in_source)) / 2,
            [TERM_SHARED_STRUCTURE] =
                log_share(a->shared + b->shared + REGISTER_TUNING.prior_shared_points,
                          a->structure + b->structure),
            [TERM_MISSING_STRUCTURE] =
                log_share(2 * (a->missing + b->missing), a->close + b->close),
            [TERM_DOUBLED_SURFACES] =
                (log_share(a->doubled, a->over_surface) + log_share(b->doubled, b->over_surface)) /
                2,
            [TERM_DEGENERATE] = judged->degenerate.count > 0,
            [TERM_HAS_VIEWPOINT] = evidence->has_viewpoint,
            [TERM_FREE_SPACE_VIOLATION] = log_share(a->violating + b->violating, a->seen + b->seen),
            [TERM_BACK_FACES] = log_share(a->back_facing + b->back_facing, a->sided + b->sided),
            [TERM_MATCH_AREA_RATIO] = log(evidence->area_ratio),
        },
        false,
        a->inliers + b->inliers <= REGISTER_TUNING.chance_inlier_share * (a->close + b->close)};
}

confidence_terms confidence_with_matches(confidence_terms terms, match_support support)
{
    const double prior = REGISTER_TUNING.prior_points;
    terms.has_matches = support.has_matches;
    terms.at[TERM_MATCH_MARGIN] = log((support.inliers + prior) / (support.rival_inliers + prior));
    return terms;
}

double confidence_log_odds(const confidence_terms *terms)
{
    double sum = 0;
    for (int i = 0; i < CONFIDENCE_TERMS; i++)
        sum += CONFIDENCE_WEIGHTS[i][terms->has_matches] * terms->at[i];
    return terms->is_chance ? -INFINITY : sum;
}

double confidence_alone(const confidence_terms *terms)
{
    return confidence_of(terms, NULL);
}

double confidence_of(const confidence_terms *terms, const confidence_terms *rival)
{
    const double odds = exp(confidence_log_odds(terms));
    return odds / (1 + odds + (rival ? exp(confidence_log_odds(rival)) : 0));
}
