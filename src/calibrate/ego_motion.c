#include "calibrate/ego_motion.h"

#include "calibrate/tuning.h"
#include "math/mat3.h"

static double heading_of(const rigid *pose)
{
    return atan2(pose->rotation.at[1][0], pose->rotation.at[0][0]);
}

static double length_of(const rigid *pose)
{
    return hypot(pose->translation.x, pose->translation.y);
}

static void add_segment(segment_sums *segments, const ego_motion_step *end)
{
    const rigid *pose = &end->T_target_scan;
    if (length_of(pose) < CALIBRATION_TUNING.min_segment_length)
        return;
    const vec3 segment =
        rotate_about_z(vec3_of(pose->translation.x, pose->translation.y, 0), -heading_of(pose) / 2);
    segments->count++;
    const bool is_reverse = vec3_dot(segment, segments->along) < 0;
    segments->along = vec3_add(segments->along, vec3_scale(segment, is_reverse ? -1 : 1));
    segments->distances[is_reverse] += vec3_norm(segment);
    mat3_add_outer(&segments->products, segment, 1);
    segments->lateral_variance += end->position_variance;
    segments->turn += is_reverse ? -heading_of(pose) : heading_of(pose);
}

static bool has_open_segment(const ego_motion *drive)
{
    return drive->last.is_known && !drive->last.is_keyframe;
}

void ego_motion_add(ego_motion *drive, const ego_motion_step *step)
{
    if (!step->is_known && has_open_segment(drive))
        add_segment(&drive->segments, &drive->last);
    if (step->is_known) {
        if (step->is_keyframe)
            add_segment(&drive->segments, step);
        drive->heading -= heading_of(&step->T_scan_previous);
        drive->min_heading = fmin(drive->min_heading, drive->heading);
        drive->max_heading = fmax(drive->max_heading, drive->heading);
        drive->known_steps++;
    }
    drive->last = *step;
}

bool is_curved_drive(double turn, double distance)
{
    return fabs(turn) > CALIBRATION_TUNING.min_curve_turn &&
           fabs(turn) * CALIBRATION_TUNING.lever_arm > CALIBRATION_TUNING.max_slip_angle * distance;
}

static scalar_estimate direction_of(const segment_sums *segments)
{
    const double length = vec3_norm(segments->along), count = (double)segments->count;
    const vec3 ahead = vec3_scale(
        segments->along, (segments->distances[0] < segments->distances[1] ? -1 : 1) / length);
    const vec3 left = vec3_cross(UP, ahead);
    /* The segments' scatter shows what the registration's own covariance does not know of. */
    const double scatter =
        count > 1 ? vec3_dot(left, mat3_apply(&segments->products, left)) * count / (count - 1) : 0;
    const double slip = CALIBRATION_TUNING.lever_arm * segments->turn;
    return (scalar_estimate){atan2(ahead.y, ahead.x),
                             (fmax(scatter, segments->lateral_variance) + slip * slip) /
                                 (length * length)};
}

travel_direction ego_motion_direction(const ego_motion *drive)
{
    travel_direction found = {{NAN, NAN}, NAN, NAN, false, false};
    if (drive->known_steps == 0)
        return found;
    segment_sums segments = drive->segments;
    if (has_open_segment(drive))
        add_segment(&segments, &drive->last);
    found.distance = segments.distances[0] + segments.distances[1];
    found.turn = drive->max_heading - drive->min_heading;
    if (found.distance < CALIBRATION_TUNING.min_drive_length)
        return found;
    found.direction = direction_of(&segments);
    found.is_curved = found.turn > CALIBRATION_TUNING.max_heading_range ||
                      is_curved_drive(segments.turn, found.distance);
    found.is_reversed = fmin(segments.distances[0], segments.distances[1]) >
                        CALIBRATION_TUNING.max_reversed_share * found.distance;
    return found;
}
