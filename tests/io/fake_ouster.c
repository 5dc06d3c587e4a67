#include "io/fake_ouster.h"

#include "io/captures.h"

#include <stdlib.h>

enum { LEGACY, SINGLE, DUAL, LOW_RATE, FUSA };

static const struct {
    const char *name;
    size_t pixel_bytes;
} PROFILES[] = {{"LEGACY", 12},
                {"RNG19_RFL8_SIG16_NIR16", 12},
                {"RNG19_RFL8_SIG16_NIR16_DUAL", 16},
                {"RNG15_RFL8_NIR8", 4},
                {"FUSA_RNG15_RFL8_NIR8_DUAL", 8}};

uint32_t fake_range(int column, int beam, int echo)
{
    return beam == 3 || (echo && beam % 2) ? 0 : 8 * (500 + 10 * column + beam + 300 * echo);
}

static void little(uint8_t *to, uint64_t value, size_t size)
{
    store_number(to, value, size, false);
}

/* Each range has a flag set above it. */
static void make_pixel(int profile, int column, int beam, uint8_t *to)
{
    const uint64_t signal = 1000 + beam, reflectivity = 100 + beam, ambient = 16 * (uint64_t)beam;
    for (int echo = 0; echo <= (profile == DUAL || profile == FUSA); echo++) {
        const uint32_t range = fake_range(column, beam, echo);
        if (profile >= LOW_RATE)
            little(to + 4 * echo, range / 8 | 1 << 15 | reflectivity << 16 | ambient << 20, 4);
        else if (profile == DUAL)
            little(to + 4 * echo, range | 1 << 19 | reflectivity << 24, 4);
        else
            little(to, range | (profile == LEGACY ? 1 << 28 : 1 << 19), 4);
    }
    if (profile == DUAL)
        little(to + 8, signal | signal << 16 | ambient << 32, 6);
    else if (profile < DUAL)
        little(to + 4, reflectivity | signal << 16 | ambient << 32, 6);
}

size_t fake_ouster_packet(const fake_ouster *sensor, int index, uint8_t packet[FAKE_PACKET_ROOM])
{
    const int profile = sensor->profile;
    const uint16_t frame = (uint16_t)(UINT16_MAX + index / FAKE_PACKETS_A_TURN);
    uint8_t *at = memset(packet, 0, FAKE_PACKET_ROOM);
    if (profile != LEGACY) {
        at[0] = 1;
        little(at + (profile == FUSA ? 4 : 2), frame, 2);
        little(at + (profile == FUSA ? 11 : 7), FAKE_SERIAL, 5);
        at += 32;
    }
    for (int64_t count = 16 * (int64_t)index; count < 16 * (int64_t)(index + 1); count++) {
        const int column = (int)(count % FAKE_COLUMNS);
        little(at, 1000000000 + count * FAKE_COLUMN_NANOSECONDS, 8);
        little(at + 8, column, 2);
        little(at + 10, profile == LEGACY ? frame : 1, 2);
        at += profile == LEGACY ? 16 : 12;
        for (int beam = 0; beam < FAKE_BEAMS; beam++, at += PROFILES[profile].pixel_bytes)
            make_pixel(profile, column, beam, at);
        if (profile == LEGACY)
            at = (uint8_t *)memset(at, 0xFF, 4) + 4;
    }
    return (size_t)(at - packet) + (profile == LEGACY ? 0 : 32);
}

void fake_ouster_imu(int index, uint8_t packet[48])
{
    const uint64_t time = 1000000000 + index * UINT64_C(10000000);
    memcpy(packet, (uint64_t[]){time - 2000, time - 1000, time}, 24);
    memcpy(packet + 24, (float[]){0, 0, 1, 90, 0, 0}, 24);
}

void fake_ouster_json(const fake_ouster *sensor, char *json, size_t room)
{
    snprintf(json, room,
             "{\"beam_intrinsics\": {\n"
             "  \"beam_altitude_angles\": [15,13,11,9,7,5,3,1,-1,-3,-5,-7,-9,-11,-13,-15.0],\n"
             "  \"beam_azimuth_angles\": [0,1,2,3,0,1,2,3,0,1,2,3,0,1,2,3],\n"
             "  \"lidar_origin_to_beam_origin_mm\": 2e1},\n"
             " \"lidar_data_format\": {\"columns_per_frame\": %d, \"columns_per_packet\": 16,\n"
             "  \"pixels_per_column\": 16, \"udp_profile_lidar\": \"%s\"},\n"
             " \"imu_to_sensor_transform\": [1,0,0,6, 0,1,0,-12, 0,0,1,8, 0,0,0,1],\n"
             " \"lidar_to_sensor_transform\": [-1,0,0,0, 0,-1,0,0, 0,0,1,36, 0,0,0,1],\n"
             " \"prod_sn\": \"%d\", \"other\": [{\"a\": null}, true]}\n",
             sensor->stated_columns ? sensor->stated_columns : FAKE_COLUMNS,
             PROFILES[sensor->profile].name, FAKE_SERIAL);
}

static FILE *create(const char *path)
{
    FILE *file = fopen(path, "wb");
    if (!file)
        abort();
    return file;
}

void write_ouster_metadata(const char *path, const fake_ouster *sensor)
{
    char json[1024];
    fake_ouster_json(sensor, json, sizeof json);
    FILE *file = create(path);
    fputs(json, file);
    fclose(file);
}

FILE *start_ouster_capture(const char *path)
{
    FILE *file = create(path);
    fwrite((uint32_t[]){0xA1B2C3D4, 0x00040002, 0, 0, 1 << 16, RAW_IP}, 4, 6, file);
    return file;
}

void capture_datagram(FILE *file, uint16_t port, uint16_t id, const uint8_t *payload, size_t size,
                      size_t fragment_bytes)
{
    uint8_t udp[8 + FAKE_PACKET_ROOM] = {0};
    store_number(udp + 2, port, 2, true);
    store_number(udp + 4, 8 + size, 2, true);
    memcpy(udp + 8, payload, size);
    const size_t whole = 8 + size, step = fragment_bytes ? fragment_bytes : whole;
    const size_t count = (whole + step - 1) / step;
    for (size_t i = 0; i < count; i++) {
        const size_t offset = step * (id % 2 ? count - 1 - i : i);
        const bool has_more = offset + step < whole;
        const uint32_t length = 20 + (uint32_t)(has_more ? step : whole - offset);
        uint8_t ip[20] = {0x45, [8] = 64, 17, [12] = 10, 0, 0, 2};
        store_number(ip + 2, length, 2, true);
        store_number(ip + 4, id, 2, true);
        store_number(ip + 6, offset / 8 | (size_t)has_more << 13, 2, true);
        fwrite((uint32_t[]){1700000000, id, length, length}, 4, 4, file);
        fwrite(ip, 1, sizeof ip, file);
        fwrite(udp + offset, 1, length - sizeof ip, file);
    }
}

void write_ouster_capture(const char *path, const fake_ouster *sensor)
{
    FILE *file = start_ouster_capture(path);
    uint8_t packet[FAKE_PACKET_ROOM];
    for (int index = 0; index < sensor->turns * FAKE_PACKETS_A_TURN; index++) {
        capture_datagram(file, 7502, (uint16_t)index, packet,
                         fake_ouster_packet(sensor, index, packet), sensor->fragment_bytes);
        fake_ouster_imu(index, packet);
        capture_datagram(file, 7503, (uint16_t)index, packet, 48, 0);
    }
    fclose(file);
}
