/* The tuning values of the checks on what a file does not say about itself. */
#ifndef IO_TUNING_H
#define IO_TUNING_H

#include <stddef.h>

static const struct {
    size_t sampled_runs;
    double parameter_cost;
    double max_beam_distance;
    size_t max_guessed_columns;
    size_t min_ringed_points, min_telling_points;
    size_t plausibility_points;
    float min_plausible, max_plausible;
    double max_implausible_share;
    double unit_length_tolerance;
    size_t min_numbered_rows, min_sorted_rows;
    double min_epoch_time;
    double min_recent_time, max_recent_time, max_pose_interval;
    double min_leading_w;
    size_t max_array_columns;
    double byte_tolerance;
    double max_rounding_steps, quaternion_tolerance, max_radians;
} FILE_TUNING = {
    /* runs of values, spread over the file, that tell a .bin's columns; by judgement */
    .sampled_runs = 32,
    /* nats for each bin of each column's histogram, between AIC's 1 and BIC's; by judgement, and
     * checked on 54 clouds with 3 to 8 columns, whole, shuffled and cut to 100 points */
    .parameter_cost = 1.5,
    /* total variation distance; between beams that fire in turn it was 0.05 or less on whole scans
     * of an HDL-32E and a VLP-16, and 0.14 on their first 100 points */
    .max_beam_distance = 0.3,
    /* columns; eight or more may also be two points of unlike beams, so the user must confirm */
    .max_guessed_columns = 7,
    /* points with a ring that show nuScenes' layout; by judgement */
    .min_ringed_points = 16,
    /* points; clouds cut to 100 points or fewer were at times misread, as up to twice as many */
    .min_telling_points = 240,
    /* points at the start of a .bin whose magnitudes are checked; by judgement */
    .plausibility_points = 1024,
    /* metres; no scanner measures outside these, and other data read as floats often does */
    .min_plausible = 1e-25F,
    .max_plausible = 1e12F,
    /* of those coordinates; by judgement */
    .max_implausible_share = 0.1,
    /* of a squared length that passes for a normal's, rounded to three decimals; by judgement */
    .unit_length_tolerance = 0.01,
    /* rows that show a first column to hold points' numbers, or to be sorted; by judgement */
    .min_numbered_rows = 3,
    .min_sorted_rows = 8,
    /* seconds; in metres, this is farther than any coordinate on Earth */
    .min_epoch_time = 1e8,
    /* seconds since 1970, from 2001 to 2065, as for the names of files */
    .min_recent_time = 1e9,
    .max_recent_time = 3e9,
    /* seconds; by judgement: poses at 100 Hz, timed in milliseconds, seem this far apart */
    .max_pose_interval = 10,
    /* by judgement: as w, a turn of under 52 degrees; as x, a sensor that is upside down */
    .min_leading_w = 0.9,
    /* columns; an array with more of them, and fewer rows, has a point a column; by judgement */
    .max_array_columns = 16,
    /* of 255 levels; a byte that was printed as a fraction with six decimals is this near */
    .byte_tolerance = 2e-4,
    /* units of the last decimal between a rounded matrix and the nearest rotation; 1 is the bound,
     * which a scale of 1.01 reaches too */
    .max_rounding_steps = 0.95,
    /* of a quaternion's length; admits one rounded to two decimals, and 0 0 0.7 0.7 */
    .quaternion_tolerance = 0.02,
    /* radians; a full turn, rounded up, so that a larger angle is likely in degrees */
    .max_radians = 6.3,
};

#endif
