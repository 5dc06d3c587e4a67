#include "calibrate/mount_estimate.h"

#include "calibrate/tuning.h"

static const struct {
    lr_mount_doubt_flags doubt;
    const char *text;
} DOUBT_TEXTS[] = {
    {LR_MOUNT_DOUBT_NO_GROUND,
     "no flat ground was found; record raw scans in an open, flat place, and give the up "
     "direction if the sensor is upside down or on its side"},
    {LR_MOUNT_DOUBT_AMBIGUOUS_GROUND,
     "a wall could be taken for the ground; give the up direction, or move away from the wall"},
    {LR_MOUNT_DOUBT_UNEVEN_GROUND,
     "the ground is uneven or cambered, or too little of it is in view; drive gently in an open, "
     "flat place such as a car park or a hall"},
    {LR_MOUNT_DOUBT_NOT_CONVERGED,
     "the swarm did not converge; try another seed, or the closed form"},
    {LR_MOUNT_DOUBT_STANDING,
     "the yaw needs a drive, but there is one scan only or the vehicle stood; record while driving "
     "straight ahead for 5 to 10 m"},
    {LR_MOUNT_DOUBT_NO_LANDMARKS,
     "nothing in view shows the motion, so the yaw is unknown; drive past a pole, or among walls "
     "and parked cars, with scans less than 2 m apart"},
    {LR_MOUNT_DOUBT_NO_POLE,
     "no pole was followed; drive past one that stands alone a few metres to the side, or take the "
     "yaw from the motion"},
    {LR_MOUNT_DOUBT_CURVED_DRIVE,
     "the drive is curved, which biases the yaw; hold the steering straight, or use only a "
     "straight part of the recording"},
    {LR_MOUNT_DOUBT_REVERSED,
     "the vehicle drove both ways, so the yaw may be off by 180 degrees; use only the forward part "
     "of the recording"},
    {LR_MOUNT_DOUBT_IMPRECISE_YAW,
     "the yaw is imprecise; record more scans of a longer, straight drive, close to a pole"}};

const char *lr_mount_doubt_text(lr_mount_doubt_flags doubts)
{
    for (size_t i = 0; i < COUNT_OF(DOUBT_TEXTS); i++)
        if (doubts & DOUBT_TEXTS[i].doubt)
            return DOUBT_TEXTS[i].text;
    return "";
}

/* The yaw of a sensor whose own levelled frame has forward at the angle 0. */
static double yaw_offset(const drive_observations *drive, const tilt *ground)
{
    const mat3 level = rotation_levelled(&drive->reference, ground->surface.normal);
    const mat3 unturned = rotation_from_roll_pitch_yaw(ground->roll, ground->pitch, 0);
    const mat3 back = mat3_transpose(&unturned), turn = mat3_multiply(&level, &back);
    return atan2(turn.at[1][0], turn.at[0][0]);
}

static double yaw_deg_of(scalar_estimate forward, double offset)
{
    return remainder(offset - forward.value, 2 * M_PI) / DEGREE;
}

/* A chi-square gate: the angle between two directions if it is significant, else 0. */
static double significant_difference(scalar_estimate a, scalar_estimate b)
{
    const double gap = remainder(a.value - b.value, 2 * M_PI);
    return gap * gap > CALIBRATION_TUNING.yaw_consistency_gate * (a.variance + b.variance) ? gap
                                                                                           : 0;
}

/* The more exact of the two. The motion also wins where it contradicts the pole, which may be a
 * pedestrian, and in a curve, where the pole's distance magnifies the error. */
static lr_yaw_method choose_method(scalar_estimate pole, const travel_direction *motion)
{
    const bool is_better = motion->is_curved || pole.variance > motion->direction.variance ||
                           significant_difference(pole, motion->direction) != 0;
    return isnan(pole.value) || (is_better && !isnan(motion->direction.value))
               ? LR_YAW_METHOD_MOTION
               : LR_YAW_METHOD_POLE;
}

/* Whether registration followed most of the scans, and they went nowhere. */
static bool is_stationary(const drive_observations *drive)
{
    return 2 * drive->motion.known_steps >= drive->planes.added - 1 &&
           !(ego_motion_direction(&drive->motion).distance >= CALIBRATION_TUNING.min_drive_length);
}

/* What passes a standing vehicle is a pedestrian, and a short track in a long drive may be
 * anything. */
static const pole_track *usable_track(const drive_observations *drive)
{
    static const pole_track NONE;
    const pole_track *track = pole_tracker_best(&drive->tracks);
    const bool is_spurious =
        pole_line_fit(track).is_short && 2 * track->seen <= drive->planes.added;
    return is_spurious || is_stationary(drive) ? &NONE : track;
}

static lr_mount_doubt_flags why_undetermined(const drive_observations *drive,
                                             const travel_direction *motion, lr_yaw_method asked)
{
    if (is_stationary(drive) ||
        (isnan(motion->direction.value) && pole_tracker_is_stationary(&drive->tracks)))
        return LR_MOUNT_DOUBT_STANDING;
    return asked == LR_YAW_METHOD_AUTO || asked == LR_YAW_METHOD_MOTION
               ? LR_MOUNT_DOUBT_NO_LANDMARKS
               : LR_MOUNT_DOUBT_NO_POLE;
}

/* Where registration did not follow the drive, the pole's track alone tells its shape. */
static travel_direction direction_of_drive(const drive_observations *drive, const pole_track *track,
                                           const pole_line *pole)
{
    travel_direction found = ego_motion_direction(&drive->motion);
    if (isnan(pole->direction.value) ||
        found.distance > CALIBRATION_TUNING.min_ego_motion_coverage * pole->length)
        return found;
    found.distance = pole->length;
    found.turn = pole->turn;
    found.is_curved |= is_curved_drive(pole->turn, pole->length);
    found.is_reversed |= pole_track_is_reversed(track);
    return found;
}

