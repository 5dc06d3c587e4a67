#include "simulate/circuit.h"

lr_status circuit_add(circuit *lap, vec3 corner)
{
    TRY(GROW(lap->corners, lap->count + 2));
    if (lap->count == 0)
        lap->corners.at[lap->count++] = (circuit_corner){vec3_of(0, 0, 0), 0};
    const circuit_corner last = lap->corners.at[lap->count - 1];
    lap->corners.at[lap->count++] =
        (circuit_corner){corner, last.distance + vec3_norm(vec3_sub(corner, last.position))};
    return LR_OK;
}

static vec3 side_direction(const circuit_corner *from)
{
    return vec3_unit(vec3_sub(from[1].position, from->position));
}

/* The polygon is a sum of ramps, one a corner. This adds what smoothing changes of that ramp. */
static void round_corner(circuit_point *point, const circuit_corner *corner, double past,
                         double rounding)
{
    const vec3 change = vec3_sub(side_direction(corner), side_direction(corner - 1));
    const double u = past / rounding, v = u * u;
    const double kernel = 35.0 / 32 * (1 - v) * (1 - v) * (1 - v);
    const double step = u * (35 + v * (-35 + v * (21 - 5 * v))) / 32 + (past < 0 ? 0.5 : -0.5);
    const double ramp = (35 + v * (140 + v * (-70 + v * (28 - 5 * v)))) / 256 - fabs(u) / 2;
    point->position = vec3_add(point->position, vec3_scale(change, ramp * rounding));
    point->tangent = vec3_add(point->tangent, vec3_scale(change, step));
    point->bend = vec3_add(point->bend, vec3_scale(change, kernel / rounding));
}

circuit_point circuit_at(const circuit *lap, double distance)
{
    const circuit_corner *first = lap->corners.at, *last = first + lap->count - 1;
    const double laps = floor(distance / last->distance);
    const double along = MIN(MAX(distance - laps * last->distance, 0), last->distance);
    const circuit_corner *before = first, *after = last;
    while (after - before > 1) {
        const circuit_corner *middle = before + (after - before) / 2;
        if (middle->distance <= along)
            before = middle;
        else
            after = middle;
    }

    circuit_point point = {.tangent = side_direction(before)};
    point.position = vec3_add(vec3_add(before->position, vec3_scale(last->position, laps)),
                              vec3_scale(point.tangent, along - before->distance));
    for (; before > first && along - before->distance < lap->rounding; before--)
        round_corner(&point, before, along - before->distance, lap->rounding);
    for (; after < last && after->distance - along < lap->rounding; after++)
        round_corner(&point, after, along - after->distance, lap->rounding);
    return point;
}
