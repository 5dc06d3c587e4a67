/* The true boxes of a scene's cars. */
#include "cloud/cloud.h"
#include "simulate/props.h"
#include "simulate/simulator.h"

static lr_status list_cars(const lr_simulator *simulator, vec3 viewer, lr_cloud *out)
{
    static const char *const NAMES[] = {"length", "width", "height", "yaw"};
    const size_t built_in = simulator->world.count - simulator->added_count;
    void *fields[COUNT_OF(NAMES)], *labels;
    TRY(cloud_reset(out, LR_TYPE_FLOAT64, built_in / CAR_SHAPES));
    for (size_t k = 0; k < COUNT_OF(NAMES); k++)
        TRY(cloud_add_field(out, NAMES[k], LR_TYPE_FLOAT64, 1, &fields[k]));
    TRY(cloud_add_field(out, "label", LR_TYPE_UINT32, 1, &labels));

    size_t count = 0;
    for (size_t i = 0; i < built_in; i++) {
        const shape *parts = &simulator->world.shapes.at[i];
        if (parts->material.label != LABEL_CAR && parts->material.label != LABEL_MOVING_CAR)
            continue;
        i += CAR_SHAPES - 1;
        const upright_box car = car_bounds(parts);
        if (vec3_norm(vec3_sub(car.centre, viewer)) > simulator->lidar.max_range)
            continue;
        const double values[] = {car.extent.x, car.extent.y, car.extent.z, car.yaw};
        cloud_store_point(out, count, car.centre);
        for (size_t k = 0; k < COUNT_OF(NAMES); k++)
            ((double *)fields[k])[count] = values[k];
        ((uint32_t *)labels)[count++] = parts->material.label;
    }
    out->count = count;
    cloud_finish(out);
    return LR_OK;
}

lr_status lr_simulator_get_cars(lr_simulator *simulator, int64_t scan, lr_cloud *out)
{
    REQUIRE(simulator);
    REQUIRE(out);
    double time;
    rigid pose;
    TRY(simulator_time(simulator, scan, &time));
    TRY(simulator_pose(simulator, "scan", time, &pose));
    TRY(simulator_build_scene(simulator, time, pose.translation));
    const lr_status status = list_cars(simulator, pose.translation, out);
    if (status != LR_OK)
        cloud_clear(out);
    return status;
}
