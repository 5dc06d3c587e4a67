#include "search/cube_grid.h"

#include "search/tuning.h"

enum { FIRST_SLOT_BITS = 12 };

/* Cubes are this much smaller than they could be, which outweighs all rounding in cell_of. */
static const double MARGIN = 1 + 1e-5;

/* Within this many cubes of zero, a product places a point to 1e-6 of a cube. */
static const double NEAR_CUBES = 0x1p30;

/* Beyond this many, different coordinates are more than a radius apart. */
static const double DISTINCT_CUBES = 0x1p56;

static inline uint64_t bits_of(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

/* Rounds to the nearest integer, by way of the mantissa. */
static inline int64_t near_cell(double cubes)
{
    return (int64_t)(bits_of(cubes + 0x1.8p52) - bits_of(0x1.8p52));
}

/* The cube along one axis, at any distance from zero. */
static int64_t cell_of(double coordinate, double inverse_side)
{
    const double cubes = coordinate * inverse_side;
    if (fabs(cubes) < NEAR_CUBES)
        return near_cell(cubes);
    if (fabs(cubes) > DISTINCT_CUBES)
        return (int64_t)bits_of(coordinate);
    const double whole = round(cubes);
    return (int64_t)whole + near_cell(fma(coordinate, inverse_side, -whole));
}

static inline bool block_is_at(const cube_block *block, int64_t x, int64_t y, int64_t z)
{
    return ((block->at[0] ^ x) | (block->at[1] ^ y) | (block->at[2] ^ z)) == 0;
}

/* The slot that holds the block, or the empty one where it belongs. */
static inline uint32_t *find_slot(const cube_grid *grid, int64_t x, int64_t y, int64_t z)
{
    const uint64_t hash = (uint64_t)x * 0x9E3779B97F4A7C15U + (uint64_t)y * 0xBF58476D1CE4E5B9U +
                          (uint64_t)z * 0x94D049BB133111EBU;
    const size_t last = ((size_t)1 << grid->slot_bits) - 1;
    size_t slot = (size_t)(hash >> (64 - grid->slot_bits));
    while (grid->slots.at[slot] && !block_is_at(&grid->blocks.at[grid->slots.at[slot]], x, y, z))
        slot = (slot + 1) & last;
    return &grid->slots.at[slot];
}

static lr_status rehash(cube_grid *grid, int bits)
{
    TRY(RESERVE(grid->slots, (size_t)1 << bits));
    memset(grid->slots.at, 0, sizeof *grid->slots.at << bits);
    grid->slot_bits = bits;
    for (size_t i = 1; i < grid->block_count; i++) {
        const int64_t *at = grid->blocks.at[i].at;
        *find_slot(grid, at[0], at[1], at[2]) = (uint32_t)i;
    }
    return LR_OK;
}

static lr_status add_block(cube_grid *grid, int64_t x, int64_t y, int64_t z)
{
    /* Most look-ups are for absent neighbours, and end soonest in a table that is mostly empty. */
    if (grid->block_count > (size_t)1 << (grid->slot_bits - 2))
        TRY(rehash(grid, grid->slot_bits + 2));
    TRY(GROW(grid->blocks, grid->block_count + 1));
    grid->blocks.at[grid->block_count] = (cube_block){.at = {x, y, z}};
    *find_slot(grid, x, y, z) = (uint32_t)grid->block_count++;
    return LR_OK;
}

/* False for a point that is ignored. */
static inline bool locate(const lr_cloud *cloud, size_t index, double inverse_side, int64_t cell[3])
{
    const vec3 point = cloud_point(cloud, index), cubes = vec3_scale(point, inverse_side);
    cell[0] = near_cell(cubes.x);
    cell[1] = near_cell(cubes.y);
    cell[2] = near_cell(cubes.z);
    if (fabs(cubes.x) + fabs(cubes.y) + fabs(cubes.z) < NEAR_CUBES)
        return !cloud_is_no_return(cloud, point);
    if (!cloud_can_use(cloud, point))
        return false;
    cell[0] = cell_of(point.x, inverse_side);
    cell[1] = cell_of(point.y, inverse_side);
    cell[2] = cell_of(point.z, inverse_side);
    return true;
}

static lr_status fill_blocks(cube_grid *grid, const lr_cloud *cloud)
{
    const lr_cloud points =
        *cloud; /* copies, which the stores of bytes cannot be taken to change */
    cube_grid view = *grid;
    for (size_t i = 0; i < points.count; i++) {
        int64_t cell[3];
        if (!locate(&points, i, view.inverse_side, cell)) {
            view.cube_of.at[i] = NO_CUBE;
            grid->count--;
            continue;
        }
        const int64_t x = cell[0] >> 2, y = cell[1] >> 2, z = cell[2] >> 2;
        uint32_t block = *find_slot(&view, x, y, z);
        if (!block) {
            block = (uint32_t)grid->block_count;
            TRY(add_block(grid, x, y, z));
            view = *grid;
        }
        const uint8_t place = (uint8_t)((cell[0] & 3) | (cell[1] & 3) << 2 | (cell[2] & 3) << 4);
        view.blocks.at[block].occupied |= UINT64_C(1) << place;
        view.cube_of.at[i] = block;
        view.places.at[i] = place;
    }
    return LR_OK;
}

static void link_blocks(cube_grid *grid)
{
    for (uint32_t i = 1; i < grid->block_count; i++) {
        cube_block *block = &grid->blocks.at[i];
        block->around[OWN_BLOCK] = i;
        for (int way = 0; way < OWN_BLOCK; way++) {
            const uint32_t other =
                *find_slot(grid, block->at[0] + way % 3 - 1, block->at[1] + way / 3 % 3 - 1,
                           block->at[2] + way / 9 - 1);
            block->around[way] = other;
            grid->blocks.at[other].around[BLOCKS_AROUND - 1 - way] = i;
        }
    }
}

static lr_status reserve(cube_grid *grid, size_t points)
{
    /* The odd number of groups keeps the columns from sharing cache sets. */
    const size_t column = ((divide_up(points, GROUP) + 1) | 1) * GROUP;
    TRY(RESERVE(grid->point_storage, 3 * column));
    for (int axis = 0; axis < 3; axis++)
        grid->xyz[axis] = grid->point_storage.at + axis * column;
    TRY(RESERVE(grid->ids, points));
    TRY(RESERVE(grid->starts, points + 2));
    TRY(RESERVE(grid->cube_of, points));
    TRY(RESERVE(grid->places, points));
    return RESERVE(grid->blocks, points / 32 + 1);
}

lr_status cube_grid_build(cube_grid *grid, const lr_cloud *cloud, double radius, pool *workers)
{
    TRY(pool_report(workers, "cubes", 0));
    TRY(reserve(grid, cloud->count));
    grid->inverse_side = MARGIN * sqrt(3.0) / radius;
    grid->squared_radius = radius * radius;
    grid->count = cloud->count;
    grid->blocks.at[0] = (cube_block){.at = {INT64_MAX}};
    grid->block_count = 1;
    TRY(rehash(grid, FIRST_SLOT_BITS));
    TRY(fill_blocks(grid, cloud));
    link_blocks(grid);
    sort_into_cubes(workers->simd)(grid, cloud);
    return LR_OK;
}

void cube_grid_release(cube_grid *grid)
{
    RELEASE(grid->blocks);
    RELEASE(grid->starts);
    RELEASE(grid->ids);
    RELEASE(grid->cube_of);
    RELEASE(grid->places);
    RELEASE(grid->point_storage);
    RELEASE(grid->slots);
}

typedef struct density_job {
    const cube_grid *grid;
    clear_sparse_kernel *clear;
    size_t least;
    uint8_t *dense;
} density_job;

static void density_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const density_job *job = context;
    for (size_t i = begin; i < end; i++)
        job->clear(job->grid, &job->grid->blocks.at[i], job->least, job->dense);
}

lr_status cube_grid_find_dense(const cube_grid *grid, const lr_cloud *cloud, size_t least,
                               pool *workers, uint8_t *dense)
{
    const bool possible = least <= grid->count;
    memset(dense, possible, cloud->count);
    if (!possible)
        return LR_OK;
    for (size_t i = 0; grid->count < cloud->count && i < cloud->count; i++)
        dense[i] = grid->cube_of.at[i] != NO_CUBE;
    density_job job = {grid, clear_sparse(workers->simd), least, dense};
    return pool_run(workers, "neighbours", grid->block_count, SEARCH_TUNING.blocks_per_task,
                    density_task, &job);
}
