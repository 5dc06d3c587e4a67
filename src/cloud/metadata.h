/* Named texts that describe a whole cloud, such as its coordinate reference system. */
#ifndef CLOUD_METADATA_H
#define CLOUD_METADATA_H

#include "base/memory.h"

enum { MAX_METADATA_KEY_BYTES = 255, MAX_CLOUD_METADATA_BYTES = 1 << 20 };

/* Keys and values in turn, each with its terminator. A zeroed struct is empty. */
typedef struct cloud_metadata {
    size_t size;
    ARRAY(char) bytes;
} cloud_metadata;

/* NULL if there is no such key. */
const char *metadata_get(const cloud_metadata *store, const char *key);

/* The first key if `key` is NULL, and otherwise the one after it. NULL past the last. */
const char *metadata_next_key(const cloud_metadata *store, const char *key);

/* Adds or replaces a value of `length` bytes. Both texts may point into the store. */
lr_status metadata_set(cloud_metadata *store, const char *key, const char *value, size_t length);
void metadata_remove(cloud_metadata *store, const char *key);
lr_status metadata_copy(cloud_metadata *to, const cloud_metadata *from);

#endif
