#include "mapping/planar/visits.h"

#include "mapping/planar/prediction.h"

/* A visit includes this many keyframes before and after those that are near. */
enum { APPROACH = 12 };

/* In usual radii: two keyframes this near see much the same. */
static const double SAME_PLACE = 0.6;

/* In cells: a drift that is not worth a loop, and the least error of a match. */
static const double SMALL_DRIFT = 8, MATCH_ERROR = 0.4;

/* In cells: so that a match with a weak direction has a covariance. */
static const double UNDETERMINED = 1e4;

static double distance_between(const atlas *map, size_t a, size_t b)
{
    return vec2_norm(vec2_sub(atlas_pose(map, a).shift, atlas_pose(map, b).shift));
}

static bool is_near(const atlas *map, size_t viewer, size_t index, const drift *drifts)
{
    const double reach = drifts ? drift_reach(drifts[index]) : 0;
    return distance_between(map, viewer, index) < SAME_PLACE * map->radius + reach;
}

static void keep_if_nearer(visit_list *visits, visit found)
{
    size_t place = visits->count;
    visits->count = MIN(place + 1, MAX_VISITS);
    for (; place > 0 && visits->at[place - 1].distance > found.distance; place--)
        if (place < MAX_VISITS)
            visits->at[place] = visits->at[place - 1];
    if (place < MAX_VISITS)
        visits->at[place] = found;
}

/* Goes on from the keyframe `*next`, which is near, up to the first that is not or is adrift. */
static visit follow_visit(const atlas *map, size_t viewer, const drift *drifts, size_t *next,
                          size_t end)
{
    visit found = {.part.first = *next - MIN(*next, APPROACH), .distance = INFINITY};
    do {
        const double distance = distance_between(map, viewer, *next);
        if (distance < found.distance)
            found.distance = distance, found.part.anchor = *next;
    } while (++*next < end && is_near(map, viewer, *next, drifts) &&
             !map->keyframes.at[*next].is_adrift);
    found.part.last = MIN(*next + APPROACH, end) - 1;
    found.part = atlas_unbroken(map, found.part);
    return found;
}

visit_list find_visits(const atlas *map, size_t viewer, const drift *drifts)
{
    visit_list visits = {0};
    const size_t end = viewer - MIN(viewer, RECENT_KEYFRAMES);
    for (size_t next = 0; next < end;) {
        if (!is_near(map, viewer, next, drifts)) {
            next++;
            continue;
        }
        const visit found = follow_visit(map, viewer, drifts, &next, end);
        if (!drifts || drift_reach(drifts[found.part.anchor]) > SMALL_DRIFT * map->cell)
            keep_if_nearer(&visits, found);
    }
    return visits;
}

static size_t nearest_keyframe(const atlas *map, stretch part, vec2 place)
{
    size_t nearest = part.anchor;
    for (size_t i = part.first; i <= part.last; i++)
        if (vec2_norm(vec2_sub(atlas_pose(map, i).shift, place)) <
            vec2_norm(vec2_sub(atlas_pose(map, nearest).shift, place)))
            nearest = i;
    return nearest;
}

graph_edge edge_to_visit(const atlas *map, size_t viewer, stretch part, const located *match,
                         edge_kind kind)
{
    const mat3 vaguest = atlas_blur(map, UNDETERMINED), least = atlas_blur(map, MATCH_ERROR);
    mat3 information = mat3_inverse_definite(&vaguest);
    mat3_add(&information, &match->verdict.information, 1);
    mat3 covariance = mat3_inverse_definite(&information);
    mat3_add(&covariance, &least, 1);

    const pose2 anchor = atlas_pose(map, part.anchor);
    const pose2 found = pose2_compose(anchor, match->fit.pose);
    const size_t from = nearest_keyframe(map, part, found.shift);
    covariance = turn_axes(&covariance, anchor.angle - atlas_pose(map, from).angle);
    return (graph_edge){from, viewer, pose2_between(atlas_pose(map, from), found),
                        mat3_inverse_definite(&covariance), kind};
}
