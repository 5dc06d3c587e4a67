/* From points to an outline: thins them, and fits a line about each. */
#include "math/select.h"
#include "register/planar/outline.h"
#include "search/query.h"

/* In cells: how far a line's points may scatter, and how far a fit reaches along a dense wall. */
static const double ROUGHEST = 0.4, FIT_REACH = 3.5;

/* An automatic cell grows to this many standard deviations of a range, but no more than this
 * many times: beyond that it is clutter. */
static const double CELL_BY_NOISE = 3, COARSEST = 4;

/* So that identical points get a cell too. */
static const double SMALLEST_CELL = 1e-12;

enum { MOST_NEIGHBORS = 7, FEWEST_NEIGHBORS = 4, MOST_ASIDE = 4 };

typedef struct line {
    vec2 normal;
    double across, along; /* the points' standard deviations */
} line;

static line fit_line(const vec2 *points, size_t count)
{
    vec2 mean = {0};
    for (size_t i = 0; i < count; i++)
        mean = vec2_add(mean, vec2_scale(points[i], 1 / (double)count));
    double xx = 0, xy = 0, yy = 0;
    for (size_t i = 0; i < count; i++) {
        const vec2 offset = vec2_sub(points[i], mean);
        xx += offset.x * offset.x, xy += offset.x * offset.y, yy += offset.y * offset.y;
    }
    const double half = (xx - yy) / 2, spread = sqrt(half * half + xy * xy);
    if (spread == 0)
        return (line){.across = INFINITY};
    const vec2 normal = half > 0 ? (vec2){-xy, spread + half} : (vec2){spread - half, -xy};
    return (line){vec2_scale(normal, 1 / vec2_norm(normal)),
                  sqrt(MAX((xx + yy) / 2 - spread, 0) / (double)(count - 2)),
                  sqrt(((xx + yy) / 2 + spread) / (double)count)};
}

static double gap_between(const outline *out, size_t a, size_t b)
{
    return vec2_norm(vec2_sub(out->points.at[a].at, out->points.at[b].at));
}

static double most_of(double *distances, size_t count)
{
    return count ? value_of_rank(distances, count, count * 4 / 5) : 0;
}

/* ---- A scan: neighbours are the next beams ---- */

/* Merges runs of returns within a cell. It starts after the widest gap, which is the blind side. */
static void thin_along_beams(outline *out)
{
    const view *seen = &out->seen;
    size_t last = seen->count - 1;
    for (size_t i = 0; i < seen->count; i++)
        if (view_gap_after(seen, i) > 1.5 * view_gap_after(seen, last))
            last = i;
    vec2 first = {0};
    out->count = 0;
    for (size_t i = 1; i <= seen->count; i++) {
        const beam *ray = &seen->beams.at[(last + i) % seen->count];
        if (out->count == 0 || vec2_norm(vec2_sub(ray->end, first)) > out->cell) {
            first = ray->end;
            out->points.at[out->count++] =
                (outline_point){.reach = MAX(out->cell, ray->range * seen->step) / 2};
        }
        outline_point *run = &out->points.at[out->count - 1];
        run->at = vec2_add(run->at, vec2_scale(vec2_sub(ray->end, run->at), 1 / ++run->samples));
    }
}

/* How many points to one side take part in a fit: those nearby, and at least `least`. */
static size_t points_aside(const outline *out, size_t index, int side, size_t least)
{
    const size_t room = MIN(side < 0 ? index : out->count - 1 - index, MOST_ASIDE);
    size_t taken = MIN(least, room);
    while (taken < room &&
           gap_between(out, index, index + (size_t)side * (taken + 1)) < FIT_REACH * out->cell)
        taken++;
    return taken;
}

/* The scatter about the line, as a share of what is allowed. It is measured along the beams: across
 * them, the two sides of any jump in depth would look like one wall. */
static double misfit(const outline *out, size_t index, size_t before, size_t after, line *fitted)
{
    const size_t count = before + 1 + after;
    if (count < 3)
        return INFINITY;
    vec2 points[2 * MOST_ASIDE + 1];
    for (size_t i = 0; i < count; i++)
        points[i] = out->points.at[index - before + i].at;
    *fitted = fit_line(points, count);
    const double facing = vec2_dot(fitted->normal, points[before]);
    if (facing == 0)
        return INFINITY;
    fitted->normal = vec2_scale(fitted->normal, facing > 0 ? -1 : 1);
    const double cosine = fabs(facing) / vec2_norm(points[before]);
    const double shortest = MIN(before ? gap_between(out, index, index - 1) : INFINITY,
                                after ? gap_between(out, index, index + 1) : INFINITY);
    return fitted->across / (cosine * (ROUGHEST * out->cell + 0.1 * shortest));
}

