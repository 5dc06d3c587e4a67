#include "odometry/fit.h"

#include "register/outcome.h"

/* In units of the resolution. The first steps reach far. The last ones have a robust scale of about
 * twice a LiDAR's noise, which leaves out more of the pairs whose normals are wrong. */
static const double FIRST_SCALE = 0.2, FIRST_TOLERANCE = 0.05;
static const double LAST_SCALE = 0.1, LAST_TOLERANCE = 0.007;

/* A pose that goes on from the one before is far likelier to be right than one out of the blue. It
 * needs only this agreement, and this share of the usual. */
static const double ON_COURSE_AGREEMENT = 0.2, ON_COURSE_SHARE = 0.4;

/* A turn that has been gaining is taken to gain this share again. All of it would amplify noise. */
static const double STILL_GAINED = 0.4;

/* In intervals: how old the velocity may be after a jump, which hides how many scans are missing.
 */
static const double JUMP_AGE = 4;

/* The steps use about this many leaves of the scan, and up to twice as many. */
enum { SAMPLE_LEAVES = 320, MAX_BENDING_STEPS = 10 };

static request request_of(const fit_request *asked)
{
    return (request){.source = &asked->scanned->surfaces,
                     .target = asked->map,
                     .settings = asked->settings,
                     .workers = asked->workers,
                     .guess = asked->expected.pose,
                     .has_guess = true,
                     .deadline = INFINITY};
}

static lr_status begin(fit_work *work, const fit_request *asked, refinement *run)
{
    const request pair = request_of(asked);
    TRY(problem_begin(&work->parts.task, &pair));
    *run = refinement_plan(&work->parts.task, asked->settings, INFINITY);
    return LR_OK;
}

/* Starts `run` where the search says. */
static lr_status search(fit_work *work, const fit_request *asked, refinement *run,
                        search_outcome *found)
{
    const request pair = request_of(asked);
    problem *task = &work->parts.task;
    aligner_forget_target(&work->parts);
    TRY(search_start(&work->parts.search, &pair, task, &work->parts.scratch, run, found));
    const rigid pose = motion_pose(&task->frame, &run->motion);
    TRY(begin(work, asked, run));
    run->motion = motion_to(&task->frame, &pose);
    return LR_OK;
}

static twist velocity_to(const fit_request *asked, const fix *found)
{
    return found->jumped ? asked->expected.velocity
                         : course_velocity_to(asked->past, asked->beat, &found->pose);
}

/* The mean velocity since the scan before is that of half an interval ago. */
static bend_belief belief_at(const fit_request *asked, const fix *found)
{
    const cadence *beat = asked->beat;
    twist velocity = velocity_to(asked, found);
    const vec3 gained = vec3_sub(velocity.angular, asked->past->velocity.angular);
    if (!found->jumped)
        velocity.angular = vec3_add(velocity.angular, vec3_scale(gained, STILL_GAINED));
    const double age = (found->jumped ? JUMP_AGE : 0.5) * (asked->past->coasted + beat->interval);
    return (bend_belief){twist_scale(velocity, beat->duration), age * beat->duration};
}

static lr_status bend(fit_work *work, const fit_request *asked, refinement *run, fix *out)
{
    problem *task = &work->parts.task;
    run->fine.goal.scale = LAST_SCALE * task->resolution;
    double moved = INFINITY;
    for (int step = 0; step < MAX_BENDING_STEPS && moved > LAST_TOLERANCE * task->resolution;
         step++) {
        const bend_belief belief = belief_at(asked, out);
        TRY(bending_step(&work->bending, task, run, asked->scanned, &belief, &moved));
        out->pose = motion_pose(&task->frame, &run->motion);
        run->iterations++;
    }
    out->bend_covariance = work->bending.covariance;
    return LR_OK;
}

static lr_status refine_to(problem *task, refinement *run, double scale, double tolerance)
{
    run->fine.goal.scale = scale * task->resolution;
    run->tolerance = tolerance * task->resolution;
    return refine(task, run);
}

