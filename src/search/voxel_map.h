/* A voxel hash map: numbers the occupied cubes of a lattice, and finds the one that a point falls
 * in. A voxel_grid bins a cloud once; this is for looking up again and again. */
#ifndef SEARCH_VOXEL_MAP_H
#define SEARCH_VOXEL_MAP_H

#include "base/memory.h"

#include <math.h>
#include <stdbool.h>

/* A key holds a cube's three coordinates, so a neighbour's is a VOXEL_STEP away. The lattice ends
 * a million cubes from zero. */
enum { VOXEL_BITS = 21, NO_VOXEL = 0 };
#define VOXEL_STEP(axis) (UINT64_C(1) << VOXEL_BITS * (axis))

typedef struct voxel_slot {
    uint64_t key;
    int32_t number;
} voxel_slot;

/* A zeroed struct is ready for voxel_map_begin, which reuses its buffers. */
typedef struct voxel_map {
    double inverse_side, bias;
    size_t count;         /* cubes are numbered from 1 to this, as they were first added */
    ARRAY(uint64_t) keys; /* by number */
    ARRAY(voxel_slot) slots;
    int slot_bits;
} voxel_map;

/* Empties the map. Zero lies `shift` sides into its cube along each axis, for 0 <= shift < 1. */
lr_status voxel_map_begin(voxel_map *map, double side, double shift);

/* Gives the cube's number, old or new. NO_VOXEL stays that. */
lr_status voxel_map_add(voxel_map *map, uint64_t key, int32_t *number);

void voxel_map_release(voxel_map *map);

/* NO_VOXEL for a point beyond the lattice, or not finite. */
static inline uint64_t voxel_key(const voxel_map *map, float x, float y, float z)
{
    const double i = x * map->inverse_side, j = y * map->inverse_side, k = z * map->inverse_side;
    if (!(fabs(i) + fabs(j) + fabs(k) < (1 << (VOXEL_BITS - 1)) - 2))
        return NO_VOXEL;
    return (int64_t)(i + map->bias) * VOXEL_STEP(0) + (int64_t)(j + map->bias) * VOXEL_STEP(1) +
           (int64_t)(k + map->bias) * VOXEL_STEP(2);
}

/* Where the probing for a key begins. */
static inline size_t voxel_home_slot(const voxel_map *map, uint64_t key)
{
    return (size_t)(key * 0x9E3779B97F4A7C15U >> (64 - map->slot_bits));
}

/* The slot that holds the key, or the empty one where it belongs. */
static inline voxel_slot *voxel_slot_of(const voxel_map *map, uint64_t key)
{
    const size_t last = ((size_t)1 << map->slot_bits) - 1;
    size_t slot = voxel_home_slot(map, key);
    while ((map->slots.at[slot].key != key) & (map->slots.at[slot].key != NO_VOXEL))
        slot = (slot + 1) & last;
    return &map->slots.at[slot];
}

/* The number of the point's cube, or NO_VOXEL. */
static inline int32_t voxel_map_find(const voxel_map *map, float x, float y, float z)
{
    return voxel_slot_of(map, voxel_key(map, x, y, z))->number;
}

#endif
