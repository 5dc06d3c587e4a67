#include "base/random.h"
#include "math/rigid.h"
#include "safety/scenario.h"

enum { POINTS = 500, POLE_POINTS = 40 };

/* A floor and a pole, from a metre further on with each scan. */
static void fill_scan(lr_cloud *cloud, int scan, int pole_points)
{
    random_stream random = random_start(1, (uint64_t)scan);
    vec3 points[POINTS];
    for (int i = 0; i < POINTS; i++) {
        const double x = random_uniform(&random, -1, 1), y = random_uniform(&random, -1, 1);
        points[i] = i < pole_points ? vec3_of(4 - scan + 0.05 * x, 2 + 0.05 * y, 0.05 * i - 0.5)
                                    : vec3_of(6 * x, 6 * y, 0.1 * x - 1.5);
    }
    CALL(lr_cloud_set_points(cloud, points, LR_TYPE_FLOAT64, POINTS, 0));
}

static void answer_mount(const lr_calibration_result *result)
{
    answer_bytes(result, sizeof *result);
    if (result->ground_scans > 0)
        ANSWER_ARRAY(result->T_vehicle_sensor);
}

SCENARIO(calibrating_on_a_drive)
{
    PARAMS(calibration, params, params.threads = 2);
    CREATE(calibration, calibration, &params, );
    CREATE(cloud, cloud, );
    CALL(lr_calibration_set_progress(calibration, NULL));
    for (int scan = 0; scan < 4; scan++) {
        fill_scan(cloud, scan, POLE_POINTS);
        CALL(lr_calibration_add(calibration, cloud));
    }
    RESULT(lr_calibration_result, result);
    CALL(lr_calibration_get_result(calibration, &result));
    answer_mount(&result);
    CALL(lr_calibration_get_pole_track(calibration, cloud));
    answer_cloud(cloud);
}

SCENARIO(levelling)
{
    CREATE(cloud, floor, );
    fill_scan(floor, 0, 0);
    PARAMS(calibration, params, params.level_method = LR_LEVEL_METHOD_SWARM);
    RESULT(lr_calibration_result, result);
    float residuals[POINTS];
    CALL(lr_level_ground(floor, &params, NULL, residuals, &result));
    answer_mount(&result);
    answer_bytes(residuals, sizeof residuals);

    PARAMS(swarm, swarm, swarm.max_iterations = 50);
    RESULT(lr_swarm_result, found);
    CALL(lr_level_by_swarm(floor, &swarm, NULL, &found));
    ANSWER_ARRAY(found.T_level_cloud);
}
