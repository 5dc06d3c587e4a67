#include "register/planar/evidence.h"

/* In cells. Where no beams are known, a point this near the other outline should have been on it.
 */
static const double NEAR_MISS = 5;

/* A wall that should have been seen says more than one that fits: any wall fits any other. */
static const double CONFLICT_COST = 3;

/* What matches are worth if they all face one way. */
static const double ONE_WAY_WORTH = 0.3;

typedef struct tally {
    double matched, conflict;
    double xx, xy, yy; /* the sum of n n' over the matches, by their worth, in the target's axes */
} tally;

/* Many points on one long piece share a single measurement, and its worth. */
static double worth_of_match(const outline_point *point, const outline_point *piece, double miss,
                             double cell)
{
    const double own = MAX(point->reach, cell);
    return (1 - miss) * (1 - miss) * own / MAX(piece->reach, own);
}

static void add_match(tally *sums, vec2 normal, double worth)
{
    const double lone = (1 - vec2_dot(normal, normal)) / 2;
    sums->xx += worth * (normal.x * normal.x + lone);
    sums->xy += worth * normal.x * normal.y;
    sums->yy += worth * (normal.y * normal.y + lone);
}

/* Adds what the points of `from` say. `to_target` turns the axes of `onto` into the target's. */
static void weigh_one_way(const outline *from, const outline *onto, pose2 pose, vec2 to_target,
                          simd_level simd, tally *sums)
{
    const double cell = common_cell(from, onto), match = MATCH_DISTANCE * cell;
    const vec2 heading = vec2_heading(pose.angle);
    for (size_t i = 0; i < from->count; i++) {
        const outline_point *point = &from->points.at[i];
        const vec2 place = vec2_add(vec2_turn(point->at, heading), pose.shift);
        const outline_point *piece = nearest_piece(onto, place, NEAR_MISS * cell, simd);
        const double miss =
            piece ? squared_distance_to_piece(piece, place) / (match * match) : INFINITY;
        if (piece && miss < 1) {
            /* The two faces of a thin wall are close too, and so are two walls at a corner. */
            const vec2 own = vec2_turn(point->normal, heading);
            if (!is_lone(point) && !is_lone(piece) &&
                !may_pair(own, piece->normal, from->sided && onto->sided))
                continue;
            sums->matched += point->weight;
            add_match(sums, vec2_turn(is_lone(piece) ? own : piece->normal, to_target),
                      point->weight * worth_of_match(point, piece, miss, cell));
        } else if (onto->seen.count ? view_passes(&onto->seen, place, match) : piece != NULL) {
            /* Beams often slip past something as thin as a lone point. */
            sums->conflict += is_lone(point) ? point->weight / 2 : point->weight;
        }
    }
}

planar_evidence planar_weigh(const outline *source, const outline *target, pose2 pose,
                             simd_level simd)
{
    tally sums = {0};
    weigh_one_way(source, target, pose, (vec2){1, 0}, simd, &sums);
    weigh_one_way(target, source, pose2_inverse(pose), vec2_heading(pose.angle), simd, &sums);

    /* Parallel walls fit at any shift along them, so matches count fully only if they face both
     * ways. */
    const double any_way = sums.xx + sums.yy;
    const double both_ways = 2 * sqrt(MAX(sums.xx * sums.yy - sums.xy * sums.xy, 0));
    const double worth = ONE_WAY_WORTH * any_way + (1 - ONE_WAY_WORTH) * both_ways;
    /* Most of a map is out of a scan's sight, and says nothing. */
    const size_t fewer = MIN(source->count, target->count);
    const double total = (double)MAX(MIN(source->count + target->count, fewer * 5 / 2), 1);
    return (planar_evidence){sums.matched / total, sums.conflict / total,
                             (worth - CONFLICT_COST * sums.conflict) / total};
}
