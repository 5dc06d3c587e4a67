/* A transform from its parts: a translation, and a matrix, a quaternion or Euler angles. */
#include "base/warning.h"
#include "io/transform/transform.h"
#include "io/tuning.h"

enum { POSITION = 7 << SLOT_X, ANGLES = 7 << SLOT_ROLL, QUATERNION = 15 << SLOT_QX };

static const char *const SLOT_NAMES[] = {"x",   "y",  "z",  "roll", "pitch",
                                         "yaw", "qx", "qy", "qz",   "qw"};

typedef struct pose_parts {
    double values[SLOT_KEY];
    unsigned given, repeated; /* a bit a slot */
    const pose_entry *matrix, *unknown;
    bool has_angle_unit, has_assumed_order;
} pose_parts;

static void put(pose_parts *parts, const pose_text *found, const pose_entry *entry, unsigned slot,
                double value)
{
    if (slot == SLOT_KEY)
        return;
    const pose_units own = entry->label.units;
    const double angle = own.angle > 0 ? own.angle : found->units.angle;
    const double length = own.length > 0 ? own.length : found->units.length;
    if (1U << slot & ANGLES && angle > 0) {
        value *= angle;
        parts->has_angle_unit = true;
    } else if (1U << slot & POSITION && length > 0) {
        value *= length;
    }
    parts->repeated |= parts->given & 1U << slot;
    parts->given |= 1U << slot;
    parts->values[slot] = value;
}

/* A label's last slots, if they can be the numbers' names; else NULL. */
static const uint8_t *slots_for(const pose_entry *entry)
{
    const pose_label *label = &entry->label;
    const size_t count = entry->count;
    if (count > label->slot_count || (label->kind == LABEL_UNKNOWN && count == 1))
        return NULL;
    const bool repeats_a_group = count <= 4 && count != 2 && label->slot_count >= 2 * count;
    return count == label->slot_count || repeats_a_group ? label->slots + label->slot_count - count
                                                         : NULL;
}

/* Beside a w, a lone or a second x, y and z are the quaternion's. */
static void put_named(pose_parts *parts, const pose_text *found, const pose_entry *entry,
                      const uint8_t *slots)
{
    const bool has_w = memchr(slots, SLOT_QW, entry->count) != NULL;
    for (size_t i = 0; i < entry->count; i++) {
        const bool moves =
            has_w && slots[i] <= SLOT_Z && (entry->count == 4 || memchr(slots, slots[i], i));
        put(parts, found, entry, slots[i] + (moves ? SLOT_QX : 0U), entry->values[i]);
    }
}

lr_status pose_check_separators(const pose_entry *entry)
{
    if (entry->has_empty_cell && entry->count <= 8)
        return FAIL(LR_ERROR_FORMAT, "line %zu: a number is missing from an empty cell",
                    entry->line);
    const bool mixes_commas = entry->tight_commas > 0 && entry->tight_commas + 1 != entry->count;
    if (entry->count > 8 || !(mixes_commas || (entry->has_grouping_blank && entry->has_list_marks)))
        return LR_OK;
    return FAIL(LR_ERROR_FORMAT,
                "line %zu: some %s thousands: use a decimal point, and one separator", entry->line,
                mixes_commas ? "commas may mark decimals or" : "blanks may mark");
}

static lr_status add_entry(pose_parts *parts, const pose_text *found, const pose_entry *entry)
{
    const label_kind kind = entry->label.kind;
    const uint8_t *slots = slots_for(entry);
    TRY(pose_check_separators(entry));
    const span word = entry->label.word;
    if (kind > LABEL_UNKNOWN && (span_is(word, "-") || pose_word_is_damaged_number(word)))
        return pose_refuse_word(word, entry->line);
    if (kind == LABEL_TRANSLATION && entry->count == 3) {
        put_named(parts, found, entry, (const uint8_t[]){SLOT_X, SLOT_Y, SLOT_Z});
    } else if (kind == LABEL_ROTATION && entry->count == 9) {
        if (parts->matrix)
            return FAIL_AT(entry->line, "%s", "there is a second rotation: keep one transform");
        parts->matrix = entry;
    } else if (slots) {
        put_named(parts, found, entry, slots);
    } else if (kind == LABEL_ROTATION && entry->count == 4) {
        put_named(parts, found, entry, (const uint8_t[]){SLOT_QX, SLOT_QY, SLOT_QZ, SLOT_QW});
        parts->has_assumed_order = true;
    } else if (kind == LABEL_UNKNOWN || (kind == LABEL_TRANSLATION && entry->count == 1)) {
        parts->unknown = parts->unknown ? parts->unknown : entry;
    } else if (entry->stray.at) {
        return pose_refuse_word(entry->stray, entry->stray_line);
    } else {
        return FAIL_AT(entry->line,
                       "%zu number%s cannot be placed: label them as xyz, rpy, xyzw or the like",
                       entry->count, entry->count == 1 ? "" : "s");
    }
    return LR_OK;
}

