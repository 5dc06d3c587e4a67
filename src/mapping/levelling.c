/* The mode of the patches' normals along which the scene is flattest. */
#include "mapping/levelling.h"

#include "mapping/tuning.h"
#include "math/linalg.h"

static lr_status sum_moments(levelling *work, const lr_cloud *cloud, vec3 centre, double side)
{
    TRY(voxel_map_begin(&work->voxels, side, 0));
    const size_t step = cloud->count / PLACE_TUNING.levelling_points + 1;
    for (size_t i = 0; i < cloud->count; i += step) {
        if (!cloud_can_use(cloud, cloud_point(cloud, i)))
            continue;
        const vec3 point = vec3_sub(cloud_point(cloud, i), centre);
        const size_t before = work->voxels.count;
        int32_t number;
        TRY(voxel_map_add(&work->voxels,
                          voxel_key(&work->voxels, (float)point.x, (float)point.y, (float)point.z),
                          &number));
        if (number == NO_VOXEL)
            continue;
        if ((size_t)number > before) {
            TRY(GROW(work->moments, before + 1));
            work->moments.at[before] = (voxel_moments){0};
        }
        voxel_moments *sums = &work->moments.at[number - 1];
        sums->count++;
        sums->sum = vec3_add(sums->sum, point);
        for (int row = 0; row < 3; row++)
            for (int column = 0; column < 3; column++)
                sums->products.at[row][column] += point.at[row] * point.at[column];
    }
    return LR_OK;
}

static bool fit_patch(const voxel_moments *sums, vec3 viewpoint, planar_patch *out)
{
    if (sums->count < PLACE_TUNING.min_patch_points)
        return false;
    const vec3 mean = vec3_scale(sums->sum, 1 / sums->count);
    mat6 covariance = {0}, vectors;
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            covariance.at[row][column] =
                sums->products.at[row][column] / sums->count - mean.at[row] * mean.at[column];
    vec6 values;
    if (!eigen_semidefinite(3, &covariance, &values, &vectors) ||
        values.at[0] >= PLACE_TUNING.max_patch_thickness * values.at[1])
        return false;
    const vec3 normal = vec3_of(vectors.at[0][0], vectors.at[0][1], vectors.at[0][2]);
    const bool faces_viewpoint = vec3_dot(normal, vec3_sub(viewpoint, mean)) > 0;
    *out = (planar_patch){vec3_sub(mean, viewpoint), vec3_scale(normal, faces_viewpoint ? 1 : -1)};
    return true;
}

typedef struct normal_mode {
    vec3 axis;
    double along, against; /* the numbers of patches that face each way */
    double balance;        /* the same as a difference, in which near patches count most */
    double score;
} normal_mode;

/* The voxels' mean distance from the centre along an axis. */
static double spread_along(const levelling *work, vec3 axis)
{
    const size_t step = work->voxels.count / PLACE_TUNING.spread_voxels + 1;
    double sum = 0, count = 0;
    for (size_t i = 0; i < work->voxels.count; i += step) {
        sum += fabs(vec3_dot(work->moments.at[i].sum, axis)) / work->moments.at[i].count;
        count++;
    }
    return sum / count;
}

/* A step of mean shift. In an alley the walls have several times the ground's area, so the number
 * of patches counts far less than the scene's flatness. */
static normal_mode mode_near(const levelling *work, vec3 axis)
{
    normal_mode mode = {0};
    const double least = cos(PLACE_TUNING.mode_width_deg * DEGREE);
    const double side = 1 / work->voxels.inverse_side;
    for (size_t i = 0; i < work->patch_count; i++) {
        const planar_patch *patch = &work->patches.at[i];
        const double cosine = vec3_dot(patch->normal, axis);
        if (fabs(cosine) < least)
            continue;
        mode.axis = vec3_add(mode.axis, vec3_scale(patch->normal, cosine));
        mode.along += cosine > 0;
        mode.against += cosine < 0;
        mode.balance += cosine * pow(side / 2 + fabs(vec3_dot(patch->offset, axis)), -2);
    }
    const double count = mode.along + mode.against;
    mode.axis = count > 0 ? vec3_unit(mode.axis) : axis;
    mode.score = sqrt(count) / pow(spread_along(work, mode.axis) + side / 10, 2);
    return mode;
}

/* The best mode that is more than 45 degrees from `other`, which may be zero. */
static normal_mode best_mode(const levelling *work, vec3 other)
{
    normal_mode best = {.axis = vec3_of(0, 0, 1)};
    const size_t step = work->patch_count / PLACE_TUNING.mode_seeds + 1;
    for (size_t i = 0; i < work->patch_count; i += step) {
        if (fabs(vec3_dot(work->patches.at[i].normal, other)) > M_SQRT1_2)
            continue;
        const normal_mode mode = mode_near(work, work->patches.at[i].normal);
        if (mode.score > best.score)
            best = mode;
    }
    return best.score > 0 ? mode_near(work, mode_near(work, best.axis).axis) : best;
}

static void add_directions(levelling *work, const normal_mode *mode)
{
    const double sign = mode->balance >= 0 ? 1 : -1; /* the nearer plane is taken for the floor */
    work->up[work->count++] = vec3_scale(mode->axis, sign);
    const double below = sign > 0 ? mode->along : mode->against;
    if (mode->along + mode->against - below > PLACE_TUNING.rival_side_share * below)
        work->up[work->count++] = vec3_scale(mode->axis, -sign);
}

lr_status levelling_run(levelling *work, const lr_cloud *cloud, vec3 centre, double side)
{
    TRY(sum_moments(work, cloud, centre, side));
    TRY(RESERVE(work->patches, work->voxels.count));
    const vec3 viewpoint = vec3_sub(cloud->viewpoint.translation, centre);
    work->patch_count = work->count = 0;
    for (size_t i = 0; i < work->voxels.count; i++)
        work->patch_count +=
            fit_patch(&work->moments.at[i], viewpoint, &work->patches.at[work->patch_count]);

    const normal_mode first = best_mode(work, vec3_of(0, 0, 0));
    const normal_mode second = best_mode(work, first.axis);
    add_directions(work, &first);
    if (second.score > PLACE_TUNING.rival_axis_share * first.score)
        add_directions(work, &second);
    return LR_OK;
}

void levelling_release(levelling *work)
{
    voxel_map_release(&work->voxels);
    RELEASE(work->moments);
    RELEASE(work->patches);
}

mat3 levelling_rotation(vec3 up)
{
    const vec3 aside = fabs(up.y) < M_SQRT1_2 ? vec3_of(0, 1, 0) : vec3_of(1, 0, 0);
    const vec3 x = vec3_unit(vec3_cross(aside, up)), y = vec3_cross(up, x);
    return (mat3){{{x.x, x.y, x.z}, {y.x, y.y, y.z}, {up.x, up.y, up.z}}};
}
