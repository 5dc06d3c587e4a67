/* Pairs two outlines at a pose, and sums what the pairs say about it. A motion is a change of the
 * pose's x, y and angle. */
#ifndef REGISTER_PLANAR_PAIRING_H
#define REGISTER_PLANAR_PAIRING_H

#include "math/mat3.h"
#include "register/planar/outline.h"

typedef struct planar_fit {
    pose2 pose;
    lr_stop_reason stop;
    int iterations;
} planar_fit;

enum { MIN_PAIRS = 3 };

/* The cosine of the widest angle between the normals of a pair. */
static const double MIN_ALIKE = 0.5;

/* Whether two unit normals, in the same axes, may be those of one wall. */
static inline bool may_pair(vec2 a, vec2 b, bool sided)
{
    return (sided ? vec2_dot(a, b) : fabs(vec2_dot(a, b))) > MIN_ALIKE;
}

/* The length that tolerances between two outlines follow. It grows where the walls reach far beyond
 * what set the cells; for a scan only so much, since its detail near the sensor counts too. */
static inline double common_cell(const outline *a, const outline *b)
{
    const double cell = MAX(a->cell, b->cell);
    const double most = a->seen.count || b->seen.count ? 2 * cell : INFINITY;
    return MAX(cell, MIN(CELL_BY_RADIUS * MIN(a->radius, b->radius), most));
}

/* The point nearest to a place, if its piece of wall comes within `distance`; else NULL. */
const outline_point *nearest_piece(const outline *target, vec2 place, double distance,
                                   simd_level simd);

typedef struct pair_sums {
    size_t pairs;
    double weight, cost; /* the cost is the weighted sum of squared residuals */
    vec3 gradient;
    mat3 hessian;
    /* The same from one normal of each side. Their noise is independent, so it does not pass for a
     * grip along a bare wall. */
    mat3 grip;
    mat3 scatter; /* of the gradients of runs of neighbouring pairs */
    vec2 arms;    /* the weighted sum of the points' offsets from the source's origin */
    double squared_arms;
} pair_sums;

pair_sums sum_pairs(const outline *source, const outline *target, pose2 pose, double max_distance,
                    double robust_scale, simd_level simd);

/* Three independent motions that each move the paired points by one unit, the least resisted first.
 * A motion m is the sum of motions[i] times the dot product of m and shares[i]. */
typedef struct freedoms {
    vec3 motions[3], shares[3];
    double grips[3]; /* as the number of points that squarely resist it */
} freedoms;

freedoms freedoms_of(const pair_sums *sums);

/* The motion that minimises the cost, as a matrix to apply to the gradient. It leaves out the first
 * `weak` freedoms. */
mat3 inverse_without(const mat3 *hessian, const freedoms *free, int weak);

static inline vec3 motion_between(pose2 from, pose2 to)
{
    return vec3_of(to.shift.x - from.shift.x, to.shift.y - from.shift.y,
                   wrap_angle(to.angle - from.angle));
}

static inline pose2 pose_after(pose2 pose, vec3 motion)
{
    return (pose2){{pose.shift.x + motion.x, pose.shift.y + motion.y},
                   wrap_angle(pose.angle + motion.z)};
}

/* About how far it moves the source's points. */
static inline double motion_length(vec3 motion, const outline *source)
{
    return vec3_norm(vec3_of(motion.x, motion.y, motion.z * source->radius));
}

#endif
