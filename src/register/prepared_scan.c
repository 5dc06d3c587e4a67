#include "register/prepared_scan.h"

#include "register/normals.h"

enum { SURFELS_A_TASK = 8192 };

lr_status prepared_scan_reserve_surfels(prepared_scan *scan)
{
    float **const columns[] = {&scan->normal[0],       &scan->normal[1],
                               &scan->normal[2],       &scan->normal_variance,
                               &scan->evidence_weight, &scan->is_reliable_patch};
    const size_t length = (scan->index.leaves | 1) * GROUP;
    TRY(RESERVE(scan->surface_storage, COUNT_OF(columns) * length));
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        *columns[i] = scan->surface_storage.at + i * length;
    return LR_OK;
}

typedef struct surfel_job {
    const prepared_scan *out;
    surfel *surfels;
} surfel_job;

static void copy_points_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const surfel_job *job = context;
    point_tree part = job->out->index;
    part.count = begin;
    for (size_t i = begin; i < end; i++)
        tree_add(&part, job->surfels[i].point, i);
}

/* Padding takes the first surfel's values. */
static void copy_normals_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const surfel_job *job = context;
    const prepared_scan *out = job->out;
    for (size_t i = begin; i < end; i++) {
        const surfel *each = &job->surfels[out->index.ids[i]];
        for (int axis = 0; axis < 3; axis++)
            out->normal[axis][i] = each->normal[axis];
        out->normal_variance[i] = each->normal_variance;
        out->evidence_weight[i] = each->evidence_weight;
        out->is_reliable_patch[i] = each->is_reliable_patch;
    }
}

static void store_normals_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const surfel_job *job = context;
    const prepared_scan *out = job->out;
    for (size_t i = begin; i < end; i++) {
        const size_t leaf = out->stale_leaves.at[i];
        for (int lane = 0; lane < tree_leaf_size(&out->index, leaf); lane++) {
            const size_t position = leaf * GROUP + lane;
            surfel *each = &job->surfels[out->index.ids[position]];
            for (int axis = 0; axis < 3; axis++)
                each->normal[axis] = out->normal[axis][position];
            each->normal_variance = out->normal_variance[position];
            each->evidence_weight = out->evidence_weight[position];
            each->is_reliable_patch = out->is_reliable_patch[position];
        }
    }
}

static size_t list_stale_leaves(prepared_scan *out)
{
    size_t count = 0;
    for (uint32_t leaf = 0; leaf < out->index.leaves; leaf++) {
        bool stale = false;
        for (size_t lane = 0; lane < GROUP; lane++)
            stale |= out->normal_variance[(size_t)leaf * GROUP + lane] == STALE_NORMAL;
        out->stale_leaves.at[count] = leaf;
        count += stale;
    }
    return count;
}

lr_status prepared_scan_from_surfels(prepared_scan *out, surfel *surfels, size_t count,
                                     const scan_geometry *geometry, int neighbors,
                                     tree_scratch *scratch, pool *workers)
{
    surfel_job job = {out, surfels};
    out->geometry = *geometry;
    TRY(tree_begin(&out->index, geometry->size.centre, count));
    pool_run(workers, NULL, count, SURFELS_A_TASK, copy_points_task, &job);
    out->index.count = count;
    TRY(tree_build(&out->index, scratch, workers));
    TRY(prepared_scan_reserve_surfels(out));
    TRY(RESERVE(out->stale_leaves, out->index.leaves));
    pool_run(workers, NULL, out->index.leaves * GROUP, SURFELS_A_TASK, copy_normals_task, &job);

    const size_t stale = list_stale_leaves(out);
    TRY(update_normals(out, out->stale_leaves.at, stale, neighbors, scratch, workers));
    return pool_run(workers, NULL, stale, SURFELS_A_TASK / GROUP, store_normals_task, &job);
}

void prepared_scan_release(prepared_scan *scan)
{
    tree_release(&scan->index);
    RELEASE(scan->surface_storage);
    RELEASE(scan->stale_leaves);
}
