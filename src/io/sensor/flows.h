/* The sensors' packets in a capture. A flow is what one address sends to one port. */
#ifndef IO_SENSOR_FLOWS_H
#define IO_SENSOR_FLOWS_H

#include "io/recording/topics.h"
#include "io/sensor/udp.h"
#include "io/sensor/velodyne_turns.h"

typedef struct packet_flow {
    uint32_t address;
    uint16_t port;
    message_kind kind; /* FORMAT_SCAN for a Velodyne's */
    char topic[sizeof "255.255.255.255:65535"];
    velodyne_turns turns;
    int64_t count; /* of a Velodyne's whole turns, or of other packets */
} packet_flow;

typedef struct flow_packet {
    const packet_flow *flow; /* NULL at the end */
    span payload;
    int64_t nanoseconds; /* when it was captured, or NO_TIME */
    uint64_t position;   /* in the file, of its last frame */
    size_t cut;          /* the Velodyne block that begins another turn, or VELODYNE_BLOCKS */
} flow_packet;

/* Zeroed, it is at the start of a file. */
typedef struct flow_reader {
    capture frames;
    udp_receiver receiver;
    int64_t frame_count, cut_count; /* the latter of datagrams that were captured only in part */
    bool has_unknown_link;
    uint16_t unknown_link;
    size_t flow_count;
    ARRAY(packet_flow) flows;
} flow_reader;

/* The next packet of any sensor. */
lr_status flows_next(flow_reader *reader, stream *in, flow_packet *packet);

/* Reads the file through. After a failure, the topics so far are still offered. */
lr_status flows_list(flow_reader *reader, stream *in, topic_list *list);

void flows_release(flow_reader *reader);

#endif
