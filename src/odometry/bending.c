#include "odometry/bending.h"

#include "odometry/course.h"
#include "register/fine/step.h"

/* Usual for a vehicle, in metres and radians a second squared. The scan then decides how the sensor
 * turned, which it shows well, and the drive so far how it advanced. */
static const double ACCELERATION = 2, ANGULAR_ACCELERATION = 1;

/* In deviations. The belief gives way beyond this, since a jolt can be of any size. */
static const double JOLT = 10;

/* Errors are shared along a surface, so no scan is worth more independent pairs than this. */
static const double MAX_INDEPENDENT_PAIRS = 500;

/* In units of the resolution. */
static const double MIN_NOISE = 0.01;

typedef struct bending_job {
    const problem *task;
    const pass *how;
    const float *phases;
    bend_equations *blocks;
} bending_job;

static void bending_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const bending_job *job = context;
    const size_t stride = job->how->stride;
    sum_bending(job->task->workers->simd)(&job->task->pairs, &job->how->goal, job->phases,
                                          (leaf_sample){begin, end, stride},
                                          &job->blocks[begin / (LEAVES_A_BLOCK * stride)]);
}

static lr_status sum_blocks(bending_work *work, const problem *task, const pass *how,
                            const sweep *scanned, bend_equations *total)
{
    const size_t leaves = scanned->surfaces.index.leaves, block = LEAVES_A_BLOCK * how->stride;
    TRY(RESERVE(work->blocks, divide_up(leaves, LEAVES_A_BLOCK)));
    bending_job job = {task, how, scanned->phases.at, work->blocks.at};
    pool_run(task->workers, NULL, leaves, block, bending_task, &job);
    for (size_t i = 0; i < divide_up(leaves, block); i++) {
        mat6_add(&total->once.hessian, &job.blocks[i].once.hessian, 1);
        mat6_add(&total->twice.hessian, &job.blocks[i].twice.hessian, 1);
        for (int j = 0; j < 6; j++)
            total->once.gradient.at[j] += job.blocks[i].once.gradient.at[j];
    }
    return LR_OK;
}

/* The variance of a residual, were the pairs independent. */
static double noise_of(const equations *sums, double resolution)
{
    const double weight = sums->hessian.at[0][0] + sums->hessian.at[1][1] + sums->hessian.at[2][2];
    const double variance = fmax(sums->cost / weight, pow(MIN_NOISE * resolution, 2));
    return variance * (1 + weight / MAX_INDEPENDENT_PAIRS);
}

lr_status bending_step(bending_work *work, problem *task, refinement *run, sweep *scanned,
                       const bend_belief *belief, double *moved)
{
    *moved = 0;
    equations plain = problem_sum(task, &run->motion, &run->fine);
    if (plain.pairs < MIN_PAIRS || !(plain.hessian.at[0][0] > 0))
        return LR_OK;
    bend_equations phased = {0};
    TRY(sum_blocks(work, task, &run->fine, scanned, &phased));

    /* The equations for the bend, once the pose has made the best of it. */
    const mat6 *coupling = &phased.once.hessian;
    const mat6 pose_inverse = subspace_inverse(&run->allowed, &plain.hessian);
    const mat6 explained = mat6_congruent(coupling, &pose_inverse);
    const vec6 pose_step = mat6_apply(&pose_inverse, &plain.gradient);
    const vec6 relief = mat6_apply(coupling, &pose_step);
    mat6 hessian = phased.twice.hessian;
    mat6_add(&hessian, &explained, -1);

    const mat3 axes = motion_pose(&task->frame, &run->motion).rotation;
    const vec3 pivot = task->frame.pivot;
    const vec6 wanted = twist_in_world(twist_add(belief->bend, scanned->bend, -1), &axes, pivot);
    const double noise = noise_of(&plain, task->resolution);
    vec6 pull;
    for (int i = 0; i < 6; i++) {
        const double spread =
            (i < 3 ? ACCELERATION : ANGULAR_ACCELERATION) * belief->seconds_squared;
        const double stiffness = noise / (spread * spread + pow(wanted.at[i] / JOLT, 2));
        hessian.at[i][i] += stiffness;
        pull.at[i] = stiffness * wanted.at[i] + relief.at[i] - phased.once.gradient.at[i];
    }
    const mat6 inverse = subspace_inverse(&run->allowed, &hessian);
    const vec6 change = mat6_apply(&inverse, &pull), reaction = mat6_apply(coupling, &change);
    work->covariance = (mat6){0};
    mat6_add(&work->covariance, &inverse, noise);

    for (int i = 0; i < 6; i++)
        plain.gradient.at[i] += reaction.at[i];
    const vec6 next = gauss_newton_step(&run->motion, &plain, &run->allowed);
    *moved = motion_distance(&task->frame, &run->motion, &next) +
             sqrt(subspace_inner(&run->allowed, &change, &change) / 12);
    run->motion = next;
    sweep_bend(scanned, twist_add(scanned->bend, twist_from_world(&change, &axes, pivot), 1),
               task->workers);
    return LR_OK;
}
