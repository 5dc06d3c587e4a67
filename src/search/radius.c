/* Radius search. The points within a radius of many queries. Counting first lets each list be
 * written in place. */
#include "base/params.h"
#include "search/kdtree.h"
#include "search/tuning.h"

static const lr_radius_params DEFAULTS = {.radius = 1, .max_neighbors = INT32_MAX, .threads = 1};

struct lr_neighbors {
    size_t lists;
    ARRAY(int64_t) offsets, indices;
    ARRAY(double) distances;
    ARRAY(neighbor) scratch;
};

typedef struct radius_job {
    const lr_kdtree *index;
    const lr_cloud *queries;
    simd_level simd;
    float bound;
    size_t longest;
    lr_neighbors *out;
} radius_job;

lr_status lr_neighbors_create(lr_neighbors **neighbors)
{
    REQUIRE(neighbors);
    *neighbors = memory_create(sizeof **neighbors);
    return *neighbors ? LR_OK : LR_ERROR_MEMORY;
}

void lr_neighbors_destroy(lr_neighbors *neighbors)
{
    if (!neighbors)
        return;
    RELEASE(neighbors->offsets);
    RELEASE(neighbors->indices);
    RELEASE(neighbors->distances);
    RELEASE(neighbors->scratch);
    memory_free(neighbors);
}

size_t lr_neighbors_size(const lr_neighbors *neighbors)
{
    return neighbors ? neighbors->lists : 0;
}

const int64_t *lr_neighbors_offsets(const lr_neighbors *neighbors)
{
    static const int64_t NO_LISTS[1] = {0};
    if (!neighbors)
        return NULL;
    return neighbors->lists ? neighbors->offsets.at : NO_LISTS;
}

const int64_t *lr_neighbors_indices(const lr_neighbors *neighbors)
{
    return neighbors ? neighbors->indices.at : NULL;
}

const double *lr_neighbors_distances(const lr_neighbors *neighbors)
{
    return neighbors ? neighbors->distances.at : NULL;
}

lr_status lr_radius_params_init(lr_radius_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static void count_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const radius_job *job = context;
    for (size_t query = begin; query < end; query++)
        job->out->offsets.at[query + 1] = (int64_t)kdtree_count(
            job->index, job->simd, cloud_point(job->queries, query), job->bound, job->longest);
}

static void fill_task(void *context, size_t begin, size_t end, int worker)
{
    const radius_job *job = context;
    const lr_neighbors *out = job->out;
    neighbor *found = out->scratch.at + worker * job->longest;
    for (size_t query = begin; query < end; query++) {
        const size_t first = (size_t)out->offsets.at[query];
        const size_t count =
            kdtree_nearest(job->index, job->simd, cloud_point(job->queries, query), job->bound,
                           (size_t)out->offsets.at[query + 1] - first, found);
        for (size_t i = 0; i < count; i++) {
            out->indices.at[first + i] = found[i].id;
            out->distances.at[first + i] = sqrtf(found[i].squared_distance);
        }
    }
}

static lr_status search(radius_job *job, pool *workers)
{
    lr_neighbors *out = job->out;
    const size_t queries = job->queries->count;
    out->lists = 0;
    TRY(RESERVE(out->offsets, queries + 1));
    TRY(pool_run(workers, "count", queries, SEARCH_TUNING.queries_per_task, count_task, job));

    int64_t *offsets = out->offsets.at;
    offsets[0] = 0;
    job->longest = 0;
    for (size_t query = 0; query < queries; query++) {
        job->longest = MAX(job->longest, (size_t)offsets[query + 1]);
        offsets[query + 1] += offsets[query];
    }
    const size_t total = (size_t)MIN((uint64_t)offsets[queries], SIZE_MAX);
    TRY(RESERVE(out->indices, total));
    TRY(RESERVE(out->distances, total));
    TRY(RESERVE(out->scratch, job->longest * workers->threads));
    TRY(pool_run(workers, "search", queries, SEARCH_TUNING.queries_per_task, fill_task, job));
    out->lists = queries;
    return LR_OK;
}

lr_status lr_kdtree_radius(const lr_kdtree *tree, const lr_cloud *queries,
                           const lr_radius_params *params, const lr_progress *progress,
                           lr_neighbors *neighbors)
{
    REQUIRE(tree);
    REQUIRE(queries);
    REQUIRE(neighbors);
    lr_radius_params settings = DEFAULTS;
    TRY(params_import(params, &settings, sizeof settings));
    TRY(check_limit("radius", settings.radius));
    TRY(check_integer("max_neighbors", settings.max_neighbors, 1, INT32_MAX));

    pool workers;
    TRY(pool_start(&workers, settings.threads, progress));
    radius_job job = {
        tree,     queries, workers.simd, bound_of(settings.radius), (size_t)settings.max_neighbors,
        neighbors};
    const lr_status status = search(&job, &workers);
    pool_stop(&workers);
    return status;
}
