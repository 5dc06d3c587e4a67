#include "search/tuning.h"
#include "search/voxel_table.h"

enum { LOAD_PROBES = 48 };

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
                            size_t share, simd_level simd)
{
    int bits = 10;
    while (bits < SEARCH_TUNING.max_initial_slot_bits && (size_t)1 << bits < 2 * share)
        bits++;
    TRY(table_rehash(table, bits));
    TRY(RESERVE(table->voxels, (size_t)1 << (bits - 1)));

    for (size_t batch = begin; batch < end; batch += VOXEL_BATCH_POINTS) {
        TRY(table_make_room(table, VOXEL_BATCH_POINTS));
        bin_batch(simd)(grid, table, batch, MIN(batch + VOXEL_BATCH_POINTS, end));
    }
    return LR_OK;
}

/* The share of the points there that begin a run in another voxel. */
static double run_share(const voxel_grid *grid, size_t first)
{
    uint64_t previous = 0;
    int runs = 0;
    for (size_t i = first; i < first + SEARCH_TUNING.points_per_probe; i++) {
        const vec3 point = cloud_point(grid->cloud, i);
        const uint64_t key = point_in_range(point) ? voxel_at(grid, point, i).key : previous;
        runs += i > first && key != previous;
        previous = key;
    }
    return runs / ((double)SEARCH_TUNING.points_per_probe - 1.0);
}

typedef struct fill_job {
    voxel_grid *grid;
    size_t tables, starts[MAX_VOXEL_TABLES + 1];
    simd_level simd;
} fill_job;

/* Load balancing: cuts the cloud into ranges of about equal work. A scan's far rings are more work
 * than its near ones. */
static void balance_load(fill_job *job)
{
    const size_t count = job->grid->cloud->count, part = count / LOAD_PROBES;
    job->starts[job->tables] = count;
    if (job->tables == 1)
        return;
    double work[LOAD_PROBES + 1] = {0};
    for (size_t i = 0; i < LOAD_PROBES; i++) {
        const size_t first = i * part + random_mix(i) % (part - SEARCH_TUNING.points_per_probe);
        work[i + 1] = work[i] + 1 + SEARCH_TUNING.run_cost * run_share(job->grid, first);
    }
    for (size_t table = 1, i = 0; table < job->tables; table++) {
        const double wanted = work[LOAD_PROBES] * (double)table / (double)job->tables;
        while (work[i + 1] < wanted)
            i++;
        const double parts = (double)i + (wanted - work[i]) / (work[i + 1] - work[i]);
        job->starts[table] = (size_t)(parts * (double)part);
    }
}

static void fill_task(void *context, size_t index, size_t end, int worker)
{
    (void)end, (void)worker;
    const fill_job *job = context;
    /* A copy, since neighbouring tables share cache lines. */
    voxel_table *shared = &job->grid->tables[index], table = *shared;
    table.out_of_memory = table_fill(job->grid, &table, job->starts[index], job->starts[index + 1],
                                     job->grid->cloud->count / job->tables, job->simd) != LR_OK;
    *shared = table;
}

lr_status voxel_grid_build(voxel_grid *grid, const lr_cloud *cloud, vec3 corner, double side,
                           pool *workers)
{
    grid->cloud = cloud;
    grid->corner = corner;
    grid->side = side;
    grid->inverse_side = 1 / side;
    for (size_t i = 0; i < MAX_VOXEL_TABLES; i++)
        grid->tables[i].count = grid->tables[i].ignored = 0;

    const size_t most = (size_t)MIN(workers->threads, MAX_VOXEL_TABLES);
    const size_t tables = MIN(MAX(cloud->count / SEARCH_TUNING.min_points_per_table, 1), most);
    fill_job job = {.grid = grid, .tables = tables, .simd = workers->simd};
    balance_load(&job);
    TRY(pool_run(workers, "voxels", tables, 1, fill_task, &job));
    return voxel_tables_merge(grid, tables, workers);
}

void voxel_grid_release(voxel_grid *grid)
{
    for (size_t i = 0; i < MAX_VOXEL_TABLES; i++) {
        RELEASE(grid->tables[i].voxels);
        RELEASE(grid->tables[i].slots);
    }
    RELEASE(grid->new_voxels);
}
