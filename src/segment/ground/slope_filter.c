#include "segment/ground/slope_filter.h"

static lr_status group_squares(cone_level *level, const tile_set *parts)
{
    TRY(tiles_clear(&level->squares));
    TRY(RESERVE(level->of_part, parts->count));
    for (size_t part = 1; part < parts->count; part++) {
        const tile_key key = parts->keys.at[part];
        const tile_key coarser = key % TILE_ROW / TILE_SIDE + key / TILE_ROW / TILE_SIDE * TILE_ROW;
        TRY(tiles_add(&level->squares, coarser, &level->of_part.at[part]));
    }
    TRY(RESERVE(level->lowest, level->squares.count));
    return tiles_link(&level->squares);
}

lr_status slope_filter_prepare(slope_filter *cones, const tile_set *tiles)
{
    TRY(RESERVE(cones->apexes, tiles->count));
    for (int i = 0; i < CONE_LEVELS - 1; i++)
        TRY(group_squares(&cones->coarse[i], i == 0 ? tiles : &cones->coarse[i - 1].squares));
    return LR_OK;
}

static void offer_apex(cone_level *level, size_t part, cone_apex offered)
{
    cone_apex *lowest = level->lowest.at[level->of_part.at[part]].at;
    for (int rank = APEX_RANK - 1; rank >= 0 && offered.z < lowest[rank].z; rank--) {
        if (rank + 1 < APEX_RANK)
            lowest[rank + 1] = lowest[rank];
        lowest[rank] = offered;
    }
}

static void choose_coarse_apexes(slope_filter *cones, size_t tiles, cone_shape shape)
{
    for (cone_level *level = cones->coarse; level < cones->coarse + CONE_LEVELS - 1; level++)
        for (size_t square = 0; square < level->squares.count; square++)
            for (int rank = 0; rank < APEX_RANK; rank++)
                level->lowest.at[square].at[rank] = (cone_apex){.z = INFINITY};
    for (size_t tile = 1; tile < tiles; tile++)
        offer_apex(cones->coarse, tile, apex_untilted(cones->apexes.at[tile], shape));
    for (cone_level *level = cones->coarse; level < cones->coarse + CONE_LEVELS - 2; level++)
        for (size_t square = 1; square < level->squares.count; square++)
            offer_apex(level + 1, square, level->lowest.at[square].at[APEX_RANK - 1]);
}

void slope_filter_apply(slope_filter *cones, const ground_grid *grid, const float *min_heights,
                        cone_shape shape, simd_level simd, cell_mask *masks)
{
    choose_coarse_apexes(cones, grid->tiles.count, shape);
    slope_filter_cells(simd)(cones, grid, min_heights, shape, masks);
}

void slope_filter_release(slope_filter *cones)
{
    RELEASE(cones->apexes);
    for (int i = 0; i < CONE_LEVELS - 1; i++) {
        tiles_release(&cones->coarse[i].squares);
        RELEASE(cones->coarse[i].of_part);
        RELEASE(cones->coarse[i].lowest);
    }
}
