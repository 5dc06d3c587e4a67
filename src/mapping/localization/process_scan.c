/* The localizer's states.
 *
 *     SEARCHING --a place fits--> CONFIRMING --two searches leave only it--> TRACKING
 *                                    ^   |                                      |
 *                                    |   v                                      |
 *                                    LOST <--the scans do not fit, or a break---+
 */
#include "mapping/localization/localizer.h"

#include "base/clock.h"
#include "register/engine.h"

static void restart_window(lr_localizer *self)
{
    self->matcher->methods->clear_window(self->matcher);
    self->belief.window = (scan_window){0};
}

static void search_anew(lr_localizer *self)
{
    localizer_belief *belief = &self->belief;
    belief->state = belief->was_found ? LR_LOCALIZER_STATE_LOST : LR_LOCALIZER_STATE_SEARCHING;
    belief->candidates.count = 0;
    belief->in_question = belief->misses = 0;
    belief->is_auditing = false;
    belief->leader = (leading_place){0};
    restart_window(self);
}

static bool leader_has_lasted(const lr_localizer *self, const followed_scan *followed)
{
    const leading_place *leader = &self->belief.leader;
    const double way = vec3_norm(vec3_sub(followed->pose.translation, leader->sensor));
    return leader->exists &&
           self->belief.scans >= leader->scan + LOCALIZER_TUNING.confirming_scans &&
           (!leader->needs_travel ||
            way >= self->matcher->methods->limits->confirming_voxels * followed->voxel_size);
}

/* A search is worth its time when the window shows more, and ever more seldom when it does not. */
static bool search_is_due(const lr_localizer *self, const followed_scan *followed)
{
    const scan_window *window = &self->belief.window;
    const leading_place *leader = &self->belief.leader;
    if (self->belief.is_auditing)
        return window->scans > LOCALIZER_TUNING.confirming_scans;
    if (leader->exists && (!leader->needs_travel || leader_has_lasted(self, followed)))
        return leader_has_lasted(self, followed);
    return window->scans >= 2 * window->searched_scans ||
           (double)followed->window_size >=
               LOCALIZER_TUNING.search_growth * (double)window->searched_size;
}

/* A sensor that has left the map will most likely come back where the odometry says. */
static bool only_guess_is_due(const localizer_belief *belief, const followed_scan *followed)
{
    const scan_window *window = &belief->window;
    return belief->state == LR_LOCALIZER_STATE_LOST && belief->has_guess &&
           (window->scans < LOCALIZER_TUNING.wide_search_scans ||
            (followed->window_size < 2 * window->widely_searched_size &&
             window->scans < 2 * window->searched_scans));
}

/* Moves to the state that a search's choice calls for. */
static void take_choice(lr_localizer *self, const followed_scan *followed,
                        const candidate_choice *choice, bool is_same_place)
{
    localizer_belief *belief = &self->belief;
    leading_place *leader = &belief->leader;
    if (!is_same_place || !leader->exists)
        *leader = (leading_place){.needs_travel = is_same_place && leader->needs_travel,
                                  .scan = belief->scans,
                                  .sensor = followed->pose.translation};
    leader->exists = choice->is_convincing && choice->in_question == 1;
    leader->needs_travel |= choice->has_look_alike;
    belief->in_question = choice->in_question;
    belief->T_map_world = choice->best ? choice->best->T_map_world : belief->guess;
    belief->was_found |= leader_has_lasted(self, followed);
    belief->state = leader_has_lasted(self, followed) ? LR_LOCALIZER_STATE_TRACKING
                    : choice->best                    ? LR_LOCALIZER_STATE_CONFIRMING
                    : belief->was_found               ? LR_LOCALIZER_STATE_LOST
                                                      : LR_LOCALIZER_STATE_SEARCHING;
}

static lr_status search(lr_localizer *self, const followed_scan *followed)
{
    localizer_belief *belief = &self->belief;
    const map_matcher_methods *methods = self->matcher->methods;
    const search_hints hints = {&belief->candidates, belief->has_guess ? &belief->guess : NULL,
                                !belief->was_found, only_guess_is_due(belief, followed)};
    candidate_set found = {methods->limits, followed->pose.translation, followed->voxel_size,
                           .radius = followed->voxel_size, .start = belief->window.start};
    TRY(methods->search(self->matcher, &hints, &found));
    candidate_choice choice = candidates_choose(&found, hints.guess);
    if (belief->was_found && !hints.guess && !choice.is_convincing)
        choice = (candidate_choice){0}; /* the odometry is likelier to be right */
    const bool is_same_place =
        choice.best && candidates_coincide(&found, &choice.best->T_map_world, &belief->T_map_world);
    const bool is_overturned = belief->is_auditing && choice.is_convincing && !is_same_place;
    if (is_overturned || !belief->is_auditing)
        take_choice(self, followed, &choice, is_same_place);
    belief->has_guess &= !is_overturned;
    belief->rests_on_guess = choice.rests_on_guess;
    belief->way_to_audit =
        choice.rests_on_guess ? methods->limits->confirming_voxels : methods->limits->window_voxels;
    belief->is_auditing = false;
    belief->candidates = found;
    belief->window.searched_scans = belief->window.scans;
    belief->window.searched_size = followed->window_size;
    if (!hints.only_guess)
        belief->window.widely_searched_size = followed->window_size;
    return LR_OK;
}

