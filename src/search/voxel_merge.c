/* Joins the threads' tables. A voxel that several have belongs to the earliest, which keeps the
 * voxels in the order of their first points. */
#include "search/tuning.h"
#include "search/voxel_table.h"

typedef struct merge_job {
    voxel_grid *grid;
    size_t first_task[MAX_VOXEL_TABLES + 1]; /* of each table; the first table has none */
} merge_job;

typedef struct voxel_range {
    size_t table;
    voxel *begin, *end;
} voxel_range;

static voxel_range range_of_task(const merge_job *job, size_t task)
{
    size_t table = 1;
    while (task >= job->first_task[table + 1])
        table++;
    const voxel_table *part = &job->grid->tables[table];
    const size_t begin = (task - job->first_task[table]) * SEARCH_TUNING.voxels_per_task;
    return (voxel_range){table, part->voxels.at + begin,
                         part->voxels.at + MIN(begin + SEARCH_TUNING.voxels_per_task, part->count)};
}

static voxel *find_earlier(const voxel_grid *grid, size_t tables, const voxel *cube)
{
    for (const voxel_table *table = grid->tables; table < grid->tables + tables; table++) {
        const uint32_t found =
            table->slots.at[voxel_table_find(grid, table, cube->key, cube->first)];
        if (found)
            return &table->voxels.at[found - 1];
    }
    return NULL;
}

/* Empties the voxels that an earlier table has into those, and counts the others. */
static void merge_duplicates_task(void *context, size_t task, size_t end, int worker)
{
    (void)end, (void)worker;
    const merge_job *job = context;
    const voxel_range own = range_of_task(job, task);
    size_t new_voxels = 0;
    for (voxel *cube = own.begin; cube < own.end; cube++) {
        voxel *owner = find_earlier(job->grid, own.table, cube);
        new_voxels += !owner;
        if (!owner)
            continue;
        for (int axis = 0; axis < 3; axis++)
            __atomic_fetch_add(&owner->sum[axis], cube->sum[axis], __ATOMIC_RELAXED);
        __atomic_fetch_add(&owner->count, cube->count, __ATOMIC_RELAXED);
        cube->count = 0;
    }
    job->grid->new_voxels.at[task] = new_voxels;
}

/* By now `new_voxels` has the place where each task's begin. */
static void append_task(void *context, size_t task, size_t end, int worker)
{
    (void)end, (void)worker;
    const merge_job *job = context;
    const voxel_range own = range_of_task(job, task);
    voxel *next = job->grid->tables[0].voxels.at + job->grid->new_voxels.at[task];
    for (const voxel *cube = own.begin; cube < own.end; cube++)
        if (cube->count > 0)
            *next++ = *cube;
}

lr_status voxel_tables_merge(voxel_grid *grid, size_t tables, pool *workers)
{
    merge_job job = {.grid = grid};
    size_t tasks = 0, ignored = 0;
    for (size_t i = 0; i < tables; i++) {
        if (grid->tables[i].out_of_memory)
            return FAIL(LR_ERROR_MEMORY, "out of memory while binning %zu points",
                        grid->cloud->count);
        ignored += grid->tables[i].ignored;
        tasks += i > 0 ? divide_up(grid->tables[i].count, SEARCH_TUNING.voxels_per_task) : 0;
        job.first_task[i + 1] = tasks;
    }
    voxel_table *whole = &grid->tables[0];
    size_t count = whole->count;
    if (tasks > 0) {
        TRY(RESERVE(grid->new_voxels, grid->cloud->count / SEARCH_TUNING.voxels_per_task + tables));
        TRY(pool_run(workers, "voxels", tasks, 1, merge_duplicates_task, &job));
        for (size_t task = 0; task < tasks; task++) {
            const size_t new_voxels = grid->new_voxels.at[task];
            grid->new_voxels.at[task] = count;
            count += new_voxels;
        }
        TRY(GROW(whole->voxels, count));
        TRY(pool_run(workers, "voxels", tasks, 1, append_task, &job));
    }
    grid->voxels = whole->voxels.at;
    grid->count = count;
    grid->ignored = ignored;
    return LR_OK;
}
