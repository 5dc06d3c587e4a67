/* Global localisation in 3D: place recognition proposes poses for the window, and a registration
 * to the map there refines and judges each. */
#include "mapping/localization/cloud_matcher.h"

#include "cloud/extent.h"

enum { MAX_TRIED_PLACES = 2 * MAX_PLACE_CANDIDATES };

typedef struct place_search {
    cloud_matcher *self;
    candidate_set *found;
    vec3 up; /* in the world, once the window has been levelled */
    size_t tried_count;
    rigid tried[MAX_TRIED_PLACES]; /* where the refinements began */
} place_search;

/* Loads the map around a point, and starts an alignment of the window there. */
static lr_status begin_at(const place_search *search, vec3 centre, const rigid *T_map_world,
                          bool *begun)
{
    cloud_matcher *self = search->self;
    const candidate_set *found = search->found;
    const double steps = vec3_norm(vec3_sub(found->sensor, found->start)) / found->voxel_size /
                         LOCALIZER_TUNING.region_step;
    const region_request request = cloud_matcher_request(
        self, centre,
        LOCALIZER_TUNING.judged_submaps + (size_t)fmin(round(steps), MAX_REGION_PIECES / 8.0));
    TRY(map_region_update(&self->judged, &request, NULL));
    *begun = map_region_is_usable(&self->judged);
    if (!*begun)
        return LR_OK;
    TRY(engine_set_target(self->registration, &self->judged.target));
    return engine_begin(self->registration, &self->window, T_map_world, INFINITY);
}

static lr_status iterate_window(cloud_matcher *self)
{
    engine *registration = self->registration;
    const double unit = self->judged.voxel_size;
    const int steps = LOCALIZER_TUNING.max_iterations,
              most = engine_state_of(registration).iterations + steps;
    engine_set_sample(registration, LOCALIZER_TUNING.scan_samples);
    engine_set_robust_scale(registration, LOCALIZER_TUNING.wide_robust_scale * unit);
    TRY(engine_iterate(registration,
                       (icp_limits){true, LOCALIZER_TUNING.wide_tolerance * unit, most}));
    engine_set_sample(registration, LOCALIZER_TUNING.window_samples);
    engine_set_robust_scale(registration, LOCALIZER_TUNING.robust_scale * unit);
    return engine_iterate(registration,
                          (icp_limits){false, LOCALIZER_TUNING.tolerance * unit, most + steps / 2});
}

/* Along a corridor ICP would slide away from where it began. */
static lr_status refine_window(cloud_matcher *self, bool *is_degenerate)
{
    verdict judged;
    TRY(iterate_window(self));
    TRY(engine_judge(self->registration, &judged));
    *is_degenerate = judged.degenerate.count > 0;
    if (!*is_degenerate || judged.doubts & LR_DOUBT_NO_PAIRS)
        return LR_OK;
    engine_hold(self->registration, &judged.degenerate);
    return iterate_window(self);
}

static bool is_new(const place_search *search, const rigid *T_map_world)
{
    for (size_t i = 0; i < search->tried_count; i++)
        if (candidates_coincide(search->found, &search->tried[i], T_map_world))
            return false;
    return !candidates_have(search->found, T_map_world);
}

static lr_status judge_place(place_search *search, const rigid *T_map_world)
{
    cloud_matcher *self = search->self;
    if (!is_new(search, T_map_world))
        return LR_OK;
    if (search->tried_count < MAX_TRIED_PLACES)
        search->tried[search->tried_count++] = *T_map_world;
    bool begun;
    const vec3 middle = vec3_scale(vec3_add(search->found->start, search->found->sensor), 0.5);
    TRY(pool_report(self->base.workers, "search", (double)search->tried_count / MAX_TRIED_PLACES));
    TRY(begin_at(search, rigid_apply(T_map_world, middle), T_map_world, &begun));
    if (!begun)
        return LR_OK;
    bool is_degenerate;
    TRY(refine_window(self, &is_degenerate));
    place_candidate candidate = {.T_map_world = engine_state_of(self->registration).pose};
    candidate.fit = map_region_fit(&self->judged, &self->window, &candidate.T_map_world,
                                   LOCALIZER_TUNING.window_samples, self->base.workers->simd);
    if (is_degenerate)
        candidate.fit.support = 0;
    candidates_offer(search->found, &candidate);
    return LR_OK;
}

