#include "odometry/local_map.h"

#include "odometry/tuning.h"

/* Puts an earlier surfel into `spare`. It ties the pose to earlier ones, so it wins its voxel
 * unless a later one has a far better normal. */
static inline lr_status offer(local_map *map, vec3 corner, const surfel *earlier)
{
    const vec3 offset = vec3_sub(earlier->point, corner);
    const uint64_t key = voxel_key(&map->voxels, (float)offset.x, (float)offset.y, (float)offset.z);
    const size_t taken = map->voxels.count;
    int32_t number;
    TRY(voxel_map_add(&map->voxels, key, &number));
    if (number == NO_VOXEL)
        return LR_OK;
    surfel *held = &map->spare.at[number - 1];
    if ((size_t)number > taken || earlier->normal_variance < ODOMETRY_TUNING.keep_normal_variance ||
        held->normal_variance > ODOMETRY_TUNING.replacing_variance_ratio * earlier->normal_variance)
        *held = *earlier;
    return LR_OK;
}

lr_status local_map_add(local_map *map, const prepared_scan *seen, const rigid *pose, size_t most)
{
    const vec3 centre = rigid_apply(pose, seen->geometry.size.centre);
    vec3 corner = centre;
    for (int axis = 0; axis < 3; axis++)
        corner.at[axis] -= fmod(corner.at[axis], seen->geometry.voxel_size);
    TRY(RESERVE(map->spare,
                MIN(map->count + prepared_scan_size(seen), MAX(most, prepared_scan_size(seen)))));
    TRY(voxel_map_begin(&map->voxels, seen->geometry.voxel_size, 0.5));
    for (size_t i = 0; i < prepared_scan_size(seen); i++) {
        const surfel latest = scan_surfel(seen, i, pose);
        TRY(offer(map, corner, &latest));
    }
    for (size_t i = 0; i < map->count && map->voxels.count < most; i++)
        TRY(offer(map, corner, &map->surfels.at[i]));

    const local_map before = *map;
    map->surfels = before.spare;
    map->spare = before.surfels;
    map->count = map->voxels.count;
    map->is_prepared = false;
    map->geometry = seen->geometry;
    map->geometry.size.centre = centre;
    map->geometry.viewpoint = rigid_apply(pose, seen->geometry.viewpoint);
    return LR_OK;
}

lr_status local_map_prepare(local_map *map, engine *registration)
{
    if (!map->is_prepared)
        TRY(engine_prepare_surfels(registration, map->surfels.at, map->count, &map->geometry,
                                   &map->target));
    map->is_prepared = true;
    return LR_OK;
}

void local_map_release(local_map *map)
{
    RELEASE(map->surfels);
    RELEASE(map->spare);
    voxel_map_release(&map->voxels);
    prepared_scan_release(&map->target);
}