/* The window is bounded, since the odometry's drift bends it, and what moves leaves trails. */
static lr_status extend_window(lr_localizer *self, const followed_scan *followed)
{
    scan_window *window = &self->belief.window;
    if (window->scans++ == 0)
        window->start = followed->pose.translation;
    if (search_is_due(self, followed))
        TRY(search(self, followed));
    const double way = vec3_norm(vec3_sub(followed->pose.translation, window->start));
    if (window->scans > LOCALIZER_TUNING.max_window_scans ||
        (!self->belief.leader.exists &&
         way > self->matcher->methods->limits->window_voxels * followed->voxel_size))
        restart_window(self);
    return LR_OK;
}

/* If the map contradicts the scans, the scene has changed or the sensor is in a look-alike. And a
 * guess may have chosen the wrong one. */
static void consider_audit(lr_localizer *self, const followed_scan *followed, const map_fit *fit)
{
    localizer_belief *belief = &self->belief;
    const fit_limits *limits = self->matcher->methods->limits;
    belief->way_to_audit -=
        vec3_norm(vec3_sub(followed->pose.translation, belief->sensor)) / followed->voxel_size;
    if (belief->is_auditing || belief->way_to_audit > 0 ||
        (fit->consistency >= limits->consistency && !belief->rests_on_guess))
        return;
    belief->is_auditing = true;
    belief->candidates.count = 0;
    restart_window(self);
}

static lr_doubt_flags doubts_of(const localizer_belief *belief, const tracked_scan *tracked,
                                bool fits)
{
    const lr_doubt_flags weak = tracked->is_degenerate ? LR_DOUBT_WEAK_DIRECTIONS : 0;
    if (!fits)
        return tracked->fit.overlap > 0 ? LR_DOUBT_DISAGREEMENT : LR_DOUBT_NO_PAIRS;
    if (belief->state == LR_LOCALIZER_STATE_TRACKING)
        return weak;
    return weak | (belief->in_question > 1 ? LR_DOUBT_AMBIGUITY : LR_DOUBT_NOT_CONVERGED);
}

static lr_status track(lr_localizer *self, const followed_scan *followed,
                       lr_localizer_result *result)
{
    localizer_belief *belief = &self->belief;
    const map_matcher_methods *methods = self->matcher->methods;
    const bool is_tracking = belief->state == LR_LOCALIZER_STATE_TRACKING;
    tracked_scan tracked = {.T_map_world = belief->T_map_world};
    if (followed->is_placed && (is_tracking || belief->state == LR_LOCALIZER_STATE_CONFIRMING))
        TRY(methods->track(self->matcher, &tracked));
    const bool fits = fit_continues(methods->limits, &tracked.fit);
    if (fits)
        belief->T_map_world = tracked.T_map_world;
    result->doubts = doubts_of(belief, &tracked, fits);
    result->overlap = tracked.fit.overlap;
    result->agreement = tracked.fit.agreement;
    result->map_points = (int64_t)tracked.map_points;
    for (int i = 0; i < 6; i++)
        result->covariance[7 * i] = UNDETERMINED_VARIANCE;
    if (!is_tracking)
        return LR_OK;

    if (fits) {
        memcpy(result->covariance, &tracked.covariance, sizeof result->covariance);
        consider_audit(self, followed, &tracked.fit);
    }
    belief->guess = belief->T_map_world;
    belief->has_guess = true;
    belief->misses = fits ? 0 : belief->misses + 1;
    if (belief->misses >= LOCALIZER_TUNING.misses_to_lose)
        search_anew(self);
    return LR_OK;
}

lr_status localizer_process_scan(lr_localizer *self, scan_input scan, lr_localizer_result *result)
{
    const double start = clock_seconds();
    localizer_belief *belief = &self->belief;
    followed_scan followed;
    scan.is_tracking = belief->state == LR_LOCALIZER_STATE_TRACKING;
    scan.joins_window = !scan.is_tracking || belief->is_auditing;
    TRY(self->matcher->methods->follow(self->matcher, &scan, &followed));
    result->index = belief->scans++;

    if (followed.is_break) {
        belief->has_guess = false;
        search_anew(self);
    } else if (scan.joins_window && followed.is_placed) {
        const double before = clock_seconds();
        TRY(extend_window(self, &followed));
        result->time_search = clock_seconds() - before;
    }
    TRY(track(self, &followed, result));
    belief->sensor = followed.pose.translation;

    const rigid pose = rigid_compose(&belief->T_map_world, &followed.pose);
    rigid_export(&pose, result->T_map_sensor);
    rigid_export(&followed.pose, result->T_world_sensor);
    result->trusted = result->doubts == 0;
    result->state = belief->state;
    result->candidates = belief->in_question;
    result->time = followed.time;
    result->prior_used = followed.prior_used;
    result->prior_rejected = followed.prior_rejected;
    result->imu_used = followed.imu_used;
    result->imu_doubts = followed.imu_doubts;
    result->time_track = clock_seconds() - start - result->time_search;
    return LR_OK;
}
