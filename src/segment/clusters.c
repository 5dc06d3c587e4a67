/* The size, centroid and box of each labelled cluster. */
#include "cloud/cloud.h"

#include <inttypes.h>

/* Sums are of offsets from the first point, which keeps their digits far from the origin. */
typedef struct cluster_sums {
    int64_t points;
    vec3 first, sum, low, high;
} cluster_sums;

static void cluster_sums_add(cluster_sums *cluster, vec3 point)
{
    if (cluster->points++ == 0)
        cluster->first = cluster->low = cluster->high = point;
    for (int axis = 0; axis < 3; axis++) {
        cluster->sum.at[axis] += point.at[axis] - cluster->first.at[axis];
        cluster->low.at[axis] = MIN(cluster->low.at[axis], point.at[axis]);
        cluster->high.at[axis] = MAX(cluster->high.at[axis], point.at[axis]);
    }
}

static lr_status check_labels(const int32_t *labels, size_t count, size_t clusters)
{
    if (clusters > (size_t)INT32_MAX + 1)
        return FAIL(LR_ERROR_ARGUMENT, "clusters must be at most 2^31, got %zu", clusters);
    for (size_t i = 0; i < count; i++)
        if (labels[i] >= 0 && (size_t)labels[i] >= clusters)
            return FAIL(LR_ERROR_ARGUMENT,
                        "point %zu has the label %" PRId32 ", but there are only %zu clusters", i,
                        labels[i], clusters);
    return LR_OK;
}

lr_status lr_describe_clusters(const lr_cloud *cloud, const int32_t *labels, size_t clusters,
                               int64_t *sizes, double *centroids, double *boxes)
{
    REQUIRE(cloud);
    REQUIRE(labels);
    TRY(check_labels(labels, cloud->count, clusters));
    ARRAY(cluster_sums) sums = {0};
    TRY(RESERVE(sums, clusters));

    const vec3 none = vec3_of(NAN, NAN, NAN);
    for (size_t i = 0; i < clusters; i++)
        sums.at[i] = (cluster_sums){.first = none, .low = none, .high = none};
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i);
        if (labels[i] >= 0 && cloud_can_use(cloud, point))
            cluster_sums_add(&sums.at[labels[i]], point);
    }
    for (size_t i = 0; i < clusters; i++) {
        const cluster_sums *cluster = &sums.at[i];
        const vec3 shift = vec3_scale(cluster->sum, 1 / (double)MAX(cluster->points, 1));
        if (sizes)
            sizes[i] = cluster->points;
        if (centroids)
            memcpy(centroids + 3 * i, vec3_add(cluster->first, shift).at, sizeof(vec3));
        if (boxes) {
            memcpy(boxes + 6 * i, cluster->low.at, sizeof(vec3));
            memcpy(boxes + 6 * i + 3, cluster->high.at, sizeof(vec3));
        }
    }
    RELEASE(sums);
    return LR_OK;
}
