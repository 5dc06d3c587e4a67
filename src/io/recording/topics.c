#include "io/recording/topics.h"

#include <inttypes.h>

/* Control characters would act on the terminal that shows a name. */
static void make_printable(char to[LONGEST_TOPIC + 1], span name)
{
    const size_t size = MIN(span_size(name), LONGEST_TOPIC);
    for (size_t i = 0; i < size; i++)
        to[i] = (char)((unsigned char)name.at[i] < ' ' || name.at[i] == 0x7F ? '?' : name.at[i]);
    to[size] = 0;
}

bool topic_is(span name, const char *listed)
{
    char printable[LONGEST_TOPIC + 1];
    make_printable(printable, name);
    return strcmp(printable, listed) == 0;
}

static int compare(const topic_entry *a, const topic_entry *b)
{
    const int order = strcmp(a->name, b->name);
    return order ? order : strcmp(a->type, b->type);
}

lr_status topics_add(topic_list *list, span name, span type, int64_t messages, bool has_scans)
{
    if (span_size(name) > LONGEST_TOPIC)
        return FAIL(LR_ERROR_FORMAT, "the topic %s is longer than %d bytes", span_quote(name).text,
                    LONGEST_TOPIC);
    topic_entry fresh = {.messages = messages, .has_scans = has_scans};
    make_printable(fresh.name, name);
    make_printable(fresh.type, type);

    size_t place = list->count;
    while (place > 0 && compare(&list->topics.at[place - 1], &fresh) > 0)
        place--;
    if (place > 0 && compare(&list->topics.at[place - 1], &fresh) == 0) {
        int64_t *sum = &list->topics.at[place - 1].messages;
        if (*sum < 0 || messages < 0 || __builtin_add_overflow(*sum, messages, sum))
            *sum = UNCOUNTED;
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

static bool fits(const topic_entry *candidate)
{
    return candidate->has_scans && candidate->messages != 0;
}

/* Adds to the message the topics with scans, or all if there are none. */
static lr_status list_choices(lr_status status, const topic_list *list, size_t fitting)
{
    enum { ROOM = 600 };
    const char *separator = fitting ? ". Topics with scans: " : ". It has only: ";
    size_t left_off = 0;
    for (size_t i = 0; i < list->count; i++) {
        const topic_entry *choice = &list->topics.at[i];
        if (fitting && !fits(choice))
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

/* 0 unless it is the wanted one, whose leading slash is optional. */
static int likeness(const topic_entry *candidate, const char *wanted)
{
    if (strcmp(without_slash(candidate->name), without_slash(wanted)) != 0)
        return 0;
    return 1 + candidate->has_scans + 2 * (strcmp(candidate->name, wanted) == 0);
}

lr_status topics_choose(const topic_list *list, const char *wanted, const topic_entry **chosen)
{
    size_t fitting = 0;
    const topic_entry *best = NULL;
    for (size_t i = 0; i < list->count; i++) {
        const topic_entry *candidate = &list->topics.at[i];
        fitting += fits(candidate);
        if (wanted ? likeness(candidate, wanted) > (best ? likeness(best, wanted) : 0)
                   : fits(candidate))
            best = candidate;
    }
    if (best && (wanted ? fits(best) : fitting == 1)) {
        *chosen = best;
        return LR_OK;
    }
    if (!wanted)
        error_set(fitting ? "no topic was chosen"
                          : "the recording holds no scans that can be read");
    else if (!best)
        error_set("there is no topic %s", span_quote(span_of(wanted)).text);
    else if (best->has_scans)
        error_set("the topic %s has no messages", best->name);
    else
        error_set("the topic %s holds %s, not scans", best->name, best->type);
    return list_choices(wanted || fitting ? LR_ERROR_ARGUMENT : LR_ERROR_FORMAT, list, fitting);
}
