#include "io/sensor/carmen_scan.h"

#include "io/number.h"

#include <float.h>
#include <math.h>

/* A SICK LMS reaches 80 m. Its error codes come out as ranges from there to 81.92 m. */
#define SICK_REACH 80.0
#define SICK_LAST_CODE 82.0

enum { POSE_WORDS = 3, STAMP_WORDS = 3 };

typedef struct fields {
    span rest;
    size_t left;
} fields;

static lr_status take_real(fields *line, const char *name, double *value)
{
    if (line->left == 0)
        return FAIL(LR_ERROR_FORMAT, "it ends before %s", name);
    line->left--;
    const span word = span_take_word(&line->rest);
    if (!number_parse(word, LR_TYPE_FLOAT64, value))
        return FAIL(LR_ERROR_FORMAT, "%s must be a number, got %s", name, span_quote(word).text);
    return LR_OK;
}

static lr_status take_within(fields *line, const char *name, double least, double most,
                             double *value)
{
    TRY(take_real(line, name, value));
    if (!(*value >= least && *value <= most))
        return FAIL(LR_ERROR_FORMAT, "%s must be from %g to %g, got %g", name, least, most, *value);
    return LR_OK;
}

static lr_status take_count(fields *line, const char *name, size_t *count)
{
    double value;
    TRY(take_real(line, name, &value));
    if (!(value >= 0) || value != floor(value))
        return FAIL(LR_ERROR_FORMAT, "%s must be a count, got %g", name, value);
    if (value > (double)line->left)
        return FAIL(LR_ERROR_FORMAT, "%s is %g, but only %zu values follow", name, value,
                    line->left);
    *count = (size_t)value;
    return LR_OK;
}

static lr_status take_reals(fields *line, const char *name, size_t count, double *values)
{
    for (size_t i = 0; i < count; i++)
        TRY(take_real(line, name, &values[i]));
    return LR_OK;
}

static void skip(fields *line, size_t count)
{
    for (; count > 0 && line->left > 0; count--, line->left--)
        span_take_word(&line->rest);
}

static lr_status take_ranges(fields *line, carmen_scan *scan)
{
    scan->has_remissions = false;
    TRY(take_count(line, "num_readings", &scan->beams));
    TRY(RESERVE(scan->ranges, scan->beams));
    return take_reals(line, "a range", scan->beams, scan->ranges.at);
}

/* The laser's pose, the robot's, from `fewest` to `most` other values, and the stamp. */
static lr_status take_pose_and_time(fields *line, size_t fewest, size_t most, carmen_scan *scan)
{
    const double farthest = 1e18, latest = 9e9;
    const size_t fixed = 2 * POSE_WORDS + STAMP_WORDS;
    if (line->left < fixed + fewest || line->left > fixed + most)
        return FAIL(LR_ERROR_FORMAT, "%zu values must follow the %zu readings, got %zu",
                    fixed + most, scan->beams, line->left);
    TRY(take_within(line, "x", -farthest, farthest, &scan->x));
    TRY(take_within(line, "y", -farthest, farthest, &scan->y));
    TRY(take_within(line, "theta", -farthest, farthest, &scan->heading));
    skip(line, line->left - STAMP_WORDS);
    double seconds;
    TRY(take_within(line, "the time", -latest, latest, &seconds));
    /* The logger prints microseconds, and a double holds little more. */
    scan->nanoseconds = 1000 * llround(seconds * 1e6);
    return LR_OK;
}

/* A range of 0, or of `reach` and more, is no return. */
static lr_ranges_params geometry_of(double start, double step, double reach)
{
    return (lr_ranges_params){.size = sizeof(lr_ranges_params),
                              .start_angle = start,
                              .angle_step = step,
                              .min_range = DBL_MIN,
                              .max_range = MAX(nextafter(reach, 0), DBL_MIN)};
}

/* FLASER states no limit. Drivers write an error code, or their limit, which is a round number. */
static double guess_reach(const carmen_scan *scan)
{
    const double shortest_limit = 30, round_metres = 10;
    double longest = 0;
    for (size_t i = 0; i < scan->beams; i++)
        longest = fmax(longest, scan->ranges.at[i]);
    const bool is_limit = longest >= shortest_limit && fmod(longest, round_metres) == 0;
    return is_limit ? MIN(longest, SICK_REACH) : SICK_REACH;
}

lr_status carmen_parse_flaser(carmen_scan *scan, span words)
{
    fields line = {words, span_count_words(words)};
    TRY(take_ranges(&line, scan));
    TRY(take_pose_and_time(&line, 0, 0, scan));
    /* A scanner has a beam at each edge of its view; an even count lacks the last. With 400 steps,
     * a SICK LMS is in its 100 degree mode. */
    const size_t steps = MAX(scan->beams - scan->beams % 2, 1);
    const double view = steps == 400 ? M_PI * 100 / 180 : M_PI;
    scan->geometry = geometry_of(-view / 2, view / (double)steps, guess_reach(scan));
    return LR_OK;
}

/* Remissions that are not one to a beam cannot be given to points. */
static lr_status take_remissions(fields *line, carmen_scan *scan)
{
    size_t count;
    TRY(take_count(line, "num_remissions", &count));
    TRY(RESERVE(scan->remissions, count));
    scan->has_remissions = count > 0 && count == scan->beams;
    return take_reals(line, "a remission", count, scan->remissions.at);
}

/* Six decimals of the step add up to an error across the scan; those of the whole view do not. */
static double refine_step(double step, double view, size_t beams)
{
    const double finer = beams > 1 ? copysign(view, step) / (double)(beams - 1) : step;
    return fabs(finer - step) < 1e-6 ? finer : step;
}

lr_status carmen_parse_robotlaser(carmen_scan *scan, span words)
{
    /* Speeds and safety distances. Early logs lack turn_axis, and some num_remissions too. */
    enum { EARLY_EXTRAS = 4, EXTRAS = 5 };
    const double widest = 2 * M_PI + 0.1;
    fields line = {words, span_count_words(words)};
    double start, view, step, reach;
    skip(&line, 1); /* laser_type */
    TRY(take_within(&line, "start_angle", -widest, widest, &start));
    TRY(take_real(&line, "field_of_view", &view));
    TRY(take_within(&line, "angular_resolution", -widest, widest, &step));
    TRY(take_within(&line, "maximum_range", 1e-6, INFINITY, &reach));
    skip(&line, 2); /* accuracy, remission_mode */
    TRY(take_ranges(&line, scan));
    if (line.left > 2 * POSE_WORDS + EARLY_EXTRAS + STAMP_WORDS)
        TRY(take_remissions(&line, scan));
    TRY(take_pose_and_time(&line, EARLY_EXTRAS, EXTRAS, scan));
    if (step == 0 && scan->beams > 1)
        return FAIL(LR_ERROR_FORMAT, "angular_resolution must not be 0");
    scan->geometry = geometry_of(start, refine_step(step, view, scan->beams),
                                 reach <= SICK_LAST_CODE ? MIN(reach, SICK_REACH) : reach);
    return LR_OK;
}

bool carmen_is_complete(span line)
{
    fields words = {line, span_count_words(line)};
    if (words.left <= STAMP_WORDS)
        return false;
    skip(&words, words.left - STAMP_WORDS);
    bool is_number[STAMP_WORDS];
    for (size_t i = 0; i < STAMP_WORDS; i++)
        is_number[i] = number_parse(span_take_word(&words.rest), LR_TYPE_FLOAT64, &(double){0});
    return is_number[0] && !is_number[1] && is_number[2];
}
