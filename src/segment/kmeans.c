#include "segment/kmeans.h"

#include "segment/tuning.h"

typedef struct lloyd_run {
    const vec3 *points;
    size_t count, k;
    kmeans_member *members;
    kmeans_cluster *clusters;
    double farthest_move;
    pool *workers;
    double done;
} lloyd_run;

static double squared_distance_between(vec3 a, vec3 b)
{
    const vec3 offset = vec3_sub(a, b);
    return vec3_dot(offset, offset);
}

static void start_in_box(lloyd_run *run, random_stream *random)
{
    for (int axis = 0; axis < 3; axis++) {
        double low = INFINITY, high = -INFINITY;
        for (size_t i = 0; i < run->count; i++) {
            low = MIN(low, run->points[i].at[axis]);
            high = MAX(high, run->points[i].at[axis]);
        }
        for (size_t i = 0; i < run->k; i++)
            run->clusters[i].centre.at[axis] = random_uniform(random, low, high);
    }
}

/* K-means++ (Arthur and Vassilvitskii, 2007): draws each centre from the points, by their squared
 * distance from the centres so far. The margins hold those meanwhile. */
static lr_status start_plus_plus(lloyd_run *run, random_stream *random)
{
    size_t drawn = random_bits(random) % run->count;
    for (size_t cluster = 0; cluster < run->k; cluster++) {
        TRY(pool_report(run->workers, "k-means", run->done));
        const vec3 centre = run->clusters[cluster].centre = run->points[drawn];
        double total = 0;
        for (size_t i = 0; i < run->count; i++) {
            double *nearest = &run->members[i].margin;
            const double squared = squared_distance_between(run->points[i], centre);
            *nearest = cluster == 0 ? squared : MIN(*nearest, squared);
            total += *nearest;
        }
        double left = random_uniform(random, 0, total);
        for (drawn = 0; drawn + 1 < run->count && left >= run->members[drawn].margin; drawn++)
            left -= run->members[drawn].margin;
    }
    return LR_OK;
}

/* Hamerly's bound (2010): a point keeps its cluster, with no search, until the centres' moves have
 * used up its margin. */
static void assign_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const lloyd_run *run = context;
    for (size_t i = begin; i < end; i++) {
        kmeans_member *member = &run->members[i];
        member->margin -= run->clusters[member->cluster].moved + run->farthest_move;
        if (member->margin > 0)
            continue;
        double least = INFINITY, second = INFINITY;
        for (size_t cluster = 0; cluster < run->k; cluster++) {
            const double squared =
                squared_distance_between(run->points[i], run->clusters[cluster].centre);
            second = MIN(second, MAX(squared, least));
            member->cluster = squared < least ? (int32_t)cluster : member->cluster;
            least = MIN(least, squared);
        }
        member->margin = sqrt(second) - sqrt(least);
    }
}

/* Sums each cluster, and returns a hash of the assignment. */
static uint64_t gather_clusters(lloyd_run *run)
{
    for (size_t i = 0; i < run->k; i++)
        run->clusters[i] = (kmeans_cluster){.centre = run->clusters[i].centre, .label = -1};
    uint64_t assignment_hash = 0;
    for (size_t i = 0; i < run->count; i++) {
        kmeans_cluster *cluster = &run->clusters[run->members[i].cluster];
        cluster->sum = vec3_add(cluster->sum, vec3_sub(run->points[i], cluster->centre));
        cluster->points++;
        assignment_hash += random_mix((uint64_t)i << 32 | (uint64_t)run->members[i].cluster);
    }
    return assignment_hash;
}

/* Hands an empty cluster the point that lies farthest from its centre. False if none is apart. */
static bool reseed_empty_cluster(lloyd_run *run, size_t empty)
{
    size_t chosen = 0;
    double farthest = 0;
    for (size_t i = 0; i < run->count; i++) {
        const kmeans_cluster *own = &run->clusters[run->members[i].cluster];
        const double squared = squared_distance_between(run->points[i], own->centre);
        if (squared > farthest && own->points > 1)
            farthest = squared, chosen = i;
    }
    if (farthest == 0)
        return false;
    kmeans_cluster *donor = &run->clusters[run->members[chosen].cluster];
    donor->sum = vec3_sub(donor->sum, vec3_sub(run->points[chosen], donor->centre));
    donor->points--;
    run->members[chosen] = (kmeans_member){.cluster = (int32_t)empty};
    run->clusters[empty] = (kmeans_cluster){
        .centre = run->points[chosen], .moved = INFINITY, .points = 1, .label = -1};
    return true;
}

