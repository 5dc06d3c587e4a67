/* As in a depth buffer, each shape is drawn into the window of rays that can meet it. */
#include "simulate/raycast.h"

#include <stdbool.h>

/* Widens the windows beyond any rounding. */
#define SLACK 1e-6

/* While the sensor turns by less than this, no ray's azimuth changes by more than AZIMUTH_PER_TURN
 * times as much: no beam is steeper than 31 degrees. */
#define SMALL_TURN 0.3
#define AZIMUTH_PER_TURN 1.5

/* Each range includes its first and excludes its end. The columns may run past a whole turn. */
typedef struct ray_window {
    int first_column, end_column;
    int first_ring, end_ring;
} ray_window;

enum { CORNERS = 8 };

/* A shape as the sensor sees it during a sweep. */
typedef struct culled_shape {
    const shape *solid;
    rigid T_shape_sensor; /* at the first firing */
    vec3 velocity;        /* in the shape's frame */
    double nearest;       /* no ray meets it sooner */
    ray_window view;
    vec3 bearing; /* a rosette's column must point into the cone about this */
    double cone_cosine;
} culled_shape;

static double distance_to_box(vec3 half_size, vec3 point)
{
    vec3 outside;
    for (int axis = 0; axis < 3; axis++)
        outside.at[axis] = MAX(fabs(point.at[axis]) - half_size.at[axis], 0);
    return vec3_norm(outside);
}

static void narrow_columns(ray_window *view, const sensor *lidar, double turn, vec3 centre,
                           const vec3 corners[CORNERS])
{
    const double bearing = atan2(centre.y, centre.x);
    double right = 0, left = 0;
    for (int i = 0; i < CORNERS; i++) {
        const double aside = remainder(atan2(corners[i].y, corners[i].x) - bearing, 2 * M_PI);
        right = MIN(right, aside - SLACK);
        left = MAX(left, aside + SLACK);
    }
    /* Corners that span half a turn surround the sensor's axis. */
    if (left - right >= M_PI)
        return;
    const double a = sensor_column_at(lidar, bearing + left + AZIMUTH_PER_TURN * turn);
    const double b = sensor_column_at(lidar, bearing + right - AZIMUTH_PER_TURN * turn);
    view->first_column = 2 * lidar->columns_per_turn + (int)ceil(MIN(a, b));
    view->end_column = 2 * lidar->columns_per_turn + (int)ceil(MAX(a, b));
}

static void narrow_rings(ray_window *view, const sensor *lidar, double turn, double nearest,
                         const vec3 corners[CORNERS])
{
    double bottom = INFINITY, top = -INFINITY, farthest = 0;
    for (int i = 0; i < CORNERS; i++) {
        bottom = MIN(bottom, corners[i].z);
        top = MAX(top, corners[i].z);
        farthest = MAX(farthest, vec3_norm(corners[i]));
    }
    const double least_sine = bottom / (bottom < 0 ? nearest : farthest) - turn - SLACK;
    const double most_sine = top / (top > 0 ? nearest : farthest) + turn + SLACK;
    while (view->first_ring < lidar->rings && lidar->elevations[view->first_ring].sine < least_sine)
        view->first_ring++;
    while (view->end_ring > 0 && lidar->elevations[view->end_ring - 1].sine > most_sine)
        view->end_ring--;
}

static ray_window window_of(const sensor *lidar, double turn, const rigid *T_shape_sensor,
                            vec3 size, double nearest)
{
    ray_window view = {0, lidar->columns, 0, lidar->rings};
    if (nearest == 0 || turn > SMALL_TURN || isinf(size.x + size.y + size.z))
        return view;
    const rigid T_sensor_shape = rigid_inverse(T_shape_sensor);
    vec3 corners[CORNERS];
    for (int i = 0; i < CORNERS; i++) {
        vec3 corner = size;
        for (int axis = 0; axis < 3; axis++)
            corner.at[axis] *= i >> axis & 1 ? 1 : -1;
        corners[i] = rigid_apply(&T_sensor_shape, corner);
    }
    narrow_rings(&view, lidar, turn, nearest, corners);
    if (view.first_ring < view.end_ring)
        narrow_columns(&view, lidar, turn, T_sensor_shape.translation, corners);
    return view;
}

/* A rosette's columns are in no order, so each is tested against the cone round the shape's
 * bounding sphere. False if that is out of view. */
static bool find_cone(culled_shape *seen, double turn, const rigid *T_shape_sensor, vec3 size)
{
    const vec3 centre = rigid_inverse(T_shape_sensor).translation;
    const double sine = vec3_norm(size) / vec3_norm(centre);
    if (!(sine < 1)) {
        seen->cone_cosine = -1; /* and the bearing is zero */
        return true;
    }
    const double opening = asin(sine) + ROSETTE_FAN;
    seen->bearing = vec3_unit(centre);
    seen->cone_cosine = cos(opening);
    return angle_between(centre, vec3_of(1, 0, 0)) < opening + ROSETTE_RADIUS + turn;
}

