#include "calibrate/tilt.h"

#include "calibrate/tuning.h"
#include "math/select.h"

void tilt_add(tilt_history *history, const ground_detection *detection, const mat3 *level,
              vec3 spin_axis)
{
    ground_groups own;
    ground_fit_group(&detection->fit, detection->sample.at, detection->open.count, level, spin_axis,
                     &own);
    for (size_t i = 0; i < JACKKNIFE_SECTORS; i++)
        moments_join(&history->groups.sectors[i], &own.sectors[i], 1);
    for (size_t i = 0; i < JACKKNIFE_BEAM_BANDS; i++)
        moments_join(&history->groups.beams[i], &own.beams[i], 1);

    if (history->added++ % (INT64_C(1) << history->decimations))
        return;
    if (history->count == MAX_TILT_PLANES) {
        history->count /= 2;
        history->decimations++;
        for (size_t i = 0; i < history->count; i++)
            history->planes[i] = history->planes[2 * i];
    }
    const mat3 noise =
        jackknife_covariance(own.sectors, JACKKNIFE_SECTORS, CALIBRATION_TUNING.unknown_variance);
    history->planes[history->count++] = (plane_observation){
        detection->fit.surface, detection->open.unevenness,
        vec3_of(noise.at[0][0], noise.at[1][1], noise.at[2][2]), detection->doubts};
}

/* The x and y of its normal after `level`, and its height. */
static vec3 coordinates_of(const plane_observation *seen, const mat3 *level)
{
    const vec3 normal = mat3_apply(level, seen->surface.normal);
    return vec3_of(normal.x, normal.y, seen->surface.height);
}

static plane plane_at(vec3 coordinates, const mat3 *level)
{
    const mat3 back = mat3_transpose(level);
    const double x = coordinates.x, y = coordinates.y;
    return (plane){mat3_apply(&back, vec3_of(x, y, sqrt(1 - x * x - y * y))), coordinates.z};
}

/* Marks outliers by the median absolute deviation, and returns the median plane. */
static plane find_outliers(const tilt_history *history, const mat3 *reference, bool *is_outlier)
{
    double values[MAX_TILT_PLANES];
    vec3 median;
    for (int axis = 0; axis < 3; axis++) {
        for (size_t i = 0; i < history->count; i++)
            values[i] = coordinates_of(&history->planes[i], reference).at[axis];
        median.at[axis] = median_of(values, history->count);
    }
    double distances[MAX_TILT_PLANES];
    for (size_t i = 0; i < history->count; i++) {
        const vec3 offset = vec3_sub(coordinates_of(&history->planes[i], reference), median);
        values[i] = distances[i] =
            hypot(hypot(offset.x, offset.y), offset.z / CALIBRATION_TUNING.height_per_slope);
    }
    const double limit =
        fmax(CALIBRATION_TUNING.plane_outlier_factor * median_of(values, history->count),
             CALIBRATION_TUNING.min_plane_outlier_distance);
    for (size_t i = 0; i < history->count; i++)
        is_outlier[i] = distances[i] > limit;
    return plane_at(median, reference);
}

static void set_surface(tilt *found, plane surface)
{
    const vec3 normal = surface.normal;
    found->surface = surface;
    found->roll = atan2(normal.y, normal.z);
    found->pitch = atan2(0 - normal.x, hypot(normal.y, normal.z));
}

/* The variance along `axis` of the errors that averaging the scans has left. Where one beam has
 * all the ground, nothing can be said of the beams. */
static double shared_variance(const ground_groups *groups, vec3 axis)
{
    const mat3 sectors = jackknife_covariance(groups->sectors, JACKKNIFE_SECTORS,
                                              CALIBRATION_TUNING.unknown_variance);
    const mat3 beams = jackknife_covariance(groups->beams, JACKKNIFE_BEAM_BANDS, 0);
    return fmax(vec3_dot(axis, mat3_apply(&sectors, axis)),
                vec3_dot(axis, mat3_apply(&beams, axis)));
}

/* One of the coordinates after `level`, over the drive. `axis` is it in the groups' frame. */
static scalar_estimate estimate_coordinate(const tilt_history *history, const bool *is_outlier,
                                           const mat3 *level, int coordinate, vec3 axis)
{
    double values[MAX_TILT_PLANES], noise = 0;
    size_t count = 0;
    const vec3 shares = vec3_of(axis.x * axis.x, axis.y * axis.y, axis.z * axis.z);
    for (size_t i = 0; i < history->count; i++) {
        if (is_outlier[i])
            continue;
        values[count++] = coordinates_of(&history->planes[i], level).at[coordinate];
        noise += vec3_dot(history->planes[i].noise, shares);
    }
    scalar_estimate found = series_mean(values, count, noise / (double)count);
    found.variance += shared_variance(&history->groups, axis);
    return found;
}

/* What a third of the scans or more say against the ground. */
static lr_mount_doubt_flags common_doubts(const tilt_history *history, const bool *is_outlier)
{
    lr_mount_doubt_flags doubts = 0;
    for (lr_mount_doubt_flags doubt = 1; doubt <= LR_MOUNT_DOUBT_NOT_CONVERGED; doubt *= 2) {
        size_t count = 0;
        for (size_t i = 0; i < history->count; i++)
            count += (history->planes[i].doubts & doubt) ||
                     (is_outlier[i] && doubt == LR_MOUNT_DOUBT_UNEVEN_GROUND);
        doubts |= 3 * count >= history->count ? doubt : 0;
    }
    return doubts;
}

/* The ground under the wheels is never seen. It departs from the fitted plane as the rest does, and
 * on a cambered road in the same way in every scan. A vehicle is taken to be about as wide as its
 * sensor is high, and a metre more. */
static void allow_for_unevenness(const tilt_history *history, tilt *found)
{
    double values[MAX_TILT_PLANES];
    for (size_t i = 0; i < history->count; i++)
        values[i] = history->planes[i].unevenness;
    found->unevenness = median_of(values, history->count);
    const double offset = fmax(0, found->unevenness - CALIBRATION_TUNING.unevenness_noise_floor);
    const double slope = offset / (1 + found->surface.height);
    const vec3 known = found->deviations;
    found->deviations =
        vec3_of(hypot(known.x, slope), hypot(known.y, slope), hypot(known.z, offset));
}

tilt tilt_estimate(const tilt_history *history, const mat3 *reference)
{
    bool is_outlier[MAX_TILT_PLANES];
    tilt found = {0};
    set_surface(&found, find_outliers(history, reference, is_outlier));

    /* After this rotation, a normal's x is a change of pitch, and its y one of roll. */
    const mat3 level = rotation_from_roll_pitch_yaw(found.roll, found.pitch, 0);
    const mat3 groups_level = rotation_levelled(reference, found.surface.normal);
    vec3 mean, deviations;
    for (int i = 0; i < 3; i++) {
        const vec3 row = vec3_of(level.at[i][0], level.at[i][1], level.at[i][2]);
        const scalar_estimate one =
            estimate_coordinate(history, is_outlier, &level, i, mat3_apply(&groups_level, row));
        mean.at[i] = one.value;
        deviations.at[i] = sqrt(one.variance);
    }
    set_surface(&found, plane_at(mean, &level));
    found.deviations = vec3_of(deviations.y, deviations.x, deviations.z);
    allow_for_unevenness(history, &found);

    found.doubts = common_doubts(history, is_outlier);
    if (!(fmax(found.deviations.x, found.deviations.y) < CALIBRATION_TUNING.max_tilt_std))
        found.doubts |= LR_MOUNT_DOUBT_UNEVEN_GROUND;
    return found;
}
