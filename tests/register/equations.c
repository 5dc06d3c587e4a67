/* The kernels' sums, against the textbook formulas in doubles. */
#include "register/fine/descent.h"
#include "register/fixture.h"
#include "register/problem.h"

static vec6 normal_at(const scan *cloud, size_t i, const mat3 *turn)
{
    const vec3 normal =
        mat3_apply(turn, vec3_of(cloud->normal[0][i], cloud->normal[1][i], cloud->normal[2][i]));
    return motion_of(vec3_scale(normal, 1 / vec3_norm(normal)), vec3_of(0, 0, 0));
}

static mat6 textbook_metric(lr_method method, const vec6 *ours, const vec6 *theirs)
{
    mat6 metric = {0};
    for (int i = 0; i < 3 && method != LR_METHOD_PLANE_ICP; i++)
        metric.at[i][i] = method == LR_METHOD_ICP ? 1 : 1000;
    if (method == LR_METHOD_PLANE_ICP)
        mat6_add_outer(&metric, theirs, 1);
    if (method != LR_METHOD_GICP)
        return metric;
    /* Two covariances of 1 along the surface and 0.001 across, scaled so that their sum is 1
     * across. */
    mat6_add_outer(&metric, ours, -499.5);
    mat6_add_outer(&metric, theirs, -499.5);
    return pseudo_inverse(3, &metric, 0);
}

static double textbook_cost(lr_robust robust, double u)
{
    const double costs[] = {u, u < 1 ? u : 2 * sqrt(u) - 1, log1p(u), u / (1 + u),
                            (1 - pow(fmax(1 - u, 0), 3)) / 3};
    return costs[robust];
}

static void add_textbook_pair(equations *sums, const objective *goal, const mat6 *metric, vec3 arm,
                              vec3 residual)
{
    const mat6 jacobian_transposed = {{{1, 0, 0},
                                       {0, 1, 0},
                                       {0, 0, 1},
                                       {0, -arm.z, arm.y},
                                       {arm.z, 0, -arm.x},
                                       {-arm.y, arm.x, 0}}};
    const vec6 error = motion_of(residual, vec3_of(0, 0, 0)), pull = mat6_apply(metric, &error);
    const double squared_scale = goal->scale * goal->scale,
                 u = vec6_dot(&error, &pull) / squared_scale;
    const double weight =
        (textbook_cost(goal->robust, u + 1e-7) - textbook_cost(goal->robust, u)) / 1e-7;
    const mat6 information = mat6_congruent(&jacobian_transposed, metric);
    const vec6 gradient = mat6_apply(&jacobian_transposed, &pull);
    mat6_add(&sums->hessian, &information, weight);
    for (int i = 0; i < 6; i++)
        sums->gradient.at[i] += weight * gradient.at[i];
    sums->cost += textbook_cost(goal->robust, u) * squared_scale;
    sums->pairs++;
}

static equations textbook_sums(const scan *source, const scan *target, const rigid *pose,
                               const pass *how)
{
    const mat3 unturned = mat3_identity();
    equations sums = {0};
    for (size_t i = 0; i < source->index.count; i++) {
        const vec3 point = rigid_apply(pose, scan_point(source, i));
        size_t nearest = 0;
        vec3 residual = vec3_of(INFINITY, 0, 0);
        for (size_t j = 0; j < target->index.count; j++) {
            const vec3 apart = vec3_sub(point, scan_point(target, j));
            if (vec3_dot(apart, apart) < vec3_dot(residual, residual))
                nearest = j, residual = apart;
        }
        if (vec3_norm(residual) > how->reach)
            continue;
        const vec6 ours = normal_at(source, i, &pose->rotation),
                   theirs = normal_at(target, nearest, &unturned);
        const mat6 metric = textbook_metric(how->goal.method, &ours, &theirs);
        add_textbook_pair(&sums, &how->goal, &metric, vec3_sub(point, pose->translation), residual);
    }
    return sums;
}

