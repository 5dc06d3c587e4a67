#include "register/planar_fixture.h"

#define LIFT                                                                                       \
    {                                                                                              \
        NAN, NAN                                                                                   \
    }

/* clang-format off */
static const vec2 FLAT_CORNERS[] = {
    {-4, -3}, {3, -3}, {3, -1}, {3.2, -1}, {3.2, -2.5}, {8, -2.5}, {8, 2}, {6.5, 4}, {3.2, 4},
    {3.2, 0.5}, {3, 0.5}, {3, 3}, {-1, 3}, {-1, 2.2}, {-4, 2.2}, {-4, -3}, LIFT,
    {-2.5, -1.5}, {-1.7, -1.9}, {-1.4, -1.3}, {-2.2, -0.9}, {-2.5, -1.5}, LIFT,
    {1.5, 1.5}, {1.9, 1.5}, {1.9, 1.9}, {1.5, 1.9}, {1.5, 1.5}};
/* clang-format on */
static const vec2 BOX_CORNERS[] = {{-4, -2.5}, {4, -2.5}, {4, 2.5}, {-4, 2.5}, {-4, -2.5}};
static const vec2 PASSAGE_CORNERS[] = {{-80, -1}, {80, -1}, LIFT, {-80, 1.3}, {80, 1.3}};

const floor_plan FLAT = {FLAT_CORNERS, COUNT_OF(FLAT_CORNERS)},
                 BOX = {BOX_CORNERS, COUNT_OF(BOX_CORNERS)},
                 PASSAGE = {PASSAGE_CORNERS, COUNT_OF(PASSAGE_CORNERS)};

static double range_along(floor_plan plan, vec2 from, vec2 heading)
{
    double nearest = INFINITY;
    for (size_t i = 1; i < plan.count; i++) {
        const vec2 start = vec2_sub(plan.corners[i - 1], from);
        const vec2 wall = vec2_sub(plan.corners[i], plan.corners[i - 1]);
        const double range = vec2_cross(start, wall) / vec2_cross(heading, wall);
        const double share = vec2_cross(start, heading) / vec2_cross(heading, wall);
        if (range > 0 && share >= 0 && share <= 1)
            nearest = fmin(nearest, range);
    }
    return nearest;
}

lr_cloud *scan_of(floor_plan plan, scanner model, se2 T_plan_sensor, uint64_t seed)
{
    lr_ranges_params beams;
    OK(lr_ranges_params_init(&beams, sizeof beams));
    beams.start_angle = -model.field_deg * M_PI / 360;
    beams.angle_step = -2 * beams.start_angle / (double)(model.beams - 1);
    random_stream random = random_start(seed, 0);
    double *ranges = TEST_ARRAY(double, model.beams);
    for (size_t i = 0; i < model.beams; i++) {
        const double angle = T_plan_sensor.angle + beams.start_angle + (double)i * beams.angle_step;
        ranges[i] = range_along(plan, T_plan_sensor.translation, vec2_heading(angle)) +
                    model.noise * random_normal(&random);
    }
    lr_cloud *cloud = test_cloud();
    OK(lr_cloud_from_ranges(ranges, NULL, NULL, LR_TYPE_FLOAT64, model.beams, &beams, cloud));
    return cloud;
}

lr_cloud *map_of(floor_plan plan, double spacing)
{
    vec3 *points = TEST_ARRAY(vec3, 10000);
    size_t count = 0;
    for (size_t i = 1; i < plan.count; i++) {
        const vec2 wall = vec2_sub(plan.corners[i], plan.corners[i - 1]);
        for (int step = 0; step * spacing < vec2_norm(wall); step++) {
            const vec2 at =
                vec2_add(plan.corners[i - 1], vec2_scale(wall, step * spacing / vec2_norm(wall)));
            points[count++] = vec3_of(at.x, at.y, 0);
        }
    }
    return cloud_from(points, count);
}

lr_cloud *moved_2d(const lr_cloud *cloud, se2 move)
{
    const rigid in_space =
        pose_of(vec3_of(move.translation.x, move.translation.y, 0), vec3_of(0, 0, move.angle));
    return moved_points(cloud, &in_space);
}

lr_registration_2d_params params_2d(lr_method_2d method)
{
    lr_registration_2d_params params;
    OK(lr_registration_2d_params_init(&params, sizeof params));
    params.method = method;
    return params;
}

matrix_2d matrix_of(se2 pose)
{
    const double c = cos(pose.angle), s = sin(pose.angle);
    return (matrix_2d){{c, -s, pose.translation.x, s, c, pose.translation.y, 0, 0, 1}};
}

se2 pose_from(const double matrix[9])
{
    return (se2){{matrix[2], matrix[5]}, atan2(matrix[3], matrix[0])};
}

result_2d align_2d(const lr_cloud *source, const lr_cloud *target,
                   const lr_registration_2d_params *params, const se2 *guess)
{
    lr_registration_2d *registration;
    OK(lr_registration_2d_create(params, &registration));
    OK(lr_registration_2d_set_target(registration, target));
    result_2d result = {.size = sizeof result};
    const matrix_2d start = matrix_of(guess ? *guess : (se2){0});
    OK(lr_registration_2d_align(registration, source, guess ? start.at : NULL, &result));
    lr_registration_2d_destroy(registration);
    return result;
}

void expect_pose(const double matrix[9], se2 truth, double metres, double degrees)
{
    const se2 error = se2_between(truth, pose_from(matrix));
    const double off = vec2_norm(error.translation), turned = fabs(error.angle) * 180 / M_PI;
    EXPECT(off <= metres && turned <= degrees, "off by %g m and %g degrees", off, turned);
}
