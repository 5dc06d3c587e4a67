#include "calibrate/pole_tracker.h"

#include "calibrate/tuning.h"

static double distance_between(vec3 a, vec3 b)
{
    return vec3_norm(vec3_sub(a, b));
}

static void add_observation(tracked_pole *pole, pole_observation seen, double heading)
{
    pole_track *track = &pole->track;
    pole->position = seen.centroid;
    track->seen++;
    pole->missed_scans = 0;
    if (track->count > 0) {
        pole->max_displacement =
            fmax(pole->max_displacement,
                 distance_between(seen.centroid, track->observations[0].centroid));
        if (distance_between(seen.centroid, track->observations[track->count - 1].centroid) <
            pole->spacing)
            return;
    }
    if (track->count == MAX_POLE_OBSERVATIONS) {
        track->count /= 2;
        double way = 0;
        for (size_t i = 1; i < track->count; i++) {
            track->observations[i] = track->observations[2 * i];
            way += distance_between(track->observations[i].centroid,
                                    track->observations[i - 1].centroid);
        }
        pole->spacing = CALIBRATION_TUNING.decimated_spacing_share * way / (double)track->count;
    }
    seen.heading = heading;
    track->observations[track->count++] = seen;
}

static void end_track(pole_tracker *tracks, tracked_pole *pole)
{
    if (pole_line_fit(&pole->track).selection_variance <
        pole_line_fit(&tracks->best).selection_variance)
        tracks->best = pole->track;
    pole->track.count = 0;
}

/* The innovation over its gate, so that below 1 passes. With the ego-motion unknown, the speed may
 * have changed much more than the direction. */
static double gated_distance(const tracked_pole *pole, vec3 seen, bool is_motion_known)
{
    const vec3 innovation = vec3_sub(seen, pole->position);
    const pole_track *track = &pole->track;
    if (is_motion_known)
        return vec3_norm(innovation) / CALIBRATION_TUNING.ego_motion_gate;
    if (pole->missed_scans > 0)
        return track->seen > 1 ? vec3_norm(innovation) / CALIBRATION_TUNING.cross_track_gate
                               : INFINITY;
    if (track->seen == 1)
        return vec3_norm(innovation) / CALIBRATION_TUNING.initial_gate;
    const vec3 way = vec3_sub(pole->position, track->observations[0].centroid);
    const double ahead = vec3_norm(way) > CALIBRATION_TUNING.min_observation_spacing
                             ? vec3_dot(innovation, vec3_unit(way))
                             : 0;
    const double aside = sqrt(fmax(0, vec3_dot(innovation, innovation) - ahead * ahead));
    return hypot(ahead / CALIBRATION_TUNING.along_track_gate,
                 aside / CALIBRATION_TUNING.cross_track_gate);
}

/* Predicts the pole's position, and associates the nearest free observation within the gate. */
static void predict_and_associate(tracked_pole *pole, const pole_detector *detector, bool *is_taken,
                                  const ego_motion_step *motion, double heading)
{
    const vec3 before = pole->position;
    pole->position = motion->is_known ? rigid_apply(&motion->T_scan_previous, before)
                                      : vec3_add(before, pole->velocity);
    pole->position.z = 0;
    double least = 1;
    size_t nearest = detector->count;
    for (size_t i = 0; i < detector->count; i++) {
        const double share = gated_distance(pole, detector->found[i].centroid, motion->is_known);
        if (!is_taken[i] && share < least)
            least = share, nearest = i;
    }
    const bool was_seen = pole->missed_scans++ == 0;
    if (nearest < detector->count) {
        is_taken[nearest] = true;
        add_observation(pole, detector->found[nearest], heading);
    }
    if (was_seen || motion->is_known)
        pole->velocity = vec3_sub(pole->position, before);
}

/* A free slot, or else that of the pole which has been out of sight the longest. */
static tracked_pole *make_room(pole_tracker *tracks)
{
    tracked_pole *stalest = tracks->poles;
    for (tracked_pole *pole = tracks->poles; pole < tracks->poles + MAX_TRACKED_POLES; pole++) {
        if (pole->track.count == 0)
            return pole;
        if (pole->missed_scans > stalest->missed_scans)
            stalest = pole;
    }
    end_track(tracks, stalest);
    return stalest;
}

void pole_tracker_update(pole_tracker *tracks, const pole_detector *detector,
                         const ego_motion_step *motion, double heading)
{
    bool is_taken[MAX_POLES] = {0}, is_done[MAX_TRACKED_POLES] = {0};
    /* The poles whose velocity is known choose first. */
    for (int64_t min_seen = 2; min_seen > 0; min_seen--)
        for (size_t i = 0; i < MAX_TRACKED_POLES; i++) {
            tracked_pole *pole = &tracks->poles[i];
            if (is_done[i] || pole->track.count == 0 || pole->track.seen < min_seen)
                continue;
            is_done[i] = true;
            predict_and_associate(pole, detector, is_taken, motion, heading);
            if (pole->missed_scans > CALIBRATION_TUNING.max_missed_scans && !motion->is_known)
                end_track(tracks, pole);
        }
    for (size_t i = 0; i < detector->count; i++) {
        if (is_taken[i])
            continue;
        tracked_pole *pole = make_room(tracks);
        *pole = (tracked_pole){.spacing = CALIBRATION_TUNING.min_observation_spacing};
        add_observation(pole, detector->found[i], heading);
    }
}

const pole_track *pole_tracker_best(const pole_tracker *tracks)
{
    const pole_track *best = &tracks->best;
    double least = pole_line_fit(best).selection_variance;
    for (size_t i = 0; i < MAX_TRACKED_POLES; i++) {
        const double selection_variance = pole_line_fit(&tracks->poles[i].track).selection_variance;
        if (selection_variance < least)
            least = selection_variance, best = &tracks->poles[i].track;
    }
    return best;
}

bool pole_tracker_is_stationary(const pole_tracker *tracks)
{
    bool has_stayed = false;
    for (size_t i = 0; i < MAX_TRACKED_POLES; i++) {
        const tracked_pole *pole = &tracks->poles[i];
        if (pole->track.count == 0 || pole->track.seen < 2)
            continue;
        if (pole->max_displacement > CALIBRATION_TUNING.min_drive_length)
            return false;
        has_stayed = true;
    }
    return has_stayed;
}

bool pole_track_is_reversed(const pole_track *track)
{
    const pole_observation *seen = track->observations;
    double way = 0;
    for (size_t i = 1; i < track->count; i++)
        way += distance_between(seen[i].centroid, seen[i - 1].centroid);
    return track->count > 1 && distance_between(seen[0].centroid, seen[track->count - 1].centroid) <
                                   CALIBRATION_TUNING.min_track_straightness * way;
}
