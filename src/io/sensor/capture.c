#include "io/sensor/capture.h"

#include "io/ros/wire.h"

#include <inttypes.h>
#include <math.h>

#define PCAP_MICROSECONDS 0xA1B2C3D4
#define PCAP_NANOSECONDS 0xA1B23C4D
#define BYTE_ORDER_MARK 0x1A2B3C4D

enum { PCAP_HEADER_BYTES = 24, PCAP_RECORD_BYTES = 16, BLOCK_FRAME_BYTES = 12 };
enum { MICROSECONDS = 6, NANOSECONDS = 9, MAX_INTERFACES = 1 << 16 };
enum { SECTION = 0x0A0D0D0A, INTERFACE = 1, OLD_PACKET = 2, SIMPLE_PACKET = 3, PACKET = 6 };
enum { END_OF_OPTIONS = 0, OPTION_RESOLUTION = 9, OPTION_OFFSET = 14 };

/* Whether the number at `offset` is `mark` in one of the byte orders, which it then sets. */
static bool has_mark(span bytes, size_t offset, uint32_t mark, bool *big_endian)
{
    wire from = {.rest = bytes};
    wire_bytes(&from, offset);
    const uint32_t found = wire_uint32(&from);
    if (found != mark && found != __builtin_bswap32(mark))
        return false;
    *big_endian = found != mark;
    return true;
}

static bool is_section(span bytes, bool *big_endian)
{
    bool either;
    return has_mark(bytes, 0, SECTION, &either) && has_mark(bytes, 8, BYTE_ORDER_MARK, big_endian);
}

bool capture_recognize(span head)
{
    bool either;
    return is_section(head, &either) || has_mark(head, 0, PCAP_MICROSECONDS, &either) ||
           has_mark(head, 0, PCAP_NANOSECONDS, &either);
}

static lr_status take(const capture *file, stream *in, uint64_t size, wire *bytes)
{
    *bytes = (wire){.big_endian = file->big_endian};
    return stream_take(in, size, &bytes->rest);
}

static lr_status add_interface(capture *file, capture_interface added)
{
    if (file->interface_count == MAX_INTERFACES)
        return FAIL(LR_ERROR_FORMAT, "there are more than %d interfaces", MAX_INTERFACES);
    TRY(GROW(file->interfaces, file->interface_count + 1));
    file->interfaces.at[file->interface_count++] = added;
    return LR_OK;
}

/* A long double holds 64 bits of ticks on x86 and ARM. */
static int64_t to_nanoseconds(const capture_interface *source, uint64_t ticks)
{
    const int power = source->resolution & 0x7F;
    const long double scaled = source->resolution & 0x80
                                   ? ldexpl((long double)ticks * 1e9L, -power)
                                   : (long double)ticks * powl(10, NANOSECONDS - power);
    const long double nanoseconds = scaled + (long double)source->offset * 1e9L;
    return fabsl(nanoseconds) < 9e18L ? llroundl(nanoseconds) : NO_TIME;
}

static lr_status start(capture *file, stream *in)
{
    span head;
    TRY(stream_peek(in, PCAP_HEADER_BYTES, &head));
    file->started = true;
    const bool is_fine = has_mark(head, 0, PCAP_NANOSECONDS, &file->big_endian);
    file->is_pcapng = !is_fine && !has_mark(head, 0, PCAP_MICROSECONDS, &file->big_endian);
    if (file->is_pcapng)
        return LR_OK;
    wire header;
    TRY(take(file, in, PCAP_HEADER_BYTES, &header));
    wire_bytes(&header, PCAP_HEADER_BYTES - sizeof(uint32_t));
    /* The link type's upper half tells of checksums after the frames. */
    return add_interface(file,
                         (capture_interface){.link_type = (uint16_t)wire_uint32(&header),
                                             .resolution = is_fine ? NANOSECONDS : MICROSECONDS});
}

static lr_status read_record(const capture *file, stream *in, link_frame *next, bool *found)
{
    const capture_interface *source = file->interfaces.at;
    wire header;
    TRY(take(file, in, PCAP_RECORD_BYTES, &header));
    const int64_t seconds = wire_uint32(&header), ticks = wire_uint32(&header);
    next->nanoseconds =
        seconds * 1000000000 + ticks * (source->resolution == NANOSECONDS ? 1 : 1000);
    next->link_type = source->link_type;
    TRY(stream_take(in, wire_uint32(&header), &next->bytes));
    *found = true;
    return LR_OK;
}

