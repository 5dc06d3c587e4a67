/* Inlier ratios in the worst direction, by generalised eigenproblems of the normals' scatter. */
#include "mapping/localization/map_fit.h"

#include "mapping/localization/tuning.h"

static void mark(uint64_t *bits, size_t sample)
{
    if (sample < MAX_MARKED_SAMPLES)
        bits[sample / 64] |= UINT64_C(1) << sample % 64;
}

void finding_sums_add(finding_sums *sums, size_t sample, point_finding finding, vec3 normal)
{
    const double isotropic = (1 - vec3_dot(normal, normal)) / sums->dimensions;
    mat6 *scatter = &sums->scatter[finding];
    sums->points[finding]++;
    if (finding == POINT_ON_MAP)
        mark(sums->marks.on_map, sample);
    if (finding == POINT_CONTRADICTS)
        mark(sums->marks.contradicts, sample);
    for (int row = 0; row < sums->dimensions; row++) {
        scatter->at[row][row] += LOCALIZER_TUNING.shapeless_weight * isotropic;
        for (int column = 0; column < sums->dimensions; column++)
            scatter->at[row][column] += normal.at[row] * normal.at[column];
    }
}

/* Both get a few points in every direction, so that one which nothing faces is no disagreement. */
static double worst_ratio(int dimensions, mat6 part, mat6 whole)
{
    for (int i = 0; i < dimensions; i++) {
        part.at[i][i] += LOCALIZER_TUNING.prior_points;
        whole.at[i][i] += LOCALIZER_TUNING.prior_points;
    }
    vec6 values;
    mat6 vectors;
    return eigen_generalized(dimensions, &part, &whole, &values, &vectors) ? values.at[0] : 0;
}

map_fit map_fit_of(const finding_sums *sums, double stride)
{
    const double *points = sums->points;
    const double count = points[POINT_UNMAPPED] + points[POINT_ON_MAP] + points[POINT_CONTRADICTS];
    if (points[POINT_ON_MAP] == 0)
        return (map_fit){0};
    const mat6 *on_map = &sums->scatter[POINT_ON_MAP];
    mat6 mapped = *on_map, vectors;
    mat6_add(&mapped, &sums->scatter[POINT_CONTRADICTS], 1);
    mat6 all = mapped;
    mat6_add(&all, &sums->scatter[POINT_UNMAPPED], 1);
    vec6 values;
    const bool solved = eigen_semidefinite(sums->dimensions, on_map, &values, &vectors);
    return (map_fit){.overlap = points[POINT_ON_MAP] / count,
                     .contradicted = points[POINT_CONTRADICTS] / count,
                     .agreement = worst_ratio(sums->dimensions, *on_map, all),
                     .consistency = worst_ratio(sums->dimensions, *on_map, mapped),
                     .support = solved ? stride * values.at[0] : 0,
                     .samples = fmin(count, MAX_MARKED_SAMPLES),
                     .marks = sums->marks};
}

double map_fit_advantage(const map_fit *winner, const map_fit *loser)
{
    int count = 0;
    for (size_t i = 0; i < MAX_MARKED_SAMPLES / 64; i++)
        count += __builtin_popcountll(winner->marks.on_map[i] & loser->marks.contradicts[i]);
    return count;
}
