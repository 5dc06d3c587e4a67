#include "register/global/search.h"

#include "base/clock.h"

/* With this agreement after a few steps, the identity needs no search. After a large turn it is no
 * likelier than a symmetric scene's other poses. */
static const double CLEAR_AGREEMENT = 0.5, SLIGHT_TURN = 0.3;

/* What makes a start a rival: shares of the leader's score and votes, and of the source's points.
 */
static const double RIVAL_SHARE = 0.9, RIVAL_VOTES = 0.5, TWIN_OVERLAP = 0.8;

/* In units of the resolution. Starts that end closer together are the same. */
static const double DISTINCT = 4;

enum { MAX_TRIALS = 2 * MAX_CANDIDATES };

typedef struct trial {
    lr_coarse coarse;
    motion_frame frame;
    refinement run;
    vec6 reached; /* by the first steps, whether or not `run` goes on from there */
    double agreement, score;
} trial;

typedef struct contest {
    const request *asked;
    problem *task;
    verdict_scratch *scratch;
    motion_frame frame; /* at the guess */
    refinement plan;
    int count;
    trial trials[MAX_TRIALS];
} contest;

/* Starts at the pose, but for what is locked. */
static trial trial_at(const contest *field, lr_coarse coarse, const rigid *pose)
{
    trial entry = {.coarse = coarse, .frame = field->frame, .run = field->plan};
    if (coarse == LR_COARSE_NONE)
        return entry;
    vec6 motion = motion_to(&entry.frame, pose);
    const lr_dof_flags lock = field->asked->settings->lock;
    for (int i = 0; i < 6; i++)
        motion.at[i] = lock >> i & 1 ? 0 : motion.at[i];
    /* Turns about two free axes can add up to one about the third, so then they count from the
     * guess. All other motions count from the start, where they are small. */
    if (__builtin_popcount(lock >> 3) == 1)
        entry.run.start = entry.run.motion = motion;
    else
        entry.frame.guess = motion_pose(&entry.frame, &motion);
    return entry;
}

static lr_status try_start(contest *field, lr_coarse coarse, const rigid *pose)
{
    trial entry = trial_at(field, coarse, pose);
    field->task->frame = entry.frame;
    refinement brief = entry.run;
    TRY(refine_briefly(field->task, &brief));
    verdict judged;
    TRY(verdict_judge(field->task, &brief.allowed, brief.fine.stride, field->scratch, &judged));
    entry.agreement = judged.agreement;
    entry.score = judged.evidence;
    entry.reached = brief.motion;
    /* A method that is asked to go without a warm-up gets the start as it was proposed. */
    if (field->asked->settings->warm_up && brief.stop_reason != LR_STOP_NO_PAIRS) {
        entry.run.motion = brief.motion;
        entry.run.iterations = brief.iterations;
        entry.run.warm = brief.stop_reason != LR_STOP_MAX_ITERATIONS;
    }
    field->trials[field->count++] = entry;
    return LR_OK;
}

static lr_status propose(search_work *work, const contest *field, lr_coarse coarse,
                         candidates *starts)
{
    const request *asked = field->asked;
    *starts = (candidates){0};
    if (coarse == LR_COARSE_ROBUST)
        return robust_propose(&work->robust, asked, field->task->resolution, starts);
    if (coarse == LR_COARSE_SAC_IA)
        return sac_ia_propose(&work->sac_ia, asked, starts);
    if (coarse == LR_COARSE_CENTROID)
        *starts = centroid_propose(&work->axes, asked);
    else if (coarse == LR_COARSE_PCA)
        *starts = pca_propose(&work->axes, asked);
    return LR_OK;
}

static lr_status try_method(search_work *work, contest *field, lr_coarse coarse,
                            search_outcome *found)
{
    if (clock_seconds() >= field->asked->deadline)
        return LR_OK;
    candidates starts;
    TRY(propose(work, field, coarse, &starts));
    found->voxel_size = fmax(found->voxel_size, starts.voxel_size);
    found->feature_radius = fmax(found->feature_radius, starts.feature_radius);
    for (int i = 0, leaders_votes = 0; i < starts.count; i++) {
        /* Once the scans agree, only a start with nearly as many votes could be a rival. */
        if (starts.votes[i] < RIVAL_VOTES * leaders_votes)
            break;
        TRY(try_start(field, coarse, &starts.poses[i]));
        if (leaders_votes == 0 && field->trials[field->count - 1].agreement >= MIN_AGREEMENT)
            leaders_votes = starts.votes[i];
        if (clock_seconds() >= field->asked->deadline)
            break;
    }
    return LR_OK;
}

