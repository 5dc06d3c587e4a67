#include "safety/inputs.h"
#include "safety/scenario.h"

static void register_with(const lr_registration_params *params, const lr_pipeline *pipeline,
                          const double *guess)
{
    CREATE(registration, registration, params, );
    CALL(lr_registration_set_progress(registration, NULL));
    CALL(lr_registration_set_pipeline(registration, pipeline));
    CALL(lr_registration_set_target(registration, room_scan(0)));
    RESULT(lr_registration_result, result);
    CALL(lr_registration_align(registration, room_scan(1), guess, &result));
    ANSWER_ARRAY(result.T_target_source);
    ANSWER_ARRAY(result.covariance);
    ANSWER_ARRAY(result.weak_directions);
    ANSWER_ARRAY(((double[]){result.overlap, result.rmse, result.agreement, result.cost}));
    if (pipeline)
        CALL(lr_registration_score(registration, room_scan(2), SLIGHT_MOVE, &result));
    ANSWER_ARRAY(result.covariance);
}

/* Between them, these use every field. */

SCENARIO(gicp_after_a_robust_search)
{
    PARAMS(registration, params, params.threads = 2, params.coarse = LR_COARSE_ROBUST);
    register_with(&params, NULL, NULL);
}

SCENARIO(normal_icp_after_sac_ia)
{
    PARAMS(registration, params, params.coarse = LR_COARSE_SAC_IA, params.draws = 5,
           params.method = LR_METHOD_NORMAL_ICP, params.max_iterations = 6);
    register_with(&params, NULL, NULL);
}

SCENARIO(ndt_on_every_point)
{
    PARAMS(registration, params, params.method = LR_METHOD_NDT, params.downsample = false,
           params.max_iterations = 6);
    register_with(&params, NULL, SLIGHT_MOVE);
}

SCENARIO(feature_icp)
{
    PARAMS(registration, params, params.method = LR_METHOD_FEATURE_ICP, params.max_iterations = 6);
    register_with(&params, NULL, SLIGHT_MOVE);
}

static void register_after_a_pipeline(lr_preset preset, lr_method method)
{
    CREATE(pipeline, pipeline, NULL, );
    CALL(lr_pipeline_add_crop(pipeline, NULL));
    lr_registration_params params;
    CALL(lr_registration_params_preset(&params, sizeof params, preset));
    params.method = method;
    register_with(&params, pipeline, NULL);
}

SCENARIO(vgicp_in_the_urban_preset)
{
    register_after_a_pipeline(LR_PRESET_URBAN_GICP, LR_METHOD_VGICP);
}

SCENARIO(plane_icp_in_the_pca_preset)
{
    register_after_a_pipeline(LR_PRESET_PCA_FEATURE_ICP, LR_METHOD_PLANE_ICP);
}
