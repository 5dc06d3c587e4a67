#include "odometry/scan_to_map.h"

#include "odometry/continuous_time.h"
#include "odometry/tuning.h"

/* Moves the estimate to where global registration finds the scan. The prediction stays the start.
 */
static lr_status relocalize(engine *registration, const scan_to_map_request *request,
                            search_summary *search)
{
    TRY(engine_search(registration, search));
    const rigid found = engine_state_of(registration).pose;
    TRY(engine_begin(registration, &request->source->prepared, &request->predicted.pose, INFINITY));
    engine_move_to(registration, &found);
    return LR_OK;
}

static lr_status begin(engine *registration, const scan_to_map_request *request,
                       initial_guess guess, search_summary *search, pose_estimate *out)
{
    TRY(engine_set_target(registration, request->map));
    TRY(engine_begin(registration, &request->source->prepared, &request->predicted.pose, INFINITY));
    *search = (search_summary){.coarse = LR_COARSE_NONE};
    if (guess == GUESS_BY_RELOCALIZATION)
        TRY(relocalize(registration, request, search));
    engine_set_sample(registration,
                      (request->near_degenerate ? 2 : 1) * ODOMETRY_TUNING.sample_points);
    const engine_state state = engine_state_of(registration);
    *out =
        (pose_estimate){.recovered = search->coarse != LR_COARSE_NONE,
                        .degenerate = {.characteristic_length = state.frame.characteristic_length},
                        .frame = state.frame,
                        .resolution = state.resolution};
    return LR_OK;
}

static twist velocity_to(const scan_to_map_request *request, const pose_estimate *estimate)
{
    return estimate->jumped ? request->predicted.velocity
                            : motion_velocity_to(request->model, request->timing, &estimate->pose);
}

/* The mean velocity since the scan before is that of half an interval ago. */
static sweep_twist_prior sweep_twist_prior_at(const scan_to_map_request *request,
                                              const pose_estimate *estimate)
{
    const scan_timing *timing = request->timing;
    twist velocity = velocity_to(request, estimate);
    const vec3 gained = vec3_sub(velocity.angular, request->model->velocity.angular);
    if (!estimate->jumped)
        velocity.angular =
            vec3_add(velocity.angular, vec3_scale(gained, ODOMETRY_TUNING.angular_gain));
    const double age = (estimate->jumped ? ODOMETRY_TUNING.velocity_age_after_jump : 0.5) *
                       (request->model->seconds_extrapolated + timing->interval);
    return (sweep_twist_prior){twist_scale(velocity, timing->duration), age * timing->duration};
}

static lr_status continuous_time_icp(engine *registration, const scan_to_map_request *request,
                                     pose_estimate *out)
{
    double moved = INFINITY;
    for (int step = 0; step < ODOMETRY_TUNING.max_continuous_time_iterations &&
                       moved > ODOMETRY_TUNING.last_tolerance * out->resolution;
         step++) {
        const sweep_twist_prior prior = sweep_twist_prior_at(request, out);
        TRY(continuous_time_step(registration, request->source, &prior, request->workers, &moved,
                                 &out->sweep_twist_covariance));
        out->pose = engine_state_of(registration).pose;
    }
    return LR_OK;
}

static bool has_correspondences(const engine *registration)
{
    return engine_state_of(registration).stop_reason != LR_STOP_NO_PAIRS;
}

/* ICP in two stages, with the degenerate directions held. The second has a narrow robust kernel,
 * which rejects more of the wrong normals, and solves for the sweep twist too if it can. */
