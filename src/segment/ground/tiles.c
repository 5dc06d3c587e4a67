#include "segment/ground/tiles.h"

#include <string.h>

enum { FIRST_SLOT_BITS = 8, SLOTS_A_TILE = 4 };

static lr_status rehash(tile_set *tiles, int slot_bits)
{
    const size_t slots = (size_t)1 << slot_bits;
    TRY(GROW(tiles->keys, slots / SLOTS_A_TILE));
    TRY(RESERVE(tiles->slots, slots));
    tiles->slot_bits = slot_bits;
    tiles->keys.at[NO_TILE] = 0;
    memset(tiles->slots.at, 0, slots * sizeof *tiles->slots.at);
    for (uint32_t tile = 1; tile < tiles->count; tile++)
        *tiles_slot(tiles, tiles->keys.at[tile]) = tile;
    return LR_OK;
}

lr_status tiles_clear(tile_set *tiles)
{
    tiles->count = 1;
    return rehash(tiles, FIRST_SLOT_BITS);
}

lr_status tiles_append(tile_set *tiles, tile_key key)
{
    if (tiles->count * SLOTS_A_TILE == (size_t)1 << tiles->slot_bits)
        TRY(rehash(tiles, tiles->slot_bits + 1));
    tiles->keys.at[tiles->count] = key;
    *tiles_slot(tiles, key) = (uint32_t)tiles->count++;
    return LR_OK;
}

void tiles_release(tile_set *tiles)
{
    RELEASE(tiles->keys);
    RELEASE(tiles->slots);
}