/* Moves the points to `centre`, where floats hold their digits, and finds the places like them.
 * Each match then has a T_map_world as its pose. */
static lr_status recognize(cloud_matcher *self, const lr_cloud *cloud, vec3 centre, double radius,
                           const rigid *T_cloud_world, place_matches *out)
{
    const prior_map *map = &self->map;
    lr_cloud *near = self->scratch;
    TRY(cloud_reset(near, LR_TYPE_FLOAT32, cloud->count));
    near->count = 0;
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 offset = vec3_sub(cloud_point(cloud, i), centre);
        if (vec3_norm(offset) < radius)
            cloud_store_point(near, near->count++, offset);
    }
    cloud_finish(near);
    TRY(place_recognize(&map->places, map->places.count, &self->places, near, out));
    rigid T_near_world = *T_cloud_world;
    T_near_world.translation = vec3_sub(T_near_world.translation, centre);
    for (place_match *match = out->at; match < out->at + out->count; match++) {
        const rigid T_map_near = rigid_compose(&map->place_poses.at[match->place], &match->pose);
        match->pose = rigid_compose(&T_map_near, &T_near_world);
    }
    return LR_OK;
}

/* Judges the places that look most like the window. Once one fits, others may be its rivals. */
static lr_status search_by_recognition(place_search *search)
{
    const rigid same = rigid_identity();
    place_matches matches;
    TRY(recognize(search->self, search->self->window_points, search->found->sensor, INFINITY, &same,
                  &matches));
    search->up = matches.descriptor.up;
    for (size_t i = 0; i < matches.count; i++) {
        if (i >= LOCALIZER_TUNING.always_judged &&
            (search->found->count == 0 ||
             matches.at[i].inliers < LOCALIZER_TUNING.min_keypoint_share * matches.at[0].inliers))
            break;
        TRY(judge_place(search, &matches.at[i].pose));
    }
    return LR_OK;
}

/* A small window is recognised in few of the places that it fits. The map around one of them shows
 * much more, and so finds the others. */
static lr_status search_for_twins(place_search *search, rigid T_map_world)
{
    cloud_matcher *self = search->self;
    const map_region *region = &self->judged;
    const vec3 sensor = rigid_apply(&T_map_world, search->found->sensor);
    const region_request request =
        cloud_matcher_request(self, sensor, LOCALIZER_TUNING.judged_submaps);
    TRY(map_region_update(&self->judged, &request, NULL));
    lr_cloud *points = self->window_points;
    TRY(lr_cloud_borrow_points(points, region->surfels.at, LR_TYPE_FLOAT64, region->count,
                               sizeof(surfel)));
    place_matches matches;
    TRY(recognize(self, points, sensor, LOCALIZER_TUNING.twin_radius * region->voxel_size,
                  &T_map_world, &matches));
    for (size_t i = 0; i < matches.count; i++)
        if (matches.at[i].inliers >=
            LOCALIZER_TUNING.twin_keypoint_share * matches.descriptor.count)
            TRY(judge_place(search, &matches.at[i].pose));
    return LR_OK;
}

/* A guess from GNSS has no heading. */
static lr_status search_headings(place_search *search, const rigid *guess)
{
    const vec3 sensor = search->found->sensor;
    for (int i = 1; i < LOCALIZER_TUNING.guess_headings; i++) {
        rigid turn = {.rotation = so3_exp(
                          vec3_scale(search->up, 2 * M_PI * i / LOCALIZER_TUNING.guess_headings))};
        turn.translation = vec3_sub(sensor, mat3_apply(&turn.rotation, sensor));
        const rigid turned = rigid_compose(guess, &turn);
        TRY(judge_place(search, &turned));
    }
    return LR_OK;
}

static lr_status judge_feature_match(place_search *search, engine *registration)
{
    search_summary summary;
    TRY(engine_search(registration, &summary));
    const rigid found = engine_state_of(registration).pose;
    return summary.coarse == LR_COARSE_NONE ? LR_OK : judge_place(search, &found);
}

