/* Point-to-point ICP (Besl and McKay 1992), with the centroid start and the K-means clusters of
 * Zhou et al. 2016. */
#include "register/planar/kicp.h"

#include "search/query.h"

/* The points of a scan that have this label, or all if there are no labels. */
typedef struct subset {
    const prepared_scan_2d *scan;
    const int32_t *labels;
    int32_t label;
} subset;

typedef struct icp_task {
    subset source;
    const prepared_scan_2d *target;
    const point_tree *tree; /* of some of the target's points */
    const lr_registration_2d_params *settings;
    pool *workers;
} icp_task;

typedef struct point_sums {
    double correspondences, squared_distances, dots, crosses;
    vec2 sources, targets;
} point_sums;

static bool in_subset(subset points, size_t index)
{
    return !points.labels || points.labels[index] == points.label;
}

static bool uses_clusters(lr_method_2d method)
{
    return method == LR_METHOD_2D_KICP || method == LR_METHOD_2D_T_KICP;
}

static lr_status build_tree(kicp_work *work, subset points, pool *workers, point_tree *tree)
{
    const vec2 *at = points.scan->points.at;
    TRY(tree_begin(tree, vec3_of(0, 0, 0), points.scan->count));
    for (size_t i = 0; i < points.scan->count; i++)
        if (in_subset(points, i))
            tree_add(tree, vec3_of(at[i].x, at[i].y, 0), i);
    return tree_build(tree, &work->splits, workers);
}

static point_sums find_correspondences(const icp_task *task, se2 pose, double max_distance)
{
    const vec2 heading = vec2_heading(pose.angle);
    const float bound = bound_of(max_distance);
    point_sums sums = {0};
    for (size_t i = 0; i < task->source.scan->count; i++) {
        const vec2 point = task->source.scan->points.at[i];
        const vec2 place = vec2_add(vec2_rotate(point, heading), pose.translation);
        const float query[3] = {(float)place.x, (float)place.y, 0};
        neighbor found;
        if (!in_subset(task->source, i) ||
            !find_nearest(task->workers->simd)(task->tree, query, bound, 1, &found))
            continue;
        const vec2 correspondent = task->target->points.at[found.id];
        sums.correspondences++;
        sums.squared_distances += found.squared_distance;
        sums.sources = vec2_add(sums.sources, point);
        sums.targets = vec2_add(sums.targets, correspondent);
        sums.dots += vec2_dot(point, correspondent);
        sums.crosses += vec2_cross(point, correspondent);
    }
    return sums;
}

/* Orthogonal Procrustes, which in the plane has a closed form. */
static se2 procrustes_pose(const point_sums *sums)
{
    const vec2 source = vec2_scale(sums->sources, 1 / sums->correspondences);
    const vec2 target = vec2_scale(sums->targets, 1 / sums->correspondences);
    const double angle = atan2(sums->crosses - vec2_cross(source, sums->targets),
                               sums->dots - vec2_dot(source, sums->targets));
    return (se2){vec2_sub(target, vec2_rotate(source, vec2_heading(angle))), angle};
}

static lr_status point_icp(const icp_task *task, se2 start, icp_result_2d *fit)
{
    const lr_registration_2d_params *settings = task->settings;
    *fit = (icp_result_2d){start, LR_STOP_MAX_ITERATIONS, 0};
    while (fit->stop == LR_STOP_MAX_ITERATIONS && fit->iterations < settings->max_iterations) {
        TRY(pool_report(task->workers, "refine",
                        fit->iterations / (double)settings->max_iterations));
        const point_sums sums = find_correspondences(task, fit->pose, settings->max_distance);
        if (sums.correspondences < MIN_CORRESPONDENCES_2D) {
            fit->stop = LR_STOP_NO_PAIRS;
            break;
        }
        const se2 next = procrustes_pose(&sums);
        if (delta_length_2d(se2_delta(fit->pose, next), &task->source.scan->surfels) <
            settings->tolerance)
            fit->stop = LR_STOP_CONVERGED;
        fit->pose = next;
        fit->iterations++;
    }
    return LR_OK;
}

static vec2 centroid_of(const prepared_scan_2d *scan)
{
    vec2 sum = {0};
    for (size_t i = 0; i < scan->count; i++)
        sum = vec2_add(sum, scan->points.at[i]);
    return vec2_scale(sum, 1 / (double)MAX(scan->count, 1));
}

