/* Rasterises free space and surfels into the likelihood field, and max-pools it. */
#include "register/planar/score_grid.h"

#include "register/planar/tuning.h"

enum { MAX_SIDE_CELLS = 2048, BORDER_CELLS = 4, BYTES_PER_STEP = 32 };

static void lay_out(score_grid *grid, const surfel_map_2d *target, double cell)
{
    /* A scan's free space starts at its origin. */
    const double none = target->free_space.count || target->count == 0 ? 0 : INFINITY;
    vec2 low = {none, none}, high = {-none, -none};
    for (size_t i = 0; i < target->count; i++) {
        const vec2 at = target->points.at[i].position;
        if (vec2_norm(at) > PLANAR_TUNING.max_grid_range * target->radius)
            continue;
        low = (vec2){MIN(low.x, at.x), MIN(low.y, at.y)};
        high = (vec2){MAX(high.x, at.x), MAX(high.y, at.y)};
    }
    const vec2 size = vec2_sub(high, low);
    grid->cell = MAX(cell, MAX(size.x, size.y) / (MAX_SIDE_CELLS - 2 * BORDER_CELLS - 1));
    grid->corner = vec2_sub(low, (vec2){BORDER_CELLS * grid->cell, BORDER_CELLS * grid->cell});
    grid->width = (int32_t)(size.x / grid->cell) + 2 * BORDER_CELLS + 1;
    grid->height = (int32_t)(size.y / grid->cell) + 2 * BORDER_CELLS + 1;
}

static vec2 in_cells(const score_grid *grid, vec2 place)
{
    return vec2_scale(vec2_sub(place, grid->corner), 1 / grid->cell);
}

/* The outermost cells stay unknown, so that a square which leaves the grid includes that score. */
static bool is_inner(const score_grid *grid, vec2 cells)
{
    return cells.x >= 1 && cells.y >= 1 && cells.x < grid->width - 1 && cells.y < grid->height - 1;
}

static void draw_free_space(score_grid *grid, const free_space_2d *free_space)
{
    const double stride = 0.7; /* cells; no cell is stepped over */
    const vec2 sensor = in_cells(grid, (vec2){0});
    for (size_t i = 0; i < free_space->count; i++) {
        const double depth =
            MIN(free_space_depth_after(free_space, i) / grid->cell, 2 * MAX_SIDE_CELLS) - 1;
        const double gap = free_space_gap_after(free_space, i);
        const int rays = (int)ceil(gap * depth / stride);
        for (int ray = 0; ray < rays; ray++) {
            const double bearing = free_space->beams.at[i].bearing + gap * ray / rays;
            const vec2 step = vec2_scale(vec2_heading(bearing), stride);
            vec2 at = sensor;
            for (int left = (int)(depth / stride); left > 0 && is_inner(grid, at); left--) {
                grid->scores.at[(int32_t)at.y * grid->width + (int32_t)at.x] = SCORE_FREE;
                at = vec2_add(at, step);
            }
        }
    }
}

static void draw_surfel(score_grid *grid, surfel_2d surfel)
{
    surfel.position = in_cells(grid, surfel.position);
    surfel.half_length = MIN(surfel.half_length / grid->cell, PLANAR_TUNING.max_drawn_half_length);
    if (!is_inner(grid, surfel.position))
        return;
    const double confidence =
        surfel_is_isolated(&surfel)
            ? 1
            : MIN(PLANAR_TUNING.full_score_half_length / surfel.half_length, 1);
    const double highest = SCORE_UNKNOWN + confidence * (SCORE_OCCUPIED - SCORE_UNKNOWN);
    const vec2 half = {
        fabs(surfel.normal.y) * surfel.half_length + PLANAR_TUNING.likelihood_radius - 0.5,
        fabs(surfel.normal.x) * surfel.half_length + PLANAR_TUNING.likelihood_radius - 0.5};
    const int32_t right = MIN((int32_t)(surfel.position.x + half.x), grid->width - 2);
    const int32_t top = MIN((int32_t)(surfel.position.y + half.y), grid->height - 2);
    for (int32_t y = MAX((int32_t)(surfel.position.y - half.y), 1); y <= top; y++) {
        for (int32_t x = MAX((int32_t)(surfel.position.x - half.x), 1); x <= right; x++) {
            const double squared = squared_distance_to_surfel(&surfel, (vec2){x + 0.5, y + 0.5});
            const double score =
                highest *
                (1 - squared / (PLANAR_TUNING.likelihood_radius * PLANAR_TUNING.likelihood_radius));
            uint8_t *cell = &grid->scores.at[y * grid->width + x];
            if (score > *cell)
                *cell = (uint8_t)score;
        }
    }
}

/* In steps of a fixed length, which compilers turn into vectors. */
static void elementwise_max(uint8_t *out, const uint8_t *a, const uint8_t *b, size_t count)
{
    size_t done = 0;
    for (; done + BYTES_PER_STEP <= count; done += BYTES_PER_STEP) {
        uint8_t larger[BYTES_PER_STEP];
        for (size_t i = 0; i < BYTES_PER_STEP; i++)
            larger[i] = MAX(a[done + i], b[done + i]);
        memcpy(out + done, larger, sizeof larger);
    }
    for (; done < count; done++)
        out[done] = MAX(a[done], b[done]);
}

/* A square is four of the layer below, which overlap. Those that start beyond the grid add nothing.
 */
static void max_pool_layer(score_grid *grid, int layer)
{
    const size_t width = (size_t)grid->width, area = width * (size_t)grid->height;
    const size_t more = (size_t)(score_grid_layer_side(layer) - score_grid_layer_side(layer - 1));
    uint8_t *out = grid->scores.at + (size_t)layer * area;
    memcpy(out, out - area, area);
    for (uint8_t *row = out; row < out + area && more < width; row += width)
        elementwise_max(row, row, row + more, width - more);
    if (more * width < area)
        elementwise_max(out, out, out + more * width, area - more * width);
}

void score_grid_max_pool(score_grid *grid)
{
    for (int layer = 1; layer < SCORE_GRID_LAYERS; layer++)
        max_pool_layer(grid, layer);
}

lr_status score_grid_build(score_grid *grid, const surfel_map_2d *target, double cell)
{
    score_grid next = *grid;
    lay_out(&next, target, cell);
    const size_t area = (size_t)next.width * (size_t)next.height;
    TRY(RESERVE(next.scores, SCORE_GRID_LAYERS * area));
    *grid = next;
    memset(grid->scores.at, SCORE_UNKNOWN, area);
    draw_free_space(grid, &target->free_space);
    for (size_t i = 0; i < target->count; i++)
        draw_surfel(grid, target->points.at[i]);
    score_grid_max_pool(grid);
    return LR_OK;
}

void score_grid_release(score_grid *grid)
{
    RELEASE(grid->scores);
}
