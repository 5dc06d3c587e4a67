#include "cloud/extent.h"

#include "base/random.h"
#include "cloud/tuning.h"
#include "math/select.h"

enum { SAMPLES = 512 };

static inline size_t count_usable(const lr_cloud *cloud, lr_type type)
{
    const lr_cloud points = {.xyz = cloud->xyz, .stride = cloud->stride, .type = type};
    const double sensor = cloud->sensor.x;
    size_t usable = 0;
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(&points, i);
        const bool is_plain =
            fabs(point.x) + fabs(point.y) + fabs(point.z) <= FARTHEST_COORDINATE &&
            point.x != sensor;
        usable += __builtin_expect(is_plain, 1) || cloud_can_use(cloud, point);
    }
    return usable;
}

size_t cloud_usable_count(const lr_cloud *cloud)
{
    return cloud->type == LR_TYPE_FLOAT32 ? count_usable(cloud, LR_TYPE_FLOAT32)
                                          : count_usable(cloud, LR_TYPE_FLOAT64);
}

/* Stratified sampling among the usable points alone, so that the others change nothing. The
 * randomness keeps the sample from aliasing with a sensor's rings. */
static size_t choose_indices(const lr_cloud *cloud, size_t indices[SAMPLES])
{
    const uint64_t usable = cloud_usable_count(cloud), count = MIN(usable, SAMPLES);
    if (usable == 0)
        return 0;
    for (uint64_t i = 0; i < count; i++) {
        const size_t begin = i * usable / count, span = (i + 1) * usable / count - begin;
        indices[i] = begin + random_mix(begin + 1) % span;
    }
    for (size_t i = 0, rank = 0, found = 0; usable < cloud->count && found < count; i++)
        if (cloud_can_use(cloud, cloud_point(cloud, i)) && rank++ == indices[found])
            indices[found++] = i;
    return count;
}

/* Repeats are left out: they are a driver's marker for no return more often than a surface. */
static size_t sample_distinct(const lr_cloud *cloud, vec3 points[SAMPLES])
{
    uint16_t seen[4 * SAMPLES] = {0}; /* a hash set of indices + 1 */
    uint16_t count = 0;
    size_t indices[SAMPLES];
    for (size_t i = 0, chosen = choose_indices(cloud, indices); i < chosen; i++) {
        const vec3 point = cloud_point(cloud, indices[i]);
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
