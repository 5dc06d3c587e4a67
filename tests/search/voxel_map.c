/* The voxel map, against comparing cubes' coordinates. */
#include "search/voxel_map.h"

#include "support/clouds.h"

static vec3 cube_of(vec3 point, double side, double shift)
{
    for (int axis = 0; axis < 3; axis++)
        point.at[axis] = floor((float)point.at[axis] / side + shift);
    return point;
}

REPEATED_TEST(a_point_finds_the_cube_of_the_added_points_that_share_it, 2)
{
    enum { ADDED = 2000, ASKED = 4000 };
    const double side = 0.7, shift = 0.5 * run;
    const vec3 *points = random_points((uint64_t)run, ASKED, vec3_of(7, 7, 3));
    int32_t numbers[ADDED];
    vec3 cubes[ADDED];
    voxel_map map = {0};
    OK(voxel_map_begin(&map, side, shift));
    for (int i = 0; i < ADDED; i++) {
        const vec3 p = points[i];
        cubes[i] = cube_of(p, side, shift);
        OK(voxel_map_add(&map, voxel_key(&map, (float)p.x, (float)p.y, (float)p.z), &numbers[i]));
    }
    ck_assert(map.count > 1024 && map.count < ADDED); /* it has grown, and cubes are shared */
    for (int i = 0; i < ASKED; i++) {
        const vec3 p = points[i], cube = cube_of(p, side, shift);
        const int32_t found = voxel_map_find(&map, (float)p.x, (float)p.y, (float)p.z);
        for (int j = 0; j < ADDED; j++)
            EXPECT((found == numbers[j]) == points_equal(cube, cubes[j]), "points %d and %d", i, j);
    }
    voxel_map_release(&map);
}

REPEATED_TEST(a_point_beyond_the_lattice_is_in_no_cube, 4)
{
    const float far = (float[]){0x1p21F, -1e30F, INFINITY, NAN}[run];
    voxel_map map = {0};
    int32_t number;
    OK(voxel_map_begin(&map, 1, 0));
    OK(voxel_map_add(&map, voxel_key(&map, 0, 0, 0), &number));
    OK(voxel_map_add(&map, voxel_key(&map, 0, 0, far), &number));
    ck_assert(number == NO_VOXEL && map.count == 1 && voxel_map_find(&map, 0, 0, far) == NO_VOXEL);
    voxel_map_release(&map);
}
