#include "safety/heap.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

/* The allocator runs before the sanitizers are ready. */
#define EARLY __attribute__((no_sanitize("address", "undefined")))

static size_t block_count, live_bytes, peak_bytes;
static atomic_bool watching;
static atomic_long made, doomed_one = -1;

/* False while a thread starts, or starts another: the C library keeps that memory for the next
 * thread, and a sanitizer cannot do without it. */
static _Thread_local volatile bool is_watched;

void heap_reset(long doomed)
{
    block_count = live_bytes = peak_bytes = 0;
    made = 0;
    doomed_one = doomed;
}

void heap_watch(bool on)
{
    is_watched = true;
    watching = on;
}

long heap_allocations(void)
{
    return made;
}

size_t heap_live_bytes(void)
{
    return live_bytes;
}

size_t heap_peak_bytes(void)
{
    return peak_bytes;
}

EARLY static bool refuses(void)
{
    if (!watching || !is_watched || made++ != doomed_one)
        return false;
    errno = ENOMEM;
    return true;
}

typedef int thread_starter(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
thread_starter real_start __asm__("__real_pthread_create");
thread_starter failing_start __asm__("__wrap_pthread_create");

typedef struct errand {
    void *(*run)(void *);
    void *argument;
} errand;

static void *run_watched(void *given)
{
    const errand own = *(errand *)given;
    free(given);
    is_watched = true;
    return own.run(own.argument);
}

int failing_start(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                  void *argument)
{
    if (refuses())
        return EAGAIN;
    const bool was_watched = is_watched;
    is_watched = false;
    errand *given = malloc(sizeof *given);
    if (!given)
        abort();
    *given = (errand){run, argument};
    const int error = real_start(thread, attributes, run_watched, given);
    if (error)
        free(given);
    is_watched = was_watched;
    return error;
}

/* ThreadSanitizer runs only the tests that leave the heap alone. */
#ifndef __SANITIZE_THREAD__

enum { MAX_BLOCKS = 1 << 16 };

static struct {
    void *at;
    size_t bytes;
} blocks[MAX_BLOCKS];
static atomic_flag lock = ATOMIC_FLAG_INIT;

#ifdef __SANITIZE_ADDRESS__
#define REAL(name) __asm__("__interceptor_" name)
#else
#define REAL(name) __asm__("__libc_" name)
#endif
void *real_malloc(size_t bytes) REAL("malloc");
void *real_calloc(size_t count, size_t bytes) REAL("calloc");
void *real_realloc(void *old, size_t bytes) REAL("realloc");
void real_free(void *at) REAL("free");

void *watched_malloc(size_t bytes) __asm__("malloc");
void *watched_calloc(size_t count, size_t bytes) __asm__("calloc");
void *watched_realloc(void *old, size_t bytes) __asm__("realloc");
void watched_free(void *at) __asm__("free");
#define REPLACEMENT EARLY __attribute__((visibility("default")))

EARLY static void *remember(void *at, size_t bytes)
{
    if (!at || !watching || !is_watched)
        return at;
    while (atomic_flag_test_and_set(&lock))
        continue;
    if (block_count == MAX_BLOCKS)
        abort();
    blocks[block_count].at = at;
    blocks[block_count++].bytes = bytes;
    live_bytes += bytes;
    peak_bytes = live_bytes > peak_bytes ? live_bytes : peak_bytes;
    atomic_flag_clear(&lock);
    return at;
}

EARLY static void forget(const void *at)
{
    while (atomic_flag_test_and_set(&lock))
        continue;
    for (size_t i = block_count; i-- > 0;) {
        if (blocks[i].at == at) {
            live_bytes -= blocks[i].bytes;
            blocks[i] = blocks[--block_count];
            break;
        }
    }
    atomic_flag_clear(&lock);
}

REPLACEMENT void *watched_malloc(size_t bytes)
{
    return refuses() ? NULL : remember(real_malloc(bytes), bytes);
}

REPLACEMENT void *watched_calloc(size_t count, size_t bytes)
{
    return refuses() ? NULL : remember(real_calloc(count, bytes), count * bytes);
}

REPLACEMENT void *watched_realloc(void *old, size_t bytes)
{
    if (refuses())
        return NULL;
    forget(old);
    return remember(real_realloc(old, bytes), bytes);
}

REPLACEMENT void watched_free(void *at)
{
    if (at)
        forget(at);
    real_free(at);
}

#endif
