#include "register/planar/viewpoint.h"

#include "base/memory.h"
#include "base/random.h"
#include "math/linalg.h"
#include "math/select.h"

enum { MIN_POINTS = 16, MAX_GAPS = 128, DRAWS = 48, GAPS_A_DRAW = 7 };

/* Angles that differ by a smaller share are the same. */
static const double SAME_ANGLE = 0.02;

/* From far enough away, any evenly sampled wall looks like a narrow scan. In radians. */
static const double NARROWEST_FIELD = 0.8;

bool is_viewpoint(const vec2 *points, size_t count, vec2 place)
{
    if (count < MIN_POINTS)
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
        same += fabs(tangents[i] - step) < SAME_ANGLE * fabs(step);
    return 2 * same > gaps && fabs(step) * (double)count > NARROWEST_FIELD;
}

/* From c, neighbours p and q are an angle with the tangent t apart if
 *     cross(p - c, q - c) = t dot(p - c, q - c).
 * That is linear in c, t, t c and t |c|^2, whatever the noise in the ranges. */
static vec2 solve_draw(const vec2 *points, size_t count, double radius, random_stream *random)
{
    mat6 normal = {0};
    vec6 right = {0};
    for (int gap = 0; gap < GAPS_A_DRAW; gap++) {
        const vec2 *pair = points + random_bits(random) % (count - 1);
        const vec2 p = vec2_scale(pair[0], 1 / radius), q = vec2_scale(pair[1], 1 / radius);
        const vec6 row = {{q.y - p.y, p.x - q.x, vec2_dot(p, q), -p.x - q.x, -p.y - q.y, 1}};
        mat6_add_outer(&normal, &row, 1);
        for (int i = 0; i < 6; i++)
            right.at[i] += row.at[i] * vec2_cross(p, q);
    }
    const mat6 inverse = pseudo_inverse(6, &normal, 1e-14);
    const vec6 solution = mat6_apply(&inverse, &right);
    return (vec2){radius * solution.at[0], radius * solution.at[1]};
}

/* A lost return spoils a draw, so there are several. */
bool find_viewpoint(const vec2 *points, size_t count, double radius, vec2 *place)
{
    random_stream random = random_start(0, 0);
    for (int draw = 0; draw < DRAWS && count >= MIN_POINTS && radius > 0; draw++) {
        *place = solve_draw(points, count, radius, &random);
        if (is_viewpoint(points, count, *place))
            return true;
    }
    return false;
}
