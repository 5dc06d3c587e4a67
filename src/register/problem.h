/* One registration problem: the two scans, their resolution, and its linearisation in parallel. */
#ifndef REGISTER_PROBLEM_H
#define REGISTER_PROBLEM_H

#include "register/borrowed_normals.h"
#include "register/fine/linearize.h"
#include "register/fine/target_model.h"
#include "register/request.h"

/* A zeroed struct is ready for problem_begin, which reuses its buffers. */
typedef struct problem {
    target_model model; /* the caller prepares it, once for each target */
    pool *workers;
    correspondence_set pairs, features; /* the latter lays the feature points on the source */
    delta_frame frame;
    double resolution; /* the finest detail that both scans show; automatic lengths follow it */
    ARRAY(int32_t) target_indices;
    ARRAY(last_search) searches;
    ARRAY(linear_system)
    blocks; /* those of the latest linearisation, each a compact region of the source */
    size_t block_count;
    ARRAY(linear_system) time_weighted_blocks; /* two a block */
} problem;

lr_status problem_begin(problem *task, const alignment_request *request);
void problem_release(problem *task);

/* A stage of ICP: its objective, over every `stride`-th leaf of the source. */
typedef struct icp_stage {
    icp_objective objective;
    correspondence_rule rule;
    double max_correspondence_distance;
    size_t stride;
    normal_borrowing borrowing;
    bool keep_correspondences; /* rather than search anew */
    float cost_cap;            /* above 0, sums the truncated cost in place of the objective */
} icp_stage;

/* The stride that leaves at least so many of a scan's leaves. An odd one does not fall into step
 * with the tree's halving. */
static inline size_t sample_stride(const prepared_scan *scan, size_t leaves)
{
    return scan->index.leaves / leaves | 1;
}

/* GICP with Cauchy weights, by which the poses of all methods are tried and judged. */
static inline icp_stage reference_stage(double scale, bool prefer_flat,
                                        double max_correspondence_distance, size_t stride)
{
    return (icp_stage){.objective = {.method = LR_METHOD_GICP,
                                     .robust = LR_ROBUST_CAUCHY,
                                     .scale = scale,
                                     .prefer_flat = prefer_flat},
                       .max_correspondence_distance = max_correspondence_distance,
                       .stride = stride};
}

/* Finds the correspondences at `delta`, and sums their linear system. */
linear_system problem_linearize(problem *task, const vec6 *delta, const icp_stage *how);

/* The systems of linearize_time_weighted, for the correspondences of the last linearisation. */
lr_status problem_linearize_time_weighted(problem *task, const icp_stage *how,
                                          const float *relative_times, linear_system weighted[2]);

/* Finds the correspondences of the whole source at `delta`, and gives their mean truncated cost. */
double problem_truncated_cost(problem *task, const vec6 *delta, double max_correspondence_distance);

#endif