/* A part may be left out, and is then 0, unless something that was not understood may be it. */
static lr_status check_complete(const pose_parts *parts, const pose_text *found, unsigned used)
{
    const unsigned missing = used & ~parts->given;
    const unsigned needed = missing & (found->mentioned | QUATERNION);
    if (parts->repeated & used)
        return FAIL(LR_ERROR_FORMAT, "%s is given more than once: keep one transform",
                    SLOT_NAMES[__builtin_ctz(parts->repeated & used)]);
    if (needed)
        return FAIL(LR_ERROR_FORMAT, "%s has no number", SLOT_NAMES[__builtin_ctz(needed)]);
    if (missing && parts->unknown)
        return FAIL_AT(parts->unknown->line, "%s is not understood, and %s is missing",
                       span_quote(parts->unknown->label.word).text,
                       SLOT_NAMES[__builtin_ctz(missing)]);
    for (int slot = 0; slot < SLOT_KEY; slot++)
        if (used >> slot & 1 && !isfinite(parts->values[slot]))
            return FAIL(LR_ERROR_FORMAT, "%s must be finite", SLOT_NAMES[slot]);
    return LR_OK;
}

static lr_status rotation_by_quaternion(const pose_parts *parts, mat3 *rotation)
{
    const double *q = parts->values + SLOT_QX;
    const double length = hypot(hypot(q[0], q[1]), hypot(q[2], q[3]));
    if (fabs(length - 1) > FILE_TUNING.quaternion_tolerance)
        return FAIL(LR_ERROR_FORMAT, "the quaternion's length must be 1, got %g", length);
    if (parts->has_assumed_order && fabs(q[0]) > fmax(fabs(q[1]), fmax(fabs(q[2]), fabs(q[3]))))
        last_warnings_add(
            "the quaternion is taken as x y z w, which turns the sensor upside down: if w "
            "comes first, put wxyz before it");
    *rotation = rotation_from_quaternion((double[]){q[3], q[0], q[1], q[2]});
    return LR_OK;
}

static lr_status rotation_by_angles(const pose_parts *parts, mat3 *rotation)
{
    const double *angles = parts->values + SLOT_ROLL;
    bool are_whole = true;
    double largest = 0;
    for (int i = 0; i < 3; i++) {
        are_whole &= angles[i] == floor(angles[i]);
        largest = fmax(largest, fabs(angles[i]));
    }
    if (!parts->has_angle_unit && largest > FILE_TUNING.max_radians)
        return FAIL(LR_ERROR_FORMAT,
                    "an angle of %g is more than a full turn in radians: for degrees, put deg "
                    "after the numbers",
                    largest);
    if (!parts->has_angle_unit && are_whole && largest > 0)
        last_warnings_add(
            "the angles are whole numbers, and are taken as radians: for degrees, put deg "
            "after them");
    *rotation = rotation_from_roll_pitch_yaw(angles[0], angles[1], angles[2]);
    return LR_OK;
}

static lr_status rotation_by_matrix(const pose_entry *entry, mat3 *rotation)
{
    double T[12] = {0};
    for (int i = 0; i < 9; i++)
        T[i / 3 * 4 + i % 3] = entry->values[i];
    rigid turn;
    TRY(pose_from_matrix(T, COUNT_OF(T), &turn));
    *rotation = turn.rotation;
    return LR_OK;
}

lr_status pose_from_parts(const pose_text *found, const pose_entry *entries, size_t count,
                          rigid *transform)
{
    pose_parts parts = {0};
    for (size_t i = 0; i < count; i++)
        TRY(add_entry(&parts, found, &entries[i]));
    /* tf_echo prints the same rotation in several forms. */
    const unsigned turn = parts.matrix ? 0 : parts.given & QUATERNION ? QUATERNION : ANGLES;
    TRY(check_complete(&parts, found, POSITION | turn));
    if (!parts.given && !parts.matrix)
        return FAIL(LR_ERROR_FORMAT, "holds no translation and no rotation");
    transform->translation =
        vec3_of(parts.values[SLOT_X], parts.values[SLOT_Y], parts.values[SLOT_Z]);
    if (parts.matrix)
        return rotation_by_matrix(parts.matrix, &transform->rotation);
    return turn == QUATERNION ? rotation_by_quaternion(&parts, &transform->rotation)
                              : rotation_by_angles(&parts, &transform->rotation);
}