static lr_status cluster_scan(kicp_work *work, const prepared_scan_2d *scan,
                              const lr_registration_2d_params *settings, pool *workers,
                              kmeans_work *clusters, int32_t *count)
{
    TRY(RESERVE(work->points_3d, scan->count));
    for (size_t i = 0; i < scan->count; i++)
        work->points_3d.at[i] = vec3_of(scan->points.at[i].x, scan->points.at[i].y, 0);
    lr_kmeans_params params;
    TRY(kmeans_import(NULL, &params));
    params.start = LR_KMEANS_START_BOX;
    params.k = settings->clusters, params.restarts = settings->restarts,
    params.seed = settings->seed;
    lr_kmeans_result found;
    TRY(kmeans_run(clusters, work->points_3d.at, scan->count, &params, workers, &found));
    *count = (int32_t)found.clusters;
    return LR_OK;
}

static int32_t nearest_target_cluster(const kicp_work *work, vec2 place)
{
    int32_t nearest = 0;
    double min_distance = INFINITY;
    for (int32_t i = 0; i < work->target_cluster_count; i++) {
        const vec3 centre = work->target_clusters.centres.at[i];
        const double distance = vec2_norm(vec2_sub((vec2){centre.x, centre.y}, place));
        if (distance < min_distance)
            min_distance = distance, nearest = i;
    }
    return nearest;
}

/* Aligns each source cluster to the nearest of the target, and keeps the pose that suits the whole
 * scan best. The steps of all clusters are counted. */
static lr_status cluster_icp(kicp_work *work, const icp_task *whole, se2 start, icp_result_2d *best)
{
    int32_t clusters;
    TRY(cluster_scan(work, whole->source.scan, whole->settings, whole->workers,
                     &work->source_clusters, &clusters));
    *best = (icp_result_2d){start, LR_STOP_NO_PAIRS, 0};
    double min_error = INFINITY;
    int iterations = 0;
    icp_task part = *whole;
    part.tree = &work->part;
    part.source.labels = work->source_clusters.labels.at;
    for (; part.source.label < clusters; part.source.label++) {
        const vec3 centre = work->source_clusters.centres.at[part.source.label];
        const subset correspondent = {
            whole->target, work->target_clusters.labels.at,
            nearest_target_cluster(work, se2_apply(start, (vec2){centre.x, centre.y}))};
        TRY(build_tree(work, correspondent, whole->workers, &work->part));
        icp_result_2d fit;
        TRY(point_icp(&part, start, &fit));
        iterations += fit.iterations;
        const double error = find_correspondences(whole, fit.pose, INFINITY).squared_distances;
        if (fit.stop != LR_STOP_NO_PAIRS && error < min_error)
            min_error = error, *best = fit;
    }
    best->iterations = iterations;
    return LR_OK;
}

lr_status kicp_set_target(kicp_work *work, const prepared_scan_2d *target,
                          const lr_registration_2d_params *settings, pool *workers)
{
    TRY(build_tree(work, (subset){.scan = target}, workers, &work->whole));
    if (!uses_clusters(settings->method))
        return LR_OK;
    return cluster_scan(work, target, settings, workers, &work->target_clusters,
                        &work->target_cluster_count);
}

lr_status kicp_run(kicp_work *work, const prepared_scan_2d *source, const prepared_scan_2d *target,
                   se2 start, const lr_registration_2d_params *settings, pool *workers,
                   icp_result_2d *fit)
{
    if (settings->method == LR_METHOD_2D_T_ICP || settings->method == LR_METHOD_2D_T_KICP)
        start.translation = vec2_sub(centroid_of(target),
                                     vec2_rotate(centroid_of(source), vec2_heading(start.angle)));
    const icp_task whole = {{.scan = source}, target, &work->whole, settings, workers};
    return uses_clusters(settings->method) ? cluster_icp(work, &whole, start, fit)
                                           : point_icp(&whole, start, fit);
}

void kicp_release(kicp_work *work)
{
    tree_release(&work->whole);
    tree_release(&work->part);
    RELEASE(work->splits.values);
    kmeans_release(&work->source_clusters);
    kmeans_release(&work->target_clusters);
    RELEASE(work->points_3d);
}