static lr_status optimize(engine *registration, const scan_to_map_request *request, bool warm_up,
                          pose_estimate *out, verdict *judged)
{
    const double unit = out->resolution, duration = request->timing->duration;
    const bool continuous_time = request->estimate_sweep_twist && request->source->timed;
    const int last = engine_state_of(registration).iterations + ODOMETRY_TUNING.max_iterations;
    timed_scan_deskew(request->source, twist_scale(request->predicted.velocity, duration),
                      request->workers);
    engine_hold(registration, &out->degenerate);

    engine_set_robust_scale(registration, ODOMETRY_TUNING.first_robust_scale * unit);
    TRY(engine_iterate(registration,
                       (icp_limits){warm_up, ODOMETRY_TUNING.first_tolerance * unit, last}));
    engine_set_robust_scale(registration, ODOMETRY_TUNING.last_robust_scale * unit);
    if (!continuous_time && has_correspondences(registration))
        TRY(engine_iterate(registration,
                           (icp_limits){false, ODOMETRY_TUNING.last_tolerance * unit, last}));
    out->pose = engine_state_of(registration).pose;
    out->jumped =
        motion_is_jump(request->model, request->timing, &request->predicted, &out->pose, unit);
    if (continuous_time && has_correspondences(registration))
        TRY(continuous_time_icp(registration, request, out));

    out->velocity = continuous_time ? twist_scale(request->source->sweep_twist, 1 / duration)
                                    : velocity_to(request, out);
    return engine_judge(registration, judged);
}

/* Amends the verdict by what the drive so far says. A pose that continues the one before is far
 * likelier to be right than one from nowhere. And where few inliers constrain a direction, as in a
 * tunnel, traffic can outweigh them: the direction is then as good as degenerate. */
static void apply_tracking_prior(const scan_to_map_request *request, const pose_estimate *estimate,
                                 bool may_jump, verdict *judged)
{
    if (judged->doubts & LR_DOUBT_NO_PAIRS)
        return;
    if (request->model->knows_velocity && !estimate->jumped && !estimate->recovered &&
        judged->agreement >=
            fmax(ODOMETRY_TUNING.min_tracking_agreement,
                 ODOMETRY_TUNING.min_tracking_agreement_share * request->agreement))
        judged->doubts &= ~(lr_doubt_flags)LR_DOUBT_DISAGREEMENT;
    const bool outweighed =
        judged->doubts & LR_DOUBT_DISAGREEMENT || (estimate->jumped && !may_jump);
    if (request->near_degenerate && outweighed &&
        judged->weakest_inlier_share < ODOMETRY_TUNING.firm_inlier_share &&
        judged->other_agreement >= REGISTER_TUNING.min_agreement) {
        subspace_extend(&judged->degenerate, &judged->weakest_direction);
        judged->degenerate = subspace_along_axes(&judged->degenerate);
        judged->agreement = judged->other_agreement;
        judged->doubts = LR_DOUBT_WEAK_DIRECTIONS;
    }
}

lr_status scan_to_map_register(engine *registration, const scan_to_map_request *request,
                               initial_guess guess, const subspace *held, pose_estimate *out)
{
    search_summary search;
    TRY(begin(registration, request, guess, &search, out));
    if (held)
        subspace_join(&out->degenerate, held);

    verdict judged;
    TRY(optimize(registration, request, guess == GUESS_WITH_WARM_UP, out, &judged));
    apply_tracking_prior(request, out, !held, &judged);
    if (judged.degenerate.count > out->degenerate.count && has_correspondences(registration)) {
        out->degenerate = judged.degenerate;
        TRY(optimize(registration, request, false, out, &judged));
        apply_tracking_prior(request, out, true, &judged);
    }

    out->degeneracy_ended = judged.degenerate.count < out->degenerate.count;
    if (out->degeneracy_ended)
        judged.degenerate = out->degenerate;
    out->degenerate = judged.degenerate;
    if (out->degenerate.count > 0)
        judged.doubts |= LR_DOUBT_WEAK_DIRECTIONS;
    /* Among equals, the predicted place is the likeliest. */
    if (search.ambiguous && out->recovered)
        judged.doubts |= LR_DOUBT_AMBIGUITY;
    out->hypothesis_score = judged.hypothesis_score;
    out->weakest_inlier_share = judged.weakest_inlier_share;
    return engine_finish(registration, &judged, &out->report);
}
