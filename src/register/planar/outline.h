/* A prepared scan or map in the plane: short pieces of wall, in a kd-tree. */
#ifndef REGISTER_PLANAR_OUTLINE_H
#define REGISTER_PLANAR_OUTLINE_H

#include "register/planar/view.h"
#include "search/tree.h"

typedef struct outline_point {
    vec2 at;
    vec2 normal;    /* a unit vector; zero for a lone point, which lies on no line */
    double reach;   /* half the length of its piece; for a lone point, how vague its place is */
    double samples; /* how many points were merged into it */
    double weight;  /* greater where few others face the same way; the mean is 1 */
} outline_point;

/* A zeroed struct is empty. Its origin should be near its points: poses turn about it. */
typedef struct outline {
    size_t count; /* the tree may hold more: see outline_front() */
    ARRAY(outline_point) points;
    double cell;   /* the spacing of the points along a wall that is densely seen */
    double radius; /* most of them are this near the origin */
    bool sided;    /* the normals face the sensor */
    view seen;     /* empty unless it is one scan, taken from the origin */
    point_tree tree;
} outline;

/* A zeroed struct is ready. */
typedef struct outline_work {
    ARRAY(double) values;
    ARRAY(uint32_t) slots;
    tree_scratch splits;
} outline_work;

/* An automatic cell is at least this share of the radius. */
#define CELL_BY_RADIUS (1.0 / 60)

/* So that identical points get a cell too. */
#define SMALLEST_CELL 1e-12

/* The distance that most of these are within. Reorders them. */
double radius_of(double *distances, size_t count);

/* Prepares points in any order. A `cell` of 0 is automatic. */
lr_status outline_from_points(outline *out, outline_work *work, const vec2 *points, size_t count,
                              double cell, pool *workers);

/* Its two cases. The first takes the points from `out->seen`, which is not empty. */
lr_status outline_from_view(outline *out, outline_work *work, double cell, pool *workers);
lr_status outline_from_scatter(outline *out, outline_work *work, const vec2 *points, size_t count,
                               double cell, pool *workers);

/* To make a map: clear, add scans, then index, which merges the points of a cell that face the same
 * way. More may be added and indexed later. */
void outline_clear(outline *out, double cell);
lr_status outline_add(outline *out, const outline *scan, pose2 T_out_scan);
lr_status outline_index(outline *out, outline_work *work, pool *workers);

/* The steps of outline_index() after the merging. */
lr_status outline_build_tree(outline *out, outline_work *work, pool *workers);
void outline_weigh(outline *out);

void outline_release(outline *out);
void outline_work_release(outline_work *work);

/* Borrows an indexed outline as a target. The source is paired with all of its points, but only the
 * first `count` are looked for in the source. It is not to be changed or released. */
static inline outline outline_front(const outline *whole, size_t count)
{
    outline front = *whole;
    front.count = MIN(front.count, count);
    return front;
}

static inline bool is_lone(const outline_point *point)
{
    return point->normal.x == 0 && point->normal.y == 0;
}

/* From a place to the point's piece of wall. */
static inline double squared_distance_to_piece(const outline_point *piece, vec2 place)
{
    const vec2 offset = vec2_sub(place, piece->at);
    if (is_lone(piece))
        return vec2_dot(offset, offset);
    const double across = vec2_dot(offset, piece->normal);
    const double beyond = MAX(fabs(vec2_cross(offset, piece->normal)) - piece->reach, 0);
    return across * across + beyond * beyond;
}

#endif
