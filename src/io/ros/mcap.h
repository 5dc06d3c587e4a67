/* The framing of MCAP, version 0. A record is an opcode, a 64-bit length and that many bytes. */
#ifndef IO_ROS_MCAP_H
#define IO_ROS_MCAP_H

#define MCAP_MAGIC "\x89MCAP0\r\n"

enum {
    MCAP_HEADER = 0x01,
    MCAP_FOOTER = 0x02,
    MCAP_SCHEMA = 0x03,
    MCAP_CHANNEL = 0x04,
    MCAP_MESSAGE = 0x05,
    MCAP_CHUNK = 0x06,
    MCAP_MESSAGE_INDEX = 0x07,
    MCAP_CHUNK_INDEX = 0x08,
    MCAP_STATISTICS = 0x0B,
    MCAP_DATA_END = 0x0F
};

enum { MCAP_MAGIC_BYTES = 8, MCAP_PREFIX_BYTES = 9, MCAP_FOOTER_BYTES = 20 };

#endif
