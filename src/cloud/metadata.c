/* A cloud's metadata, as one block of strings that is searched from its start. */
#include "cloud/cloud.h"

#include "base/params.h"

static const char *after(const char *string)
{
    return string + strlen(string) + 1;
}

const char *metadata_next_key(const cloud_metadata *store, const char *key)
{
    if (store->size == 0)
        return NULL;
    const char *next = key ? after(after(key)) : store->bytes.at;
    return next < store->bytes.at + store->size ? next : NULL;
}

static const char *find_key(const cloud_metadata *store, const char *wanted)
{
    const char *key = metadata_next_key(store, NULL);
    while (key && strcmp(key, wanted) != 0)
        key = metadata_next_key(store, key);
    return key;
}

const char *metadata_get(const cloud_metadata *store, const char *key)
{
    const char *found = find_key(store, key);
    return found ? after(found) : NULL;
}

static size_t entry_bytes(const char *key)
{
    return key ? (size_t)(after(after(key)) - key) : 0;
}

void metadata_remove(cloud_metadata *store, const char *key)
{
    const char *found = find_key(store, key);
    if (!found)
        return;
    const size_t start = (size_t)(found - store->bytes.at), bytes = entry_bytes(found);
    store->size -= bytes;
    memmove(store->bytes.at + start, found + bytes, store->size - start);
}

lr_status metadata_set(cloud_metadata *store, const char *key, const char *value, size_t length)
{
    const size_t added = strlen(key) + length + 2;
    const size_t total = store->size - entry_bytes(find_key(store, key)) + added;
    if (total > MAX_CLOUD_METADATA_BYTES)
        return FAIL(LR_ERROR_ARGUMENT, "a cloud's metadata holds at most %d bytes, got %zu",
                    MAX_CLOUD_METADATA_BYTES, total);
    cloud_metadata fresh = {.size = store->size + added};
    TRY(RESERVE(fresh.bytes, fresh.size));
    if (store->size > 0)
        memcpy(fresh.bytes.at, store->bytes.at, store->size);
    *(char *)mempcpy(stpcpy(fresh.bytes.at + store->size, key) + 1, value, length) = '\0';
    if (total < fresh.size)
        metadata_remove(&fresh, key);
    RELEASE(store->bytes);
    *store = fresh;
    return LR_OK;
}

lr_status metadata_copy(cloud_metadata *to, const cloud_metadata *from)
{
    if (from->size > 0) {
        TRY(RESERVE(to->bytes, from->size));
        memcpy(to->bytes.at, from->bytes.at, from->size);
    }
    to->size = from->size;
    return LR_OK;
}

lr_status lr_cloud_set_metadata(lr_cloud *cloud, const char *key, const char *value)
{
    REQUIRE(cloud);
    REQUIRE(key);
    TRY(check_integer("the length of a key", (int64_t)strlen(key), 1, MAX_METADATA_KEY_BYTES));
    if (value)
        return metadata_set(&cloud->metadata, key, value, strlen(value));
    metadata_remove(&cloud->metadata, key);
    return LR_OK;
}

const char *lr_cloud_metadata(const lr_cloud *cloud, const char *key)
{
    return cloud && key ? metadata_get(&cloud->metadata, key) : NULL;
}

const char *lr_cloud_metadata_key(const lr_cloud *cloud, size_t index)
{
    const char *key = cloud ? metadata_next_key(&cloud->metadata, NULL) : NULL;
    for (; key && index > 0; index--)
        key = metadata_next_key(&cloud->metadata, key);
    return key;
}
