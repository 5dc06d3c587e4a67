/* Multi-hypothesis localisation. Only contradictions rule a place out: it is not to blame for what
 * the map lacks there. */
#include "mapping/localization/candidates.h"

#include "base/memory.h"

typedef struct pose_offset {
    double distance, angle;
} pose_offset;

static pose_offset offset_between(const candidate_set *set, const rigid *a, const rigid *b)
{
    const mat3 back = mat3_transpose(&a->rotation), turn = mat3_multiply(&back, &b->rotation);
    return (pose_offset){
        vec3_norm(vec3_sub(rigid_apply(a, set->sensor), rigid_apply(b, set->sensor))),
        vec3_norm(so3_log(&turn))};
}

bool candidates_coincide(const candidate_set *set, const rigid *a, const rigid *b)
{
    const pose_offset offset = offset_between(set, a, b);
    return hypot(offset.distance, offset.angle * set->radius) <
           LOCALIZER_TUNING.same_place_voxels * set->voxel_size;
}

bool candidates_have(const candidate_set *set, const rigid *T_map_world)
{
    for (size_t i = 0; i < set->count; i++)
        if (candidates_coincide(set, &set->at[i].T_map_world, T_map_world))
            return true;
    return false;
}

bool fit_continues(const fit_limits *limits, const map_fit *fit)
{
    return fit->overlap >= limits->tracking_agreement &&
           fit->agreement >= limits->tracking_agreement &&
           fit->consistency >= limits->tracking_consistency;
}

static double score_of(const place_candidate *candidate)
{
    return candidate->fit.overlap -
           LOCALIZER_TUNING.contradiction_cost * candidate->fit.contradicted;
}

void candidates_offer(candidate_set *set, const place_candidate *offered)
{
    if (!fit_continues(set->limits, &offered->fit))
        return;
    size_t slot = 0;
    while (slot < set->count &&
           !candidates_coincide(set, &set->at[slot].T_map_world, &offered->T_map_world))
        slot++;
    slot = MIN(slot, MAX_PLACE_CANDIDATES - 1);
    if (slot < set->count && score_of(&set->at[slot]) >= score_of(offered))
        return;
    set->count = MAX(set->count, slot + 1);
    for (; slot > 0 && score_of(&set->at[slot - 1]) < score_of(offered); slot--)
        set->at[slot] = set->at[slot - 1];
    set->at[slot] = *offered;
}

/* A paired comparison, as in McNemar's test. Passers-by contradict both places, and drop out. */
static bool defeats(const candidate_set *set, const place_candidate *a, const place_candidate *b)
{
    return map_fit_advantage(&a->fit, &b->fit) >
           LOCALIZER_TUNING.defeat_ratio * map_fit_advantage(&b->fit, &a->fit) +
               set->limits->defeat_margin * a->fit.samples;
}

/* Position and heading count apart, since a guess from GNSS has no heading. */
static bool guess_prefers(const candidate_set *set, const rigid *guess, const place_candidate *a,
                          const place_candidate *b)
{
    if (!guess)
        return false;
    const pose_offset ours = offset_between(set, guess, &a->T_map_world),
                      theirs = offset_between(set, guess, &b->T_map_world);
    const double ratio = LOCALIZER_TUNING.guess_ratio,
                 slack = LOCALIZER_TUNING.same_place_voxels * set->voxel_size;
    if (theirs.distance > ratio * ours.distance + slack)
        return true;
    return ours.distance <= ratio * theirs.distance + slack &&
           theirs.angle > ratio * ours.angle + slack / set->radius;
}

static bool rules_out(const candidate_set *set, const rigid *guess, const place_candidate *a,
                      const place_candidate *b)
{
    return defeats(set, a, b) || (!defeats(set, b, a) && guess_prefers(set, guess, a, b));
}

/* As in a log-likelihood ratio, each point on the map counts for the place and each contradiction
 * against it. At the limit of the consistency, they cancel. */
static bool fit_convinces(const fit_limits *limits, const map_fit *fit)
{
    const double surplus = (fit->consistency - limits->consistency) / (1 - limits->consistency);
    return fit->agreement >= limits->agreement && fit->support * surplus >= limits->support;
}

static bool is_convincing(const candidate_set *set, const rigid *guess, const place_candidate *best)
{
    const fit_limits *limits = set->limits;
    if (guess && candidates_coincide(set, guess, &best->T_map_world))
        return best->fit.support >= limits->support_at_guess;
    return (guess || !set->is_incomplete) && fit_convinces(limits, &best->fit);
}

/* A flawless fit needs to fear only a rival that would convince by itself. */
static bool is_look_alike(const fit_limits *limits, const map_fit *best, const map_fit *rival)
{
    return rival->agreement >= LOCALIZER_TUNING.look_alike_agreement &&
           (best->consistency < limits->flawless_consistency || fit_convinces(limits, rival));
}

candidate_choice candidates_choose(const candidate_set *set, const rigid *guess)
{
    if (set->count == 0)
        return (candidate_choice){0};
    const place_candidate *best = set->at, *end = set->at + set->count;
    for (const place_candidate *each = best + 1; each < end; each++)
        best = rules_out(set, guess, each, best) ? each : best;
    candidate_choice choice = {best, 1, .is_convincing = is_convincing(set, guess, best)};
    if (guess && !choice.is_convincing && !candidates_coincide(set, guess, &best->T_map_world))
        return (candidate_choice){0};
    for (const place_candidate *each = set->at; each < end; each++) {
        if (each == best)
            continue;
        choice.in_question += !rules_out(set, guess, best, each);
        choice.rests_on_guess |= guess && !defeats(set, best, each);
        choice.has_look_alike |= !guess_prefers(set, guess, best, each) &&
                                 is_look_alike(set->limits, &best->fit, &each->fit);
    }
    return choice;
}
