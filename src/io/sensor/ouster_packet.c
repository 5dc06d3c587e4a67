#include "io/sensor/ouster_packet.h"

#include "io/ros/wire.h"

#include <inttypes.h>

enum { PACKET_HEADER_BYTES = 32, PACKET_FOOTER_BYTES = 32, COLUMN_HEADER_BYTES = 12 };
enum { LEGACY_COLUMN_HEADER_BYTES = 16, LEGACY_COLUMN_FOOTER_BYTES = 4 };

static const ouster_profile PROFILES[] = {
    {"LEGACY", 12, 0xFFFFF, 0.001, 1, {{0, 4, 6}}, 8, .is_legacy = true},
    {"RNG19_RFL8_SIG16_NIR16", 12, 0x7FFFF, 0.001, 1, {{0, 4, 6}}, .ambient_at = 8},
    {"RNG19_RFL8_SIG16_NIR16_DUAL",
     16,
     0x7FFFF,
     0.001,
     2,
     {{0, 3, 8}, {4, 7, 10}},
     .ambient_at = 12},
    {"RNG15_RFL8_NIR8", 4, 0x7FFF, 0.008, 1, {{0, 2, 0}}, 3, .is_low_rate = true},
    {"RNG15_RFL8_NIR8_DUAL", 8, 0x7FFF, 0.008, 2, {{0, 2, 0}, {4, 6, 0}}, 3, .is_low_rate = true},
};

const ouster_profile *ouster_profile_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(PROFILES); i++)
        if (strcmp(PROFILES[i].name, name) == 0)
            return &PROFILES[i];
    return NULL;
}

static uint64_t number_in(const char *bytes, size_t size)
{
    return wire_number(&(wire){.rest = {bytes, bytes + size}}, size);
}

static size_t column_size(const ouster_metadata *metadata)
{
    const size_t pixels = metadata->beams * metadata->profile->pixel_bytes;
    return metadata->profile->is_legacy
               ? LEGACY_COLUMN_HEADER_BYTES + pixels + LEGACY_COLUMN_FOOTER_BYTES
               : COLUMN_HEADER_BYTES + pixels;
}

static size_t packet_size(const ouster_metadata *metadata)
{
    return metadata->packet_columns * column_size(metadata) +
           (metadata->profile->is_legacy ? 0 : PACKET_HEADER_BYTES + PACKET_FOOTER_BYTES);
}

ouster_column ouster_column_at(const ouster_metadata *metadata, span packet, size_t place)
{
    enum { INDEX_AT = 8, STATUS_AT = 10, LEGACY_FRAME_AT = 10, FRAME_AT = 2, FUSA_FRAME_AT = 4 };
    const bool is_legacy = metadata->profile->is_legacy;
    const size_t size = column_size(metadata);
    const char *start = packet.at + (is_legacy ? 0 : PACKET_HEADER_BYTES) + place * size;
    /* Of a legacy packet, ouster-sdk reads and writes only the first column's frame id. */
    const char *frame = is_legacy                   ? packet.at + LEGACY_FRAME_AT
                        : metadata->has_fusa_header ? packet.at + FUSA_FRAME_AT
                                                    : packet.at + FRAME_AT;
    return (ouster_column){
        .is_valid = start[is_legacy ? size - LEGACY_COLUMN_FOOTER_BYTES : STATUS_AT] & 1,
        .index = (uint16_t)number_in(start + INDEX_AT, 2),
        .frame = (uint16_t)number_in(frame, 2),
        .nanoseconds = (int64_t)(number_in(start, 8) & INT64_MAX),
        .pixels = start + (is_legacy ? LEGACY_COLUMN_HEADER_BYTES : COLUMN_HEADER_BYTES)};
}

lr_status ouster_check_packet(const ouster_metadata *metadata, span packet)
{
    enum { SERIAL_AT = 7, FUSA_SERIAL_AT = 11, SERIAL_BYTES = 5 };
    if (span_size(packet) != packet_size(metadata))
        return FAIL(LR_ERROR_FORMAT,
                    "an Ouster packet has %zu bytes, but the metadata's %zu beams in the profile "
                    "%s make %zu",
                    span_size(packet), metadata->beams, metadata->profile->name,
                    packet_size(metadata));
    const uint64_t serial =
        metadata->profile->is_legacy
            ? 0
            : number_in(packet.at + (metadata->has_fusa_header ? FUSA_SERIAL_AT : SERIAL_AT),
                        SERIAL_BYTES);
    if (serial && metadata->serial && serial != metadata->serial)
        return FAIL(LR_ERROR_FORMAT,
                    "an Ouster packet is from the sensor %" PRIu64
                    ", but the metadata is of %" PRIu64,
                    serial, metadata->serial);
    for (size_t place = 0; place < metadata->packet_columns; place++) {
        const ouster_column next = ouster_column_at(metadata, packet, place);
        if (next.is_valid && next.index >= metadata->columns)
            return FAIL(LR_ERROR_FORMAT,
                        "an Ouster packet has the column %d, but the metadata's mode has only %zu",
                        next.index, metadata->columns);
    }
    return LR_OK;
}

static bool has_consecutive_columns(const ouster_metadata *guess, span packet)
{
    size_t valid = 0;
    for (size_t place = 0; place < guess->packet_columns; place++) {
        const ouster_column next = ouster_column_at(guess, packet, place);
        if (next.is_valid &&
            (next.index % guess->packet_columns != place || next.index >= MAX_OUSTER_COLUMNS))
            return false;
        valid += next.is_valid;
    }
    return valid > 1;
}

bool ouster_recognize_packet(span packet)
{
    ouster_metadata guess;
    guess.has_fusa_header = false;
    for (guess.profile = PROFILES; guess.profile < PROFILES + COUNT_OF(PROFILES); guess.profile++)
        for (guess.beams = 16; guess.beams <= MAX_OUSTER_BEAMS; guess.beams *= 2)
            for (guess.packet_columns = 4; guess.packet_columns <= 16; guess.packet_columns *= 2)
                if (packet_size(&guess) == span_size(packet) &&
                    has_consecutive_columns(&guess, packet))
                    return true;
    return false;
}

/* The readings are in g and in degrees a second. As in ouster-ros, the time is the gyroscope's. */
lr_status ouster_decode_imu(span packet, lr_imu_reading *reading)
{
    const double standard_gravity = 9.80665;
    if (span_size(packet) != OUSTER_IMU_BYTES)
        return FAIL(LR_ERROR_UNSUPPORTED,
                    "an Ouster IMU packet has %zu bytes: only the profile LEGACY, of %d, is read",
                    span_size(packet), OUSTER_IMU_BYTES);
    wire from = {.rest = packet};
    wire_bytes(&from, 16); /* the times of the packet and of the accelerometer */
    *reading = (lr_imu_reading){.nanoseconds = (int64_t)(wire_number(&from, 8) & INT64_MAX),
                                .R_world_imu = {[0] = 1, [4] = 1, [8] = 1}};
    for (int axis = 0; axis < 3; axis++)
        reading->acceleration[axis] = wire_float(&from) * standard_gravity;
    for (int axis = 0; axis < 3; axis++)
        reading->angular_velocity[axis] = wire_float(&from) * DEGREE;
    return LR_OK;
}
