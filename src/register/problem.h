/* One alignment: the two scans, the lengths that suit them, and the sums over their pairs. */
#ifndef REGISTER_PROBLEM_H
#define REGISTER_PROBLEM_H

#include "register/fine/equations.h"
#include "register/fine/model.h"
#include "register/request.h"

/* A zeroed struct is ready for problem_begin, which reuses its buffers. */
typedef struct problem {
    target_model model; /* the caller prepares it, once for each target */
    pool *workers;
    pairing pairs, features; /* the latter lays the feature points on the source */
    motion_frame frame;
    double resolution; /* the finest detail that both scans show; automatic lengths follow it */
    ARRAY(int32_t) partners;
    ARRAY(last_search) searches;
    ARRAY(equations) blocks; /* those of the latest sums, each a compact region of the source */
    size_t block_count;
} problem;

lr_status problem_begin(problem *task, const request *asked);
void problem_release(problem *task);

/* How to sum: over every `stride`-th leaf, with pairs up to `reach` apart. */
typedef struct pass {
    objective goal;
    pairing_rule rule;
    double reach;
    size_t stride;
    bool keep_partners; /* rather than search anew */
    float misfit_cap;   /* above 0, sums the misfit in place of the goal */
} pass;

/* GICP with Cauchy weights, by which the poses of all methods are tried and judged. */
static inline pass reference_pass(double scale, bool prefer_flat, double reach, size_t stride)
{
    return (pass){.goal = {.method = LR_METHOD_GICP,
                           .robust = LR_ROBUST_CAUCHY,
                           .scale = scale,
                           .prefer_flat = prefer_flat},
                  .reach = reach,
                  .stride = stride};
}

void equations_add(equations *total, const equations *part);

/* Places the source by `motion`, and sums the equations there. */
equations problem_sum(problem *task, const vec6 *motion, const pass *how);

/* Places and pairs the whole source, and gives its mean misfit (see sum_misfit). */
double problem_misfit(problem *task, const vec6 *motion, double reach);

#endif
