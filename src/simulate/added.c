#include "simulate/added.h"

#include "base/params.h"
#include "simulate/simulator.h"

enum { MAX_ADDED_SHAPES = 100000 };

static const lr_shape_params DEFAULTS = {
    .size = sizeof DEFAULTS,
    .shape = LR_SHAPE_BOX,
    .label = LABEL_OTHER_OBJECT,
    .extent = {1, 1, 1},
    .intensity = 0.5,
};

lr_status lr_shape_params_init(lr_shape_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static lr_status check_shape(const lr_shape_params *params)
{
    TRY(check_integer("shape", params->shape, LR_SHAPE_BOX, LR_SHAPE_PLANE));
    TRY(check_integer("label", params->label, 0, UINT16_MAX));
    for (int axis = 0; axis < 3; axis++) {
        TRY(check_real("center", params->center[axis], -MAX_POSITION_METRES, MAX_POSITION_METRES));
        TRY(check_real("velocity", params->velocity[axis], -1000, 1000));
        if (params->shape != LR_SHAPE_PLANE)
            TRY(check_real("extent", params->extent[axis], 1e-6, 1e6));
    }
    TRY(check_real("roll_deg", params->roll_deg, -360, 360));
    TRY(check_real("pitch_deg", params->pitch_deg, -360, 360));
    TRY(check_real("yaw_deg", params->yaw_deg, -360, 360));
    return check_real("intensity", params->intensity, 0, 1);
}

static vec3 vector_at(const double values[3])
{
    return vec3_of(values[0], values[1], values[2]);
}

static shape shape_of(const lr_shape_params *params)
{
    static const shape_kind KINDS[] = {
        [LR_SHAPE_BOX] = SHAPE_BOX,
        [LR_SHAPE_CYLINDER] = SHAPE_CYLINDER,
        [LR_SHAPE_PLANE] = SHAPE_PLANE,
    };
    return (shape){
        .kind = KINDS[params->shape],
        .T_world_shape = {rotation_from_degrees(params->roll_deg, params->pitch_deg,
                                                params->yaw_deg),
                          vector_at(params->center)},
        .half_size = params->shape == LR_SHAPE_PLANE ? vec3_of(INFINITY, INFINITY, 0)
                                                     : vec3_scale(vector_at(params->extent), 0.5),
        .material = {(uint32_t)params->label, params->intensity, 0},
        .velocity = vector_at(params->velocity),
    };
}

lr_status lr_simulator_add_shape(lr_simulator *simulator, const lr_shape_params *params)
{
    REQUIRE(simulator);
    lr_shape_params settings = DEFAULTS;
    TRY(params_import(params, &settings, sizeof settings));
    TRY(check_shape(&settings));
    if (simulator->added_count == MAX_ADDED_SHAPES)
        return FAIL(LR_ERROR_ARGUMENT, "no more than %d shapes can be added", MAX_ADDED_SHAPES);
    TRY(GROW(simulator->added, simulator->added_count + 1));
    simulator->added.at[simulator->added_count++] = shape_of(&settings);
    return LR_OK;
}

size_t added_count(const lr_simulator *simulator)
{
    return simulator->added_count;
}

void added_truncate(lr_simulator *simulator, size_t count)
{
    simulator->added_count = count;
}

lr_status prepare_for_speeds(lr_simulator *simulator, size_t count, double top_speed)
{
    TRY(simulator_check_speed(&simulator->params, top_speed));
    return GROW(simulator->path.speeds.knots, count);
}
