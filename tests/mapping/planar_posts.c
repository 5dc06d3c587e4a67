#include "support/clouds.h"

TEST(a_thin_post_is_not_cleared_by_the_beams_that_pass_beside_it)
{
    enum { BEAMS = 1440, FIRST_ON_POST = 20, LAST_ON_POST = 23 };
    vec3 points[BEAMS];
    for (int i = 0; i < BEAMS; i++) {
        const double angle = 2 * M_PI * i / BEAMS;
        const double wall = 4 / fmax(fabs(cos(angle)), fabs(sin(angle)));
        const double range = i >= FIRST_ON_POST && i <= LAST_ON_POST ? 0.55 : wall;
        points[i] = vec3_of(range * cos(angle), range * sin(angle), 0);
    }
    lr_mapper_2d *mapper;
    OK(lr_mapper_2d_create(NULL, &mapper));
    OK(lr_mapper_2d_add(mapper, cloud_from(points, BEAMS), 0, NULL, NULL));

    lr_occupancy_grid_params params;
    OK(lr_occupancy_grid_params_init(&params, sizeof params));
    params.cell_size = 0.1;
    params.occupied_share = 0.9;
    lr_occupancy_grid *grid;
    lr_occupancy_grid_layout at = {.size = sizeof at};
    OK(lr_occupancy_grid_create(mapper, &params, NULL, &grid));
    OK(lr_occupancy_grid_get_layout(grid, &at));
    const int64_t column = (int64_t)((points[FIRST_ON_POST].x - at.origin[0]) / at.cell_size);
    const int64_t row = (int64_t)((points[FIRST_ON_POST].y - at.origin[1]) / at.cell_size);
    const int8_t *post = lr_occupancy_grid_cells(grid) + row * at.width + column;
    ck_assert(post[-1] == 0 && post[0] == 100 && post[1] == 0);
    lr_occupancy_grid_destroy(grid);
    lr_mapper_2d_destroy(mapper);
}
