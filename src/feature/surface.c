/* Normal and covariance estimation for each point of a cloud, by local PCA. The curvature is the
 * surface variation of Pauly et al. (2002). */
#include "base/params.h"
#include "cloud/extent.h"
#include "feature/patch.h"

static const lr_surface_params DEFAULTS = {.neighbors = 10, .threads = 1};

typedef struct surface_job {
    const lr_cloud *cloud;
    float *normals, *curvatures, *covariances; /* each may be NULL */
    int k;
    pool workers;
    point_tree index;
    tree_scratch scratch;
} surface_job;

lr_status lr_surface_params_init(lr_surface_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static void store_normal(const surface_job *job, const patches *leaf, int lane, size_t point)
{
    const vec3 normal =
        vec3_of(leaf->normal[0][lane], leaf->normal[1][lane], leaf->normal[2][lane]);
    const vec3 view = vec3_sub(job->cloud->viewpoint.translation, cloud_point(job->cloud, point));
    const float sign = vec3_dot(normal, view) < 0 ? -1 : 1;
    for (int axis = 0; axis < 3; axis++)
        job->normals[3 * point + axis] = sign * leaf->normal[axis][lane];
    if (job->curvatures) {
        const float least = leaf->eigenvalues[0][lane];
        const float sum = least + leaf->eigenvalues[1][lane] + leaf->eigenvalues[2][lane];
        job->curvatures[point] = sum > 0 ? least / sum : 0;
    }
}

static void store_covariance(const surface_job *job, const patches *leaf, int lane, size_t point)
{
    static const int ENTRY[9] = {0, 1, 2, 1, 3, 4, 2, 4, 5};
    for (int i = 0; i < 9; i++)
        job->covariances[9 * point + i] =
            leaf->covariance[ENTRY[i]][lane] * leaf->squared_radius[lane];
}

static void surface_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const surface_job *job = context;
    for (size_t leaf = begin; leaf < end; leaf++) {
        patches shapes;
        describe_leaf(job->workers.simd)(&job->index, leaf, job->k, &shapes);
        for (int lane = 0; lane < tree_leaf_size(&job->index, leaf); lane++) {
            const size_t point = job->index.ids[leaf * GROUP + lane];
            if (job->normals)
                store_normal(job, &shapes, lane, point);
            if (job->covariances)
                store_covariance(job, &shapes, lane, point);
        }
    }
}

static void mark_ignored(float *values, size_t width, size_t point)
{
    for (size_t i = 0; values && i < width; i++)
        values[point * width + i] = NAN;
}

static lr_status describe_cloud(surface_job *job)
{
    const lr_cloud *cloud = job->cloud;
    const extent size = cloud_extent(cloud);
    TRY(tree_begin(&job->index, extent_origin(&size), cloud->count));
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i);
        if (cloud_can_use(cloud, point)) {
            tree_add(&job->index, point, i);
        } else {
            mark_ignored(job->normals, 3, i);
            mark_ignored(job->curvatures, 1, i);
            mark_ignored(job->covariances, 9, i);
        }
    }
    if (job->index.count < MIN_NEIGHBORS)
        return FAIL(LR_ERROR_ARGUMENT, "a surface needs %d usable points, the cloud has %zu of %zu",
                    MIN_NEIGHBORS, job->index.count, cloud->count);
    job->k = (int)MIN((size_t)job->k, job->index.count);
    TRY(tree_build(&job->index, &job->scratch, &job->workers));
    return pool_run(&job->workers, "surfaces", job->index.leaves, LEAVES_A_PATCH_TASK, surface_task,
                    job);
}

static lr_status estimate(surface_job *job, const lr_surface_params *params,
                          const lr_progress *progress)
{
    lr_surface_params settings = DEFAULTS;
    TRY(params_import(params, &settings, sizeof settings));
    TRY(check_integer("neighbors", settings.neighbors, MIN_NEIGHBORS, MAX_NEIGHBORS));
    job->k = settings.neighbors;

    TRY(pool_start(&job->workers, settings.threads, progress));
    const lr_status status = describe_cloud(job);
    pool_stop(&job->workers);
    tree_release(&job->index);
    RELEASE(job->scratch.values);
    return status;
}

lr_status lr_estimate_normals(const lr_cloud *cloud, const lr_surface_params *params,
                              const lr_progress *progress, float *normals, float *curvatures)
{
    REQUIRE(cloud);
    REQUIRE(normals);
    surface_job job = {.cloud = cloud};
    job.normals = normals;
    job.curvatures = curvatures;
    return estimate(&job, params, progress);
}

lr_status lr_estimate_covariances(const lr_cloud *cloud, const lr_surface_params *params,
                                  const lr_progress *progress, float *covariances)
{
    REQUIRE(cloud);
    REQUIRE(covariances);
    surface_job job = {.cloud = cloud};
    job.covariances = covariances;
    return estimate(&job, params, progress);
}
