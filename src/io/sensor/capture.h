/* The frames of a pcap or pcapng file. libpcap is not used: Debian's cannot be linked statically,
 * and it refuses a capture from interfaces of different kinds. */
#ifndef IO_SENSOR_CAPTURE_H
#define IO_SENSOR_CAPTURE_H

#include "io/recording/stream.h"

#define NO_TIME INT64_MIN

typedef struct capture_interface {
    uint16_t link_type;
    uint8_t resolution; /* a tick is 10^-n seconds, or 2^-n if the top bit is set */
    int64_t offset;     /* seconds */
} capture_interface;

/* Zeroed, it is at the start of a file. */
typedef struct capture {
    bool started, is_pcapng, big_endian;
    size_t interface_count;
    ARRAY(capture_interface) interfaces;
} capture;

typedef struct link_frame {
    span bytes; /* valid until the next link_frame */
    uint16_t link_type;
    int64_t nanoseconds; /* or NO_TIME */
} link_frame;

bool capture_recognize(span head);
lr_status capture_next(capture *file, stream *in, link_frame *next, bool *found);
void capture_release(capture *file);

#endif
