#include "cloud/extent.h"

#include "base/random.h"
#include "math/select.h"

enum { SAMPLES = 512 };

/* The first usable point from a random place in [begin, end) on, wrapping round. The randomness
 * keeps the sample from falling into step with a sensor's rings. */
static bool sample_between(const lr_cloud *cloud, size_t begin, size_t end, vec3 *point)
{
    const size_t span = end - begin, start = random_mix(begin + 1) % span;
    for (size_t i = start; i < start + span; i++) {
        *point = cloud_point(cloud, begin + (i < span ? i : i - span));
        if (cloud_can_use(cloud, *point))
            return true;
    }
    return false;
}

/* Repeats are left out: they are a driver's marker for no return more often than a surface. */
static size_t sample_distinct(const lr_cloud *cloud, vec3 points[SAMPLES])
{
    uint16_t seen[4 * SAMPLES] = {0}; /* a hash set of indices + 1 */
    uint16_t count = 0;
    const uint64_t strata = MIN(cloud->count, SAMPLES);
    for (uint64_t i = 0; i < strata; i++) {
        vec3 point;
        if (!sample_between(cloud, i * cloud->count / strata, (i + 1) * cloud->count / strata,
                            &point))
            continue;
        size_t slot = point_hash(point) % COUNT_OF(seen);
        while (seen[slot] && !points_equal(points[seen[slot] - 1], point))
            slot = (slot + 1) % COUNT_OF(seen);
        if (!seen[slot]) {
            points[count++] = point;
            seen[slot] = count;
        }
    }
    return count;
}

extent cloud_extent(const lr_cloud *cloud)
{
    vec3 points[SAMPLES];
    const size_t count = sample_distinct(cloud, points);
    extent size = {0};
    if (count == 0)
        return size;

    double values[SAMPLES];
    for (int axis = 0; axis < 3; axis++) {
        for (size_t i = 0; i < count; i++)
            values[i] = points[i].at[axis];
        size.centre.at[axis] = median_of(values, count);
    }
    for (size_t i = 0; i < count; i++)
        values[i] = vec3_norm(vec3_sub(points[i], size.centre));
    /* The second term counts when most points are on something right next to the sensor. */
    const double median = median_of(values, count);
    size.radius = fmax(median, value_of_rank(values, count, count * 4 / 5) / 3);
    return size;
}

vec3 extent_origin(const extent *size)
{
    vec3 origin = size->centre;
    for (int axis = 0; axis < 3; axis++)
        if (fabs(origin.at[axis]) <= 4 * size->radius)
            origin.at[axis] = 0;
    return origin;
}
