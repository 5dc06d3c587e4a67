#include "search/voxel_map.h"

#include <string.h>

/* Few collisions keep the branch of a look-up predictable. */
enum { FIRST_SLOT_BITS = 12, SLOTS_PER_CUBE = 4 };

static lr_status resize(voxel_map *map, int bits)
{
    const size_t slots = (size_t)1 << bits;
    TRY(GROW(map->keys, slots / SLOTS_PER_CUBE + 1));
    TRY(RESERVE(map->slots, slots));
    memset(map->slots.at, 0, slots * sizeof *map->slots.at);
    map->slot_bits = bits;
    for (size_t i = 1; i <= map->count; i++)
        *voxel_slot_of(map, map->keys.at[i]) = (voxel_slot){map->keys.at[i], (int32_t)i};
    return LR_OK;
}

lr_status voxel_map_begin(voxel_map *map, double side, double shift)
{
    map->inverse_side = 1 / side;
    map->bias = (1 << (VOXEL_BITS - 1)) + shift;
    map->count = 0;
    return resize(map, FIRST_SLOT_BITS);
}

lr_status voxel_map_add(voxel_map *map, uint64_t key, int32_t *number)
{
    if (SLOTS_PER_CUBE * (map->count + 1) > (size_t)1 << map->slot_bits)
        TRY(resize(map, map->slot_bits + 1));
    voxel_slot *slot = voxel_slot_of(map, key);
    if (slot->key != key) {
        map->keys.at[++map->count] = key;
        *slot = (voxel_slot){key, (int32_t)map->count};
    }
    *number = slot->number;
    return LR_OK;
}

void voxel_map_release(voxel_map *map)
{
    RELEASE(map->keys);
    RELEASE(map->slots);
}
