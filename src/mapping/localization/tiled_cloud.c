/* Cuts a cloud into tiles, by a counting sort on a lattice. */
#include "cloud/extent.h"
#include "mapping/localization/prior_map.h"

enum { MIN_MAP_POINTS = 16 };

lr_status tiled_cloud_copy(tiled_cloud *tiled, const lr_cloud *cloud)
{
    TRY(RESERVE(tiled->points, cloud->count));
    tiled->origin = cloud_extent(cloud).centre;
    vec3 spread = {0};
    for (size_t i = 0; i < cloud->count; i++) {
        const vec3 point = cloud_point(cloud, i);
        if (!cloud_can_use(cloud, point))
            continue;
        tiled->points.at[tiled->point_count++] = point;
        for (int axis = 0; axis < 3; axis++)
            spread.at[axis] += sqrt(fabs(point.at[axis] - tiled->origin.at[axis]));
    }
    if (tiled->point_count < MIN_MAP_POINTS)
        return FAIL(LR_ERROR_ARGUMENT, "the map needs %d usable points, but has %zu of %zu",
                    MIN_MAP_POINTS, tiled->point_count, cloud->count);
    tiled->axis = spread.z <= MIN(spread.x, spread.y) ? 2 : spread.y < spread.x;
    if (spread.at[tiled->axis] == 0)
        return FAIL(LR_ERROR_ARGUMENT,
                    "the map's points lie in one plane; a planar scanner needs a floor plan");
    return LR_OK;
}

static uint64_t tile_key(const tiled_cloud *tiled, vec3 point)
{
    vec3 offset = vec3_sub(point, tiled->origin);
    offset.at[tiled->axis] = 0;
    return voxel_key(&tiled->lattice, (float)offset.x, (float)offset.y, (float)offset.z);
}

static cloud_tile *tile_at(const tiled_cloud *tiled, uint64_t key)
{
    const int32_t number = voxel_slot_of(&tiled->lattice, key)->number;
    return number == NO_VOXEL ? NULL : &tiled->tiles.at[number - 1];
}

/* Strays beyond the lattice are dropped. */
static lr_status count_points(tiled_cloud *tiled)
{
    for (size_t i = 0; i < tiled->point_count;) {
        const uint64_t key = tile_key(tiled, tiled->points.at[i]);
        if (key == NO_VOXEL) {
            tiled->points.at[i] = tiled->points.at[--tiled->point_count];
            continue;
        }
        int32_t number;
        TRY(GROW(tiled->tiles, tiled->count + 1));
        TRY(voxel_map_add(&tiled->lattice, key, &number));
        if ((size_t)number > tiled->count)
            tiled->tiles.at[tiled->count++] = (cloud_tile){.key = key};
        cloud_tile *tile = &tiled->tiles.at[number - 1];
        tile->middle =
            vec3_add(tile->middle, vec3_scale(vec3_sub(tiled->points.at[i++], tile->middle),
                                              1 / (double)++tile->count));
    }
    return LR_OK;
}

/* In place, as in American flag sort: `count` is the number of points that have reached a tile. */
static void sort_points(tiled_cloud *tiled)
{
    cloud_tile *tiles = tiled->tiles.at;
    for (size_t i = 0, first = 0; i < tiled->count; i++) {
        tiles[i].first = first;
        first += tiles[i].count;
        tiles[i].count = 0;
    }
    for (size_t i = 0; i < tiled->count; i++) {
        const size_t end = i + 1 < tiled->count ? tiles[i + 1].first : tiled->point_count;
        while (tiles[i].first + tiles[i].count < end) {
            vec3 *next = &tiled->points.at[tiles[i].first + tiles[i].count];
            const vec3 point = *next;
            cloud_tile *home = tile_at(tiled, tile_key(tiled, point));
            vec3 *place = &tiled->points.at[home->first + home->count++];
            *next = *place;
            *place = point;
        }
    }
}

lr_status tiled_cloud_cut(tiled_cloud *tiled, double side)
{
    tiled->count = 0;
    tiled->side = side;
    TRY(voxel_map_begin(&tiled->lattice, side, 0));
    const lr_status status = count_points(tiled);
    if (status == LR_OK)
        sort_points(tiled);
    else
        tiled->count = 0;
    return status;
}

lr_status tiled_cloud_gather(const tiled_cloud *tiled, size_t tile, lr_cloud *out, vec3 *centre)
{
    const uint64_t key = tiled->tiles.at[tile].key, a = VOXEL_STEP((tiled->axis + 1) % 3),
                   b = VOXEL_STEP((tiled->axis + 2) % 3);
    const cloud_tile *parts[] = {tile_at(tiled, key), tile_at(tiled, key - a),
                                 tile_at(tiled, key - b), tile_at(tiled, key - a - b)};
    size_t count = 0;
    *centre = vec3_of(0, 0, 0);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (!parts[i])
            continue;
        count += parts[i]->count;
        *centre = vec3_add(*centre, vec3_scale(vec3_sub(parts[i]->middle, *centre),
                                               (double)parts[i]->count / (double)count));
    }
    TRY(cloud_reset(out, LR_TYPE_FLOAT32, count));
    count = 0;
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        for (size_t j = 0; parts[i] && j < parts[i]->count; j++)
            cloud_store_point(out, count++,
                              vec3_sub(tiled->points.at[parts[i]->first + j], *centre));
    cloud_finish(out);
    return LR_OK;
}
