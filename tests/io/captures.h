/* Velodyne packets and captures of them, made byte by byte as their specifications lay them out.
 * All inline, so that the fuzz targets can share it. */
#ifndef IO_CAPTURES_H
#define IO_CAPTURES_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { PACKET_BYTES = 1206, ETHERNET = 1, COOKED = 113, COOKED_2 = 276, RAW_IP = 101 };

/* A sensor that turns evenly. Each echo's distance is `distance` plus its channel. */
typedef struct spinner {
    uint8_t product;
    double block_period;  /* microseconds */
    bool dual;            /* then odd channels have a second, nearer return */
    double azimuth, step; /* hundredths of a degree: at the start, and from block to block */
    double clock;         /* microseconds past the hour, at the start */
    int distance;
} spinner;

static inline spinner vlp16_from(double azimuth)
{
    return (spinner){0x22, 110.592, false, azimuth, 40, 1e6, 5000};
}

static inline void store_number(uint8_t *to, uint64_t value, size_t size, bool big_endian)
{
    for (size_t i = 0; i < size; i++)
        to[big_endian ? size - 1 - i : i] = (uint8_t)(value >> 8 * i);
}

static inline void make_packet(const spinner *sensor, int index, uint8_t packet[PACKET_BYTES])
{
    const int returns = sensor->dual ? 2 : 1, first = index * 12 / returns;
    for (int block = 0; block < 12; block++) {
        uint8_t *at = packet + (size_t)block * 100;
        const int firing = first + block / returns;
        store_number(at, 0xFFEE, 2, true);
        store_number(at + 2, (uint64_t)lround(sensor->azimuth + sensor->step * firing) % 36000, 2,
                     false);
        for (int channel = 0; channel < 32; channel++) {
            uint8_t *echo = at + 4 + (size_t)channel * 3;
            const int nearer = block % returns == 1 && channel % 2 == 1 ? 1000 : 0;
            store_number(echo, (uint64_t)(sensor->distance + channel - nearer), 2, false);
            echo[2] = (uint8_t)(200 + channel);
        }
    }
    const double clock = fmod(round(sensor->clock + first * sensor->block_period), 3.6e9);
    store_number(packet + 1200, (uint64_t)clock, 4, false);
    packet[1204] = sensor->dual ? 0x39 : 0x37;
    packet[1205] = sensor->product;
}

typedef struct capture_style {
    bool pcapng, big_endian, nanoseconds;
    int link, vlan_tags;
} capture_style;

enum { STYLE_COUNT = 8 };

static inline capture_style style_number(int number)
{
    const capture_style styles[STYLE_COUNT] = {
        {false, false, false, ETHERNET, 0}, {false, true, false, COOKED, 0},
        {false, false, true, ETHERNET, 1},  {false, true, true, RAW_IP, 0},
        {true, false, false, ETHERNET, 0},  {true, true, true, ETHERNET, 2},
        {true, false, true, COOKED_2, 0},   {true, true, false, COOKED, 1}};
    return styles[number];
}

typedef struct capture_file {
    FILE *out;
    capture_style style;
    size_t longest_frame; /* 0 keeps all of each */
} capture_file;

static inline void put_number(const capture_file *file, uint64_t value, size_t size)
{
    uint8_t bytes[8];
    store_number(bytes, value, size, file->style.big_endian);
    fwrite(bytes, 1, size, file->out);
}

/* Pairs of a value and its size. */
#define PUT_NUMBERS(file, ...)                                                                     \
    do {                                                                                           \
        const uint64_t pairs[] = {__VA_ARGS__};                                                    \
        for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i += 2)                               \
            put_number(file, pairs[i], pairs[i + 1]);                                              \
    } while (0)

/* A pcapng file's packets are on its second interface, whose times have an offset. */
enum { TIME_OFFSET = 1000 };

