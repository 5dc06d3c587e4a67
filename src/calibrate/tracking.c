#include "calibrate/tracking.h"

enum { LONGEST_ABSENCE = 10 };

/* How far a pole may be from where it is expected, in metres: by the vehicle's motion, by its own
 * last stride across its way and along it, and with neither known. */
static const double MOTION_GATE = 0.25, STRIDE_GATE = 0.6, SPEED_GATE = 2, BLIND_GATE = 3;

/* In metres. Sightings from one place share their errors, and add nothing to a line. */
static const double FIRST_SPACING = 0.05;

static double gap(vec3 a, vec3 b)
{
    return vec3_norm(vec3_sub(a, b));
}

static void record(followed_pole *pole, sighting seen, double heading)
{
    pole_track *track = &pole->track;
    pole->place = seen.centroid;
    track->seen++;
    pole->scans_unseen = 0;
    if (track->count > 0) {
        pole->widest_gap = fmax(pole->widest_gap, gap(seen.centroid, track->sightings[0].centroid));
        if (gap(seen.centroid, track->sightings[track->count - 1].centroid) < pole->spacing)
            return;
    }
    if (track->count == MAX_SIGHTINGS) {
        track->count /= 2;
        double way = 0;
        for (size_t i = 1; i < track->count; i++) {
            track->sightings[i] = track->sightings[2 * i];
            way += gap(track->sightings[i].centroid, track->sightings[i - 1].centroid);
        }
        pole->spacing = 0.75 * way / (double)track->count;
    }
    seen.heading = heading;
    track->sightings[track->count++] = seen;
}

static void retire(tracking *tracks, followed_pole *pole)
{
    if (pole_line_fit(&pole->track).rank < pole_line_fit(&tracks->best).rank)
        tracks->best = pole->track;
    pole->track.count = 0;
}

/* How far a sighting is from where the pole is expected, as a share of what is allowed. With the
 * motion unknown, the speed may have changed much more than the direction. */
static double strangeness(const followed_pole *pole, vec3 seen, bool is_motion_known)
{
    const vec3 miss = vec3_sub(seen, pole->place);
    const pole_track *track = &pole->track;
    if (is_motion_known)
        return vec3_norm(miss) / MOTION_GATE;
    if (pole->scans_unseen > 0)
        return track->seen > 1 ? vec3_norm(miss) / STRIDE_GATE : INFINITY;
    if (track->seen == 1)
        return vec3_norm(miss) / BLIND_GATE;
    const vec3 way = vec3_sub(pole->place, track->sightings[0].centroid);
    const double ahead = vec3_norm(way) > FIRST_SPACING ? vec3_dot(miss, vec3_unit(way)) : 0;
    const double aside = sqrt(fmax(0, vec3_dot(miss, miss) - ahead * ahead));
    return hypot(ahead / SPEED_GATE, aside / STRIDE_GATE);
}

/* Moves the pole on, and takes the likeliest sighting that is left, if that is near enough. */
static void follow(followed_pole *pole, const pole_search *search, bool *is_taken,
                   const travel_step *motion, double heading)
{
    const vec3 before = pole->place;
    pole->place = motion->is_known ? rigid_apply(&motion->T_scan_previous, before)
                                   : vec3_add(before, pole->stride);
    pole->place.z = 0;
    double least = 1;
    size_t nearest = search->count;
    for (size_t i = 0; i < search->count; i++) {
        const double share = strangeness(pole, search->found[i].centroid, motion->is_known);
        if (!is_taken[i] && share < least)
            least = share, nearest = i;
    }
    const bool was_seen = pole->scans_unseen++ == 0;
    if (nearest < search->count) {
        is_taken[nearest] = true;
        record(pole, search->found[nearest], heading);
    }
    if (was_seen || motion->is_known)
        pole->stride = vec3_sub(pole->place, before);
}

/* A free slot, or else that of the pole which has been out of sight the longest. */
static followed_pole *make_room(tracking *tracks)
{
    followed_pole *stalest = tracks->poles;
    for (followed_pole *pole = tracks->poles; pole < tracks->poles + MAX_FOLLOWED; pole++) {
        if (pole->track.count == 0)
            return pole;
        if (pole->scans_unseen > stalest->scans_unseen)
            stalest = pole;
    }
    retire(tracks, stalest);
    return stalest;
}

void tracking_add(tracking *tracks, const pole_search *search, const travel_step *motion,
                  double heading)
{
    bool is_taken[MAX_POLES] = {0}, is_done[MAX_FOLLOWED] = {0};
    /* The poles whose stride is known choose first. */
    for (int64_t least_seen = 2; least_seen > 0; least_seen--)
        for (size_t i = 0; i < MAX_FOLLOWED; i++) {
            followed_pole *pole = &tracks->poles[i];
            if (is_done[i] || pole->track.count == 0 || pole->track.seen < least_seen)
                continue;
            is_done[i] = true;
            follow(pole, search, is_taken, motion, heading);
            if (pole->scans_unseen > LONGEST_ABSENCE && !motion->is_known)
                retire(tracks, pole);
        }
    for (size_t i = 0; i < search->count; i++) {
        if (is_taken[i])
            continue;
        followed_pole *pole = make_room(tracks);
        *pole = (followed_pole){.spacing = FIRST_SPACING};
        record(pole, search->found[i], heading);
    }
}

const pole_track *tracking_best(const tracking *tracks)
{
    const pole_track *best = &tracks->best;
    double least = pole_line_fit(best).rank;
    for (size_t i = 0; i < MAX_FOLLOWED; i++) {
        const double rank = pole_line_fit(&tracks->poles[i].track).rank;
        if (rank < least)
            least = rank, best = &tracks->poles[i].track;
    }
    return best;
}

bool tracking_shows_standing(const tracking *tracks)
{
    bool has_stayed = false;
    for (size_t i = 0; i < MAX_FOLLOWED; i++) {
        const followed_pole *pole = &tracks->poles[i];
        if (pole->track.count == 0 || pole->track.seen < 2)
            continue;
        if (pole->widest_gap > SHORTEST_DRIVE)
            return false;
        has_stayed = true;
    }
    return has_stayed;
}

bool track_is_reversed(const pole_track *track)
{
    const sighting *seen = track->sightings;
    double way = 0;
    for (size_t i = 1; i < track->count; i++)
        way += gap(seen[i].centroid, seen[i - 1].centroid);
    return track->count > 1 && gap(seen[0].centroid, seen[track->count - 1].centroid) < 0.6 * way;
}
