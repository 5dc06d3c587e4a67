#include "odometry/imu/readings.h"

#include "odometry/imu/tuning.h"

#include <string.h>

enum { MAX_IMU_READINGS = 1 << 20, MAX_IMU_VALUE = 100000 };

static double axis_of(const imu_sample *sample, int axis)
{
    return axis < 3 ? sample->acceleration.at[axis] : sample->angular_velocity.at[axis - 3];
}

static double unit_of(const imu_readings *readings)
{
    return imu_readings_are_in_g(readings) ? ONE_G : 1;
}

static bool is_valid(const imu_sample *sample)
{
    return isfinite(sample->time) && vec3_norm(sample->acceleration) < MAX_IMU_VALUE &&
           vec3_norm(sample->angular_velocity) < MAX_IMU_VALUE;
}

/* Nobody tells us the range. An axis clips if it stays at its largest value for three readings,
 * while others change: a driver may also repeat whole readings. */
static bool saturates(imu_readings *readings, const imu_sample *sample)
{
    bool stuck[6] = {false}, all_stuck = true, saturated = false;
    for (int axis = 0; axis < 6 && readings->count >= 2; axis++) {
        const imu_sample *last = &readings->samples.at[readings->count - 1];
        const bool repeats = axis_of(sample, axis) == axis_of(last, axis);
        stuck[axis] = repeats && axis_of(sample, axis) == axis_of(last - 1, axis);
        all_stuck &= repeats;
    }
    for (int axis = 0; axis < 6; axis++) {
        const double size = fabs(axis_of(sample, axis));
        const double least = axis < 3 ? IMU_TUNING.min_accelerometer_range / unit_of(readings)
                                      : IMU_TUNING.min_gyroscope_range;
        /* The two ends of a range differ by a digit, or by a calibration. */
        const bool at_peak = size > least && size > 0.99 * readings->peaks[axis];
        readings->clips[axis] &= 0.99 * size < readings->peaks[axis];
        readings->clips[axis] |= at_peak && stuck[axis] && !all_stuck;
        readings->peaks[axis] = fmax(readings->peaks[axis], size);
        saturated |= at_peak && readings->clips[axis];
    }
    return saturated;
}

static void drop_oldest(imu_readings *readings, size_t count)
{
    readings->count -= count;
    memmove(readings->samples.at, readings->samples.at + count,
            readings->count * sizeof(imu_sample));
}

/* One reading out of order is a stray. If the next goes on from it, the clock was set back or the
 * readings before were the strays, and those give way. */
static bool is_in_order(imu_readings *readings, double time)
{
    const double latest =
        readings->count > 0 ? readings->samples.at[readings->count - 1].time : -INFINITY;
    const bool goes_on = readings->stepped_back && time > readings->stray_time;
    readings->stepped_back = time < latest && !goes_on;
    if (time >= latest)
        return time > latest;
    readings->pending |= LR_IMU_DOUBT_OUT_OF_ORDER;
    if (goes_on) {
        readings->count = imu_readings_after(readings, readings->stray_time);
        readings->has_gone_back = true;
        readings->left_time = latest;
    }
    readings->stray_time = time;
    return goes_on;
}

lr_status imu_readings_add(imu_readings *readings, imu_sample sample)
{
    if (readings->count == MAX_IMU_READINGS)
        drop_oldest(readings, MAX_IMU_READINGS / 2);
    TRY(GROW(readings->samples, readings->count + 1));
    readings->added++;
    if (!is_valid(&sample)) {
        readings->pending |= LR_IMU_DOUBT_INVALID;
        return LR_OK;
    }
    if (!is_in_order(readings, sample.time))
        return LR_OK;
    readings->votes_for_g += vec3_norm(sample.acceleration) < sqrt(ONE_G) ? 1 : -1;
    sample.doubts = readings->pending | (saturates(readings, &sample) ? LR_IMU_DOUBT_SATURATED : 0);
    readings->pending = 0;
    readings->samples.at[readings->count++] = sample;
    return LR_OK;
}

void imu_readings_forget_before(imu_readings *readings, double time)
{
    const size_t old = imu_readings_after(readings, time);
    if (old > readings->count / 2)
        drop_oldest(readings, old - 1);
}

