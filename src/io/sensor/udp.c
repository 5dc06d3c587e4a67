#include "io/sensor/udp.h"

#include "io/ros/wire.h"
#include "io/sensor/tuning.h"

enum { IPV4 = 0x0800, VLAN = 0x8100, OUTER_VLAN = 0x88A8, UDP = 17, UNTYPED = -1 };
enum {
    IP_HEADER_BYTES = 20,
    UDP_HEADER_BYTES = 8,
    FRAGMENT_OFFSET = 0x1FFF,
    MORE_FRAGMENTS = 0x2000
};

typedef struct link_layer {
    uint16_t type;
    size_t header_bytes;
    int protocol_at; /* or UNTYPED */
} link_layer;

static const link_layer LINKS[] = {
    {1, 14, 12},       /* Ethernet */
    {113, 16, 14},     /* Linux cooked */
    {276, 20, 0},      /* Linux cooked, version 2 */
    {0, 4, UNTYPED},   /* BSD loopback */
    {101, 0, UNTYPED}, /* raw IP */
    {228, 0, UNTYPED}, /* raw IPv4 */
};

static const link_layer *link_of(uint16_t type)
{
    for (size_t i = 0; i < COUNT_OF(LINKS); i++)
        if (LINKS[i].type == type)
            return &LINKS[i];
    return NULL;
}

bool udp_knows_link(uint16_t link_type)
{
    return link_of(link_type) != NULL;
}

static bool pass_link_header(const link_layer *link, wire *from)
{
    wire header = {.rest = wire_bytes(from, link->header_bytes), .big_endian = true};
    if (link->protocol_at == UNTYPED)
        return true;
    wire_bytes(&header, (size_t)link->protocol_at);
    uint64_t protocol = wire_number(&header, 2);
    while (protocol == VLAN || protocol == OUTER_VLAN)
        protocol = wire_uint32(from) & 0xFFFF;
    return protocol == IPV4;
}

typedef struct ip_header {
    uint32_t sender;
    uint16_t id;
    size_t offset, size; /* of what it carries */
    bool has_more;       /* fragments */
} ip_header;

static bool take_ip_header(wire *from, ip_header *header)
{
    const uint64_t first = wire_number(from, 1), version = first >> 4, size = 4 * (first & 0xF);
    wire_bytes(from, 1); /* service */
    const uint64_t total = wire_number(from, 2);
    header->size = total - MIN(size, total);
    header->id = (uint16_t)wire_number(from, 2);
    const uint64_t fragment = wire_number(from, 2);
    header->offset = FRAGMENT_UNIT_BYTES * (fragment & FRAGMENT_OFFSET);
    header->has_more = fragment & MORE_FRAGMENTS;
    wire_bytes(from, 1); /* time to live */
    const uint64_t protocol = wire_number(from, 1);
    wire_bytes(from, 2); /* checksum */
    header->sender = wire_uint32(from);
    wire_uint32(from); /* receiver */
    if (version != 4 || size < IP_HEADER_BYTES || protocol != UDP)
        return false;
    wire_bytes(from, size - IP_HEADER_BYTES);
    return !from->is_short;
}

/* The one that the fragment is of; else a new one, in place of the one that has waited longest. */
static lr_status partial_of(udp_receiver *receiver, const ip_header *header,
                            partial_datagram **partial)
{
    partial_datagram **spare = receiver->partials;
    uint64_t spare_latest = UINT64_MAX;
    for (size_t i = 0; i < MAX_PARTIAL_DATAGRAMS; i++) {
        *partial = receiver->partials[i];
        const bool is_open =
            *partial && (*partial)->is_open &&
            receiver->fragments - (*partial)->latest < PACKET_TUNING.fragment_lifetime;
        if (is_open && (*partial)->sender == header->sender && (*partial)->id == header->id)
            return LR_OK;
        if ((is_open ? (*partial)->latest : 0) < spare_latest) {
            spare_latest = is_open ? (*partial)->latest : 0;
            spare = &receiver->partials[i];
        }
    }
    if (!*spare && !(*spare = memory_create(sizeof **spare)))
        return LR_ERROR_MEMORY;
    *partial = *spare;
    memset(*partial, 0, offsetof(partial_datagram, bytes));
    (*partial)->is_open = true;
    (*partial)->sender = header->sender;
    (*partial)->id = header->id;
    return LR_OK;
}

/* Replaces a fragment's bytes by the whole datagram's, or by none while some are missing. */
static lr_status reassemble(udp_receiver *receiver, const ip_header *header, span *bytes)
{
    const span fragment = *bytes;
    const size_t end = header->offset + header->size;
    *bytes = span_of("");
    if (span_size(fragment) < header->size || end > MAX_DATAGRAM_BYTES ||
        (header->has_more && header->size % FRAGMENT_UNIT_BYTES != 0))
        return LR_OK;
    partial_datagram *partial;
    TRY(partial_of(receiver, header, &partial));
    partial->latest = ++receiver->fragments;
    memcpy(partial->bytes + header->offset, fragment.at, header->size);
    const size_t first = header->offset / FRAGMENT_UNIT_BYTES;
    memset(partial->has_unit + first, 1, divide_up(end, FRAGMENT_UNIT_BYTES) - first);
    partial->size = header->has_more ? partial->size : end;
    partial->is_open = partial->size == 0 ||
                       memchr(partial->has_unit, 0, divide_up(partial->size, FRAGMENT_UNIT_BYTES));
    if (!partial->is_open)
        *bytes = (span){partial->bytes, partial->bytes + partial->size};
    return LR_OK;
}

/* Of a whole datagram, IP's length is not used: some Velodyne firmware gets it wrong. */
lr_status udp_receive(udp_receiver *receiver, const link_frame *captured, datagram *sent,
                      bool *found)
{
    const link_layer *link = link_of(captured->link_type);
    wire from = {.rest = captured->bytes, .big_endian = true};
    ip_header header;
    *found = false;
    if (!link || !pass_link_header(link, &from) || !take_ip_header(&from, &header))
        return LR_OK;
    if (header.offset > 0 || header.has_more)
        TRY(reassemble(receiver, &header, &from.rest));
    sent->sender = header.sender;
    wire_bytes(&from, 2); /* the sender's port */
    sent->port = (uint16_t)wire_number(&from, 2);
    const size_t size = wire_number(&from, 2);
    wire_bytes(&from, 2); /* checksum */
    if (from.is_short || size < UDP_HEADER_BYTES)
        return LR_OK;
    sent->size = size - UDP_HEADER_BYTES;
    sent->payload = wire_bytes(&from, MIN(sent->size, span_size(from.rest)));
    *found = true;
    return LR_OK;
}

void udp_receiver_release(udp_receiver *receiver)
{
    for (size_t i = 0; i < MAX_PARTIAL_DATAGRAMS; i++)
        memory_free(receiver->partials[i]);
}
