/* Opens a map of any kind for localisation. */
#include "io/format.h"
#include "io/ros_map.h"
#include "io/stored_map.h"
#include "mapping/localization/cloud_matcher.h"

#include <sys/stat.h>

static lr_status make_for_stored_map(const void *path, const lr_odometry_params *settings,
                                     map_matcher **out)
{
    TRY(cloud_matcher_create(settings, out));
    return stored_map_open(path, &((cloud_matcher *)*out)->map.store);
}

static lr_status open_floor_plan(const char *path, const lr_odometry_params *odometry,
                                 lr_localizer **localizer)
{
    lr_occupancy_grid *plan;
    TRY(lr_occupancy_grid_read(path, &plan));
    const lr_status status = lr_localizer_create_2d(plan, odometry, localizer);
    lr_occupancy_grid_destroy(plan);
    return status;
}

static lr_status open_cloud(const char *path, const lr_odometry_params *odometry,
                            lr_localizer **localizer)
{
    lr_cloud *cloud;
    TRY(lr_cloud_create(&cloud));
    lr_status status = lr_cloud_read(cloud, path, NULL);
    if (status == LR_OK)
        status = lr_localizer_create(cloud, odometry, localizer);
    lr_cloud_destroy(cloud);
    return status;
}

lr_status lr_localizer_open(const char *path, const lr_odometry_params *odometry,
                            lr_localizer **localizer)
{
    REQUIRE(localizer);
    *localizer = NULL;
    REQUIRE(path);
    char plan[PATH_MAX];
    struct stat about;
    if (ros_map_find(path, plan))
        return open_floor_plan(plan, odometry, localizer);
    if (stat(path, &about) == 0 && S_ISDIR(about.st_mode))
        return localizer_create(make_for_stored_map, path, odometry, localizer);
    return open_cloud(path, odometry, localizer);
}