/* False if the shape is out of range. A sensor that moves past a shape sees no more of it than one
 * that stays in the middle of its way sees of a shape that is larger by half that way. */
static bool cull_shape(culled_shape *seen, const sensor *lidar, const firing_sequence *motion,
                       const rigid *T_world_sensor)
{
    const rigid T_shape_world = rigid_inverse(&seen->solid->T_world_shape);
    seen->T_shape_sensor = rigid_compose(&T_shape_world, T_world_sensor);
    seen->velocity = mat3_apply(&T_shape_world.rotation, seen->solid->velocity);

    const vec3 middle = vec3_scale(vec3_add(motion->low, motion->high), 0.5);
    const vec3 half_way = vec3_sub(motion->high, middle);
    const vec3 half_drift = vec3_scale(seen->velocity, motion->duration / 2);
    rigid halfway = seen->T_shape_sensor;
    halfway.translation = vec3_sub(rigid_apply(&seen->T_shape_sensor, middle), half_drift);
    vec3 size = seen->solid->half_size;
    for (int axis = 0; axis < 3; axis++) {
        size.at[axis] += fabs(half_drift.at[axis]);
        for (int k = 0; k < 3; k++)
            size.at[axis] += fabs(halfway.rotation.at[axis][k]) * half_way.at[k];
    }
    seen->nearest = distance_to_box(size, halfway.translation);
    if (seen->nearest > lidar->max_range)
        return false;
    if (lidar->is_rosette) {
        seen->view = (ray_window){0, lidar->columns, 0, lidar->rings};
        return find_cone(seen, motion->max_rotation, &halfway, size);
    }
    seen->view = window_of(lidar, motion->max_rotation, &halfway, size, seen->nearest);
    return true;
}

static bool plane_misses_box(vec3 point, vec3 normal, vec3 half_size)
{
    const vec3 slant = vec3_of(fabs(normal.x), fabs(normal.y), fabs(normal.z));
    return fabs(vec3_dot(point, normal)) > vec3_dot(slant, half_size) + SLACK;
}

static void draw_column(const culled_shape *seen, const sensor *lidar, const firing *shot,
                        int column, uint64_t seed, echo *echoes)
{
    const size_t lowest = sensor_ray(lidar, column, 0);
    int ring = seen->view.first_ring;
    while (ring < seen->view.end_ring && echoes[lowest + ring].range < seen->nearest)
        ring++;
    if (ring >= seen->view.end_ring)
        return;

    const shape *solid = seen->solid;
    const vec3 origin = vec3_sub(rigid_apply(&seen->T_shape_sensor, shot->origin),
                                 vec3_scale(seen->velocity, shot->time));
    const vec3 ahead = mat3_apply(&seen->T_shape_sensor.rotation, shot->ahead);
    const vec3 up = mat3_apply(&seen->T_shape_sensor.rotation, shot->up);
    if (plane_misses_box(origin, vec3_cross(ahead, up), solid->half_size))
        return;
    for (; ring < seen->view.end_ring; ring++) {
        const size_t ray = lowest + ring;
        if (echoes[ray].range < seen->nearest)
            continue;
        const angle rise = lidar->elevations[ring];
        const vec3 direction = vec3_add(vec3_scale(ahead, rise.cosine), vec3_scale(up, rise.sine));
        const double range =
            ray_hit_range(solid, shape_intersect(solid, origin, direction), seed, ray);
        if (range < echoes[ray].range)
            echoes[ray] = (echo){range, solid};
    }
}

void cast_rays(const scene *world, const sensor *lidar, const firing_sequence *motion,
               const rigid *T_world_sensor, uint64_t seed, echo *echoes)
{
    const size_t rays = sensor_ray_count(lidar);
    for (size_t ray = 0; ray < rays; ray++)
        echoes[ray] = (echo){lidar->max_range, NULL};
    for (size_t i = 0; i < world->count; i++) {
        culled_shape seen = {.solid = &world->shapes.at[i]};
        if (!cull_shape(&seen, lidar, motion, T_world_sensor))
            continue;
        if (lidar->is_rosette) {
            for (int column = 0; column < lidar->columns; column++)
                if (vec3_dot(motion->firings[column].ahead, seen.bearing) >= seen.cone_cosine)
                    draw_column(&seen, lidar, &motion->firings[column], column, seed + i, echoes);
            continue;
        }
        for (int at = seen.view.first_column; at < seen.view.end_column; at++) {
            const int column = at % lidar->columns_per_turn;
            if (column < lidar->columns)
                draw_column(&seen, lidar, &motion->firings[column], column, seed + i, echoes);
        }
    }
}
