#include "segment/dbscan_touch.h"

INLINE span core_span(const dbscan_work *work, uint32_t cube)
{
    return (span){work->grid.starts.at[cube], work->cubes.at[cube].core_end};
}

INLINE span first_few(span points)
{
    return (span){points.begin, MIN(points.end, points.begin + FEW_POINTS)};
}

static bool cubes_touch(dbscan_work *work, uint32_t cube, uint32_t other)
{
    const span a = core_span(work, cube), b = core_span(work, other);
    if (span_size(a) <= FEW_POINTS)
        return any_pair_within(&work->grid, a, b);
    if (span_size(b) <= FEW_POINTS)
        return any_pair_within(&work->grid, b, a);
    return any_pair_within(&work->grid, first_few(a), first_few(b)) ||
           spans_touch(&work->grid, a, b);
}

/* Joins a cube to those at `places` of a block that it touches. Returns its root from now on. */
INLINE uint32_t join_places(dbscan_work *work, uint32_t cube, uint32_t root, uint32_t block,
                            uint64_t places)
{
    dbscan_cube *cubes = work->cubes.at;
    for (; places; places &= places - 1) {
        const uint32_t other = cube_at(&work->grid.blocks.at[block], __builtin_ctzll(places));
        const uint32_t other_root = root_of(cubes, other);
        if (other_root == root || !cubes_touch(work, cube, other))
            continue;
        cubes[MAX(root, other_root)].parent = MIN(root, other_root);
        root = MIN(root, other_root);
    }
    return root;
}

void KERNEL(join_cubes)(dbscan_work *work, uint32_t block, bool outer)
{
    const cube_block *own = &work->grid.blocks.at[block];
    for (uint64_t left = work->blocks.at[block].core; left; left &= left - 1) {
        const int place = __builtin_ctzll(left);
        const uint32_t cube = cube_at(own, place);
        uint32_t root = root_of(work->cubes.at, cube);
        surroundings near;
        find_surroundings(own, place, &near);
        const uint64_t *places = outer ? near.outer : near.adjacent;
        root = join_places(work, cube, root, block, places[0] & left);
        for (int i = 1; i < 8; i++)
            if (near.blocks[i] < block)
                root = join_places(work, cube, root, near.blocks[i],
                                   places[i] & work->blocks.at[near.blocks[i]].core);
    }
}

static int32_t label_of_nearest(const dbscan_work *work, vec3 point, const uint32_t *cubes,
                                int count, const int32_t *labels)
{
    const cube_grid *grid = &work->grid;
    double least = INFINITY;
    uint32_t nearest = UINT32_MAX;
    for (int i = 0; i < count; i++) {
        const span core = core_span(work, cubes[i]);
        for (uint32_t at = core.begin; at < core.end; at += DOUBLE_LANES) {
            unsigned left = bits_within(grid, point, at, core.end) & 0x5555;
            for (; left; left &= left - 1) {
                const uint32_t position = at + (uint32_t)__builtin_ctz(left) / 2;
                const vec3 apart = vec3_sub(grid_point(grid, position), point);
                const double squared = vec3_dot(apart, apart);
                if (squared < least || (squared == least && grid->ids.at[position] < nearest)) {
                    least = squared;
                    nearest = grid->ids.at[position];
                }
            }
        }
    }
    return nearest == UINT32_MAX ? -1 : labels[nearest];
}

void KERNEL(attach_border)(const dbscan_work *work, uint32_t block, int32_t *labels)
{
    const cube_grid *grid = &work->grid;
    const cube_block *own = &grid->blocks.at[block];
    uint32_t cube = own->first_cube;
    for (uint64_t left = own->occupied; left; left &= left - 1, cube++) {
        const span rest = {work->cubes.at[cube].core_end, grid->starts.at[cube + 1]};
        if (rest.begin == rest.end)
            continue;
        surroundings near;
        find_surroundings(own, __builtin_ctzll(left), &near);
        near.adjacent[0] |= left & -left;
        uint64_t places[8];
        for (int i = 0; i < 8; i++)
            places[i] = (near.adjacent[i] | near.outer[i]) & work->blocks.at[near.blocks[i]].core;
        uint32_t cubes[MOST_CUBES_AROUND];
        const int count = list_cubes(grid, &near, places, cubes);
        for (uint32_t at = rest.begin; count > 0 && at < rest.end; at++)
            labels[grid->ids.at[at]] =
                label_of_nearest(work, grid_point(grid, at), cubes, count, labels);
    }
}
