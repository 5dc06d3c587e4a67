#include "register/global/consensus.h"

#include "math/kabsch.h"
#include "register/global/tuning.h"

enum { ROWS_A_TASK = 64, SEEDS_A_TASK = 16, MIN_CLIQUE_SIZE = 3 };

static vec3 position_of(const float xyz[3][MAX_FEATURE_MATCHES], size_t i)
{
    return vec3_of(xyz[0][i], xyz[1][i], xyz[2][i]);
}

static void add_match(kabsch_sums *sums, const match_set *matches, size_t i, double weight)
{
    kabsch_add(sums, position_of(matches->source, i), position_of(matches->target, i), weight);
}

static clique_pose clique_pose_from(const kabsch_sums *sums)
{
    return (clique_pose){kabsch_solve(sums), kabsch_source_centre(sums), 0};
}

typedef struct consensus_job {
    consensus *work;
    simd_level simd;
    double tolerance, characteristic_length;
} consensus_job;

int consensus_inliers(const match_set *matches, const rigid *pose, double tolerance,
                      simd_level simd)
{
    float rows[3][4];
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 4; j++)
            rows[i][j] = (float)(j < 3 ? pose->rotation.at[i][j] : pose->translation.at[i]);
    return count_inliers(simd)(matches, rows, (float)tolerance);
}

static int inliers_of(const consensus_job *job, const rigid *pose)
{
    return consensus_inliers(&job->work->matches, pose, job->tolerance, job->simd);
}

static void compatibility_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const consensus_job *job = context;
    const float tolerance = (float)(GLOBAL_TUNING.length_tolerance * job->tolerance);
    for (size_t row = begin; row < end; row++)
        compatibility_row(job->simd)(&job->work->matches, row, tolerance, &job->work->graph[row]);
}

/* A mirror image keeps lengths too, so a clique counts only by what its pose brings together. */
static void seed_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const consensus_job *job = context;
    for (size_t seed = begin; seed < end; seed++) {
        uint32_t members[MAX_CLIQUE_SIZE];
        const int size = grow_clique(job->simd)(job->work->graph, seed, members);
        clique_pose *out = &job->work->clique_poses[seed];
        out->inliers = 0;
        if (size < MIN_CLIQUE_SIZE)
            continue;
        kabsch_sums sums = {0};
        for (int i = 0; i < size; i++)
            add_match(&sums, &job->work->matches, members[i], 1);
        *out = clique_pose_from(&sums);
        out->inliers = inliers_of(job, &out->pose);
    }
}

/* Graduated non-convexity: Geman-McClure weights, at a scale that shrinks to half the tolerance. */
static clique_pose refine_gnc(const consensus_job *job, clique_pose estimate)
{
    static const double SCALES[] = {2, 1.4, 1, 0.7, 0.5};
    const match_set *matches = &job->work->matches;
    uint16_t near[MAX_FEATURE_MATCHES];
    size_t count = matches->count;
    for (size_t i = 0; i < count; i++)
        near[i] = (uint16_t)i;
    for (size_t step = 0; step < COUNT_OF(SCALES); step++) {
        const double squared_scale = pow(SCALES[step] * job->tolerance, 2);
        kabsch_sums sums = {0};
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            const vec3 miss =
                vec3_sub(rigid_apply(&estimate.pose, position_of(matches->source, near[i])),
                         position_of(matches->target, near[i]));
            const double u = vec3_dot(miss, miss) / squared_scale;
            if (u < 9) {
                add_match(&sums, matches, near[i], 1 / ((1 + u) * (1 + u)));
                near[kept++] = near[i];
            }
        }
        if ((count = kept) < MIN_CLIQUE_SIZE)
            break;
        estimate = clique_pose_from(&sums);
    }
    estimate.inliers = inliers_of(job, &estimate.pose);
    return estimate;
}

static bool same_pose(const consensus_job *job, const clique_pose *a, const clique_pose *b)
{
    double trace = 0;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            trace += a->pose.rotation.at[i][j] * b->pose.rotation.at[i][j];
    const vec3 apart = vec3_sub(rigid_apply(&a->pose, a->centre), rigid_apply(&b->pose, a->centre));
    return vec3_dot(apart, apart) +
               (3 - trace) * job->characteristic_length * job->characteristic_length <
           pow(2 * job->tolerance, 2);
}

/* Takes out the hypothesis with most inliers, and all that are the same. False if none is left. */
static bool take_best(const consensus_job *job, clique_pose *all, size_t count, clique_pose *best)
{
    best->inliers = 0;
    for (size_t i = 0; i < count; i++)
        if (all[i].inliers > best->inliers)
            *best = all[i];
    if (best->inliers < MIN_CLIQUE_SIZE)
        return false;
    for (size_t i = 0; i < count; i++)
        if (all[i].inliers > 0 && same_pose(job, best, &all[i]))
            all[i].inliers = 0;
    return true;
}

static void pad(match_set *matches)
{
    for (size_t i = matches->count; i % GROUP != 0; i++)
        for (int axis = 0; axis < 3; axis++)
            matches->source[axis][i] = matches->target[axis][i] = NAN;
}

lr_status consensus_find(consensus *work, double tolerance, double characteristic_length,
                         int wanted, pool *workers, candidates *found)
{
    consensus_job job = {work, workers->simd, tolerance, characteristic_length};
    const size_t seeds = MIN(work->matches.count, MAX_CLIQUE_SEEDS);
    pad(&work->matches);
    TRY(pool_run(workers, "consensus", work->matches.count, ROWS_A_TASK, compatibility_task, &job));
    TRY(pool_run(workers, "consensus", seeds, SEEDS_A_TASK, seed_task, &job));

    clique_pose refined[2 * MAX_CANDIDATES], best;
    size_t count = 0;
    while (count < 2 * (size_t)wanted && take_best(&job, work->clique_poses, seeds, &best))
        refined[count++] = refine_gnc(&job, best);
    for (found->count = 0; found->count < wanted && take_best(&job, refined, count, &best);) {
        found->inliers[found->count] = best.inliers;
        found->poses[found->count++] = best.pose;
    }
    return LR_OK;
}
