#include "segment/dbscan.h"

#include "base/params.h"
#include "filter/outliers.h"
#include "search/tuning.h"
#include "segment/tuning.h"

static const lr_dbscan_params DEFAULTS = {
    .size = sizeof DEFAULTS, .eps = 1, .min_points = 10, .threads = 1};

lr_status lr_dbscan_params_init(lr_dbscan_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

lr_status dbscan_import(const lr_dbscan_params *params, lr_dbscan_params *settings)
{
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    TRY(check_length("eps", settings->eps));
    return check_integer("min_points", settings->min_points, 1, INT32_MAX);
}

/* Moves a cube's core points to its front, and returns where they end. */
static uint32_t gather_core(dbscan_work *work, uint32_t cube, uint32_t min_points)
{
    cube_grid *grid = &work->grid;
    uint32_t next = grid->starts.at[cube], end = grid->starts.at[cube + 1];
    if (end - next >= min_points)
        return end;
    while (next < end) {
        if (work->core.at[grid->ids.at[next]])
            next++;
        else
            swap_grid_points(grid, next, --end);
    }
    return end;
}

static lr_status mark_core_points(dbscan_work *work, const lr_cloud *cloud, uint32_t min_points,
                                  pool *workers)
{
    const cube_grid *grid = &work->grid;
    TRY(RESERVE(work->core, cloud->count));
    TRY(RESERVE(work->cubes, grid->cube_count));
    TRY(RESERVE(work->blocks, grid->block_count));
    TRY(cube_grid_find_dense(grid, cloud, min_points, workers, work->core.at));

    uint32_t cube = 0;
    for (size_t i = 0; i < grid->block_count; i++) {
        uint64_t core = 0;
        for (uint64_t left = grid->blocks.at[i].occupied; left; left &= left - 1, cube++) {
            const uint32_t core_end = gather_core(work, cube, min_points);
            work->cubes.at[cube] = (dbscan_cube){core_end, cube, -1};
            core |= core_end > grid->starts.at[cube] ? left & -left : 0;
        }
        work->blocks.at[i] = (dbscan_block){.core = core};
    }
    return LR_OK;
}

/* Adjacent cubes nearly always touch, and joining them first leaves few others to try. */
static lr_status join_touching_cubes(dbscan_work *work, pool *workers)
{
    const size_t blocks = work->grid.block_count;
    for (int reach = 1; reach <= 2; reach++) {
        for (uint32_t block = 1; block < blocks; block++) {
            if (block % SEGMENT_TUNING.blocks_per_report == 0)
                TRY(pool_report(workers, "clusters", (reach - 1 + block / (double)blocks) / 2));
            join_cubes(workers->simd)(work, block, reach);
        }
    }
    return LR_OK;
}

/* Gives all other points -1, and returns the number of clusters. */
static int32_t label_core_points(dbscan_work *work, size_t points, int32_t *labels)
{
    dbscan_cube *cubes = work->cubes.at;
    for (uint32_t cube = 0; cube < work->grid.cube_count; cube++)
        cubes[cube].parent = find_cluster_root(cubes, cube);
    int32_t clusters = 0;
    for (size_t i = 0; i < points; i++) {
        labels[i] = -1;
        if (!work->core.at[i])
            continue;
        dbscan_cube *root = &cubes[cubes[work->grid.cube_of.at[i]].parent];
        if (root->label < 0)
            root->label = clusters++;
        labels[i] = root->label;
    }
    return clusters;
}

typedef struct border_job {
    const dbscan_work *work;
    attach_border_kernel *attach;
    int32_t *labels;
} border_job;

static void border_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const border_job *job = context;
    for (size_t block = begin; block < end; block++)
        job->attach(job->work, (uint32_t)block, job->labels);
}

static int64_t count_noise(const dbscan_work *work, const int32_t *labels)
{
    const cube_grid *grid = &work->grid;
    int64_t noise = 0;
    for (size_t cube = 0; cube < grid->cube_count; cube++)
        for (uint32_t at = work->cubes.at[cube].core_end; at < grid->starts.at[cube + 1]; at++)
            noise += labels[grid->ids.at[at]] < 0;
    return noise;
}

lr_status dbscan_run(dbscan_work *work, const lr_cloud *cloud, const lr_dbscan_params *settings,
                     pool *workers, int32_t *labels, lr_dbscan_result *result)
{
    const double eps = neighbor_radius(cloud, settings->eps);
    TRY(cube_grid_build(&work->grid, cloud, eps, workers));
    TRY(mark_core_points(work, cloud, (uint32_t)settings->min_points, workers));
    TRY(join_touching_cubes(work, workers));
    const int32_t clusters = label_core_points(work, cloud->count, labels);
    border_job job = {work, attach_border(workers->simd), labels};
    TRY(pool_run(workers, "borders", work->grid.block_count, SEARCH_TUNING.blocks_per_task,
                 border_task, &job));

    const int64_t usable = (int64_t)work->grid.count, noise = count_noise(work, labels);
    *result = (lr_dbscan_result){.size = sizeof *result,
                                 .clusters = clusters,
                                 .points = usable - noise,
                                 .noise = noise,
                                 .ignored = (int64_t)cloud->count - usable,
                                 .eps = eps};
    return LR_OK;
}

void dbscan_release(dbscan_work *work)
{
    cube_grid_release(&work->grid);
    RELEASE(work->core);
    RELEASE(work->cubes);
    RELEASE(work->blocks);
}

lr_status lr_dbscan(const lr_cloud *cloud, const lr_dbscan_params *params,
                    const lr_progress *progress, int32_t *labels, uint8_t *core,
                    lr_dbscan_result *result)
{
    REQUIRE(cloud);
    REQUIRE(labels);
    if (result)
        TRY(result_check(result));
    lr_dbscan_params settings;
    TRY(dbscan_import(params, &settings));

    pool workers;
    TRY(pool_start(&workers, settings.threads, progress));
    dbscan_work work = {0};
    lr_dbscan_result ours;
    const lr_status status = dbscan_run(&work, cloud, &settings, &workers, labels, &ours);
    if (status == LR_OK && core)
        memcpy(core, work.core.at, cloud->count);
    if (status == LR_OK && result)
        result_export(result, &ours, sizeof ours);
    pool_stop(&workers);
    dbscan_release(&work);
    return status;
}
