/* K-means by Lloyd's algorithm, with K-means++ or random starts, and seeded restarts. */
#ifndef SEGMENT_KMEANS_H
#define SEGMENT_KMEANS_H

#include "base/pool.h"
#include "cloud/cloud.h"

typedef struct kmeans_member {
    int32_t cluster;
    double margin; /* every other centre is at least this much farther than its own */
} kmeans_member;

typedef struct kmeans_cluster {
    vec3 centre, sum; /* the sum of its points' offsets from the centre */
    double moved;     /* how far the centre went in the last step */
    size_t points;
    int32_t label;
} kmeans_cluster;

/* A zeroed struct is ready. */
typedef struct kmeans_work {
    ARRAY(int32_t) labels; /* the answer: one a point */
    ARRAY(vec3) centres;   /* the answer: one a cluster that has points */
    ARRAY(kmeans_member) members;
    ARRAY(kmeans_cluster) clusters;
} kmeans_work;

lr_status kmeans_import(const lr_kmeans_params *params, lr_kmeans_params *settings);

/* Takes imported settings and usable points, and fills all of `result`. */
lr_status kmeans_run(kmeans_work *work, const vec3 *points, size_t count,
                     const lr_kmeans_params *settings, pool *workers, lr_kmeans_result *result);
void kmeans_release(kmeans_work *work);

#endif
