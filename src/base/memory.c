#include "base/memory.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { ALIGNMENT = 64 };

/* From this size on, malloc gives a block a mapping of its own, so advice on it ends with it. */
static const size_t MMAP_THRESHOLD_BYTES = (size_t)32 << 20, HUGE_PAGE_BYTES = (size_t)2 << 20;

/* On a map, faults and address translation would otherwise take a good part of the time. */
static void ask_for_huge_pages(unsigned char *block, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t skipped = HUGE_PAGE_BYTES - (uintptr_t)block % HUGE_PAGE_BYTES;
    madvise(block + skipped, (bytes - skipped) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES, MADV_HUGEPAGE);
#else
    (void)block, (void)bytes, (void)HUGE_PAGE_BYTES;
#endif
}

/* Aligns within a plain malloc block, since glibc reuses freed aligned_alloc blocks poorly. The
 * byte before the result says how far back the block starts. */
static void *allocate(size_t bytes)
{
    unsigned char *block = malloc(MAX(bytes, 1) + ALIGNMENT);
    if (!block) {
        error_set("out of memory: could not allocate %zu bytes", bytes);
        return NULL;
    }
    if (bytes >= MMAP_THRESHOLD_BYTES)
        ask_for_huge_pages(block, bytes);
    const size_t shift = ALIGNMENT - (uintptr_t)block % ALIGNMENT;
    block[shift - 1] = (unsigned char)shift;
    return block + shift;
}

void *memory_create(size_t bytes)
{
    void *memory = allocate(bytes);
    return memory ? memset(memory, 0, bytes) : NULL;
}

void memory_free(void *memory)
{
    unsigned char *bytes = memory;
    if (bytes)
        free(bytes - bytes[-1]);
}

lr_status array_resize(void *at, size_t *capacity, size_t count, size_t item_bytes, int keep)
{
    void *old;
    memcpy(&old, at, sizeof old);
    if (old && count <= *capacity)
        return LR_OK;
    if (count > SIZE_MAX / 4 / item_bytes)
        return FAIL(LR_ERROR_MEMORY, "out of memory: could not allocate %zu items of %zu bytes",
                    count, item_bytes);

    /* Headroom, so that a slightly larger next scan allocates nothing. Untouched pages are free. */
    size_t room = count + count / 4;
    if (keep)
        room = MAX(room, 2 * *capacity);
    void *fresh = allocate(room * item_bytes);
    if (!fresh)
        return LR_ERROR_MEMORY;
    if (keep && old)
        memcpy(fresh, old, *capacity * item_bytes);
    memory_free(old);
    memcpy(at, &fresh, sizeof fresh);
    *capacity = room;
    return LR_OK;
}

void array_release(void *at, size_t *capacity)
{
    void *old, *none = NULL;
    memcpy(&old, at, sizeof old);
    memory_free(old);
    memcpy(at, &none, sizeof none);
    *capacity = 0;
}
