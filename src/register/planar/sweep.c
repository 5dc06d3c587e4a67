#include "register/planar/sweep.h"

enum { MAX_ANGLES = 4096, MEAN_WEIGHT = 16 };

/* Samples lie within this many of the source's radii, and of the grid's cells. */
static const double FARTHEST = 8, FARTHEST_CELLS = 2048;

/* Takes a point each time that the weights add up to a stride: one a cell of the grid, or as many
 * more as keep the samples few. */
static void take_samples(sweep *plan, const score_grid *grid, const outline *source)
{
    const double farthest = MIN(FARTHEST * source->radius, FARTHEST_CELLS * grid->cell);
    const double stride = (double)source->count / (MAX_SAMPLES - 1);
    memset(plan->weights, 0, sizeof plan->weights);
    plan->samples = 0, plan->total_weight = 0;
    double gathered = 0;
    for (size_t i = 0; i < source->count && plan->samples < MAX_SAMPLES; i++) {
        const outline_point *point = &source->points.at[i];
        if (vec2_norm(point->at) > farthest)
            continue;
        gathered += point->weight;
        const bool next_is_close =
            i + 1 < source->count && plan->samples > 0 &&
            vec2_norm(vec2_sub(point[1].at, plan->points[plan->samples - 1])) < 1.5 * grid->cell;
        if (gathered < stride || next_is_close)
            continue;
        const double weight = MIN(gathered / MAX(stride, 1), 16);
        plan->points[plan->samples] = point->at;
        plan->total_weight += plan->weights[plan->samples++] = (int32_t)ceil(MEAN_WEIGHT * weight);
        gathered = 0;
    }
    plan->groups = divide_up(plan->samples, GROUP);
}

/* A step moves a point at the source's radius by a cell. */
static void choose_angles(sweep *plan, const score_grid *grid, const outline *source,
                          const search_window *window)
{
    const double wanted = ceil(2 * M_PI * source->radius / grid->cell);
    const int32_t circle = (int32_t)MIN(MAX(wanted, 64), MAX_ANGLES);
    plan->angle_step = 2 * M_PI / circle;
    const int32_t aside = (int32_t)(MIN(window->angle, M_PI) / plan->angle_step + 1e-9);
    plan->angles = MIN(2 * aside + 1, circle);
    plan->first_angle = window->centre.angle - aside * plan->angle_step;
}

/* Keeps the shifts within the window at which a sample can reach the grid. The origin is the centre
 * moved by whole cells to the grid's corner, which keeps all numbers small. */
static void choose_shifts(sweep *plan, const score_grid *grid, const search_window *window)
{
    double reach = 0;
    for (size_t i = 0; i < plan->samples; i++)
        reach = MAX(reach, ceil(vec2_norm(plan->points[i]) / grid->cell) + 1);
    const vec2 centre = vec2_scale(vec2_sub(window->centre.shift, grid->corner), 1 / grid->cell);
    const vec2 whole = {floor(centre.x), floor(centre.y)};
    plan->origin = vec2_add(grid->corner, vec2_scale(vec2_sub(centre, whole), grid->cell));
    const double middles[2] = {whole.x, whole.y}, sides[2] = {grid->width, grid->height};
    const double halves[2] = {window->shift.x, window->shift.y};
    for (int axis = 0; axis < 2; axis++) {
        const double half = floor(halves[axis] / grid->cell), end = sides[axis] + reach;
        plan->low[axis] = (int32_t)MIN(MAX(middles[axis] - half, -reach), end + 1);
        plan->high[axis] = (int32_t)MAX(MIN(middles[axis] + half, end), -reach - 1);
    }
}

static void place_samples(sweep *plan, const score_grid *grid)
{
    const vec2 origin = vec2_scale(vec2_sub(plan->origin, grid->corner), 1 / grid->cell);
    sweep_box *box = plan->boxes.at;
    for (int32_t angle = 0; angle < plan->angles; angle++) {
        const vec2 turn =
            vec2_scale(vec2_heading(plan->first_angle + angle * plan->angle_step), 1 / grid->cell);
        for (size_t i = 0; i < plan->samples; i++) {
            const vec2 at = vec2_add(vec2_turn(plan->points[i], turn), origin);
            const int32_t x = (int32_t)at.x - (at.x < 0), y = (int32_t)at.y - (at.y < 0);
            *box++ = (sweep_box){x, y, x, y};
        }
    }
}

/* Replaces the boxes of `blocks` blocks of angles by those of half as many. */
static void join_blocks(sweep *plan, size_t blocks)
{
    sweep_box *out = plan->boxes.at;
    for (size_t block = 0; block < blocks; block += 2) {
        const sweep_box *a = plan->boxes.at + block * plan->samples;
        const sweep_box *b = block + 1 < blocks ? a + plan->samples : a;
        for (size_t i = 0; i < plan->samples; i++)
            *out++ = (sweep_box){MIN(a[i].low_x, b[i].low_x), MIN(a[i].low_y, b[i].low_y),
                                 MAX(a[i].high_x, b[i].high_x), MAX(a[i].high_y, b[i].high_y)};
    }
}

static void fill_rows(sweep *plan, const score_grid *grid, int level, size_t blocks)
{
    int32_t sides[WIDEST_SQUARE + 2] = {0}, starts[WIDEST_SQUARE + 2] = {0};
    for (int side = 1, layer = 0; side <= WIDEST_SQUARE; side++) {
        layer += side > layer_side(layer);
        sides[side] = layer_side(layer);
        starts[side] = layer * grid->width * grid->height;
    }
    const sweep_box *box = plan->boxes.at;
    for (size_t block = 0; block < blocks; block++) {
        sweep_group *row = plan->rows.at + (plan->first_row[level] + block) * plan->groups;
        row[plan->groups - 1] = (sweep_group){0};
        for (size_t i = 0; i < plan->samples; i++, box++) {
            const int32_t swept = MAX(box->high_x - box->low_x, box->high_y - box->low_y);
            const int32_t side = MIN(swept + (1 << level), WIDEST_SQUARE + 1);
            sweep_group *group = &row[i / GROUP];
            group->x[i % GROUP] = box->low_x, group->y[i % GROUP] = box->low_y;
            group->side[i % GROUP] = sides[side], group->layer[i % GROUP] = starts[side];
        }
    }
}

lr_status sweep_prepare(sweep *plan, const score_grid *grid, const outline *source,
                        const search_window *window)
{
    take_samples(plan, grid, source);
    if (plan->samples == 0)
        return LR_OK;
    choose_angles(plan, grid, source, window);
    choose_shifts(plan, grid, window);
    size_t blocks = (size_t)plan->angles, rows = 0;
    TRY(RESERVE(plan->boxes, blocks * plan->samples));
    TRY(RESERVE(plan->rows, (2 * blocks + TOP_LEVEL) * plan->groups));
    place_samples(plan, grid);
    for (int level = 0; level <= TOP_LEVEL; level++) {
        plan->first_row[level] = rows;
        fill_rows(plan, grid, level, blocks);
        join_blocks(plan, blocks);
        rows += blocks;
        blocks = divide_up(blocks, 2);
    }
    return LR_OK;
}
