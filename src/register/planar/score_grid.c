#include "register/planar/score_grid.h"

enum { LONGEST_SIDE = 2048, BORDER = 4, BYTES_A_STEP = 32 };

/* In the grid's cells: how far a wall's score reaches, and the longest half of a piece. */
static const double BLUR = 2, LONGEST_REACH = 20;

/* In the grid's cells. A longer piece is a guess between few returns, and scores less. */
static const double SURE_REACH = 0.7;

/* In radii of the target. */
static const double FARTHEST = 8;

static void lay_out(score_grid *grid, const outline *target, double cell)
{
    /* A scan's free space starts at its origin. */
    const double none = target->seen.count || target->count == 0 ? 0 : INFINITY;
    vec2 low = {none, none}, high = {-none, -none};
    for (size_t i = 0; i < target->count; i++) {
        const vec2 at = target->points.at[i].at;
        if (vec2_norm(at) > FARTHEST * target->radius)
            continue;
        low = (vec2){MIN(low.x, at.x), MIN(low.y, at.y)};
        high = (vec2){MAX(high.x, at.x), MAX(high.y, at.y)};
    }
    const vec2 size = vec2_sub(high, low);
    grid->cell = MAX(cell, MAX(size.x, size.y) / (LONGEST_SIDE - 2 * BORDER - 1));
    grid->corner = vec2_sub(low, (vec2){BORDER * grid->cell, BORDER * grid->cell});
    grid->width = (int32_t)(size.x / grid->cell) + 2 * BORDER + 1;
    grid->height = (int32_t)(size.y / grid->cell) + 2 * BORDER + 1;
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

static void draw_free_space(score_grid *grid, const view *seen)
{
    const double stride = 0.7; /* cells; no cell is stepped over */
    const vec2 sensor = in_cells(grid, (vec2){0});
    for (size_t i = 0; i < seen->count; i++) {
        const double depth = MIN(view_depth_after(seen, i) / grid->cell, 2 * LONGEST_SIDE) - 1;
        const double gap = view_gap_after(seen, i);
        const int rays = (int)ceil(gap * depth / stride);
        for (int ray = 0; ray < rays; ray++) {
            const double bearing = seen->beams.at[i].bearing + gap * ray / rays;
            const vec2 step = vec2_scale(vec2_heading(bearing), stride);
            vec2 at = sensor;
            for (int left = (int)(depth / stride); left > 0 && is_inner(grid, at); left--) {
                grid->scores.at[(int32_t)at.y * grid->width + (int32_t)at.x] = SCORE_FREE;
                at = vec2_add(at, step);
            }
        }
    }
}

static void draw_piece(score_grid *grid, outline_point piece)
{
    piece.at = in_cells(grid, piece.at);
    piece.reach = MIN(piece.reach / grid->cell, LONGEST_REACH);
    if (!is_inner(grid, piece.at))
        return;
    const double sure = is_lone(&piece) ? 1 : MIN(SURE_REACH / piece.reach, 1);
    const double highest = SCORE_UNKNOWN + sure * (SCORE_WALL - SCORE_UNKNOWN);
    const vec2 half = {fabs(piece.normal.y) * piece.reach + BLUR - 0.5,
                       fabs(piece.normal.x) * piece.reach + BLUR - 0.5};
    const int32_t right = MIN((int32_t)(piece.at.x + half.x), grid->width - 2);
    const int32_t top = MIN((int32_t)(piece.at.y + half.y), grid->height - 2);
    for (int32_t y = MAX((int32_t)(piece.at.y - half.y), 1); y <= top; y++) {
        for (int32_t x = MAX((int32_t)(piece.at.x - half.x), 1); x <= right; x++) {
            const double squared = squared_distance_to_piece(&piece, (vec2){x + 0.5, y + 0.5});
            const double score = highest * (1 - squared / (BLUR * BLUR));
            uint8_t *cell = &grid->scores.at[y * grid->width + x];
            if (score > *cell)
                *cell = (uint8_t)score;
        }
    }
}

/* In steps of a fixed length, which compilers turn into vectors. */
static void take_larger(uint8_t *out, const uint8_t *a, const uint8_t *b, size_t count)
{
    size_t done = 0;
    for (; done + BYTES_A_STEP <= count; done += BYTES_A_STEP) {
        uint8_t larger[BYTES_A_STEP];
        for (size_t i = 0; i < BYTES_A_STEP; i++)
            larger[i] = MAX(a[done + i], b[done + i]);
        memcpy(out + done, larger, sizeof larger);
    }
    for (; done < count; done++)
        out[done] = MAX(a[done], b[done]);
}

/* A square is four of the layer below, which overlap. Those that start beyond the grid add nothing.
 */
static void widen_layer(score_grid *grid, int layer)
{
    const size_t width = (size_t)grid->width, area = width * (size_t)grid->height;
    const size_t more = (size_t)(layer_side(layer) - layer_side(layer - 1));
    uint8_t *out = grid->scores.at + (size_t)layer * area;
    memcpy(out, out - area, area);
    for (uint8_t *row = out; row < out + area && more < width; row += width)
        take_larger(row, row, row + more, width - more);
    if (more * width < area)
        take_larger(out, out, out + more * width, area - more * width);
}

lr_status score_grid_build(score_grid *grid, const outline *target, double cell)
{
    score_grid next = *grid;
    lay_out(&next, target, cell);
    const size_t area = (size_t)next.width * (size_t)next.height;
    TRY(RESERVE(next.scores, LAYERS * area));
    *grid = next;
    memset(grid->scores.at, SCORE_UNKNOWN, area);
    draw_free_space(grid, &target->seen);
    for (size_t i = 0; i < target->count; i++)
        draw_piece(grid, target->points.at[i]);
    for (int layer = 1; layer < LAYERS; layer++)
        widen_layer(grid, layer);
    return LR_OK;
}

void score_grid_release(score_grid *grid)
{
    RELEASE(grid->scores);
}
