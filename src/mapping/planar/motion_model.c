/* Odometry and constant-velocity motion models, with running means of their errors. */
#include "mapping/planar/motion_model.h"

#include "base/memory.h"
#include "mapping/planar/tuning.h"

static void add_sample(mean_squares_2d *mean, se2 motion)
{
    mean->samples = MIN(mean->samples + 1, MAPPER_2D_TUNING.error_window);
    mean->translation +=
        (vec2_dot(motion.translation, motion.translation) - mean->translation) / mean->samples;
    mean->angle += (motion.angle * motion.angle - mean->angle) / mean->samples;
}

/* Odometry that jitters still knows when the robot stops, so only a useless one is passed over:
 * it misses by as much as the robot moves, and constant velocity does far better. */
static bool odometry_is_useless(const motion_model_2d *model)
{
    return model->odometry_errors.translation >
               MAPPER_2D_TUNING.useless_odometry_error * model->steps.translation &&
           model->odometry_errors.translation >
               MAPPER_2D_TUNING.useless_odometry_ratio * model->extrapolation_errors.translation;
}

/* The sums fade with the motion and not with time, so that a stop does not clear wrong odometry. */
static void check_odometry(odometry_check_2d *check, se2 by_odometry, se2 step, double radius)
{
    const double way = vec2_norm(step.translation), turn = fabs(step.angle);
    const double kept = exp(-(way / radius + turn) / MAPPER_2D_TUNING.check_window);
    check->error = vec3_add(vec3_scale(check->error, kept), se2_delta(step, by_odometry));
    check->way = kept * check->way + way;
    check->turn = kept * check->turn + turn;
    const double share = MAPPER_2D_TUNING.contradiction_share;
    const double excess =
        MAX(hypot(check->error.x, check->error.y) /
                (share * check->way + MAPPER_2D_TUNING.min_contradiction_way * radius),
            fabs(check->error.z) / (share * (check->turn + check->way / radius) +
                                    MAPPER_2D_TUNING.min_contradiction_turn));
    check->strikes = excess > (check->contradicts ? 0.5 : 1) ? check->strikes + 1 : 0;
    check->contradicts = check->strikes >= MAPPER_2D_TUNING.contradiction_scans;
    /* An error that dwarfs the motion would take very long to fade. */
    check->error = vec3_scale(check->error, MIN(2 / excess, 1));
}

/* Loggers stamp scans in bursts, or out of order. Only a steady clock says that scans were lost. */
static double periods_passed(const motion_model_2d *model, const scan_context_2d *context)
{
    const double periods = (context->time - model->latest.time) / model->period;
    const bool is_steady = model->intervals >= 3 && model->jitter < MAPPER_2D_TUNING.max_jitter;
    return is_steady && periods > MAPPER_2D_TUNING.min_gap ? MIN(periods, MAPPER_2D_TUNING.max_gap)
                                                           : 1;
}

static void update_period(motion_model_2d *model, double seconds)
{
    if (!isfinite(seconds))
        return;
    model->intervals = MIN(model->intervals + 1, MAPPER_2D_TUNING.error_window);
    if (model->period == 0)
        model->period = MAX(seconds, 0);
    const double error = seconds > 0 ? MIN(seconds / model->period - 1, 1) : -1;
    model->jitter += (fabs(error) - model->jitter) / model->intervals;
    if (seconds > 0)
        model->period *= 1 + error / model->intervals;
}

/* The scale factor of the odometry's distances. It matters along degenerate directions. */
static double odometry_scale(const motion_model_2d *model)
{
    const vec2 odometry_sum = model->odometry_sum;
    const double error = vec2_dot(vec2_sub(model->matched_sum, odometry_sum), odometry_sum) /
                         (vec2_dot(odometry_sum, odometry_sum) +
                          pow(MAPPER_2D_TUNING.odometry_scale_prior * model->max_step, 2));
    return fabs(error) < MAPPER_2D_TUNING.max_odometry_scale_error ? 1 + error : 1;
}

