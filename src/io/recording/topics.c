#include "io/recording/topics.h"

#include <inttypes.h>

void name_make_printable(char to[MAX_TOPIC_BYTES + 1], span name)
{
    const size_t size = MIN(span_size(name), MAX_TOPIC_BYTES);
    for (size_t i = 0; i < size; i++)
        to[i] = (char)((unsigned char)name.at[i] < ' ' || name.at[i] == 0x7F ? '?' : name.at[i]);
    to[size] = 0;
}

bool topic_holds(const topic_entry *topic, span name, message_kind kind)
{
    char printable[MAX_TOPIC_BYTES + 1];
    name_make_printable(printable, name);
    const bool is_alike = message_has_header(kind) && message_has_header(topic->kind) &&
                          message_content(kind) == message_content(topic->kind);
    return (kind == topic->kind || is_alike) && strcmp(printable, topic->name) == 0;
}

static int compare(const topic_entry *a, const topic_entry *b)
{
    const int order = strcmp(a->name, b->name);
    return order ? order : strcmp(a->type, b->type);
}

lr_status topics_add(topic_list *list, span name, span type, int64_t messages, message_kind kind,
                     const log_order *order)
{
    if (span_size(name) > MAX_TOPIC_BYTES)
        return FAIL(LR_ERROR_FORMAT, "the topic %s is longer than %d bytes", span_quote(name).text,
                    MAX_TOPIC_BYTES);
    topic_entry fresh = {.messages = messages, .kind = kind};
    if (order)
        fresh.order = *order;
    name_make_printable(fresh.name, name);
    name_make_printable(fresh.type, type);

    size_t place = list->count;
    while (place > 0 && compare(&list->topics.at[place - 1], &fresh) > 0)
        place--;
    if (place > 0 && compare(&list->topics.at[place - 1], &fresh) == 0) {
        int64_t *sum = &list->topics.at[place - 1].messages;
        if (*sum < 0 || messages < 0 || __builtin_add_overflow(*sum, messages, sum))
            *sum = UNCOUNTED;
        log_order_append(&list->topics.at[place - 1].order, &fresh.order);
        return LR_OK;
    }
    if (list->count == MAX_TOPICS)
        return FAIL(LR_ERROR_FORMAT, "there are more than %d topics", MAX_TOPICS);
    TRY(GROW(list->topics, list->count + 1));
    topic_entry *slot = list->topics.at + place;
    memmove(slot + 1, slot, (list->count++ - place) * sizeof *slot);
    *slot = fresh;
    return LR_OK;
}

static const char *const ROLE_NAMES[] = {
    [SCAN_TOPIC] = "scans", [IMU_TOPIC] = "IMU readings", [POSE_TOPIC] = "poses"};

static bool suits(const topic_entry *candidate, topic_role role)
{
    const lr_content content = message_content(candidate->kind);
    if (role == POSE_TOPIC)
        return content == LR_CONTENT_ODOMETRY || content == LR_CONTENT_POSES ||
               content == LR_CONTENT_TRANSFORMS;
    return content == (role == SCAN_TOPIC ? LR_CONTENT_SCANS : LR_CONTENT_IMU);
}

static bool fits(const topic_entry *candidate, topic_role role)
{
    return suits(candidate, role) && candidate->messages != 0;
}

/* Adds to the message the topics for the role, or all if there are none. */
static lr_status list_choices(lr_status status, const topic_list *list, topic_role role)
{
    enum { ROOM = 600 };
    bool fitting = false;
    for (size_t i = 0; i < list->count; i++)
        fitting |= fits(&list->topics.at[i], role);
    if (fitting)
        error_set("%s. Topics with %s", lr_last_error(), ROLE_NAMES[role]);
    const char *separator = fitting ? ": " : ". It has only: ";
    size_t left_off = 0;
    for (size_t i = 0; i < list->count; i++) {
        const topic_entry *choice = &list->topics.at[i];
        if (fitting && !fits(choice, role))
            continue;
        if (strlen(lr_last_error()) > ROOM) {
            left_off++;
            continue;
        }
        const char *slash = strrchr(choice->type, '/');
        error_set("%s%s%s (%s", lr_last_error(), separator, choice->name,
                  slash ? slash + 1 : choice->type);
        if (choice->messages != UNCOUNTED)
            error_set("%s, %" PRId64, lr_last_error(), choice->messages);
        error_set("%s)", lr_last_error());
        separator = ", ";
    }
    return left_off ? FAIL(status, "%s and %zu more", lr_last_error(), left_off) : status;
}

static const char *without_slash(const char *name)
{
    return name + (name[0] == '/');
}

const topic_entry *topics_find(const topic_list *list, topic_role role, const char *wanted)
{
    const topic_entry *best = NULL;
    int best_likeness = 0;
    for (size_t i = 0; i < list->count; i++) {
        const topic_entry *candidate = &list->topics.at[i];
        const int likeness = 1 + suits(candidate, role) + 2 * !strcmp(candidate->name, wanted);
        if (!strcmp(without_slash(candidate->name), without_slash(wanted)) &&
            likeness > best_likeness) {
            best = candidate;
            best_likeness = likeness;
        }
    }
    return best;
}

/* A driver's raw messages are often recorded beside the standard ones that it makes of them, and
 * /tf repeats the odometry. So those count only where there is nothing else. */
static int preference(const topic_entry *candidate, topic_role role)
{
    const message_kind kind = candidate->kind;
    if (!fits(candidate, role))
        return 0;
    return kind == LIVOX_SCAN || kind == OUSTER_LIDAR_PACKET || kind == OUSTER_IMU_PACKET ||
                   kind == TF_MESSAGE
               ? 1
               : 2;
}

static lr_status choose_only(const topic_list *list, topic_role role, const topic_entry **chosen)
{
    const topic_entry *best = NULL;
    int highest = 1;
    size_t equals = 0;
    for (size_t i = 0; i < list->count; i++) {
        const int rank = preference(&list->topics.at[i], role);
        if (rank < highest)
            continue;
        equals = rank > highest ? 1 : equals + 1;
        highest = rank;
        best = &list->topics.at[i];
    }
    if (equals > 1)
        return FAIL(LR_ERROR_ARGUMENT, "no topic was chosen");
    if (!best)
        return FAIL(LR_ERROR_FORMAT, "the recording holds no %s that can be read",
                    ROLE_NAMES[role]);
    *chosen = best;
    return LR_OK;
}

static lr_status choose_named(const topic_list *list, topic_role role, const char *wanted,
                              const topic_entry **chosen)
{
    const topic_entry *named = topics_find(list, role, wanted);
    if (!named)
        return FAIL(LR_ERROR_ARGUMENT, "there is no topic %s", span_quote(span_of(wanted)).text);
    if (!suits(named, role))
        return FAIL(LR_ERROR_ARGUMENT, "the topic %s holds %s, not %s", named->name, named->type,
                    ROLE_NAMES[role]);
    if (named->messages == 0)
        return FAIL(LR_ERROR_ARGUMENT, "the topic %s has no messages", named->name);
    *chosen = named;
    return LR_OK;
}

lr_status topics_choose(const topic_list *list, topic_role role, const char *wanted,
                        const topic_entry **chosen)
{
    const lr_status status =
        wanted ? choose_named(list, role, wanted, chosen) : choose_only(list, role, chosen);
    return status == LR_OK ? LR_OK : list_choices(status, list, role);
}
