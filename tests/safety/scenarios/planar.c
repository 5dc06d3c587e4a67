#include "safety/scenario.h"

/* A room of three unequal bays. Beams in their order make it a scan, and else it is a map. */
static const lr_cloud *room_from(double x, int beam_step)
{
    enum { BEAMS = 60 };
    double points[BEAMS][3] = {{0}};
    for (int i = 0; i < BEAMS; i++) {
        const double angle = 2 * M_PI * (i * beam_step % BEAMS) / BEAMS;
        const double range = 3 + 0.6 * cos(3 * angle) + 0.4 * sin(2 * angle);
        points[i][0] = range * cos(angle) - x;
        points[i][1] = range * sin(angle);
    }
    CREATE(cloud, cloud, );
    CALL(lr_cloud_set_points(cloud, points, LR_TYPE_FLOAT64, BEAMS, 0));
    return cloud;
}

static void register_in_the_plane(lr_method_2d method, int target_beam_step)
{
    const lr_cloud *source = room_from(0.2, 1), *target = room_from(0, target_beam_step);
    PARAMS(registration_2d, params, params.threads = 2, params.method = method, params.restarts = 1,
           params.search_angle_deg = 30, params.search_distance = 1);
    CREATE(registration_2d, registration, &params, );
    CALL(lr_registration_2d_set_progress(registration, NULL));
    CALL(lr_registration_2d_set_target(registration, target));
    RESULT(lr_registration_2d_result, result);
    CALL(lr_registration_2d_align(registration, source, NULL, &result));
    ANSWER_ARRAY(result.T_target_source);
    ANSWER_ARRAY(result.covariance);
    ANSWER_ARRAY(result.weak_directions);
    const double pose[9] = {1, 0, 0.2, 0, 1, 0, 0, 0, 1};
    CALL(lr_registration_2d_score(registration, source, pose, &result));
    ANSWER_ARRAY(((double[]){result.overlap, result.rmse, result.agreement}));
}

SCENARIO(searching_the_plane)
{
    register_in_the_plane(LR_METHOD_2D_AUTO, 1);
}

SCENARIO(t_kicp_against_a_map)
{
    register_in_the_plane(LR_METHOD_2D_T_KICP, 37);
}
