#include "odometry/imu/sweep_warp.h"

#include <stdlib.h>

void sweep_warp_make(sweep_warp *warp, const inertial_state *middle, const imu_readings *readings,
                     double duration)
{
    const rigid back = rigid_inverse(&middle->pose), identity = rigid_identity();
    warp->knots[WARP_STEPS / 2] = identity;
    for (int way = -1; way <= 1; way += 2) {
        inertial_state state = *middle;
        for (int step = way; abs(step) <= WARP_STEPS / 2; step += way) {
            state =
                inertial_state_at(&state, readings, middle->time + duration * step / WARP_STEPS);
            warp->knots[WARP_STEPS / 2 + step] = rigid_compose(&back, &state.pose);
        }
    }
    const twist whole = se3_minus(&warp->knots[0], &warp->knots[WARP_STEPS]);
    warp->velocity =
        duration > 0 ? twist_scale(whole, 1 / duration) : inertial_twist(middle, readings);
    for (int i = 0; i <= WARP_STEPS; i++) {
        const rigid undo = se3_plus(&identity, twist_scale(whole, 0.5 - (double)i / WARP_STEPS));
        warp->knots[i] = rigid_compose(&undo, &warp->knots[i]);
    }
}

double sweep_warp_size(const sweep_warp *warp, double range)
{
    double squares = 0;
    for (int i = 0; i <= WARP_STEPS; i++)
        squares += pow(vec3_norm(warp->knots[i].translation), 2) +
                   pow(range * vec3_norm(so3_log(&warp->knots[i].rotation)), 2);
    return sqrt(squares / (WARP_STEPS + 1));
}
