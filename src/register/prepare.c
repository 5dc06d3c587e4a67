#include "register/prepare.h"

#include "feature/patch.h"
#include "register/normals.h"
#include "register/tuning.h"

enum { VOXELS_A_TASK = 1024 };

/* A source takes the target's voxels, unless it would fill only a few of them. */
static double requested_voxel_size(const prepared_scan *out, const prepared_scan *target,
                                   const lr_registration_params *settings)
{
    if (settings->voxel_size > 0 || !target)
        return settings->voxel_size;
    return fmin(target->geometry.voxel_size, 2 * voxel_size_for(&out->geometry.size));
}

/* A map grows denser with every scan, but no sharper, and each source would pay for its voxels. */
static double finest_voxel_size(const lr_cloud *cloud, const extent *size)
{
    const bool is_map = cloud->count >= REGISTER_TUNING.min_map_points &&
                        cloud_usable_count(cloud) >= REGISTER_TUNING.min_map_points &&
                        voxel_size_for(size) > REGISTER_TUNING.noise_free_voxel_size;
    return is_map ? REGISTER_TUNING.min_map_voxel_size : 0;
}

typedef struct centroid_job {
    const voxel_grid *grid;
    const point_tree *index;
} centroid_job;

static void centroid_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const centroid_job *job = context;
    point_tree stretch = *job->index;
    stretch.count = begin;
    for (size_t i = begin; i < end; i++)
        tree_add(&stretch, voxel_centroid(job->grid, &job->grid->voxels[i]), i);
}

static lr_status add_centroids(prepared_scan *out, const lr_cloud *cloud, double side,
                               voxel_grid *grid, pool *workers)
{
    const extent *size = &out->geometry.size;
    TRY(side > 0 ? voxel_bin(grid, cloud, size, side, ANCHOR_ON_CLOUD, workers)
                 : voxel_bin_by_density(grid, cloud, size, finest_voxel_size(cloud, size),
                                        ANCHOR_ON_CLOUD, workers));
    TRY(tree_begin(&out->index, out->geometry.size.centre, grid->count));
    centroid_job job = {grid, &out->index};
    TRY(pool_run(workers, "voxels", grid->count, VOXELS_A_TASK, centroid_task, &job));
    out->index.count = grid->count;
    out->geometry.voxel_size = grid->side;
    out->ignored = grid->ignored;
    return LR_OK;
}

static lr_status add_points(prepared_scan *out, const lr_cloud *cloud)
{
    TRY(tree_begin_with(&out->index, out->geometry.size.centre, cloud, false));
    out->geometry.voxel_size = 0;
    out->ignored = cloud->count - out->index.count;
    return LR_OK;
}

static double stray_distance(const prepared_scan *scan)
{
    return REGISTER_TUNING.stray_distance * scan->geometry.size.radius;
}

static bool has_strays(const prepared_scan *scan)
{
    float *const *xyz = scan->index.xyz;
    const double limit = stray_distance(scan);
    bool found = false;
    for (size_t i = 0; i < scan->index.count; i++)
        found |=
            xyz[0][i] * xyz[0][i] + xyz[1][i] * xyz[1][i] + xyz[2][i] * xyz[2][i] > limit * limit;
    return found && limit > 0;
}

static lr_status copy_without_strays(const lr_cloud *cloud, const prepared_scan *scan,
                                     lr_cloud **out)
{
    if (!*out)
        TRY(lr_cloud_create(out));
    lr_cloud *copy = *out;
    TRY(cloud_reset(copy, cloud->type, cloud->count));
    copy->count = 0;
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i);
        if (cloud_can_use(cloud, point) &&
            vec3_norm(vec3_sub(point, scan->geometry.size.centre)) <= stray_distance(scan))
            cloud_store_point(copy, copy->count++, point);
    }
    copy->viewpoint = cloud->viewpoint;
    cloud_finish(copy);
    return LR_OK;
}

