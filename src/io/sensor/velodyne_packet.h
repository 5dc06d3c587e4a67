/* The layout of a Velodyne data packet. Its numbers are little-endian. */
#ifndef IO_SENSOR_VELODYNE_PACKET_H
#define IO_SENSOR_VELODYNE_PACKET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    VELODYNE_BLOCKS = 12,
    VELODYNE_CHANNELS = 32,
    VELODYNE_FULL_TURN = 36000, /* azimuths count hundredths of a degree, clockwise */
};

typedef struct velodyne_echo {
    uint8_t distance[2], intensity;
} velodyne_echo;

typedef struct velodyne_block {
    uint8_t flag[2], azimuth[2];
    velodyne_echo echoes[VELODYNE_CHANNELS];
} velodyne_block;

typedef struct velodyne_packet {
    velodyne_block blocks[VELODYNE_BLOCKS];
    uint8_t microseconds[4]; /* past the hour */
    uint8_t return_mode, product;
} velodyne_packet;

_Static_assert(sizeof(velodyne_packet) == 1206, "a packet has no padding");

static inline int velodyne_number(const uint8_t bytes[2])
{
    return bytes[0] | bytes[1] << 8;
}

static inline int velodyne_azimuth(const velodyne_packet *packet, size_t block)
{
    return velodyne_number(packet->blocks[block].azimuth);
}

static inline int64_t velodyne_clock(const velodyne_packet *packet)
{
    return velodyne_number(packet->microseconds) |
           (int64_t)velodyne_number(packet->microseconds + 2) << 16;
}

/* Microseconds from one reading of the clock to another, also across the top of the hour. */
static inline int64_t velodyne_elapsed(int64_t from, int64_t to)
{
    const int64_t hour = INT64_C(3600000000), elapsed = to - from;
    return elapsed < -hour / 2 ? elapsed + hour : elapsed > hour / 2 ? elapsed - hour : elapsed;
}

/* 2 if blocks come in pairs, with the last and the strongest return of the same firings, else 1. */
static inline size_t velodyne_returns(const velodyne_packet *packet)
{
    enum { DUAL_RETURN = 0x39 };
    return packet->return_mode == DUAL_RETURN ? 2 : 1;
}

/* Packets in memory, `stride` bytes apart. */
typedef struct velodyne_packets {
    const void *first;
    size_t count, stride;
} velodyne_packets;

static inline const velodyne_packet *velodyne_packet_at(velodyne_packets packets, size_t index)
{
    return (const velodyne_packet *)((const char *)packets.first + index * packets.stride);
}

#endif
