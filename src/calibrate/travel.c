#include "calibrate/travel.h"

#include "math/mat3.h"

/* In metres: a shorter leg is the noise of a vehicle that stands. */
static const double SHORTEST_LEG = 0.05;

/* In a turn, a sensor moves sideways by its distance from the fixed axle, which scans do not
 * tell. This is a typical one, in metres. */
static const double TYPICAL_OVERHANG = 1;

static double heading_of(const rigid *pose)
{
    return atan2(pose->rotation.at[1][0], pose->rotation.at[0][0]);
}

static double length_of(const rigid *pose)
{
    return hypot(pose->translation.x, pose->translation.y);
}

static void add_leg(leg_sums *legs, const travel_step *end)
{
    const rigid *pose = &end->T_target_scan;
    if (length_of(pose) < SHORTEST_LEG)
        return;
    const vec3 leg =
        turned_by(vec3_of(pose->translation.x, pose->translation.y, 0), -heading_of(pose) / 2);
    legs->count++;
    const bool is_against = vec3_dot(leg, legs->along) < 0;
    legs->along = vec3_add(legs->along, vec3_scale(leg, is_against ? -1 : 1));
    legs->ways[is_against] += vec3_norm(leg);
    mat3_add_outer(&legs->products, leg, 1);
    legs->lateral_variance += end->position_variance;
    legs->turn += is_against ? -heading_of(pose) : heading_of(pose);
}

static bool has_open_leg(const travel *drive)
{
    return drive->last.is_known && !drive->last.is_new_target;
}

void travel_add(travel *drive, const travel_step *step)
{
    if (!step->is_known && has_open_leg(drive))
        add_leg(&drive->legs, &drive->last);
    if (step->is_known) {
        if (step->is_new_target)
            add_leg(&drive->legs, step);
        drive->heading -= heading_of(&step->T_scan_previous);
        drive->least_heading = fmin(drive->least_heading, drive->heading);
        drive->most_heading = fmax(drive->most_heading, drive->heading);
        drive->known_steps++;
    }
    drive->last = *step;
}

bool is_curve(double turn, double distance)
{
    return fabs(turn) > DEGREE && fabs(turn) * TYPICAL_OVERHANG > 0.2 * DEGREE * distance;
}

static estimate direction_of(const leg_sums *legs)
{
    const double length = vec3_norm(legs->along), count = (double)legs->count;
    const vec3 ahead = vec3_scale(legs->along, (legs->ways[0] < legs->ways[1] ? -1 : 1) / length);
    const vec3 left = vec3_cross(UP, ahead);
    /* The legs' scatter shows what the registration's own covariance does not know of. */
    const double scatter =
        count > 1 ? vec3_dot(left, mat3_apply(&legs->products, left)) * count / (count - 1) : 0;
    const double slip = TYPICAL_OVERHANG * legs->turn;
    return (estimate){atan2(ahead.y, ahead.x),
                      (fmax(scatter, legs->lateral_variance) + slip * slip) / (length * length)};
}

course travel_course(const travel *drive)
{
    course found = {{NAN, NAN}, NAN, NAN, false, false};
    if (drive->known_steps == 0)
        return found;
    leg_sums legs = drive->legs;
    if (has_open_leg(drive))
        add_leg(&legs, &drive->last);
    found.distance = legs.ways[0] + legs.ways[1];
    found.turn = drive->most_heading - drive->least_heading;
    if (found.distance < SHORTEST_DRIVE)
        return found;
    found.direction = direction_of(&legs);
    found.is_curved = found.turn > 10 * DEGREE || is_curve(legs.turn, found.distance);
    found.is_reversed = fmin(legs.ways[0], legs.ways[1]) > 0.2 * found.distance;
    return found;
}
