/* Clouds for tests. They are freed when the test ends. */
#ifndef SUPPORT_CLOUDS_H
#define SUPPORT_CLOUDS_H

#include "cloud/cloud.h"
#include "support/harness.h"

/* Zeroed. */
void *test_memory(size_t count, size_t item_bytes);
#define TEST_ARRAY(type, count) ((type *)test_memory(count, sizeof(type)))

lr_cloud *test_cloud(void);

/* In doubles, and rounded to floats. */
lr_cloud *cloud_from(const vec3 *points, size_t count);
lr_cloud *float_cloud_from(const vec3 *points, size_t count);

/* A copy of the points, with room for `more`. */
vec3 *points_of(const lr_cloud *cloud, size_t more);

/* Uniform in a box of these half sides about the origin. */
vec3 *random_points(uint64_t seed, size_t count, vec3 half);
vec3 random_point(random_stream *random, vec3 half);

/* The points alone, in doubles: the viewpoint stays at the origin. */
lr_cloud *moved_points(const lr_cloud *cloud, const rigid *move);

lr_cloud *real_scan(const char *relative);

rigid pose_of(vec3 translation, vec3 rotation_vector);

static const vec3 UTM_PLACE = {{512345.678, 5400000.123, 321.9}};

#endif
