#include "cloud/extent.h"

#include "base/random.h"
#include "cloud/tuning.h"
#include "math/select.h"

enum { SAMPLES = 512 };

/* Stratified sampling: a range of the cloud, and a random place in it. The randomness keeps the
 * sample from aliasing with a sensor's rings. */
typedef struct stratum {
    size_t begin, span, start;
} stratum;

static size_t lay_out_strata(const lr_cloud *cloud, stratum strata[SAMPLES])
{
    const uint64_t count = MIN(cloud->count, SAMPLES);
    for (uint64_t i = 0, begin = 0; i < count; i++) {
        const size_t span = (i + 1) * cloud->count / count - begin;
        strata[i] = (stratum){begin, span, random_mix(begin + 1) % span};
        cloud_prefetch(cloud, begin + strata[i].start);
        begin += span;
    }
    return count;
}

/* The first usable point from the start on, wrapping round. */
static bool sample_of(const lr_cloud *cloud, const stratum *part, vec3 *point)
{
    for (size_t i = part->start; i < part->start + part->span; i++) {
        *point = cloud_point(cloud, part->begin + (i < part->span ? i : i - part->span));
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
    stratum strata[SAMPLES];
    for (size_t i = 0, parts = lay_out_strata(cloud, strata); i < parts; i++) {
        vec3 point;
        if (!sample_of(cloud, &strata[i], &point))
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
    size.radius = fmax(
        median, value_of_rank(values, count, count * CLOUD_TUNING.outer_radius_percentile / 100) /
                    CLOUD_TUNING.outer_radius_divisor);
    return size;
}

vec3 extent_origin(const extent *size)
{
    vec3 origin = size->centre;
    for (int axis = 0; axis < 3; axis++)
        if (fabs(origin.at[axis]) <= CLOUD_TUNING.max_zero_origin_offset * size->radius)
            origin.at[axis] = 0;
    return origin;
}
