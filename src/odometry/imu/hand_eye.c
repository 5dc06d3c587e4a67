#include "odometry/imu/hand_eye.h"

#include "math/linalg.h"
#include "math/mat3.h"
#include "odometry/imu/preintegration.h"
#include "odometry/imu/tuning.h"

static const double OFFSET_SPACING = 0.005; /* seconds */

static double offset_of(double index)
{
    return (index - (HAND_EYE_OFFSETS - 1) / 2.0) * OFFSET_SPACING;
}

static void add_product(mat3 *sum, vec3 a, vec3 b, double factor)
{
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            sum->at[i][j] += factor * a.at[i] * b.at[j];
}

static void add_pair(hand_eye *sums, const imu_readings *readings)
{
    const double from = sums->times[0], to = sums->times[1];
    const imu_quality quality =
        imu_readings_quality(readings, from + offset_of(0), to - offset_of(0));
    if (!(from < to) || !imu_quality_is_usable(&quality))
        return;
    const mat3 back = mat3_transpose(&sums->rotations[0]),
               turn = mat3_multiply(&back, &sums->rotations[1]);
    const vec3 lidar = vec3_scale(so3_log(&turn), 1 / (to - from));
    const double fade = 1 - 1 / IMU_TUNING.hand_eye_memory;
    sums->pairs = fade * sums->pairs + 1;
    sums->rates = vec3_add(vec3_scale(sums->rates, fade), lidar);
    sums->squares = fade * sums->squares + vec3_dot(lidar, lidar);
    for (int i = 0; i < HAND_EYE_OFFSETS; i++) {
        const imu_delta delta =
            imu_preintegrate(readings, &(imu_biases){0}, from + offset_of(i), to + offset_of(i));
        const vec3 rate = vec3_scale(so3_log(&delta.rotation), 1 / (to - from));
        gyroscope_sums *each = &sums->by_offset[i];
        each->rates = vec3_add(vec3_scale(each->rates, fade), rate);
        each->squares = fade * each->squares + vec3_dot(rate, rate);
        mat3_add(&each->products, &each->products, fade - 1);
        add_product(&each->products, lidar, rate, 1);
    }
}

void hand_eye_add(hand_eye *sums, const imu_readings *readings, double time, const mat3 *rotation)
{
    if (sums->fits == 2)
        add_pair(sums, readings);
    sums->fits = rotation ? MIN(sums->fits + 1, 2) : 0;
    if (!rotation)
        return;
    sums->times[0] = sums->times[1];
    sums->rotations[0] = sums->rotations[1];
    sums->times[1] = time;
    sums->rotations[1] = *rotation;
}

static double variation_of(double squares, vec3 sum, double count)
{
    return squares - vec3_dot(sum, sum) / count;
}

/* The best alignment over all offsets. */
typedef struct rate_alignment {
    int index;
    mat3 rotation, correlation;
    double misfits[HAND_EYE_OFFSETS], misfit; /* sums of squared residuals */
} rate_alignment;

/* By `given`, or else by the best rotation. A `handedness` of -1 mirrors the gyroscope. */
static rate_alignment align_rates(const hand_eye *sums, const mat3 *given, double handedness)
{
    rate_alignment best = {.misfit = INFINITY};
    for (int index = 0; index < HAND_EYE_OFFSETS; index++) {
        const gyroscope_sums *each = &sums->by_offset[index];
        mat3 correlation = {0};
        mat3_add(&correlation, &each->products, handedness);
        add_product(&correlation, sums->rates, each->rates, -handedness / sums->pairs);
        const mat3 rotation = given ? *given : kabsch_rotation(&correlation);
        double misfit = variation_of(sums->squares, sums->rates, sums->pairs) +
                        variation_of(each->squares, each->rates, sums->pairs);
        for (int i = 0; i < 9; i++)
            misfit -= 2 * rotation.at[i / 3][i % 3] * correlation.at[i / 3][i % 3];
        best.misfits[index] = misfit;
        if (misfit < best.misfit) {
            best.index = index;
            best.misfit = misfit;
            best.rotation = rotation;
            best.correlation = correlation;
        }
    }
    return best;
}