static lr_status read_section(capture *file, wire *body)
{
    wire_uint32(body); /* the byte-order mark */
    const uint64_t version = wire_number(body, 2);
    file->interface_count = 0;
    if (version != 1)
        return FAIL(LR_ERROR_FORMAT, "only pcapng version 1 is read, got %" PRIu64, version);
    return LR_OK;
}

static lr_status read_interface(capture *file, wire *body)
{
    capture_interface added = {(uint16_t)wire_number(body, 2), MICROSECONDS, 0};
    wire_bytes(body, 6); /* a filler, and the longest link_frame */
    while (!body->is_short && span_size(body->rest) > 0) {
        const uint64_t code = wire_number(body, 2), size = wire_number(body, 2);
        wire value = {.rest = wire_bytes(body, 4 * divide_up(size, 4)),
                      .big_endian = file->big_endian};
        if (code == END_OF_OPTIONS)
            break;
        if (code == OPTION_RESOLUTION)
            added.resolution = (uint8_t)wire_number(&value, 1);
        if (code == OPTION_OFFSET)
            added.offset = (int64_t)wire_number(&value, 8);
    }
    TRY(wire_check(body, "an interface's description"));
    return add_interface(file, added);
}

static lr_status read_packet(const capture *file, uint32_t type, wire *body, link_frame *next)
{
    const uint64_t index = type == SIMPLE_PACKET ? 0 : wire_number(body, type == PACKET ? 4 : 2);
    if (index >= file->interface_count)
        return FAIL(LR_ERROR_FORMAT, "a packet's interface %" PRIu64 " is not described", index);
    const capture_interface *source = &file->interfaces.at[index];
    next->link_type = source->link_type;
    if (type == SIMPLE_PACKET) {
        const size_t sent = wire_uint32(body);
        next->nanoseconds = NO_TIME;
        next->bytes = wire_bytes(body, MIN(sent, span_size(body->rest)));
    } else {
        wire_bytes(body, type == OLD_PACKET ? 2 : 0); /* the count of dropped packets */
        const uint64_t high = wire_uint32(body), low = wire_uint32(body), kept = wire_uint32(body);
        wire_uint32(body); /* the size as sent */
        next->nanoseconds = to_nanoseconds(source, high << 32 | low);
        next->bytes = wire_bytes(body, kept);
    }
    return wire_check(body, "a packet's block");
}

/* A block is its type, its size, its body, and its size again. */
static lr_status read_block(capture *file, stream *in, link_frame *next, bool *found)
{
    const uint64_t position = in->position;
    span head;
    TRY(stream_peek(in, BLOCK_FRAME_BYTES, &head));
    const bool starts_section = is_section(head, &file->big_endian);
    wire block;
    TRY(take(file, in, 2 * sizeof(uint32_t), &block));
    const uint32_t type = wire_uint32(&block), size = wire_uint32(&block);
    if (size < BLOCK_FRAME_BYTES || size % 4 != 0)
        return FAIL(LR_ERROR_FORMAT,
                    "the block at byte %" PRIu64 " has the impossible size %" PRIu32, position,
                    size);
    TRY(take(file, in, size - 2 * sizeof(uint32_t), &block));
    wire body = {.rest = wire_bytes(&block, size - BLOCK_FRAME_BYTES),
                 .big_endian = file->big_endian};
    if (wire_uint32(&block) != size || (type == SECTION && !starts_section))
        return FAIL(LR_ERROR_FORMAT, "the block at byte %" PRIu64 " is damaged", position);

    if (type == SECTION)
        return read_section(file, &body);
    if (type == INTERFACE)
        return read_interface(file, &body);
    if (type == PACKET || type == SIMPLE_PACKET || type == OLD_PACKET) {
        TRY(read_packet(file, type, &body, next));
        *found = true;
    }
    return LR_OK;
}

lr_status capture_next(capture *file, stream *in, link_frame *next, bool *found)
{
    if (!file->started)
        TRY(start(file, in));
    for (*found = false; !*found;) {
        bool at_end;
        TRY(stream_at_end(in, &at_end));
        if (at_end)
            break;
        TRY(file->is_pcapng ? read_block(file, in, next, found)
                            : read_record(file, in, next, found));
    }
    return LR_OK;
}

void capture_release(capture *file)
{
    RELEASE(file->interfaces);
}
