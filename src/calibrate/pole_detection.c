#include "calibrate/pole_detection.h"

#include "calibrate/tuning.h"

#include <stdlib.h>

enum { SIDE = POLE_GRID_SIDE };

/* -1 outside the grid. */
static int cell_of(vec3 point)
{
    const double column = point.x / CALIBRATION_TUNING.pole_cell_size + SIDE / 2.0,
                 row = point.y / CALIBRATION_TUNING.pole_cell_size + SIDE / 2.0;
    return column >= 0 && column < SIDE && row >= 0 && row < SIDE ? (int)row * SIDE + (int)column
                                                                  : -1;
}

/* Keeps the points between the two heights, flattened, and counts them in the grid. */
static size_t project_height_slice(pole_detector *detector, const lr_cloud *scan,
                                   const rigid *T_level_scan, const lr_calibration_params *settings)
{
    memset(detector->grid, 0, sizeof detector->grid);
    size_t count = 0;
    for (size_t i = 0; i < scan->count; i++) {
        const vec3 raw = cloud_point(scan, i), point = rigid_apply(T_level_scan, raw);
        if (!(point.z >= settings->min_pole_height && point.z <= settings->max_pole_height))
            continue;
        const int index = cell_of(point);
        if (index < 0 || !cloud_can_use(scan, raw))
            continue;
        pole_cell *cell = &detector->grid[index];
        cell->low = cell->points ? MIN(cell->low, (float)point.z) : (float)point.z;
        cell->high = MAX(cell->high, (float)point.z);
        cell->points++;
        detector->points.at[count++] = vec3_of(point.x, point.y, 0);
    }
    return count;
}

/* Non-maximum suppression: whether a cell is the fullest of a tall, isolated cluster. */
static bool is_pole_centre(const pole_cell *cell)
{
    uint64_t inside = 0, around = 0;
    for (int row = -2; row <= 2; row++)
        for (int column = -2; column <= 2; column++) {
            const pole_cell *other = cell + (ptrdiff_t)row * SIDE + column;
            if (other->points > cell->points || other->pole)
                return false;
            *(abs(row) < 2 && abs(column) < 2 ? &inside : &around) += other->points;
        }
    return inside >= CALIBRATION_TUNING.min_pole_points &&
           CALIBRATION_TUNING.pole_isolation_ratio * around < inside &&
           cell->high - cell->low > CALIBRATION_TUNING.min_pole_length;
}

/* Marks the cells of the nearest poles, going outwards in squares, and counts the poles. */
static int32_t mark_poles(pole_cell *grid)
{
    int32_t poles = 0;
    for (int ring =
             (int)(CALIBRATION_TUNING.min_pole_range / CALIBRATION_TUNING.pole_cell_size) + 1;
         ring < SIDE / 2 - 2; ring++)
        for (int y = -ring; y <= ring; y++)
            for (int x = -ring; x <= ring; x += abs(y) == ring ? 1 : 2 * ring) {
                pole_cell *cell = &grid[(SIDE / 2 + y) * SIDE + SIDE / 2 + x];
                if (poles == MAX_POLES || cell->points == 0 || !is_pole_centre(cell))
                    continue;
                poles++;
                for (int i = 0; i < 9; i++)
                    cell[(i / 3 - 1) * SIDE + i % 3 - 1].pole = poles;
            }
    return poles;
}

static void describe_poles(pole_detector *detector, size_t points, size_t poles)
{
    const vec3 *centres = detector->clusters.centres.at;
    point_moments spreads[MAX_POLES] = {0}; /* of width, depth and squared width */
    for (size_t i = 0; i < points; i++) {
        const int32_t label = detector->clusters.labels.at[i];
        const vec3 away = vec3_unit(centres[label]);
        const vec3 offset = vec3_sub(detector->points.at[i], centres[label]);
        const double width = vec3_cross(away, offset).z;
        moments_add(&spreads[label], vec3_of(width, vec3_dot(away, offset), width * width), 1);
    }
    for (size_t i = 0; i < poles; i++) {
        const mat3 spread = moments_covariance(&spreads[i]);
        const pole_observation seen = {.centroid = centres[i],
                                       .width_variance = spread.at[0][0],
                                       .depth_variance = spread.at[1][1],
                                       .bulge = spreads[i].weight * spread.at[1][2],
                                       .bulge_weight = spreads[i].weight * spread.at[2][2],
                                       .points = spreads[i].weight};
        const bool is_column =
            seen.width_variance < CALIBRATION_TUNING.min_far_pole_width_std *
                                      CALIBRATION_TUNING.min_far_pole_width_std &&
            vec3_norm(seen.centroid) > CALIBRATION_TUNING.far_pole_range;
        if (!is_column &&
            3 * fmax(seen.width_variance, seen.depth_variance) <
                CALIBRATION_TUNING.max_pole_radius * CALIBRATION_TUNING.max_pole_radius)
            detector->found[detector->count++] = seen;
    }
}

lr_status pole_detector_run(pole_detector *detector, const lr_cloud *scan,
                            const rigid *T_level_scan, const lr_calibration_params *settings,
                            pool *workers)
{
    detector->count = 0;
    TRY(RESERVE(detector->points, scan->count));
    const size_t sliced = project_height_slice(detector, scan, T_level_scan, settings);
    const int32_t poles = mark_poles(detector->grid);
    if (poles == 0)
        return LR_OK;
    size_t count = 0;
    for (size_t i = 0; i < sliced; i++)
        if (detector->grid[cell_of(detector->points.at[i])].pole)
            detector->points.at[count++] = detector->points.at[i];

    lr_kmeans_params kmeans;
    TRY(kmeans_import(NULL, &kmeans));
    kmeans.k = poles;
    kmeans.restarts = CALIBRATION_TUNING.kmeans_restarts;
    kmeans.seed = settings->seed;
    lr_kmeans_result result;
    TRY(kmeans_run(&detector->clusters, detector->points.at, count, &kmeans, workers, &result));
    describe_poles(detector, count, (size_t)result.clusters);
    return LR_OK;
}

void pole_detector_release(pole_detector *detector)
{
    RELEASE(detector->points);
    kmeans_release(&detector->clusters);
}
