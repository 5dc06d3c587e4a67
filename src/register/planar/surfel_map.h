/* A 2D surfel map: a scan or a map as short line segments with normals, in a kd-tree. */
#ifndef REGISTER_PLANAR_SURFEL_MAP_H
#define REGISTER_PLANAR_SURFEL_MAP_H

#include "register/planar/free_space.h"
#include "search/tree.h"

typedef struct surfel_2d {
    vec2 position;
    vec2 normal;        /* a unit vector; zero for an isolated point, which lies on no line */
    double half_length; /* for an isolated point, the uncertainty of its position */
    double samples;     /* how many points were merged into it */
    double weight;      /* its leverage: greater for a rare normal; the mean is 1 */
} surfel_2d;

/* A zeroed struct is empty. Its origin should be near its points: poses rotate about it. */
typedef struct surfel_map_2d {
    size_t count; /* the tree may hold more: see surfel map_front() */
    ARRAY(surfel_2d) points;
    double cell;              /* the spacing of the points along a wall that is densely seen */
    double radius;            /* most of them are this near the origin */
    bool oriented;            /* the normals face the sensor */
    free_space_2d free_space; /* empty unless it is one scan, taken from the origin */
    point_tree tree;
} surfel_map_2d;

/* A zeroed struct is ready. */
typedef struct surfel_map_work {
    ARRAY(double) values;
    ARRAY(uint32_t) slots;
    tree_scratch splits;
} surfel_map_work;

/* So that identical points get a cell too. */
#define MIN_CELL_METRES_2D 1e-12

/* The 80th percentile of the distances. Reorders them. */
double scan_radius_2d(double *distances, size_t count);

/* Extracts surfels from points in any order. A `cell` of 0 is automatic. */
lr_status extract_surfels(surfel_map_2d *out, surfel_map_work *work, const vec2 *points,
                          size_t count, double cell, pool *workers);

/* Its two cases. The first takes the points from `out->free_space`, which is not empty. */
lr_status extract_surfels_ordered(surfel_map_2d *out, surfel_map_work *work, double cell,
                                  pool *workers);
lr_status extract_surfels_unordered(surfel_map_2d *out, surfel_map_work *work, const vec2 *points,
                                    size_t count, double cell, pool *workers);

/* To make a map: clear, add scans, then index, which merges the points of a cell that face the same
 * way. More may be added and indexed later. */
void surfel_map_clear(surfel_map_2d *out, double cell);
lr_status surfel_map_add(surfel_map_2d *out, const surfel_map_2d *scan, se2 T_out_scan);
lr_status surfel_map_index(surfel_map_2d *out, surfel_map_work *work, pool *workers);

/* The steps of surfel map_index() after the merging. */
lr_status surfel_map_build_tree(surfel_map_2d *out, surfel_map_work *work, pool *workers);
void surfel_map_compute_weights(surfel_map_2d *out);

void surfel_map_release(surfel_map_2d *out);
void surfel_map_work_release(surfel_map_work *work);

/* Borrows an indexed surfel map as a target. The source finds correspondences among all of its
 * surfels, but only the first `count` are looked for in the source. It is not to be changed or
 * released. */
static inline surfel_map_2d surfel_map_prefix(const surfel_map_2d *whole, size_t count)
{
    surfel_map_2d prefix = *whole;
    prefix.count = MIN(prefix.count, count);
    return prefix;
}

static inline bool surfel_is_isolated(const surfel_2d *point)
{
    return point->normal.x == 0 && point->normal.y == 0;
}

/* From a place to the surfel's line segment. */
static inline double squared_distance_to_surfel(const surfel_2d *segment, vec2 place)
{
    const vec2 offset = vec2_sub(place, segment->position);
    if (surfel_is_isolated(segment))
        return vec2_dot(offset, offset);
    const double across = vec2_dot(offset, segment->normal);
    const double beyond = MAX(fabs(vec2_cross(offset, segment->normal)) - segment->half_length, 0);
    return across * across + beyond * beyond;
}

#endif
