/* When to stop taking steps. */
#ifndef REGISTER_FINE_DESCENT_H
#define REGISTER_FINE_DESCENT_H

#include "register/motion.h"

enum { LONGEST_CYCLE = 8, KEEP_GOING = 0 };

/* Start with the frame, the tolerance and a motion, and the rest zero. */
typedef struct descent {
    const motion_frame *frame;
    double tolerance;
    vec6 motion;
    int steps;
    struct {
        vec6 motion;
        double cost;
    } visited[LONGEST_CYCLE];
} descent;

/* Moves on from the present motion, which has that cost. Returns KEEP_GOING, or why to stop at the
 * motion that it leaves. */
lr_stop_reason descent_advance(descent *path, double cost, const vec6 *next);

#endif