static inline capture_file start_capture(const char *name, const char *mode, capture_style style)
{
    const capture_file file = {fopen(name, mode), style, 0};
    const uint64_t link = (uint64_t)style.link;
    if (!style.pcapng) {
        PUT_NUMBERS(&file, style.nanoseconds ? 0xA1B23C4D : 0xA1B2C3D4, 4, 2, 2, 4, 2, 0, 8, 65535,
                    4, link, 4);
        return file;
    }
    PUT_NUMBERS(&file, 0x0A0D0D0A, 4, 28, 4, 0x1A2B3C4D, 4, 1, 2, 0, 2, UINT64_MAX, 8, 28, 4);
    PUT_NUMBERS(&file, 1, 4, 20, 4, 189, 2, 0, 2, 0, 4, 20, 4);
    PUT_NUMBERS(&file, 1, 4, 44, 4, link, 2, 0, 2, 0, 4);
    PUT_NUMBERS(&file, 9, 2, 1, 2, style.nanoseconds ? 9 : 6, 1, 0, 3);
    PUT_NUMBERS(&file, 14, 2, 8, 2, TIME_OFFSET, 8, 0, 4, 44, 4);
    PUT_NUMBERS(&file, 4, 4, 16, 4, 0, 4, 16, 4); /* names of hosts */
    return file;
}

static inline void put_frame(const capture_file *file, const uint8_t *bytes, size_t sent,
                             uint64_t microseconds)
{
    const size_t kept = file->longest_frame ? file->longest_frame : sent, padding = -kept % 4;
    const uint64_t scale = file->style.nanoseconds ? 1000 : 1;
    const uint64_t ticks = (microseconds - TIME_OFFSET * UINT64_C(1000000)) * scale;
    if (file->style.pcapng)
        PUT_NUMBERS(file, 6, 4, 32 + kept + padding, 4, 1, 4, ticks >> 32, 4, ticks, 4);
    else
        PUT_NUMBERS(file, microseconds / 1000000, 4, microseconds % 1000000 * scale, 4);
    PUT_NUMBERS(file, kept, 4, sent, 4);
    fwrite(bytes, 1, kept, file->out);
    if (file->style.pcapng)
        PUT_NUMBERS(file, 0, padding, 32 + kept + padding, 4);
}

/* From 192.168.1.`host`. */
static inline void put_datagram(const capture_file *file, int host, int port,
                                const uint8_t *payload, size_t size, uint64_t microseconds)
{
    const int link = file->style.link;
    uint8_t frame[1400] = {0};
    uint8_t *protocol = frame + (link == ETHERNET ? 12 : link == COOKED ? 14 : 0);
    uint8_t *at = link == COOKED_2 ? frame + 20 : link == RAW_IP ? frame : protocol + 2;
    for (int tag = 0; tag < file->style.vlan_tags; tag++, at += 4) {
        store_number(protocol, tag + 1 < file->style.vlan_tags ? 0x88A8 : 0x8100, 2, true);
        protocol = at + 2;
    }
    store_number(protocol, 0x0800, 2, true);
    store_number(at, 0x45000000 + 28 + size, 4, true);
    at[9] = 17;
    store_number(at + 12, 0xC0A80100 + (unsigned)host, 4, true);
    store_number(at + 22, (uint64_t)port, 2, true);
    store_number(at + 24, 8 + size, 2, true);
    memcpy(at + 28, payload, size);
    put_frame(file, frame, (size_t)(at - frame) + 28 + size, microseconds);
}

#define CAPTURE_START UINT64_C(1700000000000000) /* microseconds since 1970 */

static inline void put_packet(const capture_file *file, int host, const spinner *sensor, int index)
{
    uint8_t packet[PACKET_BYTES];
    make_packet(sensor, index, packet);
    const double elapsed = index * sensor->block_period * (sensor->dual ? 6 : 12);
    put_datagram(file, host, 2368, packet, sizeof packet,
                 CAPTURE_START + (uint64_t)lround(elapsed));
}

static inline const char *put_capture(const char *name, capture_style style, const spinner *sensor,
                                      int packets)
{
    const capture_file file = start_capture(name, "wb", style);
    for (int i = 0; i < packets; i++)
        put_packet(&file, 201, sensor, i);
    fclose(file.out);
    return name;
}

#endif
