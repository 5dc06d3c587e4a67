/* A voxel grid by spatial hashing, of a cloud's usable points: memory follows the points, not the
 * extent. */
#ifndef SEARCH_VOXEL_GRID_H
#define SEARCH_VOXEL_GRID_H

#include "base/pool.h"
#include "cloud/cloud.h"

typedef struct voxel {
    uint64_t key;
    /* The points' places in the cube, in fixed point. Integer sums do not depend on their order,
     * and so not on how the threads shared the points. */
    uint64_t sum[3];
    uint32_t count, first;
} voxel;

/* The voxels of a range of points, in the order of their first points. */
typedef struct voxel_table {
    ARRAY(voxel) voxels;
    ARRAY(uint32_t) slots; /* a voxel's index + 1, or 0 */
    int slot_bits;
    size_t count, ignored;
    bool out_of_memory;
} voxel_table;

enum { MAX_VOXEL_TABLES = 16 };

typedef struct voxel_grid {
    const lr_cloud *cloud;
    vec3 corner;
    double side, inverse_side;
    const voxel *voxels;
    size_t count, ignored;
    voxel_table tables[MAX_VOXEL_TABLES]; /* one a thread, merged into the first */
    ARRAY(size_t) new_voxels;             /* for merging */
} voxel_grid;

/* `corner` is a corner of one cube, near the points. The grid keeps a pointer to the cloud. */
lr_status voxel_grid_build(voxel_grid *grid, const lr_cloud *cloud, vec3 corner, double side,
                           pool *workers);
void voxel_grid_release(voxel_grid *grid);

/* ---- From a point to its voxel, and back ---- */

/* A place in a cube has this many bits, and a cube near the corner this many along each axis. */
enum { PLACE_BITS = 31, CELL_BITS = 21 };

static const uint64_t PLACE_MASK = (UINT64_C(1) << PLACE_BITS) - 1;

/* Adding this to a coordinate in cubes leaves the cube and the place in the mantissa, under this
 * exponent. */
static const double FIXED_POINT_BIAS = 0x1p21 + 0x1p20;
static const uint64_t NEAR_EXPONENT = (uint64_t)(1023 + CELL_BITS) << 52;

/* A cube too far from the corner to be numbered has this bit, and a mere hash, as its key. */
static const uint64_t FAR_KEY = UINT64_C(1) << 63;

static inline bool fits_voxel_key(uint64_t x, uint64_t y, uint64_t z)
{
    return (x | y | z) >> (PLACE_BITS + CELL_BITS) == 0;
}

static inline uint64_t near_key(uint64_t x, uint64_t y, uint64_t z)
{
    return x >> PLACE_BITS | y >> PLACE_BITS << CELL_BITS | z >> PLACE_BITS << 2 * CELL_BITS;
}

static inline uint64_t fixed_point(double cubes)
{
    uint64_t bits;
    cubes += FIXED_POINT_BIAS;
    memcpy(&bits, &cubes, sizeof bits);
    return bits ^ NEAR_EXPONENT;
}

static inline vec3 in_cubes(const voxel_grid *grid, vec3 point)
{
    return vec3_scale(vec3_sub(point, grid->corner), grid->inverse_side);
}

voxel far_voxel(const voxel_grid *grid, size_t index);

/* The voxel of one usable point. */
static inline voxel voxel_at(const voxel_grid *grid, vec3 point, size_t index)
{
    const vec3 cubes = in_cubes(grid, point);
    const uint64_t x = fixed_point(cubes.x), y = fixed_point(cubes.y), z = fixed_point(cubes.z);
    if (!fits_voxel_key(x, y, z))
        return far_voxel(grid, index);
    return (voxel){
        near_key(x, y, z), {x & PLACE_MASK, y & PLACE_MASK, z & PLACE_MASK}, 1, (uint32_t)index};
}

/* Measured from the first point, so that a coordinate which all points share comes out exactly. */
static inline vec3 voxel_centroid(const voxel_grid *grid, const voxel *cube)
{
    enum { AHEAD = 16 }; /* callers take the voxels in order */
    if (grid->voxels + grid->count - cube > AHEAD)
        cloud_prefetch(grid->cloud, cube[AHEAD].first);
    const vec3 point = cloud_point(grid->cloud, cube->first);
    const voxel first = voxel_at(grid, point, cube->first);
    const double unit = grid->side / ((double)(PLACE_MASK + 1) * cube->count);
    const int64_t x = (int64_t)(cube->sum[0] - first.sum[0] * cube->count);
    const int64_t y = (int64_t)(cube->sum[1] - first.sum[1] * cube->count);
    const int64_t z = (int64_t)(cube->sum[2] - first.sum[2] * cube->count);
    return vec3_add(point, vec3_scale(vec3_of((double)x, (double)y, (double)z), unit));
}

#endif
