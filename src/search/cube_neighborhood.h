/* The 5 x 5 x 5 neighbourhood of a cube, by bit masks, and radius tests on its points. For kernels
 * only. Distances are in doubles, from the cloud's own coordinates, so a point at the very radius
 * is judged as brute force would judge it. */
#ifndef SEARCH_CUBE_NEIGHBORHOOD_H
#define SEARCH_CUBE_NEIGHBORHOOD_H

#include "base/simd.h"
#include "search/cube_grid.h"

enum { DOUBLE_LANES = LANES / 2, MAX_CUBES_AROUND = 125 };

typedef double vdouble __attribute__((vector_size(4 * LANES)));

/* The positions from `begin` up to `end`. */
typedef struct point_range {
    uint32_t begin, end;
} point_range;

INLINE point_range cube_range(const cube_grid *grid, uint32_t cube)
{
    return (point_range){grid->starts.at[cube], grid->starts.at[cube + 1]};
}

INLINE vec3 grid_point(const cube_grid *grid, size_t position)
{
    return vec3_of(grid->xyz[0][position], grid->xyz[1][position], grid->xyz[2][position]);
}

INLINE vdouble vd_load(const double *from)
{
    vdouble vector;
    memcpy(&vector, from, sizeof vector);
    return vector;
}

/* Two bits for each of the next points, up to `end`, that is within the radius. */
INLINE unsigned bits_within(const cube_grid *grid, vec3 point, uint32_t position, uint32_t end)
{
    const vdouble x = vd_load(grid->xyz[0] + position) - point.x;
    const vdouble y = vd_load(grid->xyz[1] + position) - point.y;
    const vdouble z = vd_load(grid->xyz[2] + position) - point.z;
    const unsigned meant = (1U << 2 * MIN(end - position, DOUBLE_LANES)) - 1;
    return v_bits((vint)(x * x + y * y + z * z <= grid->squared_radius)) & meant;
}

INLINE uint32_t cube_at(const cube_block *block, int place)
{
    const uint64_t before = block->occupied & ((UINT64_C(1) << place) - 1);
    return block->first_cube + (uint32_t)__builtin_popcountll(before);
}

/* The places whose coordinate along an axis is from `low` to `high`, which may lie outside. */
INLINE uint64_t places_between(int axis, int low, int high)
{
    static const uint64_t BELOW[3][5] = {
        {0, 0x1111111111111111U, 0x3333333333333333U, 0x7777777777777777U, UINT64_MAX},
        {0, 0x000F000F000F000FU, 0x00FF00FF00FF00FFU, 0x0FFF0FFF0FFF0FFFU, UINT64_MAX},
        {0, 0x000000000000FFFFU, 0x00000000FFFFFFFFU, 0x0000FFFFFFFFFFFFU, UINT64_MAX}};
    return BELOW[axis][MAX(MIN(high + 1, 4), 0)] & ~BELOW[axis][MAX(MIN(low, 4), 0)];
}

/* The eight blocks that the neighbourhood of a cube overlaps, its own first. */
typedef struct cube_neighborhood {
    uint32_t blocks[8];
    uint64_t adjacent[8], outer[8]; /* the places one cube away, and two */
} cube_neighborhood;

INLINE void find_cube_neighborhood(const cube_block *block, int place, cube_neighborhood *out)
{
    uint64_t within_one[3][2], within_two[3][2];
    int step[3];
    UNROLLED
    for (int axis = 0; axis < 3; axis++) {
        const int here = place >> 2 * axis & 3;
        step[axis] = (here & 2) - 1;
        UNROLLED
        for (int side = 0; side < 2; side++) {
            const int centre = here - 4 * side * step[axis];
            within_one[axis][side] = places_between(axis, centre - 1, centre + 1);
            within_two[axis][side] = places_between(axis, centre - 2, centre + 2);
        }
    }
    UNROLLED
    for (int i = 0; i < 8; i++) {
        const int x = i & 1, y = i >> 1 & 1, z = i >> 2;
        out->blocks[i] = block->around[OWN_BLOCK + x * step[0] + 3 * y * step[1] + 9 * z * step[2]];
        out->adjacent[i] = within_one[0][x] & within_one[1][y] & within_one[2][z];
        out->outer[i] = within_two[0][x] & within_two[1][y] & within_two[2][z] & ~out->adjacent[i];
    }
    out->adjacent[0] &= ~(UINT64_C(1) << place);
}

/* Lists the occupied cubes at `places`, which is `adjacent` or `outer`, and returns how many. */
INLINE int list_cubes(const cube_grid *grid, const cube_neighborhood *near,
                      const uint64_t places[8], uint32_t *cubes)
{
    unsigned occupied = 0;
    UNROLLED
    for (int i = 0; i < 8; i++)
        occupied |= (unsigned)((grid->blocks.at[near->blocks[i]].occupied & places[i]) != 0) << i;
    int count = 0;
    for (; occupied; occupied &= occupied - 1) {
        const int i = __builtin_ctz(occupied);
        const cube_block *block = &grid->blocks.at[near->blocks[i]];
        for (uint64_t left = block->occupied & places[i]; left; left &= left - 1)
            cubes[count++] = cube_at(block, __builtin_ctzll(left));
    }
    return count;
}

#endif
