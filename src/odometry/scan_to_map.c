#include "odometry/scan_to_map.h"

#include "odometry/continuous_time.h"
#include "odometry/tuning.h"

/* The prediction stays the start of the alignment, even if the search moves the estimate. */
static lr_status begin(const scan_to_map_request *request, bool *ambiguous, pose_estimate *out)
{
    engine *registration = request->registration;
    const prepared_scan *source = &request->source->prepared;
    search_summary search = {.coarse = LR_COARSE_NONE};
    TRY(engine_set_target(registration, request->map));
    rigid found = request->predicted.pose;
    if (request->start == START_SEARCH) {
        TRY(engine_prepare_timed(registration, request->source)); /* for its own normals */
        TRY(engine_begin(registration, source, &request->predicted.pose, INFINITY));
        TRY(engine_search(registration, &search));
        found = engine_state_of(registration).pose;
    }
    TRY(engine_begin(registration, source, &request->predicted.pose, INFINITY));
    engine_move_to(registration, &found);

    engine_set_sample(registration,
                      (request->near_degenerate ? 2 : 1) * ODOMETRY_TUNING.sample_points);

    const engine_state state = engine_state_of(registration);
    *out = (pose_estimate){.recovered = search.coarse != LR_COARSE_NONE,
                           .degenerate.characteristic_length = state.frame.characteristic_length,
                           .frame = state.frame,
                           .resolution = state.resolution};
    subspace_join(&out->degenerate, &request->held);
    *ambiguous = search.ambiguous && out->recovered;
    return LR_OK;
}

static bool is_possible(const scan_to_map_request *request, const pose_estimate *estimate,
                        double interval)
{
    const prediction expected = request->predicted.is_measured
                                    ? request->predicted
                                    : motion_predict(request->model, request->timing);
    return motion_is_possible(request->model, interval, &expected, &estimate->pose,
                              ODOMETRY_TUNING.jump_slack * estimate->resolution);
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
    const double seconds = request->model->seconds_extrapolated + timing->interval;
    const double age = seconds / 2;
    return (sweep_twist_prior){.mean =
                                   twist_scale(velocity_to(request, estimate), timing->duration),
                               .slope = estimate->jumped ? 0 : fmin(timing->duration / seconds, 1),
                               .seconds_squared = age * timing->duration};
}

/* The variance that a residual would need, were the correspondences independent. */
static double residual_variance(const linear_system *system, double resolution)
{
    const double weight = linear_system_weight(system);
    const double variance =
        fmax(system->cost / weight, pow(ODOMETRY_TUNING.min_noise * resolution, 2));
    return variance * (1 + weight / ODOMETRY_TUNING.max_independent_points);
}

static pose_prior pose_prior_at(const scan_to_map_request *request, const pose_estimate *estimate,
                                bool fits_sweep)
{
    const prediction *predicted = &request->predicted;
    if (!predicted->is_measured || estimate->jumped)
        return (pose_prior){0};
    const double duration = request->timing->duration,
                 sweeps = fits_sweep ? predicted->lead / duration : 0;
    const twist surplus = twist_add(request->source->sweep_twist, predicted->velocity, -duration);
    const rigid middle = se3_plus(&predicted->pose, twist_scale(surplus, sweeps));
    const delta_frame here = {.guess = estimate->pose, .pivot = estimate->frame.pivot};
    const mat6 to_origin =
                   change_of_pivot(vec3_scale(mat3_apply(&middle.rotation, here.pivot), -1)),
               back = mat6_transpose(&to_origin);
    return (pose_prior){predicted->is_inertial ? mat6_congruent(&back, &predicted->information)
                                               : predicted->information,
                        delta_to(&here, &middle), sweeps};
}

/* Gauss-Newton on the scan's residuals and the prior terms. */
static lr_status refine(const scan_to_map_request *request, bool fits_sweep, pose_estimate *out)
{
    engine *registration = request->registration;
    double moved = INFINITY;
    for (int step = 0; step < ODOMETRY_TUNING.max_last_iterations &&
                       moved > ODOMETRY_TUNING.last_tolerance * out->resolution;
         step++) {
        linear_system system = engine_linearize(registration);
        if (system.count < MIN_CORRESPONDENCES || !(linear_system_weight(&system) > 0))
            break;
        const double noise = residual_variance(&system, out->resolution);
        out->scan = (scan_term){out->pose, system.hessian, system.gradient, noise};
        const pose_prior measured = pose_prior_at(request, out, fits_sweep);
        mat6 information = {0};
        mat6_add(&information, &measured.information, noise);
        linear_system_add_prior(&system, &information, &measured.mean);
        if (fits_sweep) {
            const sweep_twist_prior prior = sweep_twist_prior_at(request, out);
            TRY(continuous_time_step(registration, request->source, system, noise, &measured,
                                     &prior, request->workers, &moved));
        } else {
            moved = engine_solve(registration, &system);
        }
        out->pose = engine_state_of(registration).pose;
    }
    return LR_OK;
}

