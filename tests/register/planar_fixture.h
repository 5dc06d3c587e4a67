/* Floor plans, scans of them, and ways to register those. */
#ifndef REGISTER_PLANAR_FIXTURE_H
#define REGISTER_PLANAR_FIXTURE_H

#include "math/se2.h"
#include "support/clouds.h"

typedef lr_registration_2d_result result_2d;

/* Each corner is joined to the next. A corner of NaN lifts the pen. */
typedef struct floor_plan {
    const vec2 *corners;
    size_t count;
} floor_plan;

/* Two rooms with furniture, about 12 by 7 m; a bare room of 8 by 5 m; an endless corridor along x.
 */
extern const floor_plan FLAT, BOX, PASSAGE;

typedef struct scanner {
    size_t beams;
    double field_deg; /* negative for a clockwise one */
    double noise;
} scanner;

static const scanner HALF_CIRCLE = {181, 180, 0.01}, FULL_CIRCLE = {360, 359, 0.01};

/* In the sensor's frame. */
lr_cloud *scan_of(floor_plan plan, scanner model, se2 T_plan_sensor, uint64_t seed);

/* Its walls, sampled every `spacing`. */
lr_cloud *map_of(floor_plan plan, double spacing);

lr_cloud *moved_2d(const lr_cloud *cloud, se2 move);

lr_registration_2d_params params_2d(lr_method_2d method);

typedef struct matrix_2d {
    double at[9];
} matrix_2d;

matrix_2d matrix_of(se2 pose);
se2 pose_from(const double matrix[9]);

/* `params` and `guess` may be NULL. */
result_2d align_2d(const lr_cloud *source, const lr_cloud *target,
                   const lr_registration_2d_params *params, const se2 *guess);

void expect_pose(const double matrix[9], se2 truth, double metres, double degrees);

#endif
