#include "register/fine/cells.h"

#include <string.h>

enum { COLUMNS = 10 };

static const int ROW[6] = {0, 0, 0, 1, 1, 2}, COLUMN[6] = {0, 1, 2, 1, 2, 2};

static void add_point(cell_moments *sums, const prepared_scan *target, size_t position,
                      lr_method method)
{
    double factor[3];
#pragma GCC unroll 3
    for (int axis = 0; axis < 3; axis++) {
        const double offset = (double)target->index.xyz[axis][position] - sums->first[axis];
        sums->sum[axis] += offset;
        factor[axis] = method == LR_METHOD_NDT ? offset : target->normal[axis][position];
    }
#pragma GCC unroll 6
    for (int i = 0; i < 6; i++)
        sums->products[i] += factor[ROW[i]] * factor[COLUMN[i]];
    sums->count++;
}

static lr_status bin_points(cell_map *cells, const prepared_scan *target, lr_method method)
{
    /* The origin often lies on the ground, which should not be cut into two layers. */
    TRY(voxel_map_begin(&cells->numbers, cells->side, 0.5));
    float *const *xyz = target->index.xyz;
    for (size_t i = 0; i < target->index.count; i++) {
        const size_t known = cells->numbers.count;
        int32_t cell;
        TRY(voxel_map_add(&cells->numbers,
                          voxel_key(&cells->numbers, xyz[0][i], xyz[1][i], xyz[2][i]), &cell));
        if (cells->numbers.count > known) {
            TRY(GROW(cells->moments, (size_t)cell + 1));
            cells->moments.at[cell] = (cell_moments){.first = {xyz[0][i], xyz[1][i], xyz[2][i]}};
        }
        if (cell != NO_VOXEL)
            add_point(&cells->moments.at[cell], target, i, method);
    }
    return LR_OK;
}

static lr_status make_columns(cell_map *cells)
{
    const size_t column = ((cells->numbers.count / GROUP + 1) | 1) * GROUP;
    TRY(RESERVE(cells->storage, COLUMNS * column));
    memset(cells->storage.at, 0, COLUMNS * column * sizeof *cells->storage.at);
    cells->weight = cells->storage.at;
    for (int axis = 0; axis < 3; axis++)
        cells->mean[axis] = cells->storage.at + (1 + axis) * column;
    for (int i = 0; i < 6; i++)
        cells->matrix[i] = cells->storage.at + (4 + i) * column;
    return LR_OK;
}

static void store_statistics(const cell_map *cells, size_t cell, lr_method method)
{
    const cell_moments *sums = &cells->moments.at[cell];
    const double share = 1 / sums->count;
    const double spread = 1 / (MAX(sums->count - 1, 1) * cells->side * cells->side);
    cells->weight[cell] = (float)sums->count;
    for (int axis = 0; axis < 3; axis++)
        cells->mean[axis][cell] = (float)(sums->first[axis] + sums->sum[axis] * share);
    for (int i = 0; i < 6; i++) {
        const double centred = sums->products[i] - sums->sum[ROW[i]] * sums->sum[COLUMN[i]] * share;
        cells->matrix[i][cell] =
            (float)(method == LR_METHOD_NDT ? centred * spread : sums->products[i] * share);
    }
}

static lr_status list_at_corner(cell_map *cells, uint64_t key, int32_t cell)
{
    const size_t known = cells->corners.count;
    int32_t corner;
    TRY(voxel_map_add(&cells->corners, key, &corner));
    if (cells->corners.count > known) {
        TRY(GROW(cells->around, (size_t)corner + 1));
        cells->around.at[corner] = (corner_cells){0};
    }
    int32_t *list = cells->around.at[corner].at;
    while (*list != NO_VOXEL)
        list++;
    *list = cell;
    return LR_OK;
}

/* This lattice lies half a side above that of the cells. */
static lr_status list_corners(cell_map *cells)
{
    TRY(voxel_map_begin(&cells->corners, cells->side, 0));
    TRY(RESERVE(cells->around, 1));
    cells->around.at[NO_VOXEL] = (corner_cells){0};
    for (size_t cell = 1; cell <= cells->numbers.count; cell++) {
        for (unsigned i = 0; i < CELLS_AT_A_CORNER && cells->weight[cell] > 0; i++) {
            const uint64_t back =
                (i & 1) * VOXEL_STEP(0) + (i >> 1 & 1) * VOXEL_STEP(1) + (i >> 2) * VOXEL_STEP(2);
            TRY(list_at_corner(cells, cells->numbers.keys.at[cell] - back, (int32_t)cell));
        }
    }
    return LR_OK;
}

lr_status cells_build(cell_map *cells, const prepared_scan *target, lr_method method, double side,
                      simd_level simd)
{
    cells->side = side;
    TRY(bin_points(cells, target, method));
    TRY(make_columns(cells));
    for (size_t cell = 1; cell <= cells->numbers.count; cell++)
        store_statistics(cells, cell, method);
    if (method == LR_METHOD_VGICP) {
        shape_vgicp_cells(simd)(cells);
        return LR_OK;
    }
    shape_ndt_cells(simd)(cells);
    return list_corners(cells);
}

void cells_release(cell_map *cells)
{
    voxel_map_release(&cells->numbers);
    voxel_map_release(&cells->corners);
    RELEASE(cells->around);
    RELEASE(cells->storage);
    RELEASE(cells->moments);
}
