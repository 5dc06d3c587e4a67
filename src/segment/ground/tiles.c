#include "segment/ground/tiles.h"

#include <string.h>

enum { FIRST_SLOT_BITS = 10, SLOTS_A_TILE = 4 };

static uint32_t *slot_of(const tile_set *tiles, tile_key key)
{
    const uint32_t last = (1U << tiles->slot_bits) - 1;
    uint32_t slot = key * 0x9E3779B1U >> (32 - tiles->slot_bits);
    while (tiles->keys.at[tiles->slots.at[slot]] != key && tiles->slots.at[slot] != NO_TILE)
        slot = (slot + 1) & last;
    return &tiles->slots.at[slot];
}

static lr_status rehash(tile_set *tiles, int slot_bits)
{
    const size_t slots = (size_t)1 << slot_bits;
    TRY(GROW(tiles->keys, slots / SLOTS_A_TILE));
    TRY(RESERVE(tiles->slots, slots));
    tiles->slot_bits = slot_bits;
    tiles->keys.at[NO_TILE] = 0;
    memset(tiles->slots.at, 0, slots * sizeof *tiles->slots.at);
    for (uint32_t tile = 1; tile < tiles->count; tile++)
        *slot_of(tiles, tiles->keys.at[tile]) = tile;
    return LR_OK;
}

lr_status tiles_clear(tile_set *tiles)
{
    tiles->count = 1;
    return rehash(tiles, FIRST_SLOT_BITS);
}

lr_status tiles_add(tile_set *tiles, tile_key key, uint32_t *tile)
{
    if (tiles->count * SLOTS_A_TILE == (size_t)1 << tiles->slot_bits)
        TRY(rehash(tiles, tiles->slot_bits + 1));
    uint32_t *slot = slot_of(tiles, key);
    if (*slot == NO_TILE) {
        if (tiles->count == MAX_TILES)
            return FAIL(LR_ERROR_ARGUMENT,
                        "the points cover more than %d tiles of 4x4 cells: raise cell_size, or "
                        "split the cloud",
                        MAX_TILES - 1);
        tiles->keys.at[tiles->count] = key;
        *slot = (uint32_t)tiles->count++;
    }
    *tile = *slot;
    return LR_OK;
}

lr_status tiles_link(tile_set *tiles)
{
    TRY(RESERVE(tiles->links, tiles->count));
    neighbors_3x3 *links = tiles->links.at;
    memset(links, 0, tiles->count * sizeof *links);
    for (uint32_t tile = 1; tile < tiles->count; tile++) {
        links[tile].at[CENTRE_OF_3X3] = tile;
        for (int i = 0; i < CENTRE_OF_3X3; i++) {
            const int step = (i % 3 - 1) + (i / 3 - 1) * TILE_ROW;
            const uint32_t other = *slot_of(tiles, tiles->keys.at[tile] + (tile_key)step);
            links[tile].at[i] = other;
            links[other].at[NEIGHBORS_3X3 - 1 - i] = tile;
        }
    }
    links[NO_TILE] = (neighbors_3x3){0};
    return LR_OK;
}

void tiles_release(tile_set *tiles)
{
    RELEASE(tiles->keys);
    RELEASE(tiles->slots);
    RELEASE(tiles->links);
}
