/* Ray casting with a depth buffer: what each ray of a sensor meets first. */
#ifndef SIMULATE_RAYCAST_H
#define SIMULATE_RAYCAST_H

#include "simulate/firing_sequence.h"
#include "simulate/scene.h"

typedef struct echo {
    double range;
    const shape *target; /* NULL if nothing lies within the sensor's range */
} echo;

/* Writes an echo for each ray of a sweep that starts at `T_world_sensor`. `seed` chooses how deep
 * the rays get into foliage. */
void cast_rays(const scene *world, const sensor *lidar, const firing_sequence *motion,
               const rigid *T_world_sensor, uint64_t seed, echo *echoes);

/* Where a ray along an interval of `solid` stops, or infinity. From inside, it sees the far wall.
 * Only foliage uses `seed` and `ray`. */
static inline double ray_hit_range(const shape *solid, ray_interval through, uint64_t seed,
                                   size_t ray)
{
    if (through.enter > through.leave || through.leave <= 0)
        return INFINITY;
    if (solid->material.free_path == 0)
        return through.enter > 0 ? through.enter : through.leave;
    random_stream random = random_start(seed, ray);
    const double depth = -solid->material.free_path * log(1 - random_uniform(&random, 0, 1));
    const double stop = MAX(through.enter, 0) + depth;
    return stop < through.leave ? stop : INFINITY;
}

#endif
