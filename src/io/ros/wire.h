/* Numbers and strings taken from the front of a message or a record. Reading past the end gives
 * zeros and sets `is_short`, so that one check after several reads is enough. */
#ifndef IO_ROS_WIRE_H
#define IO_ROS_WIRE_H

#include "io/text.h"

typedef struct wire {
    span rest;
    const char *origin; /* in CDR, numbers are aligned from here; else NULL */
    bool big_endian, is_short;
} wire;

static inline span wire_bytes(wire *from, uint64_t size)
{
    from->is_short |= size > span_size(from->rest);
    if (from->is_short)
        return span_of("");
    from->rest.at += size;
    return (span){from->rest.at - size, from->rest.at};
}

static inline uint64_t wire_number(wire *from, size_t size)
{
    if (from->origin)
        wire_bytes(from, (size_t)(from->origin - from->rest.at) % size);
    const span bytes = wire_bytes(from, size);
    uint64_t value = 0;
    for (size_t i = 0; i < span_size(bytes); i++)
        value = value << 8 | (uint8_t)bytes.at[from->big_endian ? i : size - 1 - i];
    return value;
}

static inline uint32_t wire_uint32(wire *from)
{
    return (uint32_t)wire_number(from, sizeof(uint32_t));
}

static inline float wire_float(wire *from)
{
    const uint32_t bits = wire_uint32(from);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline double wire_double(wire *from)
{
    const uint64_t bits = wire_number(from, sizeof bits);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* Items of that size, after their 32-bit count. */
static inline span wire_array(wire *from, size_t item_bytes)
{
    return wire_bytes(from, (uint64_t)wire_uint32(from) * item_bytes);
}

/* Without the terminator that CDR adds. */
static inline span wire_string(wire *from)
{
    const span bytes = wire_array(from, 1);
    return (span){bytes.at, bytes.at + strnlen(bytes.at, span_size(bytes))};
}

/* Seconds, which only ROS 2 signs, and nanoseconds. */
static inline int64_t wire_time(wire *from)
{
    const int64_t seconds = wire_uint32(from);
    return (from->origin ? (int32_t)seconds : seconds) * 1000000000 + wire_uint32(from);
}

static inline lr_status wire_check(const wire *from, const char *what)
{
    return from->is_short ? FAIL(LR_ERROR_FORMAT, "%s is shorter than its content", what) : LR_OK;
}

static inline bool span_starts_with(span bytes, const char *start, size_t size)
{
    return span_size(bytes) >= size && memcmp(bytes.at, start, size) == 0;
}

#endif
