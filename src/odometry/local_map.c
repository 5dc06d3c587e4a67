#include "odometry/local_map.h"

#include "odometry/tuning.h"

enum { POINTS_A_BATCH = 64 };

/* Floats place a point to a thousandth of a voxel within so many voxels of the corner. */
static const double MAX_CORNER_VOXELS = 1e4;

void local_map_clear(local_map *map)
{
    map->count = 0;
    map->geometry.voxel_size = 0;
}

static inline uint64_t map_key_of(const local_map *map, vec3 point)
{
    const vec3 offset = vec3_sub(point, map->corner);
    return voxel_key(&map->voxels, (float)offset.x, (float)offset.y, (float)offset.z);
}

/* Bins the surfels anew: those seen after `scan`, and so many of those seen last by it. */
static lr_status rebuild(local_map *map, const scan_geometry *geometry, int64_t scan, size_t ties)
{
    /* The lattice starts at the first scan, so that the world's origin has no say. */
    if (map->geometry.voxel_size == 0)
        map->anchor = geometry->viewpoint;
    map->corner = geometry->size.centre;
    for (int axis = 0; axis < 3; axis++)
        map->corner.at[axis] -=
            fmod(map->corner.at[axis] - map->anchor.at[axis], geometry->voxel_size);
    /* Only the first call allocates, and a map that it fails for is empty. */
    TRY(voxel_map_begin(&map->voxels, geometry->voxel_size, 0.5));
    const size_t before = map->count;
    map->count = 0;
    for (size_t i = 0; i < before; i++) {
        const int64_t last_scan = map->history.at[i].last_scan;
        if (last_scan < scan || (last_scan == scan && ties == 0))
            continue;
        ties -= last_scan == scan;
        int32_t number;
        TRY(voxel_map_add(&map->voxels, map_key_of(map, map->surfels.at[i].point), &number));
        if ((size_t)number > map->count) {
            map->surfels.at[map->count] = map->surfels.at[i];
            map->history.at[map->count++] = map->history.at[i];
        }
    }
    return LR_OK;
}

static size_t count_seen_after(const local_map *map, int64_t scan)
{
    size_t count = 0;
    for (size_t i = 0; i < map->count; i++)
        count += map->history.at[i].last_scan > scan;
    return count;
}

/* Least recently used eviction. A bisection finds the scan whose voxels are kept only in part. */
static lr_status forget_oldest(local_map *map, size_t kept)
{
    int64_t low = 0, high = map->scans - 1;
    while (low < high) {
        const int64_t middle = low + (high - low) / 2;
        if (count_seen_after(map, middle) > kept)
            low = middle + 1;
        else
            high = middle;
    }
    return rebuild(map, &map->geometry, low, kept - MIN(kept, count_seen_after(map, low)));
}

/* A voxel is the mean of its first few hits. After those it stays, and ties later poses to them. */
static inline void merge_point(local_map *map, size_t index, vec3 point)
{
    surfel *held = &map->surfels.at[index];
    voxel_history *history = &map->history.at[index];
    if (index == map->count) {
        map->count++;
        map->new_voxels++;
        *held = (surfel){.point = point, .normal_variance = STALE_NORMAL};
        history->hits = 1;
    } else if (history->hits < ODOMETRY_TUNING.max_voxel_hits) {
        held->point =
            vec3_add(held->point, vec3_scale(vec3_sub(point, held->point), 1.0 / ++history->hits));
    }
    history->last_scan = map->scans;
}

/* The map is larger than the caches, so each pass prefetches what the next one reads. */
static lr_status merge_batch(local_map *map, const prepared_scan *seen, const rigid *pose,
                             size_t first, size_t count)
{
    vec3 points[POINTS_A_BATCH];
    uint64_t keys[POINTS_A_BATCH];
    int32_t numbers[POINTS_A_BATCH];
    for (size_t i = 0; i < count; i++) {
        points[i] = rigid_apply(pose, scan_point(seen, first + i));
        keys[i] = map_key_of(map, points[i]);
        __builtin_prefetch(&map->voxels.slots.at[voxel_home_slot(&map->voxels, keys[i])]);
    }
    for (size_t i = 0; i < count; i++) {
        numbers[i] = voxel_slot_of(&map->voxels, keys[i])->number;
        const int32_t index = MAX(numbers[i] - 1, 0);
        __builtin_prefetch(&map->surfels.at[index]);
        __builtin_prefetch(&map->history.at[index]);
    }
    for (size_t i = 0; i < count; i++) {
        if (numbers[i] == NO_VOXEL)
            TRY(voxel_map_add(&map->voxels, keys[i], &numbers[i]));
        if (numbers[i] != NO_VOXEL)
            merge_point(map, (size_t)numbers[i] - 1, points[i]);
    }
    return LR_OK;
}

lr_status local_map_add(local_map *map, const prepared_scan *seen, const rigid *pose, size_t most)
{
    const size_t count = prepared_scan_size(seen);
    scan_geometry geometry = seen->geometry;
    geometry.size.centre = rigid_apply(pose, geometry.size.centre);
    geometry.viewpoint = rigid_apply(pose, geometry.viewpoint);

    geometry.spacing = geometry.voxel_size;
    geometry.feature_scale = ODOMETRY_TUNING.map_patch_scale * geometry.voxel_size;
    TRY(GROW(map->surfels, map->count + count));
    TRY(GROW(map->history, map->count + count));
    map->needs_keyframe |= map->count == 0;
    if (geometry.voxel_size != map->geometry.voxel_size ||
        vec3_norm(vec3_sub(geometry.size.centre, map->corner)) >
            MAX_CORNER_VOXELS * geometry.voxel_size)
        TRY(rebuild(map, &geometry, 0, 0));
    map->geometry = geometry;
    map->scans++;

    for (size_t first = 0; first < count; first += POINTS_A_BATCH)
        TRY(merge_batch(map, seen, pose, first, MIN(count - first, POINTS_A_BATCH)));
    if (map->count <= most)
        return LR_OK;
    return forget_oldest(map, (size_t)(ODOMETRY_TUNING.kept_share * (double)most));
}

lr_status local_map_prepare(local_map *map, engine *registration)
{
    if (!map->needs_keyframe)
        return LR_OK;
    TRY(engine_prepare_surfels(registration, map->surfels.at, map->count, &map->geometry,
                               ODOMETRY_TUNING.map_neighbors, &map->target));
    map->needs_keyframe = false;
    map->new_voxels = 0;
    return LR_OK;
}

void local_map_release(local_map *map)
{
    RELEASE(map->surfels);
    RELEASE(map->history);
    voxel_map_release(&map->voxels);
    prepared_scan_release(&map->target);
}
