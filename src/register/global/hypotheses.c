#include "register/global/hypotheses.h"

#include "register/global/tuning.h"
#include "register/tuning.h"

pose_hypothesis hypothesis_at(const pose_hypotheses *set, lr_coarse coarse, const rigid *pose)
{
    pose_hypothesis entry = {.coarse = coarse, .frame = set->frame, .run = set->plan};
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

/* About how far the source's points lie apart at the two poses, in resolutions. */
static double poses_apart(const pose_hypotheses *set, const rigid *a, const rigid *b)
{
    const delta_frame *frame = &set->frame;
    const mat3 back = mat3_transpose(&a->rotation), turn = mat3_multiply(&b->rotation, &back);
    const double shift =
        vec3_norm(vec3_sub(rigid_apply(a, frame->centre), rigid_apply(b, frame->centre)));
    const double chord = sqrt(fmax(3 - turn.at[0][0] - turn.at[1][1] - turn.at[2][2], 0));
    return hypot(shift, chord * frame->characteristic_length) / set->task->resolution;
}

static bool lies_elsewhere(const pose_hypotheses *set, const pose_hypothesis *other,
                           const rigid *pose)
{
    return poses_apart(set, &other->reached, pose) > GLOBAL_TUNING.distinct_distance;
}

match_support hypotheses_support(const pose_hypotheses *set, const rigid *pose)
{
    match_support support = {.has_matches = feature_matching_has_matches(set->features),
                             .inliers =
                                 feature_matching_inliers(set->features, set->request, pose)};
    for (int i = 0; i < set->count; i++) {
        const pose_hypothesis *other = &set->all.at[i];
        if (other->inliers > support.rival_inliers && lies_elsewhere(set, other, pose))
            support.rival_inliers = other->inliers;
    }
    return support;
}

const confidence_terms *hypotheses_best_rival(const pose_hypotheses *set, const rigid *pose)
{
    const pose_hypothesis *best = NULL;
    for (int i = 0; i < set->count; i++) {
        const pose_hypothesis *other = &set->all.at[i];
        if ((!best || other->log_odds > best->log_odds) && lies_elsewhere(set, other, pose))
            best = other;
    }
    return best && !best->terms.is_chance ? &best->terms : NULL;
}

static void rank(pose_hypotheses *set)
{
    pose_hypothesis *const end = set->all.at + set->count;
    for (pose_hypothesis *each = set->all.at; each < end; each++)
        each->inliers = feature_matching_inliers(set->features, set->request, &each->reached);
    for (pose_hypothesis *each = set->all.at; each < end; each++) {
        each->terms = confidence_with_matches(each->terms, hypotheses_support(set, &each->reached));
        each->log_odds = confidence_log_odds(&each->terms);
    }
}

static bool is_known(const pose_hypotheses *set, const rigid *pose, double within)
{
    for (int i = 0; i < set->count; i++)
        if (poses_apart(set, &set->all.at[i].reached, pose) < within)
            return true;
    return false;
}

static lr_status verify_and_add(pose_hypotheses *set, pose_hypothesis *entry)
{
    const lr_registration_params *settings = set->request->settings;
    /* A pose from feature matches is near already, and at partial overlap a wide warm-up would drag
     * it away. */
    const bool is_near = entry->coarse == LR_COARSE_ROBUST;
    set->task->frame = entry->frame;
    icp_run brief = entry->run;
    TRY(icp_refine_briefly(set->task, &brief, is_near));
    entry->reached = delta_pose(&entry->frame, &brief.delta);
    if (is_known(set, &entry->reached, REGISTER_TUNING.converged_distance))
        return LR_OK;

    verdict judged;
    pose_evidence evidence;
    TRY(degeneracy_test(set->task, &brief.allowed, brief.fine.stride, set->scratch, &judged));
    TRY(evidence_gather(set->evidence, set->task, &entry->reached, REGISTER_TUNING.ranking_points,
                        &evidence));
    entry->agreement = judged.agreement;
    entry->hypothesis_score = judged.hypothesis_score;
    entry->terms = confidence_terms_of(&evidence, &judged, settings->lock, &entry->reached);

    /* A method that is asked to go without a warm-up gets the start as it was proposed. */
    if (settings->warm_up && brief.stop_reason != LR_STOP_NO_PAIRS) {
        entry->run.delta = brief.delta;
        entry->run.iterations = brief.iterations;
        entry->run.warmed_up = is_near || brief.stop_reason != LR_STOP_MAX_ITERATIONS;
    }
    TRY(GROW(set->all, (size_t)set->count + 1));
    set->all.at[set->count++] = *entry;
    return LR_OK;
}

lr_status hypotheses_try(pose_hypotheses *set, lr_coarse coarse, const rigid *pose)
{
    pose_hypothesis entry = hypothesis_at(set, coarse, pose);
    if (!is_known(set, pose, GLOBAL_TUNING.same_start_distance))
        TRY(verify_and_add(set, &entry));
    rank(set);
    return LR_OK;
}

static double geometric_log_odds(const pose_hypothesis *entry)
{
    const confidence_terms terms = confidence_with_matches(entry->terms, (match_support){0});
    return confidence_log_odds(&terms);
}

/* Feature matches cannot tell the poses of a symmetric scene apart, however they fall. */
static bool fits_as_well(const pose_hypothesis *other, const pose_hypothesis *best)
{
    return other->hypothesis_score > GLOBAL_TUNING.ambiguous_score * best->hypothesis_score &&
           geometric_log_odds(other) >= geometric_log_odds(best) - GLOBAL_TUNING.ambiguous_log_odds;
}

const pose_hypothesis *hypotheses_best(const pose_hypotheses *set)
{
    const pose_hypothesis *first = set->all.at, *best = first;
    for (const pose_hypothesis *other = first; other < first + set->count; other++)
        if (other->log_odds > best->log_odds)
            best = other;
    /* Among equals, the guess is the likeliest. */
    return first->coarse == LR_COARSE_NONE && fits_as_well(first, best) ? first : best;
}

bool hypotheses_are_ambiguous(const pose_hypotheses *set, const pose_hypothesis *best)
{
    for (int i = 0; i < set->count; i++) {
        const pose_hypothesis *other = &set->all.at[i];
        if (fits_as_well(other, best) && lies_elsewhere(set, other, &best->reached))
            return true;
    }
    return false;
}
