/* Recovers a scan's beams and range noise from its points, and answers visibility queries. */
#include "register/planar/free_space.h"

#include "math/select.h"
#include "register/planar/tuning.h"

enum { NOISE_WINDOW_BEAMS = 8 };

static bool comes_before(const beam_2d *a, const beam_2d *b)
{
    return a->bearing < b->bearing || (a->bearing == b->bearing && a->range < b->range);
}

/* Shell's sort, since qsort() allocates. */
static void sort_beams(beam_2d *beams, size_t count)
{
    for (size_t gap = count; gap > 1;) {
        gap = gap < 5 ? 1 : (5 * gap - 1) / 11;
        for (size_t i = gap; i < count; i++) {
            const beam_2d moved = beams[i];
            size_t hole = i;
            for (; hole >= gap && comes_before(&moved, &beams[hole - gap]); hole -= gap)
                beams[hole] = beams[hole - gap];
            beams[hole] = moved;
        }
    }
}

/* Keeps the first echo of each beam. */
static size_t keep_first_echoes(beam_2d *beams, size_t count)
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
static double range_noise(const beam_2d *beams, size_t count, double *scratch)
{
    size_t runs = 0;
    for (const beam_2d *run = beams; run + NOISE_WINDOW_BEAMS <= beams + count; run++) {
        double squares = 0;
        for (int i = 2; i < NOISE_WINDOW_BEAMS; i++)
            squares += pow(run[i - 2].range - 2 * run[i - 1].range + run[i].range, 2);
        scratch[runs++] = squares / (6 * (NOISE_WINDOW_BEAMS - 2));
    }
    const double lowest_fifth_of_pure_noise = 0.65;
    return sqrt(value_of_rank(scratch, runs, runs / 5)) / lowest_fifth_of_pure_noise;
}

lr_status free_space_from_points(free_space_2d *free_space, const vec2 *points, size_t count,
                                 double *scratch)
{
    free_space->count = 0;
    TRY(RESERVE(free_space->beams, count));
    beam_2d *beams = free_space->beams.at;
    for (size_t i = 0; i < count; i++)
        beams[i] = (beam_2d){atan2(points[i].y, points[i].x), vec2_norm(points[i]), points[i]};
    sort_beams(beams, count);
    const size_t distinct = keep_first_echoes(beams, count);
    if (distinct < NOISE_WINDOW_BEAMS || 3 * distinct < count)
        return LR_OK;

    /* Seen from anywhere else, a scan's bearings bunch up. */
    for (size_t i = 1; i < distinct; i++)
        scratch[i - 1] = beams[i].bearing - beams[i - 1].bearing;
    free_space->step = median_of(scratch, distinct - 1);
    if (value_of_rank(scratch, distinct - 1, distinct / 20) <
        PLANAR_TUNING.min_beam_gap * free_space->step)
        return LR_OK;
    free_space->noise = range_noise(beams, distinct, scratch);
    free_space->count = distinct;
    return LR_OK;
}

double free_space_gap_after(const free_space_2d *free_space, size_t index)
{
    const beam_2d *beams = free_space->beams.at;
    const double next =
        index + 1 < free_space->count ? beams[index + 1].bearing : beams[0].bearing + 2 * M_PI;
    return next - beams[index].bearing;
}

double free_space_depth_after(const free_space_2d *free_space, size_t index)
{
    if (free_space_gap_after(free_space, index) > PLANAR_TUNING.max_beam_gap * free_space->step)
        return 0;
    const beam_2d *beams = free_space->beams.at;
    return MIN(beams[index].range, beams[index + 1 < free_space->count ? index + 1 : 0].range);
}

bool free_space_contains(const free_space_2d *free_space, vec2 point, double margin)
{
    if (free_space->count == 0)
        return false;
    const double bearing = atan2(point.y, point.x);
    size_t after = 0;
    for (size_t end = free_space->count; after < end;) {
        const size_t middle = (after + end) / 2;
        if (free_space->beams.at[middle].bearing <= bearing)
            after = middle + 1;
        else
            end = middle;
    }
    return vec2_norm(point) + margin <
           free_space_depth_after(free_space, (after ? after : free_space->count) - 1);
}