static lr_status optimize(const scan_to_map_request *request, fit_start start, pose_estimate *out)
{
    engine *registration = request->registration;
    const scan_timing *timing = request->timing;
    const double unit = out->resolution;
    timed_scan_deskew(request->source,
                      twist_scale(request->predicted.velocity,
                                  request->sweep == SWEEP_IGNORED ? 0 : timing->duration),
                      request->workers);
    engine_hold(registration, &out->degenerate);
    /* The patches of a young map show the scan pattern as much as a scan's own do. */
    engine_borrow_normals(registration, request->source,
                          ODOMETRY_TUNING.young_map_variance / (float)request->map_scans);
    const int last = engine_state_of(registration).iterations + ODOMETRY_TUNING.max_iterations;
    if (start == START_GRADUATED) {
        engine_set_robust_scale(registration, ODOMETRY_TUNING.wide_robust_scale * unit);
        TRY(engine_iterate(registration,
                           (icp_limits){false, ODOMETRY_TUNING.wide_tolerance * unit, last}));
    }
    engine_set_robust_scale(registration, ODOMETRY_TUNING.first_robust_scale * unit);
    TRY(engine_iterate(registration, (icp_limits){start == START_WARM_UP,
                                                  ODOMETRY_TUNING.first_tolerance * unit, last}));
    out->pose = engine_state_of(registration).pose;
    /* After two jumps in a row, it is the velocity that was off. */
    out->jumped = !request->model->jumped && !is_possible(request, out, timing->interval);

    const bool fits_sweep = request->sweep == SWEEP_FITTED && request->source->timed;
    engine_set_robust_scale(registration, ODOMETRY_TUNING.last_robust_scale * unit);
    TRY(refine(request, fits_sweep, out));
    out->sweep_twist = request->source->sweep_twist;
    out->velocity = fits_sweep ? twist_scale(out->sweep_twist, 1 / timing->duration)
                               : velocity_to(request, out);
    return LR_OK;
}

/* Only surfaces can show that the scene lacks something. Where many points are on none, as among
 * trees or in a sparse map, and they have pulled the pose along `degenerate`, they know better than
 * the motion model. */
static bool is_merely_sparse(const scan_to_map_request *request, const pose_estimate *estimate,
                             const subspace *degenerate)
{
    vec6 pull = delta_to(&estimate->frame, &estimate->pose);
    pull = subspace_project(degenerate, &pull);
    return !request->predicted.is_measured &&
           sqrt(subspace_inner(degenerate, &pull, &pull)) >
               ODOMETRY_TUNING.good_prediction * estimate->resolution &&
           engine_share_without_normal(request->registration,
                                       ODOMETRY_TUNING.max_own_normal_variance) >
               ODOMETRY_TUNING.max_shapeless_share;
}

/* A pose that goes on from the one before is far likelier to be right than one from nowhere. So it
 * is measured by the agreement of the scans before, more than by the engine's limit. */
static bool disagrees(const scan_to_map_request *request, const pose_estimate *estimate,
                      const verdict *judged)
{
    const bool continues =
        request->usual_agreement > 0 && !estimate->jumped && !estimate->recovered;
    return judged->agreement <
           fmax(continues ? ODOMETRY_TUNING.min_tracking_agreement : REGISTER_TUNING.min_agreement,
                ODOMETRY_TUNING.trusted_agreement * request->usual_agreement);
}

/* Whether the weakest direction is as good as degenerate: a handful of inliers may be chance, and
 * on the way into a tunnel, traffic outweighs even a few more. */
