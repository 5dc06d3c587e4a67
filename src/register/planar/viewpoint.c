/* RANSAC over a linear solver, for the place from which the beams are evenly spaced. */
#include "register/planar/viewpoint.h"

#include "base/memory.h"
#include "base/random.h"
#include "math/linalg.h"
#include "math/select.h"
#include "register/planar/tuning.h"

enum { MAX_GAPS = 128 };

bool is_viewpoint(const vec2 *points, size_t count, vec2 place)
{
    if (count < PLANAR_TUNING.min_viewpoint_points)
        return false;
    double tangents[MAX_GAPS];
    const size_t gaps = MIN(count - 1, MAX_GAPS);
    for (size_t i = 0; i < gaps; i++) {
        const vec2 *pair = points + (uint64_t)i * (count - 1) / gaps;
        const vec2 a = vec2_sub(pair[0], place), b = vec2_sub(pair[1], place);
        tangents[i] = vec2_dot(a, b) > 0 ? vec2_cross(a, b) / vec2_dot(a, b) : INFINITY;
    }
    const double step = median_of(tangents, gaps);
    size_t same = 0;
    for (size_t i = 0; i < gaps; i++)
        same += fabs(tangents[i] - step) < PLANAR_TUNING.viewpoint_inlier_share * fabs(step);
    return 2 * same > gaps && fabs(step) * (double)count > PLANAR_TUNING.min_field_of_view;
}

/* From c, neighbours p and q are an angle with the tangent t apart if
 *     cross(p - c, q - c) = t dot(p - c, q - c).
 * That is linear in c, t, t c and t |c|^2, whatever the noise in the ranges. */
static vec2 solve_sample(const vec2 *points, size_t count, double radius, random_stream *random)
{
    mat6 normal = {0};
    vec6 rhs = {0};
    for (int gap = 0; gap < PLANAR_TUNING.viewpoint_sample_size; gap++) {
        const vec2 *pair = points + random_bits(random) % (count - 1);
        const vec2 p = vec2_scale(pair[0], 1 / radius), q = vec2_scale(pair[1], 1 / radius);
        const vec6 row = {{q.y - p.y, p.x - q.x, vec2_dot(p, q), -p.x - q.x, -p.y - q.y, 1}};
        mat6_add_outer(&normal, &row, 1);
        for (int i = 0; i < 6; i++)
            rhs.at[i] += row.at[i] * vec2_cross(p, q);
    }
    const mat6 inverse = pseudo_inverse(6, &normal, 1e-14);
    const vec6 solution = mat6_apply(&inverse, &rhs);
    return (vec2){radius * solution.at[0], radius * solution.at[1]};
}

/* A lost return spoils a sample, so there are several. */
bool find_viewpoint(const vec2 *points, size_t count, double radius, vec2 *place)
{
    random_stream random = random_start(0, 0);
    for (int sample = 0; sample < PLANAR_TUNING.viewpoint_samples &&
                         count >= PLANAR_TUNING.min_viewpoint_points && radius > 0;
         sample++) {
        *place = solve_sample(points, count, radius, &random);
        if (is_viewpoint(points, count, *place))
            return true;
    }
    return false;
}
