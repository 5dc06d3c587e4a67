/* The convergence test of ICP: a small step, or a cycle. */
#ifndef REGISTER_FINE_CONVERGENCE_H
#define REGISTER_FINE_CONVERGENCE_H

#include "register/pose_delta.h"

enum { MAX_CYCLE_STEPS = 8, KEEP_GOING = 0 };

/* Start with the frame, the tolerance and a delta, and the rest zero. */
typedef struct convergence_monitor {
    const delta_frame *frame;
    double tolerance;
    vec6 delta;
    int steps;
    struct {
        vec6 delta;
        double cost;
    } visited[MAX_CYCLE_STEPS];
} convergence_monitor;

/* Moves on from the present delta, which has that cost. Returns KEEP_GOING, or why to stop at the
 * delta that it leaves. */
lr_stop_reason convergence_update(convergence_monitor *path, double cost, const vec6 *next);

#endif
