#include "search/voxel_table.h"

enum { LEAST_POINTS_A_TABLE = 16384, MOST_FIRST_SLOT_BITS = 17 };

static vec3 far_cell(const voxel_grid *grid, size_t index)
{
    const vec3 cubes = in_cubes(grid, cloud_point(grid->cloud, index));
    return vec3_of(floor(cubes.x), floor(cubes.y), floor(cubes.z));
}

voxel far_voxel(const voxel_grid *grid, size_t index)
{
    const vec3 cell = far_cell(grid, index);
    const vec3 place = vec3_sub(in_cubes(grid, cloud_point(grid->cloud, index)), cell);
    voxel cube = {.key = point_hash(cell) | FAR_KEY, .count = 1, .first = (uint32_t)index};
    for (int axis = 0; axis < 3; axis++)
        cube.sum[axis] = (uint64_t)(place.at[axis] * (double)(PLACE_MASK + 1));
    return cube;
}

bool voxel_is_shared(const voxel_grid *grid, size_t index, size_t other)
{
    return points_equal(far_cell(grid, index), far_cell(grid, other));
}

static lr_status table_rehash(voxel_table *table, int bits)
{
    const size_t slots = (size_t)1 << bits;
    TRY(RESERVE(table->slots, slots));
    memset(table->slots.at, 0, slots * sizeof *table->slots.at);
    table->slot_bits = bits;
    for (size_t i = 0; i < table->count; i++) {
        size_t slot = home_slot(table->voxels.at[i].key, bits);
        while (table->slots.at[slot])
            slot = (slot + 1) & (slots - 1);
        table->slots.at[slot] = (uint32_t)i + 1;
    }
    return LR_OK;
}

static lr_status table_make_room(voxel_table *table, size_t more)
{
    TRY(GROW(table->voxels, table->count + more));
    int bits = table->slot_bits;
    while ((size_t)1 << bits < 2 * (table->count + more))
        bits += 2;
    return bits == table->slot_bits ? LR_OK : table_rehash(table, bits);
}

static lr_status table_fill(const voxel_grid *grid, voxel_table *table, size_t begin, size_t end,
                            simd_level simd)
{
    int bits = 10;
    while (bits < MOST_FIRST_SLOT_BITS && (size_t)1 << bits < end - begin)
        bits++;
    TRY(table_rehash(table, bits));
    TRY(RESERVE(table->voxels, (size_t)1 << (bits - 1)));

    for (size_t batch = begin; batch < end; batch += POINTS_A_BATCH) {
        TRY(table_make_room(table, POINTS_A_BATCH));
        bin_batch(simd)(grid, table, batch, MIN(batch + POINTS_A_BATCH, end));
    }
    return LR_OK;
}

typedef struct fill_job {
    voxel_grid *grid;
    size_t share;
    simd_level simd;
} fill_job;

static void fill_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const fill_job *job = context;
    /* A copy, since neighbouring tables share cache lines. */
    voxel_table *shared = &job->grid->tables[begin / job->share], table = *shared;
    table.out_of_memory = table_fill(job->grid, &table, begin, end, job->simd) != LR_OK;
    *shared = table;
}

lr_status voxel_grid_build(voxel_grid *grid, const lr_cloud *cloud, vec3 corner, double side,
                           pool *workers)
{
    grid->cloud = cloud;
    grid->corner = corner;
    grid->side = side;
    grid->inverse_side = 1 / side;
    for (size_t i = 0; i < MOST_VOXEL_TABLES; i++)
        grid->tables[i].count = grid->tables[i].ignored = 0;

    const size_t tables = (size_t)MIN(workers->threads, MOST_VOXEL_TABLES);
    fill_job job = {grid, MAX(divide_up(cloud->count, tables), LEAST_POINTS_A_TABLE),
                    workers->simd};
    TRY(pool_run(workers, "voxels", cloud->count, job.share, fill_task, &job));
    return merge_tables(grid, divide_up(cloud->count, job.share), workers);
}

void voxel_grid_release(voxel_grid *grid)
{
    for (size_t i = 0; i < MOST_VOXEL_TABLES; i++) {
        RELEASE(grid->tables[i].voxels);
        RELEASE(grid->tables[i].slots);
    }
    RELEASE(grid->newcomers);
}
