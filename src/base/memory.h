/* All of the library's allocations, and buffers that only grow. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include "base/error.h"

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

static inline size_t divide_up(size_t value, size_t divisor)
{
    return (value + divisor - 1) / divisor;
}

/* Zeroed memory for a handle. NULL sets the message; return LR_ERROR_MEMORY then. */
void *memory_create(size_t bytes);
void memory_free(void *memory);

/* An array that is kept from call to call. A zeroed struct is an empty array. */
#define ARRAY(type)                                                                                \
    struct {                                                                                       \
        type *at;                                                                                  \
        size_t capacity;                                                                           \
    }

/* Room for `count` items, aligned for any vector, and never NULL. The content is undefined after
 * RESERVE, and kept by GROW, which suits appending. A failure leaves the array as it was. */
#define RESERVE(array, count)                                                                      \
    array_resize(&(array).at, &(array).capacity, (count), sizeof *(array).at, 0)
#define GROW(array, count)                                                                         \
    array_resize(&(array).at, &(array).capacity, (count), sizeof *(array).at, 1)
#define RELEASE(array) array_release(&(array).at, &(array).capacity)

lr_status array_resize(void *at, size_t *capacity, size_t count, size_t item_bytes, int keep);
void array_release(void *at, size_t *capacity);

#endif