static lr_status check_enough(const prepared_scan *out, const lr_cloud *cloud, const char *role)
{
    const size_t usable = cloud->count - out->ignored;
    if (cloud->count == 0)
        return FAIL(LR_ERROR_ARGUMENT, "the %s is empty", role);
    if (usable < MIN_NEIGHBORS)
        return FAIL(LR_ERROR_ARGUMENT, "the %s needs %d usable points, but has %zu of %zu", role,
                    MIN_NEIGHBORS, usable, cloud->count);
    if (out->geometry.size.radius == 0)
        return FAIL(LR_ERROR_ARGUMENT, "the %s's points are all at one place", role);
    if (out->index.count < MIN_NEIGHBORS)
        return FAIL(
            LR_ERROR_ARGUMENT,
            "the %s's %zu points fill too few voxels of %g m, %zu where %d are needed: lower "
            "voxel_size",
            role, usable, out->geometry.voxel_size, out->index.count, MIN_NEIGHBORS);
    return LR_OK;
}

static lr_status add_surfels(prepared_scan *out, const lr_cloud *cloud, double side,
                             const lr_registration_params *settings, prepare_scratch *scratch,
                             pool *workers)
{
    return settings->downsample ? add_centroids(out, cloud, side, &scratch->grid, workers)
                                : add_points(out, cloud);
}

static lr_status describe(prepared_scan *out, const lr_registration_params *settings,
                          prepare_scratch *scratch, pool *workers)
{
    TRY(tree_build(&out->index, &scratch->tree, workers));
    return estimate_normals(out, settings, &scratch->tree, workers);
}

/* Indoors, an automatic voxel can come out hardly larger than a LiDAR's noise, and the normals then
 * show the noise. Outdoors, rough surfaces are foliage, which larger voxels would not help. */
static bool has_noisy_normals(const prepared_scan *out)
{
    if (out->geometry.voxel_size > REGISTER_TUNING.noise_free_voxel_size ||
        out->geometry.spacing > 1.5 * out->geometry.voxel_size)
        return false;
    size_t noisy = 0;
    for (size_t i = 0; i < out->index.count; i++)
        noisy += out->normal_variance[i] > REGISTER_TUNING.noisy_normal_variance;
    return (double)noisy > REGISTER_TUNING.noisy_share * (double)out->index.count;
}

lr_status prepare_scan(prepared_scan *out, const lr_cloud *cloud, const prepared_scan *target,
                       const lr_registration_params *settings, prepare_scratch *scratch,
                       pool *workers)
{
    out->geometry.size = cloud_extent(cloud);
    out->geometry.viewpoint = cloud->viewpoint.translation;
    const double side = requested_voxel_size(out, target, settings);
    TRY(add_surfels(out, cloud, side, settings, scratch, workers));
    if (target && has_strays(out)) {
        /* They have had a say in the extent, and so in the voxels. */
        TRY(copy_without_strays(cloud, out, &scratch->without_strays));
        const lr_cloud *rest = scratch->without_strays;
        out->geometry.size = cloud_extent(rest);
        TRY(add_surfels(out, rest, requested_voxel_size(out, target, settings), settings, scratch,
                        workers));
        out->ignored += cloud->count - rest->count;
    }
    TRY(check_enough(out, cloud, target ? "source" : "target"));
    TRY(describe(out, settings, scratch, workers));
    if (!settings->downsample || side > 0 || !has_noisy_normals(out))
        return LR_OK;
    TRY(add_surfels(out, cloud, 2 * out->geometry.voxel_size, settings, scratch, workers));
    TRY(check_enough(out, cloud, "target"));
    return describe(out, settings, scratch, workers);
}

void prepare_scratch_release(prepare_scratch *scratch)
{
    voxel_grid_release(&scratch->grid);
    RELEASE(scratch->tree.values);
    lr_cloud_destroy(scratch->without_strays);
    scratch->without_strays = NULL;
}
