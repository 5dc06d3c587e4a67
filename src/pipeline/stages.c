/* Every kind of stage: how it runs, and the function that adds it. */
#include "pipeline/pipeline.h"

/* Keeps the usable points whose flag is `wanted`. The other two are from the algorithm's result. */
static lr_status keep_flagged(stage *step, const lr_cloud *cloud, uint8_t wanted, int64_t ignored,
                              double scale)
{
    TRY(selection_begin(&step->kept, cloud->count));
    for (size_t i = 0; i < cloud->count; i++) {
        const bool usable = ignored == 0 || cloud_can_use(cloud, cloud_point(cloud, i));
        selection_offer(&step->kept, i, usable && step->flags.at[i] == wanted);
    }
    step->kept.ignored = (size_t)ignored;
    step->kept.scale = scale;
    return LR_OK;
}

static lr_status select_cropped(stage *step, const lr_cloud *cloud, pool *workers)
{
    return crop_run(cloud, &step->settings.crop, workers, &step->kept);
}

lr_status lr_pipeline_add_crop(lr_pipeline *pipeline, const lr_crop_params *params)
{
    static const stage_kind KIND = {"crop", .select = select_cropped};
    stage_settings settings;
    TRY(crop_import(params, &settings.crop));
    return pipeline_append(pipeline, &KIND, &settings);
}

static lr_status rewrite_moved(stage *step, const lr_cloud *cloud, pool *workers, lr_cloud *out)
{
    (void)workers;
    TRY(selection_begin(&step->kept, cloud->count));
    for (size_t i = 0; i < cloud->count; i++)
        selection_offer(&step->kept, i, true);
    return lr_cloud_transform(cloud, step->settings.T_out_cloud, out);
}

lr_status lr_pipeline_add_transform(lr_pipeline *pipeline, const double T_out_cloud[16])
{
    static const stage_kind KIND = {"transform", .rewrite = rewrite_moved};
    REQUIRE(T_out_cloud);
    rigid checked;
    TRY(rigid_import("T_out_cloud", T_out_cloud, &checked));
    stage_settings settings;
    memcpy(settings.T_out_cloud, T_out_cloud, sizeof settings.T_out_cloud);
    return pipeline_append(pipeline, &KIND, &settings);
}

static lr_status rewrite_deskewed(stage *step, const lr_cloud *cloud, pool *workers, lr_cloud *out)
{
    return deskew_run(cloud, &step->settings.deskew, workers, &step->kept, out);
}

static const stage_kind DESKEW = {"deskew", .rewrite = rewrite_deskewed};

lr_status lr_pipeline_add_deskew(lr_pipeline *pipeline, const lr_deskew_params *params)
{
    stage_settings settings;
    TRY(deskew_import(params, &settings.deskew));
    return pipeline_append(pipeline, &DESKEW, &settings);
}

lr_status lr_pipeline_set_velocity(lr_pipeline *pipeline, const double velocity[3],
                                   const double angular_velocity[3])
{
    REQUIRE(pipeline);
    REQUIRE(velocity);
    REQUIRE(angular_velocity);
    TRY(deskew_check_velocity(velocity, angular_velocity));
    bool found = false;
    for (size_t i = 0; i < pipeline->stage_count; i++) {
        if (pipeline->stages.at[i].kind != &DESKEW)
            continue;
        lr_deskew_params *settings = &pipeline->stages.at[i].settings.deskew;
        memcpy(settings->velocity, velocity, sizeof settings->velocity);
        memcpy(settings->angular_velocity, angular_velocity, sizeof settings->angular_velocity);
        found = true;
    }
    return found ? LR_OK : FAIL(LR_ERROR_STATE, "the pipeline has no deskew stage: add one first");
}

static lr_status select_by_ground(stage *step, const lr_cloud *cloud, pool *workers, bool is_ground)
{
    lr_ground_result found;
    TRY(RESERVE(step->flags, cloud->count));
    TRY(ground_run(&step->work.ground, cloud, &step->settings.ground, workers, step->flags.at,
                   &found));
    return keep_flagged(step, cloud, is_ground, found.ignored, found.cell_size);
}

static lr_status select_obstacles(stage *step, const lr_cloud *cloud, pool *workers)
{
    return select_by_ground(step, cloud, workers, false);
}

static lr_status select_ground(stage *step, const lr_cloud *cloud, pool *workers)
{
    return select_by_ground(step, cloud, workers, true);
}

static void release_ground(stage_work *work)
{
    ground_release(&work->ground);
}

