/* k-nearest-neighbour search (kNN). The k nearest points of many queries. */
#include "base/params.h"
#include "search/kdtree.h"
#include "search/tuning.h"

/* Up to this many neighbours fit the stack, so that a search allocates nothing. */
enum { MAX_STACK_NEIGHBORS = 256 };

static const lr_nearest_params DEFAULTS = {.k = 1, .threads = 1, .max_distance = INFINITY};

typedef struct nearest_job {
    const lr_kdtree *index;
    const lr_cloud *queries;
    simd_level simd;
    float bound;
    size_t k, findable;
    ARRAY(neighbor) scratch;
    int64_t *indices;
    double *distances;
} nearest_job;

lr_status lr_nearest_params_init(lr_nearest_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static inline void write_answer(const nearest_job *job, size_t query, const neighbor *found,
                                size_t count)
{
    const size_t k = job->k;
    for (size_t i = 0; job->indices && i < k; i++)
        job->indices[query * k + i] = i < count ? (int64_t)found[i].id : -1;
    for (size_t i = 0; job->distances && i < k; i++)
        job->distances[query * k + i] = i < count ? sqrtf(found[i].squared_distance) : INFINITY;
}

static void batch_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const nearest_job *job = context;
    for (size_t query = begin; query < end;) {
        query_batch batch;
        size_t asked[QUERIES_A_BATCH] = {0};
        for (batch.count = 0; query < end && batch.count < QUERIES_A_BATCH; query++) {
            if (kdtree_offsets(job->index, cloud_point(job->queries, query),
                               batch.xyz[batch.count]))
                asked[batch.count++] = query;
            else
                write_answer(job, query, NULL, 0);
        }
        find_batch(job->simd)(&job->index->native, &batch, job->bound, job->findable);
        for (size_t i = 0; i < batch.count; i++)
            write_answer(job, asked[i], batch.found[i], batch.found_count[i]);
    }
}

static void nearest_task(void *context, size_t begin, size_t end, int worker)
{
    const nearest_job *job = context;
    neighbor on_stack[MAX_STACK_NEIGHBORS];
    neighbor *found = job->scratch.at ? job->scratch.at + worker * job->findable : on_stack;
    for (size_t query = begin; query < end; query++) {
        const size_t count = kdtree_nearest(job->index, job->simd, cloud_point(job->queries, query),
                                            job->bound, job->findable, found);
        write_answer(job, query, found, count);
    }
}

static lr_status search(nearest_job *job, pool *workers)
{
    job->simd = workers->simd;
    if (job->findable > MAX_STACK_NEIGHBORS)
        TRY(RESERVE(job->scratch, job->findable * workers->threads));
    const bool in_batches = !job->index->external && job->findable > 0 && job->findable <= GROUP;
    return pool_run(workers, "search", job->queries->count, SEARCH_TUNING.queries_per_task,
                    in_batches ? batch_task : nearest_task, job);
}

lr_status lr_kdtree_nearest(const lr_kdtree *tree, const lr_cloud *queries,
                            const lr_nearest_params *params, const lr_progress *progress,
                            int64_t *indices, double *distances)
{
    REQUIRE(tree);
    REQUIRE(queries);
    lr_nearest_params settings = DEFAULTS;
    TRY(params_import(params, &settings, sizeof settings));
    TRY(check_integer("k", settings.k, 1, INT32_MAX));
    TRY(check_limit("max_distance", settings.max_distance));

    nearest_job job = {.index = tree,
                       .queries = queries,
                       .bound = bound_of(settings.max_distance),
                       .k = (size_t)settings.k,
                       .findable = MIN((size_t)settings.k, lr_kdtree_size(tree))};
    job.indices = indices;
    job.distances = distances;
    pool workers;
    TRY(pool_start(&workers, settings.threads, progress));
    const lr_status status = search(&job, &workers);
    pool_stop(&workers);
    RELEASE(job.scratch);
    return status;
}