static void move_centres(lloyd_run *run)
{
    for (size_t i = 0; i < run->k; i++)
        if (run->clusters[i].points == 0 && !reseed_empty_cluster(run, i))
            break;
    run->farthest_move = 0;
    for (size_t i = 0; i < run->k; i++) {
        kmeans_cluster *cluster = &run->clusters[i];
        const vec3 step = vec3_scale(cluster->sum, 1 / (double)MAX(cluster->points, 1));
        cluster->centre = vec3_add(cluster->centre, step);
        cluster->moved += vec3_norm(step);
        run->farthest_move = MAX(run->farthest_move, cluster->moved);
    }
}

static lr_status iterate(lloyd_run *run, int32_t max_iterations, lr_kmeans_result *result)
{
    memset(run->members, 0, run->count * sizeof *run->members);
    run->clusters[0].moved = run->farthest_move = 0;
    uint64_t before = 0;
    while (!result->converged && result->iterations < max_iterations) {
        TRY(pool_report(run->workers, "k-means", run->done));
        TRY(pool_run(run->workers, NULL, run->count,
                     divide_up(SEGMENT_TUNING.kmeans_distances_per_task, run->k), assign_task,
                     run));
        const uint64_t assignment_hash = gather_clusters(run);
        move_centres(run);
        result->converged = result->iterations++ > 0 && assignment_hash == before;
        before = assignment_hash;
    }
    for (size_t i = 0; i < run->count; i++)
        result->inertia +=
            squared_distance_between(run->points[i], run->clusters[run->members[i].cluster].centre);
    return LR_OK;
}

/* Numbers the clusters in the order of their first points, and returns how many there are. */
static int32_t store_clusters(kmeans_work *work, const lloyd_run *run)
{
    int32_t clusters = 0;
    for (size_t i = 0; i < run->count; i++) {
        kmeans_cluster *cluster = &run->clusters[run->members[i].cluster];
        if (cluster->label < 0) {
            cluster->label = clusters++;
            work->centres.at[cluster->label] = cluster->centre;
        }
        work->labels.at[i] = cluster->label;
    }
    return clusters;
}

lr_status kmeans_run(kmeans_work *work, const vec3 *points, size_t count,
                     const lr_kmeans_params *settings, pool *workers, lr_kmeans_result *result)
{
    const size_t k = MIN((size_t)settings->k, count);
    TRY(RESERVE(work->labels, count));
    TRY(RESERVE(work->centres, k));
    TRY(RESERVE(work->members, count));
    TRY(RESERVE(work->clusters, k));
    lloyd_run run = {points, count, k, work->members.at, work->clusters.at, .workers = workers};
    *result = (lr_kmeans_result){.size = sizeof *result, .converged = true};

    for (int32_t turn = 0; turn <= settings->restarts && count > 0; turn++) {
        run.done = turn / (settings->restarts + 1.0);
        random_stream random = random_start(settings->seed, (uint64_t)turn);
        if (settings->start == LR_KMEANS_START_BOX)
            start_in_box(&run, &random);
        else
            TRY(start_plus_plus(&run, &random));
        lr_kmeans_result restart_result = {.size = sizeof restart_result, .points = (int64_t)count};
        TRY(iterate(&run, settings->max_iterations, &restart_result));
        if (turn == 0 || restart_result.inertia < result->inertia) {
            *result = restart_result;
            result->clusters = store_clusters(work, &run);
        }
    }
    return LR_OK;
}

void kmeans_release(kmeans_work *work)
{
    RELEASE(work->labels);
    RELEASE(work->centres);
    RELEASE(work->members);
    RELEASE(work->clusters);
}