/* At a corner or an edge, only the points to one side lie on the line. */
static void fit_along_beams(outline *out, size_t index)
{
    const size_t before = points_aside(out, index, -1, 1), after = points_aside(out, index, 1, 1);
    const size_t spans[3][2] = {
        {before, after}, {points_aside(out, index, -1, 2), 0}, {0, points_aside(out, index, 1, 2)}};
    outline_point *point = &out->points.at[index];
    double least = 1;
    for (int i = 0; i < 3; i++) {
        line fitted = {0};
        const double share = misfit(out, index, spans[i][0], spans[i][1], &fitted);
        if (!(share < least))
            continue;
        point->normal = fitted.normal;
        point->reach = MAX(spans[i][0] ? gap_between(out, index, index - 1) : 0,
                           spans[i][1] ? gap_between(out, index, index + 1) : 0) /
                       2;
        /* Both sides give the steadier normal, so one side must fit far better. */
        least = i == 0 ? share - 0.6 : share;
        if (least <= 0)
            break;
    }
}

lr_status outline_from_view(outline *out, outline_work *work, double cell, pool *workers)
{
    const view *seen = &out->seen;
    TRY(RESERVE(out->points, seen->count));
    TRY(RESERVE(work->values, seen->count));
    for (size_t i = 0; i < seen->count; i++)
        work->values.at[i] = seen->beams.at[i].range;
    const double radius = most_of(work->values.at, seen->count);
    const double usual = CELL_BY_RADIUS * radius;
    out->cell = cell > 0 ? cell : MIN(MAX(usual, CELL_BY_NOISE * seen->noise), COARSEST * usual);
    out->cell = MAX(out->cell, SMALLEST_CELL);
    out->sided = true;
    thin_along_beams(out);
    for (size_t i = 0; i < out->count; i++)
        fit_along_beams(out, i);
    outline_weigh(out);
    return outline_build_tree(out, work, workers);
}

/* ---- Any other points: neighbours are the nearest ---- */

static void fit_among_nearest(outline *out, outline_point *point, simd_level simd)
{
    const float query[3] = {(float)point->at.x, (float)point->at.y, 0};
    neighbor found[MOST_NEIGHBORS];
    const size_t count = find_nearest(simd)(&out->tree, query, INFINITY, MOST_NEIGHBORS, found);
    vec2 points[MOST_NEIGHBORS];
    for (size_t i = 0; i < count; i++)
        points[i] = out->points.at[found[i].id].at;
    if (count > 2 && point->samples == 1)
        point->reach = MAX(point->reach, sqrtf(found[1].squared_distance) / 2);
    for (size_t taken = count; taken >= FEWEST_NEIGHBORS; taken--) {
        const line fitted = fit_line(points, taken);
        if (fitted.across < ROUGHEST * out->cell && fitted.along > 4 * fitted.across) {
            point->normal = fitted.normal;
            point->reach = MAX(point->reach, sqrtf(found[2].squared_distance) / 2);
            return;
        }
    }
}

static lr_status trace_scatter(outline *out, outline_work *work, const vec2 *points, size_t count,
                               double cell, pool *workers, double *share_on_lines)
{
    outline_clear(out, MAX(cell, SMALLEST_CELL));
    out->sided = false;
    TRY(RESERVE(out->points, count));
    for (; out->count < count; out->count++)
        out->points.at[out->count] = (outline_point){points[out->count], .reach = out->cell / 2};
    TRY(outline_index(out, work, workers));
    *share_on_lines = 0;
    for (size_t i = 0; i < out->count; i++) {
        fit_among_nearest(out, &out->points.at[i], workers->simd);
        *share_on_lines += !is_lone(&out->points.at[i]) / (double)out->count;
    }
    outline_weigh(out);
    return LR_OK;
}

/* The automatic cell is the finest at which most points lie on lines: a map is larger than a scan,
 * but no rougher. */
lr_status outline_from_scatter(outline *out, outline_work *work, const vec2 *points, size_t count,
                               double cell, pool *workers)
{
    double on_lines;
    if (cell == 0) {
        TRY(RESERVE(work->values, count));
        for (size_t i = 0; i < count; i++)
            work->values.at[i] = vec2_norm(points[i]);
        cell = CELL_BY_RADIUS * most_of(work->values.at, count);
        for (int doublings = -3; doublings <= 1; doublings++) {
            TRY(trace_scatter(out, work, points, count, ldexp(cell, doublings), workers,
                              &on_lines));
            if (on_lines > 0.75)
                return LR_OK;
        }
    }
    return trace_scatter(out, work, points, count, cell, workers, &on_lines);
}

lr_status outline_from_points(outline *out, outline_work *work, const vec2 *points, size_t count,
                              double cell, pool *workers)
{
    TRY(RESERVE(work->values, count));
    TRY(view_from_points(&out->seen, points, count, work->values.at));
    return out->seen.count ? outline_from_view(out, work, cell, workers)
                           : outline_from_scatter(out, work, points, count, cell, workers);
}
