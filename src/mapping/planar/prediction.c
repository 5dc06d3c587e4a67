#include "mapping/planar/prediction.h"

#include "base/memory.h"

/* In scans. */
static const double MEMORY = 50, LONGEST_GAP = 100, LONGEST_COAST = 25;

/* A clock is steady if its intervals are within this share of the period, on average. */
static const double STEADY = 0.2;

/* A step may be off by this share of itself, whatever the steps before it did. */
static const double STEP_SHARE = 0.1;

/* A step by odometry is a leap if it is this many times the longest so far, and metres. */
static const double LEAP = 10, MIN_LEAP = 5;

/* In steps: how long the wheels' scale is remembered, and the weight of believing them at first. */
static const double SCALE_MEMORY = 2000, SCALE_DOUBT = 5;
static const double WORST_SCALE_ERROR = 0.25;

/* With nothing learnt yet, the error is this many times the least. */
static const double IGNORANCE = 40;

static void add_sample(motion_size *mean, pose2 motion)
{
    mean->samples = MIN(mean->samples + 1, MEMORY);
    mean->shift += (vec2_dot(motion.shift, motion.shift) - mean->shift) / mean->samples;
    mean->angle += (motion.angle * motion.angle - mean->angle) / mean->samples;
}

/* Odometry that jitters still knows when the robot stops, so only a useless one is passed over: it
 * misses by as much as the robot moves, and carrying on does far better. */
static bool wheels_are_useless(const predictor *known)
{
    return known->wheel_errors.shift > 0.8 * known->steps.shift &&
           known->wheel_errors.shift > 9 * known->coasting_errors.shift;
}

/* Loggers stamp scans in bursts, or out of order. Only a steady clock says that scans were lost. */
static double periods_passed(const predictor *known, const scan_hints *hints)
{
    const double periods = (hints->time - known->latest.time) / known->period;
    const bool is_steady = known->intervals >= 3 && known->irregularity < STEADY;
    return is_steady && periods > 1.5 ? MIN(periods, LONGEST_GAP) : 1;
}

static void learn_period(predictor *known, double seconds)
{
    if (!isfinite(seconds))
        return;
    known->intervals = MIN(known->intervals + 1, MEMORY);
    if (known->period == 0)
        known->period = MAX(seconds, 0);
    const double error = seconds > 0 ? MIN(seconds / known->period - 1, 1) : -1;
    known->irregularity += (fabs(error) - known->irregularity) / known->intervals;
    if (seconds > 0)
        known->period *= 1 + error / known->intervals;
}

/* What the wheels' distances are off by. It matters where they are all there is to go by. */
static double wheel_scale(const predictor *known)
{
    const vec2 wheeled = known->wheeled;
    const double error = vec2_dot(vec2_sub(known->driven, wheeled), wheeled) /
                         (vec2_dot(wheeled, wheeled) + pow(SCALE_DOUBT * known->longest_step, 2));
    return fabs(error) < WORST_SCALE_ERROR ? 1 + error : 1;
}

/* In plain sums, the lag and the jitter of the wheels' readings cancel. */
static void learn_wheel_scale(predictor *known, const scan_hints *hints, pose2 step)
{
    const vec2 by_wheels = pose2_between(known->latest.wheels, hints->wheels).shift;
    const double kept = 1 - 1 / SCALE_MEMORY;
    known->driven = vec2_add(vec2_scale(known->driven, kept), step.shift);
    known->wheeled = vec2_add(vec2_scale(known->wheeled, kept), by_wheels);
}

/* False also for a leap, as when the odometry is reset. */
static bool wheels_turned(const predictor *known, const scan_hints *hints, pose2 *step)
{
    *step = pose2_between(known->latest.wheels, hints->wheels);
    step->shift = vec2_scale(step->shift, wheel_scale(known));
    const double usual = known->longest_step * periods_passed(known, hints);
    const bool leaps = vec2_norm(step->shift) > MAX(LEAP * usual, MIN_LEAP);
    return known->latest.has_wheels && hints->has_wheels && !leaps;
}

prediction predict(const predictor *known, const scan_hints *hints, const mat3 *least)
{
    const double periods = periods_passed(known, hints);
    pose2 step;
    const bool coasts = !wheels_turned(known, hints, &step) || wheels_are_useless(known);
    if (coasts)
        step = motion_times(known->velocity, periods < LONGEST_COAST ? periods : 0);
    const motion_size *usual = coasts ? &known->coasting_errors : &known->wheel_errors;
    const double growth = coasts ? pow(periods, 3) + known->blind_scans : 1;
    const double shift = growth * usual->shift + pow(STEP_SHARE * vec2_norm(step.shift), 2);
    const double angle = growth * usual->angle + pow(STEP_SHARE * step.angle, 2);
    prediction next = {step, mat3_diagonal(shift, shift, angle),
                       known->period > 0 ? periods * known->period : NAN, coasts};
    mat3_add(&next.covariance, least, growth + pow(IGNORANCE / (1 + 4 * usual->samples), 2));
    return next;
}

void predictor_learn(predictor *known, const scan_hints *hints, pose2 step, bool measured)
{
    const pose2 pace = motion_times(step, 1 / periods_passed(known, hints));
    pose2 by_wheels;
    if (measured) {
        add_sample(&known->steps, step);
        add_sample(&known->coasting_errors, pose2_between(known->velocity, pace));
    }
    if (measured && wheels_turned(known, hints, &by_wheels)) {
        add_sample(&known->wheel_errors, pose2_between(by_wheels, step));
        if (known->blind_scans == 0)
            learn_wheel_scale(known, hints, step);
    }
    known->longest_step = MAX(known->longest_step, vec2_norm(pace.shift));
    known->blind_scans = measured ? 0 : MIN(known->blind_scans + 1, LONGEST_GAP);

    /* A mean steadies the speed that is kept through a corridor. Turns start and end abruptly. */
    const double share = known->steps.samples > 1 ? 0.5 : 1;
    const vec2 change = vec2_scale(vec2_sub(pace.shift, known->velocity.shift), share);
    known->velocity = (pose2){vec2_add(known->velocity.shift, change), pace.angle};
    if (known->has_begun)
        learn_period(known, hints->time - known->latest.time);
    known->latest = *hints;
    known->has_begun = true;
}