static void estimate_yaw(const drive_observations *drive, const tilt *ground, lr_yaw_method asked,
                         lr_calibration_result *result)
{
    const pole_track *track = usable_track(drive);
    const pole_line pole = pole_line_fit(track);
    const travel_direction motion = direction_of_drive(drive, track, &pole);
    const double offset = yaw_offset(drive, ground);
    result->pole_yaw_deg = yaw_deg_of(pole.direction, offset);
    result->pole_centroid_yaw_deg = yaw_deg_of(pole.centroid_direction, offset);
    result->motion_yaw_deg = yaw_deg_of(motion.direction, offset);
    result->pole_radius = pole.radius;
    result->distance = motion.distance;
    result->turn_deg = motion.turn / DEGREE;

    const lr_yaw_method method =
        asked == LR_YAW_METHOD_AUTO ? choose_method(pole.direction, &motion) : asked;
    scalar_estimate forward =
        method == LR_YAW_METHOD_POLE ? pole.direction : pole.centroid_direction;
    if (method == LR_YAW_METHOD_MOTION)
        forward = motion.direction;
    forward.variance += pow(significant_difference(forward, motion.direction), 2);
    result->doubts |= motion.is_curved ? LR_MOUNT_DOUBT_CURVED_DRIVE : 0;
    if (isnan(forward.value)) {
        result->doubts |= why_undetermined(drive, &motion, asked);
        return;
    }
    result->yaw_method = method;
    result->yaw_deg = yaw_deg_of(forward, offset);
    /* With the sensor pitched, an error of the roll is partly one of the yaw. */
    result->yaw_std_deg =
        hypot(sqrt(forward.variance) / DEGREE, result->roll_std_deg * sin(ground->pitch));
    result->doubts |= motion.is_reversed ? LR_MOUNT_DOUBT_REVERSED : 0;
    if (!motion.is_curved && !(sqrt(forward.variance) < CALIBRATION_TUNING.max_yaw_std))
        result->doubts |= LR_MOUNT_DOUBT_IMPRECISE_YAW;
}

static lr_calibration_result undetermined(int64_t scans, int64_t ground_scans)
{
    lr_calibration_result result = {.size = sizeof result,
                                    .doubts =
                                        2 * ground_scans < scans ? LR_MOUNT_DOUBT_NO_GROUND : 0,
                                    .scans = scans,
                                    .ground_scans = ground_scans,
                                    .yaw_method = LR_YAW_METHOD_NONE};
    for (size_t i = 0; i < COUNT_OF(result.T_vehicle_sensor); i++)
        result.T_vehicle_sensor[i] = NAN;
    result.roll_deg = result.pitch_deg = result.yaw_deg = result.height = NAN;
    result.roll_std_deg = result.pitch_std_deg = result.yaw_std_deg = result.height_std = NAN;
    result.pole_yaw_deg = result.pole_centroid_yaw_deg = result.motion_yaw_deg = NAN;
    result.pole_radius = result.unevenness = result.distance = result.turn_deg = NAN;
    return result;
}

void mount_estimate(const drive_observations *drive, int64_t scans, vec3 sensor,
                    lr_yaw_method method, lr_calibration_result *result)
{
    *result = undetermined(scans, drive->planes.added);
    if (drive->planes.added == 0)
        return;
    const tilt ground = tilt_estimate(&drive->planes, &drive->reference);
    result->roll_deg = ground.roll / DEGREE;
    result->pitch_deg = ground.pitch / DEGREE;
    result->height = ground.surface.height;
    result->roll_std_deg = fmin(ground.deviations.x / cos(ground.pitch), M_PI) / DEGREE;
    result->pitch_std_deg = ground.deviations.y / DEGREE;
    result->height_std = ground.deviations.z;
    result->unevenness = ground.unevenness;
    result->doubts |= ground.doubts;
    if (method != LR_YAW_METHOD_NONE)
        estimate_yaw(drive, &ground, method, result);
    result->trusted = result->doubts == 0;

    const double yaw = isnan(result->yaw_deg) ? 0 : result->yaw_deg * DEGREE;
    rigid mount = {.rotation = rotation_from_roll_pitch_yaw(ground.roll, ground.pitch, yaw)};
    mount.translation =
        vec3_sub(vec3_scale(UP, result->height), mat3_apply(&mount.rotation, sensor));
    rigid_export(&mount, result->T_vehicle_sensor);
}

lr_status mount_export_track(const drive_observations *drive, const lr_calibration_result *result,
                             lr_cloud *out)
{
    const pole_track *track = usable_track(drive);
    const pole_line pole = pole_line_fit(track);
    const size_t count = isnan(pole.radius) ? 0 : track->count;
    void *values;
    TRY(cloud_reset(out, LR_TYPE_FLOAT64, count));
    TRY(cloud_add_field(out, "centroid", LR_TYPE_FLOAT64, 2, &values));
    if (count > 0) {
        const tilt ground = tilt_estimate(&drive->planes, &drive->reference);
        const double yaw_deg = isnan(result->yaw_deg) ? 0 : result->yaw_deg;
        const double turn = yaw_deg * DEGREE - yaw_offset(drive, &ground);
        for (size_t i = 0; i < count; i++) {
            const pole_observation *seen = &track->observations[i];
            cloud_store_point(out, i, rotate_about_z(pole_axis(seen, &pole), turn));
            memcpy((double *)values + 2 * i, rotate_about_z(seen->centroid, turn).at,
                   2 * sizeof(double));
        }
    }
    cloud_finish(out);
    return LR_OK;
}
