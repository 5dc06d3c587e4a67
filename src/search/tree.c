#include "search/tree.h"

#include "search/split.h"
#include "search/tuning.h"

lr_status tree_begin(point_tree *index, vec3 origin, size_t most)
{
    /* The odd number of groups keeps the columns from sharing cache sets. */
    const size_t column = (divide_up(most, GROUP) | 1) * GROUP;
    index->count = index->leaves = 0;
    TRY(RESERVE(index->point_storage, 4 * column));
    for (int axis = 0; axis < 3; axis++)
        index->xyz[axis] = index->point_storage.at + axis * column;
    index->ids = (uint32_t *)(index->point_storage.at + 3 * column);
    index->origin = origin;
    return LR_OK;
}

lr_status tree_begin_with(point_tree *index, vec3 origin, const lr_cloud *cloud,
                          bool no_returns_too)
{
    TRY(tree_begin(index, origin, cloud->count));
    /* Copies, which stay in registers. */
    point_tree filling = *index;
    const lr_cloud points = cloud_points_only(cloud);
    const vec3 sensor = no_returns_too ? vec3_of(NAN, NAN, NAN) : cloud->sensor;
    for (size_t i = 0; i < points.count; i++) {
        const vec3 point = cloud_point(&points, i);
        if (points_equal(point, sensor) ? cloud_can_use(cloud, point) : point_in_range(point))
            tree_add(&filling, point, i);
    }
    index->count = filling.count;
    return LR_OK;
}

static void pad_last_leaf(point_tree *index)
{
    for (size_t i = index->count; i < index->leaves * GROUP; i++) {
        for (int axis = 0; axis < 3; axis++)
            index->xyz[axis][i] = INFINITY;
        index->ids[i] = 0;
    }
}

static lr_status lay_out_levels(point_tree *index)
{
    TRY(RESERVE(index->node_storage, index->leaves / (GROUP - 1) + MAX_LEVELS));
    tree_node *next = index->node_storage.at;
    index->levels = 0;
    size_t nodes = MAX(index->leaves, 1);
    do {
        nodes = divide_up(nodes, GROUP);
        index->level[index->levels++] = next;
        next += nodes;
        for (int axis = 0; axis < 3; axis++) {
            for (int child = 0; child < GROUP; child++) {
                next[-1].low[axis][child] = INFINITY;
                next[-1].high[axis][child] = -INFINITY;
            }
        }
    } while (nodes > 1);
    return LR_OK;
}

static void enclose_nodes(point_tree *index)
{
    for (int level = 1; level < index->levels; level++) {
        const size_t children = (size_t)(index->level[level] - index->level[level - 1]);
        for (size_t i = 0; i < children; i++) {
            const tree_node *child = &index->level[level - 1][i];
            tree_node *parent = &index->level[level][i / GROUP];
            for (int axis = 0; axis < 3; axis++) {
                float low = INFINITY, high = -INFINITY;
                for (int j = 0; j < GROUP; j++) {
                    low = MIN(low, child->low[axis][j]);
                    high = MAX(high, child->high[axis][j]);
                }
                parent->low[axis][i % GROUP] = low;
                parent->high[axis][i % GROUP] = high;
            }
        }
    }
}

typedef struct split_job {
    point_tree *index;
    float *scratch;
    split_range_kernel *split;
    int depth;
    bool last, alone;
} split_job;

/* The bits of `path` lead from the root to one of the ranges at the job's depth. */
static void split_task(void *context, size_t path, size_t end, int worker)
{
    (void)end, (void)worker;
    const split_job *job = context;
    leaf_range range = {0, job->index->leaves};
    for (int bit = job->depth - 1; bit >= 0; bit--) {
        if (range.count == 1)
            return; /* finished at a lesser depth */
        range = range_half(range, path >> bit & 1);
    }
    float *scratch = job->scratch + (job->alone ? 0 : SCRATCH_PER_POINT * range.first * GROUP);
    job->split(job->index, scratch, range, job->last);
}

lr_status tree_build(point_tree *index, tree_scratch *scratch, pool *workers)
{
    index->leaves = divide_up(index->count, GROUP);
    pad_last_leaf(index);
    TRY(lay_out_levels(index));
    TRY(RESERVE(scratch->values, SCRATCH_PER_POINT * index->leaves * GROUP));

    split_job job = {.index = index,
                     .scratch = scratch->values.at,
                     .split = split_range(workers->simd),
                     .last = index->leaves == 0,
                     .alone = workers->threads == 1};
    const size_t share =
        index->leaves / (job.alone ? 1 : SEARCH_TUNING.tasks_per_thread * (size_t)workers->threads);
    const size_t leaves_a_task =
        MIN(MAX(share, SEARCH_TUNING.min_leaves_per_task), SEARCH_TUNING.max_leaves_per_task);
    for (; !job.last; job.depth++) {
        job.last = index->leaves >> job.depth <= leaves_a_task;
        TRY(pool_run(workers, "tree", (size_t)1 << job.depth, 1, split_task, &job));
    }
    enclose_nodes(index);
    return LR_OK;
}

void tree_release(point_tree *index)
{
    RELEASE(index->point_storage);
    RELEASE(index->node_storage);
}
