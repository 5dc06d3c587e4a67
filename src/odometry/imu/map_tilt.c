#include "odometry/imu/map_tilt.h"

rigid map_tilt_to_world(const map_tilt *tilt, const rigid *in_map)
{
    return tilt->corrected ? rigid_compose(&tilt->T_world_map, in_map) : *in_map;
}

void map_tilt_undo(map_tilt *tilt, vec3 rotation, vec3 centre)
{
    rigid turn = {.rotation = so3_exp(vec3_scale(rotation, -1))};
    turn.translation = vec3_sub(centre, mat3_apply(&turn.rotation, centre));
    tilt->T_world_map = map_tilt_to_world(tilt, &turn);
    rigid_orthonormalize(&tilt->T_world_map);
    tilt->corrected = true;
}

vec3 map_tilt_down(const map_tilt *tilt)
{
    const mat3 axes = tilt->corrected ? tilt->T_world_map.rotation : mat3_identity();
    return vec3_of(-axes.at[2][0], -axes.at[2][1], -axes.at[2][2]);
}

void map_tilt_level(map_tilt *tilt, vec3 gravity, vec3 centre)
{
    /* A sensor that is upside down is turned over about its x axis first, or else its heading would
     * be left to chance. */
    if (vec3_dot(map_tilt_down(tilt), gravity) < 0)
        map_tilt_undo(tilt, vec3_of(M_PI, 0, 0), centre);
    const vec3 down = map_tilt_down(tilt), axis = vec3_cross(down, gravity);
    const double sine = vec3_norm(axis);
    map_tilt_undo(tilt, vec3_scale(axis, sine > 0 ? angle_between(down, gravity) / sine : 0),
                  centre);
    tilt->levelled = true;
}
