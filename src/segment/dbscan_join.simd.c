/* DBSCAN's clusters, as the connected components of the cubes with core points, by union-find. */
#include "segment/dbscan_connectivity.h"
#include "segment/tuning.h"

INLINE point_range core_range(const dbscan_work *work, uint32_t cube)
{
    return (point_range){work->grid.starts.at[cube], work->cubes.at[cube].core_end};
}

INLINE point_range first_few(point_range points)
{
    return (point_range){points.begin,
                         MIN(points.end, points.begin + SEGMENT_TUNING.probed_points)};
}

INLINE bool cubes_touch(dbscan_work *work, uint32_t cube, uint32_t other)
{
    const point_range a = core_range(work, cube), b = core_range(work, other);
    if (point_range_size(a) <= SEGMENT_TUNING.probed_points)
        return any_pair_within(&work->grid, a, b);
    if (point_range_size(b) <= SEGMENT_TUNING.probed_points)
        return any_pair_within(&work->grid, b, a);
    return any_pair_within(&work->grid, first_few(a), first_few(b)) ||
           ranges_touch(&work->grid, a, b);
}

/* The places within reach of a cube, in a block that lies `shift` cubes from the cube's own. */
INLINE uint64_t places_near(int place, const int shift[3], int reach)
{
    uint64_t places = UINT64_MAX;
    UNROLLED
    for (int axis = 0; axis < 3; axis++) {
        const int centre = (place >> 2 * axis & 3) - shift[axis];
        places &= places_between(axis, centre - reach, centre + reach);
    }
    return places;
}

/* Flood fill: joins to the cube at `seed` all of `free` that adjacent cubes lead to, and returns
 * their places. */
INLINE uint64_t flood_fill(dbscan_work *work, const cube_block *block, int seed, uint64_t free)
{
    static const int SAME_BLOCK[3] = {0};
    const uint32_t root = cube_at(block, seed);
    uint64_t reached = UINT64_C(1) << seed;
    for (uint64_t front = reached; front && reached != free;) {
        const int place = __builtin_ctzll(front);
        const uint32_t cube = cube_at(block, place);
        front &= front - 1;
        uint64_t left = places_near(place, SAME_BLOCK, 1) & free & ~reached;
        for (; left; left &= left - 1) {
            const uint32_t other = cube_at(block, __builtin_ctzll(left));
            if (cubes_touch(work, cube, other)) {
                work->cubes.at[other].parent = root;
                reached |= left & -left;
                front |= left & -left;
            }
        }
    }
    return reached;
}

static void join_inside(dbscan_work *work, uint32_t block)
{
    const cube_block *cubes = &work->grid.blocks.at[block];
    dbscan_block *own = &work->blocks.at[block];
    for (uint64_t free = own->core; free;) {
        const int seed = __builtin_ctzll(free);
        const uint64_t reached = flood_fill(work, cubes, seed, free);
        if (__builtin_popcountll(reached) > __builtin_popcountll(own->joined)) {
            own->joined = reached;
            own->anchor = cube_at(cubes, seed);
        }
        free &= ~reached;
    }
}

/* Joins a cube to those at `places` of a block that it touches. */
INLINE void join_places(dbscan_work *work, uint32_t cube, uint32_t block, uint64_t places)
{
    dbscan_cube *cubes = work->cubes.at;
    const uint64_t joined = work->blocks.at[block].joined;
    for (; places; places &= places - 1) {
        const uint32_t other = cube_at(&work->grid.blocks.at[block], __builtin_ctzll(places));
        const uint32_t root = find_cluster_root(cubes, cube),
                       other_root = find_cluster_root(cubes, other);
        if (root != other_root && !cubes_touch(work, cube, other))
            continue;
        cubes[MAX(root, other_root)].parent = MIN(root, other_root);
        const uint64_t bit = places & -places;
        places &= joined & bit ? ~joined | bit : UINT64_MAX;
    }
}

static void join_blocks(dbscan_work *work, uint32_t block, int way, int reach)
{
    const cube_block *cubes = &work->grid.blocks.at[block];
    const dbscan_block *own = &work->blocks.at[block];
    const dbscan_block *other = &work->blocks.at[cubes->around[way]];
    const int shift[3] = {4 * (way % 3 - 1), 4 * (way / 3 % 3 - 1), 4 * (way / 9 - 1)};
    uint64_t left = own->core, facing = other->core;
    UNROLLED
    for (int axis = 0; axis < 3; axis++) {
        left &= places_between(axis, shift[axis] - reach, shift[axis] + 3 + reach);
        facing &= places_between(axis, -shift[axis] - reach, 3 - shift[axis] + reach);
    }
    for (; left && facing; left &= left - 1) {
        if (!(facing & ~other->joined) && find_cluster_root(work->cubes.at, own->anchor) ==
                                              find_cluster_root(work->cubes.at, other->anchor))
            left &= ~own->joined;
        if (!left)
            break;
        const int place = __builtin_ctzll(left);
        uint64_t places = places_near(place, shift, reach) & facing;
        if (reach == 2)
            places &= ~places_near(place, shift, 1);
        if (way == OWN_BLOCK)
            places &= left;
        join_places(work, cube_at(cubes, place), cubes->around[way], places);
    }
}

void KERNEL(join_cubes)(dbscan_work *work, uint32_t block, int reach)
{
    if (!work->blocks.at[block].core)
        return;
    if (reach == 1)
        join_inside(work, block);
    const uint32_t *around = work->grid.blocks.at[block].around;
    uint32_t ways = (uint32_t)(reach == 2) << OWN_BLOCK;
    for (int way = 0; way < BLOCKS_AROUND; way++)
        ways |= (uint32_t)((around[way] < block) & (work->blocks.at[around[way]].core != 0)) << way;
    for (; ways; ways &= ways - 1)
        join_blocks(work, block, __builtin_ctz(ways), reach);
}
