/* CPU affinity. Keeps a pool's workers off the CPU of the thread that they help. Linux, in a
 * virtual machine above all, often starts or wakes them there, and moves them only after a call's
 * worth of time. */
#ifndef BASE_AFFINITY_H
#define BASE_AFFINITY_H

#include <pthread.h>
#include <sched.h>
#include <stdbool.h>

typedef struct worker_affinity {
    cpu_set_t allowed, given; /* what the workers inherited, and what they have now */
    int avoided;
    bool is_managed;
} worker_affinity;

/* Call it on the thread that starts the workers. */
void affinity_begin(worker_affinity *affinity, int workers);

/* Call it before each run. It costs nothing until the calling thread is on another CPU. */
void affinity_update(worker_affinity *affinity, const pthread_t *workers, int count);

#endif
