#include "register/fine/convergence.h"

lr_stop_reason convergence_update(convergence_monitor *path, double cost, const vec6 *next)
{
    const int latest = path->steps++;
    path->visited[latest % MAX_CYCLE_STEPS].delta = path->delta;
    path->visited[latest % MAX_CYCLE_STEPS].cost = cost;
    const double step = delta_distance(path->frame, &path->delta, next);
    path->delta = *next;
    if (step < path->tolerance)
        return LR_STOP_CONVERGED;

    /* Steps that overshoot but shrink come near an earlier delta too, and should go on. */
    int best = latest % MAX_CYCLE_STEPS;
    for (int back = 1; back < MAX_CYCLE_STEPS && back <= latest; back++) {
        const int earlier = (latest - back) % MAX_CYCLE_STEPS;
        if (path->visited[earlier].cost < path->visited[best].cost)
            best = earlier;
        const double gap = delta_distance(path->frame, &path->visited[earlier].delta, next);
        if (gap < path->tolerance && gap < step / 10) {
            path->delta = path->visited[best].delta;
            return LR_STOP_OSCILLATION;
        }
    }
    return KEEP_GOING;
}
