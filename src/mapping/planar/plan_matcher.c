/* The localizer's matcher for a planar scanner in a floor plan. The 2D mapper, without loop
 * closure, is the odometry. Branch and bound finds the places that its latest keyframes fit. */
#include "cloud/cloud.h"
#include "mapping/localization/localizer.h"
#include "mapping/planar/mapper.h"
#include "mapping/planar/wall_map.h"
#include "register/engine.h"
#include "search/voxel_map.h"

typedef struct plan_matcher {
    map_matcher base;
    lr_mapper_2d *mapper;
    wall_map_2d map;
    size_t first_keyframe; /* of the window, which also has the latest scan */
    surfel_map_2d window;  /* seen from that scan */
    ARRAY(vec2) sensors;   /* that saw each of its surfels */
    voxel_map cells;
    surfel_map_work work;
    bnb_search search;
} plan_matcher;

/* Of the latest scan's surfels, in the world. */
static se2 latest_pose(const lr_mapper_2d *mapper)
{
    return se2_compose(keyframe_pose_2d(&mapper->map, keyframe_count_2d(&mapper->map) - 1),
                       mapper->state.pose);
}

/* The latest scan's pose among the walls, for a T_map_world. */
static se2 pose_in_plan(const plan_matcher *self, const rigid *T_map_world)
{
    se2 pose = se2_compose(se2_from_rigid(T_map_world), latest_pose(self->mapper));
    pose.translation = vec2_sub(pose.translation, self->map.centre);
    return pose;
}

static rigid world_in_map(const plan_matcher *self, se2 pose)
{
    pose.translation = vec2_add(pose.translation, self->map.centre);
    return se2_to_rigid(se2_compose(pose, se2_inverse(latest_pose(self->mapper))));
}

/* A robot runs for months, and its memory must not grow with the way. */
static void forget_keyframes(plan_matcher *self, size_t kept)
{
    const size_t dropped = keyframe_count_2d(&self->mapper->map) - kept;
    keyframe_store_2d_forget(&self->mapper->map, dropped);
    self->mapper->submap.merged = 0;
    self->first_keyframe -= MIN(self->first_keyframe, dropped);
}

static lr_status follow(map_matcher *matcher, const scan_input *scan, followed_scan *out)
{
    plan_matcher *self = (plan_matcher *)matcher;
    lr_mapper_2d *mapper = self->mapper;
    const size_t kept = LOCALIZER_TUNING.plan_kept_keyframes;
    if (keyframe_count_2d(&mapper->map) >= 2 * kept)
        forget_keyframes(self, kept);
    mapper->scan_count = MIN(mapper->scan_count, 1); /* nothing asks for the earlier poses */

    const size_t before = keyframe_count_2d(&mapper->map);
    lr_mapper_2d_result result = {.size = sizeof result};
    TRY(lr_mapper_2d_add(mapper, scan->cloud, scan->time, scan->T_odometry_sensor, &result));
    const tracker_state_2d *state = &mapper->state;
    const size_t count = keyframe_count_2d(&mapper->map);
    const bool is_poor = result.doubts & LR_DOUBT_NO_PAIRS ||
                         result.overlap < MAPPER_2D_TUNING.lost_overlap * state->mean_overlap;
    *out = (followed_scan){.time = scan->time,
                           .voxel_size = MAX(result.voxel_size, self->map.plan.layout.cell_size),
                           .is_placed = count > 0 && mapper->scan.count >= MIN_CORRESPONDENCES_2D &&
                                        !is_poor,
                           .prior_used = result.prior_used,
                           .prior_rejected = result.prior_rejected,
                           .window_size = 1 + count - self->first_keyframe};
    out->is_break = (count > before && (is_poor || state->is_unanchored)) ||
                    state->innovation > LOCALIZER_TUNING.plan_jump * out->voxel_size;
    return rigid_import("T_world_sensor", result.T_world_sensor, &out->pose);
}

