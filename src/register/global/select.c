#include "register/global/select.h"

#include "base/clock.h"
#include "register/global/tuning.h"

static bool has_time(const pose_hypotheses *set)
{
    return clock_seconds() < set->request->deadline;
}

/* A map has more places where a scan may lie, and they share the matches among them. It
 * needs more starts, and more evidence before the search may stop. */
static double map_factor(const alignment_request *request)
{
    return fmin(
        fmax(area_ratio(request->source, request->target) / GLOBAL_TUNING.map_area_ratio, 1),
        MAX_CANDIDATES / GLOBAL_TUNING.starts);
}

static bool is_sure(const pose_hypotheses *set)
{
    return set->count > 0 &&
           hypotheses_best(set)->log_odds > GLOBAL_TUNING.sure_log_odds * map_factor(set->request);
}

static lr_status propose(global_work *work, lr_coarse coarse, int scale, candidates *starts)
{
    const alignment_request *request = work->set.request;
    *starts = (candidates){0};
    if (coarse == LR_COARSE_ROBUST)
        return feature_matching_propose(&work->features, request, work->set.task->resolution, scale,
                                        (int)(GLOBAL_TUNING.starts * map_factor(request)), starts);
    if (coarse == LR_COARSE_SAC_IA)
        return sac_ia_propose(&work->sac_ia, request, starts);
    if (coarse == LR_COARSE_CENTROID)
        *starts = centroid_propose(&work->pca, request);
    else if (coarse == LR_COARSE_PCA)
        *starts = pca_propose(&work->pca, request);
    return LR_OK;
}

static lr_status try_method(global_work *work, lr_coarse coarse, int scale, search_summary *found)
{
    pose_hypotheses *set = &work->set;
    if (!has_time(set))
        return LR_OK;
    candidates starts;
    TRY(propose(work, coarse, scale, &starts));
    if (found->voxel_size == 0) {
        found->voxel_size = starts.voxel_size;
        found->feature_radius = starts.feature_radius;
    }
    /* Once a pose is sure, only a start with nearly as many inliers could be as good. */
    double min_inliers = 0;
    for (int i = 0;
         i < starts.count && starts.inliers[i] >= min_inliers && (i == 0 || has_time(set)); i++) {
        TRY(hypotheses_try(set, coarse, &starts.poses[i]));
        if (min_inliers == 0 && is_sure(set))
            min_inliers =
                GLOBAL_TUNING.min_inlier_share / map_factor(set->request) * starts.inliers[i];
    }
    return LR_OK;
}

/* Multi-scale feature matching: finer voxels find a small overlap, and coarser ones a sparse one.
 */
static lr_status match_features(global_work *work, int scales, search_summary *found)
{
    if (work->set.request->settings->search_voxel_size > 0)
        scales = 1;
    for (int scale = 0; scale < scales && (scale == 0 || !is_sure(&work->set)); scale++)
        TRY(try_method(work, LR_COARSE_ROBUST, scale, found));
    return LR_OK;
}

/* Exact copies of a symmetric scene give one pose all the matches. Its symmetric poses are among
 * those that join the principal axes, and overlap fully from the start. */
static lr_status try_symmetric_poses(global_work *work)
{
    pose_hypotheses *set = &work->set;
    const candidates starts = pca_propose(&work->pca, set->request);
    const icp_stage how = {.max_correspondence_distance =
                               GLOBAL_TUNING.distinct_distance * set->task->resolution,
                           .stride = set->plan.warm_up.stride,
                           .objective.scale = 1};
    for (int i = 0; i < starts.count; i++) {
        const pose_hypothesis entry = hypothesis_at(set, LR_COARSE_PCA, &starts.poses[i]);
        set->task->frame = entry.frame;
        const double matched = problem_linearize(set->task, &entry.run.delta, &how).count;
        if (matched * (double)how.stride >
            GLOBAL_TUNING.symmetric_overlap * (double)prepared_scan_size(set->request->source))
            TRY(hypotheses_try(set, LR_COARSE_PCA, &starts.poses[i]));
    }
    return LR_OK;
}

/* After a large turn, the identity is no likelier than a symmetric scene's other poses. */
static bool needs_no_search(const pose_hypotheses *set)
{
    const pose_hypothesis *identity = set->all.at;
    return identity->log_odds > GLOBAL_TUNING.sure_log_odds &&
           identity->agreement >= GLOBAL_TUNING.clear_agreement &&
           vec3_norm(so3_log(&identity->reached.rotation)) < GLOBAL_TUNING.max_identity_turn;
}

static lr_status evaluate_hypotheses(global_work *work, int scales, search_summary *found)
{
    pose_hypotheses *set = &work->set;
    const lr_coarse coarse = set->request->settings->coarse;
    if (coarse == LR_COARSE_AUTO || set->request->has_guess)
        TRY(hypotheses_try(set, LR_COARSE_NONE, &set->request->guess));
    if (coarse == LR_COARSE_ROBUST)
        return match_features(work, scales, found);
    if (coarse != LR_COARSE_AUTO)
        return try_method(work, coarse, 0, found);
    if (needs_no_search(set))
        return LR_OK;
    TRY(match_features(work, scales, found));
    return is_sure(set) ? try_symmetric_poses(work) : try_method(work, LR_COARSE_PCA, 0, found);
}

lr_status global_registration(global_work *work, int scales, icp_run *run, search_summary *found)
{
    pose_hypotheses *set = &work->set;
    const lr_coarse coarse = set->request->settings->coarse;
    *found = (search_summary){.coarse = LR_COARSE_NONE, .tried = 1};
    if (coarse == LR_COARSE_NONE || (coarse == LR_COARSE_AUTO && set->request->has_guess))
        return LR_OK;

    set->frame = set->task->frame;
    set->plan = *run;
    TRY(evaluate_hypotheses(work, scales, found));
    if (set->count == 0)
        return LR_OK;
    const pose_hypothesis *best = hypotheses_best(set);
    set->task->frame = best->frame;
    *run = best->run;
    found->coarse = best->coarse;
    found->tried = set->count;
    found->ambiguous = hypotheses_are_ambiguous(set, best);
    return LR_OK;
}

void global_forget_source(global_work *work)
{
    work->set.count = 0;
    feature_matching_forget_source(&work->features);
}

void global_forget_target(global_work *work)
{
    work->pca.knows_target = false;
    feature_matching_forget_target(&work->features);
    sac_ia_forget_target(&work->sac_ia);
}

void global_release(global_work *work)
{
    RELEASE(work->set.all);
    feature_matching_release(&work->features);
    sac_ia_release(&work->sac_ia);
}
