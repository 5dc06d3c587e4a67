#include "simulate/speed_profile.h"

#include "base/params.h"

#include <math.h>

#define MAX_KNOT_SECONDS 1e9

lr_status check_speed_knot(const double knot[2], const double *previous)
{
    TRY(check_real("time", knot[0], 0, MAX_KNOT_SECONDS));
    if (previous && knot[0] <= previous[0])
        return FAIL(LR_ERROR_ARGUMENT, "the times must rise, got %g after %g", knot[0],
                    previous[0]);
    return check_real("speed", knot[1], 0, MAX_SPEED_METRES_A_SECOND);
}

lr_status speed_profile_plan(speed_profile *profile, const double *knots, size_t count)
{
    if (count > MAX_SPEED_KNOTS)
        return FAIL(LR_ERROR_ARGUMENT, "a drive may have %d speeds, got %zu", MAX_SPEED_KNOTS,
                    count);
    for (size_t i = 0; i < count; i++)
        if (check_speed_knot(knots + 2 * i, i > 0 ? knots + 2 * i - 2 : NULL) != LR_OK)
            return FAIL(LR_ERROR_ARGUMENT, "speed %zu: %s", i, lr_last_error());
    TRY(GROW(profile->knots, count));
    for (size_t i = 0; i < count; i++) {
        const double time = knots[2 * i], speed = knots[2 * i + 1];
        const speed_knot last = i > 0 ? profile->knots.at[i - 1] : (speed_knot){0, speed, 0};
        profile->knots.at[i] = (speed_knot){
            time, speed, last.distance + (time - last.time) * (last.speed + speed) / 2};
    }
    profile->count = count;
    return LR_OK;
}

speed_knot speed_profile_at(const speed_profile *profile, double time)
{
    const speed_knot *before = profile->knots.at, *after = before + profile->count - 1;
    if (time <= before->time || time >= after->time) {
        const speed_knot *end = time <= before->time ? before : after;
        return (speed_knot){time, end->speed, end->distance + (time - end->time) * end->speed};
    }
    while (after - before > 1) {
        const speed_knot *middle = before + (after - before) / 2;
        if (middle->time <= time)
            before = middle;
        else
            after = middle;
    }
    const double lasts = after->time - before->time, u = (time - before->time) / lasts;
    const double gain = after->speed - before->speed;
    const double step_integral = u * u * u * u * (2.5 + u * (u - 3));
    return (speed_knot){time, before->speed + gain * smoothstep(u),
                        before->distance + lasts * (before->speed * u + gain * step_integral)};
}

double speed_profile_arrival(const speed_profile *profile, double distance)
{
    enum { BISECTIONS = 80 };
    const speed_knot *last = &profile->knots.at[profile->count - 1];
    if (distance <= 0)
        return 0;
    if (distance > last->distance)
        return last->speed > 0 ? last->time + (distance - last->distance) / last->speed : INFINITY;
    double early = 0, late = last->time;
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (early + late) / 2;
        if (speed_profile_at(profile, middle).distance < distance)
            early = middle;
        else
            late = middle;
    }
    return late;
}
