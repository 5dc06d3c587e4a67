/* Ready-made chains of stages: the urban preprocessing of Zhao, Xu and Wang (Opto-Electronic
 * Engineering 45(12), 2018). */
#include "base/params.h"
#include "pipeline/pipeline.h"

static lr_status add_urban(lr_pipeline *pipeline, lr_ground_method method)
{
    lr_ground_params ground;
    TRY(lr_ground_params_init(&ground, sizeof ground));
    ground.method = method;
    TRY(lr_pipeline_add_ground(pipeline, &ground));

    lr_dbscan_params noise;
    TRY(lr_dbscan_params_init(&noise, sizeof noise));
    noise.eps = 1;
    noise.min_points = 10;
    TRY(lr_pipeline_add_dbscan(pipeline, &noise));

    lr_voxel_params voxels;
    TRY(lr_voxel_params_init(&voxels, sizeof voxels));
    voxels.voxel_size = 0.6;
    return lr_pipeline_add_voxel(pipeline, &voxels);
}

lr_status lr_pipeline_add_preset(lr_pipeline *pipeline, lr_pipeline_preset preset)
{
    REQUIRE(pipeline);
    TRY(check_integer("preset", preset, LR_PIPELINE_PRESET_URBAN,
                      LR_PIPELINE_PRESET_URBAN_TERRAIN));
    const size_t before = pipeline->stage_count;
    const lr_status status =
        add_urban(pipeline, preset == LR_PIPELINE_PRESET_URBAN ? LR_GROUND_METHOD_ELEVATION_MAP
                                                               : LR_GROUND_METHOD_TERRAIN);
    if (status != LR_OK)
        pipeline_truncate(pipeline, before);
    return status;
}
