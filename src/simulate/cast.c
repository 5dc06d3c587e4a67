/* As in a depth buffer, each shape is drawn into the window of rays that can meet it. */
#include "simulate/cast.h"

/* Widens the windows beyond any rounding. */
#define SLACK 1e-6

/* Each range includes its first and excludes its end. The columns may run past a whole turn. */
typedef struct window {
    int first_column, end_column;
    int first_ring, end_ring;
} window;

enum { CORNERS = 8 };

static double distance_to_box(vec3 half_size, vec3 point)
{
    vec3 outside;
    for (int axis = 0; axis < 3; axis++)
        outside.at[axis] = MAX(fabs(point.at[axis]) - half_size.at[axis], 0);
    return vec3_norm(outside);
}

static void narrow_columns(window *view, const sensor *lidar, vec3 centre,
                           const vec3 corners[CORNERS])
{
    const double bearing = atan2(centre.y, centre.x);
    double right = 0, left = 0;
    for (int i = 0; i < CORNERS; i++) {
        const double turn = remainder(atan2(corners[i].y, corners[i].x) - bearing, 2 * M_PI);
        right = MIN(right, turn - SLACK);
        left = MAX(left, turn + SLACK);
    }
    /* Corners that span half a turn surround the sensor's axis. */
    if (left - right >= M_PI)
        return;
    view->first_column = lidar->columns + (int)ceil(sensor_column_at(lidar, bearing + left));
    view->end_column = lidar->columns + (int)ceil(sensor_column_at(lidar, bearing + right));
}

static void narrow_rings(window *view, const sensor *lidar, double nearest,
                         const vec3 corners[CORNERS])
{
    double bottom = INFINITY, top = -INFINITY, farthest = 0;
    for (int i = 0; i < CORNERS; i++) {
        bottom = MIN(bottom, corners[i].z);
        top = MAX(top, corners[i].z);
        farthest = MAX(farthest, vec3_norm(corners[i]));
    }
    const double least_sine = bottom / (bottom < 0 ? nearest : farthest) - SLACK;
    const double most_sine = top / (top > 0 ? nearest : farthest) + SLACK;
    while (view->first_ring < lidar->rings && lidar->elevations[view->first_ring].sine < least_sine)
        view->first_ring++;
    while (view->end_ring > 0 && lidar->elevations[view->end_ring - 1].sine > most_sine)
        view->end_ring--;
}

static window window_onto(const sensor *lidar, const rigid *T_shape_sensor, vec3 size,
                          double nearest)
{
    window view = {0, lidar->columns, 0, lidar->rings};
    if (nearest == 0 || isinf(size.x + size.y + size.z))
        return view;
    const rigid T_sensor_shape = rigid_inverse(T_shape_sensor);
    vec3 corners[CORNERS];
    for (int i = 0; i < CORNERS; i++) {
        vec3 corner = size;
        for (int axis = 0; axis < 3; axis++)
            corner.at[axis] *= i >> axis & 1 ? 1 : -1;
        corners[i] = rigid_apply(&T_sensor_shape, corner);
    }
    narrow_rings(&view, lidar, nearest, corners);
    if (view.first_ring < view.end_ring)
        narrow_columns(&view, lidar, T_sensor_shape.translation, corners);
    return view;
}

static void draw_shape(const shape *solid, const sensor *lidar, const rigid *T_world_sensor,
                       uint64_t seed, echo *echoes)
{
    const rigid T_shape_world = rigid_inverse(&solid->T_world_shape);
    const rigid T_shape_sensor = rigid_compose(&T_shape_world, T_world_sensor);
    const vec3 origin = T_shape_sensor.translation;
    const double nearest = distance_to_box(solid->half_size, origin);
    if (nearest > lidar->max_range)
        return;

    const window view = window_onto(lidar, &T_shape_sensor, solid->half_size, nearest);
    for (int unwrapped = view.first_column; unwrapped < view.end_column; unwrapped++) {
        const int column = unwrapped % lidar->columns;
        for (int ring = view.first_ring; ring < view.end_ring; ring++) {
            const size_t ray = sensor_ray(lidar, column, ring);
            if (echoes[ray].range < nearest)
                continue;
            const vec3 direction =
                mat3_apply(&T_shape_sensor.rotation, sensor_direction(lidar, column, ring));
            const double range = cast_stop(solid, shape_chord(solid, origin, direction), seed, ray);
            if (range < echoes[ray].range)
                echoes[ray] = (echo){range, solid};
        }
    }
}

void cast_rays(const scene *world, const sensor *lidar, const rigid *T_world_sensor, uint64_t seed,
               echo *echoes)
{
    const size_t rays = sensor_ray_count(lidar);
    for (size_t ray = 0; ray < rays; ray++)
        echoes[ray] = (echo){lidar->max_range, NULL};
    for (size_t i = 0; i < world->count; i++)
        draw_shape(&world->shapes.at[i], lidar, T_world_sensor, seed + i, echoes);
}
