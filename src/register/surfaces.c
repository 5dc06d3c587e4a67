#include "register/surfaces.h"

#include "feature/patch.h"
#include "math/select.h"

/* Points along one scan line look flat whatever they lie on, the more so when range noise spreads
 * them within the beam's cone. So a patch's elongation, squared, counts as thickness. */
static const float LINE_PENALTY = 0.005F;

static const float EDGE_ON = 0.08F, RIBBON_ELONGATION = 3;

/* In units of a typical patch's radius. */
static const double TIGHT_PATCH = 1.6, WIDEST_PATCH = 2.5;

/* A patch that may show only the scan pattern still counts as evidence, but for little. */
static const float WIDE_CREDIT = 0.15F;

/* A patch is too thin below this share of what a thin one among the steady patches has. */
static const double TOO_THIN = 0.15, ROUNDING = 1e-7;
static const float STEADY_WOBBLE = 0.04F, RING_WOBBLE = 0.6F;

enum { SPACING_SAMPLES = 256, THICKNESS_SAMPLES = 1024, LEAVES_A_DOUBT_TASK = 64 };

typedef struct surface_job {
    scan *out;
    describe_leaf_kernel *describe;
    int k;
    float sensor[3], *squared_radii, *squared_thicknesses;
    /* Squared: radii of patches, and the thickness of a single ring's, or 0. */
    float tight, widest, too_thin;
} surface_job;

static void measure_wobble(const patches *shapes, int k, float wobble[restrict GROUP])
{
    const float freedom = (float)MAX(k - 3, 1);
    for (int lane = 0; lane < GROUP; lane++) {
        const float middle = shapes->eigenvalues[1][lane] + 1e-6F;
        const float thickness = (shapes->eigenvalues[0][lane] + 1e-6F) / middle;
        const float elongation = shapes->eigenvalues[2][lane] / middle;
        wobble[lane] = (thickness + LINE_PENALTY * elongation * elongation) / freedom;
    }
}

/* Range noise spreads one scan line into a ribbon that lies edge-on to the sensor. This must not
 * bear on the steps, which do not depend on the viewpoint. */
static void mark_ribbons(const surface_job *job, const patches *shapes, size_t leaf,
                         float plain[restrict GROUP])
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
    const float elongation = job->out->voxel_size > 0 ? RIBBON_ELONGATION : 0;
    for (int lane = 0; lane < GROUP; lane++) {
        const int edge_on = along[lane] * along[lane] < EDGE_ON * EDGE_ON * squared_range[lane];
        const int thin = shapes->eigenvalues[2][lane] > elongation * shapes->eigenvalues[1][lane];
        plain[lane] = (float)(1 - (edge_on & thin));
    }
}

static void surface_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const surface_job *job = context;
    for (size_t leaf = begin; leaf < end; leaf++) {
        const size_t first = leaf * GROUP;
        patches shapes;
        job->describe(&job->out->index, leaf, job->k, &shapes);
        for (int axis = 0; axis < 3; axis++)
            memcpy(job->out->normal[axis] + first, shapes.normal[axis], sizeof *shapes.normal);
        measure_wobble(&shapes, job->k, job->out->wobble + first);
        mark_ribbons(job, &shapes, leaf, job->out->plain + first);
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
    const double unit = fmax(job->out->spacing, job->out->grain),
                 typical = unit * unit * job->k / M_PI;
    job->tight = (float)(TIGHT_PATCH * TIGHT_PATCH * typical);
    job->widest = (float)(WIDEST_PATCH * WIDEST_PATCH * typical);
}

/* All points of one beam lie on its cone, whatever they hit, and their range noise stays within it.
 * Such a patch turns with the sensor and would pull the tilt towards none. It is known, without a
 * viewpoint, by being far thinner than real surfaces are. */
static void limit_thinness(surface_job *job)
{
    const scan *out = job->out;
    double samples[THICKNESS_SAMPLES];
    const size_t count = out->index.count, tried = MIN(count, THICKNESS_SAMPLES);
    size_t taken = 0;
    for (size_t i = 0; i < tried; i++) {
        const size_t position = (uint64_t)i * count / tried;
        if (out->wobble[position] < STEADY_WOBBLE && job->squared_radii[position] <= job->widest)
            samples[taken++] = job->squared_thicknesses[position];
    }
    const double thin = taken > 0 ? value_of_rank(samples, taken, taken / 4) : 0;
    const float limit = (float)(TOO_THIN * TOO_THIN * thin);
    job->too_thin = limit > ROUNDING * out->spacing * out->spacing ? limit : 0;
}

static void doubt_leaf(const surface_job *job, size_t first, float wobble[restrict GROUP],
                       float credit[restrict GROUP], float plain[restrict GROUP])
{
    const float *squared_radii = job->squared_radii + first;
    for (int lane = 0; lane < GROUP; lane++) {
        const int is_tight = squared_radii[lane] <= job->tight;
        wobble[lane] += (float)(squared_radii[lane] > job->widest);
        credit[lane] = (float)is_tight + (float)(1 - is_tight) * WIDE_CREDIT;
        plain[lane] *= (float)is_tight;
    }
    const float *squared_thicknesses = job->squared_thicknesses + first;
    for (int lane = 0; lane < GROUP; lane++)
        if (squared_thicknesses[lane] < job->too_thin)
            wobble[lane] += RING_WOBBLE * (1 - squared_thicknesses[lane] / job->too_thin);
}

static void doubt_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const surface_job *job = context;
    const scan *out = job->out;
    for (size_t first = begin * GROUP; first < end * GROUP; first += GROUP)
        doubt_leaf(job, first, out->wobble + first, out->credit + first, out->plain + first);
}

lr_status describe_surfaces(scan *out, const lr_registration_params *settings,
                            tree_scratch *scratch, pool *workers)
{
    const size_t leaves = out->index.leaves;
    const size_t column = (leaves | 1) * GROUP;
    TRY(RESERVE(scratch->values, 2 * column));
    TRY(RESERVE(out->surface_storage, 6 * column));
    for (int axis = 0; axis < 3; axis++)
        out->normal[axis] = out->surface_storage.at + axis * column;
    out->wobble = out->surface_storage.at + 3 * column;
    out->credit = out->surface_storage.at + 4 * column;
    out->plain = out->surface_storage.at + 5 * column;
    surface_job job = {.out = out,
                       .describe = describe_leaf(workers->simd),
                       .k = (int)MIN((size_t)settings->neighbors, out->index.count),
                       .squared_radii = scratch->values.at,
                       .squared_thicknesses = scratch->values.at + column};
    for (int axis = 0; axis < 3; axis++)
        job.sensor[axis] = (float)(out->viewpoint.at[axis] - out->index.origin.at[axis]);
    TRY(pool_run(workers, "surfaces", leaves, LEAVES_A_PATCH_TASK, surface_task, &job));
    out->spacing = spacing_of(job.squared_radii, out->index.count, job.k);
    const bool automatic = settings->downsample && settings->voxel_size == 0;
    out->grain = automatic ? out->voxel_size : fmin(voxel_size_for(&out->size), 3 * out->spacing);
    limit_width(&job);
    limit_thinness(&job);
    return pool_run(workers, "surfaces", leaves, LEAVES_A_DOUBT_TASK, doubt_task, &job);
}