/* In plain sums, the lag and the jitter of the odometry cancel. */
static void update_odometry_scale(motion_model_2d *model, const scan_context_2d *context, se2 step)
{
    const vec2 by_odometry = se2_between(model->latest.odometry, context->odometry).translation;
    const double kept = 1 - 1 / MAPPER_2D_TUNING.odometry_scale_window;
    model->matched_sum = vec2_add(vec2_scale(model->matched_sum, kept), step.translation);
    model->odometry_sum = vec2_add(vec2_scale(model->odometry_sum, kept), by_odometry);
}

/* False also for a jump, as when the odometry is reset. */
static bool odometry_step(const motion_model_2d *model, const scan_context_2d *context, se2 *step)
{
    *step = se2_between(model->latest.odometry, context->odometry);
    step->translation = vec2_scale(step->translation, odometry_scale(model));
    const double typical = model->max_step * periods_passed(model, context);
    const bool jumps = vec2_norm(step->translation) >
                       MAX(MAPPER_2D_TUNING.jump_ratio * typical, MAPPER_2D_TUNING.min_jump);
    return model->latest.has_odometry && context->has_odometry && !jumps;
}

prediction_2d motion_model_2d_predict(const motion_model_2d *model, const scan_context_2d *context,
                                      const mat3 *min_covariance)
{
    const double periods = periods_passed(model, context);
    se2 step;
    const bool extrapolated = !odometry_step(model, context, &step) || odometry_is_useless(model) ||
                              model->check.contradicts;
    if (extrapolated)
        step =
            se2_scale(model->velocity, periods < MAPPER_2D_TUNING.max_extrapolation ? periods : 0);
    const mean_squares_2d *typical =
        extrapolated ? &model->extrapolation_errors : &model->odometry_errors;
    const double growth = extrapolated ? pow(periods, 3) + model->scans_extrapolated : 1;
    const double translation = growth * typical->translation +
                               pow(MAPPER_2D_TUNING.step_sigma * vec2_norm(step.translation), 2);
    const double angle = growth * typical->angle + pow(MAPPER_2D_TUNING.step_sigma * step.angle, 2);
    prediction_2d next = {step, mat3_diagonal(translation, translation, angle),
                          model->period > 0 ? periods * model->period : NAN, extrapolated};
    mat3_add(&next.covariance, min_covariance,
             growth + pow(MAPPER_2D_TUNING.initial_sigma / (1 + 4 * typical->samples), 2));
    return next;
}

void motion_model_2d_update(motion_model_2d *model, const scan_context_2d *context, se2 step,
                            bool measured, double radius)
{
    const se2 velocity = se2_scale(step, 1 / periods_passed(model, context));
    se2 by_odometry;
    if (measured) {
        add_sample(&model->steps, step);
        add_sample(&model->extrapolation_errors, se2_between(model->velocity, velocity));
    }
    if (measured && odometry_step(model, context, &by_odometry)) {
        add_sample(&model->odometry_errors, se2_between(by_odometry, step));
        if (model->scans_extrapolated == 0)
            check_odometry(&model->check, by_odometry, step, radius);
        /* Its errors while it is dropped say nothing of those when it is back. */
        if (model->check.contradicts)
            model->odometry_errors = (mean_squares_2d){0};
        else if (model->scans_extrapolated == 0)
            update_odometry_scale(model, context, step);
    }
    model->max_step = MAX(model->max_step, vec2_norm(velocity.translation));
    model->scans_extrapolated =
        measured ? 0 : MIN(model->scans_extrapolated + 1, MAPPER_2D_TUNING.max_gap);

    /* A mean steadies the speed that is kept through a corridor. Turns start and end abruptly. */
    const double share = model->steps.samples > 1 ? MAPPER_2D_TUNING.velocity_gain : 1;
    const vec2 change =
        vec2_scale(vec2_sub(velocity.translation, model->velocity.translation), share);
    model->velocity = (se2){vec2_add(model->velocity.translation, change), velocity.angle};
    if (model->has_begun)
        update_period(model, context->time - model->latest.time);
    model->latest = *context;
    model->has_begun = true;
}
