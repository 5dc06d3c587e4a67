/* Surfels from the occupied cells of a floor plan, and ray casting through its free ones. */
#include "mapping/planar/wall_map.h"

#include "mapping/localization/tuning.h"
#include "register/planar/correspondences.h"

static int8_t occupancy_of(const lr_occupancy_grid *plan, int64_t x, int64_t y)
{
    const lr_occupancy_grid_layout *layout = &plan->layout;
    if (x < 0 || y < 0 || x >= layout->width || y >= layout->height)
        return OCCUPANCY_UNKNOWN;
    return plan->cells.at[y * layout->width + x];
}

static int8_t occupancy_at(const lr_occupancy_grid *plan, vec2 place)
{
    const lr_occupancy_grid_layout *layout = &plan->layout;
    const double x = (place.x - layout->origin[0]) / layout->cell_size,
                 y = (place.y - layout->origin[1]) / layout->cell_size;
    if (!(x >= 0 && y >= 0 && x < (double)layout->width && y < (double)layout->height))
        return OCCUPANCY_UNKNOWN;
    return occupancy_of(plan, (int64_t)x, (int64_t)y);
}

/* A drawn plan has solid walls, of which a scanner sees only the faces. */
static bool is_wall_face(const lr_occupancy_grid *plan, int64_t x, int64_t y)
{
    return occupancy_of(plan, x, y) == OCCUPANCY_OCCUPIED &&
           (occupancy_of(plan, x - 1, y) != OCCUPANCY_OCCUPIED ||
            occupancy_of(plan, x + 1, y) != OCCUPANCY_OCCUPIED ||
            occupancy_of(plan, x, y - 1) != OCCUPANCY_OCCUPIED ||
            occupancy_of(plan, x, y + 1) != OCCUPANCY_OCCUPIED);
}

/* Counts them, and writes their middles unless `out` is NULL. */
static size_t list_wall_faces(const lr_occupancy_grid *plan, vec2 *out)
{
    const lr_occupancy_grid_layout *layout = &plan->layout;
    size_t count = 0;
    for (int64_t y = 0; y < layout->height; y++)
        for (int64_t x = 0; x < layout->width; x++) {
            if (!is_wall_face(plan, x, y))
                continue;
            if (out)
                out[count] = (vec2){layout->origin[0] + ((double)x + 0.5) * layout->cell_size,
                                    layout->origin[1] + ((double)y + 0.5) * layout->cell_size};
            count++;
        }
    return count;
}

lr_status wall_map_2d_build(wall_map_2d *map, const lr_occupancy_grid *plan, surfel_map_work *work,
                            pool *workers)
{
    const size_t count = list_wall_faces(plan, NULL);
    if (count < MIN_CORRESPONDENCES_2D)
        return FAIL(LR_ERROR_ARGUMENT, "the floor plan has no walls: %zu cells are occupied",
                    count);
    lr_occupancy_grid_layout *layout = &map->plan.layout;
    *layout = plan->layout;
    const size_t cells = (size_t)(layout->width * layout->height);
    TRY(RESERVE(map->plan.cells, cells));
    memcpy(map->plan.cells.at, plan->cells.at, cells);

    ARRAY(vec2) faces = {0};
    TRY(RESERVE(faces, count));
    list_wall_faces(plan, faces.at);
    for (size_t i = 0; i < count; i++)
        map->centre = vec2_add(map->centre,
                               vec2_scale(vec2_sub(faces.at[i], map->centre), 1 / (double)(i + 1)));
    for (size_t i = 0; i < count; i++)
        faces.at[i] = vec2_sub(faces.at[i], map->centre);
    layout->origin[0] -= map->centre.x;
    layout->origin[1] -= map->centre.y;
    const lr_status status =
        extract_surfels(&map->walls, work, faces.at, count,
                        LOCALIZER_TUNING.plan_surfel_cells * layout->cell_size, workers);
    RELEASE(faces);
    return status;
}

lr_status wall_map_2d_prepare_scores(wall_map_2d *map, double cell)
{
    if (cell < 1.5 * map->scores_cell && map->scores_cell < 1.5 * cell)
        return LR_OK;
    score_grid *grid = &map->scores;
    TRY(score_grid_build(grid, &map->walls, cell));
    for (int32_t y = 1; y < grid->height - 1; y++)
        for (int32_t x = 1; x < grid->width - 1; x++) {
            uint8_t *score = &grid->scores.at[y * grid->width + x];
            const vec2 place =
                vec2_add(grid->corner, vec2_scale((vec2){x + 0.5, y + 0.5}, grid->cell));
            if (*score == SCORE_UNKNOWN && occupancy_at(&map->plan, place) == OCCUPANCY_FREE)
                *score = SCORE_FREE;
        }
    score_grid_max_pool(grid);
    map->scores_cell = cell;
    return LR_OK;
}

