#include "register/planar/view.h"

#include "math/select.h"

enum { BEAMS_A_RUN = 8 };

/* A gap of more steps than this has lost a return. */
static const double WIDEST_WEDGE = 1.6;

static bool comes_before(const beam *a, const beam *b)
{
    return a->bearing < b->bearing || (a->bearing == b->bearing && a->range < b->range);
}

/* Shell's sort, since qsort() allocates. */
static void sort_beams(beam *beams, size_t count)
{
    for (size_t gap = count; gap > 1;) {
        gap = gap < 5 ? 1 : (5 * gap - 1) / 11;
        for (size_t i = gap; i < count; i++) {
            const beam moved = beams[i];
            size_t hole = i;
            for (; hole >= gap && comes_before(&moved, &beams[hole - gap]); hole -= gap)
                beams[hole] = beams[hole - gap];
            beams[hole] = moved;
        }
    }
}

/* Keeps the first echo of each beam. */
static size_t drop_repeats(beam *beams, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || beams[i].bearing - beams[kept - 1].bearing > 1e-6)
            beams[kept++] = beams[i];
        else if (beams[i].range < beams[kept - 1].range)
            beams[kept - 1] = beams[i];
    return kept;
}

/* From second differences, which a smooth wall leaves to the noise. Only the smoothest runs of
 * beams count, since clutter makes the others. */
static double range_noise(const beam *beams, size_t count, double *scratch)
{
    size_t runs = 0;
    for (const beam *run = beams; run + BEAMS_A_RUN <= beams + count; run++) {
        double squares = 0;
        for (int i = 2; i < BEAMS_A_RUN; i++)
            squares += pow(run[i - 2].range - 2 * run[i - 1].range + run[i].range, 2);
        scratch[runs++] = squares / (6 * (BEAMS_A_RUN - 2));
    }
    const double lowest_fifth_of_pure_noise = 0.65;
    return sqrt(value_of_rank(scratch, runs, runs / 5)) / lowest_fifth_of_pure_noise;
}

lr_status view_from_points(view *seen, const vec2 *points, size_t count, double *scratch)
{
    seen->count = 0;
    TRY(RESERVE(seen->beams, count));
    beam *beams = seen->beams.at;
    for (size_t i = 0; i < count; i++)
        beams[i] = (beam){atan2(points[i].y, points[i].x), vec2_norm(points[i]), points[i]};
    sort_beams(beams, count);
    const size_t distinct = drop_repeats(beams, count);
    if (distinct < BEAMS_A_RUN || 3 * distinct < count)
        return LR_OK;

    /* Seen from anywhere else, a scan's bearings bunch up. */
    for (size_t i = 1; i < distinct; i++)
        scratch[i - 1] = beams[i].bearing - beams[i - 1].bearing;
    seen->step = median_of(scratch, distinct - 1);
    if (value_of_rank(scratch, distinct - 1, distinct / 20) < 0.45 * seen->step)
        return LR_OK;
    seen->noise = range_noise(beams, distinct, scratch);
    seen->count = distinct;
    return LR_OK;
}

double view_gap_after(const view *seen, size_t index)
{
    const beam *beams = seen->beams.at;
    const double next =
        index + 1 < seen->count ? beams[index + 1].bearing : beams[0].bearing + 2 * M_PI;
    return next - beams[index].bearing;
}

double view_depth_after(const view *seen, size_t index)
{
    if (view_gap_after(seen, index) > WIDEST_WEDGE * seen->step)
        return 0;
    const beam *beams = seen->beams.at;
    return MIN(beams[index].range, beams[index + 1 < seen->count ? index + 1 : 0].range);
}

bool view_passes(const view *seen, vec2 point, double margin)
{
    if (seen->count == 0)
        return false;
    const double bearing = atan2(point.y, point.x);
    size_t after = 0;
    for (size_t end = seen->count; after < end;) {
        const size_t middle = (after + end) / 2;
        if (seen->beams.at[middle].bearing <= bearing)
            after = middle + 1;
        else
            end = middle;
    }
    return vec2_norm(point) + margin < view_depth_after(seen, (after ? after : seen->count) - 1);
}
