#include "odometry/trail.h"

/* A fit convinces with this share of the usual agreement, or on its own with the second value. */
static const double USUAL_SHARE = 0.6, CLEAR_AGREEMENT = 0.5;

/* A later attempt must have this much more evidence than an earlier one that holds. */
static const double CLEARLY_BETTER = 1.15;

/* One that jumps although a clock says that no scans are missing is likely a repeat of the scene,
 * and needs far more evidence. One that also turns by so many radians is likely a symmetric scene's
 * twin, which a clock rules out. */
static const double TWIN_TURN = 1, FAR_BETTER = 2;

/* In units of the resolution: what steps without a warm-up are sure to correct. */
static const double NEAR_MISS = 1;

/* A scan goes into the map after a motion of this share of the scene's size, or once its overlap
 * has fallen to the second share. Every addition passes its error on, so fewer drift less. */
static const double KEY_MOTION = 0.125, KEY_OVERLAP = 0.9;

/* A map with so many times fewer points than a scan was begun with a part of a turn. */
static const double FULLER = 1.5;

/* A change of speed that is likelier the vehicle's than a sign of traffic: a share of the speed, or
 * so many metres a second. */
static const double LIKELY_SHARE = 0.5, LIKELY_CHANGE = 2;

/* In units of the resolution: how much a steady rival's steps may differ. */
static const double STEADY_STEP = 0.3;
enum { SCANS_TO_BELIEVE = 4 };

enum { MAX_UNMAPPED = 8 };

/* In scans. Oncoming traffic puts the sensor one ahead. */
static const double MIN_GAP = 1.7;

static const double AGREEMENT_RATE = 0.3, ANCHORAGE_RATE = 0.1;

static bool convinces(const trail_state *usual, const fix *found)
{
    const double least = usual->scans > 1 ? USUAL_SHARE * usual->agreement : CLEAR_AGREEMENT;
    return fix_holds(found) && !found->released && found->report.agreement >= least &&
           found->weak.count <= usual->weak.count &&
           !(found->weak.count > 0 && usual->doubted.scans > 0);
}

static bool is_better(const fix *other, const fix *best, const cadence *beat)
{
    if (!fix_holds(other) || !fix_holds(best))
        return fix_holds(other);
    const double turn = vec3_norm(se3_minus(&best->pose, &other->pose).angular);
    if (other->jumped && !best->jumped && (beat->measured || turn > TWIN_TURN))
        return !(beat->measured && turn > TWIN_TURN) && other->weak.count == 0 &&
               other->evidence > FAR_BETTER * best->evidence;
    /* Along a weak direction, evidence is best where the scan patterns lie on each other. */
    if (other->weak.count > best->weak.count || (other->recovered && other->weak.count > 0))
        return false;
    return other->weak.count < best->weak.count ||
           other->evidence > CLEARLY_BETTER * best->evidence;
}

/* A little surface may be a vehicle's, and a pose that clings to it, or to the trail that it left
 * in the map, has an unlikely velocity or an unsteady one. */
static rival next_rival(const rival *before, const fit_request *asked, const fix *other)
{
    rival next = {.scans = 1, .searched = other->recovered, .pose = other->pose};
    if (before->scans == 0)
        return next;
    const double interval = asked->beat->interval;
    const vec3 expected = asked->expected.velocity.linear;
    next.velocity = vec3_scale(se3_minus(&before->pose, &other->pose).linear, 1 / interval);
    const bool likely = vec3_norm(vec3_sub(next.velocity, expected)) <
                        fmax(LIKELY_SHARE * vec3_norm(expected), LIKELY_CHANGE);
    const bool steady = vec3_norm(vec3_sub(next.velocity, before->velocity)) * interval <
                        STEADY_STEP * other->resolution;
    if (likely)
        next.scans = before->scans > 1 && steady ? before->scans + 1 : 2;
    return next;
}

/* Traffic would not put the sensor several scans ahead on its course, with the usual agreement. */
static bool looks_like_gap(const trail_state *usual, const fit_request *asked, const fix *other)
{
    const vec3 step = vec3_scale(asked->expected.velocity.linear, asked->beat->interval);
    const vec3 miss = se3_minus(&asked->expected.pose, &other->pose).linear;
    return !asked->beat->measured && usual->weak.count == 0 &&
           vec3_dot(miss, step) > MIN_GAP * vec3_dot(step, step) &&
           other->report.agreement > fmax(CLEAR_AGREEMENT, USUAL_SHARE * usual->agreement);
}

