/* The open-addressing hash table of voxels, for building a grid. */
#ifndef SEARCH_VOXEL_TABLE_H
#define SEARCH_VOXEL_TABLE_H

#include "search/voxel_grid.h"

enum { VOXEL_BATCH_POINTS = 256 };

static inline size_t home_slot(uint64_t key, int bits)
{
    return (size_t)(key * 0x9E3779B97F4A7C15U >> (64 - bits));
}

/* Whether two points lie in the same far cube. */
bool voxel_is_shared(const voxel_grid *grid, size_t index, size_t other);

/* Linear probing: the slot of the voxel with this key and this point, or the empty one where it
 * belongs. */
static inline size_t voxel_table_find(const voxel_grid *grid, const voxel_table *table,
                                      uint64_t key, size_t index)
{
    const size_t last = ((size_t)1 << table->slot_bits) - 1;
    size_t slot = home_slot(key, table->slot_bits);
    for (; table->slots.at[slot]; slot = (slot + 1) & last) {
        const voxel *cube = &table->voxels.at[table->slots.at[slot] - 1];
        if (cube->key == key && (!(key & FAR_KEY) || voxel_is_shared(grid, cube->first, index)))
            break;
    }
    return slot;
}

/* Makes the grid's voxels from its first `tables`, whose slots are then out of date. */
lr_status voxel_tables_merge(voxel_grid *grid, size_t tables, pool *workers);

/* Adds up to a batch of points to a table that has room for a voxel each. */
typedef void bin_batch_kernel(const voxel_grid *grid, voxel_table *table, size_t begin, size_t end);
DECLARE_KERNEL(bin_batch_kernel, bin_batch)

#endif