static lr_status track(map_matcher *matcher, tracked_scan *out)
{
    const plan_matcher *self = (plan_matcher *)matcher;
    const surfel_map_2d *scan = &self->mapper->scan;
    const simd_level simd = matcher->workers->simd;
    const mat3 spread =
                   isotropic_covariance_2d(&self->mapper->map, LOCALIZER_TUNING.plan_prior_sigma),
               prior = mat3_inverse_definite(&spread);
    const surfel_map_2d walls = surfel_map_prefix(&self->map.walls, 1);
    const match_result_2d found =
        scan_match_2d(scan, &walls, pose_in_plan(self, &out->T_map_world), &prior, simd);
    *out = (tracked_scan){world_in_map(self, found.fit.pose),
                          wall_map_2d_fit(&self->map, scan, NULL, found.fit.pose, simd),
                          found.verdict.degenerate_count > 0, .map_points = self->map.walls.count};
    static const int AXES[3] = {0, 1, 5};
    for (int i = 2; i < 5; i++)
        out->covariance.at[i][i] = UNDETERMINED_VARIANCE;
    for (int i = 0; i < 9; i++)
        out->covariance.at[AXES[i / 3]][AXES[i % 3]] = found.verdict.covariance.at[i / 3][i % 3];
    return LR_OK;
}

/* A wall that several scans saw is evidence only once, so each cell keeps its first surfel. */
static lr_status add_to_window(plan_matcher *self, const surfel_2d *surfels, size_t count, se2 pose)
{
    surfel_map_2d *window = &self->window;
    TRY(GROW(window->points, window->count + count));
    TRY(GROW(self->sensors, window->count + count));
    const vec2 heading = vec2_heading(pose.angle);
    for (size_t i = 0; i < count; i++) {
        surfel_2d moved = surfels[i];
        moved.position = vec2_add(vec2_rotate(moved.position, heading), pose.translation);
        moved.normal = vec2_rotate(moved.normal, heading);
        int32_t number;
        TRY(voxel_map_add(
            &self->cells,
            voxel_key(&self->cells, (float)moved.position.x, (float)moved.position.y, 0), &number));
        if ((size_t)number > window->count) {
            self->sensors.at[window->count] = pose.translation;
            window->points.at[window->count++] = moved;
        }
    }
    return LR_OK;
}

static lr_status build_window(plan_matcher *self, double cell)
{
    const lr_mapper_2d *mapper = self->mapper;
    const keyframe_store_2d *store = &mapper->map;
    surfel_map_clear(&self->window, cell);
    TRY(voxel_map_begin(&self->cells, LOCALIZER_TUNING.plan_window_cell * cell, 0.5));
    TRY(add_to_window(self, mapper->scan.points.at, mapper->scan.count, (se2){0}));
    for (size_t i = keyframe_count_2d(store); i-- > self->first_keyframe;)
        TRY(add_to_window(self, store->surfels.at + store->keyframes.at[i].first_surfel,
                          store->keyframes.at[i].surfel_count,
                          se2_between(latest_pose(mapper), keyframe_pose_2d(store, i))));
    surfel_map_compute_weights(&self->window);
    return surfel_map_build_tree(&self->window, &self->work, self->base.workers);
}

static void judge_place(const plan_matcher *self, se2 start, candidate_set *out)
{
    const simd_level simd = self->base.workers->simd;
    line_icp_settings settings = scan_match_settings_2d(out->voxel_size);
    settings.max_distance = MAPPER_2D_TUNING.loop_refinement_distance * self->map.scores.cell;
    const se2 pose = line_icp(&self->window, &self->map.walls, start, &settings, simd).pose;
    const place_candidate candidate = {
        world_in_map(self, pose),
        wall_map_2d_fit(&self->map, &self->window, self->sensors.at, pose, simd)};
    candidates_offer(out, &candidate);
}

static lr_status judge_peaks(plan_matcher *self, se2 centre, double reach, candidate_set *out)
{
    const search_window_2d window = {.centre = centre,
                                     .translation = {reach, reach},
                                     .angle = M_PI,
                                     .min_score = LOCALIZER_TUNING.plan_min_score,
                                     .min_peak_ratio = LOCALIZER_TUNING.plan_peak_ratio,
                                     .max_peaks = MAX_BNB_PEAKS};
    TRY(branch_and_bound(&self->search, &self->map.scores, &self->window, &window,
                         self->base.workers));
    out->is_incomplete = self->search.truncated;
    for (int i = 0; i < self->search.peak_count; i++) {
        const rigid T_map_world = world_in_map(self, self->search.peaks[i].pose);
        if (!candidates_have(out, &T_map_world))
            judge_place(self, self->search.peaks[i].pose, out);
    }
    return LR_OK;
}

