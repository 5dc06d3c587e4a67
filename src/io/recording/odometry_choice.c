/* Nothing in a message says where its pose came from, so this goes by names: those of REP 105 for
 * frames, and those that simulators and motion capture systems give their topics. */
#include "io/recording/odometry_choice.h"

#include <ctype.h>
#include <stdio.h>
#include <strings.h>

typedef struct odometry_candidates {
    size_t count;
    frame_id first, first_parent;
    char names[MAX_WARNING_BYTES / 2];
} odometry_candidates;

static bool has_part(const char *name, const char *part)
{
    for (; *name; name++)
        if (strncasecmp(name, part, strlen(part)) == 0)
            return true;
    return false;
}

/* A whole run of letters, so that "gt" is not found in "length". */
static bool has_word(const char *name, const char *word)
{
    const size_t length = strlen(word);
    for (const char *at = name; *at; at++)
        if ((at == name || !isalpha((unsigned char)at[-1])) && strncasecmp(at, word, length) == 0 &&
            !isalpha((unsigned char)at[length]))
            return true;
    return false;
}

static bool is_named_like_truth(const char *name)
{
    static const char *const PARTS[] = {"truth",    "mocap", "vicon", "optitrack", "vrpn",
                                        "qualisys", "p3d",   "gps",   "gnss",      "rtk"};
    static const char *const WORDS[] = {"gt", "true", "exact", "ref", "reference", "gazebo"};
    bool found = false;
    for (size_t i = 0; i < COUNT_OF(PARTS); i++)
        found |= has_part(name, PARTS[i]);
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        found |= has_word(name, WORDS[i]);
    return found;
}

/* Wheels cannot know a pose in these. */
static bool is_global_frame(const char *name)
{
    return !has_part(name, "odom") && (has_word(name, "map") || has_word(name, "world") ||
                                       has_word(name, "earth") || has_word(name, "utm"));
}

static void consider(frame_lookup *lookup, const char *name, const char *parent, bool is_global,
                     odometry_candidates *found)
{
    warning_list *warnings = &lookup->contents->warnings;
    if (is_named_like_truth(name) || is_named_like_truth(parent) || is_global) {
        warnings_add(warnings,
                     "%s, with poses in \"%s\", looks like ground truth, and is used as odometry "
                     "only if it is named as the source",
                     name, parent);
        return;
    }
    const size_t used = strlen(found->names);
    snprintf(found->names + used, sizeof found->names - used, "%s%s", used ? ", " : "", name);
    if (found->count++ > 0)
        return;
    snprintf(found->first.text, sizeof found->first.text, "%s", name);
    snprintf(found->first_parent.text, sizeof found->first_parent.text, "%s", parent);
}

static lr_status consider_topics(frame_lookup *lookup, odometry_candidates *found)
{
    const topic_list *list = &lookup->contents->topics;
    for (size_t i = 0; i < list->count; i++) {
        const topic_entry *topic = &list->topics.at[i];
        const lr_content content = message_content(topic->kind);
        /* Simulators send their truth as Odometry too. A bare pose is odometry only by its name. */
        const bool is_bare = content == LR_CONTENT_POSES && has_part(topic->name, "odom");
        if (content != LR_CONTENT_ODOMETRY && !is_bare)
            continue;
        pose_track *track;
        pose_sample unused;
        bool is_covered;
        TRY(frame_lookup_track(lookup, topic, "", &track));
        TRY(pose_track_at(track, -INFINITY, &unused, &is_covered));
        if (track->count > 0)
            consider(lookup, topic->name, track->parent.text,
                     !is_bare && is_global_frame(track->parent.text), found);
    }
    return LR_OK;
}

static bool has_moving_child(const frame_tree *tree, size_t frame)
{
    for (size_t i = 0; i < tree->count; i++)
        if (tree->nodes.at[i].parent == frame && tree->nodes.at[i].has_moved)
            return true;
    return false;
}

lr_status odometry_choose(frame_lookup *lookup, frame_id *source)
{
    odometry_candidates found = {0};
    TRY(consider_topics(lookup, &found));
    TRY(frame_lookup_list(lookup, INFINITY));
    for (size_t i = 0; i < lookup->tree.count; i++) {
        const char *name = lookup->tree.nodes.at[i].name;
        /* A driver mostly sends the same poses both ways. */
        const bool is_repeat = found.count == 1 && strcmp(name, found.first_parent.text) == 0;
        if (has_part(name, "odom") && has_moving_child(&lookup->tree, i) && !is_repeat)
            consider(lookup, name, name, false, &found);
    }
    if (found.count > 1)
        warnings_add(&lookup->contents->warnings,
                     "no odometry is used, since there are several sources to choose from: %s",
                     found.names);
    *source = found.count == 1 ? found.first : (frame_id){0};
    return LR_OK;
}
