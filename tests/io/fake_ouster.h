/* The packets of a small Ouster, made byte by byte as its manual lays them out. */
#ifndef IO_FAKE_OUSTER_H
#define IO_FAKE_OUSTER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

enum { FAKE_BEAMS = 16, FAKE_COLUMNS = 64, FAKE_PACKETS_A_TURN = 4, FAKE_PACKET_ROOM = 1 << 13 };
enum { FAKE_PROFILES = 5, FAKE_SERIAL = 1234567, FAKE_COLUMN_NANOSECONDS = 1562500 };

/* Beam b points 15 - 2 b degrees up and b % 4 degrees to the right, from 20 mm off the axis. The
 * lidar's frame is turned by 180 degrees and lies 36 mm up. Turn t starts at 1 + t / 10 seconds. */
typedef struct fake_ouster {
    int profile; /* legacy, single, dual, low-rate, and low-rate dual with the FUSA header */
    int turns;
    size_t fragment_bytes; /* 0 for whole datagrams; else every other one's come last first */
    int stated_columns;    /* in the metadata, unless 0 */
} fake_ouster;

/* In millimetres. Beam 3 has no return, and only even beams have a second. */
uint32_t fake_range(int column, int beam, int echo);

/* The signal is 1000 + beam, the reflectivity 100 + beam, and the ambient light 16 beam. */
size_t fake_ouster_packet(const fake_ouster *sensor, int index, uint8_t packet[FAKE_PACKET_ROOM]);

/* At 1 + index / 100 seconds: 1 g along z, and 90 degrees a second about x. */
void fake_ouster_imu(int index, uint8_t packet[48]);

void fake_ouster_json(const fake_ouster *sensor, char *json, size_t room);
void write_ouster_metadata(const char *path, const fake_ouster *sensor);

/* A pcap of raw IP, from 10.0.0.2. The caller closes it. */
FILE *start_ouster_capture(const char *path);
void capture_datagram(FILE *file, uint16_t port, uint16_t id, const uint8_t *payload, size_t size,
                      size_t fragment_bytes);

/* Lidar packets to port 7502, and after each an IMU packet to port 7503. */
void write_ouster_capture(const char *path, const fake_ouster *sensor);

#endif
