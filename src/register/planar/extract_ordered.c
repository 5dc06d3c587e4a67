/* Surfel extraction from an ordered scan: line fits over the neighbouring beams. */
#include "register/planar/line_fit.h"
#include "register/planar/surfel_map.h"
#include "register/planar/tuning.h"

enum { MAX_NEIGHBORS_PER_SIDE = 4 };

static double gap_between(const surfel_map_2d *out, size_t a, size_t b)
{
    return vec2_norm(vec2_sub(out->points.at[a].position, out->points.at[b].position));
}

/* Merges runs of returns that are a cell wide, and as deep but for the noise. It starts after the
 * widest gap, which is the blind side. */
static void downsample_along_beams(surfel_map_2d *out)
{
    const free_space_2d *free_space = &out->free_space;
    size_t last = free_space->count - 1;
    for (size_t i = 0; i < free_space->count; i++)
        if (free_space_gap_after(free_space, i) > 1.5 * free_space_gap_after(free_space, last))
            last = i;
    const double max_distance = out->cell / 2 + MIN(2 * free_space->noise, out->cell * 0.75);
    const beam_2d *first = NULL;
    surfel_2d *run = NULL;
    out->count = 0;
    for (size_t i = 1; i <= free_space->count; i++) {
        const beam_2d *ray = &free_space->beams.at[(last + i) % free_space->count];
        if (!run || vec2_norm(vec2_sub(ray->end, run->position)) > max_distance ||
            fabs(vec2_cross(first->end, ray->end)) > out->cell * first->range) {
            first = ray;
            run = &out->points.at[out->count++];
            *run = (surfel_2d){.half_length = MAX(out->cell, ray->range * free_space->step) / 2};
        }
        run->position = vec2_add(run->position,
                                 vec2_scale(vec2_sub(ray->end, run->position), 1 / ++run->samples));
    }
}

/* How many points to one side take part in a fit: those nearby, and at least `minimum`. */
static size_t neighbors_on_side(const surfel_map_2d *out, size_t index, int side, size_t minimum)
{
    const size_t room = MIN(side < 0 ? index : out->count - 1 - index, MAX_NEIGHBORS_PER_SIDE);
    size_t taken = MIN(minimum, room);
    while (taken < room && gap_between(out, index, index + (size_t)side * (taken + 1)) <
                               PLANAR_TUNING.line_fit_radius * out->cell)
        taken++;
    return taken;
}

/* The residual of the line fit, as a share of what is allowed. It is measured along the beams:
 * across them, the two sides of a depth discontinuity would look like one wall. */
static double line_residual(const surfel_map_2d *out, size_t index, size_t before, size_t after,
                            line_fit_2d *fitted)
{
    const size_t count = before + 1 + after;
    if (count < 3)
        return INFINITY;
    vec2 points[2 * MAX_NEIGHBORS_PER_SIDE + 1];
    for (size_t i = 0; i < count; i++)
        points[i] = out->points.at[index - before + i].position;
    *fitted = fit_line_2d(points, count);
    const double facing = vec2_dot(fitted->normal, points[before]);
    if (facing == 0)
        return INFINITY;
    fitted->normal = vec2_scale(fitted->normal, facing > 0 ? -1 : 1);
    const double cosine = fabs(facing) / vec2_norm(points[before]);
    const double shortest = MIN(before ? gap_between(out, index, index - 1) : INFINITY,
                                after ? gap_between(out, index, index + 1) : INFINITY);
    return fitted->sigma_normal / (cosine * (PLANAR_TUNING.max_line_sigma * out->cell +
                                             PLANAR_TUNING.line_sigma_per_gap * shortest));
}

/* At a corner or an edge, only the points to one side lie on the line. */
static void estimate_normal(surfel_map_2d *out, size_t index)
{
    const size_t before = neighbors_on_side(out, index, -1, 1),
                 after = neighbors_on_side(out, index, 1, 1);
    const size_t spans[3][2] = {{before, after},
                                {neighbors_on_side(out, index, -1, 2), 0},
                                {0, neighbors_on_side(out, index, 1, 2)}};
    surfel_2d *point = &out->points.at[index];
    double minimum = 1;
    for (int i = 0; i < 3; i++) {
        line_fit_2d fitted = {0};
        const double share = line_residual(out, index, spans[i][0], spans[i][1], &fitted);
        if (!(share < minimum))
            continue;
        point->normal = fitted.normal;
        point->half_length = MAX(spans[i][0] ? gap_between(out, index, index - 1) : 0,
                                 spans[i][1] ? gap_between(out, index, index + 1) : 0) /
                             2;
        /* Both sides give the steadier normal, so one side must fit far better. */
        minimum = i == 0 ? share - PLANAR_TUNING.one_sided_fit_margin : share;
        if (minimum <= 0)
            break;
    }
}

lr_status extract_surfels_ordered(surfel_map_2d *out, surfel_map_work *work, double cell,
                                  pool *workers)
{
    const free_space_2d *free_space = &out->free_space;
    TRY(RESERVE(out->points, free_space->count));
    TRY(RESERVE(work->values, free_space->count));
    for (size_t i = 0; i < free_space->count; i++)
        work->values.at[i] = free_space->beams.at[i].range;
    const double radius = scan_radius_2d(work->values.at, free_space->count);
    const double default_cell = PLANAR_TUNING.cell_per_radius * radius;
    out->cell = cell > 0 ? cell
                         : MIN(MAX(default_cell, PLANAR_TUNING.cell_per_noise * free_space->noise),
                               PLANAR_TUNING.max_cell_growth * default_cell);
    out->cell = MAX(out->cell, MIN_CELL_METRES_2D);
    out->oriented = true;
    downsample_along_beams(out);
    for (size_t i = 0; i < out->count; i++)
        estimate_normal(out, i);
    surfel_map_compute_weights(out);
    return surfel_map_build_tree(out, work, workers);
}

lr_status extract_surfels(surfel_map_2d *out, surfel_map_work *work, const vec2 *points,
                          size_t count, double cell, pool *workers)
{
    TRY(RESERVE(work->values, count));
    TRY(free_space_from_points(&out->free_space, points, count, work->values.at));
    return out->free_space.count
               ? extract_surfels_ordered(out, work, cell, workers)
               : extract_surfels_unordered(out, work, points, count, cell, workers);
}
