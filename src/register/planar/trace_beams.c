/* From a scan to an outline: a point's neighbours are those of the next beams. */
#include "register/planar/line_fit.h"
#include "register/planar/outline.h"

/* An automatic cell grows to this many standard deviations of a range, but no more than this
 * many times: beyond that it is clutter. */
static const double CELL_BY_NOISE = 3, COARSEST = 4;

enum { MAX_ASIDE = 4 };

static double gap_between(const outline *out, size_t a, size_t b)
{
    return vec2_norm(vec2_sub(out->points.at[a].at, out->points.at[b].at));
}

/* Merges runs of returns that are a cell wide, and as deep but for the noise. It starts after the
 * widest gap, which is the blind side. */
static void thin_along_beams(outline *out)
{
    const view *seen = &out->seen;
    size_t last = seen->count - 1;
    for (size_t i = 0; i < seen->count; i++)
        if (view_gap_after(seen, i) > 1.5 * view_gap_after(seen, last))
            last = i;
    const double farthest = out->cell / 2 + MIN(2 * seen->noise, out->cell * 0.75);
    const beam *first = NULL;
    outline_point *run = NULL;
    out->count = 0;
    for (size_t i = 1; i <= seen->count; i++) {
        const beam *ray = &seen->beams.at[(last + i) % seen->count];
        if (!run || vec2_norm(vec2_sub(ray->end, run->at)) > farthest ||
            fabs(vec2_cross(first->end, ray->end)) > out->cell * first->range) {
            first = ray;
            run = &out->points.at[out->count++];
            *run = (outline_point){.reach = MAX(out->cell, ray->range * seen->step) / 2};
        }
        run->at = vec2_add(run->at, vec2_scale(vec2_sub(ray->end, run->at), 1 / ++run->samples));
    }
}

/* How many points to one side take part in a fit: those nearby, and at least `least`. */
static size_t points_aside(const outline *out, size_t index, int side, size_t least)
{
    const size_t room = MIN(side < 0 ? index : out->count - 1 - index, MAX_ASIDE);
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
    vec2 points[2 * MAX_ASIDE + 1];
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
    const double radius = radius_of(work->values.at, seen->count);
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

lr_status outline_from_points(outline *out, outline_work *work, const vec2 *points, size_t count,
                              double cell, pool *workers)
{
    TRY(RESERVE(work->values, count));
    TRY(view_from_points(&out->seen, points, count, work->values.at));
    return out->seen.count ? outline_from_view(out, work, cell, workers)
                           : outline_from_scatter(out, work, points, count, cell, workers);
}
