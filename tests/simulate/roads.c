/* Country roads, and the boxes of cars. */
#include "simulate/fixture.h"

REPEATED_TEST(a_country_road_has_its_width_and_its_slope, 6)
{
    const lr_scene which = LR_SCENE_DITCHES + run % 3;
    lr_simulator_params params = exact_params(which, LR_SENSOR_OS128, run);
    params.road_width = 3 + run;
    params.slope_deg = 30 - 2 * run;
    rig bench = rig_create(params);
    /* Rolled onto its side and turned, the sensor's middle beams draw the cross-section. */
    rig_scan(&bench, 0, &(rigid){rotation_from_roll_pitch_yaw(0, M_PI / 2, 0), vec3_of(7, 0, 20)});
    const uint32_t *labels = rig_field(&bench, "label", LR_TYPE_UINT32);
    const uint16_t *rings = rig_field(&bench, "ring", LR_TYPE_UINT16);
    double steepest = 0, lowest = 0, highest = 0;
    vec3 before = vec3_of(0, INFINITY, 0);
    for (size_t i = 0; i < bench.cloud->count; i++) {
        if (labels[i] != LABEL_ROAD && labels[i] != LABEL_TERRAIN)
            continue;
        const vec3 at = rig_world_point(&bench, i);
        const double beyond = fabs(at.y) - params.road_width / 2;
        EXPECT(labels[i] == LABEL_ROAD ? beyond < 1e-4 && fabs(at.z) < 1e-4 : beyond > -1e-4,
               "label %u at y = %g", labels[i], at.y);
        lowest = fmin(lowest, at.z);
        highest = fmax(highest, at.z);
        if (rings[i] != 64)
            continue;
        steepest = fmax(steepest, atan(fabs((at.z - before.z) / (at.y - before.y))));
        before = at;
    }
    ck_assert_double_eq_tol(steepest / DEGREE, params.slope_deg, 0.01);
    EXPECT(which == LR_SCENE_BANKS ? highest > 3 && lowest > -1e-4
                                   : lowest < -0.5 && highest < 0.13,
           "from %g to %g m", lowest, highest);
    rig_destroy(&bench);
}

static bool is_in_box(const lr_cloud *cars, size_t car, vec3 point)
{
    const double yaw = ((const double *)lr_cloud_field_values(cars, 3))[car];
    const mat3 back = rotation_from_roll_pitch_yaw(0, 0, -yaw);
    const vec3 at = mat3_apply(&back, vec3_sub(point, cloud_point(cars, car)));
    for (size_t axis = 0; axis < 3; axis++)
        if (fabs(at.at[axis]) >
            ((const double *)lr_cloud_field_values(cars, axis))[car] / 2 + ON_SURFACE)
            return false;
    return true;
}

REPEATED_TEST(every_point_of_a_car_lies_in_a_box_of_its_label, 3)
{
    const lr_scene scenes[] = {LR_SCENE_STREET, LR_SCENE_TOWN, LR_SCENE_YARD};
    lr_simulator_params params = exact_params(scenes[run], LR_SENSOR_VLP16, 4);
    params.moving_objects = 1;
    rig bench = rig_create(params);
    lr_cloud *cars;
    OK(lr_cloud_create(&cars));
    OK(lr_simulator_get_cars(bench.simulator, 20, cars));
    const uint32_t *kinds = lr_cloud_field_values(cars, 4);
    for (size_t car = 0; car < cars->count; car++) {
        ck_assert_double_eq_tol(((const double *)lr_cloud_field_values(cars, 0))[car], 4.45, 0.85);
        ck_assert_double_eq_tol(((const double *)lr_cloud_field_values(cars, 1))[car], 1.82, 0.15);
        const double height = ((const double *)lr_cloud_field_values(cars, 2))[car];
        ck_assert_double_eq_tol(cloud_point(cars, car).z - height / 2, run == 1 ? -0.14 : 0, 1e-9);
    }

    rig_scan(&bench, 20, NULL);
    const uint32_t *labels = rig_field(&bench, "label", LR_TYPE_UINT32);
    size_t checked = 0;
    for (size_t i = 0; i < bench.cloud->count; i++) {
        if ((labels[i] != LABEL_CAR && labels[i] != LABEL_MOVING_CAR) ||
            vec3_norm(cloud_point(bench.cloud, i)) > 95)
            continue;
        bool is_boxed = false;
        for (size_t car = 0; !is_boxed && car < cars->count; car++)
            is_boxed = kinds[car] == labels[i] && is_in_box(cars, car, rig_world_point(&bench, i));
        EXPECT(is_boxed, "point %zu is in no box", i);
        checked++;
    }
    ck_assert_uint_gt(checked, 50);
    lr_cloud_destroy(cars);
    rig_destroy(&bench);
}
