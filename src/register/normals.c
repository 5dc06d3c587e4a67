#include "register/normals.h"

#include "feature/patch.h"
#include "math/select.h"
#include "register/tuning.h"

/* A patch is too thin below this share of what a thin one among the steady patches has. */
static const double ROUNDING = 1e-7;

enum { SPACING_SAMPLES = 256, THICKNESS_SAMPLES = 1024, LEAVES_A_DOUBT_TASK = 64 };

typedef struct surface_job {
    prepared_scan *out;
    describe_leaf_kernel *describe;
    int k;
    const uint32_t *leaves; /* those to do, or NULL for all */
    size_t point_count;     /* of those */
    float sensor[3], *squared_radii, *squared_thicknesses;
    /* Squared: radii of patches, and the thickness of a single ring's, or 0. */
    float tight, widest, too_thin;
} surface_job;

static size_t leaf_at(const surface_job *job, size_t i)
{
    return job->leaves ? job->leaves[i] : i;
}

static void estimate_normal_variance(const patches *shapes, int k,
                                     float normal_variance[restrict GROUP])
{
    const float freedom = (float)MAX(k - 3, 1);
    for (int lane = 0; lane < GROUP; lane++) {
        const float middle = shapes->eigenvalues[1][lane] + 1e-6F;
        const float thickness = (shapes->eigenvalues[0][lane] + 1e-6F) / middle;
        const float elongation = shapes->eigenvalues[2][lane] / middle;
        normal_variance[lane] =
            (thickness + REGISTER_TUNING.line_penalty * elongation * elongation) / freedom;
    }
}

/* Range noise spreads one scan line into a ribbon that lies edge-on to the sensor. This must not
 * bear on the steps, which do not depend on the viewpoint. */
static void mark_ribbons(const surface_job *job, const patches *shapes, size_t leaf,
                         float is_reliable_patch[restrict GROUP])
{
    float along[GROUP] = {0}, squared_range[GROUP] = {0};
    for (int axis = 0; axis < 3; axis++) {
        const float *values = job->out->index.xyz[axis] + leaf * GROUP;
        for (int lane = 0; lane < GROUP; lane++) {
            const float ray = values[lane] - job->sensor[axis];
            along[lane] += ray * shapes->normal[axis][lane];
            squared_range[lane] += ray * ray;
        }
    }
    /* Among raw points, a patch can be as short as the noise is wide. */
    const float elongation =
        job->out->geometry.voxel_size > 0 ? REGISTER_TUNING.ribbon_elongation : 0;
    for (int lane = 0; lane < GROUP; lane++) {
        const int edge_on =
            along[lane] * along[lane] <
            REGISTER_TUNING.edge_on_cosine * REGISTER_TUNING.edge_on_cosine * squared_range[lane];
        const int thin = shapes->eigenvalues[2][lane] > elongation * shapes->eigenvalues[1][lane];
        is_reliable_patch[lane] = (float)(1 - (edge_on & thin));
    }
}

