#include "support/clouds.h"

#include <stdlib.h>

typedef struct possession {
    struct possession *next;
    lr_cloud *cloud;
    _Alignas(16) char bytes[];
} possession;

static possession *possessions;

__attribute__((destructor)) static void free_possessions(void)
{
    while (possessions) {
        possession *gone = possessions;
        possessions = gone->next;
        lr_cloud_destroy(gone->cloud);
        free(gone);
    }
}

void *test_memory(size_t count, size_t item_bytes)
{
    possession *fresh = calloc(1, sizeof *fresh + count * item_bytes);
    if (!fresh)
        abort();
    fresh->next = possessions;
    possessions = fresh;
    return fresh->bytes;
}

lr_cloud *test_cloud(void)
{
    test_memory(0, 0);
    OK(lr_cloud_create(&possessions->cloud));
    return possessions->cloud;
}

lr_cloud *cloud_from(const vec3 *points, size_t count)
{
    lr_cloud *cloud = test_cloud();
    OK(lr_cloud_set_points(cloud, points, LR_TYPE_FLOAT64, count, 0));
    return cloud;
}

lr_cloud *float_cloud_from(const vec3 *points, size_t count)
{
    float *floats = TEST_ARRAY(float, 3 * count);
    for (size_t i = 0; i < 3 * count; i++)
        floats[i] = (float)points[i / 3].at[i % 3];
    lr_cloud *cloud = test_cloud();
    OK(lr_cloud_set_points(cloud, floats, LR_TYPE_FLOAT32, count, 0));
    return cloud;
}

vec3 *points_of(const lr_cloud *cloud, size_t more)
{
    vec3 *points = TEST_ARRAY(vec3, cloud->count + more);
    OK(lr_cloud_get_points(cloud, points, LR_TYPE_FLOAT64, 0));
    return points;
}

vec3 random_point(random_stream *random, vec3 half)
{
    vec3 point;
    for (int axis = 0; axis < 3; axis++)
        point.at[axis] = random_uniform(random, -half.at[axis], half.at[axis]);
    return point;
}

vec3 *random_points(uint64_t seed, size_t count, vec3 half)
{
    random_stream random = random_start(seed, 0);
    vec3 *points = TEST_ARRAY(vec3, count);
    for (size_t i = 0; i < count; i++)
        points[i] = random_point(&random, half);
    return points;
}

lr_cloud *moved_points(const lr_cloud *cloud, const rigid *move)
{
    vec3 *points = points_of(cloud, 0);
    for (size_t i = 0; i < cloud->count; i++)
        points[i] = rigid_apply(move, points[i]);
    return cloud_from(points, cloud->count);
}

lr_cloud *real_scan(const char *relative)
{
    lr_cloud *cloud = test_cloud();
    OK(lr_cloud_read(cloud, data_path(relative), NULL));
    return cloud;
}

rigid pose_of(vec3 translation, vec3 rotation_vector)
{
    return (rigid){so3_exp(rotation_vector), translation};
}
