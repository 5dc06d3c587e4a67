#include "register/scan.h"

#include "feature/patch.h"
#include "math/select.h"

/* One pair this many radii out would outweigh all others on the rotation. */
static const double STRAY_RADII = 100;

/* Points along one scan line look flat whatever they lie on. This much of a patch's length counts
 * as thickness, so that they get a large wobble. */
static const float LINE_PENALTY = 0.02F;

/* In units of a typical patch's radius. */
static const double WIDEST_PATCH = 2.5;

enum { VOXELS_A_TASK = 4096, SPACING_SAMPLES = 256 };

/* A source takes the target's voxels, unless it would fill only a few of them. */
static double requested_voxel_size(const scan *out, const scan *target,
                                   const lr_registration_params *settings)
{
    if (settings->voxel_size > 0 || !target)
        return settings->voxel_size;
    return fmin(target->voxel_size, 2 * voxel_size_for(&out->size));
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
    TRY(voxel_bin(grid, cloud, &out->size, side, ANCHOR_ON_CLOUD, workers));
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
    TRY(tree_begin(&out->index, out->size.centre, cloud->count));
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i);
        if (cloud_can_use(cloud, point))
            tree_add(&out->index, point, i);
    }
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

typedef struct surface_job {
    scan *out;
    float *squared_radii;
    describe_leaf_kernel *describe;
    int k;
} surface_job;

static void surface_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const surface_job *job = context;
    const float freedom = (float)MAX(job->k - 3, 1);
    for (size_t leaf = begin; leaf < end; leaf++) {
        patches shapes;
        job->describe(&job->out->index, leaf, job->k, &shapes);
        for (int axis = 0; axis < 3; axis++)
            memcpy(job->out->normal[axis] + leaf * GROUP, shapes.normal[axis],
                   sizeof *shapes.normal);
        float *wobble = job->out->wobble + leaf * GROUP;
        for (int lane = 0; lane < GROUP; lane++) {
            const float thickness =
                shapes.eigenvalues[0][lane] + LINE_PENALTY * shapes.eigenvalues[2][lane];
            wobble[lane] = (thickness + 1e-9F) / (freedom * shapes.eigenvalues[1][lane] + 1e-9F);
        }
        memcpy(job->squared_radii + leaf * GROUP, shapes.squared_radius,
               sizeof shapes.squared_radius);
    }
}

static double spacing_of(const float *squared_radii, size_t count, int k)
{
    double samples[SPACING_SAMPLES];
    const size_t taken = MIN(count, SPACING_SAMPLES);
    for (size_t i = 0; i < taken; i++)
        samples[i] = squared_radii[(uint64_t)i * count / taken];
    /* A disc of that radius holds k points. */
    return sqrt(value_of_rank(samples, taken, taken / 4) * M_PI / k);
}

/* Where points are sparse, a patch spans separate surfaces and shows only the scan pattern. */
static void doubt_wide_patches(scan *out, const float *squared_radii, int k)
{
    const double unit = WIDEST_PATCH * fmax(out->spacing, out->grain);
    const float widest = (float)(unit * unit * k / M_PI);
    for (size_t i = 0; i < out->index.count; i++)
        out->wobble[i] += (float)(squared_radii[i] > widest);
}

static lr_status describe_surfaces(scan *out, const lr_registration_params *settings,
                                   scan_scratch *scratch, pool *workers)
{
    const size_t leaves = out->index.leaves;
    const size_t column = (leaves | 1) * GROUP;
    TRY(RESERVE(out->surface_storage, 4 * column));
    for (int axis = 0; axis < 3; axis++)
        out->normal[axis] = out->surface_storage.at + axis * column;
    out->wobble = out->surface_storage.at + 3 * column;
    TRY(RESERVE(scratch->radii, column));
    surface_job job = {out, scratch->radii.at, describe_leaf(workers->simd),
                       (int)MIN((size_t)settings->neighbors, out->index.count)};
    TRY(pool_run(workers, "surfaces", leaves, LEAVES_A_PATCH_TASK, surface_task, &job));
    out->spacing = spacing_of(job.squared_radii, out->index.count, job.k);
    const bool automatic = settings->downsample && settings->voxel_size == 0;
    out->grain = automatic ? out->voxel_size : fmin(voxel_size_for(&out->size), 3 * out->spacing);
    doubt_wide_patches(out, job.squared_radii, job.k);
    return LR_OK;
}

static lr_status check_enough(const scan *out, const lr_cloud *cloud, const char *role)
{
    const size_t usable = cloud->count - out->ignored;
    if (cloud->count == 0)
        return FAIL(LR_ERROR_ARGUMENT, "the %s is empty", role);
    if (usable < LEAST_NEIGHBORS)
        return FAIL(LR_ERROR_ARGUMENT, "the %s needs %d usable points, but has %zu of %zu", role,
                    LEAST_NEIGHBORS, usable, cloud->count);
    if (out->size.radius == 0)
        return FAIL(LR_ERROR_ARGUMENT, "the %s's points are all at one place", role);
    if (out->index.count < LEAST_NEIGHBORS)
        return FAIL(LR_ERROR_ARGUMENT,
                    "the %s's %zu points fill only %zu voxels of %g m, and %d are needed: lower "
                    "voxel_size",
                    role, usable, out->index.count, out->voxel_size, LEAST_NEIGHBORS);
    return LR_OK;
}

lr_status scan_prepare(scan *out, const lr_cloud *cloud, const scan *target,
                       const lr_registration_params *settings, scan_scratch *scratch, pool *workers)
{
    out->size = cloud_extent(cloud);
    if (settings->downsample)
        TRY(add_centroids(out, cloud, requested_voxel_size(out, target, settings), &scratch->grid,
                          workers));
    else
        TRY(add_points(out, cloud));
    if (target && out->size.radius > 0)
        drop_strays(out);
    TRY(check_enough(out, cloud, target ? "source" : "target"));
    TRY(tree_build(&out->index, &scratch->tree, workers));
    return describe_surfaces(out, settings, scratch, workers);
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
    RELEASE(scratch->radii);
}
