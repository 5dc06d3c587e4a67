#include "register/global/pca.h"

#include "register/global/tuning.h"

static cloud_moments moments_of(const prepared_scan *cloud)
{
    vec3 sum = {0};
    mat6 scatter = {0};
    double count = 0;
    for (size_t i = 0; i < cloud->index.count; i++) {
        const vec3 offset = vec3_sub(scan_point(cloud, i), cloud->geometry.size.centre);
        if (vec3_norm(offset) > GLOBAL_TUNING.pca_max_distance * cloud->geometry.size.radius)
            continue;
        for (int row = 0; row < 3; row++)
            for (int column = 0; column < 3; column++)
                scatter.at[row][column] += offset.at[row] * offset.at[column];
        sum = vec3_add(sum, offset);
        count++;
    }
    const vec3 mean = vec3_scale(sum, 1 / fmax(count, 1));
    mat6_add_outer(&scatter, &(vec6){{mean.x, mean.y, mean.z}}, -count);
    return (cloud_moments){vec3_add(cloud->geometry.size.centre, mean), scatter};
}

static cloud_moments target_moments(pca_work *work, const alignment_request *request)
{
    if (!work->knows_target)
        *work = (pca_work){moments_of(request->target), true};
    return work->target;
}

static rigid joining_centroids(const cloud_moments *source, const cloud_moments *target,
                               const mat3 *rotation)
{
    return (rigid){*rotation, vec3_sub(target->centroid, mat3_apply(rotation, source->centroid))};
}

candidates centroid_propose(pca_work *work, const alignment_request *request)
{
    const cloud_moments source = moments_of(request->source),
                        target = target_moments(work, request);
    return (candidates){.count = 1,
                        .poses = {joining_centroids(&source, &target, &request->guess.rotation)}};
}

/* As the rows of a proper rotation. */
static mat3 principal_axes(const cloud_moments *cloud)
{
    vec6 values;
    mat6 vectors;
    if (!eigen_semidefinite(3, &cloud->scatter, &values, &vectors))
        return mat3_identity();
    mat3 axes;
    for (int i = 0; i < 3; i++)
        memcpy(axes.at[i], vectors.at[i], sizeof axes.at[i]);
    const double sign = mat3_determinant(&axes) < 0 ? -1 : 1;
    for (int j = 0; j < 3; j++)
        axes.at[0][j] *= sign;
    return axes;
}

candidates pca_propose(pca_work *work, const alignment_request *request)
{
    const cloud_moments source = moments_of(request->source),
                        target = target_moments(work, request);
    const mat3 source_axes = principal_axes(&source), target_axes = principal_axes(&target);
    const mat3 back = mat3_transpose(&target_axes);
    candidates found = {.count = 4};
    for (int i = 0; i < found.count; i++) {
        const double first = i & 1 ? -1 : 1, second = i & 2 ? -1 : 1;
        const mat3 signs = {{{first, 0, 0}, {0, second, 0}, {0, 0, first * second}}};
        const mat3 flipped = mat3_multiply(&signs, &source_axes),
                   turn = mat3_multiply(&back, &flipped);
        found.poses[i] = joining_centroids(&source, &target, &turn);
    }
    return found;
}
