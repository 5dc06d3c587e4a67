/* From any points to an outline: a point's neighbours are the nearest. */
#include "register/planar/line_fit.h"
#include "register/planar/outline.h"
#include "search/query.h"

/* Shares of the points: enough to take a cell at once, and the gain that a coarser one must bring.
 */
static const double MAX_ON_LINES = 0.8, WORTHWHILE = 0.07;

/* With a larger share of the points in crowds, the walls are thicker than the cell. */
static const double FEW_IN_CROWDS = 0.05;

/* In cells: a reach that leaves a lone point next to no hold. */
static const double VAGUE = 20;

enum { CROWD = 16, MAX_NEIGHBORS = 7, MIN_NEIGHBORS = 4 };

typedef struct shares {
    double on_lines, in_crowds;
} shares;

/* Returns whether the point is in a crowd, such as a thick wall or a bush. There it would find a
 * partner wherever it was put, so its place counts as vague. */
static bool fit_among_nearest(outline *out, outline_point *point, simd_level simd)
{
    const float query[3] = {(float)point->at.x, (float)point->at.y, 0};
    neighbor found[CROWD];
    const size_t count = find_nearest(simd)(&out->tree, query, INFINITY, CROWD, found);
    vec2 points[CROWD];
    for (size_t i = 0; i < count; i++)
        points[i] = out->points.at[found[i].id].at;
    if (count == CROWD && sqrtf(found[CROWD - 1].squared_distance) < 1.3 * FIT_REACH * out->cell &&
        fit_line(points, CROWD).across > ROUGHEST * out->cell) {
        point->reach = VAGUE * out->cell;
        return true;
    }
    if (count > 2 && point->samples == 1)
        point->reach = MAX(point->reach, sqrtf(found[1].squared_distance) / 2);
    for (size_t taken = MIN(count, MAX_NEIGHBORS); taken >= MIN_NEIGHBORS; taken--) {
        const line fitted = fit_line(points, taken);
        if (fitted.across < ROUGHEST * out->cell && fitted.along > 4 * fitted.across) {
            point->normal = fitted.normal;
            point->reach = MAX(point->reach, sqrtf(found[2].squared_distance) / 2);
            return false;
        }
    }
    /* Among close neighbours, a lone point is a rough spot of their wall. */
    if (count > 2 && sqrtf(found[2].squared_distance) < 2 * out->cell)
        point->reach = VAGUE * out->cell;
    return false;
}

static lr_status trace_scatter(outline *out, outline_work *work, const vec2 *points, size_t count,
                               double cell, pool *workers, shares *found)
{
    outline_clear(out, MAX(cell, SMALLEST_CELL));
    out->sided = false;
    TRY(RESERVE(out->points, count));
    for (; out->count < count; out->count++)
        out->points.at[out->count] = (outline_point){points[out->count], .reach = out->cell / 2};
    TRY(outline_index(out, work, workers));
    *found = (shares){0};
    for (outline_point *point = out->points.at; point < out->points.at + out->count; point++) {
        found->in_crowds += fit_among_nearest(out, point, workers->simd) / (double)out->count;
        found->on_lines += !is_lone(point) / (double)out->count;
    }
    outline_weigh(out);
    return LR_OK;
}

/* The finest cell at which most points lie on lines: a map is larger than a scan, but no rougher.
 * If there is none, the one that comes nearest. Only thick walls call for much above the usual. */
static lr_status trace_at_best_cell(outline *out, outline_work *work, const vec2 *points,
                                    size_t count, double usual, pool *workers)
{
    double best = usual, most = 0;
    shares found = {0};
    for (int doublings = -3; doublings <= 3; doublings++) {
        const bool was_thick = found.in_crowds > FEW_IN_CROWDS;
        if (doublings > 1 && !was_thick)
            break;
        const double cell = ldexp(usual, doublings);
        TRY(pool_report(workers, "outline", (doublings + 3) / 7.0));
        TRY(trace_scatter(out, work, points, count, cell, workers, &found));
        if (found.on_lines > MAX_ON_LINES && found.in_crowds <= FEW_IN_CROWDS)
            return LR_OK;
        if (found.on_lines > most + WORTHWHILE)
            most = found.on_lines, best = cell;
    }
    return trace_scatter(out, work, points, count, best, workers, &found);
}

lr_status outline_from_scatter(outline *out, outline_work *work, const vec2 *points, size_t count,
                               double cell, pool *workers)
{
    shares found;
    if (cell > 0)
        return trace_scatter(out, work, points, count, cell, workers, &found);
    TRY(RESERVE(work->values, count));
    for (size_t i = 0; i < count; i++)
        work->values.at[i] = vec2_norm(points[i]);
    const double usual = CELL_BY_RADIUS * radius_of(work->values.at, count);
    return trace_at_best_cell(out, work, points, count, usual, workers);
}
