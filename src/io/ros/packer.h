/* Little-endian numbers and strings, added to a growing buffer: the reverse of wire.h. */
#ifndef IO_ROS_PACKER_H
#define IO_ROS_PACKER_H

#include "io/text.h"

/* Zeroed, it is empty. After a lack of memory `status` says so, and nothing more is added. */
typedef struct packer {
    size_t size;
    size_t origin; /* within a CDR message, numbers are aligned from here; else 0 */
    lr_status status;
    ARRAY(char) bytes;
} packer;

/* Adds `size` bytes for the caller to fill. NULL after a failure. */
static inline char *pack_room(packer *to, size_t size)
{
    if (to->status == LR_OK)
        to->status = GROW(to->bytes, to->size + size);
    if (to->status != LR_OK)
        return NULL;
    to->size += size;
    return to->bytes.at + to->size - size;
}

static inline void pack_bytes(packer *to, const void *bytes, size_t size)
{
    char *room = pack_room(to, size);
    if (room && size > 0)
        memcpy(room, bytes, size);
}

static inline void pack_number(packer *to, uint64_t value, size_t size)
{
    if (to->origin)
        pack_bytes(to, &(uint64_t){0}, (to->origin - to->size) % size);
    pack_bytes(to, &value, size);
}

static inline void pack_string(packer *to, const char *string)
{
    const size_t size = strlen(string) + (to->origin != 0);
    pack_number(to, size, sizeof(uint32_t));
    pack_bytes(to, string, size);
}

#endif
