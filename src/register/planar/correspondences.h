/* Correspondence search between 2D surfel maps: the nearest neighbour, if its normal is
 * compatible. */
#ifndef REGISTER_PLANAR_CORRESPONDENCES_H
#define REGISTER_PLANAR_CORRESPONDENCES_H

#include "register/planar/surfel_map.h"
#include "register/planar/tuning.h"

typedef struct icp_result_2d {
    se2 pose;
    lr_stop_reason stop;
    int iterations;
} icp_result_2d;

enum { MIN_CORRESPONDENCES_2D = 3 };

/* Whether two unit normals, in the same axes, may be those of one wall. */
static inline bool normals_compatible_2d(vec2 a, vec2 b, bool oriented)
{
    return (oriented ? vec2_dot(a, b) : fabs(vec2_dot(a, b))) > PLANAR_TUNING.min_normal_cosine;
}

/* The length that tolerances between two surfel maps follow. It grows where the walls reach far
 * beyond what set the cells; for a scan only so much, since its detail near the sensor counts too.
 */
static inline double common_cell_2d(const surfel_map_2d *a, const surfel_map_2d *b)
{
    const double cell = MAX(a->cell, b->cell);
    const double most = a->free_space.count || b->free_space.count
                            ? PLANAR_TUNING.max_common_cell * cell
                            : INFINITY;
    return MAX(cell, MIN(PLANAR_TUNING.cell_per_radius * MIN(a->radius, b->radius), most));
}

/* The surfel with the nearest centre, if its segment comes within `distance`; else NULL. */
const surfel_2d *find_correspondence_2d(const surfel_map_2d *target, vec2 place, double distance,
                                        simd_level simd);

/* About how far a change of x, y and angle moves the source's points. */
static inline double delta_length_2d(vec3 motion, const surfel_map_2d *source)
{
    return vec3_norm(vec3_of(motion.x, motion.y, motion.z * source->radius));
}

#endif
