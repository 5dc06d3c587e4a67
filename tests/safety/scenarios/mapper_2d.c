#include "safety/scenario.h"

/* An oval room, from a little further along its axis with each scan. */
static void fill_scan(lr_cloud *cloud, int scan)
{
    enum { BEAMS = 60 };
    double points[BEAMS][3] = {{0}}, times[BEAMS];
    for (int i = 0; i < BEAMS; i++) {
        points[i][0] = 4 * cos(2 * M_PI * i / BEAMS) - 0.25 * scan;
        points[i][1] = 2 * sin(2 * M_PI * i / BEAMS);
        times[i] = 1e-4 * i;
    }
    CALL(lr_cloud_set_points(cloud, points, LR_TYPE_FLOAT64, BEAMS, 0));
    CALL(lr_cloud_set_field(cloud, "time", times, LR_TYPE_FLOAT64, 1, 0));
}

SCENARIO(floor_plan)
{
    enum { SCANS = 3 };
    PARAMS(mapper_2d, params, params.threads = 2);
    CREATE(mapper_2d, mapper, &params, );
    CREATE(cloud, cloud, );
    CALL(lr_mapper_2d_set_progress(mapper, NULL));
    RESULT(lr_mapper_2d_result, result);
    for (int scan = 0; scan < SCANS; scan++) {
        fill_scan(cloud, scan);
        CALL(lr_mapper_2d_add(mapper, cloud, 0.1 * scan, NULL, &result));
        ANSWER_ARRAY(result.covariance);
        ANSWER_ARRAY(result.weak_directions);
    }
    CALL(lr_mapper_2d_optimize(mapper));
    double poses[16 * SCANS];
    CALL(lr_mapper_2d_get_poses(mapper, 0, SCANS, poses));
    ANSWER_ARRAY(poses);

    PARAMS(occupancy_grid, drawing, drawing.cell_size = 0.2);
    CREATE(occupancy_grid, grid, mapper, &drawing, NULL, );
    RESULT(lr_occupancy_grid_layout, layout);
    CALL(lr_occupancy_grid_get_layout(grid, &layout));
    answer_bytes(lr_occupancy_grid_cells(grid), (size_t)(layout.width * layout.height));
    const char *path = path_for("map.yaml");
    CALL(lr_occupancy_grid_write(grid, path));
}
