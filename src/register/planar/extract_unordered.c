/* Surfel extraction from unordered points: line fits over the k nearest neighbours. */
#include "register/planar/line_fit.h"
#include "register/planar/surfel_map.h"
#include "register/planar/tuning.h"
#include "search/query.h"

enum { CLUTTER_NEIGHBORS = 16 };

typedef struct extraction_stats {
    double on_lines, in_clutter;
} extraction_stats;

/* Returns whether the point is in clutter, such as a thick wall or a bush. There it would find a
 * correspondence wherever it was put, so its position counts as uncertain. */
static bool estimate_normal(surfel_map_2d *out, surfel_2d *point, simd_level simd)
{
    const float query[3] = {(float)point->position.x, (float)point->position.y, 0};
    neighbor found[CLUTTER_NEIGHBORS];
    const size_t count = find_nearest(simd)(&out->tree, query, INFINITY, CLUTTER_NEIGHBORS, found);
    vec2 points[CLUTTER_NEIGHBORS];
    for (size_t i = 0; i < count; i++)
        points[i] = out->points.at[found[i].id].position;
    if (count == CLUTTER_NEIGHBORS &&
        sqrtf(found[CLUTTER_NEIGHBORS - 1].squared_distance) <
            PLANAR_TUNING.clutter_radius * PLANAR_TUNING.line_fit_radius * out->cell &&
        fit_line_2d(points, CLUTTER_NEIGHBORS).sigma_normal >
            PLANAR_TUNING.max_line_sigma * out->cell) {
        point->half_length = PLANAR_TUNING.clutter_sigma * out->cell;
        return true;
    }
    if (count > 2 && point->samples == 1)
        point->half_length = MAX(point->half_length, sqrtf(found[1].squared_distance) / 2);
    for (size_t taken = MIN(count, PLANAR_TUNING.max_line_neighbors);
         taken >= PLANAR_TUNING.min_line_neighbors; taken--) {
        const line_fit_2d fitted = fit_line_2d(points, taken);
        if (fitted.sigma_normal < PLANAR_TUNING.max_line_sigma * out->cell &&
            fitted.sigma_tangent > PLANAR_TUNING.min_line_elongation * fitted.sigma_normal) {
            point->normal = fitted.normal;
            point->half_length = MAX(point->half_length, sqrtf(found[2].squared_distance) / 2);
            return false;
        }
    }
    /* Among close neighbours, an isolated point is a rough spot of their wall. */
    if (count > 2 && sqrtf(found[2].squared_distance) < 2 * out->cell)
        point->half_length = PLANAR_TUNING.clutter_sigma * out->cell;
    return false;
}

static lr_status extract_at_cell(surfel_map_2d *out, surfel_map_work *work, const vec2 *points,
                                 size_t count, double cell, pool *workers, extraction_stats *found)
{
    surfel_map_clear(out, MAX(cell, MIN_CELL_METRES_2D));
    out->oriented = false;
    TRY(RESERVE(out->points, count));
    for (; out->count < count; out->count++)
        out->points.at[out->count] = (surfel_2d){points[out->count], .half_length = out->cell / 2};
    TRY(surfel_map_index(out, work, workers));
    *found = (extraction_stats){0};
    for (surfel_2d *point = out->points.at; point < out->points.at + out->count; point++) {
        found->in_clutter += estimate_normal(out, point, workers->simd) / (double)out->count;
        found->on_lines += !surfel_is_isolated(point) / (double)out->count;
    }
    surfel_map_compute_weights(out);
    return LR_OK;
}

/* The finest cell at which most points lie on lines: a map is larger than a scan, but no rougher.
 * If there is none, the one that comes nearest. Only thick walls call for much above the usual. */
static lr_status extract_at_best_cell(surfel_map_2d *out, surfel_map_work *work, const vec2 *points,
                                      size_t count, double default_cell, pool *workers)
{
    double best = default_cell, best_share = 0;
    extraction_stats found = {0};
    for (int doublings = -3; doublings <= 3; doublings++) {
        const bool was_thick = found.in_clutter > PLANAR_TUNING.max_clutter_share;
        if (doublings > 1 && !was_thick)
            break;
        const double cell = ldexp(default_cell, doublings);
        TRY(pool_report(workers, "outline", (doublings + 3) / 7.0));
        TRY(extract_at_cell(out, work, points, count, cell, workers, &found));
        if (found.on_lines > PLANAR_TUNING.enough_on_lines &&
            found.in_clutter <= PLANAR_TUNING.max_clutter_share)
            return LR_OK;
        if (found.on_lines > best_share + PLANAR_TUNING.min_coarsening_gain)
            best_share = found.on_lines, best = cell;
    }
    return extract_at_cell(out, work, points, count, best, workers, &found);
}

lr_status extract_surfels_unordered(surfel_map_2d *out, surfel_map_work *work, const vec2 *points,
                                    size_t count, double cell, pool *workers)
{
    extraction_stats found;
    if (cell > 0)
        return extract_at_cell(out, work, points, count, cell, workers, &found);
    TRY(RESERVE(work->values, count));
    for (size_t i = 0; i < count; i++)
        work->values.at[i] = vec2_norm(points[i]);
    const double default_cell =
        PLANAR_TUNING.cell_per_radius * scan_radius_2d(work->values.at, count);
    return extract_at_best_cell(out, work, points, count, default_cell, workers);
}
