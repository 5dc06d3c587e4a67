/* A spatial hash of the occupied squares of an endless horizontal grid, numbered in the order of
 * their first use. */
#ifndef SEGMENT_GROUND_TILES_H
#define SEGMENT_GROUND_TILES_H

#include "base/memory.h"

/* Tile 0 stands for every square that is not in the set, so that a look-up needs no branch. */
enum { NO_TILE = 0, MAX_TILES = 1 << 23 };

/* A square's column in the low half, and its row in the high half. Both count from
 * MIDDLE_TILE, so that no key is 0. */
typedef uint32_t tile_key;
enum { TILE_ROW = 1 << 16, MIDDLE_TILE = 1 << 15 };

/* A square and the eight around it, row by row. */
enum { NEIGHBORS_3X3 = 9, CENTRE_OF_3X3 = 4 };
typedef struct neighbors_3x3 {
    uint32_t at[NEIGHBORS_3X3];
} neighbors_3x3;

typedef struct tile_set {
    size_t count; /* with tile 0 */
    ARRAY(tile_key) keys;
    ARRAY(uint32_t) slots;
    int slot_bits;
    ARRAY(neighbors_3x3) links;
} tile_set;

lr_status tiles_clear(tile_set *tiles);
void tiles_release(tile_set *tiles);

/* Gives the tile with this key, which is added if it is new. */
lr_status tiles_add(tile_set *tiles, tile_key key, uint32_t *tile);

/* Fills `links`, once all tiles are added. */
lr_status tiles_link(tile_set *tiles);

#endif
