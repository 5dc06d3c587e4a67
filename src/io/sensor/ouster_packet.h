/* The layouts of Ouster's UDP packets, as in ouster-sdk. A lidar packet holds columns, each with a
 * header and a pixel for every beam. All numbers are little-endian. */
#ifndef IO_SENSOR_OUSTER_PACKET_H
#define IO_SENSOR_OUSTER_PACKET_H

#include "io/text.h"
#include "math/rigid.h"

enum { MAX_OUSTER_BEAMS = 256, MAX_OUSTER_COLUMNS = 4096, OUSTER_IMU_BYTES = 48 };

/* Where the values of one return lie within a pixel. */
typedef struct ouster_echo {
    uint8_t range_at, reflectivity_at;
    uint8_t signal_at; /* 0 if there is none */
} ouster_echo;

typedef struct ouster_profile {
    const char *name;
    size_t pixel_bytes;
    uint32_t range_mask;
    double range_unit; /* in metres */
    size_t returns;
    ouster_echo echoes[2];
    uint8_t ambient_at;
    bool is_low_rate; /* its ambient light is one byte, in steps of 16 */
    bool is_legacy;   /* its packets have no header, and its columns a footer */
} ouster_profile;

/* NULL if it is not read. */
const ouster_profile *ouster_profile_named(const char *name);

/* What is needed of a sensor's JSON file. Lengths are in metres. */
typedef struct ouster_metadata {
    const ouster_profile *profile;
    bool has_fusa_header;
    size_t beams, columns, packet_columns;
    size_t window_columns; /* that the sensor is set to measure */
    uint64_t serial;       /* 0 if unknown */
    double altitude_deg[MAX_OUSTER_BEAMS], azimuth_deg[MAX_OUSTER_BEAMS];
    vec3 beam_origin;             /* in the lidar's frame, at encoder angle 0 */
    rigid lidar_mount, imu_mount; /* in the sensor's frame */
    bool has_imu_mount;
} ouster_metadata;

typedef struct ouster_column {
    bool is_valid;
    uint16_t index, frame; /* Ouster's measurement id and frame id */
    int64_t nanoseconds;
    const char *pixels;
} ouster_column;

/* Of a packet that has the metadata's size. */
ouster_column ouster_column_at(const ouster_metadata *metadata, span packet, size_t place);

/* Whether its size, its serial number and its columns' indices are the metadata's. */
lr_status ouster_check_packet(const ouster_metadata *metadata, span packet);

/* Whether, for some profile and number of beams, it is a lidar packet with consecutive columns. */
bool ouster_recognize_packet(span packet);

lr_status ouster_decode_imu(span packet, lr_imu_reading *reading);

#endif
