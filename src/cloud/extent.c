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

extent cloud_extent(const lr_cloud *cloud)
{
    vec3 points[SAMPLES];
    size_t count = 0;
    const uint64_t strata = MIN(cloud->count, SAMPLES);
    for (uint64_t i = 0; i < strata; i++)
        count += sample_between(cloud, i * cloud->count / strata, (i + 1) * cloud->count / strata,
                                &points[count]);
    extent size = {0};
    if (count == 0)
        return size;

    double values[SAMPLES];
    for (int axis = 0; axis < 3; axis++) {
        for (size_t i = 0; i < count; i++)
            values[i] = points[i].at[axis];
        size.centre.at[axis] = median_of(values, count);
    }
    size_t apart = 0;
    for (size_t i = 0; i < count; i++) {
        values[apart] = vec3_norm(vec3_sub(points[i], size.centre));
        apart += values[apart] > 0;
    }
    size.radius = apart ? median_of(values, apart) : 0;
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
