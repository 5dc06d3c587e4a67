/* What becomes of each scan: it starts a trail, continues one, or is passed over. */
#include "odometry/odometry.h"

#include "base/clock.h"

/* The automatic size of the local map: this many scans' worth, and at least so many points. It
 * grows only by the slack or more, or the memory would creep up with each scan that sets a record.
 */
enum { SCANS_A_MAP = 4, MIN_MAP_POINTS = 40000 };
static const double MAP_SLACK = 1.5;

enum { SCANS_TO_RESTART = 3, MAX_SEED_ROUNDS = 5 };

/* In units of the resolution. */
static const double SLIGHT_SKEW = 0.25;

static forecast expect(const lr_odometry *self, const trail *path, const arrival *next)
{
    const course *past = &path->state.motion;
    return next->has_step ? course_follow_prior(past, &next->beat, next->step,
                                                odometry_lead(self, next->beat.duration))
                          : course_forecast(past, &next->beat);
}

static lr_status prepare(lr_odometry *self, const point_times *times, bool partial, twist bend,
                         sweep *out)
{
    const double voxel_size = self->main.state.scans ? self->main.map.target.voxel_size : 0;
    const sweep_recipe how = {&self->settings, &self->registration, voxel_size,    partial,
                              &self->scratch,  &self->phasing,      &self->workers};
    return sweep_take(out, times, bend, &how);
}

static lr_status prepare_latest(lr_odometry *self, const arrival *next, twist velocity)
{
    return prepare(self, &next->times, next->beat.partial,
                   twist_scale(velocity, next->beat.duration), &self->latest);
}

static lr_status add_to_map(const lr_odometry *self, trail *path, const sweep *scanned,
                            const rigid *pose)
{
    const size_t wanted = MAX(SCANS_A_MAP * scanned->surfaces.index.count, MIN_MAP_POINTS);
    const bool suits = path->map.count > 0 && (double)wanted < MAP_SLACK * (double)path->map_size;
    const size_t automatic = suits ? path->map_size : wanted;
    const size_t given = (size_t)self->settings.max_local_points;
    TRY(local_map_add(&path->map, &scanned->surfaces, pose, given ? given : automatic));
    path->map_size = automatic;
    path->state.key_pose = *pose;
    path->state.key_overlap = 0;
    return LR_OK;
}

static lr_status replace_map(const lr_odometry *self, trail *path, const sweep *scanned,
                             const rigid *pose)
{
    const size_t count = path->map.count;
    path->map.count = 0;
    const lr_status status = add_to_map(self, path, scanned, pose);
    if (status != LR_OK)
        path->map.count = count;
    return status;
}

static lr_status merge(lr_odometry *self, const point_times *times, const sweep *scanned,
                       const rigid *pose)
{
    if (!self->settings.keep_map)
        return LR_OK;
    const double given = self->settings.map_voxel_size;
    return merged_map_add(&self->merged, times, scanned->bend, pose,
                          given > 0 ? given : scanned->surfaces.voxel_size / 2, &self->settings);
}

static lr_status start_trail(lr_odometry *self, trail *path, const arrival *next,
                             const forecast *expected)
{
    static const double IDENTITY[16] = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
    path->state.scans = 0;
    path->seed_duration = next->beat.duration;
    path->seed_pose =
        se3_plus(&expected->pose,
                 twist_scale(expected->velocity, -odometry_lead(self, next->beat.duration)));
    cloud_clear(path->seed);
    if (next->times.differ)
        TRY(lr_cloud_transform(next->times.cloud, IDENTITY, path->seed));
    TRY(replace_map(self, path, &self->latest, &expected->pose));
    path->state = (trail_state){.scans = 1,
                                .motion = {.pose = expected->pose,
                                           .velocity = expected->velocity,
                                           .cruise = expected->velocity},
                                .key_pose = expected->pose};
    return LR_OK;
}

static lr_status locate(lr_odometry *self, trail *path, arrival *next, const fit_request *asked,
                        fix *found)
{
    const double start = clock_seconds();
    if (!path->map.indexed)
        TRY(local_map_index(&path->map, &self->scratch.tree, &self->workers));
    next->time_map += clock_seconds() - start;
    return trail_locate(path, &self->fitting, *asked, self->settings.search, found);
}

/* Deskews a trail's first scan by the velocity that the second has shown. The pose that was
 * reported for it stays as it is. */
static lr_status straighten_seed(lr_odometry *self, trail *path, const arrival *next,
                                 twist velocity)
{
    const point_times times = odometry_times_of(self, path->seed);
    course *motion = &path->state.motion;
    /* The first scan could not know the period. */
    const double duration = isnan(times.duration) ? next->beat.duration : path->seed_duration;
    const double lead = odometry_lead(self, duration);
    const rigid pose = se3_plus(&path->seed_pose, twist_scale(velocity, lead));
    TRY(prepare(self, &times, false, twist_scale(velocity, duration), &self->seed));
    if (self->seed.surfaces.index.count == 0)
        return LR_OK;
    if (path == &self->main) {
        self->merged.side = 0;
        TRY(merge(self, &times, &self->seed, &pose));
    }
    TRY(replace_map(self, path, &self->seed, &pose));
    motion->pose = se3_plus(&pose, twist_scale(velocity, motion->coasted));
    motion->velocity = motion->cruise = velocity;
    return LR_OK;
}

