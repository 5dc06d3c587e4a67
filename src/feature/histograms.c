#include "feature/histograms.h"

#include "base/clock.h"
#include "feature/tuning.h"
#include "search/query.h"

/* PFH's cost grows with the square of this: here, 8 million pairs for one point. */
enum { MAX_PFH_NEIGHBORS = 4096 };

size_t lr_descriptor_width(lr_descriptor descriptor)
{
    if (descriptor == LR_DESCRIPTOR_FPFH)
        return FPFH_WIDTH;
    return descriptor == LR_DESCRIPTOR_PFH ? PFH_WIDTH : 0;
}

typedef struct histogram_pass {
    const histogram_job *job;
    histogram_kernel *kernel;
    double deadline;
} histogram_pass;

static void histogram_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const histogram_pass *pass = context;
    if (clock_seconds() >= pass->deadline)
        return;
    for (size_t leaf = begin; leaf < end; leaf++)
        pass->kernel(pass->job, leaf);
}

static lr_status check_pfh_radius(const point_tree *index, double radius, simd_level simd)
{
    for (size_t i = 0; i < index->count && index->count > MAX_PFH_NEIGHBORS; i++) {
        const float query[3] = {index->xyz[0][i], index->xyz[1][i], index->xyz[2][i]};
        if (count_within(simd)(index, query, bound_of(radius), MAX_PFH_NEIGHBORS + 1) >
            MAX_PFH_NEIGHBORS)
            return FAIL(LR_ERROR_ARGUMENT,
                        "a radius of %g m takes in more than the %d points that PFH allows: lower "
                        "it, downsample, or use FPFH",
                        radius, MAX_PFH_NEIGHBORS);
    }
    return LR_OK;
}

lr_status histograms_compute(histogram_work *work, const oriented_points *points,
                             const histogram_plan *plan, pool *workers, float *rows)
{
    const size_t leaves = points->index.leaves;
    histogram_job job = {.points = points, .bound = bound_of(plan->radius)};
    job.rows = rows;
    histogram_pass pass = {&job, pfh_leaf(workers->simd), plan->deadline};
    if (plan->descriptor == LR_DESCRIPTOR_PFH) {
        TRY(check_pfh_radius(&points->index, plan->radius, workers->simd));
        return pool_run(workers, "descriptors", leaves, 1, histogram_task, &pass);
    }
    TRY(RESERVE(work->spfh, points->index.count * FPFH_WIDTH));
    job.spfh = work->spfh.at;
    pass.kernel = spfh_leaf(workers->simd);
    TRY(pool_run(workers, "angles", leaves, FEATURE_TUNING.fpfh_leaves_per_task, histogram_task,
                 &pass));
    pass.kernel = fpfh_leaf(workers->simd);
    return pool_run(workers, "descriptors", leaves, FEATURE_TUNING.fpfh_leaves_per_task,
                    histogram_task, &pass);
}

void histograms_release(histogram_work *work)
{
    RELEASE(work->spfh);
}
