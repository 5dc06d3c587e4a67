/* lr_cloud from the inside. It stores points exactly as given; each algorithm makes its own float
 * offsets from them. */
#ifndef CLOUD_CLOUD_H
#define CLOUD_CLOUD_H

#include "base/memory.h"
#include "base/random.h"
#include "cloud/metadata.h"
#include "math/rigid.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <string.h>

/* Indices are 32 bits inside, with room to pad the last block. */
#define MAX_POINTS ((size_t)INT32_MAX - 63)

/* Squared distances between points within this range fit a float. */
#define FARTHEST_COORDINATE 1e18

enum { MAX_FIELD_NAME_BYTES = 255, MAX_FIELDS = 4096, MAX_FIELD_WIDTH = 1 << 16 };

typedef struct cloud_field {
    char name[MAX_FIELD_NAME_BYTES + 1];
    lr_type type;
    size_t width;
    ARRAY(char) values;
} cloud_field;

enum { NOT_COUNTED = -1 };

struct lr_cloud {
    size_t count;
    const char *xyz; /* in `storage`, or borrowed; at any alignment */
    size_t stride;
    lr_type type;
    ARRAY(char) storage;

    size_t field_count;
    size_t field_slots; /* those past field_count keep their memory for the next scan */
    ARRAY(cloud_field) fields;

    cloud_metadata metadata;
    rigid viewpoint;
    size_t rows;     /* above 1 for an organised cloud, whose count it divides */
    size_t left_out; /* points that a reader dropped as not finite */
    vec3 sensor;     /* the viewpoint's position as a point would have it; NaN until finished */
    /* How many points lie there, up to 2. Counting takes a pass on one thread, so it waits until
     * someone meets such a point. */
    atomic_int at_sensor;
};

/* 0 for a value that is no lr_type. */
size_t type_bytes(lr_type type);

static inline size_t field_row_bytes(const cloud_field *field)
{
    return field->width * type_bytes(field->type);
}

/* To fill a cloud: cloud_reset, write the points (cloud_store_point, or packed into storage.at),
 * cloud_add_field for each field, set viewpoint and rows, then cloud_finish. If a step fails,
 * cloud_clear. */
lr_status cloud_reset(lr_cloud *cloud, lr_type type, size_t count);
void cloud_finish(lr_cloud *cloud);
void cloud_clear(lr_cloud *cloud);

/* Checks the name, and adds or replaces the field. `*values` is for the caller to fill. */
lr_status cloud_add_field(lr_cloud *cloud, const char *name, lr_type type, size_t width,
                          void **values);

/* Gives `out`, already reset to its size, the viewpoint and metadata of `cloud` and the fields of
 * the points `indices`, or of all points if that is NULL. */
lr_status cloud_inherit(lr_cloud *out, const lr_cloud *cloud, const uint32_t *indices);

static inline vec3 cloud_point(const lr_cloud *cloud, size_t index)
{
    const char *bytes = cloud->xyz + index * cloud->stride;
    if (cloud->type == LR_TYPE_FLOAT32) {
        float x, y, z;
        memcpy(&x, bytes, sizeof x);
        memcpy(&y, bytes + sizeof x, sizeof y);
        memcpy(&z, bytes + 2 * sizeof x, sizeof z);
        return vec3_of(x, y, z);
    }
    vec3 point;
    memcpy(&point, bytes, sizeof point);
    return point;
}

/* Asks for a point that will be read soon, so that the waits for memory overlap. */
static inline void cloud_prefetch(const lr_cloud *cloud, size_t index)
{
    __builtin_prefetch(cloud->xyz + MIN(index, cloud->count - 1) * cloud->stride);
}

static inline void point_store(char *bytes, lr_type type, vec3 point)
{
    if (type == LR_TYPE_FLOAT32) {
        const float narrow[3] = {(float)point.x, (float)point.y, (float)point.z};
        memcpy(bytes, narrow, sizeof narrow);
    } else {
        memcpy(bytes, &point, sizeof point);
    }
}

static inline void cloud_store_point(lr_cloud *cloud, size_t index, vec3 point)
{
    point_store(cloud->storage.at + index * cloud->stride, cloud->type, point);
}

static inline bool point_is_finite(vec3 point)
{
    return isfinite(point.x) && isfinite(point.y) && isfinite(point.z);
}

static inline bool point_in_range(vec3 point)
{
    return fabs(point.x) <= FARTHEST_COORDINATE && fabs(point.y) <= FARTHEST_COORDINATE &&
           fabs(point.z) <= FARTHEST_COORDINATE;
}

static inline bool points_equal(vec3 a, vec3 b)
{
    return a.x == b.x && a.y == b.y && a.z == b.z;
}

static inline uint64_t point_hash(vec3 point)
{
    uint64_t bits[3];
    point = vec3_add(point, vec3_of(0, 0, 0)); /* makes -0 into 0, which it equals */
    memcpy(bits, &point, sizeof bits);
    return random_mix(bits[0] ^ random_mix(bits[1] ^ random_mix(bits[2])));
}

/* The sensor's position if several points lie there, else NaN. */
vec3 cloud_no_return(const lr_cloud *cloud);

static inline bool cloud_is_no_return(const lr_cloud *cloud, vec3 point)
{
    return __builtin_expect(points_equal(point, cloud->sensor), 0) &&
           !isnan(cloud_no_return(cloud).x);
}

/* Whether algorithms take this point of the cloud as a measurement. */
static inline bool cloud_can_use(const lr_cloud *cloud, vec3 point)
{
    return point_in_range(point) && !cloud_is_no_return(cloud, point);
}

/* A copy for cloud_point alone, which stays in registers. */
static inline lr_cloud cloud_points_only(const lr_cloud *cloud)
{
    return (lr_cloud){
        .count = cloud->count, .xyz = cloud->xyz, .stride = cloud->stride, .type = cloud->type};
}

#endif
