#include "odometry/global_map.h"

/* A drive that gets this many voxels from its start is near the lattice's end. */
static const double FARTHEST_VOXELS = 1 << (VOXEL_BITS - 2);

/* Floats then place every point to a hundredth of a voxel. */
static const double FLOAT_VOXELS = 1e5;

/* A voxel may be put back in place: its new number is never above its old one. */
static inline lr_status absorb(global_map *map, global_voxel part, vec3 offset)
{
    int32_t number;
    const uint64_t key =
        voxel_key(&map->lattice, (float)offset.x, (float)offset.y, (float)offset.z);
    TRY(voxel_map_add(&map->lattice, key, &number));
    if (number == NO_VOXEL)
        return LR_OK;
    global_voxel *whole = &map->voxels.at[number - 1];
    if ((size_t)number > map->count) {
        map->count++;
        *whole = part;
        return LR_OK;
    }
    whole->sum = vec3_add(whole->sum, part.sum);
    whole->intensity += part.intensity;
    whole->points += part.points;
    return LR_OK;
}

/* The lattice has the memory for this already. Each new voxel is eight old ones. */
static lr_status double_voxels(global_map *map)
{
    const size_t before = map->count;
    map->side *= 2;
    map->count = 0;
    TRY(voxel_map_begin(&map->lattice, map->side, 0));
    for (size_t i = 0; i < before; i++) {
        const global_voxel part = map->voxels.at[i];
        TRY(absorb(map, part, vec3_scale(part.sum, 1 / part.points)));
    }
    return LR_OK;
}

static lr_status begin(global_map *map, double side, vec3 origin)
{
    TRY(voxel_map_begin(&map->lattice, side, 0));
    map->side = side;
    map->origin = origin;
    map->count = 0;
    map->has_intensity = true;
    return LR_OK;
}

lr_status global_map_add(global_map *map, const point_times *times, const sweep_warp *warp,
                         twist sweep_twist, const rigid *pose, double side,
                         const lr_odometry_params *settings)
{
    const lr_cloud *cloud = times->cloud;
    const vec3 sensor = rigid_apply(pose, cloud->viewpoint.translation);
    if (map->side == 0)
        TRY(begin(map, side, sensor));
    const double reach = vec3_norm(vec3_sub(sensor, map->origin)) + 20 * cloud_extent(cloud).radius;
    while (reach > FARTHEST_VOXELS * map->side)
        TRY(double_voxels(map));

    const size_t most = (size_t)settings->max_map_points;
    TRY(GROW(map->voxels, MIN(map->count + cloud->count, most + 1)));
    const int64_t intensity = lr_cloud_find_field(cloud, "intensity");
    map->has_intensity &= intensity >= 0;
    const rigid place = {pose->rotation, vec3_sub(pose->translation, map->origin)};
    const elevation_offset offset = elevation_offset_of(settings);
    for (size_t i = 0; i < cloud->count; i++) {
        vec3 point = cloud_point(cloud, i);
        if (!cloud_can_use(cloud, point) || !within_ranges(settings, cloud, point))
            continue;
        point = raise_elevation(offset, cloud, point);
        if (times->differ && warp)
            point = sweep_warp_apply(warp, point_phase(times, i), point);
        if (times->differ) /* without a time it becomes NaN, which has no voxel */
            point = se3_exp_apply(twist_scale(sweep_twist, point_phase(times, i) - 0.5), point);
        point = rigid_apply(&place, point);
        const double value = intensity < 0 ? 0 : field_number(&cloud->fields.at[intensity], i);
        TRY(absorb(map, (global_voxel){point, value, 1}, point));
        while (map->count > most)
            TRY(double_voxels(map));
    }
    return LR_OK;
}

static vec3 centroid_of(const global_map *map, size_t i)
{
    return vec3_add(map->origin, vec3_scale(map->voxels.at[i].sum, 1 / map->voxels.at[i].points));
}

lr_status global_map_export(const global_map *map, lr_cloud *out)
{
    const size_t count = map->side > 0 ? map->count : 0;
    bool fits_floats = true;
    for (size_t i = 0; i < count; i++)
        fits_floats &= vec3_norm(centroid_of(map, i)) < FLOAT_VOXELS * map->side;
    TRY(cloud_reset(out, fits_floats ? LR_TYPE_FLOAT32 : LR_TYPE_FLOAT64, count));
    for (size_t i = 0; i < count; i++)
        cloud_store_point(out, i, centroid_of(map, i));
    if (count > 0 && map->has_intensity) {
        void *values;
        TRY(cloud_add_field(out, "intensity", LR_TYPE_FLOAT32, 1, &values));
        for (size_t i = 0; i < count; i++)
            ((float *)values)[i] = (float)(map->voxels.at[i].intensity / map->voxels.at[i].points);
    }
    cloud_finish(out);
    return LR_OK;
}

void global_map_release(global_map *map)
{
    voxel_map_release(&map->lattice);
    RELEASE(map->voxels);
}
