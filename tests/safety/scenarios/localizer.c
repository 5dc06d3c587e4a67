#include "safety/inputs.h"
#include "safety/scenario.h"

#include <stdio.h>

static void own_localizer(lr_localizer *localizer)
{
    own(localizer, (void (*)(void *))lr_localizer_destroy);
}

static void localize(lr_localizer *localizer, const lr_cloud *scan, double time)
{
    RESULT(lr_localizer_result, result);
    CALL_ONCE(lr_localizer_add(localizer, scan, time, NULL, &result));
    ANSWER_ARRAY(result.T_map_sensor);
    ANSWER_ARRAY(result.covariance);
}

SCENARIO(localizer_in_a_cloud)
{
    CREATE(localizer, localizer, room_scan(0), NULL, );
    CREATE(cloud, map, );
    CALL(lr_localizer_set_progress(localizer, NULL));
    CALL(lr_localizer_reset(localizer, SLIGHT_MOVE));
    CALL(lr_localizer_set_imu_mount(localizer, NULL));
    CALL(lr_localizer_add_imu(localizer, 0, (double[]){0, 0, 9.8}, (double[]){0, 0, 0}));
    localize(localizer, room_scan(0), 0);
    CALL(lr_localizer_get_local_map(localizer, map));
    answer_cloud(map);
    RESULT(lr_imu_calibration, calibration);
    CALL(lr_localizer_get_imu_calibration(localizer, &calibration));
}

SCENARIO(localizer_in_a_stored_map)
{
    CREATE(mapper, mapper, NULL, NULL, );
    const char *path = path_for("site");
    CALL_ONCE(lr_mapper_add(mapper, room_scan(0), 0, NULL, NULL));
    CALL_ONCE(lr_mapper_save(mapper, path));
    lr_localizer *localizer;
    CALL(lr_localizer_open(path, NULL, &localizer));
    own_localizer(localizer);
    localize(localizer, room_scan(1), 0);
}

static void write_text(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    ck_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

SCENARIO(localizer_in_a_floor_plan)
{
    const char *path = path_for("plan.yaml");
    write_text(path, "image: plan.pgm\nresolution: 0.5\norigin: [-1.75, -1.25, 0]\n");
    write_text(path_for("plan.pgm"), "P2 7 5 1  0 0 0 0 0 0 0  0 1 1 1 1 1 0  0 1 1 1 1 1 0 "
                                     "0 1 1 1 1 1 0  0 0 0 0 0 0 0\n");
    lr_occupancy_grid *plan;
    CALL(lr_occupancy_grid_read(path, &plan));
    own(plan, (void (*)(void *))lr_occupancy_grid_destroy);
    lr_localizer *made, *opened;
    CALL(lr_localizer_create_2d(plan, NULL, &made));
    own_localizer(made);
    CALL(lr_localizer_open(path, NULL, &opened));
    own_localizer(opened);

    enum { BEAMS = 40 };
    double points[BEAMS][3] = {{0}};
    for (int i = 0; i < BEAMS; i++) {
        const double x = cos(2 * M_PI * i / BEAMS), y = sin(2 * M_PI * i / BEAMS);
        const double range = 1 / fmax(fabs(x) / 1.5, fabs(y));
        points[i][0] = range * x, points[i][1] = range * y;
    }
    CREATE(cloud, scan, );
    CALL(lr_cloud_set_points(scan, points, LR_TYPE_FLOAT64, BEAMS, 0));
    localize(opened, scan, 0);
}