REPEATED_TEST(sums_over_pairs_match_the_textbook, 15)
{
    const rigid truth = pose_of(vec3_of(0.2, 0.1, -0.1), vec3_of(0.02, 0.01, 0.5));
    const rigid guess = pose_of(vec3_of(0, 0, 0), vec3_of(0, 0, 0.48));
    const scan_pair pair = sampled_pair(700, &truth);
    const lr_registration_params params = default_params();
    pool workers;
    scan source = {0}, target = {0};
    scan_scratch scratch = {0};
    problem task = {0};
    OK(pool_start(&workers, 1, NULL));
    OK(scan_prepare(&target, pair.target, NULL, &params, &scratch, &workers));
    OK(scan_prepare(&source, pair.source, &target, &params, &scratch, &workers));
    OK(problem_begin(&task,
                     &(request){&source, &target, &params, &workers, guess, true, INFINITY}));

    const pass how = {.goal = {run % 3, run / 3, 0.2, false}, .reach = 0.5, .stride = 1};
    problem_sum(&task, &(vec6){{0.3, 0, 0.1, 0, 0.02, 0}}, &how); /* leaves stale partners */
    const equations ours = problem_sum(&task, &(vec6){0}, &how);
    const equations expected = textbook_sums(&source, &target, &guess, &how);
    ck_assert(ours.pairs == expected.pairs && ours.pairs > 300 && ours.pairs < 650);
    ck_assert_double_eq_tol(ours.cost / expected.cost, 1, 1e-5);
    for (int i = 0; i < 6; i++) {
        const double size = sqrt(expected.hessian.at[i][i]);
        ck_assert_double_eq_tol(ours.gradient.at[i], expected.gradient.at[i],
                                2e-5 * size * sqrt(expected.cost));
        for (int j = 0; j < 6; j++)
            ck_assert_double_eq_tol(ours.hessian.at[i][j], expected.hessian.at[i][j],
                                    2e-5 * size * sqrt(expected.hessian.at[j][j]));
    }
    problem_release(&task);
    scan_scratch_release(&scratch);
    scan_release(&source);
    scan_release(&target);
}

/* Besl and McKay's algorithm, by brute force. */
static rigid textbook_icp_step(const scan_pair *pair, const rigid *pose, double reach)
{
    vec3 ours = {0}, theirs = {0};
    mat3 correlation = {0};
    double count = 0;
    for (size_t i = 0; i < pair->source->count; i++) {
        const vec3 point = cloud_point(pair->source, i), placed = rigid_apply(pose, point);
        vec3 nearest = vec3_of(INFINITY, 0, 0);
        for (size_t j = 0; j < pair->target->count; j++) {
            const vec3 apart = vec3_sub(cloud_point(pair->target, j), placed);
            if (vec3_dot(apart, apart) < vec3_dot(nearest, nearest))
                nearest = apart;
        }
        if (vec3_norm(nearest) > reach)
            continue;
        nearest = vec3_add(nearest, placed);
        ours = vec3_add(ours, point), theirs = vec3_add(theirs, nearest), count++;
        for (int k = 0; k < 9; k++)
            correlation.at[k / 3][k % 3] += nearest.at[k / 3] * point.at[k % 3];
    }
    for (int k = 0; k < 9; k++)
        correlation.at[k / 3][k % 3] -= theirs.at[k / 3] * ours.at[k % 3] / count;
    const mat3 turn = best_rotation(&correlation);
    return (rigid){turn, vec3_scale(vec3_sub(theirs, mat3_apply(&turn, ours)), 1 / count)};
}

TEST(icp_takes_the_textbook_steps)
{
    const rigid truth = pose_of(vec3_of(0.4, 0.1, -0.3), vec3_of(0.02, 0.01, 0.06));
    const scan_pair pair = sampled_pair(700, &truth);
    lr_registration_params params = default_params();
    params.method = LR_METHOD_ICP;
    params.coarse = LR_COARSE_NONE;
    params.robust = LR_ROBUST_NONE;
    params.downsample = params.warm_up = params.hold_weak_directions = false;
    params.max_distance = 1;
    rigid expected = rigid_identity();
    for (params.max_iterations = 1; params.max_iterations <= 5; params.max_iterations++) {
        expected = textbook_icp_step(&pair, &expected, params.max_distance);
        const outcome result = align(&pair, &params, NULL);
        EXPECT_NEAR(&result, &expected, 2e-6, 2e-5);
    }
}

REPEATED_TEST(a_flip_between_poses_stops_at_the_better, 2)
{
    const motion_frame frame = {.guess = rigid_identity(), .lever = 10};
    const vec6 left = {{-0.01}}, right = {{0.01}};
    descent path = {.frame = &frame, .tolerance = 1e-3, .motion = {{1}}};
    ck_assert_int_eq(descent_advance(&path, 0.1, &left), KEEP_GOING);
    ck_assert_int_eq(descent_advance(&path, run ? 1 : 3, &right), KEEP_GOING);
    ck_assert_int_eq(descent_advance(&path, 2, &left), LR_STOP_OSCILLATION);
    ck_assert_double_eq(path.motion.at[0], run ? -0.01 : 0.01);
}

TEST(steps_that_overshoot_but_shrink_converge)
{
    const motion_frame frame = {.guess = rigid_identity(), .lever = 10};
    descent path = {.frame = &frame, .tolerance = 1e-3, .motion = {{1}}};
    lr_stop_reason reason = KEEP_GOING;
    while (reason == KEEP_GOING)
        reason = descent_advance(&path, 1, &(vec6){{-0.7 * path.motion.at[0]}});
    ck_assert_int_eq(reason, LR_STOP_CONVERGED);
}
