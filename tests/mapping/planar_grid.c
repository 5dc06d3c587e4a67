#include "planar_fixture.h"

/* A room from (-2.025, -1.525) to (4.025, 3.525), whose walls run along the middles of cells. */
static sim_drive in_a_bare_room(void)
{
    lr_simulator_params robot = planar_robot(LR_SCENE_EMPTY);
    robot.sensor = LR_SENSOR_PLANAR360;
    robot.range_noise = 0.003;
    sim_drive drive = sim_drive_begin(&robot, NULL);
    drive.beam_step = 1;
    sim_drive_add_box(&drive, (vec2){1, 1}, (vec2){6.05, 5.05});
    return drive;
}

static lr_occupancy_grid *grid_of(const sim_drive *drive, double cell_size,
                                  lr_occupancy_grid_layout *layout)
{
    lr_occupancy_grid_params params;
    OK(lr_occupancy_grid_params_init(&params, sizeof params));
    params.cell_size = cell_size;
    lr_occupancy_grid *grid;
    OK(lr_occupancy_grid_create(drive->mapper, &params, NULL, &grid));
    layout->size = sizeof *layout;
    OK(lr_occupancy_grid_get_layout(grid, layout));
    return grid;
}

TEST(walls_are_one_cell_thick_and_a_walker_leaves_no_trace)
{
    sim_drive drive = in_a_bare_room();
    lr_shape_params walker;
    OK(lr_shape_params_init(&walker, sizeof walker));
    walker.extent[0] = walker.extent[1] = 0.3;
    walker.center[0] = 3, walker.center[1] = 2.5, walker.velocity[0] = -2;
    OK(lr_simulator_add_shape(drive.simulator, &walker));
    sim_drive_run(&drive, 10);
    lr_occupancy_grid_layout at;
    lr_occupancy_grid *grid = grid_of(&drive, 0, &at);
    ck_assert_double_eq(at.cell_size, 0.05);
    for (int64_t row = 0; row < at.height; row++)
        for (int64_t column = 0; column < at.width; column++) {
            const double x = at.origin[0] + ((double)column + 0.5) * at.cell_size;
            const double y = at.origin[1] + ((double)row + 0.5) * at.cell_size;
            const double outside = fmax(fabs(x - 1) - 3.025, fabs(y - 1) - 2.525);
            const int cell = (int)lr_occupancy_grid_cells(grid)[row * at.width + column];
            const bool is_right = outside > 0.01    ? cell == -1
                                  : outside > -0.01 ? cell == 100
                                  : outside > -0.06 ? cell <= 0
                                                    : cell == 0;
            EXPECT(is_right, "the cell at %g, %g is %d", x, y, cell);
        }
    lr_occupancy_grid_destroy(grid);
    sim_drive_end(&drive);
}

TEST(an_empty_map_is_one_unknown_cell_and_a_huge_one_is_refused)
{
    sim_drive drive = in_a_bare_room();
    lr_occupancy_grid_layout at;
    lr_occupancy_grid *grid = grid_of(&drive, 0, &at);
    ck_assert(at.width == 1 && at.height == 1 && *lr_occupancy_grid_cells(grid) == -1);
    FAILS(lr_occupancy_grid_write(grid, "map.pgm"), LR_ERROR_ARGUMENT, ".yaml");
    lr_occupancy_grid_destroy(grid);

    sim_drive_run(&drive, 1);
    const lr_occupancy_grid_params fine = {sizeof fine, .cell_size = 1e-4};
    FAILS(lr_occupancy_grid_create(drive.mapper, &fine, NULL, &grid), LR_ERROR_ARGUMENT,
          "too fine");
    ck_assert_ptr_null(grid);
    sim_drive_end(&drive);
}
