/* The occupied squares of an endless horizontal grid, numbered in the order of their first use. */
#ifndef SEGMENT_GROUND_TILES_H
#define SEGMENT_GROUND_TILES_H

#include "base/memory.h"

/* Tile 0 stands for every square that is not in the set, so that a look-up needs no branch. */
enum { NO_TILE = 0 };

/* A square's column in the low half, and its row in the high half. Both are above 0. */
typedef uint32_t tile_key;
enum { TILE_ROW = 1 << 16 };

typedef struct tile_set {
    size_t count; /* with tile 0 */
    ARRAY(tile_key) keys;
    ARRAY(uint32_t) slots;
    int slot_bits;
} tile_set;

lr_status tiles_clear(tile_set *tiles);
void tiles_release(tile_set *tiles);

/* For a key that is not in the set. It becomes the last tile. */
lr_status tiles_append(tile_set *tiles, tile_key key);

static inline uint32_t *tiles_slot(const tile_set *tiles, tile_key key)
{
    const uint32_t last = (1U << tiles->slot_bits) - 1;
    uint32_t slot = key * 0x9E3779B1U >> (32 - tiles->slot_bits);
    while (tiles->keys.at[tiles->slots.at[slot]] != key && tiles->slots.at[slot] != NO_TILE)
        slot = (slot + 1) & last;
    return &tiles->slots.at[slot];
}

static inline uint32_t tiles_find(const tile_set *tiles, tile_key key)
{
    return *tiles_slot(tiles, key);
}

static inline uint32_t tiles_beside(const tile_set *tiles, size_t tile, int columns, int rows)
{
    return tiles_find(tiles, tiles->keys.at[tile] + (tile_key)(columns + rows * TILE_ROW));
}

#endif