static void surface_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const surface_job *job = context;
    for (size_t i = begin; i < end; i++) {
        const size_t leaf = leaf_at(job, i), first = leaf * GROUP;
        patches shapes;
        job->describe(&job->out->index, leaf, job->k, &shapes);
        for (int axis = 0; axis < 3; axis++)
            memcpy(job->out->normal[axis] + first, shapes.normal[axis], sizeof *shapes.normal);
        estimate_normal_variance(&shapes, job->k, job->out->normal_variance + first);
        mark_ribbons(job, &shapes, leaf, job->out->is_reliable_patch + first);
        memcpy(job->squared_radii + first, shapes.squared_radius, sizeof shapes.squared_radius);
        float *squared_thicknesses = job->squared_thicknesses + first;
        for (int lane = 0; lane < GROUP; lane++)
            squared_thicknesses[lane] = shapes.eigenvalues[0][lane] * shapes.squared_radius[lane];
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

/* Where points are sparse, a patch may span separate surfaces and show only the scan pattern. */
static void limit_width(surface_job *job)
{
    const double unit = fmax(job->out->geometry.spacing, job->out->geometry.feature_scale),
                 typical = unit * unit * job->k / M_PI;
    job->tight =
        (float)(REGISTER_TUNING.tight_patch_radius * REGISTER_TUNING.tight_patch_radius * typical);
    job->widest =
        (float)(REGISTER_TUNING.max_patch_radius * REGISTER_TUNING.max_patch_radius * typical);
}

/* All points of one beam lie on its cone, whatever they hit, and their range noise stays within it.
 * Such a patch turns with the sensor and would pull the tilt towards none. It is known, without a
 * viewpoint, by being far thinner than real surfaces are. */
static void limit_thinness(surface_job *job)
{
    const prepared_scan *out = job->out;
    double samples[THICKNESS_SAMPLES];
    const size_t count = job->point_count, tried = MIN(count, THICKNESS_SAMPLES);
    size_t taken = 0;
    for (size_t i = 0; i < tried; i++) {
        const size_t nth = (uint64_t)i * count / tried,
                     position = leaf_at(job, nth / GROUP) * GROUP + nth % GROUP;
        if (out->normal_variance[position] < REGISTER_TUNING.surface_normal_variance &&
            job->squared_radii[position] <= job->widest)
            samples[taken++] = job->squared_thicknesses[position];
    }
    const double thin = taken > 0 ? value_of_rank(samples, taken, taken / 4) : 0;
    const float limit =
        (float)(REGISTER_TUNING.ring_thickness * REGISTER_TUNING.ring_thickness * thin);
    job->too_thin = limit > ROUNDING * out->geometry.spacing * out->geometry.spacing ? limit : 0;
}

static void weight_patches_leaf(const surface_job *job, size_t first,
                                float normal_variance[restrict GROUP],
                                float evidence_weight[restrict GROUP],
                                float is_reliable_patch[restrict GROUP])
{
    const float *squared_radii = job->squared_radii + first;
    for (int lane = 0; lane < GROUP; lane++) {
        const int is_tight = squared_radii[lane] <= job->tight;
        normal_variance[lane] += (float)(squared_radii[lane] > job->widest);
        evidence_weight[lane] =
            (float)is_tight + (float)(1 - is_tight) * REGISTER_TUNING.wide_patch_weight;
        is_reliable_patch[lane] *= (float)is_tight;
    }
    const float *squared_thicknesses = job->squared_thicknesses + first;
    for (int lane = 0; lane < GROUP; lane++)
        if (squared_thicknesses[lane] < job->too_thin)
            normal_variance[lane] += REGISTER_TUNING.ring_normal_variance *
                                     (1 - squared_thicknesses[lane] / job->too_thin);
}

static void weight_patches_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const surface_job *job = context;
    const prepared_scan *out = job->out;
    for (size_t i = begin; i < end; i++) {
        const size_t first = leaf_at(job, i) * GROUP;
        weight_patches_leaf(job, first, out->normal_variance + first, out->evidence_weight + first,
                            out->is_reliable_patch + first);
    }
}

static lr_status describe_patches(surface_job *job, int neighbors, tree_scratch *scratch,
                                  pool *workers)
{
    const prepared_scan *out = job->out;
    const size_t column = (out->index.leaves | 1) * GROUP;
    TRY(RESERVE(scratch->values, 2 * column));
    job->describe = describe_leaf(workers->simd);
    job->k = (int)MIN((size_t)neighbors, out->index.count);
    job->squared_radii = scratch->values.at;
    job->squared_thicknesses = scratch->values.at + column;
    for (int axis = 0; axis < 3; axis++)
        job->sensor[axis] = (float)(out->geometry.viewpoint.at[axis] - out->index.origin.at[axis]);
    return pool_run(workers, "surfaces", divide_up(job->point_count, GROUP), LEAVES_A_PATCH_TASK,
                    surface_task, job);
}

static lr_status weight_patches(surface_job *job, pool *workers)
{
    limit_width(job);
    limit_thinness(job);
    return pool_run(workers, "surfaces", divide_up(job->point_count, GROUP), LEAVES_A_DOUBT_TASK,
                    weight_patches_task, job);
}

lr_status estimate_normals(prepared_scan *out, const lr_registration_params *settings,
                           tree_scratch *scratch, pool *workers)
{
    TRY(prepared_scan_reserve_surfels(out));
    surface_job job = {.out = out, .point_count = out->index.count};
    TRY(describe_patches(&job, settings->neighbors, scratch, workers));
    out->geometry.spacing = spacing_of(job.squared_radii, out->index.count, job.k);
    const bool automatic = settings->downsample && settings->voxel_size == 0;
    out->geometry.feature_scale =
        automatic ? out->geometry.voxel_size
                  : fmin(voxel_size_for(&out->geometry.size), 3 * out->geometry.spacing);
    return weight_patches(&job, workers);
}

lr_status update_normals(prepared_scan *out, const uint32_t *leaves, size_t count, int neighbors,
                         tree_scratch *scratch, pool *workers)
{
    surface_job job = {.out = out, .leaves = leaves, .point_count = count * GROUP};
    TRY(describe_patches(&job, neighbors, scratch, workers));
    return weight_patches(&job, workers);
}
