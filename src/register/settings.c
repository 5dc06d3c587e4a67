#include "register/settings.h"

#include "base/params.h"
#include "feature/patch.h"

static const lr_registration_params DEFAULTS = {.method = LR_METHOD_GICP,
                                                .coarse = LR_COARSE_AUTO,
                                                .threads = 1,
                                                .downsample = true,
                                                .neighbors = 10,
                                                .robust = LR_ROBUST_CAUCHY,
                                                .max_iterations = 100,
                                                .warm_up = true,
                                                .hold_weak_directions = true,
                                                .time_budget = INFINITY,
                                                .prefer_flat = true,
                                                .max_normal_angle_deg = 30,
                                                .feature_share = 0.3,
                                                .descriptor = LR_DESCRIPTOR_FPFH,
                                                .draws = 1000,
                                                .seed = 1,
                                                .min_confidence = 0.93,
                                                .self_filter = true};

lr_status lr_registration_params_init(lr_registration_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static lr_status check_settings(const lr_registration_params *settings)
{
    TRY(check_integer("method", settings->method, LR_METHOD_GICP, LR_METHOD_FEATURE_ICP));
    TRY(check_integer("coarse", settings->coarse, LR_COARSE_AUTO, LR_COARSE_ROBUST));
    TRY(check_bool("downsample", settings->downsample));
    TRY(check_length("voxel_size", settings->voxel_size));
    TRY(check_length("max_distance", settings->max_distance));
    TRY(check_integer("neighbors", settings->neighbors, MIN_NEIGHBORS, MAX_NEIGHBORS));
    TRY(check_integer("robust", settings->robust, LR_ROBUST_NONE, LR_ROBUST_TUKEY));
    TRY(check_length("robust_scale", settings->robust_scale));
    TRY(check_length("tolerance", settings->tolerance));
    TRY(check_integer("max_iterations", settings->max_iterations, 1, 100000));
    TRY(check_integer("lock", settings->lock, 0, 2 * LR_DOF_RZ - 1));
    TRY(check_bool("warm_up", settings->warm_up));
    TRY(check_bool("hold_weak_directions", settings->hold_weak_directions));
    TRY(check_bool("prefer_flat", settings->prefer_flat));
    TRY(check_integer("preprocess", settings->preprocess, LR_PREPROCESS_NONE,
                      LR_PREPROCESS_VOXEL_STATISTICAL));
    TRY(check_length("cell_size", settings->cell_size));
    TRY(check_real("max_normal_angle_deg", settings->max_normal_angle_deg, 0, 90));
    TRY(check_real("feature_share", settings->feature_share, 0, 1));
    TRY(check_length("search_voxel_size", settings->search_voxel_size));
    TRY(check_length("feature_radius", settings->feature_radius));
    TRY(check_integer("descriptor", settings->descriptor, LR_DESCRIPTOR_FPFH, LR_DESCRIPTOR_PFH));
    TRY(check_integer("draws", settings->draws, 1, 10000000));
    TRY(check_real("min_confidence", settings->min_confidence, 0, 1));
    TRY(check_length("min_range", settings->min_range));
    TRY(check_bool("self_filter", settings->self_filter));
    TRY(check_integer("reserved", settings->reserved, 0, 0));
    return check_limit("time_budget", settings->time_budget);
}

lr_status settings_import(const lr_registration_params *params, lr_registration_params *settings)
{
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    return check_settings(settings);
}

static void take_preset(lr_registration_params *settings, lr_preset preset)
{
    /* The papers weigh all pairs alike, and iterate on all of them from the start. */
    settings->robust = LR_ROBUST_NONE;
    settings->prefer_flat = settings->warm_up = false;
    switch (preset) {
    case LR_PRESET_URBAN_GICP:
        settings->preprocess = LR_PREPROCESS_URBAN;
        settings->downsample = false;
        settings->coarse = LR_COARSE_NONE;
        break;
    case LR_PRESET_PCA_FEATURE_ICP:
        settings->preprocess = LR_PREPROCESS_STATISTICAL;
        settings->coarse = LR_COARSE_PCA;
        settings->method = LR_METHOD_FEATURE_ICP;
        break;
    default:
        settings->preprocess = LR_PREPROCESS_VOXEL_STATISTICAL;
        settings->downsample = false;
        settings->coarse = LR_COARSE_SAC_IA;
        settings->descriptor = preset == LR_PRESET_PFH_ICP ? LR_DESCRIPTOR_PFH : LR_DESCRIPTOR_FPFH;
        settings->method = LR_METHOD_NORMAL_ICP;
    }
}

lr_status lr_registration_params_preset(lr_registration_params *params, size_t size,
                                        lr_preset preset)
{
    TRY(check_integer("preset", preset, LR_PRESET_URBAN_GICP, LR_PRESET_PCA_FEATURE_ICP));
    lr_registration_params settings = DEFAULTS;
    take_preset(&settings, preset);
    return params_init(params, size, &settings, sizeof settings);
}