/* Two scans that are skewed alike still show the velocity, and better once both are deskewed. */
static lr_status locate_second(lr_odometry *self, trail *path, arrival *next, fit_request *asked,
                               fix *found)
{
    const cadence *beat = &next->beat;
    if (next->has_step) {
        TRY(straighten_seed(self, path, next, asked->expected.velocity));
        asked->expected = expect(self, path, next);
    }
    asked->may_bend = false;
    bool recovered = false, skewed = true;
    for (int round = 0; round < MAX_SEED_ROUNDS && skewed; round++) {
        TRY(locate(self, path, next, asked, found));
        if (!fix_holds(found))
            return LR_OK;
        recovered |= found->recovered;
        /* The miss built up between two sights of the same place. */
        const twist miss = twist_add(found->velocity, asked->expected.velocity, -1);
        const twist velocity =
            twist_add(asked->expected.velocity, miss, beat->interval / beat->revisit);
        TRY(straighten_seed(self, path, next, velocity));
        asked->expected = course_forecast(&path->state.motion, beat);
        asked->expected.by_prior = next->has_step;
        const double speed = vec3_norm(miss.linear) + found->frame.lever * vec3_norm(miss.angular);
        skewed = speed * beat->duration > SLIGHT_SKEW * found->resolution;
        if (skewed)
            TRY(prepare_latest(self, next, velocity));
    }
    asked->may_bend = true;
    TRY(locate(self, path, next, asked, found));
    found->recovered |= recovered;
    return LR_OK;
}

/* Leaves the trail where it is unless the fix holds. */
static lr_status continue_trail(lr_odometry *self, trail *path, arrival *next, fix *found)
{
    fit_request asked = {.scanned = &self->latest,
                         .map = &path->map.target,
                         .past = &path->state.motion,
                         .beat = &next->beat,
                         .expected = expect(self, path, next),
                         .may_bend = true,
                         .settings = &self->registration,
                         .workers = &self->workers};
    if (path->state.scans == 1 && path->seed->count > 0 && next->times.differ)
        TRY(locate_second(self, path, next, &asked, found));
    else
        TRY(locate(self, path, next, &asked, found));
    if (!fix_holds(found))
        return LR_OK;

    const double start = clock_seconds();
    if (path == &self->main || path->state.scans + 1 == SCANS_TO_RESTART)
        TRY(merge(self, &next->times, &self->latest, &found->pose));
    const bool is_key = trail_wants(path, &self->latest, found);
    if (is_key)
        TRY(add_to_map(self, path, &self->latest, &found->pose));
    trail_advance(path, &asked, found, is_key);
    next->time_map += clock_seconds() - start;
    return LR_OK;
}

static void coast(const lr_odometry *self, trail *path, const arrival *next)
{
    const forecast expected = expect(self, path, next);
    path->state.motion.pose = expected.pose;
    path->state.motion.velocity = expected.velocity;
    path->state.motion.coasted += next->beat.interval;
    path->state.on_course = false;
}

/* The scan does not fit the main trail. It may be rubbish, or the first of a new place. */
static lr_status follow_lost(lr_odometry *self, arrival *next, const forecast *expected)
{
    fix aside = {.report.doubts = LR_DOUBT_NO_PAIRS};
    if (self->spare.state.scans > 0)
        TRY(continue_trail(self, &self->spare, next, &aside));
    if (!fix_holds(&aside)) {
        sweep_bend(&self->latest, twist_scale(expected->velocity, next->beat.duration),
                   &self->workers);
        TRY(start_trail(self, &self->spare, next, expected));
        self->spare.state.weak = self->main.state.weak; /* or it would cling to traffic */
    }
    coast(self, &self->main, next);
    next->restarted = self->spare.state.scans == SCANS_TO_RESTART;
    if (next->restarted) {
        const trail abandoned = self->main;
        self->main = self->spare;
        self->spare = abandoned;
        self->spare.state.scans = 0;
    }
    return LR_OK;
}

lr_status odometry_follow(lr_odometry *self, arrival *next)
{
    const double start = clock_seconds();
    const forecast expected = expect(self, &self->main, next);
    /* A prior that leaps would spoil the normals. */
    const course *past = &self->main.state.motion;
    const twist velocity = past->knows_velocity ? past->velocity : expected.velocity;
    TRY(prepare_latest(self, next, velocity));
    next->time_prepare = clock_seconds() - start;

    if (self->latest.surfaces.index.count == 0) {
        next->found.report.doubts = LR_DOUBT_NO_PAIRS;
        coast(self, &self->main, next);
        self->spare.state.scans = 0;
        return LR_OK;
    }
    if (self->main.state.scans == 0) {
        next->found.report = (lr_registration_result){.overlap = 1, .agreement = 1};
        TRY(merge(self, &next->times, &self->latest, &expected.pose));
        return start_trail(self, &self->main, next, &expected);
    }
    TRY(continue_trail(self, &self->main, next, &next->found));
    if (!fix_holds(&next->found))
        return follow_lost(self, next, &expected);
    self->spare.state.scans = 0;
    return LR_OK;
}
