#include "support/awkward.h"

enum { CLUMPS = 24 };

static vec3 rounded(vec3 point)
{
    return vec3_of(round(point.x), round(point.y), round(point.z));
}

static vec3 awkward_point(awkward_kind kind, random_stream *random, const vec3 *centres)
{
    if (kind == AWKWARD_UNIFORM)
        return random_point(random, vec3_of(7, 6, 3));
    if (kind == AWKWARD_LATTICE)
        return vec3_add(rounded(random_point(random, vec3_of(9, 9, 2))), vec3_of(0, 0, 5));

    const int clump = (int)(random_bits(random) % CLUMPS);
    const double spread = 0.1 * (1 + clump) * random_uniform(random, 0, 1);
    vec3 point = vec3_add(centres[clump], random_point(random, vec3_of(spread, spread, spread)));
    if (kind == AWKWARD_FAR_AWAY)
        point.at[clump % 3] += (clump % 2 ? 1 : -1) * ldexp(1 / sqrt(3), 11 + 2 * clump);
    return kind == AWKWARD_UTM ? vec3_add(point, UTM_PLACE) : point;
}

lr_cloud *awkward_cloud(int seed, size_t count)
{
    const awkward_kind kind = seed % AWKWARD_KINDS;
    const vec3 *centres = random_points((uint64_t)seed, CLUMPS, vec3_of(5, 5, 1));
    random_stream random = random_start((uint64_t)seed, 1);
    vec3 *points = TEST_ARRAY(vec3, count);
    for (size_t i = 0; i < count; i++)
        points[i] = awkward_point(kind, &random, centres);

    const vec3 ignored[] = {{{0, 0, 0}}, {{1, NAN, 1}}, {{1, 1, -INFINITY}}, {{1e19, 1, 1}}};
    for (size_t i = 0; kind == AWKWARD_UTM && i < count; i += 11)
        points[i] = ignored[i % COUNT_OF(ignored)];
    return kind == AWKWARD_CLUMPS ? float_cloud_from(points, count) : cloud_from(points, count);
}

void squared_distances(const lr_cloud *cloud, size_t from, double *squared)
{
    const vec3 point = cloud_point(cloud, from);
    const bool usable = cloud_can_use(cloud, point);
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 other = cloud_point(cloud, i), apart = vec3_sub(other, point);
        squared[i] = usable && cloud_can_use(cloud, other) ? vec3_dot(apart, apart) : INFINITY;
    }
}

int *neighbor_counts(const lr_cloud *cloud, double radius)
{
    int *counts = TEST_ARRAY(int, cloud->count);
    double *squared = TEST_ARRAY(double, cloud->count);
    for (size_t i = 0; i < cloud->count; i++) {
        squared_distances(cloud, i, squared);
        for (size_t j = 0; j < cloud->count; j++)
            counts[i] += squared[j] <= radius * radius;
    }
    return counts;
}