static lr_status search(map_matcher *matcher, const search_hints *hints, candidate_set *out)
{
    plan_matcher *self = (plan_matcher *)matcher;
    TRY(build_window(self, out->voxel_size));
    TRY(wall_map_2d_prepare_scores(&self->map,
                                   LOCALIZER_TUNING.plan_search_cell * out->voxel_size));
    out->radius = self->window.radius;

    for (size_t i = 0; i < hints->before->count; i++)
        judge_place(self, pose_in_plan(self, &hints->before->at[i].T_map_world), out);
    if (hints->guess) {
        judge_place(self, pose_in_plan(self, hints->guess), out);
        TRY(judge_peaks(self, pose_in_plan(self, hints->guess), out->radius, out));
    }
    return hints->only_guess ? LR_OK : judge_peaks(self, (se2){0}, INFINITY, out);
}

static void clear_window(map_matcher *matcher)
{
    plan_matcher *self = (plan_matcher *)matcher;
    self->first_keyframe = keyframe_count_2d(&self->mapper->map);
}

static void reset(map_matcher *matcher)
{
    plan_matcher *self = (plan_matcher *)matcher;
    lr_mapper_2d *mapper = self->mapper;
    forget_keyframes(self, 0);
    mapper->state = (tracker_state_2d){0};
    mapper->scan_count = mapper->first_sweep.count = 0;
    mapper->map.cell = mapper->settings.voxel_size;
    mapper->map.radius = self->map.scores_cell = 0;
}

static lr_status get_points(const map_matcher *matcher, lr_cloud *out)
{
    const wall_map_2d *map = &((const plan_matcher *)matcher)->map;
    TRY(cloud_reset(out, LR_TYPE_FLOAT64, map->walls.count));
    for (size_t i = 0; i < out->count; i++) {
        const vec2 point = vec2_add(map->walls.points.at[i].position, map->centre);
        cloud_store_point(out, i, vec3_of(point.x, point.y, 0));
    }
    cloud_finish(out);
    return LR_OK;
}

static void destroy(map_matcher *matcher)
{
    plan_matcher *self = (plan_matcher *)matcher;
    lr_mapper_2d_destroy(self->mapper);
    wall_map_2d_release(&self->map);
    surfel_map_release(&self->window);
    RELEASE(self->sensors);
    voxel_map_release(&self->cells);
    surfel_map_work_release(&self->work);
    bnb_search_release(&self->search);
    memory_free(self);
}

static const map_matcher_methods METHODS = {
    &LOCALIZER_TUNING.in_plane, follow, track, search, clear_window, reset, get_points, destroy};

static lr_status make_for_plan(const void *plan, const lr_odometry_params *settings,
                               map_matcher **out)
{
    plan_matcher *self = memory_create(sizeof *self);
    if (!self)
        return LR_ERROR_MEMORY;
    *out = &self->base;
    self->base.methods = &METHODS;
    const lr_mapper_2d_params params = {.size = sizeof params,
                                        .voxel_size = settings->voxel_size,
                                        .min_range = settings->min_range,
                                        .max_range = settings->max_range,
                                        .deskew = settings->deskew,
                                        .threads = settings->threads};
    TRY(lr_mapper_2d_create(&params, &self->mapper));
    self->base.workers = &self->mapper->workers;
    return wall_map_2d_build(&self->map, plan, &self->work, self->base.workers);
}

lr_status lr_localizer_create_2d(const lr_occupancy_grid *map, const lr_odometry_params *odometry,
                                 lr_localizer **localizer)
{
    REQUIRE(localizer);
    *localizer = NULL;
    REQUIRE(map);
    return localizer_create(make_for_plan, map, odometry, localizer);
}
