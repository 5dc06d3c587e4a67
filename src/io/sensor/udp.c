#include "io/sensor/udp.h"

#include "io/ros/wire.h"

enum { IPV4 = 0x0800, VLAN = 0x8100, OUTER_VLAN = 0x88A8, UDP = 17, UNTYPED = -1 };
enum { IP_HEADER_BYTES = 20, UDP_HEADER_BYTES = 8, FRAGMENT_OFFSET = 0x1FFF };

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

/* The header's total length is not used: some Velodyne firmware gets it wrong. */
static bool pass_ip_header(wire *from, uint32_t *sender)
{
    const uint64_t first = wire_number(from, 1), version = first >> 4, size = 4 * (first & 0xF);
    wire_bytes(from, 5); /* service, total length, identification */
    const uint64_t fragment = wire_number(from, 2) & FRAGMENT_OFFSET;
    wire_bytes(from, 1); /* time to live */
    const uint64_t protocol = wire_number(from, 1);
    wire_bytes(from, 2); /* checksum */
    *sender = wire_uint32(from);
    wire_uint32(from); /* receiver */
    if (version != 4 || size < IP_HEADER_BYTES || fragment != 0 || protocol != UDP)
        return false;
    wire_bytes(from, size - IP_HEADER_BYTES);
    return true;
}

bool udp_unwrap(const frame *captured, datagram *found)
{
    const link_layer *link = link_of(captured->link_type);
    wire from = {.rest = captured->bytes, .big_endian = true};
    if (!link || !pass_link_header(link, &from) || !pass_ip_header(&from, &found->sender))
        return false;
    wire_bytes(&from, 2); /* the sender's port */
    found->port = (uint16_t)wire_number(&from, 2);
    const size_t size = wire_number(&from, 2);
    wire_bytes(&from, 2); /* checksum */
    if (from.is_short || size < UDP_HEADER_BYTES)
        return false;
    found->size = size - UDP_HEADER_BYTES;
    found->payload = wire_bytes(&from, MIN(found->size, span_size(from.rest)));
    return true;
}
