#include "odometry/local_map.h"

/* A voxel keeps its first surfel, which ties the pose to earlier ones, unless a later one's normal
 * is this much steadier and the first's is not steady enough. */
static const float STEADIER = 0.5F, STEADY_WOBBLE = 0.003F;

enum { SURFELS_A_TASK = 8192 };

static surfel surfel_of(const scan *seen, size_t i, const rigid *pose)
{
    const vec3 normal = mat3_apply(
        &pose->rotation, vec3_of(seen->normal[0][i], seen->normal[1][i], seen->normal[2][i]));
    return (surfel){rigid_apply(pose, scan_point(seen, i)),
                    {(float)normal.x, (float)normal.y, (float)normal.z},
                    seen->wobble[i],
                    seen->credit[i],
                    seen->plain[i]};
}

/* Puts the surfel into `spare`, unless the one in its voxel is better. */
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
    if ((size_t)number > taken || earlier->wobble < STEADY_WOBBLE ||
        held->wobble > STEADIER * earlier->wobble)
        *held = *earlier;
    return LR_OK;
}

lr_status local_map_add(local_map *map, const scan *seen, const rigid *pose, size_t most)
{
    const vec3 centre = rigid_apply(pose, seen->size.centre);
    vec3 corner = centre;
    for (int axis = 0; axis < 3; axis++)
        corner.at[axis] -= fmod(corner.at[axis], seen->voxel_size);
    TRY(RESERVE(map->spare, MIN(map->count + seen->index.count, MAX(most, seen->index.count))));
    TRY(voxel_map_begin(&map->voxels, seen->voxel_size, 0.5));
    for (size_t i = 0; i < seen->index.count; i++) {
        const surfel latest = surfel_of(seen, i, pose);
        TRY(offer(map, corner, &latest));
    }
    for (size_t i = 0; i < map->count && map->voxels.count < most; i++)
        TRY(offer(map, corner, &map->surfels.at[i]));

    const local_map before = *map;
    map->surfels = before.spare;
    map->spare = before.surfels;
    map->count = map->voxels.count;
    map->indexed = false;
    map->target.size = (extent){centre, seen->size.radius};
    map->target.viewpoint = rigid_apply(pose, seen->viewpoint);
    map->target.voxel_size = seen->voxel_size;
    map->target.spacing = seen->spacing;
    map->target.grain = seen->grain;
    return LR_OK;
}

static void place_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const local_map *map = context;
    point_tree stretch = map->target.index;
    stretch.count = begin;
    for (size_t i = begin; i < end; i++)
        tree_add(&stretch, map->surfels.at[i].point, i);
}

/* Padding takes the first surfel's values. */
static void describe_task(void *context, size_t begin, size_t end, int worker)
{
    (void)worker;
    const local_map *map = context;
    const scan *target = &map->target;
    for (size_t i = begin; i < end; i++) {
        const surfel *each = &map->surfels.at[target->index.ids[i]];
        for (int axis = 0; axis < 3; axis++)
            target->normal[axis][i] = each->normal[axis];
        target->wobble[i] = each->wobble;
        target->credit[i] = each->credit;
        target->plain[i] = each->plain;
    }
}

static lr_status lay_out_columns(scan *target)
{
    float **const columns[] = {&target->normal[0], &target->normal[1], &target->normal[2],
                               &target->wobble,    &target->credit,    &target->plain};
    const size_t length = (target->index.leaves | 1) * GROUP;
    TRY(RESERVE(target->surface_storage, COUNT_OF(columns) * length));
    for (size_t i = 0; i < COUNT_OF(columns); i++)
        *columns[i] = target->surface_storage.at + i * length;
    return LR_OK;
}

lr_status local_map_index(local_map *map, tree_scratch *scratch, pool *workers)
{
    point_tree *index = &map->target.index;
    TRY(tree_begin(index, map->target.size.centre, map->count));
    pool_run(workers, NULL, map->count, SURFELS_A_TASK, place_task, map);
    index->count = map->count;
    TRY(tree_build(index, scratch, workers));
    TRY(lay_out_columns(&map->target));
    pool_run(workers, NULL, index->leaves * GROUP, SURFELS_A_TASK, describe_task, map);
    map->indexed = true;
    return LR_OK;
}

void local_map_release(local_map *map)
{
    RELEASE(map->surfels);
    RELEASE(map->spare);
    voxel_map_release(&map->voxels);
    scan_release(&map->target);
}