/* An earlier trial keeps its place against one that is hardly better. */
static const trial *leader_of(const contest *field)
{
    const trial *leader = field->trials;
    for (int i = 1; i < field->count; i++)
        if (leader->score < RIVAL_SHARE * field->trials[i].score)
            leader = &field->trials[i];
    return leader;
}

static bool has_rival(const contest *field, const trial *leader)
{
    for (int i = 0; i < field->count; i++) {
        const trial *other = &field->trials[i];
        const rigid pose = motion_pose(&other->frame, &other->reached);
        const vec6 motion = motion_to(&leader->frame, &pose);
        if (other->score > RIVAL_SHARE * leader->score &&
            motion_distance(&leader->frame, &leader->reached, &motion) >
                DISTINCT * field->task->resolution)
            return true;
    }
    return false;
}

/* Exact copies of a symmetric scene give one pose all the votes. Its twins are among the poses that
 * join the principal axes, and overlap fully from the start. */
static lr_status try_twins(search_work *work, contest *field)
{
    const candidates starts = pca_propose(&work->axes, field->asked);
    const pass how = {.reach = DISTINCT * field->task->resolution,
                      .stride = field->plan.rough.stride,
                      .goal.scale = 1};
    for (int i = 0; i < starts.count; i++) {
        const trial entry = trial_at(field, LR_COARSE_PCA, &starts.poses[i]);
        field->task->frame = entry.frame;
        const double pairs = problem_sum(field->task, &entry.run.motion, &how).pairs;
        if (pairs * (double)how.stride > TWIN_OVERLAP * (double)field->asked->source->index.count)
            TRY(try_start(field, LR_COARSE_PCA, &starts.poses[i]));
    }
    return LR_OK;
}

static lr_status hold_contest(search_work *work, contest *field, search_outcome *found)
{
    const request *asked = field->asked;
    const bool automatic = asked->settings->coarse == LR_COARSE_AUTO;
    if (automatic || asked->has_guess)
        TRY(try_start(field, LR_COARSE_NONE, &asked->guess));
    if (!automatic)
        return try_method(work, field, asked->settings->coarse, found);
    const trial *identity = field->trials;
    if (identity->agreement >= CLEAR_AGREEMENT &&
        vec3_norm(motion_turn(&identity->reached)) < SLIGHT_TURN)
        return LR_OK;
    TRY(try_method(work, field, LR_COARSE_ROBUST, found));
    return leader_of(field)->agreement < MIN_AGREEMENT
               ? try_method(work, field, LR_COARSE_PCA, found)
               : try_twins(work, field);
}

lr_status search_start(search_work *work, const request *asked, problem *task,
                       verdict_scratch *scratch, refinement *run, search_outcome *found)
{
    const lr_coarse coarse = asked->settings->coarse;
    *found = (search_outcome){.coarse = LR_COARSE_NONE, .tried = 1};
    if (coarse == LR_COARSE_NONE || (coarse == LR_COARSE_AUTO && asked->has_guess))
        return LR_OK;

    contest field = {
        .asked = asked, .task = task, .scratch = scratch, .frame = task->frame, .plan = *run};
    TRY(hold_contest(work, &field, found));
    if (field.count == 0)
        return LR_OK;
    const trial *leader = leader_of(&field);
    task->frame = leader->frame;
    *run = leader->run;
    found->coarse = leader->coarse;
    found->tried = field.count;
    found->ambiguous = has_rival(&field, leader);
    return LR_OK;
}

void search_forget_target(search_work *work)
{
    work->axes.knows_target = false;
    work->robust.target_voxel_size = 0;
    sac_ia_forget_target(&work->sac_ia);
}

void search_release(search_work *work)
{
    robust_release(&work->robust);
    sac_ia_release(&work->sac_ia);
}
