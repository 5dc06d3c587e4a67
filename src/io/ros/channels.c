#include "io/ros/channels.h"

#include <inttypes.h>

enum { MAX_CHANNELS = 1 << 16 };

/* A package that ends in * stands for all that start so: each of a maker's drivers has its own. */
static const struct {
    const char *package, *name;
    message_kind kind;
} TYPES[] = {
    {"sensor_msgs", "PointCloud2", POINT_CLOUD},
    {"sensor_msgs", "LaserScan", LASER_SCAN},
    {"velodyne_msgs", "VelodyneScan", VELODYNE_SCAN},
    {"livox*", "CustomMsg", LIVOX_SCAN},
    {"ouster*", "PacketMsg", OUSTER_LIDAR_PACKET},
    {"sensor_msgs", "Imu", IMU_MESSAGE},
    {"nav_msgs", "Odometry", ODOMETRY_MESSAGE},
    {"geometry_msgs", "PoseStamped", POSE_MESSAGE},
    {"geometry_msgs", "PoseWithCovarianceStamped", POSE_WITH_COVARIANCE},
    {"geometry_msgs", "TransformStamped", TRANSFORM_MESSAGE},
    {"tf2_msgs", "TFMessage", TF_MESSAGE},
    {"tf", "tfMessage", TF_MESSAGE},
    {"std_msgs", "String", STRING_MESSAGE},
};

static span after_last_slash(span path)
{
    const char *slash = memrchr(path.at, '/', span_size(path));
    return (span){slash ? slash + 1 : path.at, path.end};
}

static bool is_of_package(span type, const char *package)
{
    const size_t size = strcspn(package, "*");
    return span_size(type) > size && memcmp(type.at, package, size) == 0 &&
           (package[size] == '*' || type.at[size] == '/');
}

/* Ouster's drivers send both kinds of packet as one type, on lidar_packets and imu_packets. */
static message_kind kind_of(span topic, span type)
{
    const span name = after_last_slash(topic);
    const bool names_imu = memmem(name.at, span_size(name), "imu", 3) != NULL;
    for (size_t i = 0; i < COUNT_OF(TYPES); i++)
        if (is_of_package(type, TYPES[i].package) && span_is(after_last_slash(type), TYPES[i].name))
            return TYPES[i].kind == OUSTER_LIDAR_PACKET && names_imu ? OUSTER_IMU_PACKET
                                                                     : TYPES[i].kind;
    return OTHER_MESSAGE;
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
    const size_t size = MIN(span_size(name), MAX_TOPIC_BYTES + 1);
    TRY(GROW(list->names, list->name_bytes + size + 1));
    *at = list->name_bytes;
    memcpy(list->names.at + *at, name.at, size);
    list->names.at[*at + size] = 0;
    list->name_bytes += size + 1;
    return LR_OK;
}

static lr_status share_order(channel_list *list, channel *fresh)
{
    const char *name = list->names.at + fresh->name_at;
    for (fresh->order = 0; fresh->order < list->order_count; fresh->order++)
        if (strcmp(list->names.at + list->orders.at[fresh->order].name_at, name) == 0)
            return LR_OK;
    if (list->order_count == MAX_TOPICS)
        return FAIL(LR_ERROR_FORMAT, "there are more than %d topics", MAX_TOPICS);
    TRY(GROW(list->orders, list->order_count + 1));
    list->orders.at[list->order_count++] = (topic_order){.name_at = fresh->name_at};
    return LR_OK;
}

lr_status channels_add(channel_list *list, int64_t id, span topic, span type, span encoding)
{
    if (channels_find(list, id))
        return LR_OK;
    if (list->count == MAX_CHANNELS)
        return FAIL(LR_ERROR_FORMAT, "there are more than %d channels", MAX_CHANNELS);
    const bool is_cdr = span_is(encoding, "cdr");
    channel fresh = {.id = id, .encoding = is_cdr ? CDR_ENCODING : ROS1_ENCODING};
    fresh.kind = is_cdr || span_is(encoding, "ros1") ? kind_of(topic, type) : OTHER_MESSAGE;
    fresh.is_wanted = list->wanted && topic_holds(list->wanted, topic, fresh.kind);
    TRY(keep_name(list, topic, &fresh.name_at));
    TRY(keep_name(list, type, &fresh.type_at));
    if (fresh.kind != OTHER_MESSAGE)
        TRY(share_order(list, &fresh));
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

log_order *channel_log_order(const channel_list *list, const channel *of)
{
    return of->kind == OTHER_MESSAGE ? NULL : &list->orders.at[of->order].times;
}

lr_status channels_export(const channel_list *list, lr_status status, topic_list *topics)
{
    for (size_t i = 0; i < list->count; i++) {
        const channel *next = &list->channels.at[i];
        const log_order *order = channel_log_order(list, next);
        const bool is_first = order && list->orders.at[next->order].name_at == next->name_at;
        TRY(topics_add(topics, span_of(list->names.at + next->name_at), channel_type(list, next),
                       next->messages, next->kind, is_first ? order : NULL));
    }
    return status;
}

void channels_clear(channel_list *list)
{
    list->count = list->name_bytes = list->order_count = 0;
}

void channels_release(channel_list *list)
{
    RELEASE(list->channels);
    RELEASE(list->names);
    RELEASE(list->orders);
}