size_t imu_readings_after(const imu_readings *readings, double time)
{
    size_t low = 0, high = readings->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (readings->samples.at[middle].time > time)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

static vec3 between(vec3 a, vec3 b, double share)
{
    return vec3_add(a, vec3_scale(vec3_sub(b, a), share));
}

static imu_sample interpolate(const imu_sample *a, const imu_sample *b, double time)
{
    const double share = a == b ? 0 : (time - a->time) / (b->time - a->time);
    return (imu_sample){time, between(a->acceleration, b->acceleration, share),
                        between(a->angular_velocity, b->angular_velocity, share), 0};
}

imu_sample imu_readings_at(const imu_readings *readings, double time)
{
    const size_t next = imu_readings_after(readings, time);
    imu_sample sample = interpolate(&readings->samples.at[next - (next > 0)],
                                    &readings->samples.at[MIN(next, readings->count - 1)], time);
    sample.acceleration = vec3_scale(sample.acceleration, unit_of(readings));
    return sample;
}

/* Means over the axes of the accelerometer, and of the gyroscope. */
typedef struct roughness {
    double interval;
    double variance[2];      /* of a reading, from how far each lies off its neighbours' line */
    double squared_slope[2]; /* of the signal */
} roughness;

static roughness roughness_of(const imu_readings *readings, size_t first, size_t last)
{
    const imu_sample *samples = readings->samples.at;
    const double inner = (double)(last - first) - 1;
    roughness found = {0};
    if (inner < 1)
        return found;
    found.interval = (samples[last].time - samples[first].time) / (inner + 1);
    for (size_t i = first + 1; i < last; i++) {
        const imu_sample line = interpolate(&samples[i - 1], &samples[i + 1], samples[i].time);
        for (int axis = 0; axis < 6; axis++) {
            const double unit = axis < 3 ? unit_of(readings) : 1;
            const double off = unit * (axis_of(&samples[i], axis) - axis_of(&line, axis)),
                         slope = unit *
                                 (axis_of(&samples[i + 1], axis) - axis_of(&samples[i - 1], axis)) /
                                 (2 * found.interval);
            found.variance[axis / 3] += off * off / (1.5 * 3 * inner);
            found.squared_slope[axis / 3] += slope * slope / (3 * inner);
        }
    }
    return found;
}

static double variance_of_integral(const roughness *rough, int sensor, double least_density,
                                   double seconds, double gap)
{
    return fmax(rough->variance[sensor] * rough->interval, least_density * least_density) *
               seconds +
           rough->squared_slope[sensor] * pow(gap * gap / 2, 2);
}

imu_quality imu_readings_quality(const imu_readings *readings, double from, double to)
{
    if (readings->count == 0 || !(from <= to))
        return (imu_quality){.doubts = LR_IMU_DOUBT_SILENT | readings->pending};
    const imu_sample *samples = readings->samples.at;
    const size_t after = imu_readings_after(readings, from), first = after - (after > 0),
                 last = MIN(imu_readings_after(readings, to), readings->count - 1);
    imu_quality quality = {.doubts = samples[last].time <= to ? readings->pending : 0};
    double gap = fmax(samples[first].time - from, to - samples[last].time);
    for (size_t i = first + 1; i <= last; i++) {
        gap = fmax(gap, samples[i].time - samples[i - 1].time);
        quality.doubts |= samples[i].doubts;
    }
    if (readings->has_gone_back && from <= readings->left_time && readings->left_time <= to)
        quality.doubts |= LR_IMU_DOUBT_OUT_OF_ORDER;
    if (gap > IMU_TUNING.max_gap)
        quality.doubts |= LR_IMU_DOUBT_SILENT;

    const size_t earlier = imu_readings_after(readings, to - IMU_TUNING.noise_window);
    const roughness rough = roughness_of(readings, MIN(earlier, first), last);
    quality.gap = fmax(gap - rough.interval, 0);
    quality.velocity_variance =
        variance_of_integral(&rough, 0, IMU_TUNING.min_accelerometer_noise, to - from, quality.gap);
    quality.turn_variance =
        variance_of_integral(&rough, 1, IMU_TUNING.min_gyroscope_noise, to - from, quality.gap);
    return quality;
}