static lr_status try_again(const trail_state *usual, fit_work *work, const fit_request *asked,
                           fit_start start, fix *best)
{
    if (best->doubted.scans > 0 || convinces(usual, best))
        return LR_OK;
    fix other;
    TRY(fit_sweep(work, asked, start, NULL, &other));
    if (!is_better(&other, best, asked->beat))
        return LR_OK;
    const bool overrules = asked->thin && fix_holds(best) && other.anchorage < FIRM_ANCHORAGE &&
                           (other.jumped || other.weak.count < usual->weak.count);
    if (overrules && !looks_like_gap(usual, asked, &other)) {
        best->doubted = next_rival(&usual->doubted, asked, &other);
        if (best->doubted.scans < SCANS_TO_BELIEVE)
            return LR_OK;
        other.velocity.linear = best->doubted.velocity;
        other.jumped = false;
    }
    *best = other;
    return LR_OK;
}

lr_status trail_locate(const trail *path, fit_work *work, fit_request asked, bool may_search,
                       fix *best)
{
    const trail_state *usual = &path->state;
    asked.agreement = usual->agreement;
    asked.thin = usual->weak.count > 0 || (usual->scans > 1 && usual->anchorage < THIN_ANCHORAGE);
    const bool near = usual->on_course && asked.beat->interval < 1.5 * asked.beat->period;
    TRY(fit_sweep(work, &asked, near ? START_NEAR : START_WIDE, &usual->weak, best));
    if (near && best->released)
        TRY(try_again(usual, work, &asked, START_NEAR, best));
    if (near || usual->weak.count > 0)
        TRY(try_again(usual, work, &asked, START_WIDE, best));
    if (asked.expected.by_prior && !(asked.thin && fix_holds(best))) { /* wheels slip */
        fit_request unaided = asked;
        unaided.expected = course_forecast(asked.past, asked.beat);
        TRY(try_again(usual, work, &unaided, START_WIDE, best));
    }
    if (may_search && (!fix_holds(best) || usual->weak.count == 0 || usual->doubted.searched))
        TRY(try_again(usual, work, &asked, START_SEARCH, best));
    if (asked.may_bend)
        sweep_bend(asked.scanned, twist_scale(best->velocity, asked.beat->duration), asked.workers);
    return LR_OK;
}

static double distance_between(const fix *found, const rigid *other)
{
    const vec6 here = motion_to(&found->frame, &found->pose),
               there = motion_to(&found->frame, other);
    return motion_distance(&found->frame, &here, &there);
}

bool trail_wants(const trail *path, const sweep *scanned, const fix *found)
{
    /* A rival is compared from scan to scan on the same map. */
    if (found->doubted.scans > 0 && path->state.held_back < SCANS_TO_BELIEVE)
        return false;
    /* The sensor may be moving unseen, and what will show that must get into the map. */
    if (path->state.unmapped >= MAX_UNMAPPED)
        return true;
    if ((double)scanned->surfaces.index.count > FULLER * (double)path->map.count)
        return true;
    /* A pose that is partly a guess goes in only when the map would otherwise fall behind. */
    const double far = (found->weak.count > 0 ? 2 : 1) * KEY_MOTION * found->frame.lever;
    return distance_between(found, &path->state.key_pose) > far ||
           found->report.overlap < KEY_OVERLAP * path->state.key_overlap;
}

void trail_advance(trail *path, const fit_request *asked, const fix *found, bool is_key)
{
    trail_state *state = &path->state;
    /* A prior has measured what the scene does not show. */
    const subspace unmeasured = asked->expected.by_prior ? (subspace){0} : found->weak;
    course_advance(&state->motion, asked->beat, &found->pose, found->velocity, &unmeasured,
                   found->frame.pivot);
    state->motion.jumped = found->jumped;
    state->weak = found->weak;
    const double anchorage = found->weak.count > 0 ? 0 : found->anchorage;
    const double risen = state->anchorage + ANCHORAGE_RATE * (anchorage - state->anchorage);
    state->anchorage = state->scans == 1 ? anchorage : fmin(anchorage, risen);
    state->doubted = is_key ? (rival){0} : found->doubted;
    state->unmapped = is_key ? 0 : state->unmapped + (found->weak.count > 0);
    state->held_back = state->doubted.scans > 0 ? state->held_back + 1 : 0;
    state->on_course =
        distance_between(found, &asked->expected.pose) < NEAR_MISS * found->resolution;
    state->key_overlap = fmax(state->key_overlap, found->report.overlap);
    const double rate = fmax(AGREEMENT_RATE, 1 / (double)state->scans++);
    state->agreement += rate * (found->report.agreement - state->agreement);
}
