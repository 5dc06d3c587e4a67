/* Follows a 3D sensor with the odometry, and registers each scan to the map around it. */
#include "mapping/localization/cloud_matcher.h"

#include "odometry/odometry.h"

region_request cloud_matcher_request(cloud_matcher *self, vec3 centre, size_t submaps)
{
    const double side = self->latest.voxel_size;
    return (region_request){&self->map,    self->registration,
                            self->scratch, centre,
                            side,          LOCALIZER_TUNING.region_reach * side,
                            submaps};
}

static lr_status follow(map_matcher *matcher, const scan_input *scan, followed_scan *out)
{
    cloud_matcher *self = (cloud_matcher *)matcher;
    lr_odometry *odometry = matcher->odometry;
    lr_odometry_result *latest = &self->latest;
    self->is_tracking = scan->is_tracking;
    self->is_direct &= scan->is_tracking && map_region_is_usable(&self->tracked);
    odometry->given_map = self->is_direct ? &self->tracked.target : NULL;
    odometry->settings.keep_map = scan->joins_window; /* its global map is the window */
    TRY(lr_odometry_add(odometry, scan->cloud, scan->time, scan->T_odometry_sensor, latest));
    *out =
        (followed_scan){.time = latest->time,
                        .voxel_size = latest->voxel_size,
                        .is_placed = latest->points > 0 && odometry->active.state != TRACKER_LOST,
                        .is_break = latest->restarted || latest->recovered,
                        .prior_used = latest->prior_used,
                        .prior_rejected = latest->prior_rejected,
                        .imu_used = latest->imu_used,
                        .imu_doubts = latest->imu_doubts,
                        .window_size = odometry->global.side > 0 ? odometry->global.count : 0};
    self->is_direct &= out->is_placed;
    return rigid_import("T_world_sensor", latest->T_world_sensor, &out->pose);
}

static lr_status refine_scan(cloud_matcher *self, const subspace *held, verdict *judged)
{
    engine *registration = self->registration;
    const timed_scan *scan = &self->base.odometry->latest;
    const double unit = self->tracked.voxel_size;
    if (held)
        engine_hold(registration, held);
    engine_borrow_normals(registration, scan, 0);
    engine_set_robust_scale(registration, LOCALIZER_TUNING.robust_scale * unit);
    const int last = engine_state_of(registration).iterations + LOCALIZER_TUNING.max_iterations;
    TRY(engine_iterate(registration, (icp_limits){false, LOCALIZER_TUNING.tolerance * unit, last}));
    return engine_judge(registration, judged);
}

/* Turns a covariance about a pivot into one about the point `arm` from there, in other axes. */
static mat6 moved_covariance(const double covariance[36], vec3 arm, const mat3 *axes)
{
    mat6 given, change = {0};
    memcpy(&given, covariance, sizeof given);
    for (int row = 0; row < 3; row++) {
        const vec3 axis = vec3_of(axes->at[row][0], axes->at[row][1], axes->at[row][2]);
        for (int column = 0; column < 3; column++) {
            change.at[row][column] = change.at[row + 3][column + 3] = axis.at[column];
            change.at[row][column + 3] = vec3_cross(arm, axis).at[column];
        }
    }
    return mat6_congruent(&change, &given);
}

/* Scan-to-map GICP from `*pose`, which it keeps along degenerate directions. */
static lr_status register_scan(cloud_matcher *self, rigid *pose, tracked_scan *out)
{
    engine *registration = self->registration;
    verdict judged;
    TRY(engine_set_target(registration, &self->tracked.target));
    TRY(engine_begin(registration, &self->base.odometry->latest.prepared, pose, INFINITY));
    engine_set_sample(registration, LOCALIZER_TUNING.window_samples);
    TRY(refine_scan(self, NULL, &judged));
    const subspace held = judged.degenerate;
    if (held.count > 0 && !(judged.doubts & LR_DOUBT_NO_PAIRS)) {
        TRY(refine_scan(self, &held, &judged));
        subspace_join(&judged.degenerate, &held);
    }
    lr_registration_result result = {0};
    TRY(engine_finish(registration, &judged, &result));
    const engine_state state = engine_state_of(registration);
    const mat3 axes = mat3_transpose(&self->tracked.T_region_map.rotation);
    *pose = state.pose;
    out->is_degenerate = judged.degenerate.count > 0;
    out->covariance =
        moved_covariance(result.covariance,
                         vec3_sub(pose->translation, rigid_apply(pose, state.frame.pivot)), &axes);
    return LR_OK;
}

/* T_a_b, from the sensor's pose in each. */
static rigid frame_change(const rigid *T_a_sensor, const rigid *T_b_sensor)
{
    const rigid back = rigid_inverse(T_b_sensor);
    rigid change = rigid_compose(T_a_sensor, &back);
    rigid_orthonormalize(&change);
    return change;
}