/* The Hessian is made of the correlation of the two sensors, so noise in one adds nothing to it.
 * What two noises correlate by chance is taken off. Returns whether anything is left. */
static bool find_covariance(const rate_alignment *best, double variance, double pairs,
                            hand_eye_solution *out)
{
    const mat3 back = mat3_transpose(&best->rotation),
               spread = mat3_multiply(&best->correlation, &back);
    const double trace = spread.at[0][0] + spread.at[1][1] + spread.at[2][2];
    mat6 hessian = {0}, axes;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            hessian.at[i][j] = ((i == j) * trace - spread.at[i][j]) / variance;
    vec6 values;
    if (!eigen_semidefinite(3, &hessian, &values, &axes))
        return false;
    const double chance = IMU_TUNING.chance_correlation * sqrt(pairs);
    out->covariance = (mat3){0};
    for (int i = 0; i < 3; i++)
        mat3_add_outer(&out->covariance, vec3_of(axes.at[i][0], axes.at[i][1], axes.at[i][2]),
                       1 / (fmax(values.at[i] - chance, 0) + 1 / (M_PI * M_PI)));
    return values.at[2] > chance;
}

/* The mean and the deviation of the posterior over the grid. */
static void find_clock_offset(const rate_alignment *best, double variance, hand_eye_solution *out)
{
    double total = 0, first = 0, second = 0;
    for (int i = 0; i < HAND_EYE_OFFSETS; i++) {
        const double weight = exp((best->misfit - best->misfits[i]) / (2 * variance));
        total += weight;
        first += weight * offset_of(i);
        second += weight * offset_of(i) * offset_of(i);
    }
    out->clock_offset = first / total;
    out->clock_deviation =
        sqrt(second / total - pow(out->clock_offset, 2) + pow(OFFSET_SPACING, 2) / 12);
}

static lr_imu_doubt_flags diagnose(const hand_eye *sums, const rate_alignment *best,
                                   const mat3 *given)
{
    const double ratio = IMU_TUNING.misfit_ratio,
                 motion = variation_of(sums->squares, sums->rates, sums->pairs);
    const double mirrored = align_rates(sums, NULL, -1).misfit;
    if (ratio * mirrored < best->misfit)
        return LR_IMU_DOUBT_MIRRORED;
    if (given && ratio * best->misfit < align_rates(sums, given, 1).misfit)
        return LR_IMU_DOUBT_WRONG_MOUNT;
    const bool moves = motion > sums->pairs * pow(IMU_TUNING.min_turn_rate, 2);
    return moves && ratio * best->misfit > motion ? LR_IMU_DOUBT_CONTRADICTION : 0;
}

hand_eye_solution hand_eye_solve(const hand_eye *sums, const mat3 *given)
{
    hand_eye_solution found = {.rotation = mat3_identity(),
                               .covariance = mat3_diagonal(M_PI * M_PI, M_PI * M_PI, M_PI * M_PI),
                               .clock_deviation = IMU_TUNING.clock_offset};
    if (sums->pairs < IMU_TUNING.min_hand_eye_pairs)
        return found;
    const rate_alignment best = align_rates(sums, NULL, 1);
    /* A rate's variance: the three axes' share of the misfit, less the seven unknowns. */
    const double variance =
        fmax(best.misfit / (3 * sums->pairs - 7), pow(IMU_TUNING.min_gyroscope_noise, 2));
    found.rotation = best.rotation;
    if (find_covariance(&best, variance, sums->pairs, &found))
        find_clock_offset(&best, variance, &found);
    found.doubts = diagnose(sums, &best, given);
    const mat3 *covariance = &found.covariance;
    found.determined = covariance->at[0][0] + covariance->at[1][1] + covariance->at[2][2] <
                       pow(IMU_TUNING.max_mount_deviation, 2);
    return found;
}
