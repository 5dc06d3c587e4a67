/* A byte from each lane. For kernels only. */
#ifndef SEGMENT_GROUND_BYTES_H
#define SEGMENT_GROUND_BYTES_H

#include "base/simd.h"

typedef uint16_t vshorts __attribute__((vector_size(2 * LANES)));
typedef uint8_t vbytes __attribute__((vector_size(LANES)));

/* In two steps, since GCC does a single one lane by lane. */
INLINE void store_bytes(uint8_t *to, vint values, size_t count)
{
    const vbytes bytes = __builtin_convertvector(__builtin_convertvector(values, vshorts), vbytes);
    if (count >= LANES)
        memcpy(to, &bytes, LANES);
    else
        memcpy(to, &bytes, count);
}

#endif
