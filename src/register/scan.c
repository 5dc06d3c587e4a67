#include "register/scan.h"

#include "feature/patch.h"
#include "register/surfaces.h"

/* One pair this many radii out would outweigh all others on the rotation. */
static const double STRAY_RADII = 100;

/* In metres: some five times a LiDAR's range noise. */
static const double CLEAR_OF_NOISE = 0.1;

/* In metres: what a single outdoor scan gets. */
static const double FINEST_MAP_VOXEL = 0.25;

/* Too rough: this share of the normals uncertain by 6 degrees or more. */
static const float ROUGH_WOBBLE = 0.01F;
static const double ROUGH_SHARE = 0.3;

enum { VOXELS_A_TASK = 1024, MAP_POINTS = 1000000 };

/* A source takes the target's voxels, unless it would fill only a few of them. */
static double requested_voxel_size(const scan *out, const scan *target,
                                   const lr_registration_params *settings)
{
    if (settings->voxel_size > 0 || !target)
        return settings->voxel_size;
    return fmin(target->voxel_size, 2 * voxel_size_for(&out->size));
}

/* A map grows denser with every scan, but no sharper, and each source would pay for its voxels. */
static double finest_voxel_size(const lr_cloud *cloud, const extent *size)
{
    const bool is_map = cloud->count >= MAP_POINTS && voxel_size_for(size) > CLEAR_OF_NOISE;
    return is_map ? FINEST_MAP_VOXEL : 0;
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

static lr_status add_centroids(scan *out, const lr_cloud *cloud, double side, voxel_grid *grid,
                               pool *workers)
{
    const extent *size = &out->size;
    TRY(side > 0 ? voxel_bin(grid, cloud, size, side, ANCHOR_ON_CLOUD, workers)
                 : voxel_bin_by_density(grid, cloud, size, finest_voxel_size(cloud, size),
                                        ANCHOR_ON_CLOUD, workers));
    TRY(tree_begin(&out->index, out->size.centre, grid->count));
    centroid_job job = {grid, &out->index};
    TRY(pool_run(workers, "voxels", grid->count, VOXELS_A_TASK, centroid_task, &job));
    out->index.count = grid->count;
    out->voxel_size = grid->side;
    out->ignored = grid->ignored;
    return LR_OK;
}

static lr_status add_points(scan *out, const lr_cloud *cloud)
{
    TRY(tree_begin_with(&out->index, out->size.centre, cloud, false));
    out->voxel_size = 0;
    out->ignored = cloud->count - out->index.count;
    return LR_OK;
}

static void drop_strays(scan *out)
{
    point_tree *index = &out->index;
    const double limit = STRAY_RADII * out->size.radius;
    size_t kept = 0;
    for (size_t i = 0; i < index->count; i++) {
        const float x = index->xyz[0][i], y = index->xyz[1][i], z = index->xyz[2][i];
        if (x * x + y * y + z * z > limit * limit)
            continue;
        index->xyz[0][kept] = x;
        index->xyz[1][kept] = y;
        index->xyz[2][kept++] = z;
    }
    out->ignored += index->count - kept;
    index->count = kept;
}

static lr_status check_enough(const scan *out, const lr_cloud *cloud, const char *role)
{
    const size_t usable = cloud->count - out->ignored;
    if (cloud->count == 0)
        return FAIL(LR_ERROR_ARGUMENT, "the %s is empty", role);
    if (usable < MIN_NEIGHBORS)
        return FAIL(LR_ERROR_ARGUMENT, "the %s needs %d usable points, but has %zu of %zu", role,
                    MIN_NEIGHBORS, usable, cloud->count);
    if (out->size.radius == 0)
        return FAIL(LR_ERROR_ARGUMENT, "the %s's points are all at one place", role);
    if (out->index.count < MIN_NEIGHBORS)
        return FAIL(
            LR_ERROR_ARGUMENT,
            "the %s's %zu points fill too few voxels of %g m, %zu where %d are needed: lower "
            "voxel_size",
            role, usable, out->voxel_size, out->index.count, MIN_NEIGHBORS);
    return LR_OK;
}

static lr_status prepare_at(scan *out, const lr_cloud *cloud, bool is_source, double side,
                            const lr_registration_params *settings, scan_scratch *scratch,
                            pool *workers)
{
    TRY(settings->downsample ? add_centroids(out, cloud, side, &scratch->grid, workers)
                             : add_points(out, cloud));
    if (is_source && out->size.radius > 0)
        drop_strays(out);
    TRY(check_enough(out, cloud, is_source ? "source" : "target"));
    TRY(tree_build(&out->index, &scratch->tree, workers));
    return describe_surfaces(out, settings, &scratch->tree, workers);
}

/* Indoors, an automatic voxel can come out hardly larger than a LiDAR's noise, and the normals then
 * show the noise. Outdoors, rough surfaces are foliage, which larger voxels would not help. */
static bool drowned_in_noise(const scan *out)
{
    if (out->voxel_size > CLEAR_OF_NOISE || out->spacing > 1.5 * out->voxel_size)
        return false;
    size_t rough = 0;
    for (size_t i = 0; i < out->index.count; i++)
        rough += out->wobble[i] > ROUGH_WOBBLE;
    return (double)rough > ROUGH_SHARE * (double)out->index.count;
}

lr_status scan_prepare(scan *out, const lr_cloud *cloud, const scan *target,
                       const lr_registration_params *settings, scan_scratch *scratch, pool *workers)
{
    out->size = cloud_extent(cloud);
    out->viewpoint = cloud->viewpoint.translation;
    const double side = requested_voxel_size(out, target, settings);
    TRY(prepare_at(out, cloud, target != NULL, side, settings, scratch, workers));
    if (settings->downsample && side == 0 && drowned_in_noise(out))
        return prepare_at(out, cloud, false, 2 * out->voxel_size, settings, scratch, workers);
    return LR_OK;
}

void scan_release(scan *prepared)
{
    tree_release(&prepared->index);
    RELEASE(prepared->surface_storage);
}

void scan_scratch_release(scan_scratch *scratch)
{
    voxel_grid_release(&scratch->grid);
    RELEASE(scratch->tree.values);
}
