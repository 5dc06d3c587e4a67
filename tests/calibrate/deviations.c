/* Two reported deviations must cover the true error about 95 % of the time. */
#include "fixture.h"

#include "calibrate/time_series.h"

/* Returns the share of series whose level, truly 0, is within two deviations of that. */
static double coverage(double memory, double rocking)
{
    enum { TRIALS = 400, LENGTH = 100 };
    int covered = 0;
    for (uint64_t trial = 0; trial < TRIALS; trial++) {
        random_stream random = random_start(trial, 0);
        const double phase = random_uniform(&random, 0, 7), pace = random_uniform(&random, 0.2, 1);
        double values[LENGTH], drift = random_normal(&random) / sqrt(1 - memory * memory);
        for (int i = 0; i < LENGTH; i++) {
            drift = memory * drift + random_normal(&random);
            values[i] = drift + rocking * sin(phase + pace * i);
        }
        const scalar_estimate level = series_mean(values, LENGTH, 0);
        covered += level.value * level.value < 4 * level.variance;
    }
    return (double)covered / TRIALS;
}

TEST(noise_drift_and_rocking_all_get_fitting_deviations)
{
    ck_assert_double_eq_tol(coverage(0, 0), 0.95, 0.04);
    ck_assert_double_eq_tol(coverage(0.8, 0), 0.95, 0.05);
    ck_assert_double_eq_tol(coverage(0, 50), 0.95, 0.0501);
}

/* One side of a floor, seen steeply with much noise along the rays: a plain fit is biased here. */
static lr_cloud *noisy_floor(uint64_t seed, double beam_bias)
{
    enum { BEAMS = 16, COLUMNS = 60, COUNT = BEAMS * COLUMNS };
    random_stream random = random_start(seed, 0);
    vec3 points[COUNT];
    for (int beam = 0; beam < BEAMS; beam++) {
        const double dip = (12 + 2.2 * beam) * DEGREE, bias = beam_bias * random_normal(&random);
        for (int column = 0; column < COLUMNS; column++) {
            const double range = 1 / sin(dip) + bias + 0.02 * random_normal(&random);
            const vec3 ray = rotate_about_z(vec3_of(cos(dip), 0, -sin(dip)), 0.04 * column - 1.2);
            points[beam * COLUMNS + column] = vec3_scale(ray, range);
        }
    }
    return cloud_from(points, COUNT);
}

REPEATED_TEST(the_ground_has_fitting_deviations_also_with_biased_beams, 2)
{
    enum { TRIALS = 80 };
    int within_two = 0, within_half = 0;
    for (uint64_t trial = 0; trial < TRIALS; trial++) {
        const lr_calibration_result found = levelled(noisy_floor(trial, 0.01 * run), NULL);
        const double errors[] = {found.roll_deg / found.roll_std_deg,
                                 found.pitch_deg / found.pitch_std_deg,
                                 (found.height - 1) / found.height_std};
        for (size_t i = 0; i < COUNT_OF(errors); i++) {
            within_two += fabs(errors[i]) < 2;
            within_half += fabs(errors[i]) < 0.5;
        }
    }
    ck_assert_double_gt(within_two, 0.92 * 3 * TRIALS);
    ck_assert_double_lt(within_half, 0.65 * 3 * TRIALS);
}

TEST(roughness_is_not_taken_for_range_noise)
{
    enum { COUNT = 20000 };
    random_stream random = random_start(1, 0);
    vec3 *points = random_points(1, COUNT, vec3_of(10, 10, 0));
    for (size_t i = 0; i < COUNT; i++)
        points[i].z = 0.02 * random_normal(&random) - 0.4;
    const lr_calibration_result found = levelled(cloud_from(points, COUNT), NULL);
    ck_assert_double_eq_tol(found.height, 0.4, 6e-4);
}
