#include "safety/inputs.h"
#include "safety/scenario.h"

SCENARIO(multiway_registration)
{
    enum { SCANS = 3 };
    PARAMS(multiway, params, params.voxel_size = 0.4, params.max_failed_searches = 1);
    CREATE(multiway, multiway, &params, );
    CALL(lr_multiway_set_progress(multiway, NULL));
    for (int i = 0; i < SCANS; i++)
        CALL(lr_multiway_add(multiway, room_scan(i)));
    RESULT(lr_multiway_result, result);
    CALL(lr_multiway_solve(multiway, &result));
    RESULT(lr_multiway_scan, scan);
    CALL(lr_multiway_get_scan(multiway, SCANS - 1, &scan));
    ANSWER_ARRAY(scan.T_group_scan);
}

SCENARIO(appending_clouds)
{
    CREATE(cloud, merged, );
    for (int i = 0; i < ROOM_SCANS; i++)
        CALL(lr_cloud_append(merged, room_scan(i)));
    answer_cloud(merged);
}
