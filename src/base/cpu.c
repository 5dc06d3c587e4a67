#include "base/cpu.h"

#include "base/memory.h"

#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Leaves 0 where the file, or a number in it, is missing. */
static void read_two_numbers(const char *path, long *first, long *second)
{
    char text[64] = {0};
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file >= 0) {
        if (read(file, text, sizeof text - 1) < 0)
            text[0] = 0;
        close(file);
    }
    char *rest;
    *first = strtol(text, &rest, 10);
    *second = strtol(rest, NULL, 10);
}

static long container_quota(void)
{
    long quota, period, unused;
    read_two_numbers("/sys/fs/cgroup/cpu.max", &quota, &period);
    if (period <= 0) {
        read_two_numbers("/sys/fs/cgroup/cpu/cpu.cfs_quota_us", &quota, &unused);
        read_two_numbers("/sys/fs/cgroup/cpu/cpu.cfs_period_us", &period, &unused);
    }
    return quota > 0 && period > 0 ? (quota + period - 1) / period : INT_MAX;
}

int cpu_count(void)
{
    cpu_set_t allowed;
    const long cpus = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                          ? CPU_COUNT(&allowed)
                          : sysconf(_SC_NPROCESSORS_ONLN);
    const long quota = container_quota();
    return (int)MAX(1, MIN(cpus, quota));
}

static const char *const LEVEL_NAMES[SIMD_LEVELS] = {
    "portable", IF_AVX2("avx2", ) IF_AVX512("avx512", ) IF_NEON("neon", )};

static simd_level best_level(void)
{
#ifdef BUILT_avx2
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi") ||
        !__builtin_cpu_supports("bmi2") || !__builtin_cpu_supports("popcnt"))
        return SIMD_PORTABLE;
#endif
#ifdef BUILT_avx512
    if (!__builtin_cpu_supports("avx512f") || !__builtin_cpu_supports("avx512vl") ||
        !__builtin_cpu_supports("avx512dq") || !__builtin_cpu_supports("avx512bw"))
        return SIMD_AVX2;
#endif
    return SIMD_LEVELS - 1;
}

lr_status simd_choose(simd_level *level)
{
    const simd_level best = best_level();
    const char *forced = getenv("LIDARREG_SIMD");
    *level = best;
    if (!forced || !*forced)
        return LR_OK;
    for (simd_level candidate = SIMD_PORTABLE; candidate <= best; candidate++) {
        if (strcmp(forced, LEVEL_NAMES[candidate]) == 0) {
            *level = candidate;
            return LR_OK;
        }
    }
    return FAIL(
        LR_ERROR_UNSUPPORTED,
        "LIDARREG_SIMD is \"%s\", which this CPU or this build lacks: the best is \"%s\", and "
        "\"portable\" runs anywhere",
        forced, LEVEL_NAMES[best]);
}

lr_status lr_simd_name(const char **name)
{
    REQUIRE(name);
    simd_level level;
    TRY(simd_choose(&level));
    *name = LEVEL_NAMES[level];
    return LR_OK;
}
