/* The UDP datagrams, over IPv4, in captured frames. */
#ifndef IO_SENSOR_UDP_H
#define IO_SENSOR_UDP_H

#include "io/sensor/capture.h"

typedef struct datagram {
    uint32_t sender; /* its address */
    uint16_t port;   /* that it was sent to */
    size_t size;     /* of the payload as sent */
    span payload;    /* shorter than that if the capture kept only the start */
} datagram;

enum { MAX_DATAGRAM_BYTES = 1 << 16, FRAGMENT_UNIT_BYTES = 8, MAX_PARTIAL_DATAGRAMS = 16 };

/* One that was too large for a frame, as Ouster's are, and of which fragments are still missing. */
typedef struct partial_datagram {
    bool is_open;
    uint32_t sender;
    uint16_t id;
    size_t size;     /* 0 until its last fragment has come */
    uint64_t latest; /* the number of its latest fragment, among all */
    uint8_t has_unit[MAX_DATAGRAM_BYTES / FRAGMENT_UNIT_BYTES];
    char bytes[MAX_DATAGRAM_BYTES];
} partial_datagram;

/* IP reassembly (RFC 791). Zeroed, it is ready. */
typedef struct udp_receiver {
    partial_datagram *partials[MAX_PARTIAL_DATAGRAMS];
    uint64_t fragments;
} udp_receiver;

bool udp_knows_link(uint16_t link_type);

/* `*found` is false for other traffic, and for a fragment that does not complete a datagram. */
lr_status udp_receive(udp_receiver *receiver, const link_frame *captured, datagram *sent,
                      bool *found);
void udp_receiver_release(udp_receiver *receiver);

#endif