static lr_status track(map_matcher *matcher, tracked_scan *out)
{
    cloud_matcher *self = (cloud_matcher *)matcher;
    map_region *region = &self->tracked;
    const lr_odometry *odometry = matcher->odometry;
    const rigid in_local_map = odometry->reported.state.pose;
    const rigid in_world = map_tilt_to_world(&odometry->imu.tilt, &in_local_map);
    const rigid in_map = rigid_compose(&out->T_map_world, &in_world);
    region_request request =
        cloud_matcher_request(self, in_map.translation, LOCALIZER_TUNING.tracked_submaps);
    request.reach = fmax(request.reach, LOCALIZER_TUNING.min_tracked_metres);
    if (region->revision != self->map.revision || region->voxel_size != request.voxel_size ||
        vec3_norm(vec3_sub(request.centre, region->centre)) >
            LOCALIZER_TUNING.region_step * request.voxel_size)
        TRY(map_region_update(region, &request, NULL));
    out->map_points = region->count;
    if (!map_region_is_usable(region))
        return LR_OK;

    self->is_direct &= (self->latest.doubts & ~(lr_doubt_flags)LR_DOUBT_WEAK_DIRECTIONS) == 0;
    rigid pose = self->is_direct ? in_local_map : rigid_compose(&region->T_region_map, &in_map);
    if (self->is_direct) {
        out->is_degenerate = self->latest.weak_direction_count > 0;
        out->covariance =
            moved_covariance(self->latest.covariance, vec3_of(0, 0, 0), &out->T_map_world.rotation);
    } else {
        TRY(register_scan(self, &pose, out));
    }
    const rigid to_map = rigid_inverse(&region->T_region_map),
                found = rigid_compose(&to_map, &pose);
    out->T_map_world = frame_change(&found, &in_world);
    out->fit = map_region_fit(region, &odometry->latest.prepared, &pose,
                              LOCALIZER_TUNING.scan_samples, matcher->workers->simd);

    const bool was_direct = self->is_direct;
    self->is_direct = self->is_tracking && fit_continues(matcher->methods->limits, &out->fit) &&
                      out->fit.overlap > (was_direct ? LOCALIZER_TUNING.indirect_overlap
                                                     : LOCALIZER_TUNING.direct_overlap);
    if (was_direct || !self->is_direct)
        return LR_OK;
    const rigid T_local_map = frame_change(&in_local_map, &found);
    return map_region_update(region, &request, &T_local_map);
}

static void clear_window(map_matcher *matcher)
{
    matcher->odometry->global.side = 0;
}

static void reset(map_matcher *matcher)
{
    cloud_matcher *self = (cloud_matcher *)matcher;
    (void)lr_odometry_reset(matcher->odometry, NULL);
    self->tracked.revision = self->judged.revision = 0;
    self->tracked.voxel_size = 0;
    self->sweep.revision = self->sweep.sector.revision = 0;
}

static lr_status get_points(const map_matcher *matcher, lr_cloud *out)
{
    const map_region *region = &((const cloud_matcher *)matcher)->tracked;
    const rigid to_map = rigid_inverse(&region->T_region_map);
    TRY(cloud_reset(out, LR_TYPE_FLOAT64, region->revision ? region->count : 0));
    for (size_t i = 0; i < out->count; i++)
        cloud_store_point(out, i, rigid_apply(&to_map, region->surfels.at[i].point));
    cloud_finish(out);
    return LR_OK;
}

static void destroy(map_matcher *matcher)
{
    cloud_matcher *self = (cloud_matcher *)matcher;
    engine_destroy(self->registration);
    engine_destroy(self->sweep.registration);
    map_region_release(&self->sweep.sector);
    RELEASE(self->sweep.is_swept);
    lr_odometry_destroy(matcher->odometry);
    lr_cloud_destroy(self->scratch);
    lr_cloud_destroy(self->window_points);
    prior_map_release(&self->map);
    map_region_release(&self->tracked);
    map_region_release(&self->judged);
    prepared_scan_release(&self->window);
    place_work_release(&self->places);
    memory_free(self);
}

static const map_matcher_methods METHODS = {&LOCALIZER_TUNING.in_space,
                                            follow,
                                            track,
                                            cloud_matcher_search,
                                            clear_window,
                                            reset,
                                            get_points,
                                            destroy};

lr_status cloud_matcher_create(const lr_odometry_params *settings, map_matcher **out)
{
    cloud_matcher *self = memory_create(sizeof *self);
    if (!self)
        return LR_ERROR_MEMORY;
    *out = &self->base;
    self->base.methods = &METHODS;
    self->latest.size = sizeof self->latest;
    TRY(lr_odometry_create(settings, &self->base.odometry));
    self->base.odometry->settings.level = false;
    self->base.odometry->settings.map_voxel_size = 0;
    self->base.odometry->settings.max_map_points = LOCALIZER_TUNING.max_window_points;
    self->base.workers = &self->base.odometry->workers;
    lr_registration_params icp;
    TRY(lr_registration_params_init(&icp, sizeof icp));
    icp.coarse = LR_COARSE_ROBUST;
    TRY(engine_create(&icp, self->base.workers, &self->registration));
    TRY(engine_create(&icp, self->base.workers, &self->sweep.registration));
    TRY(lr_cloud_create(&self->scratch));
    return lr_cloud_create(&self->window_points);
}

static lr_status make_for_cloud(const void *cloud, const lr_odometry_params *settings,
                                map_matcher **out)
{
    TRY(cloud_matcher_create(settings, out));
    return tiled_cloud_copy(&((cloud_matcher *)*out)->map.cloud, cloud);
}

lr_status lr_localizer_create(const lr_cloud *map, const lr_odometry_params *odometry,
                              lr_localizer **localizer)
{
    REQUIRE(localizer);
    *localizer = NULL;
    REQUIRE(map);
    return localizer_create(make_for_cloud, map, odometry, localizer);
}
