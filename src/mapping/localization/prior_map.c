/* Indexes the places of a map. A stored map has their descriptors; a cloud's are made here. */
#include "mapping/localization/prior_map.h"

#include "mapping/localization/tuning.h"
#include "mapping/tuning.h"

static lr_status add_place(prior_map *map, const place_descriptor *place, const rigid *pose)
{
    TRY(GROW(map->place_poses, map->places.count + 1));
    map->place_poses.at[map->places.count] = *pose;
    return place_index_add(&map->places, place);
}

/* A cloud does not say from which side its ground was seen. So the side towards z counts, and the
 * other one too if much of the cloud lies on that side of the level patches. */
static bool may_be_upside_down(const levelling *level, const lr_cloud *cloud, vec3 up, double side)
{
    double height = 0, patches = 0, above = 0, below = 0;
    for (size_t i = 0; i < level->patch_count; i++) {
        const planar_patch *patch = &level->patches.at[i];
        if (fabs(vec3_dot(patch->normal, up)) > M_SQRT1_2)
            height += (vec3_dot(patch->offset, up) - height) / ++patches;
    }
    for (size_t i = 0; i < cloud->count; i++) {
        const double rise = vec3_dot(cloud_point(cloud, i), up) - height;
        above += rise > side;
        below += rise < -side;
    }
    return below > PLACE_TUNING.rival_side_share * above;
}

static lr_status index_tile(prior_map *map, size_t tile, place_work *work, lr_cloud *points)
{
    rigid pose = rigid_identity();
    const vec3 zero = {0};
    const double side = PLACE_TUNING.patch_cells * place_cell_size(map->scale);
    TRY(tiled_cloud_gather(&map->cloud, tile, points, &pose.translation));
    TRY(levelling_run(&work->level, points, zero, side));
    vec3 up = work->level.up[0];
    up = vec3_scale(up, up.z < 0 ? -1 : 1);
    const int sides = 1 + may_be_upside_down(&work->level, points, up, side);
    for (int i = 0; i < sides; i++) {
        place_descriptor place;
        TRY(place_describe(&work->image, points, zero, vec3_scale(up, i ? -1 : 1), map->scale,
                           &place));
        TRY(add_place(map, &place, &pose));
    }
    return LR_OK;
}

/* The scale whose cells are nearest to the voxels. The present one stays unless it is far off. */
static int32_t scale_for(const prior_map *map, double voxel_size)
{
    int32_t best = 0;
    for (int32_t scale = 1; scale < PLACE_SCALES; scale++)
        if (voxel_size * voxel_size > place_cell_size(scale - 1) * place_cell_size(scale))
            best = scale;
    const double ratio = voxel_size / place_cell_size(map->scale);
    return map->is_indexed && ratio > 0.5 && ratio < 2 ? map->scale : best;
}

lr_status prior_map_prepare(prior_map *map, double voxel_size, place_work *work, lr_cloud *scratch,
                            pool *workers)
{
    const int32_t scale = map->store.count ? 0 : scale_for(map, voxel_size);
    if (map->is_indexed && scale == map->scale)
        return LR_OK;
    map->is_indexed = false;
    map->scale = scale;
    map->revision++;
    place_index_release(&map->places);
    if (map->store.count == 0)
        TRY(tiled_cloud_cut(&map->cloud, LOCALIZER_TUNING.tile_cells * place_cell_size(scale)));
    const size_t count = prior_map_piece_count(map);
    for (size_t i = 0; i < count; i++) {
        TRY(pool_report(workers, "index", (double)i / (double)count));
        TRY(map->store.count
                ? add_place(map, &map->store.entries.at[i].place, &map->store.entries.at[i].pose)
                : index_tile(map, i, work, scratch));
    }
    map->is_indexed = true;
    return LR_OK;
}

size_t prior_map_piece_count(const prior_map *map)
{
    return map->store.count + map->cloud.count;
}

size_t prior_map_piece_size(const prior_map *map, size_t piece)
{
    return map->store.count ? map->store.entries.at[piece].points
                            : map->cloud.tiles.at[piece].count;
}

vec3 prior_map_piece_middle(const prior_map *map, size_t piece)
{
    if (map->store.count == 0)
        return map->cloud.tiles.at[piece].middle;
    const submap_entry *entry = &map->store.entries.at[piece];
    return rigid_apply(&entry->pose, entry->middle);
}

lr_status prior_map_load(const prior_map *map, size_t piece, lr_cloud *out, rigid *T_map_piece)
{
    if (map->store.count) {
        *T_map_piece = map->store.entries.at[piece].pose;
        return map->store.load(&map->store, piece, out);
    }
    const cloud_tile *tile = &map->cloud.tiles.at[piece];
    *T_map_piece = rigid_identity();
    return lr_cloud_borrow_points(out, map->cloud.points.at + tile->first, LR_TYPE_FLOAT64,
                                  tile->count, sizeof(vec3));
}

void prior_map_release(prior_map *map)
{
    submap_store_release(&map->store);
    RELEASE(map->cloud.points);
    RELEASE(map->cloud.tiles);
    voxel_map_release(&map->cloud.lattice);
    place_index_release(&map->places);
    RELEASE(map->place_poses);
}
