/* The words that people and programs put before the numbers of a transform. */
#include "io/delimited/headings.h"
#include "io/transform/transform.h"
#include "io/units.h"

static const struct {
    const char *words[3];
    size_t count;
    uint8_t slots[4];
} SLOT_WORDS[] = {
    {{"x", "tx", "px"}, 1, {SLOT_X}},
    {{"y", "ty", "py"}, 1, {SLOT_Y}},
    {{"z", "tz", "pz"}, 1, {SLOT_Z}},
    {{"height"}, 1, {SLOT_Z}},
    {{"roll"}, 1, {SLOT_ROLL}},
    {{"pitch"}, 1, {SLOT_PITCH}},
    {{"yaw", "theta"}, 1, {SLOT_YAW}},
    {{"qx"}, 1, {SLOT_QX}},
    {{"qy"}, 1, {SLOT_QY}},
    {{"qz"}, 1, {SLOT_QZ}},
    {{"qw", "w"}, 1, {SLOT_QW}},
    {{"xyz"}, 3, {SLOT_X, SLOT_Y, SLOT_Z}},
    {{"rpy"}, 3, {SLOT_ROLL, SLOT_PITCH, SLOT_YAW}},
    {{"ypr"}, 3, {SLOT_YAW, SLOT_PITCH, SLOT_ROLL}},
    {{"xyzw"}, 4, {SLOT_QX, SLOT_QY, SLOT_QZ, SLOT_QW}},
    {{"wxyz"}, 4, {SLOT_QW, SLOT_QX, SLOT_QY, SLOT_QZ}},
};

static const char *const TRANSLATION_WORDS[] = {"t",    "trans", "translation",
                                                "tvec", "pos",   "position"};
static const char *const ROTATION_WORDS[] = {"r", "rot",  "rotation",  "orientation",
                                             "q", "quat", "quaternion"};

bool pose_units_add(pose_units *units, span word)
{
    static const char *const DEGREES[] = {"deg", "degree", "degrees", "\u00B0", "\xB0"};
    static const char *const RADIANS[] = {"rad", "radian", "radians"};
    double *unit = &units->angle, size = 1;
    if (span_is_any(word, DEGREES, COUNT_OF(DEGREES))) {
        size = DEGREE;
    } else if (!span_is_any(word, RADIANS, COUNT_OF(RADIANS))) {
        unit = &units->length;
        size = unit_length_of(word);
    }
    if (*unit == 0)
        *unit = size;
    return size > 0;
}

/* Keeps the last ones if there are too many. */
static void append_slot(pose_label *label, unsigned slot)
{
    if (label->slot_count == COUNT_OF(label->slots))
        memmove(label->slots, label->slots + 1, --label->slot_count);
    label->slots[label->slot_count++] = (uint8_t)slot;
}

static unsigned add_slots(pose_label *label, span part, label_kind section)
{
    for (size_t i = 0; i < COUNT_OF(SLOT_WORDS); i++) {
        const char *const *words = SLOT_WORDS[i].words;
        if (!span_is_any(part, words, words[1] ? 2 + (words[2] != NULL) : 1))
            continue;
        /* As in a ROS message, where the orientation has an x, a y and a z too. */
        const bool is_quaternions = section == LABEL_ROTATION && span_size(part) == 1 && i < 3;
        unsigned named = 0;
        for (size_t k = 0; k < SLOT_WORDS[i].count; k++) {
            const unsigned slot = SLOT_WORDS[i].slots[k] + (is_quaternions ? SLOT_QX : 0U);
            append_slot(label, slot);
            named |= 1U << slot;
        }
        return named;
    }
    return 0;
}

unsigned pose_label_add(pose_label *label, span word, label_kind *section)
{
    /* A length's unit counts where it is announced, and not in a sentence. */
    const bool expects_unit = label->kind != LABEL_UNKNOWN || label->slot_count > 0 ||
                              span_is(label->word, "in") || span_is(label->word, "unit") ||
                              span_is(label->word, "units");
    label->word = word;
    label->kind = MAX(label->kind, LABEL_UNKNOWN);
    label->is_publisher |= span_is(word, "static_transform_publisher");
    unsigned named = 0;
    for (span rest = word, part; span_size(part = span_take_until(&rest, "_.-")) > 0;) {
        pose_units units = label->units;
        const unsigned slots = add_slots(label, part, *section);
        named |= slots;
        if (slots) {
            label->kind = LABEL_SLOTS;
        } else if (span_is_any(part, TRANSLATION_WORDS, COUNT_OF(TRANSLATION_WORDS))) {
            label->kind = *section = LABEL_TRANSLATION;
        } else if (span_is_any(part, ROTATION_WORDS, COUNT_OF(ROTATION_WORDS))) {
            label->kind = *section = LABEL_ROTATION;
        } else if (heading_is_key(part) && !span_is(part, "id")) {
            append_slot(label, SLOT_KEY);
        } else if (pose_units_add(&units, part)) {
            label->units.angle = units.angle;
            if (expects_unit || label->kind != LABEL_UNKNOWN)
                label->units.length = units.length;
        }
    }
    return named;
}
