/* The UDP datagram, over IPv4, within a captured frame. */
#ifndef IO_SENSOR_UDP_H
#define IO_SENSOR_UDP_H

#include "io/sensor/capture.h"

typedef struct datagram {
    uint32_t sender; /* its address */
    uint16_t port;   /* that it was sent to */
    size_t size;     /* of the payload as sent */
    span payload;    /* shorter than that if the capture kept only the start */
} datagram;

bool udp_knows_link(uint16_t link_type);

/* False for any other traffic. */
bool udp_unwrap(const frame *captured, datagram *found);

#endif