static lr_status settle(fit_work *work, const fit_request *asked, refinement *run, fix *out,
                        verdict *judged)
{
    problem *task = &work->parts.task;
    const subspace all = subspace_unlocked(0, task->frame.lever);
    const bool bends = asked->may_bend && asked->scanned->timed;
    sweep_bend(asked->scanned, twist_scale(asked->expected.velocity, asked->beat->duration),
               asked->workers);
    run->max_iterations = run->iterations + asked->settings->max_iterations;
    run->allowed = subspace_without(&all, &out->weak);
    run->motion = subspace_project(&run->allowed, &run->motion);
    TRY(refine_to(task, run, FIRST_SCALE, FIRST_TOLERANCE));
    if (!bends && run->stop_reason != LR_STOP_NO_PAIRS)
        TRY(refine_to(task, run, LAST_SCALE, LAST_TOLERANCE));
    out->pose = motion_pose(&task->frame, &run->motion);
    out->jumped =
        course_is_jump(asked->past, asked->beat, &asked->expected, &out->pose, task->resolution);
    if (bends && run->stop_reason != LR_STOP_NO_PAIRS)
        TRY(bend(work, asked, run, out));
    out->velocity = bends ? twist_scale(asked->scanned->bend, 1 / asked->beat->duration)
                          : velocity_to(asked, out);
    problem_sum(task, &run->motion, &run->fine);
    return verdict_judge(task, &all, run->fine.stride, &work->parts.scratch, judged);
}

/* Amends the verdict by what the drive so far says. Where little holds the pose in one direction,
 * as in a tunnel, traffic can outweigh that: the direction is then as good as weak. */
static void review(const fit_request *asked, const fix *found, bool may_jump, verdict *judged)
{
    if (judged->doubts & LR_DOUBT_NO_PAIRS)
        return;
    if (asked->past->knows_velocity && !found->jumped && !found->recovered &&
        judged->agreement >= fmax(ON_COURSE_AGREEMENT, ON_COURSE_SHARE * asked->agreement))
        judged->doubts &= ~(lr_doubt_flags)LR_DOUBT_DISAGREEMENT;
    const bool outweighed = judged->doubts & LR_DOUBT_DISAGREEMENT || (found->jumped && !may_jump);
    if (asked->thin && outweighed && judged->anchorage < FIRM_ANCHORAGE &&
        judged->other_agreement >= MIN_AGREEMENT) {
        subspace_extend(&judged->weak, &judged->frailest);
        judged->weak = subspace_along_axes(&judged->weak);
        judged->agreement = judged->other_agreement;
        judged->doubts = LR_DOUBT_WEAK_DIRECTIONS;
    }
}

lr_status fit_sweep(fit_work *work, const fit_request *asked, fit_start start, const subspace *held,
                    fix *out)
{
    problem *task = &work->parts.task;
    refinement run;
    search_outcome found = {.coarse = LR_COARSE_NONE};
    TRY(begin(work, asked, &run));
    if (start == START_SEARCH)
        TRY(search(work, asked, &run, &found));
    run.warm = start != START_WIDE;
    run.rough.stride = run.fine.stride =
        task->pairs.source->index.leaves / (asked->thin ? 2 * SAMPLE_LEAVES : SAMPLE_LEAVES) | 1;
    *out = (fix){.recovered = found.coarse != LR_COARSE_NONE,
                 .weak = {.lever = task->frame.lever},
                 .frame = task->frame,
                 .resolution = task->resolution};
    if (held)
        subspace_join(&out->weak, held);

    verdict judged;
    TRY(settle(work, asked, &run, out, &judged));
    review(asked, out, !held, &judged);
    if (judged.weak.count > out->weak.count && run.stop_reason != LR_STOP_NO_PAIRS) {
        out->weak = judged.weak;
        TRY(settle(work, asked, &run, out, &judged));
        review(asked, out, true, &judged);
    }
    if (judged.weak.count >= out->weak.count)
        out->weak = judged.weak;
    out->released = judged.weak.count < out->weak.count;
    judged.weak = out->weak;
    if (out->weak.count > 0)
        judged.doubts |= LR_DOUBT_WEAK_DIRECTIONS;
    /* Among equals, the place where the scan was expected is the likeliest. */
    if (found.ambiguous && out->recovered)
        judged.doubts |= LR_DOUBT_AMBIGUITY;
    out->evidence = judged.evidence;
    out->anchorage = judged.anchorage;
    const subspace all = subspace_unlocked(0, task->frame.lever);
    return report_outcome(task, &run, &all, &judged, &out->report);
}

void fit_release(fit_work *work)
{
    aligner_release(&work->parts);
    RELEASE(work->bending.blocks);
}
