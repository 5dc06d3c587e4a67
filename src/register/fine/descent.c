#include "register/fine/descent.h"

lr_stop_reason descent_advance(descent *path, double cost, const vec6 *next)
{
    const int latest = path->steps++;
    path->visited[latest % LONGEST_CYCLE].motion = path->motion;
    path->visited[latest % LONGEST_CYCLE].cost = cost;
    const double step = motion_distance(path->frame, &path->motion, next);
    path->motion = *next;
    if (step < path->tolerance)
        return LR_STOP_CONVERGED;

    /* Steps that overshoot but shrink come near an earlier motion too, and should go on. */
    int best = latest % LONGEST_CYCLE;
    for (int back = 1; back < LONGEST_CYCLE && back <= latest; back++) {
        const int earlier = (latest - back) % LONGEST_CYCLE;
        if (path->visited[earlier].cost < path->visited[best].cost)
            best = earlier;
        const double gap = motion_distance(path->frame, &path->visited[earlier].motion, next);
        if (gap < path->tolerance && gap < step / 10) {
            path->motion = path->visited[best].motion;
            return LR_STOP_OSCILLATION;
        }
    }
    return KEEP_GOING;
}