static bool has_too_few_inliers(const scan_to_map_request *request, const pose_estimate *estimate,
                                const verdict *judged)
{
    const bool outweighed =
        judged->doubts & LR_DOUBT_DISAGREEMENT || (estimate->jumped && !request->is_fallback);
    if (judged->other_agreement < REGISTER_TUNING.min_agreement ||
        (outweighed && !request->near_degenerate))
        return false;
    return judged->weakest_inlier_share <
           (outweighed ? ODOMETRY_TUNING.firm_inlier_share : ODOMETRY_TUNING.min_inlier_share);
}

/* A few inliers on a map of a few scans may be the scan patterns lying on each other. */
static bool is_unproven(const scan_to_map_request *request, const verdict *judged)
{
    const double inliers = judged->weakest_inlier_share * (double)request->source->count;
    return judged->degenerate.count == 0 && !request->predicted.is_measured &&
           inliers * judged->agreement * (double)request->map_scans <
               ODOMETRY_TUNING.min_young_map_evidence;
}

/* The engine's verdict, amended by what the drive so far says. */
static lr_status judge(const scan_to_map_request *request, pose_estimate *estimate, verdict *judged)
{
    engine_borrow_normals(request->registration, request->source, 0);
    TRY(engine_judge(request->registration, judged));
    estimate->may_be_determined = judged->degenerate.count < estimate->degenerate.count;
    if (judged->doubts & LR_DOUBT_NO_PAIRS)
        return LR_OK;
    judged->doubts = disagrees(request, estimate, judged) ? LR_DOUBT_DISAGREEMENT : 0;
    if (has_too_few_inliers(request, estimate, judged)) {
        subspace_extend(&judged->degenerate, &judged->weakest_direction);
        judged->degenerate = subspace_along_axes(&judged->degenerate);
        judged->agreement = judged->other_agreement;
        judged->doubts = 0;
    }
    if (judged->degenerate.count > estimate->degenerate.count &&
        is_merely_sparse(request, estimate, &judged->degenerate)) {
        judged->degenerate = estimate->degenerate;
        judged->doubts = LR_DOUBT_DISAGREEMENT;
    }
    if (is_unproven(request, judged))
        judged->doubts = LR_DOUBT_DISAGREEMENT;
    return LR_OK;
}

static fit_grade grade_of(const scan_to_map_request *request, const pose_estimate *estimate)
{
    const lr_doubt_flags doubts = estimate->report.doubts;
    const bool possible = is_possible(request, estimate, motion_longest_interval(request->timing));
    if (request->is_fallback && !possible)
        return FIT_FAILED;
    if ((doubts & ~(lr_doubt_flags)LR_DOUBT_WEAK_DIRECTIONS) == 0)
        return FIT_GOOD;
    /* ICP that has tumbled far from its start fits something, but hardly the right thing. */
    const bool near = vec3_norm(se3_minus(&request->predicted.pose, &estimate->pose).angular) <
                      ODOMETRY_TUNING.max_doubtful_turn;
    const bool usable = !(doubts & LR_DOUBT_NO_PAIRS) && possible && near && !estimate->recovered &&
                        estimate->report.agreement >=
                            (request->usual_agreement > 0
                                 ? ODOMETRY_TUNING.doubtful_agreement * request->usual_agreement
                                 : ODOMETRY_TUNING.min_tracking_agreement);
    return usable ? FIT_DOUBTFUL : FIT_FAILED;
}

lr_status scan_to_map_register(const scan_to_map_request *request, pose_estimate *out)
{
    bool ambiguous;
    verdict judged;
    TRY(begin(request, &ambiguous, out));
    TRY(optimize(request, request->start, out));
    TRY(judge(request, out, &judged));
    if (judged.degenerate.count > out->degenerate.count && !(judged.doubts & LR_DOUBT_NO_PAIRS)) {
        out->degenerate = judged.degenerate;
        TRY(optimize(request, START_NEAR, out));
        TRY(judge(request, out, &judged));
    }
    if (judged.degenerate.count < out->degenerate.count)
        judged.degenerate = out->degenerate;
    out->degenerate = judged.degenerate;
    judged.doubts |= (out->degenerate.count > 0 ? LR_DOUBT_WEAK_DIRECTIONS : 0) |
                     (ambiguous ? LR_DOUBT_AMBIGUITY : 0);
    out->score = judged.hypothesis_score;
    out->weakest_inlier_share = judged.weakest_inlier_share;
    TRY(engine_finish(request->registration, &judged, &out->report));
    out->grade = grade_of(request, out);
    return LR_OK;
}