static bool hits_occupied(const lr_occupancy_grid *plan, vec2 from, vec2 to)
{
    const lr_occupancy_grid_layout *layout = &plan->layout;
    const vec2 ray = vec2_sub(to, from);
    const double steps = ceil(2 * vec2_norm(ray) / layout->cell_size);
    const int64_t last = (int64_t)fmin(steps, 2 * (double)(layout->width + layout->height));
    for (int64_t step = 1; step < last; step++)
        if (occupancy_at(plan, vec2_add(from, vec2_scale(ray, (double)step / steps))) ==
            OCCUPANCY_OCCUPIED)
            return true;
    return false;
}

/* A beam that only clips a corner or a chair's leg proves nothing, so those beside it must be
 * stopped too. */
static bool crosses_wall(const lr_occupancy_grid *plan, vec2 from, vec2 to, double unit)
{
    if (!hits_occupied(plan, from, to))
        return false;
    const vec2 ray = vec2_sub(to, from),
               aside = vec2_scale((vec2){-ray.y, ray.x}, unit / vec2_norm(ray));
    return hits_occupied(plan, vec2_add(from, aside), vec2_add(to, aside)) &&
           hits_occupied(plan, vec2_sub(from, aside), vec2_sub(to, aside));
}

/* A return on a wall counts only if the plan has free space on that side, and the beam came through
 * no other wall. A grazing beam touches the wall itself, so it is not followed. */
static point_finding finding_on_wall(const lr_occupancy_grid *plan, vec2 sensor, vec2 place,
                                     vec2 normal, double unit)
{
    const double clearance = (LOCALIZER_TUNING.plan_miss_distance + 1) * unit;
    const vec2 back = vec2_sub(sensor, place);
    const double range = vec2_norm(back), cosine = vec2_dot(back, normal) / range;
    if (!(cosine > LOCALIZER_TUNING.plan_min_cosine) || range * cosine < clearance)
        return POINT_ON_MAP;
    const vec2 front = vec2_add(place, vec2_scale(back, clearance / (range * cosine)));
    if (crosses_wall(plan, sensor, front, unit))
        return POINT_CONTRADICTS;
    return occupancy_at(plan, front) == OCCUPANCY_FREE ? POINT_ON_MAP : POINT_UNMAPPED;
}

/* A return on no wall contradicts the plan if it lies in free space, or behind a wall. */
static point_finding finding_at(const wall_map_2d *map, vec2 sensor, vec2 place, vec2 normal,
                                double unit, simd_level simd)
{
    const double miss = LOCALIZER_TUNING.plan_miss_distance * unit;
    const surfel_2d *wall = find_correspondence_2d(&map->walls, place, miss, simd);
    if (wall)
        return sqrt(squared_distance_to_surfel(wall, place)) <
                       LOCALIZER_TUNING.plan_inlier_distance * unit
                   ? finding_on_wall(&map->plan, sensor, place, normal, unit)
                   : POINT_UNMAPPED;
    return occupancy_at(&map->plan, place) == OCCUPANCY_FREE ||
                   crosses_wall(&map->plan, sensor, place, unit)
               ? POINT_CONTRADICTS
               : POINT_UNMAPPED;
}

map_fit wall_map_2d_fit(const wall_map_2d *map, const surfel_map_2d *source, const vec2 *sensors,
                        se2 pose, simd_level simd)
{
    const vec2 heading = vec2_heading(pose.angle);
    const double unit = MAX(source->cell, map->plan.layout.cell_size);
    finding_sums sums = {.dimensions = 2};
    for (size_t i = 0; i < source->count; i++) {
        const surfel_2d *each = &source->points.at[i];
        const vec2 place = vec2_add(vec2_rotate(each->position, heading), pose.translation),
                   normal = vec2_rotate(each->normal, heading),
                   sensor = vec2_add(vec2_rotate(sensors ? sensors[i] : (vec2){0}, heading),
                                     pose.translation);
        finding_sums_add(&sums, i, finding_at(map, sensor, place, normal, unit, simd),
                         vec3_of(normal.x, normal.y, 0));
    }
    return map_fit_of(&sums, 1);
}

void wall_map_2d_release(wall_map_2d *map)
{
    RELEASE(map->plan.cells);
    surfel_map_release(&map->walls);
    score_grid_release(&map->scores);
}