static lr_status search_around(place_search *search, vec3 centre)
{
    bool begun;
    TRY(begin_at(search, centre, NULL, &begun));
    return begun ? judge_feature_match(search, search->self->registration) : LR_OK;
}

/* The largest piece that no sector of this round has had. */
static size_t next_sector_middle(const cloud_matcher *self)
{
    const size_t count = prior_map_piece_count(&self->map);
    size_t chosen = count, largest = 0;
    for (size_t piece = 0; piece < count; piece++)
        if (!self->sweep.is_swept.at[piece] && prior_map_piece_size(&self->map, piece) > largest)
            largest = prior_map_piece_size(&self->map, chosen = piece);
    return chosen;
}

static lr_status search_next_sector(place_search *search)
{
    cloud_matcher *self = search->self;
    map_sweep *sweep = &self->sweep;
    map_region *sector = &sweep->sector;
    const size_t count = prior_map_piece_count(&self->map), changes = sector->changes;
    if (sweep->revision != self->map.revision || next_sector_middle(self) == count) {
        TRY(RESERVE(sweep->is_swept, count));
        memset(sweep->is_swept.at, 0, count * sizeof(bool));
        sweep->revision = self->map.revision;
    }
    region_request request = cloud_matcher_request(
        self, prior_map_piece_middle(&self->map, next_sector_middle(self)), MAX_REGION_PIECES);
    request.voxel_size *= LOCALIZER_TUNING.sector_voxels;
    request.reach = INFINITY;
    TRY(map_region_update(sector, &request, NULL));
    for (int slot = 0; slot < MAX_REGION_PIECES; slot++)
        if (sector->slots >> slot & 1)
            sweep->is_swept.at[sector->pieces[slot]] = true;
    if (!map_region_is_usable(sector))
        return LR_OK;
    if (sector->changes != changes)
        TRY(engine_set_target(sweep->registration, &sector->target));
    TRY(engine_begin(sweep->registration, &self->window, NULL, INFINITY));
    return judge_feature_match(search, sweep->registration);
}

/* `*ready` is false if the window is too small. */
static lr_status prepare_window(cloud_matcher *self, const candidate_set *found, bool *ready)
{
    lr_cloud *points = self->window_points;
    TRY(lr_odometry_get_map(self->base.odometry, points));
    points->viewpoint.translation = found->sensor;
    const prepared_scan like_map = {.geometry.voxel_size = found->voxel_size};
    const lr_status status =
        engine_prepare_cloud(self->registration, points, &like_map, &self->window);
    *ready = status == LR_OK;
    return status == LR_ERROR_ARGUMENT ? LR_OK : status;
}

lr_status cloud_matcher_search(map_matcher *matcher, const search_hints *hints, candidate_set *out)
{
    cloud_matcher *self = (cloud_matcher *)matcher;
    place_search search = {.self = self, .found = out};
    bool ready;
    TRY(prior_map_prepare(&self->map, out->voxel_size, &self->places, self->scratch,
                          matcher->workers));
    TRY(prepare_window(self, out, &ready));
    if (!ready || prior_map_piece_count(&self->map) == 0)
        return LR_OK;
    out->radius = self->window.geometry.size.radius;

    for (size_t i = 0; i < hints->before->count; i++)
        TRY(judge_place(&search, &hints->before->at[i].T_map_world));
    if (hints->guess)
        TRY(judge_place(&search, hints->guess));
    if (hints->only_guess)
        return LR_OK;
    TRY(search_by_recognition(&search));
    if (hints->guess && !candidates_have(out, hints->guess)) {
        TRY(search_around(&search, rigid_apply(hints->guess, out->sensor)));
        if (hints->is_rough)
            TRY(search_headings(&search, hints->guess));
    }
    candidate_choice choice = candidates_choose(out, hints->guess);
    if (!choice.is_convincing)
        TRY(search_next_sector(&search));
    /* ICP may have stopped beside the right pose, as along a row of like houses. */
    else if (choice.best->fit.consistency < LOCALIZER_TUNING.sure_consistency)
        TRY(search_around(&search, rigid_apply(&choice.best->T_map_world, out->sensor)));
    choice = candidates_choose(out, hints->guess);
    return choice.is_convincing ? search_for_twins(&search, choice.best->T_map_world) : LR_OK;
}
