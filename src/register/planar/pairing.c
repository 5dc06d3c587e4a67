#include "register/planar/pairing.h"

#include "math/linalg.h"
#include "search/query.h"

/* In cells: how far from its point a piece of wall is looked for. */
static const double LONGEST_REACH = 20;

/* This many pairs in a row may share their error. */
enum { PAIRS_A_RUN = 8 };

const outline_point *nearest_piece(const outline *target, vec2 place, double distance,
                                   simd_level simd)
{
    if (target->count == 0 || !point_in_range(vec3_of(place.x, place.y, 0)))
        return NULL;
    const float query[3] = {(float)place.x, (float)place.y, 0};
    const double farthest = MIN(distance + LONGEST_REACH * target->cell, FARTHEST_COORDINATE);
    neighbor found;
    if (!find_nearest(simd)(&target->tree, query, (float)(farthest * farthest), 1, &found))
        return NULL;
    const outline_point *piece = &target->points.at[found.id];
    return squared_distance_to_piece(piece, place) <= distance * distance ? piece : NULL;
}

/* How a motion changes the distance along `normal`, of a point at `arm` from the source's origin.
 */
static vec3 slope(vec2 arm, vec2 normal)
{
    return vec3_of(normal.x, normal.y, vec2_cross(arm, normal));
}

static void add_residual(pair_sums *sums, vec2 arm, vec2 offset, vec2 normal, vec2 second_normal,
                         double weight)
{
    const vec3 row = slope(arm, normal);
    const double residual = vec2_dot(offset, normal);
    sums->weight += weight;
    sums->cost += weight * residual * residual;
    sums->gradient = vec3_add(sums->gradient, vec3_scale(row, weight * residual));
    mat3_add_outer(&sums->hessian, row, weight);
    const vec3 second_row = slope(arm, second_normal);
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            sums->grip.at[i][j] += weight * row.at[i] * second_row.at[j];
    sums->arms = vec2_add(sums->arms, vec2_scale(arm, weight));
    sums->squared_arms += weight * vec2_dot(arm, arm);
}

/* Two lone points hold each other both ways, as far as their places are sharp. */
static void add_lone_pair(pair_sums *sums, vec2 arm, vec2 offset, double vagueness, double weight)
{
    const vec2 axes[2] = {{1, 0}, {0, 1}};
    for (int i = 0; i < 2; i++)
        add_residual(sums, arm, offset, axes[i], axes[i], weight / (1 + vagueness * vagueness));
}

static double cauchy(double squared, double scale)
{
    return 1 / (1 + squared / (scale * scale));
}

pair_sums sum_pairs(const outline *source, const outline *target, pose2 pose, double max_distance,
                    double robust_scale, simd_level simd)
{
    const vec2 heading = vec2_heading(pose.angle);
    const bool sided = source->sided && target->sided;
    /* The thick walls of a map have no normals to confirm those of a scan. */
    const bool scan_on_scatter = source->sided && !target->sided;
    const double cell = common_cell(source, target);
    pair_sums sums = {0};
    vec3 before_run = {0};
    for (size_t i = 0; i <= source->count; i++) {
        if (i % PAIRS_A_RUN == 0 || i == source->count) {
            const vec3 pull = vec3_sub(sums.gradient, before_run);
            mat3_add_outer(&sums.scatter, pull, 1);
            before_run = sums.gradient;
            if (i == source->count)
                break;
        }
        const outline_point *point = &source->points.at[i];
        const vec2 arm = vec2_turn(point->at, heading), place = vec2_add(arm, pose.shift);
        const outline_point *partner = nearest_piece(target, place, max_distance, simd);
        if (!partner)
            continue;
        const vec2 offset = vec2_sub(place, partner->at), own = vec2_turn(point->normal, heading);
        const double weight = cauchy(squared_distance_to_piece(partner, place), robust_scale);
        if (is_lone(point) && is_lone(partner))
            add_lone_pair(&sums, arm, offset, (point->reach + partner->reach) / cell, weight);
        else if (is_lone(point) || is_lone(partner))
            add_residual(&sums, arm, offset, vec2_add(own, partner->normal),
                         scan_on_scatter ? own : (vec2){0}, weight / 2);
        else if (may_pair(own, partner->normal, sided))
            add_residual(&sums, arm, offset, partner->normal,
                         vec2_scale(own, copysign(1, vec2_dot(own, partner->normal))), weight);
        else
            continue;
        sums.pairs++;
    }
    return sums;
}

static mat6 symmetric_part(const mat3 *m)
{
    mat6 wide = {0};
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            wide.at[i][j] = (m->at[i][j] + m->at[j][i]) / 2;
    return wide;
}

freedoms freedoms_of(const pair_sums *sums)
{
    /* The rows shift the points, and turn them about their centre, by one unit each. */
    const double weight = MAX(sums->weight, 1e-300);
    const vec2 centre = vec2_scale(sums->arms, 1 / weight);
    const double squared = sums->squared_arms / weight - vec2_dot(centre, centre);
    const double spread = squared > 1e-30 ? sqrt(squared) : 1;
    const mat3 units = {
        {{1, 0, 0}, {0, 1, 0}, {centre.y / spread, -centre.x / spread, 1 / spread}}};
    const mat3 to_motion = mat3_transpose(&units), half = mat3_multiply(&units, &sums->grip);
    const mat3 grip = mat3_multiply(&half, &to_motion);
    const mat3 to_share = {{{1, 0, 0}, {0, 1, 0}, {-centre.y, centre.x, spread}}};

    const mat6 wide = symmetric_part(&grip);
    vec6 values;
    mat6 vectors;
    eigen_semidefinite(3, &wide, &values, &vectors);
    freedoms free;
    for (int i = 0; i < 3; i++) {
        const vec3 vector = vec3_of(vectors.at[i][0], vectors.at[i][1], vectors.at[i][2]);
        free.motions[i] = mat3_apply(&to_motion, vector);
        free.shares[i] = mat3_apply(&to_share, vector);
        free.grips[i] = values.at[i];
    }
    return free;
}

/* Makes the motions conjugate, one after the other; the inverse is then a sum over them. */
mat3 inverse_without(const mat3 *hessian, const freedoms *free, int weak)
{
    mat3 inverse = {0};
    for (int i = 2; i >= weak; i--) {
        const vec3 pull = mat3_apply(hessian, free->motions[i]);
        const vec3 motion = vec3_sub(free->motions[i], mat3_apply(&inverse, pull));
        const double curvature = vec3_dot(motion, mat3_apply(hessian, motion));
        if (curvature > 1e-12 * vec3_dot(free->motions[i], pull))
            mat3_add_outer(&inverse, motion, 1 / curvature);
    }
    return inverse;
}
