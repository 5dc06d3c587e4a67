/* Which entries hold the transform: a matrix if there is one, else a bare row, else the parts. */
#include "base/warning.h"
#include "io/transform/transform.h"

lr_status pose_refuse_word(span word, size_t line)
{
    const quoted shown = span_quote(word);
    return FAIL_AT(line, "'%.*s' is not a number", (int)strlen(shown.text) - 2, shown.text + 1);
}

static lr_status refuse_count(size_t count)
{
    const bool is_trajectory = count > 16 && (count % 12 == 0 || count % 8 == 0);
    return FAIL(LR_ERROR_FORMAT,
                "holds %zu number%s, but a transform has 16 (4x4) or 12 (3x4), 6 (x y z roll pitch "
                "yaw), 7 (x y z qx qy qz qw) or 8 (a TUM line)%s",
                count, count == 1 ? "" : "s",
                is_trajectory ? ": keep the line of one pose"
                : count == 3  ? ": label them, as in \"x 1 y 2 yaw 30 deg\""
                              : "");
}

static bool is_matrix(const pose_entry *entry)
{
    return entry->count == 12 || entry->count == 16 ||
           (entry->count == 9 && entry->label.is_wanted);
}

static bool rigids_equal(const rigid *a, const rigid *b)
{
    double first[16], second[16];
    rigid_export(a, first);
    rigid_export(b, second);
    for (size_t i = 0; i < COUNT_OF(first); i++)
        if (first[i] != second[i])
            return false;
    return true;
}

/* Of several matrices, those that are not rigid are passed over, as KITTI's projections. `*chosen`
 * stays NULL if there is none at all. */
static lr_status choose_matrix(const pose_text *found, bool must_be_wanted,
                               const pose_entry **chosen, rigid *transform)
{
    const pose_entry *unfit = NULL;
    for (const pose_entry *entry = found->entries.at;
         entry && entry < found->entries.at + found->count; entry++) {
        rigid candidate;
        if (!is_matrix(entry) || (must_be_wanted && !entry->label.is_wanted) ||
            (found->is_json && *found->wanted && entry->label.is_other))
            continue;
        if (pose_from_matrix(entry->values, entry->count, &candidate) != LR_OK) {
            unfit = entry;
        } else if (*chosen && !rigids_equal(&candidate, transform)) {
            return FAIL(LR_ERROR_FORMAT, "holds two transforms, in lines %zu and %zu: keep one",
                        (*chosen)->line, entry->line);
        } else {
            *chosen = entry;
            *transform = candidate;
        }
    }
    return *chosen || !unfit ? LR_OK : pose_from_matrix(unfit->values, unfit->count, transform);
}

/* The one entry that holds all of a transform, with nothing but titles above it; else NULL. */
static const pose_entry *find_row(const pose_text *found)
{
    for (size_t i = 0; i < found->count; i++) {
        const pose_entry *entry = &found->entries.at[i];
        if (entry->label.is_publisher && entry->count > 1)
            return entry;
        if (i + 1 == found->count)
            return i > 0 && entry->label.kind > LABEL_UNKNOWN ? NULL : entry;
        if (entry->label.kind != LABEL_UNKNOWN || entry->count >= 3 || entry->line == entry[1].line)
            return NULL;
    }
    return NULL;
}

/* In the usual order, as a translation and what follows it. */
static lr_status read_row(const pose_text *found, const pose_entry *row, rigid *transform)
{
    TRY(pose_check_separators(row));
    if (row->count == 6 && row->ends_in_separator)
        last_warnings_add("the last three numbers are taken as roll, pitch and yaw, but a "
                          "separator follows them: if they are a quaternion, its w is missing");
    const size_t first = row->count == 8; /* after TUM's time */
    pose_entry halves[2] = {*row, *row};
    halves[0].label.kind = LABEL_TRANSLATION;
    halves[1].label.kind = row->count == 6 ? LABEL_SLOTS : LABEL_ROTATION;
    halves[0].count = 3;
    halves[1].count = row->count - first - 3;
    halves[1].label.slot_count = row->count == 6 ? 3 : 0;
    for (size_t i = 0; i < 2; i++) {
        memcpy(halves[i].values, row->values + first + 3 * i, 4 * sizeof(double));
        halves[i].tight_commas = 0;
    }
    for (size_t i = 0; i < 3; i++)
        halves[1].label.slots[i] =
            (uint8_t)(row->label.is_publisher ? SLOT_YAW - i : SLOT_ROLL + i);
    return pose_from_parts(found, halves, 2, transform);
}

/* Whether the words say more than that the numbers start with x, y and z. */
static bool names_its_numbers(const pose_entry *row)
{
    for (size_t i = 0; i < row->label.slot_count; i++)
        if (row->label.slots[i] > SLOT_Z && row->label.slots[i] != SLOT_KEY)
            return true;
    return row->label.slot_count > 0 && row->label.slot_count >= row->count;
}

/* A word in place of a number would leave a row of another form. */
static lr_status check_whole(const pose_entry *row)
{
    const pose_label *label = &row->label;
    if (label->is_publisher)
        return LR_OK;
    if (row->stray.at && !span_is(row->stray, "dtype"))
        return pose_refuse_word(row->stray, row->stray_line);
    if (label->is_prose && (label->kind == LABEL_UNKNOWN || label->slot_count == 1 ||
                            pose_word_is_damaged_number(label->word)))
        return pose_refuse_word(label->word, row->line);
    return LR_OK;
}

lr_status pose_text_interpret(const pose_text *found, rigid *transform)
{
    const pose_entry *matrix = NULL;
    TRY(choose_matrix(found, true, &matrix, transform));
    if (!matrix && !(found->is_json && found->has_wanted))
        TRY(choose_matrix(found, false, &matrix, transform));
    if (matrix)
        return LR_OK;
    if (found->count == 0) {
        *transform = rigid_identity();
        return found->has_identity ? LR_OK : refuse_count(0);
    }
    for (size_t i = 0; i < found->count; i++)
        if (is_matrix(&found->entries.at[i]))
            return FAIL(LR_ERROR_FORMAT, "it has one under %s",
                        span_quote(found->entries.at[i].label.word).text);
    const pose_entry *row = find_row(found);
    if (!row || names_its_numbers(row) || (row->label.kind > LABEL_UNKNOWN && row->count <= 4))
        return pose_from_parts(found, found->entries.at, found->count, transform);
    TRY(check_whole(row));
    if (row->count == 9)
        return pose_from_matrix(row->values, row->count, transform);
    return row->count >= 6 && row->count <= 8 ? read_row(found, row, transform)
                                              : refuse_count(row->count);
}
