#include "calibrate/poles.h"

#include <stdlib.h>

enum { SIDE = POLE_GRID_SIDE, MIN_POINTS = 6 };

/* In metres. A pole lies within 3 by 3 cells, and the cells around those are empty. */
static const double CELL = 0.3, SHORTEST_POLE = 0.3, THICKEST_RADIUS = 0.3;

/* In metres. Far along a wall, each firing leaves a lone column of points with no width. */
static const double COLUMN_WIDTH = 0.003, COLUMN_RANGE = 10;

/* In metres: what is nearer belongs to the vehicle. */
static const double NEAREST_POLE = 0.7;

/* -1 outside the grid. */
static int cell_of(vec3 point)
{
    const double column = point.x / CELL + SIDE / 2.0, row = point.y / CELL + SIDE / 2.0;
    return column >= 0 && column < SIDE && row >= 0 && row < SIDE ? (int)row * SIDE + (int)column
                                                                  : -1;
}

/* Keeps the points between the two heights, flattened, and counts them in the grid. */
static size_t slice(pole_search *search, const lr_cloud *scan, const rigid *T_level_scan,
                    const lr_calibration_params *settings)
{
    memset(search->grid, 0, sizeof search->grid);
    size_t count = 0;
    for (size_t i = 0; i < scan->count; i++) {
        const vec3 raw = cloud_point(scan, i), point = rigid_apply(T_level_scan, raw);
        if (!(point.z >= settings->min_pole_height && point.z <= settings->max_pole_height))
            continue;
        const int index = cell_of(point);
        if (index < 0 || !cloud_can_use(scan, raw))
            continue;
        pole_cell *cell = &search->grid[index];
        cell->low = cell->points ? MIN(cell->low, (float)point.z) : (float)point.z;
        cell->high = MAX(cell->high, (float)point.z);
        cell->points++;
        search->points.at[count++] = vec3_of(point.x, point.y, 0);
    }
    return count;
}

/* Whether a cell is the fullest of a tall clump with a clearing around it. */
static bool holds_pole(const pole_cell *cell)
{
    uint64_t inside = 0, around = 0;
    for (int row = -2; row <= 2; row++)
        for (int column = -2; column <= 2; column++) {
            const pole_cell *other = cell + (ptrdiff_t)row * SIDE + column;
            if (other->points > cell->points || other->pole)
                return false;
            *(abs(row) < 2 && abs(column) < 2 ? &inside : &around) += other->points;
        }
    return inside >= MIN_POINTS && 20 * around < inside && cell->high - cell->low > SHORTEST_POLE;
}

/* Marks the cells of the nearest poles, going outwards in squares, and counts the poles. */
static int32_t mark_poles(pole_cell *grid)
{
    int32_t poles = 0;
    for (int ring = (int)(NEAREST_POLE / CELL) + 1; ring < SIDE / 2 - 2; ring++)
        for (int y = -ring; y <= ring; y++)
            for (int x = -ring; x <= ring; x += abs(y) == ring ? 1 : 2 * ring) {
                pole_cell *cell = &grid[(SIDE / 2 + y) * SIDE + SIDE / 2 + x];
                if (poles == MAX_POLES || cell->points == 0 || !holds_pole(cell))
                    continue;
                poles++;
                for (int i = 0; i < 9; i++)
                    cell[(i / 3 - 1) * SIDE + i % 3 - 1].pole = poles;
            }
    return poles;
}

static void describe_poles(pole_search *search, size_t points, size_t poles)
{
    const vec3 *centres = search->clusters.centres.at;
    moments spreads[MAX_POLES] = {0}; /* of width, depth and squared width */
    for (size_t i = 0; i < points; i++) {
        const int32_t label = search->clusters.labels.at[i];
        const vec3 away = vec3_unit(centres[label]);
        const vec3 offset = vec3_sub(search->points.at[i], centres[label]);
        const double width = vec3_cross(away, offset).z;
        moments_add(&spreads[label], vec3_of(width, vec3_dot(away, offset), width * width), 1);
    }
    for (size_t i = 0; i < poles; i++) {
        const mat3 spread = moments_covariance(&spreads[i]);
        const sighting seen = {.centroid = centres[i],
                               .width_variance = spread.at[0][0],
                               .depth_variance = spread.at[1][1],
                               .bulge = spreads[i].weight * spread.at[1][2],
                               .bulge_weight = spreads[i].weight * spread.at[2][2],
                               .points = spreads[i].weight};
        const bool is_column = seen.width_variance < COLUMN_WIDTH * COLUMN_WIDTH &&
                               vec3_norm(seen.centroid) > COLUMN_RANGE;
        if (!is_column &&
            3 * fmax(seen.width_variance, seen.depth_variance) < THICKEST_RADIUS * THICKEST_RADIUS)
            search->found[search->count++] = seen;
    }
}

lr_status poles_find(pole_search *search, const lr_cloud *scan, const rigid *T_level_scan,
                     const lr_calibration_params *settings, pool *workers)
{
    search->count = 0;
    TRY(RESERVE(search->points, scan->count));
    const size_t sliced = slice(search, scan, T_level_scan, settings);
    const int32_t poles = mark_poles(search->grid);
    if (poles == 0)
        return LR_OK;
    size_t count = 0;
    for (size_t i = 0; i < sliced; i++)
        if (search->grid[cell_of(search->points.at[i])].pole)
            search->points.at[count++] = search->points.at[i];

    lr_kmeans_params kmeans;
    TRY(kmeans_import(NULL, &kmeans));
    kmeans.k = poles;
    kmeans.restarts = 3;
    kmeans.seed = settings->seed;
    lr_kmeans_result result;
    TRY(kmeans_run(&search->clusters, search->points.at, count, &kmeans, workers, &result));
    describe_poles(search, count, (size_t)result.clusters);
    return LR_OK;
}

void poles_release(pole_search *search)
{
    RELEASE(search->points);
    kmeans_release(&search->clusters);
}