lr_status lr_pipeline_add_ground(lr_pipeline *pipeline, const lr_ground_params *params)
{
    static const stage_kind KIND = {"ground", .select = select_obstacles,
                                    .release = release_ground};
    stage_settings settings;
    TRY(ground_import(params, &settings.ground));
    return pipeline_append(pipeline, &KIND, &settings);
}

lr_status lr_pipeline_add_keep_ground(lr_pipeline *pipeline, const lr_ground_params *params)
{
    static const stage_kind KIND = {"keep-ground", .select = select_ground,
                                    .release = release_ground};
    stage_settings settings;
    TRY(ground_import(params, &settings.ground));
    return pipeline_append(pipeline, &KIND, &settings);
}

static lr_status select_clustered(stage *step, const lr_cloud *cloud, pool *workers)
{
    lr_dbscan_result found;
    TRY(RESERVE(step->clusters, cloud->count));
    TRY(dbscan_run(&step->work.dbscan, cloud, &step->settings.dbscan, workers, step->clusters.at,
                   &found));
    TRY(selection_begin(&step->kept, cloud->count));
    for (size_t i = 0; i < cloud->count; i++)
        selection_offer(&step->kept, i, step->clusters.at[i] >= 0);
    step->kept.ignored = (size_t)found.ignored;
    step->kept.scale = found.eps;
    return LR_OK;
}

static void release_dbscan(stage_work *work)
{
    dbscan_release(&work->dbscan);
}

lr_status lr_pipeline_add_dbscan(lr_pipeline *pipeline, const lr_dbscan_params *params)
{
    static const stage_kind KIND = {"dbscan", .select = select_clustered, .release = release_dbscan,
                                    .finds_clusters = true};
    stage_settings settings;
    TRY(dbscan_import(params, &settings.dbscan));
    return pipeline_append(pipeline, &KIND, &settings);
}

static lr_status select_statistical(stage *step, const lr_cloud *cloud, pool *workers)
{
    lr_filter_result found;
    TRY(RESERVE(step->flags, cloud->count));
    TRY(statistical_run(&step->work.statistical, cloud, &step->settings.statistical, workers,
                        step->flags.at, &found));
    return keep_flagged(step, cloud, 0, found.ignored, found.scale);
}

static void release_statistical(stage_work *work)
{
    statistical_release(&work->statistical);
}

lr_status lr_pipeline_add_statistical(lr_pipeline *pipeline, const lr_statistical_params *params)
{
    static const stage_kind KIND = {"statistical", .select = select_statistical,
                                    .release = release_statistical};
    stage_settings settings;
    TRY(statistical_import(params, &settings.statistical));
    return pipeline_append(pipeline, &KIND, &settings);
}

static lr_status select_radius(stage *step, const lr_cloud *cloud, pool *workers)
{
    lr_filter_result found;
    TRY(RESERVE(step->flags, cloud->count));
    TRY(radius_run(&step->work.radius, cloud, &step->settings.radius, workers, step->flags.at,
                   &found));
    return keep_flagged(step, cloud, 0, found.ignored, found.scale);
}

static void release_radius(stage_work *work)
{
    radius_release(&work->radius);
}

lr_status lr_pipeline_add_radius(lr_pipeline *pipeline, const lr_radius_outlier_params *params)
{
    static const stage_kind KIND = {"radius", .select = select_radius, .release = release_radius};
    stage_settings settings;
    TRY(radius_import(params, &settings.radius));
    return pipeline_append(pipeline, &KIND, &settings);
}

static lr_status rewrite_voxels(stage *step, const lr_cloud *cloud, pool *workers, lr_cloud *out)
{
    return voxel_run(&step->work.voxel, cloud, &step->settings.voxel, workers, &step->kept, out);
}

static void release_voxels(stage_work *work)
{
    voxel_release(&work->voxel);
}

lr_status lr_pipeline_add_voxel(lr_pipeline *pipeline, const lr_voxel_params *params)
{
    static const stage_kind KIND = {"voxel", .rewrite = rewrite_voxels, .release = release_voxels};
    stage_settings settings;
    TRY(voxel_import(params, &settings.voxel));
    return pipeline_append(pipeline, &KIND, &settings);
}

static lr_status select_sample(stage *step, const lr_cloud *cloud, pool *workers)
{
    return sample_run(&step->work.sample, cloud, &step->settings.sample, workers, &step->kept);
}

static void release_sample(stage_work *work)
{
    sample_release(&work->sample);
}

lr_status lr_pipeline_add_sample(lr_pipeline *pipeline, const lr_sample_params *params)
{
    static const stage_kind KIND = {"sample", .select = select_sample, .release = release_sample};
    stage_settings settings;
    TRY(sample_import(params, &settings.sample));
    return pipeline_append(pipeline, &KIND, &settings);
}
