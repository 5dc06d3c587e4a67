#include "io/ros/channels.h"

#include <inttypes.h>

enum { MAX_CHANNELS = 1 << 16 };

static message_kind kind_of(span type)
{
    static const char *const TYPES[][2] = {
        [POINT_CLOUD] = {"sensor_msgs/PointCloud2", "sensor_msgs/msg/PointCloud2"},
        [LASER_SCAN] = {"sensor_msgs/LaserScan", "sensor_msgs/msg/LaserScan"},
        [VELODYNE_SCAN] = {"velodyne_msgs/VelodyneScan", "velodyne_msgs/msg/VelodyneScan"},
    };
    for (message_kind kind = POINT_CLOUD; kind <= VELODYNE_SCAN; kind++)
        if (span_is(type, TYPES[kind][0]) || span_is(type, TYPES[kind][1]))
            return kind;
    return NO_SCAN;
}

/* Where the id is, or belongs. */
static size_t place_of(const channel_list *list, int64_t id)
{
    size_t low = 0;
    for (size_t high = list->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (list->channels.at[middle].id < id)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* One byte too many is kept, for topics_add to refuse. */
static lr_status keep_name(channel_list *list, span name, size_t *at)
{
    const size_t size = MIN(span_size(name), LONGEST_TOPIC + 1);
    TRY(GROW(list->names, list->name_bytes + size + 1));
    *at = list->name_bytes;
    memcpy(list->names.at + *at, name.at, size);
    list->names.at[*at + size] = 0;
    list->name_bytes += size + 1;
    return LR_OK;
}

lr_status channels_add(channel_list *list, int64_t id, span topic, span type, span encoding)
{
    if (channels_find(list, id))
        return LR_OK;
    if (list->count == MAX_CHANNELS)
        return FAIL(LR_ERROR_FORMAT, "there are more than %d channels", MAX_CHANNELS);
    channel fresh = {.id = id, .is_cdr = span_is(encoding, "cdr")};
    fresh.kind = fresh.is_cdr || span_is(encoding, "ros1") ? kind_of(type) : NO_SCAN;
    fresh.is_wanted = fresh.kind != NO_SCAN && list->wanted && topic_is(topic, list->wanted);
    TRY(keep_name(list, topic, &fresh.name_at));
    TRY(keep_name(list, type, &fresh.type_at));
    TRY(GROW(list->channels, list->count + 1));
    const size_t place = place_of(list, id);
    channel *slot = list->channels.at + place;
    memmove(slot + 1, slot, (list->count++ - place) * sizeof *slot);
    *slot = fresh;
    return LR_OK;
}

channel *channels_find(const channel_list *list, int64_t id)
{
    const size_t place = place_of(list, id);
    return place < list->count && list->channels.at[place].id == id ? list->channels.at + place
                                                                    : NULL;
}

lr_status channels_require(const channel_list *list, int64_t id, channel **found)
{
    *found = channels_find(list, id);
    if (!*found)
        return FAIL(LR_ERROR_FORMAT, "a message has the undeclared channel %" PRId64, id);
    return LR_OK;
}

span channel_type(const channel_list *list, const channel *of)
{
    return span_of(list->names.at + of->type_at);
}

lr_status channels_export(const channel_list *list, lr_status status, topic_list *topics)
{
    for (size_t i = 0; i < list->count; i++) {
        const channel *next = &list->channels.at[i];
        TRY(topics_add(topics, span_of(list->names.at + next->name_at), channel_type(list, next),
                       next->messages, next->kind != NO_SCAN));
    }
    return status;
}

void channels_clear(channel_list *list)
{
    list->count = list->name_bytes = 0;
}

void channels_release(channel_list *list)
{
    RELEASE(list->channels);
    RELEASE(list->names);
}
