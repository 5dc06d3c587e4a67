#include "base/affinity.h"

void affinity_begin(worker_affinity *affinity, int workers)
{
    affinity->is_managed =
        sched_getaffinity(0, sizeof affinity->allowed, &affinity->allowed) == 0 &&
        workers < CPU_COUNT(&affinity->allowed);
    affinity->given = affinity->allowed;
    affinity->avoided = -1;
}

/* A host that has placed a worker itself has the last word. */
static bool is_as_given(const worker_affinity *affinity, const pthread_t *workers, int count)
{
    for (int i = 0; i < count; i++) {
        cpu_set_t present;
        if (pthread_getaffinity_np(workers[i], sizeof present, &present) != 0 ||
            !CPU_EQUAL(&present, &affinity->given))
            return false;
    }
    return true;
}

void affinity_update(worker_affinity *affinity, const pthread_t *workers, int count)
{
    const int cpu = affinity->is_managed ? sched_getcpu() : -1;
    if (cpu < 0 || cpu == affinity->avoided)
        return;
    affinity->is_managed = is_as_given(affinity, workers, count);
    affinity->avoided = cpu;
    affinity->given = affinity->allowed;
    CPU_CLR(cpu, &affinity->given);
    for (int i = 0; i < count && affinity->is_managed; i++)
        affinity->is_managed =
            pthread_setaffinity_np(workers[i], sizeof affinity->given, &affinity->given) == 0;
}
