/* A cloud's count, bounding box and centroid. */
#include "base/params.h"
#include "cloud/cloud.h"

lr_status lr_cloud_summarize(const lr_cloud *cloud, lr_cloud_summary *summary)
{
    REQUIRE(cloud);
    REQUIRE(summary);
    TRY(result_check(summary));

    lr_cloud_summary ours = {.min = {NAN, NAN, NAN}, .max = {NAN, NAN, NAN}};
    long double sum[3] = {0}; /* keeps the digits of many UTM points, and cannot overflow */
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i);
        if (!point_is_finite(point))
            continue;
        ours.points++;
        ours.no_returns += cloud_is_no_return(cloud, point);
        for (int axis = 0; axis < 3; axis++) {
            ours.min[axis] = MIN(ours.min[axis], point.at[axis]);
            ours.max[axis] = MAX(ours.max[axis], point.at[axis]);
            sum[axis] += point.at[axis];
        }
    }
    for (int axis = 0; axis < 3; axis++)
        ours.centroid[axis] = ours.points ? (double)(sum[axis] / ours.points) : NAN;
    ours.skipped = (int64_t)(cloud->count + cloud->left_out) - ours.points;
    result_export(summary, &ours, sizeof ours);
    return LR_OK;
}
