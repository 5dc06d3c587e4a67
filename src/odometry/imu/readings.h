/* The IMU's readings that are still needed, as a piecewise linear signal, and what is wrong with
 * them. Times are by the IMU's clock. */
#ifndef ODOMETRY_IMU_READINGS_H
#define ODOMETRY_IMU_READINGS_H

#include "base/memory.h"
#include "math/rigid.h"

#include <stdbool.h>

static const double ONE_G = 9.80665;

typedef struct imu_sample {
    double time;
    vec3 acceleration, angular_velocity;
    lr_imu_doubt_flags doubts; /* of itself, and of those that were left out just before it */
} imu_sample;

/* A zeroed struct is empty. */
typedef struct imu_readings {
    ARRAY(imu_sample) samples; /* in rising order, in the unit that they came in */
    size_t count;
    int64_t added;
    int64_t votes_for_g;        /* those nearer to 1 than to 9.8 in size, less the others */
    lr_imu_doubt_flags pending; /* of those left out since the latest */
    bool stepped_back;
    double stray_time; /* of the reading that did */
    bool has_gone_back;
    double left_time; /* the latest that it went back from */
    double peaks[6];  /* each axis's largest size so far */
    bool clips[6];    /* it has stuck at that */
} imu_readings;

/* A bad reading is left out, and is no error. */
lr_status imu_readings_add(imu_readings *readings, imu_sample sample);

void imu_readings_forget_before(imu_readings *readings, double time);

static inline bool imu_readings_are_in_g(const imu_readings *readings)
{
    return readings->votes_for_g > 0;
}

/* The index of the first that is later than `time`, or their count. */
size_t imu_readings_after(const imu_readings *readings, double time);

/* In metres a second squared. It holds the first and the last, of which there must be one. */
imu_sample imu_readings_at(const imu_readings *readings, double time);

/* How good the readings of a span of time are. */
typedef struct imu_quality {
    lr_imu_doubt_flags doubts;
    double gap; /* the longest time without a reading, less their usual interval */
    /* Of the integrals over the span: from white noise and vibration, and from the gap. */
    double turn_variance, velocity_variance;
} imu_quality;

imu_quality imu_readings_quality(const imu_readings *readings, double from, double to);

static inline bool imu_quality_is_usable(const imu_quality *quality)
{
    return !(quality->doubts & (LR_IMU_DOUBT_SILENT | LR_IMU_DOUBT_SATURATED));
}

#endif
