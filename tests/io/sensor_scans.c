#include "io/sensor_scans.h"

static playback current;

static void __attribute__((destructor)) stop(void)
{
    lr_reader_destroy(current.reader);
    lr_cloud_destroy(current.cloud);
}

playback *play_as(const char *path, lr_velodyne_model model)
{
    stop();
    current = (playback){.info.size = sizeof current.info};
    lr_reader_params params;
    OK(lr_reader_params_init(&params, sizeof params));
    params.velodyne_model = model;
    OK(lr_reader_create(path, &params, &current.reader));
    OK(lr_cloud_create(&current.cloud));
    return &current;
}

playback *play(const char *path)
{
    return play_as(path, LR_VELODYNE_MODEL_AUTO);
}

bool play_next(playback *scans)
{
    lr_bool found;
    OK(lr_reader_next(scans->reader, scans->cloud, &scans->info, &found));
    return found;
}

void expect_damage(playback *scans, const char *words)
{
    lr_bool found;
    FAILS(lr_reader_next(scans->reader, scans->cloud, NULL, &found), LR_ERROR_FORMAT, words);
}

const void *values_of(const lr_cloud *cloud, const char *field)
{
    for (size_t i = 0; i < cloud->field_count; i++)
        if (strcmp(cloud->fields.at[i].name, field) == 0)
            return cloud->fields.at[i].values.at;
    ck_abort_msg("there is no field %s", field);
    return NULL;
}
