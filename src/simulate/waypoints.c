#include "simulate/waypoints.h"

#include "base/params.h"

#include <stdbool.h>

lr_status check_waypoint(const double waypoint[3])
{
    TRY(check_real("x", waypoint[0], -MAX_POSITION_METRES, MAX_POSITION_METRES));
    TRY(check_real("y", waypoint[1], -MAX_POSITION_METRES, MAX_POSITION_METRES));
    return isinf(waypoint[2]) ? FAIL(LR_ERROR_ARGUMENT, "yaw must not be infinite") : LR_OK;
}

static path_knot latest(const waypoint_path *plan)
{
    return plan->knots.at[plan->count - 1];
}

/* The shorter way round. Headings are left unwrapped, so that they can be interpolated. */
static void turn_to(waypoint_path *plan, double heading, double turn_rate)
{
    path_knot next = latest(plan);
    const double turn = remainder(heading - next.at.heading, 2 * M_PI);
    next.time += fabs(turn) / turn_rate;
    next.at.heading += turn;
    plan->knots.at[plan->count++] = next;
}

static void drive_to(waypoint_path *plan, const double waypoint[3], double speed)
{
    path_knot next = latest(plan);
    const double length = hypot(waypoint[0] - next.at.x, waypoint[1] - next.at.y);
    next.time += length / speed;
    next.at = (floor_pose){waypoint[0], waypoint[1], next.at.heading, next.at.distance + length};
    plan->knots.at[plan->count++] = next;
}

static bool same_place(const double a[3], const double b[3])
{
    return a[0] == b[0] && a[1] == b[1];
}

static double bearing(const double from[3], const double to[3])
{
    return atan2(to[1] - from[1], to[0] - from[0]);
}

static double first_heading(const double *waypoints, size_t count)
{
    if (!isnan(waypoints[2]))
        return remainder(waypoints[2], 2 * M_PI);
    return count > 1 ? bearing(waypoints, waypoints + 3) : 0;
}

lr_status waypoint_path_plan(waypoint_path *plan, const double *waypoints, size_t count,
                             double speed, double turn_rate)
{
    if (count > MAX_WAYPOINTS)
        return FAIL(LR_ERROR_ARGUMENT, "a path may have %d waypoints, got %zu", MAX_WAYPOINTS,
                    count);
    for (size_t i = 0; i < count; i++)
        if (check_waypoint(waypoints + 3 * i) != LR_OK)
            return FAIL(LR_ERROR_ARGUMENT, "waypoint %zu: %s", i, lr_last_error());
    TRY(RESERVE(plan->knots, 3 * count));

    plan->count = 0;
    if (count > 0)
        plan->knots.at[plan->count++] =
            (path_knot){0, {waypoints[0], waypoints[1], first_heading(waypoints, count), 0}};
    for (size_t i = 1; i < count; i++) {
        const double *to = waypoints + 3 * i, *from = to - 3;
        if (!same_place(from, to)) {
            turn_to(plan, bearing(from, to), turn_rate);
            drive_to(plan, to, speed);
        }
        if (!isnan(to[2]))
            turn_to(plan, to[2], turn_rate);
    }
    return LR_OK;
}

floor_pose waypoint_path_pose(const waypoint_path *plan, double time)
{
    if (time >= latest(plan).time)
        return latest(plan).at;
    const path_knot *before = plan->knots.at, *after = before + plan->count - 1;
    while (after - before > 1) {
        const path_knot *middle = before + (after - before) / 2;
        if (middle->time <= time)
            before = middle;
        else
            after = middle;
    }
    const double share = (time - before->time) / (after->time - before->time);
    const floor_pose a = before->at, b = after->at;
    return (floor_pose){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y),
                        a.heading + share * (b.heading - a.heading),
                        a.distance + share * (b.distance - a.distance)};
}
