#include "base/affinity.h"
#include "support/harness.h"

#include <unistd.h>

static void *sleep_on(void *unused)
{
    for (;;)
        pause();
    return unused;
}

static cpu_set_t only(int cpu)
{
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(cpu, &one);
    return one;
}

static cpu_set_t cpus_of(pthread_t thread)
{
    cpu_set_t cpus;
    ck_assert_int_eq(pthread_getaffinity_np(thread, sizeof cpus, &cpus), 0);
    return cpus;
}

TEST(a_worker_avoids_the_callers_cpu_until_the_host_places_it)
{
    const cpu_set_t allowed = cpus_of(pthread_self());
    const bool has_choice = CPU_COUNT(&allowed) > 1;
    worker_affinity affinity;
    affinity_begin(&affinity, 1);
    pthread_t worker;
    ck_assert_int_eq(pthread_create(&worker, NULL, sleep_on, NULL), 0);

    for (int round = 0; round < 2; round++) {
        for (int cpu = 0; cpu < CPU_SETSIZE; cpu++) {
            const cpu_set_t here = only(cpu);
            if (!CPU_ISSET(cpu, &allowed))
                continue;
            ck_assert_int_eq(sched_setaffinity(0, sizeof here, &here), 0);
            affinity_update(&affinity, &worker, 1);
            cpu_set_t expected = allowed;
            if (has_choice && round == 0)
                CPU_CLR(cpu, &expected);
            const cpu_set_t found = cpus_of(worker);
            ck_assert(CPU_EQUAL(&found, &expected));
        }
        ck_assert_int_eq(pthread_setaffinity_np(worker, sizeof allowed, &allowed), 0);
    }
    ck_assert_int_eq(sched_setaffinity(0, sizeof allowed, &allowed), 0);
    pthread_cancel(worker);
    pthread_join(worker, NULL);
}
