/* Keeps a pool's workers off the CPU of the thread that they help. Linux, in a virtual machine
 * above all, often starts or wakes them there, and moves them only after a call's worth of time. */
#ifndef BASE_PLACEMENT_H
#define BASE_PLACEMENT_H

#include <pthread.h>
#include <sched.h>
#include <stdbool.h>

typedef struct placement {
    cpu_set_t allowed, given; /* what the workers inherited, and what they have now */
    int avoided;
    bool steers;
} placement;

/* Call it on the thread that starts the workers. */
void placement_begin(placement *place, int workers);

/* Call it before each run. It costs nothing until the calling thread is on another CPU. */
void placement_update(placement *place, const pthread_t *workers, int count);

#endif
