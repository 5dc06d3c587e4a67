#include "segment/ground.h"

#include "base/params.h"
#include "segment/ground/tuning.h"

static const lr_ground_params DEFAULTS = {.size = sizeof DEFAULTS,
                                          .method = LR_GROUND_METHOD_TERRAIN,
                                          .threads = 1,
                                          .up = {0, 0, 1},
                                          .max_slope = 0.3};

lr_status lr_ground_params_init(lr_ground_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static vec3 up_of(const lr_ground_params *settings)
{
    return vec3_of(settings->up[0], settings->up[1], settings->up[2]);
}

lr_status ground_import(const lr_ground_params *params, lr_ground_params *settings)
{
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    TRY(check_integer("method", settings->method, LR_GROUND_METHOD_TERRAIN,
                      LR_GROUND_METHOD_ELEVATION_MAP));
    const vec3 up = up_of(settings);
    if (!isnormal(vec3_dot(up, up)))
        return FAIL(LR_ERROR_ARGUMENT, "up must be a direction, got (%g, %g, %g)", up.x, up.y,
                    up.z);
    TRY(check_length("cell_size", settings->cell_size));
    TRY(check_length("height_threshold", settings->height_threshold));
    return check_real("max_slope", settings->max_slope, 0.01, 10);
}

static int64_t count_ones(const uint8_t *labels, size_t count)
{
    int64_t ones = 0;
    size_t i = 0;
    for (uint64_t eight; i + sizeof eight <= count; i += sizeof eight) {
        memcpy(&eight, labels + i, sizeof eight);
        ones += (int64_t)(eight * 0x0101010101010101U >> 56); /* the sum of its bytes */
    }
    for (; i < count; i++)
        ones += labels[i];
    return ones;
}

lr_status ground_run(ground_work *work, const lr_cloud *cloud, const lr_ground_params *settings,
                     pool *workers, uint8_t *is_ground, lr_ground_result *result)
{
    const double side = settings->cell_size > 0 ? settings->cell_size : GROUND_TUNING.cell_size;
    const double height = settings->height_threshold > 0 ? settings->height_threshold
                                                         : GROUND_TUNING.height_threshold;
    const ground_limits limits = {.height = (float)height,
                                  .rise = (float)(settings->max_slope * side)};

    TRY(ground_grid_build(&work->grid, cloud, up_of(settings), side, workers));
    if (settings->method == LR_GROUND_METHOD_TERRAIN)
        TRY(terrain_label(&work->land, &work->grid, limits, workers, is_ground));
    else
        TRY(elevation_map_label(&work->map, &work->grid, limits, workers, is_ground));

    *result = (lr_ground_result){.ground_points = count_ones(is_ground, cloud->count),
                                 .ignored = (int64_t)work->grid.ignored,
                                 .cell_size = side,
                                 .height_threshold = height};
    return LR_OK;
}

void ground_release(ground_work *work)
{
    ground_grid_release(&work->grid);
    terrain_release(&work->land);
    elevation_map_release(&work->map);
}

lr_status lr_segment_ground(const lr_cloud *cloud, const lr_ground_params *params,
                            const lr_progress *progress, uint8_t *is_ground,
                            lr_ground_result *result)
{
    REQUIRE(cloud);
    if (cloud->count > 0)
        REQUIRE(is_ground);
    if (result)
        TRY(result_check(result));
    lr_ground_params settings;
    TRY(ground_import(params, &settings));

    pool workers;
    TRY(pool_start(&workers, settings.threads, progress));
    ground_work work = {0};
    lr_ground_result ours;
    const lr_status status = ground_run(&work, cloud, &settings, &workers, is_ground, &ours);
    if (status == LR_OK && result)
        result_export(result, &ours, sizeof ours);
    ground_release(&work);
    pool_stop(&workers);
    return status;
}
