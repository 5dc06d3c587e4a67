#include "feature/oriented.h"

#include "cloud/extent.h"
#include "feature/patch.h"

static lr_status reserve_normals(oriented_points *points)
{
    const size_t column = points->index.leaves * GROUP;
    TRY(RESERVE(points->normal_storage, 3 * column));
    memset(points->normal_storage.at, 0, 3 * column * sizeof(float));
    for (int axis = 0; axis < 3; axis++)
        points->normal[axis] = points->normal_storage.at + axis * column;
    return LR_OK;
}

typedef struct normal_job {
    const oriented_points *points;
    describe_leaf_kernel *describe;
    int k;
    vec3 sensor; /* as an offset from the tree's origin */
} normal_job;

static void normal_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const normal_job *job = context;
    const point_tree *index = &job->points->index;
    for (size_t leaf = begin; leaf < end; leaf++) {
        patches shapes;
        job->describe(index, leaf, job->k, &shapes);
        for (int lane = 0; lane < tree_leaf_size(index, leaf); lane++) {
            const size_t position = leaf * GROUP + lane;
            double facing = 0;
            for (int axis = 0; axis < 3; axis++)
                facing +=
                    shapes.normal[axis][lane] * (job->sensor.at[axis] - index->xyz[axis][position]);
            const float sign = facing < 0 ? -1 : 1;
            for (int axis = 0; axis < 3; axis++)
                job->points->normal[axis][position] = sign * shapes.normal[axis][lane];
        }
    }
}

lr_status oriented_estimate(oriented_points *points, int k, vec3 viewpoint, pool *workers)
{
    const point_tree *index = &points->index;
    TRY(reserve_normals(points));
    normal_job job = {points, describe_leaf(workers->simd), (int)MIN((size_t)k, index->count),
                      vec3_sub(viewpoint, index->origin)};
    return pool_run(workers, "surfaces", index->leaves, LEAVES_A_PATCH_TASK, normal_task, &job);
}

/* Not finite if the given normal has no direction. */
static vec3 unit_normal(const float *normals, size_t point)
{
    const vec3 given = vec3_of(normals[3 * point], normals[3 * point + 1], normals[3 * point + 2]);
    return vec3_unit(given);
}

static lr_status take_normals(oriented_points *points, const float *normals)
{
    TRY(reserve_normals(points));
    for (size_t i = 0; i < points->index.count; i++) {
        const vec3 normal = unit_normal(normals, points->index.ids[i]);
        for (int axis = 0; axis < 3; axis++)
            points->normal[axis][i] = (float)normal.at[axis];
    }
    return LR_OK;
}

lr_status oriented_from_cloud(oriented_points *points, const lr_cloud *cloud, const float *normals,
                              int k, pool *workers)
{
    point_tree *index = &points->index;
    const extent size = cloud_extent(cloud);
    TRY(tree_begin(index, extent_origin(&size), cloud->count));
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i);
        if (cloud_can_use(cloud, point) && (!normals || point_is_finite(unit_normal(normals, i))))
            tree_add(index, point, i);
    }
    if (!normals && index->count < MIN_NEIGHBORS)
        return FAIL(LR_ERROR_ARGUMENT, "normals need %d usable points, the cloud has %zu of %zu",
                    MIN_NEIGHBORS, index->count, cloud->count);
    tree_scratch scratch = {0};
    const lr_status built = tree_build(index, &scratch, workers);
    RELEASE(scratch.values);
    TRY(built);
    return normals ? take_normals(points, normals)
                   : oriented_estimate(points, k, cloud->viewpoint.translation, workers);
}

void oriented_release(oriented_points *points)
{
    tree_release(&points->index);
    RELEASE(points->normal_storage);
}
