#include "register/global/select.h"

#include "base/clock.h"
#include "register/global/tuning.h"
#include "register/tuning.h"

enum { MAX_HYPOTHESES = 2 * MAX_CANDIDATES };

typedef struct hypothesis {
    lr_coarse coarse;
    delta_frame frame;
    icp_run run;
    vec6 reached; /* by the first steps, whether or not `run` goes on from there */
    double agreement, score;
} hypothesis;

typedef struct hypothesis_set {
    const alignment_request *request;
    problem *task;
    degeneracy_scratch *scratch;
    delta_frame frame; /* at the guess */
    icp_run plan;
    int count;
    hypothesis hypotheses[MAX_HYPOTHESES];
} hypothesis_set;

/* Starts at the pose, but for what is locked. */
static hypothesis hypothesis_at(const hypothesis_set *set, lr_coarse coarse, const rigid *pose)
{
    hypothesis entry = {.coarse = coarse, .frame = set->frame, .run = set->plan};
    if (coarse == LR_COARSE_NONE)
        return entry;
    vec6 delta = delta_to(&entry.frame, pose);
    const lr_dof_flags lock = set->request->settings->lock;
    for (int i = 0; i < 6; i++)
        delta.at[i] = lock >> i & 1 ? 0 : delta.at[i];
    /* Turns about two free axes can add up to one about the third, so then they count from the
     * guess. All other deltas count from the start, where they are small. */
    if (__builtin_popcount(lock >> 3) == 1)
        entry.run.start = entry.run.delta = delta;
    else
        entry.frame.guess = delta_pose(&entry.frame, &delta);
    return entry;
}

static lr_status try_start(hypothesis_set *set, lr_coarse coarse, const rigid *pose)
{
    hypothesis entry = hypothesis_at(set, coarse, pose);
    set->task->frame = entry.frame;
    icp_run brief = entry.run;
    TRY(icp_refine_briefly(set->task, &brief));
    verdict judged;
    TRY(verdict_judge(set->task, &brief.allowed, brief.fine.stride, set->scratch, &judged));
    entry.agreement = judged.agreement;
    entry.score = judged.hypothesis_score;
    entry.reached = brief.delta;
    /* A method that is asked to go without a warm-up gets the start as it was proposed. */
    if (set->request->settings->warm_up && brief.stop_reason != LR_STOP_NO_PAIRS) {
        entry.run.delta = brief.delta;
        entry.run.iterations = brief.iterations;
        entry.run.warmed_up = brief.stop_reason != LR_STOP_MAX_ITERATIONS;
    }
    set->hypotheses[set->count++] = entry;
    return LR_OK;
}

static lr_status propose(global_work *work, const hypothesis_set *set, lr_coarse coarse,
                         candidates *starts)
{
    const alignment_request *request = set->request;
    *starts = (candidates){0};
    if (coarse == LR_COARSE_ROBUST)
        return feature_matching_propose(&work->robust, request, set->task->resolution, starts);
    if (coarse == LR_COARSE_SAC_IA)
        return sac_ia_propose(&work->sac_ia, request, starts);
    if (coarse == LR_COARSE_CENTROID)
        *starts = centroid_propose(&work->axes, request);
    else if (coarse == LR_COARSE_PCA)
        *starts = pca_propose(&work->axes, request);
    return LR_OK;
}

static lr_status try_method(global_work *work, hypothesis_set *set, lr_coarse coarse,
                            search_summary *found)
{
    if (clock_seconds() >= set->request->deadline)
        return LR_OK;
    candidates starts;
    TRY(propose(work, set, coarse, &starts));
    found->voxel_size = fmax(found->voxel_size, starts.voxel_size);
    found->feature_radius = fmax(found->feature_radius, starts.feature_radius);
    for (int i = 0, best_inliers = 0; i < starts.count; i++) {
        /* Once the scans agree, only a start with nearly as many inliers could be as good. */
        if (starts.inliers[i] < GLOBAL_TUNING.min_inlier_share * best_inliers)
            break;
        TRY(try_start(set, coarse, &starts.poses[i]));
        if (best_inliers == 0 &&
            set->hypotheses[set->count - 1].agreement >= REGISTER_TUNING.min_agreement)
            best_inliers = starts.inliers[i];
        if (clock_seconds() >= set->request->deadline)
            break;
    }
    return LR_OK;
}

