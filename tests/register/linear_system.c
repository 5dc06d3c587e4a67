/* The kernels' sums, against the textbook formulas in doubles. */
#include "register/fine/convergence.h"
#include "register/fine/icp.h"
#include "register/fine/step.h"
#include "register/fixture.h"
#include "register/prepare.h"

static vec6 normal_at(const prepared_scan *cloud, size_t i, const mat3 *turn)
{
    const vec3 normal =
        mat3_apply(turn, vec3_of(cloud->normal[0][i], cloud->normal[1][i], cloud->normal[2][i]));
    return delta_of(vec3_scale(normal, 1 / vec3_norm(normal)), vec3_of(0, 0, 0));
}

static mat6 textbook_metric(lr_method method, const vec6 *ours, const vec6 *theirs)
{
    mat6 metric = {0};
    for (int i = 0; i < 3 && method != LR_METHOD_PLANE_ICP; i++)
        metric.at[i][i] = method == LR_METHOD_GICP ? 1000 : 1;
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

static void add_textbook_pair(linear_system *sums, const icp_objective *objective,
                              const mat6 *metric, vec3 lever_arm, vec3 residual, double factor)
{
    const mat6 jacobian_transposed = {{{1, 0, 0},
                                       {0, 1, 0},
                                       {0, 0, 1},
                                       {0, -lever_arm.z, lever_arm.y},
                                       {lever_arm.z, 0, -lever_arm.x},
                                       {-lever_arm.y, lever_arm.x, 0}}};
    const vec6 error = delta_of(residual, vec3_of(0, 0, 0)), pull = mat6_apply(metric, &error);
    const double squared_scale = objective->scale * objective->scale,
                 u = vec6_dot(&error, &pull) / squared_scale;
    const double weight =
        factor *
        (textbook_cost(objective->robust, u + 1e-7) - textbook_cost(objective->robust, u)) / 1e-7;
    const mat6 information = mat6_congruent(&jacobian_transposed, metric);
    const vec6 gradient = mat6_apply(&jacobian_transposed, &pull);
    mat6_add(&sums->hessian, &information, weight);
    for (int i = 0; i < 6; i++)
        sums->gradient.at[i] += weight * gradient.at[i];
    sums->cost += factor * textbook_cost(objective->robust, u) * squared_scale;
    sums->count++;
}

/* Two prepared scans, and the pose at which the sums are taken. */
typedef struct setting {
    lr_registration_params params;
    prepared_scan source, target;
    problem task;
    rigid pose;
    icp_stage how;
} setting;

static vec3 placed(const setting *at, size_t i)
{
    return rigid_apply(&at->pose, scan_point(&at->source, i));
}

static vec3 arm_of(const setting *at, size_t i)
{
    return vec3_sub(placed(at, i), at->pose.translation);
}

static vec3 residual_of(const setting *at, size_t i, size_t j)
{
    return vec3_sub(placed(at, i), scan_point(&at->target, j));
}

static void add_point_pair(linear_system *sums, const setting *at, size_t i, size_t j)
{
    const mat3 unturned = mat3_identity();
    const vec6 ours = normal_at(&at->source, i, &at->pose.rotation),
               theirs = normal_at(&at->target, j, &unturned);
    const double degrees = acos(fmin(fabs(vec6_dot(&ours, &theirs)), 1)) * 180 / M_PI;
    if (vec3_norm(residual_of(at, i, j)) > at->params.max_distance ||
        (at->params.method == LR_METHOD_NORMAL_ICP && degrees > at->params.max_normal_angle_deg))
        return;
    const mat6 metric = textbook_metric(at->params.method, &ours, &theirs);
    add_textbook_pair(sums, &at->how.objective, &metric, arm_of(at, i), residual_of(at, i, j), 1);
}

static void add_nearest_in_target(linear_system *sums, const setting *at, size_t i)
{
    size_t nearest = 0;
    for (size_t j = 1; j < at->target.index.count; j++)
        if (vec3_norm(residual_of(at, i, j)) < vec3_norm(residual_of(at, i, nearest)))
            nearest = j;
    add_point_pair(sums, at, i, nearest);
}

static void add_nearest_in_source(linear_system *sums, const setting *at, size_t j)
{
    size_t nearest = 0;
    for (size_t i = 1; i < at->source.index.count; i++)
        if (vec3_norm(residual_of(at, i, j)) < vec3_norm(residual_of(at, nearest, j)))
            nearest = i;
    add_point_pair(sums, at, nearest, j);
}

typedef struct cell {
    double count;
    vec3 mean;
    mat6 covariance, normals; /* the latter is the mean of normal times normal' */
} cell;

/* One cell is centred on the target's origin. */
static vec3 cell_place(const setting *at, vec3 point)
{
    const vec3 sides =
        vec3_scale(vec3_sub(point, at->target.index.origin), 1 / at->params.cell_size);
    return vec3_of(round(sides.x), round(sides.y), round(sides.z));
}

static cell cell_around(const setting *at, vec3 point)
{
    const mat3 unturned = mat3_identity();
    const vec3 place = cell_place(at, point), none = {0};
    cell found = {0};
    mat6 squares = {0}, normals = {0};
    for (size_t j = 0; j < at->target.index.count; j++) {
        if (!points_equal(place, cell_place(at, scan_point(&at->target, j))))
            continue;
        const vec6 member = delta_of(scan_point(&at->target, j), none),
                   normal = normal_at(&at->target, j, &unturned);
        found.count++;
        found.mean = vec3_add(found.mean, delta_translation(&member));
        mat6_add_outer(&squares, &member, 1);
        mat6_add_outer(&normals, &normal, 1);
    }
    found.mean = vec3_scale(found.mean, 1 / fmax(found.count, 1));
    const vec6 mean = delta_of(found.mean, none);
    mat6_add_outer(&squares, &mean, -found.count);
    mat6_add(&found.covariance, &squares, 1 / fmax(found.count - 1, 1));
    mat6_add(&found.normals, &normals, 1 / fmax(found.count, 1));
    return found;
}

static void add_vgicp_cell(linear_system *sums, const setting *at, size_t i)
{
    const cell own = cell_around(at, placed(at, i));
    if (own.count == 0)
        return;
    const vec6 normal = normal_at(&at->source, i, &at->pose.rotation);
    mat6 both = {{{1000}, {0, 1000}, {0, 0, 1000}}};
    mat6_add_outer(&both, &normal, -499.5);
    mat6_add(&both, &own.normals, -499.5);
    const mat6 metric = pseudo_inverse(3, &both, 0);
    add_textbook_pair(sums, &at->how.objective, &metric, arm_of(at, i),
                      vec3_sub(placed(at, i), own.mean), own.count);
}

/* Equations 6.8 to 6.11 of Magnusson's thesis. */
static void add_ndt_cells(linear_system *sums, const setting *at, size_t i)
{
    const double outliers = 0.55, c1 = 10 * (1 - outliers), d3 = -log(outliers);
    const double d1 = -log(c1 + outliers) - d3,
                 d2 = -2 * log((-log(c1 * exp(-0.5) + outliers) - d3) / d1);
    const double side = at->params.cell_size, unit = side * side / 1200;
    double cost = sums->cost, pairs = sums->count;
    for (int k = 0; k < 8; k++) {
        const vec3 way = vec3_of((k & 1) - 0.5, (k >> 1 & 1) - 0.5, (k >> 2) - 0.5);
        const cell near = cell_around(at, vec3_add(placed(at, i), vec3_scale(way, side)));
        if (near.count < 5)
            continue;
        vec6 values;
        mat6 vectors, metric = {0};
        ck_assert(eigen_semidefinite(3, &near.covariance, &values, &vectors));
        const vec3 residual = vec3_sub(placed(at, i), near.mean);
        double mahalanobis = 0;
        for (int axis = 0; axis < 3; axis++) {
            const vec6 vector = mat6_row(&vectors, axis);
            const double variance = fmax(values.at[axis], values.at[2] / 100);
            mahalanobis += pow(vec3_dot(delta_translation(&vector), residual), 2) / variance;
            mat6_add_outer(&metric, &vector, unit / variance);
        }
        const double score = exp(-d2 / 2 * mahalanobis);
        add_textbook_pair(sums, &at->how.objective, &metric, arm_of(at, i), residual, score);
        cost -= 2 * unit / d2 * score;
    }
    sums->cost = cost;
    sums->count = fmin(sums->count, pairs + 1);
}

static linear_system textbook_sums(const setting *at)
{
    const lr_method method = at->params.method;
    linear_system sums = {0};
    for (size_t j = 0; j < at->target.index.count && method == LR_METHOD_FEATURE_ICP; j++)
        if (at->task.model.keypoints.chosen.at[j])
            add_nearest_in_source(&sums, at, j);
    for (size_t i = 0; i < at->source.index.count; i++) {
        if (method == LR_METHOD_VGICP)
            add_vgicp_cell(&sums, at, i);
        else if (method == LR_METHOD_NDT)
            add_ndt_cells(&sums, at, i);
        else if (method != LR_METHOD_FEATURE_ICP)
            add_nearest_in_target(&sums, at, i);
    }
    return sums;
}

static void expect_textbook_sums(const scan_pair *pair, const rigid *pose, lr_method method,
                                 lr_robust robust)
{
    setting at = {.params = default_params(), .pose = *pose};
    at.params.method = method;
    at.params.robust = robust;
    at.params.robust_scale = 0.2;
    at.params.max_distance = 0.5;
    at.params.cell_size = 2.1;
    at.params.prefer_flat = at.params.downsample = false;
    pool workers;
    prepare_scratch scratch = {0};
    OK(pool_start(&workers, 1, NULL));
    OK(prepare_scan(&at.target, pair->target, NULL, &at.params, &scratch, &workers));
    OK(prepare_scan(&at.source, pair->source, &at.target, &at.params, &scratch, &workers));
    OK(target_model_prepare(&at.task.model, &at.target, &at.params, &workers));
    OK(problem_begin(&at.task, &(alignment_request){&at.source, &at.target, &at.params, &workers,
                                                    *pose, true, INFINITY}));
    at.how = icp_plan(&at.task, &at.params, INFINITY).fine;

    problem_linearize(&at.task, &(vec6){{0.3, 0, 0.1, 0, 0.02, 0}},
                      &at.how); /* leaves stale correspondences */
    const linear_system ours = problem_linearize(&at.task, &(vec6){0}, &at.how),
                        expected = textbook_sums(&at);
    ck_assert(ours.count == expected.count && ours.count > 50 &&
              ours.count < (double)at.source.index.count);
    /* Inverting a sum of thin covariances magnifies the floats' rounding a thousand times. */
    const double tolerance = method == LR_METHOD_VGICP ? 1e-4 : 1e-5;
    ck_assert_double_eq_tol(ours.cost / expected.cost, 1, tolerance);
    for (int i = 0; i < 6; i++) {
        const double size = sqrt(expected.hessian.at[i][i]);
        ck_assert_double_eq_tol(ours.gradient.at[i], expected.gradient.at[i],
                                2 * tolerance * size * sqrt(fabs(expected.cost)));
        for (int j = 0; j < 6; j++)
            ck_assert_double_eq_tol(ours.hessian.at[i][j], expected.hessian.at[i][j],
                                    2 * tolerance * size * sqrt(expected.hessian.at[j][j]));
    }
    problem_release(&at.task);
    prepare_scratch_release(&scratch);
    prepared_scan_release(&at.source);
    prepared_scan_release(&at.target);
}

/* Each method with each robust weight. */
REPEATED_TEST(linear_systems_match_the_textbook, 35)
{
    const rigid truth = pose_of(vec3_of(0.2, 0.1, -0.1), vec3_of(0.02, 0.01, 0.5));
    const rigid guess = pose_of(vec3_of(0, 0, 0), vec3_of(0, 0, 0.48));
    const scan_pair pair = sampled_pair(700, &truth);
    expect_textbook_sums(&pair, &guess, run % 7, run / 7);
}

/* Lines, exact planes, blobs and lone points, with empty cells between them. */
static const lr_cloud *shapes(uint64_t seed, double blur)
{
    enum { COUNT = 600 };
    const vec3 *noise = random_points(seed + 9, COUNT, vec3_of(blur, blur, blur));
    vec3 *points = random_points(seed, COUNT, vec3_of(3, 3, 1));
    for (int i = 0; i < COUNT; i++) {
        const vec3 p = points[i];
        const vec3 kinds[] = {{{p.x, 9 + 0.3 * p.x, 0.2 * p.x}},
                              {{p.x - 9, p.y, 0}},
                              {{9 + p.x / 3, p.y / 3, p.z}},
                              vec3_scale(p, 8)};
        points[i] = vec3_add(kinds[i < 30 ? 3 : i % 3], noise[i]);
    }
    return cloud_from(points, COUNT);
}

/* Only inside a bush are all eight cells around a point filled. */
static const lr_cloud *bush(uint64_t seed)
{
    vec3 *points = random_points(seed, 400, vec3_of(2.5, 2.5, 2.5));
    points[0].z = 9; /* in no cell */
    return cloud_from(points, 400);
}

REPEATED_TEST(ndt_cells_of_every_shape_match_the_textbook, 2)
{
    const scan_pair pair = {.source = run ? bush(1) : shapes(1, 0.1),
                            .target = run ? bush(2) : shapes(2, 0)};
    const rigid identity = rigid_identity();
    expect_textbook_sums(&pair, &identity, LR_METHOD_NDT, LR_ROBUST_NONE);
}

REPEATED_TEST(a_flip_between_poses_stops_at_the_better, 2)
{
    const delta_frame frame = {.guess = rigid_identity(), .characteristic_length = 10};
    const vec6 left = {{-0.01}}, right = {{0.01}};
    convergence_monitor path = {.frame = &frame, .tolerance = 1e-3, .delta = {{1}}};
    ck_assert_int_eq(convergence_update(&path, 0.1, &left), KEEP_GOING);
    ck_assert_int_eq(convergence_update(&path, run ? 1 : 3, &right), KEEP_GOING);
    ck_assert_int_eq(convergence_update(&path, 2, &left), LR_STOP_OSCILLATION);
    ck_assert_double_eq(path.delta.at[0], run ? -0.01 : 0.01);
}

TEST(steps_that_overshoot_but_shrink_converge)
{
    const delta_frame frame = {.guess = rigid_identity(), .characteristic_length = 10};
    convergence_monitor path = {.frame = &frame, .tolerance = 1e-3, .delta = {{1}}};
    lr_stop_reason reason = KEEP_GOING;
    while (reason == KEEP_GOING)
        reason = convergence_update(&path, 1, &(vec6){{-0.7 * path.delta.at[0]}});
    ck_assert_int_eq(reason, LR_STOP_CONVERGED);
}

TEST(a_prior_term_moves_the_solution_to_the_weighted_mean)
{
    linear_system system = {0};
    mat6 information = {0};
    const vec6 measured = {{1, 2, 3, 0.1, 0.2, 0.3}}, believed = {{-3, 2, 7, 0.5, 0.2, -0.1}};
    for (int i = 0; i < 6; i++) {
        system.hessian.at[i][i] = 3;
        system.gradient.at[i] = -3 * measured.at[i];
        information.at[i][i] = 1;
    }
    linear_system_add_prior(&system, &information, &believed);
    const subspace all = subspace_unlocked(0, 1);
    const vec6 solved = gauss_newton_step(&(vec6){0}, &system, &all);
    for (int i = 0; i < 6; i++)
        ck_assert_double_eq_tol(solved.at[i], (3 * measured.at[i] + believed.at[i]) / 4, 1e-12);
}
