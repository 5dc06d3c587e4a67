/* The voxels are made before deskewing, which then has a tenth of the points to move. */
#include "odometry/sweep.h"

#include "register/surfaces.h"

/* A map averages over many scans, so it can do with larger voxels than a single pair. */
static const double COARSER = 1.5;

/* In metres. With smaller voxels, a patch on the floor of a corridor holds just one of 16 rings.
 * Only tiny scenes go below, to a share of their radius. */
static const double INDOOR_VOXEL = 0.3, LARGEST_SHARE = 1.0 / 6;

/* The voxels keep their size until the scene's has changed by this factor. */
static const double SIZE_SLACK = 1.3;

/* One pair this many radii out would outweigh all others on the rotation. */
static const double STRAY_RADII = 100;

/* In radians over the sweep: far less than the noise of a normal. */
static const double SLIGHT_TURN = 0.005;

enum { MIN_VOXELS = 16, VOXELS_A_TASK = 2048 };

static double voxel_size_of(const extent *size, const sweep_recipe *how)
{
    if (how->settings->voxel_size > 0)
        return how->settings->voxel_size;
    if (how->partial && how->voxel_size > 0)
        return how->voxel_size;
    const double wanted =
        fmax(COARSER * voxel_size_for(size), fmin(INDOOR_VOXEL, LARGEST_SHARE * size->radius));
    const bool still_suits =
        wanted < SIZE_SLACK * how->voxel_size && how->voxel_size < SIZE_SLACK * wanted;
    return still_suits ? how->voxel_size : wanted;
}

static inline vec3 deskewed(const sweep *scanned, const measurement *taken)
{
    return scanned->timed ? se3_exp_apply(twist_scale(scanned->bend, taken->phase), taken->point)
                          : taken->point;
}

typedef struct centroid_job {
    sweep *out;
    const point_times *times;
    const sweep_recipe *how;
} centroid_job;

/* A voxel that is left out gets NaN for its phase. */
static void centroid_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const centroid_job *job = context;
    const voxel_grid *grid = &job->how->scratch->grid;
    const extent size = job->out->surfaces.size;
    point_tree stretch = job->out->surfaces.index;
    stretch.count = begin;
    for (size_t i = begin; i < end; i++) {
        measurement taken = {voxel_centroid(grid, &grid->voxels[i]),
                             phasing_of(job->how->phases, job->times, &grid->voxels[i]) - 0.5};
        if (!within_ranges(job->how->settings, grid->cloud, taken.point) ||
            vec3_norm(vec3_sub(taken.point, size.centre)) > STRAY_RADII * size.radius)
            taken.phase = NAN;
        job->out->measured.at[i] = taken;
        tree_add(&stretch, deskewed(job->out, &taken), i);
    }
}

static lr_status add_centroids(sweep *out, const point_times *times, const sweep_recipe *how)
{
    point_tree *index = &out->surfaces.index;
    const size_t voxels = how->scratch->grid.count;
    TRY(phasing_run(how->phases, times, &how->scratch->grid));
    TRY(RESERVE(out->measured, voxels));
    TRY(tree_begin(index, out->surfaces.size.centre, voxels));
    centroid_job job = {out, times, how};
    TRY(pool_run(how->workers, "voxels", voxels, VOXELS_A_TASK, centroid_task, &job));
    size_t kept = 0;
    for (size_t i = 0; i < voxels; i++) {
        for (int axis = 0; axis < 3; axis++)
            index->xyz[axis][kept] = index->xyz[axis][i];
        index->ids[kept] = (uint32_t)i;
        kept += !isnan(out->measured.at[i].phase);
    }
    index->count = kept < MIN_VOXELS ? 0 : kept;
    return LR_OK;
}

static lr_status order_phases(sweep *out)
{
    const point_tree *index = &out->surfaces.index;
    TRY(RESERVE(out->phases, index->leaves * GROUP));
    for (size_t i = 0; i < index->leaves * GROUP; i++)
        out->phases.at[i] = i < index->count ? (float)out->measured.at[index->ids[i]].phase : 0;
    return LR_OK;
}

lr_status sweep_take(sweep *out, const point_times *times, twist bend, const sweep_recipe *how)
{
    const lr_cloud *cloud = times->cloud;
    scan *surfaces = &out->surfaces;
    voxel_grid *grid = &how->scratch->grid;
    out->timed = times->differ;
    out->bend = bend;
    out->normals_turn = bend.angular;
    surfaces->size = cloud_extent(cloud);
    surfaces->viewpoint = cloud->viewpoint.translation;
    surfaces->voxel_size = voxel_size_of(&surfaces->size, how);
    TRY(voxel_bin(grid, cloud, &surfaces->size, surfaces->voxel_size, ANCHOR_ON_CLOUD,
                  how->workers));
    surfaces->ignored = grid->ignored;
    TRY(add_centroids(out, times, how));
    if (surfaces->index.count == 0)
        return LR_OK;
    TRY(tree_build(&surfaces->index, &how->scratch->tree, how->workers));
    TRY(describe_surfaces(surfaces, how->registration, &how->scratch->tree, how->workers));
    return out->timed ? order_phases(out) : LR_OK;
}

typedef struct bend_job {
    sweep *scanned;
    bool turns_normals;
    vec3 turn;
} bend_job;

static void bend_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const bend_job *job = context;
    const scan *surfaces = &job->scanned->surfaces;
    float *const *normals = surfaces->normal;
    point_tree stretch = surfaces->index;
    stretch.count = begin;
    for (size_t i = begin; i < end; i++) {
        const measurement *taken = &job->scanned->measured.at[stretch.ids[i]];
        tree_add(&stretch, deskewed(job->scanned, taken), stretch.ids[i]);
        if (!job->turns_normals)
            continue;
        const vec3 normal = se3_exp_apply((twist){.angular = vec3_scale(job->turn, taken->phase)},
                                          vec3_of(normals[0][i], normals[1][i], normals[2][i]));
        for (int axis = 0; axis < 3; axis++)
            normals[axis][i] = (float)normal.at[axis];
    }
}

void sweep_bend(sweep *scanned, twist bend, pool *workers)
{
    const bool changes = !points_equal(bend.linear, scanned->bend.linear) ||
                         !points_equal(bend.angular, scanned->bend.angular);
    const vec3 turn = vec3_sub(bend.angular, scanned->normals_turn);
    bend_job job = {scanned, vec3_norm(turn) > SLIGHT_TURN, turn};
    if (job.turns_normals)
        scanned->normals_turn = bend.angular;
    scanned->bend = bend;
    if (scanned->timed && changes)
        pool_run(workers, NULL, scanned->surfaces.index.count, VOXELS_A_TASK, bend_task, &job);
}

void sweep_release(sweep *scanned)
{
    scan_release(&scanned->surfaces);
    RELEASE(scanned->measured);
    RELEASE(scanned->phases);
}
