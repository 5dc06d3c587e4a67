/* DBSCAN's border points: each joins the cluster of its nearest core point. */
#include "segment/dbscan.h"

#include "search/cube_neighborhood.h"

static int32_t label_of_nearest(const dbscan_work *work, vec3 point, const uint32_t *cubes,
                                int count, const int32_t *labels)
{
    const cube_grid *grid = &work->grid;
    double least = INFINITY;
    uint32_t nearest = UINT32_MAX;
    for (int i = 0; i < count; i++) {
        const point_range core = {grid->starts.at[cubes[i]], work->cubes.at[cubes[i]].core_end};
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
        const point_range rest = {work->cubes.at[cube].core_end, grid->starts.at[cube + 1]};
        if (rest.begin == rest.end)
            continue;
        cube_neighborhood near;
        find_cube_neighborhood(own, __builtin_ctzll(left), &near);
        near.adjacent[0] |= left & -left;
        uint64_t places[8];
        for (int i = 0; i < 8; i++)
            places[i] = (near.adjacent[i] | near.outer[i]) & work->blocks.at[near.blocks[i]].core;
        uint32_t cubes[MAX_CUBES_AROUND];
        const int count = list_cubes(grid, &near, places, cubes);
        for (uint32_t at = rest.begin; count > 0 && at < rest.end; at++)
            labels[grid->ids.at[at]] =
                label_of_nearest(work, grid_point(grid, at), cubes, count, labels);
    }
}
