#include "io/ros/header.h"

/* CDR starts with four bytes that tell its variant and its byte order. */
lr_status message_open(const message *encoded, wire *from)
{
    enum { BIG, LITTLE };
    *from = (wire){.rest = encoded->data};
    if (encoded->encoding != CDR_ENCODING)
        return LR_OK;
    from->big_endian = true;
    const uint32_t variant = wire_uint32(from) >> 16;
    if (variant > LITTLE)
        return FAIL(LR_ERROR_FORMAT, "a message has the encapsulation 0x%04X, not plain CDR",
                    variant);
    from->big_endian = variant == BIG;
    from->origin = from->rest.at;
    return LR_OK;
}

void take_frame_id(wire *from, frame_id *name)
{
    span letters = wire_string(from);
    letters.at += span_starts_with(letters, "/", 1);
    name_make_printable(name->text, letters);
}

static int64_t take_stamp(wire *from, int64_t otherwise)
{
    if (!from->origin)
        wire_uint32(from); /* ROS 1's sequence number */
    const int64_t stamp = wire_time(from);
    return stamp && !from->is_short ? stamp : otherwise;
}

int64_t take_ros_header(wire *from, int64_t otherwise, frame_id *name)
{
    const int64_t stamp = take_stamp(from, otherwise);
    take_frame_id(from, name);
    return stamp;
}

int64_t message_stamp(const message *encoded)
{
    wire from;
    if (!message_has_header(encoded->kind) || message_open(encoded, &from) != LR_OK)
        return encoded->logged;
    return take_stamp(&from, encoded->logged);
}

lr_status message_payload(const message *encoded, span *bytes)
{
    wire from;
    TRY(message_open(encoded, &from));
    *bytes = encoded->encoding == UDP_PAYLOAD ? encoded->data : wire_array(&from, 1);
    const bool has_terminator =
        encoded->kind == STRING_MESSAGE && encoded->encoding == CDR_ENCODING;
    bytes->end -= has_terminator && span_size(*bytes) > 0;
    return wire_check(&from, "a message");
}
