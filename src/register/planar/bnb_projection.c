/* Discretises the search window, and projects the samples once for all nodes. */
#include "register/planar/bnb_projection.h"

#include "register/planar/tuning.h"

enum { MAX_ANGLES = 4096, MEAN_WEIGHT = 16 };

static const double MAX_RANGE_CELLS = 2048;

/* Systematic sampling by weight: one surfel a cell of the grid, or sparser to keep the samples
 * few. */
static void take_samples(bnb_projection *projection, const score_grid *grid,
                         const surfel_map_2d *source)
{
    const double farthest =
        MIN(PLANAR_TUNING.max_sample_range * source->radius, MAX_RANGE_CELLS * grid->cell);
    const double stride = (double)source->count / (MAX_BNB_SAMPLES - 1);
    memset(projection->weights, 0, sizeof projection->weights);
    projection->samples = 0, projection->total_weight = 0;
    double accumulated = 0;
    for (size_t i = 0; i < source->count && projection->samples < MAX_BNB_SAMPLES; i++) {
        const surfel_2d *point = &source->points.at[i];
        if (vec2_norm(point->position) > farthest)
            continue;
        accumulated += point->weight;
        const bool next_is_close =
            i + 1 < source->count && projection->samples > 0 &&
            vec2_norm(vec2_sub(point[1].position, projection->points[projection->samples - 1])) <
                PLANAR_TUNING.min_sample_spacing * grid->cell;
        if (accumulated < stride || next_is_close)
            continue;
        const double weight = MIN(accumulated / MAX(stride, 1), 16);
        projection->points[projection->samples] = point->position;
        projection->total_weight += projection->weights[projection->samples++] =
            (int32_t)ceil(MEAN_WEIGHT * weight);
        accumulated = 0;
    }
    projection->groups = divide_up(projection->samples, GROUP);
}

/* A step moves a point at the source's radius by a cell. */
static void choose_angles(bnb_projection *projection, const score_grid *grid,
                          const surfel_map_2d *source, const search_window_2d *window)
{
    const double wanted = ceil(2 * M_PI * source->radius / grid->cell);
    const int32_t circle = (int32_t)MIN(MAX(wanted, 64), MAX_ANGLES);
    projection->angle_step = 2 * M_PI / circle;
    const int32_t half_window = (int32_t)(MIN(window->angle, M_PI) / projection->angle_step + 1e-9);
    projection->angles = MIN(2 * half_window + 1, circle);
    projection->first_angle = window->centre.angle - half_window * projection->angle_step;
}

/* Keeps the translations within the window at which a sample can reach the grid. The origin is the
 * centre moved by whole cells to the grid's corner, which keeps all numbers small. */
static void choose_shifts(bnb_projection *projection, const score_grid *grid,
                          const search_window_2d *window)
{
    double max_range = 0;
    for (size_t i = 0; i < projection->samples; i++)
        max_range = MAX(max_range, ceil(vec2_norm(projection->points[i]) / grid->cell) + 1);
    const vec2 centre =
        vec2_scale(vec2_sub(window->centre.translation, grid->corner), 1 / grid->cell);
    const vec2 whole = {floor(centre.x), floor(centre.y)};
    projection->origin = vec2_add(grid->corner, vec2_scale(vec2_sub(centre, whole), grid->cell));
    const double middles[2] = {whole.x, whole.y}, sides[2] = {grid->width, grid->height};
    const double halves[2] = {window->translation.x, window->translation.y};
    for (int axis = 0; axis < 2; axis++) {
        const double half = floor(halves[axis] / grid->cell), end = sides[axis] + max_range;
        projection->low[axis] = (int32_t)MIN(MAX(middles[axis] - half, -max_range), end + 1);
        projection->high[axis] = (int32_t)MAX(MIN(middles[axis] + half, end), -max_range - 1);
    }
}

static void place_samples(bnb_projection *projection, const score_grid *grid)
{
    const vec2 origin = vec2_scale(vec2_sub(projection->origin, grid->corner), 1 / grid->cell);
    bnb_box *box = projection->boxes.at;
    for (int32_t angle = 0; angle < projection->angles; angle++) {
        const vec2 turn = vec2_scale(
            vec2_heading(projection->first_angle + angle * projection->angle_step), 1 / grid->cell);
        for (size_t i = 0; i < projection->samples; i++) {
            const vec2 at = vec2_add(vec2_rotate(projection->points[i], turn), origin);
            const int32_t x = (int32_t)at.x - (at.x < 0), y = (int32_t)at.y - (at.y < 0);
            *box++ = (bnb_box){x, y, x, y};
        }
    }
}

/* Replaces the boxes of `blocks` blocks of angles by those of half as many. */
static void join_blocks(bnb_projection *projection, size_t blocks)
{
    bnb_box *out = projection->boxes.at;
    for (size_t block = 0; block < blocks; block += 2) {
        const bnb_box *a = projection->boxes.at + block * projection->samples;
        const bnb_box *b = block + 1 < blocks ? a + projection->samples : a;
        for (size_t i = 0; i < projection->samples; i++)
            *out++ = (bnb_box){MIN(a[i].low_x, b[i].low_x), MIN(a[i].low_y, b[i].low_y),
                               MAX(a[i].high_x, b[i].high_x), MAX(a[i].high_y, b[i].high_y)};
    }
}

static void fill_rows(bnb_projection *projection, const score_grid *grid, int level, size_t blocks)
{
    int32_t sides[MAX_POOLING_CELLS + 2] = {0}, starts[MAX_POOLING_CELLS + 2] = {0};
    for (int side = 1, layer = 0; side <= MAX_POOLING_CELLS; side++) {
        layer += side > score_grid_layer_side(layer);
        sides[side] = score_grid_layer_side(layer);
        starts[side] = layer * grid->width * grid->height;
    }
    const bnb_box *box = projection->boxes.at;
    for (size_t block = 0; block < blocks; block++) {
        bnb_group *row =
            projection->rows.at + (projection->first_row[level] + block) * projection->groups;
        row[projection->groups - 1] = (bnb_group){0};
        for (size_t i = 0; i < projection->samples; i++, box++) {
            const int32_t leaf_list = MAX(box->high_x - box->low_x, box->high_y - box->low_y);
            const int32_t side = MIN(leaf_list + (1 << level), MAX_POOLING_CELLS + 1);
            bnb_group *group = &row[i / GROUP];
            group->x[i % GROUP] = box->low_x, group->y[i % GROUP] = box->low_y;
            group->side[i % GROUP] = sides[side], group->layer[i % GROUP] = starts[side];
        }
    }
}

lr_status bnb_project(bnb_projection *projection, const score_grid *grid,
                      const surfel_map_2d *source, const search_window_2d *window)
{
    take_samples(projection, grid, source);
    if (projection->samples == 0)
        return LR_OK;
    choose_angles(projection, grid, source, window);
    choose_shifts(projection, grid, window);
    size_t blocks = (size_t)projection->angles, rows = 0;
    TRY(RESERVE(projection->boxes, blocks * projection->samples));
    TRY(RESERVE(projection->rows, (2 * blocks + BNB_TOP_LEVEL) * projection->groups));
    place_samples(projection, grid);
    for (int level = 0; level <= BNB_TOP_LEVEL; level++) {
        projection->first_row[level] = rows;
        fill_rows(projection, grid, level, blocks);
        join_blocks(projection, blocks);
        rows += blocks;
        blocks = divide_up(blocks, 2);
    }
    return LR_OK;
}
