#include "base/placement.h"

void placement_begin(placement *place, int workers)
{
    place->steers = sched_getaffinity(0, sizeof place->allowed, &place->allowed) == 0 &&
                    workers < CPU_COUNT(&place->allowed);
    place->given = place->allowed;
    place->avoided = -1;
}

/* A host that has placed a worker itself has the last word. */
static bool is_as_given(const placement *place, const pthread_t *workers, int count)
{
    for (int i = 0; i < count; i++) {
        cpu_set_t present;
        if (pthread_getaffinity_np(workers[i], sizeof present, &present) != 0 ||
            !CPU_EQUAL(&present, &place->given))
            return false;
    }
    return true;
}

void placement_update(placement *place, const pthread_t *workers, int count)
{
    const int cpu = place->steers ? sched_getcpu() : -1;
    if (cpu < 0 || cpu == place->avoided)
        return;
    place->steers = is_as_given(place, workers, count);
    place->avoided = cpu;
    place->given = place->allowed;
    CPU_CLR(cpu, &place->given);
    for (int i = 0; i < count && place->steers; i++)
        place->steers = pthread_setaffinity_np(workers[i], sizeof place->given, &place->given) == 0;
}