/* An earlier hypothesis keeps its place against one that is hardly better. */
static const hypothesis *best_hypothesis(const hypothesis_set *set)
{
    const hypothesis *best = set->hypotheses;
    for (int i = 1; i < set->count; i++)
        if (best->score < GLOBAL_TUNING.ambiguous_score * set->hypotheses[i].score)
            best = &set->hypotheses[i];
    return best;
}

static bool is_ambiguous(const hypothesis_set *set, const hypothesis *best)
{
    for (int i = 0; i < set->count; i++) {
        const hypothesis *other = &set->hypotheses[i];
        const rigid pose = delta_pose(&other->frame, &other->reached);
        const vec6 delta = delta_to(&best->frame, &pose);
        if (other->score > GLOBAL_TUNING.ambiguous_score * best->score &&
            delta_distance(&best->frame, &best->reached, &delta) >
                GLOBAL_TUNING.distinct_distance * set->task->resolution)
            return true;
    }
    return false;
}

/* Exact copies of a symmetric scene give one pose all the matches. Its symmetric poses are among
 * those that join the principal axes, and overlap fully from the start. */
static lr_status try_symmetric_poses(global_work *work, hypothesis_set *set)
{
    const candidates starts = pca_propose(&work->axes, set->request);
    const icp_stage how = {.max_correspondence_distance =
                               GLOBAL_TUNING.distinct_distance * set->task->resolution,
                           .stride = set->plan.warm_up.stride,
                           .objective.scale = 1};
    for (int i = 0; i < starts.count; i++) {
        const hypothesis entry = hypothesis_at(set, LR_COARSE_PCA, &starts.poses[i]);
        set->task->frame = entry.frame;
        const double pairs = problem_linearize(set->task, &entry.run.delta, &how).count;
        if (pairs * (double)how.stride >
            GLOBAL_TUNING.symmetric_overlap * (double)set->request->source->index.count)
            TRY(try_start(set, LR_COARSE_PCA, &starts.poses[i]));
    }
    return LR_OK;
}

static lr_status evaluate_hypotheses(global_work *work, hypothesis_set *set, search_summary *found)
{
    const alignment_request *request = set->request;
    const bool automatic = request->settings->coarse == LR_COARSE_AUTO;
    if (automatic || request->has_guess)
        TRY(try_start(set, LR_COARSE_NONE, &request->guess));
    if (!automatic)
        return try_method(work, set, request->settings->coarse, found);
    const hypothesis *identity = set->hypotheses;
    if (identity->agreement >= GLOBAL_TUNING.clear_agreement &&
        vec3_norm(delta_rotation(&identity->reached)) < GLOBAL_TUNING.max_identity_turn)
        return LR_OK;
    TRY(try_method(work, set, LR_COARSE_ROBUST, found));
    return best_hypothesis(set)->agreement < REGISTER_TUNING.min_agreement
               ? try_method(work, set, LR_COARSE_PCA, found)
               : try_symmetric_poses(work, set);
}

lr_status global_registration(global_work *work, const alignment_request *request, problem *task,
                              degeneracy_scratch *scratch, icp_run *run, search_summary *found)
{
    const lr_coarse coarse = request->settings->coarse;
    *found = (search_summary){.coarse = LR_COARSE_NONE, .tried = 1};
    if (coarse == LR_COARSE_NONE || (coarse == LR_COARSE_AUTO && request->has_guess))
        return LR_OK;

    hypothesis_set set = {
        .request = request, .task = task, .scratch = scratch, .frame = task->frame, .plan = *run};
    TRY(evaluate_hypotheses(work, &set, found));
    if (set.count == 0)
        return LR_OK;
    const hypothesis *best = best_hypothesis(&set);
    task->frame = best->frame;
    *run = best->run;
    found->coarse = best->coarse;
    found->tried = set.count;
    found->ambiguous = is_ambiguous(&set, best);
    return LR_OK;
}

void global_forget_target(global_work *work)
{
    work->axes.knows_target = false;
    work->robust.target_voxel_size = 0;
    sac_ia_forget_target(&work->sac_ia);
}

void global_release(global_work *work)
{
    feature_matching_release(&work->robust);
    sac_ia_release(&work->sac_ia);
}
