/* A message of a recording, before it is decoded. */
#ifndef IO_RECORDING_MESSAGE_H
#define IO_RECORDING_MESSAGE_H

#include "io/text.h"
#include "trajectory/trajectory.h"

typedef enum message_kind {
    OTHER_MESSAGE,
    FORMAT_SCAN, /* which its file's format decodes itself */
    POINT_CLOUD,
    LASER_SCAN,
    VELODYNE_SCAN,
    LIVOX_SCAN,
    OUSTER_LIDAR_PACKET,
    OUSTER_IMU_PACKET,
    IMU_MESSAGE,
    ODOMETRY_MESSAGE,
    POSE_MESSAGE,
    POSE_WITH_COVARIANCE,
    TRANSFORM_MESSAGE,
    TF_MESSAGE,
    STRING_MESSAGE
} message_kind;

typedef enum message_encoding { ROS1_ENCODING, CDR_ENCODING, UDP_PAYLOAD } message_encoding;

/* Where a message lies in its file. */
typedef struct message_place {
    uint64_t record; /* the byte at which it or its chunk starts, or its row */
    uint64_t offset; /* within the unpacked chunk, or one of the following */
} message_place;
#define OUTSIDE_CHUNKS UINT64_MAX
#define IN_A_TABLE (UINT64_MAX - 1)

typedef struct message {
    message_kind kind;
    message_encoding encoding;
    int64_t logged; /* when the recorder got it, in nanoseconds */
    int64_t stamp;  /* of its header, or else as logged */
    span data;
    uint64_t data_at, data_bytes; /* in the file, if `data` is only the start; else 0 */
    size_t part;                  /* which of the recording's files */
    message_place place;
} message;

static inline lr_content message_content(message_kind kind)
{
    if (kind >= FORMAT_SCAN && kind <= OUSTER_LIDAR_PACKET)
        return LR_CONTENT_SCANS;
    if (kind == OUSTER_IMU_PACKET || kind == IMU_MESSAGE)
        return LR_CONTENT_IMU;
    if (kind == ODOMETRY_MESSAGE)
        return LR_CONTENT_ODOMETRY;
    if (kind >= POSE_MESSAGE && kind <= TRANSFORM_MESSAGE)
        return LR_CONTENT_POSES;
    return kind == TF_MESSAGE ? LR_CONTENT_TRANSFORMS : LR_CONTENT_OTHER;
}

/* Whether it starts with a std_msgs/Header. */
static inline bool message_has_header(message_kind kind)
{
    return (kind >= POINT_CLOUD && kind <= LIVOX_SCAN) ||
           (kind >= IMU_MESSAGE && kind <= TRANSFORM_MESSAGE);
}

#endif
