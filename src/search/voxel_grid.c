#include "search/voxel_grid.h"

enum { POINTS_A_BATCH = 256, LEAST_POINTS_A_TABLE = 16384, MOST_FIRST_SLOT_BITS = 17 };

/* A place in a cube has this many bits, and a cube near the corner this many along each axis. */
enum { PLACE_BITS = 31, CELL_BITS = 21 };

/* Adding this to a coordinate in cubes leaves the cube and the place in the mantissa. */
static const double FIXED_POINT_BIAS = 0x1p21 + 0x1p20;

static inline uint64_t fixed_point(double cubes)
{
    uint64_t bits;
    cubes += FIXED_POINT_BIAS;
    memcpy(&bits, &cubes, sizeof bits);
    return bits;
}

static const uint64_t PLACE_MASK = (UINT64_C(1) << PLACE_BITS) - 1;
static const uint64_t CELL_MASK = (UINT64_C(1) << CELL_BITS) - 1;
static const uint64_t NEAR_EXPONENT = 1023 + CELL_BITS;

/* A cube too far from the corner to be numbered has this bit, and a mere hash, as its key. */
static const uint64_t FAR_KEY = UINT64_C(1) << 63;

static inline vec3 in_cubes(const voxel_grid *grid, vec3 point)
{
    return vec3_scale(vec3_sub(point, grid->corner), grid->inverse_side);
}

static vec3 far_cell(const voxel_grid *grid, size_t index)
{
    const vec3 cubes = in_cubes(grid, cloud_point(grid->cloud, index));
    return vec3_of(floor(cubes.x), floor(cubes.y), floor(cubes.z));
}

static voxel far_voxel(const voxel_grid *grid, size_t index)
{
    const vec3 cell = far_cell(grid, index);
    const vec3 place = vec3_sub(in_cubes(grid, cloud_point(grid->cloud, index)), cell);
    voxel cube = {.key = point_hash(cell) | FAR_KEY, .count = 1, .first = (uint32_t)index};
    for (int axis = 0; axis < 3; axis++)
        cube.sum[axis] = (uint64_t)(place.at[axis] * (double)(PLACE_MASK + 1));
    return cube;
}

/* The voxel of one point, unless that is far from the corner or not finite. */
static inline bool near_voxel(const voxel_grid *grid, vec3 point, size_t index, voxel *cube)
{
    const vec3 cubes = in_cubes(grid, point);
    const uint64_t x = fixed_point(cubes.x), y = fixed_point(cubes.y), z = fixed_point(cubes.z);
    *cube = (voxel){(x >> PLACE_BITS & CELL_MASK) | (y >> PLACE_BITS & CELL_MASK) << CELL_BITS |
                        (z >> PLACE_BITS & CELL_MASK) << 2 * CELL_BITS,
                    {x & PLACE_MASK, y & PLACE_MASK, z & PLACE_MASK},
                    1,
                    (uint32_t)index};
    const uint64_t near = NEAR_EXPONENT << 52;
    return ((x ^ near) | (y ^ near) | (z ^ near)) >> 52 == 0;
}

static inline size_t home_slot(uint64_t key, int bits)
{
    return (size_t)(key * 0x9E3779B97F4A7C15U >> (64 - bits));
}

static inline void table_add(const voxel_grid *grid, voxel_table *table, voxel part)
{
    const size_t last = ((size_t)1 << table->slot_bits) - 1;
    size_t slot = home_slot(part.key, table->slot_bits);
    for (; table->slots.at[slot]; slot = (slot + 1) & last) {
        voxel *cube = &table->voxels.at[table->slots.at[slot] - 1];
        if (cube->key != part.key ||
            ((part.key & FAR_KEY) &&
             !points_equal(far_cell(grid, cube->first), far_cell(grid, part.first))))
            continue;
        cube->sum[0] += part.sum[0];
        cube->sum[1] += part.sum[1];
        cube->sum[2] += part.sum[2];
        cube->count += part.count;
        return;
    }
    table->voxels.at[table->count++] = part;
    table->slots.at[slot] = (uint32_t)table->count;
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

static lr_status table_fill(const voxel_grid *grid, voxel_table *table, size_t begin, size_t end)
{
    int bits = 10;
    while (bits < MOST_FIRST_SLOT_BITS && (size_t)1 << bits < end - begin)
        bits++;
    TRY(table_rehash(table, bits));
    TRY(RESERVE(table->voxels, (size_t)1 << (bits - 1)));

    const lr_cloud *cloud = grid->cloud;
    for (size_t batch = begin; batch < end; batch += POINTS_A_BATCH) {
        TRY(table_make_room(table, POINTS_A_BATCH));
        for (size_t i = batch; i < MIN(batch + POINTS_A_BATCH, end); i++) {
            const vec3 point = cloud_point(cloud, i);
            voxel part;
            if (near_voxel(grid, point, i, &part) && !points_equal(point, cloud->no_return))
                table_add(grid, table, part);
            else if (cloud_can_use(cloud, point))
                table_add(grid, table, far_voxel(grid, i));
            else
                table->ignored++;
        }
    }
    return LR_OK;
}

typedef struct fill_job {
    voxel_grid *grid;
    size_t share;
} fill_job;

static void fill_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const fill_job *job = context;
    /* A copy, since neighbouring tables share cache lines. */
    voxel_table *shared = &job->grid->tables[begin / job->share], table = *shared;
    table.out_of_memory = table_fill(job->grid, &table, begin, end) != LR_OK;
    *shared = table;
}

static lr_status merge_tables(voxel_grid *grid, size_t tables)
{
    voxel_table *whole = &grid->tables[0];
    for (size_t i = 0; i < tables; i++)
        if (grid->tables[i].out_of_memory)
            return FAIL(LR_ERROR_MEMORY, "out of memory while binning %zu points",
                        grid->cloud->count);
    for (size_t i = 1; i < tables; i++) {
        const voxel_table *part = &grid->tables[i];
        TRY(table_make_room(whole, part->count));
        for (size_t j = 0; j < part->count; j++)
            table_add(grid, whole, part->voxels.at[j]);
        whole->ignored += part->ignored;
    }
    grid->voxels = whole->voxels.at;
    grid->count = whole->count;
    grid->ignored = whole->ignored;
    return LR_OK;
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
    fill_job job = {grid, MAX(divide_up(cloud->count, tables), LEAST_POINTS_A_TABLE)};
    TRY(pool_run(workers, "voxels", cloud->count, job.share, fill_task, &job));
    return merge_tables(grid, divide_up(cloud->count, job.share));
}

void voxel_grid_release(voxel_grid *grid)
{
    for (size_t i = 0; i < MOST_VOXEL_TABLES; i++) {
        RELEASE(grid->tables[i].voxels);
        RELEASE(grid->tables[i].slots);
    }
}

/* Measured from the first point, so that a coordinate which all points share comes out exactly. */
vec3 voxel_centroid(const voxel_grid *grid, const voxel *cube)
{
    vec3 centroid = cloud_point(grid->cloud, cube->first);
    voxel first;
    if (!near_voxel(grid, centroid, cube->first, &first))
        first = far_voxel(grid, cube->first);
    const double unit = grid->side / ((double)(PLACE_MASK + 1) * cube->count);
    for (int axis = 0; axis < 3; axis++)
        centroid.at[axis] +=
            unit * (double)(int64_t)(cube->sum[axis] - first.sum[axis] * cube->count);
    return centroid;
}
