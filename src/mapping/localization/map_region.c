#include "mapping/localization/map_region.h"

#include "mapping/localization/tuning.h"

typedef struct piece_list {
    size_t count, at[MAX_REGION_PIECES];
    double distances[MAX_REGION_PIECES];
} piece_list;

/* The submaps that were taken nearest show what the sensor sees, and little else. */
static piece_list nearest_pieces(const region_request *request)
{
    const prior_map *map = request->map;
    const size_t most = map->store.count ? request->submaps : MAX_REGION_PIECES;
    const double reach = map->store.count ? INFINITY : request->reach + map->cloud.side / 2;
    piece_list list = {0};
    for (size_t piece = 0; piece < prior_map_piece_count(map); piece++) {
        const double distance =
            vec3_norm(vec3_sub(prior_map_piece_middle(map, piece), request->centre));
        if (distance > reach || (list.count == most && distance >= list.distances[most - 1]))
            continue;
        size_t slot = list.count < most ? list.count++ : most - 1;
        for (; slot > 0 && list.distances[slot - 1] > distance; slot--)
            list.at[slot] = list.at[slot - 1], list.distances[slot] = list.distances[slot - 1];
        list.at[slot] = piece, list.distances[slot] = distance;
    }
    return list;
}

/* Takes the pieces that are loaded off the list, and returns their slots. */
static uint64_t keep_loaded(const map_region *region, piece_list *wanted)
{
    uint64_t kept = 0;
    for (int slot = 0; slot < MAX_REGION_PIECES; slot++)
        for (size_t i = 0; i < wanted->count && region->slots >> slot & 1; i++)
            if (wanted->at[i] == region->pieces[slot]) {
                kept |= UINT64_C(1) << slot;
                wanted->at[i] = wanted->at[--wanted->count];
            }
    return kept;
}

static inline lr_status region_voxel_number(map_region *region, vec3 point, int32_t *number)
{
    const vec3 offset = vec3_sub(point, region->corner);
    return voxel_map_add(
        &region->lattice,
        voxel_key(&region->lattice, (float)offset.x, (float)offset.y, (float)offset.z), number);
}

static void move_surfel(surfel *moved, const rigid *change)
{
    const float *given = moved->normal;
    const vec3 normal = mat3_apply(&change->rotation, vec3_of(given[0], given[1], given[2]));
    moved->point = rigid_apply(change, moved->point);
    for (int axis = 0; axis < 3; axis++)
        moved->normal[axis] = (float)normal.at[axis];
}

/* Bins the surfels of the pieces that stay anew. `change` may be NULL. */
static lr_status rebin(map_region *region, const rigid *change)
{
    region->corner = rigid_apply(&region->T_region_map, region->centre);
    for (int axis = 0; axis < 3; axis++)
        region->corner.at[axis] -= fmod(region->corner.at[axis], region->voxel_size);
    TRY(voxel_map_begin(&region->lattice, region->voxel_size, 0.5));
    const size_t before = region->count;
    region->count = 0;
    for (size_t i = 0; i < before; i++) {
        region_voxel held = region->voxels.at[i];
        held.slots &= region->slots;
        if (!held.slots)
            continue;
        if (change)
            move_surfel(&region->surfels.at[i], change);
        int32_t number;
        TRY(region_voxel_number(region, region->surfels.at[i].point, &number));
        if ((size_t)number > region->count) {
            region->surfels.at[region->count] = region->surfels.at[i];
            region->voxels.at[region->count++] = held;
        } else if (number != NO_VOXEL) {
            region->voxels.at[number - 1].slots |= held.slots;
        }
    }
    return LR_OK;
}

static lr_status add_piece(map_region *region, const region_request *request, size_t piece)
{
    const int slot = __builtin_ctzll(~region->slots);
    region->slots |= UINT64_C(1) << slot;
    region->pieces[slot] = piece;
    rigid pose;
    const lr_cloud *points = request->scratch;
    TRY(prior_map_load(request->map, piece, request->scratch, &pose));
    pose = rigid_compose(&region->T_region_map, &pose);
    for (size_t i = 0; i < points->count; i++) {
        const vec3 point = rigid_apply(&pose, cloud_point(points, i));
        int32_t number;
        TRY(region_voxel_number(region, point, &number));
        if (number == NO_VOXEL)
            continue;
        if ((size_t)number > region->count) {
            TRY(GROW(region->surfels, region->count + 1));
            TRY(GROW(region->voxels, region->count + 1));
            region->surfels.at[region->count] = (surfel){point, .normal_variance = STALE_NORMAL};
            region->voxels.at[region->count++] = (region_voxel){0};
        }
        region_voxel *held = &region->voxels.at[number - 1];
        vec3 *mean = &region->surfels.at[number - 1].point;
        held->slots |= UINT64_C(1) << slot;
        *mean = vec3_add(*mean, vec3_scale(vec3_sub(point, *mean), 1 / ++held->points));
    }
    return LR_OK;
}

static lr_status prepare_target(map_region *region, const region_request *request)
{
    if (region->count < GROUP)
        return LR_OK;
    const vec3 centre = rigid_apply(&region->T_region_map, region->centre);
    double radius = 0;
    for (size_t i = 0; i < region->count; i++)
        radius += vec3_norm(vec3_sub(region->surfels.at[i].point, centre)) / (double)region->count;
    const scan_geometry geometry = {.size = {centre, radius},
                                    .viewpoint = centre,
                                    .voxel_size = region->voxel_size,
                                    .spacing = region->voxel_size,
                                    .feature_scale =
                                        LOCALIZER_TUNING.map_patch_scale * region->voxel_size};
    return engine_prepare_surfels(request->registration, region->surfels.at, region->count,
                                  &geometry, LOCALIZER_TUNING.map_neighbors, &region->target);
}

lr_status map_region_update(map_region *region, const region_request *request,
                            const rigid *T_region_map)
{
    const bool is_current =
        region->revision == request->map->revision && region->voxel_size == request->voxel_size;
    if (!is_current)
        region->slots = region->count = 0;
    if (region->voxel_size == 0)
        region->T_region_map = rigid_identity();
    region->centre = request->centre;
    region->voxel_size = request->voxel_size;
    region->reach = request->map->store.count ? INFINITY : request->reach;
    piece_list wanted = nearest_pieces(request);
    const uint64_t kept = keep_loaded(region, &wanted);
    if (is_current && wanted.count == 0 && !T_region_map)
        return LR_OK;

    rigid change = rigid_inverse(&region->T_region_map);
    if (T_region_map) {
        change = rigid_compose(T_region_map, &change);
        region->T_region_map = *T_region_map;
    }
    region->revision = 0;
    region->changes++;
    region->slots = kept;
    TRY(rebin(region, T_region_map ? &change : NULL));
    for (size_t i = 0; i < wanted.count; i++)
        TRY(add_piece(region, request, wanted.at[i]));
    TRY(prepare_target(region, request));
    region->revision = request->map->revision;
    return LR_OK;
}

void map_region_release(map_region *region)
{
    RELEASE(region->surfels);
    RELEASE(region->voxels);
    voxel_map_release(&region->lattice);
    prepared_scan_release(&region->target);
}
