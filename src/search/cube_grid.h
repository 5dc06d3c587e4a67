/* Exact fixed-radius neighbour search on a hashed uniform grid. A cube's diagonal is the radius, so
 * all points of a cube are neighbours, and any other neighbour is at most two cubes away. Only
 * blocks of 4 x 4 x 4 cubes are hashed. A block has a bit for each cube, so the occupied ones among
 * the 124 around a cube come from eight masks, with no look-ups. */
#ifndef SEARCH_CUBE_GRID_H
#define SEARCH_CUBE_GRID_H

#include "base/pool.h"
#include "cloud/cloud.h"

enum { BLOCKS_AROUND = 27, OWN_BLOCK = 13 };

#define NO_CUBE UINT32_MAX

typedef struct cube_block {
    int64_t at[3];
    uint64_t occupied; /* bit x + 4 y + 16 z, which is the cube's place */
    uint32_t first_cube;
    uint32_t around[BLOCKS_AROUND]; /* the blocks at OWN_BLOCK + x + 3 y + 9 z */
} cube_block;

typedef struct cube_grid {
    double inverse_side, squared_radius;
    size_t count, cube_count, block_count;
    ARRAY(cube_block) blocks; /* the first is empty, and stands for all that are */
    ARRAY(uint32_t) starts;   /* a cube's positions run from its start up to the next cube's */

    /* By position; within a cube, in the cloud's order. A vector may read past the end. */
    double *xyz[3];
    ARRAY(uint32_t) ids;

    /* By index in the cloud. */
    ARRAY(uint32_t) cube_of; /* NO_CUBE for an ignored point */
    ARRAY(uint8_t) places;

    ARRAY(double) point_storage;
    ARRAY(uint32_t) slots; /* the hash table of the blocks */
    int slot_bits;
} cube_grid;

lr_status cube_grid_build(cube_grid *grid, const lr_cloud *cloud, double radius, pool *workers);
void cube_grid_release(cube_grid *grid);

/* Writes a byte for each point of the cloud: 1 if it is usable and has `least` points within the
 * radius, itself included. */
lr_status cube_grid_find_dense(const cube_grid *grid, const lr_cloud *cloud, size_t least,
                               pool *workers, uint8_t *dense);

/* Numbers the cubes of the filled blocks, and sorts the points into them. On entry `cube_of` has
 * the points' blocks. */
typedef void sort_into_cubes_kernel(cube_grid *grid, const lr_cloud *cloud);
DECLARE_KERNEL(sort_into_cubes_kernel, sort_into_cubes)

/* Clears `dense` for the points of a block that are not. */
typedef void clear_sparse_kernel(const cube_grid *grid, const cube_block *block, size_t least,
                                 uint8_t *dense);
DECLARE_KERNEL(clear_sparse_kernel, clear_sparse)

#endif
