#include "search/cube_neighborhood.h"

void KERNEL(sort_into_cubes)(cube_grid *grid, const lr_cloud *cloud)
{
    uint32_t cubes = 0;
    for (size_t i = 0; i < grid->block_count; i++) {
        grid->blocks.at[i].first_cube = cubes;
        cubes += (uint32_t)__builtin_popcountll(grid->blocks.at[i].occupied);
    }
    grid->cube_count = cubes;

    /* Counted two entries up, and advanced one up, the starts end in their own entries. */
    uint32_t *starts = grid->starts.at, *cube_of = grid->cube_of.at;
    memset(starts, 0, ((size_t)cubes + 2) * sizeof *starts);
    for (size_t i = 0; i < cloud->count; i++) {
        if (cube_of[i] == NO_CUBE)
            continue;
        cube_of[i] = cube_at(&grid->blocks.at[cube_of[i]], grid->places.at[i]);
        starts[cube_of[i] + 2]++;
    }
    for (uint32_t cube = 0; cube < cubes; cube++)
        starts[cube + 2] += starts[cube + 1];
    for (size_t i = 0; i < cloud->count; i++) {
        if (cube_of[i] == NO_CUBE)
            continue;
        const uint32_t position = starts[cube_of[i] + 1]++;
        const vec3 point = cloud_point(cloud, i);
        grid->xyz[0][position] = point.x;
        grid->xyz[1][position] = point.y;
        grid->xyz[2][position] = point.z;
        grid->ids.at[position] = (uint32_t)i;
    }
    for (int axis = 0; axis < 3; axis++)
        memset(grid->xyz[axis] + grid->count, 0, GROUP * sizeof(double));
}

/* Takes the point's neighbours in these cubes off `missing`, until none are lacking. */
INLINE int64_t neighbors_missing(const cube_grid *grid, vec3 point, const uint32_t *cubes,
                                 int count, int64_t missing)
{
    for (int i = 0; i < count; i++) {
        const point_range other = cube_range(grid, cubes[i]);
        for (uint32_t at = other.begin; at < other.end; at += DOUBLE_LANES) {
            missing -= __builtin_popcount(bits_within(grid, point, at, other.end)) / 2;
            if (missing <= 0)
                return 0;
        }
    }
    return missing;
}

static void clear_in_cube(const cube_grid *grid, const cube_block *block, int place,
                          point_range own, int64_t missing, uint8_t *dense)
{
    cube_neighborhood near;
    find_cube_neighborhood(block, place, &near);
    uint32_t adjacent[MAX_CUBES_AROUND], outer[MAX_CUBES_AROUND];
    const int adjacent_count = list_cubes(grid, &near, near.adjacent, adjacent);
    int outer_count = -1;
    for (uint32_t position = own.begin; position < own.end; position++) {
        const vec3 point = grid_point(grid, position);
        const int64_t rest = neighbors_missing(grid, point, adjacent, adjacent_count, missing);
        if (!rest)
            continue;
        if (outer_count < 0)
            outer_count = list_cubes(grid, &near, near.outer, outer);
        if (neighbors_missing(grid, point, outer, outer_count, rest))
            dense[grid->ids.at[position]] = 0;
    }
}

void KERNEL(clear_sparse)(const cube_grid *grid, const cube_block *block, size_t least,
                          uint8_t *dense)
{
    uint32_t cube = block->first_cube;
    for (uint64_t left = block->occupied; left; left &= left - 1) {
        const point_range own = cube_range(grid, cube++);
        const int64_t missing = (int64_t)least - (own.end - own.begin);
        if (missing > 0)
            clear_in_cube(grid, block, __builtin_ctzll(left), own, missing, dense);
    }
}
