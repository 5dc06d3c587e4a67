/* Nearest-neighbour search in the kd-tree, gated by the distance to the line segment. */
#include "register/planar/correspondences.h"

#include "register/planar/tuning.h"
#include "search/query.h"

const surfel_2d *find_correspondence_2d(const surfel_map_2d *target, vec2 place, double distance,
                                        simd_level simd)
{
    if (target->count == 0 || !point_in_range(vec3_of(place.x, place.y, 0)))
        return NULL;
    const float query[3] = {(float)place.x, (float)place.y, 0};
    const double max_distance =
        MIN(distance + PLANAR_TUNING.max_surfel_half_length * target->cell, FARTHEST_COORDINATE);
    neighbor found;
    if (!find_nearest(simd)(&target->tree, query, (float)(max_distance * max_distance), 1, &found))
        return NULL;
    const surfel_2d *surfel = &target->points.at[found.id];
    return squared_distance_to_surfel(surfel, place) <= distance * distance ? surfel : NULL;
}
