/* The columns of a trajectory file, from its header or from their number. */
#include "io/trajectory_columns.h"

#include "base/warning.h"

/* A line with fewer known names is a title. With fewer than the second count it is a header only if
 * it has a word for each column: "x forward, y left, z up" is none. */
enum { MIN_HEADER_NAMES = 3, MIN_NAMES_AMID_PROSE = 5 };

enum { NAME_BYTES = 96 };

static const struct {
    const char *names;
    double per_second, per_metre;
} UNITS[] = {{"s sec secs second seconds", 1, 0},
             {"ms msec millis milliseconds", 1e3, 0},
             {"us usec \u00B5s micros microseconds", 1e6, 0},
             {"ns nsec nsecs nanos nanosec nanoseconds", 1e9, 0},
             {"m metre metres meter meters", 0, 1},
             {"cm", 0, 100},
             {"mm", 0, 1000},
             {"km", 0, 1e-3},
             {"ft feet", 0, 1 / 0.3048}};

/* `list` has blanks between its words. Case is ignored. */
static bool is_among(span word, const char *list)
{
    for (span rest = span_of(list), each; span_size(each = span_take_word(&rest)) > 0;) {
        char expected[NAME_BYTES] = "";
        memcpy(expected, each.at, span_size(each));
        if (span_is(word, expected))
            return true;
    }
    return false;
}

/* 0 unless it is a unit of that kind. */
static double per_unit_of(span unit, bool of_time)
{
    for (size_t i = 0; i < COUNT_OF(UNITS); i++)
        if (is_among(unit, UNITS[i].names))
            return of_time ? UNITS[i].per_second : UNITS[i].per_metre;
    return 0;
}

static bool is_joint(char letter)
{
    return letter == '_' || letter == '.' || letter == '/' || letter == '-';
}

/* Removes the last part from a name such as pose.position.x, with the joint before it. */
static span take_last_part(span *name)
{
    span part = {name->end, name->end};
    while (part.at > name->at && !is_joint(part.at[-1]))
        part.at--;
    name->end = part.at - (part.at > name->at);
    return part;
}

static bool is_digit_at(span name, size_t from_end)
{
    return span_size(name) >= from_end && (unsigned)(*(name.end - from_end) - '0') < 10;
}

/* For names that end in an axis: x, tx, qw, pos_x, p_RS_R_x, pose.orientation.w. */
static pose_role axis_role(span name)
{
    static const char AXES[] = "xyzwXYZW";
    const char *letter = memchr(AXES, name.end[-1], sizeof AXES - 1);
    if (!letter)
        return POSE_UNKNOWN;
    const int axis = (int)(letter - AXES) % 4;
    span stem = {name.at, name.end - 1};
    stem.end -= span_size(stem) > 0 && is_joint(stem.end[-1]);
    const span initial = {stem.at, stem.at + (span_size(stem) > 1 && is_joint(stem.at[1]))};
    const span last = take_last_part(&stem);
    if (span_size(initial) > 0 ? span_is(initial, "q")
                               : is_among(last, "q quat quaternion ori orientation rot rotation"))
        return (pose_role)(POSE_QX + axis);
    if (span_size(name) == 1 && axis == 3)
        return POSE_QW;
    const bool is_position = span_size(name) == 1 || is_among(initial, "p t") ||
                             is_among(last, "p t pos position trans translation");
    return is_position && axis < 3 ? (pose_role)(POSE_X + axis) : POSE_UNKNOWN;
}

static pose_role role_of(span name)
{
    span stem = name;
    const span last = take_last_part(&stem);
    if (is_among(last, "t ts time times timestamp timestamps stamp sec secs seconds"))
        return POSE_TIME;
    if (is_among(last, "index idx id frame scan seq"))
        return POSE_INDEX;
    if (is_among(last, "roll pitch yaw heading theta q0 q1 q2 q3 q4"))
        return POSE_OTHER_ROTATION;
    if (span_size(name) <= 4 && is_digit_at(name, 1) && is_digit_at(name, 2) &&
        is_among((span){name.at, name.at + 1}, "r m t"))
        return POSE_MATRIX_ENTRY;
    return axis_role(name);
}

static void add_name(pose_header *header, span name)
{
    pose_column_name added = {.name = name};
    span stem = name;
    const span suffix = take_last_part(&stem);
    if (span_size(stem) > 0 && per_unit_of(suffix, true) + per_unit_of(suffix, false) > 0) {
        added.unit = suffix;
        name = stem;
    }
    added.role = role_of(name);
    if (is_among(suffix, "nsec nsecs nanosec")) {
        added.role = POSE_NANOSECONDS;
        added.unit = suffix;
    }
    /* In "x y z x y z w", the second x is the quaternion's. */
    for (size_t i = 0; i < header->count && span_size(name) == 1; i++)
        if (added.role >= POSE_X && added.role <= POSE_Z && header->names[i].role == added.role)
            added.role += POSE_QX - POSE_X;
    header->known += added.role != POSE_UNKNOWN;
    header->names[header->count++] = added;
}

/* Takes "[ns]"or"(m s^-1)" from the start of `rest`, but not a list of names in brackets. */
static bool take_unit(span *rest, span *unit)
{
    if (*rest->at != '[' && *rest->at != '(')
        return false;
    const char *close =
        memchr(rest->at, *rest->at == '[' ? ']' : ')', MIN(span_size(*rest), NAME_BYTES));
    if (!close)
        return false;
    const span inside = {rest->at + 1, close};
    if (span_count_words(inside) > 2 || memchr(inside.at, ',', span_size(inside)))
        return false;
    *unit = inside;
    rest->at = close + 1;
    return true;
}

static bool ends_name(char letter)
{
    return is_pose_separator(letter) || strchr("#%`():=", letter);
}

/* Without a column of seconds, the nanoseconds are the whole time. */
static void settle_nanoseconds(pose_header *header)
{
    for (size_t i = 0; i < header->count; i++)
        if (header->names[i].role == POSE_TIME)
            return;
    for (size_t i = 0; i < header->count; i++)
        if (header->names[i].role == POSE_NANOSECONDS)
            header->names[i].role = POSE_TIME;
}

void pose_header_parse(span line, size_t number, pose_header *header)
{
    header->line = number;
    header->count = header->known = 0;
    header->starts_unnamed = span_has_prefix(line, ",") || span_has_prefix(line, ";");
    while (line.at < line.end && header->count < MAX_TRAJECTORY_COLUMNS) {
        if (header->count > 0 && take_unit(&line, &header->names[header->count - 1].unit))
            continue;
        span name = {line.at, line.at};
        while (name.end < line.end && !ends_name(*name.end))
            name.end++;
        if (span_size(name) > 0)
            add_name(header, name);
        else if (*line.at == ':' && header->known == 0)
            header->count = 0; /* a label, such as "columns:" */
        line.at = MAX(name.end, line.at + 1);
    }
    settle_nanoseconds(header);
}

static lr_status refuse(const pose_header *header, const pose_column_name *column, const char *why)
{
    return FAIL_AT(header->line, "the header's column %s %s", span_quote(column->name).text, why);
}

static lr_status read_unit(const pose_header *header, const pose_column_name *column,
                           pose_layout *layout)
{
    if (column->role > POSE_Z || span_size(column->unit) == 0)
        return LR_OK;
    layout->per_unit[column->role] = per_unit_of(column->unit, column->role == POSE_TIME);
    layout->has_time_unit |= column->role == POSE_TIME;
    if (layout->per_unit[column->role] > 0)
        return LR_OK;
    return FAIL_AT(header->line, "the header's column %s has the unknown unit %s",
                   span_quote(column->name).text, span_quote(column->unit).text);
}

/* A matrix is read row by row, so its header may only confirm that. */
static lr_status check_matrix_header(const pose_header *header, pose_layout *layout)
{
    const char *previous = "00";
    for (size_t i = 0; i < header->count; i++) {
        const pose_column_name *column = &header->names[i];
        bool fits = column->role == POSE_UNKNOWN || header->count != layout->width;
        if (column->role == POSE_MATRIX_ENTRY) {
            if (i % 4 == 3 && header->count == layout->width)
                continue; /* the position may be numbered apart */
            fits = memcmp(previous, column->name.end - 2, 2) <= 0;
            previous = column->name.end - 2;
        } else if (column->role >= POSE_X && column->role <= POSE_Z) {
            fits |= i == 4 * (size_t)column->role - 1;
        } else if (column->role >= POSE_QX && column->role != POSE_UNKNOWN) {
            fits &= column->role == POSE_INDEX;
        }
        if (!fits)
            return refuse(header, column, "does not fit KITTI's matrix, which is read row by row");
        TRY(read_unit(header, column, layout));
    }
    return LR_OK;
}

/* Gives each role that is named its column, and sets its bit in `*named`. If the header has more
 * words than there are columns, only the known ones count. */
static lr_status place_roles(const pose_header *header, pose_layout *layout, unsigned *named)
{
    for (size_t i = 0, place = 0; i < header->count; i++) {
        const pose_column_name *column = &header->names[i];
        if (column->role < TUM_COLUMNS) {
            /* rostopic puts the recorder's time before the message's own. */
            if (*named >> column->role & 1 && !span_ends_with(column->name, "header.stamp"))
                return refuse(header, column, "repeats an earlier one: remove either");
            *named |= 1u << column->role;
            layout->column[column->role] = place;
            TRY(read_unit(header, column, layout));
        }
        if (column->role == POSE_NANOSECONDS)
            layout->nanoseconds_place = place + 1;
        if (column->role == POSE_INDEX && place == 0 && !(*named >> POSE_TIME & 1))
            layout->has_time = false;
        place += header->count == layout->width || column->role != POSE_UNKNOWN;
    }
    return LR_OK;
}

static void warn_of_unknown_position(const pose_header *header, unsigned named)
{
    for (size_t role = POSE_X; role <= POSE_Z; role++)
        if (!(named >> role & 1)) {
            last_warnings_add("line %zu: the column %s is taken as %c, as in TUM's order",
                              header->line, span_quote(header->names[role].name).text,
                              "xyz"[role - POSE_X]);
            return;
        }
}

static lr_status follow_header(const pose_header *header, size_t number, pose_layout *layout)
{
    static const unsigned POSE_ROLES = (1u << TUM_COLUMNS) - 1 - (1u << POSE_TIME);
    if (header->count != layout->width && header->known != layout->width)
        return FAIL_AT(header->line, "the header names %zu columns, but line %zu has %zu numbers",
                       header->count, number, layout->width);
    unsigned named = 0;
    TRY(place_roles(header, layout, &named));
    /* A column with a name that we do not know may only be where TUM has it. */
    bool is_tum = layout->width == TUM_COLUMNS;
    for (size_t role = POSE_X; role < TUM_COLUMNS; role++)
        is_tum &= layout->column[role] == role;
    layout->has_time = (named >> POSE_TIME & 1) || (is_tum && layout->has_time);
    layout->names_rotation = named >> POSE_QW & 1;
    if ((named & POSE_ROLES) == POSE_ROLES)
        return LR_OK;
    for (size_t i = 0; i < header->count; i++)
        is_tum &= header->names[i].role < TUM_COLUMNS || header->names[i].role >= POSE_INDEX;
    if (is_tum && layout->column[POSE_TIME] == POSE_TIME) {
        warn_of_unknown_position(header, named);
        return LR_OK;
    }
    return FAIL_AT(header->line, "the header must name the columns %s",
                   "x, y, z, qx, qy, qz and qw");
}

static bool names_a_quaternion(const pose_header *header)
{
    for (size_t i = 0; i < header->count; i++)
        if (header->names[i].role >= POSE_QX && header->names[i].role <= POSE_QW)
            return true;
    return false;
}

void pose_header_fit(pose_header *header, size_t width)
{
    if (!header->starts_unnamed || header->count + 1 != width || width > MAX_TRAJECTORY_COLUMNS)
        return;
    memmove(header->names + 1, header->names, header->count++ * sizeof *header->names);
    header->names[0] = (pose_column_name){.name = span_of("index"), .role = POSE_INDEX};
    header->known++;
    header->starts_unnamed = false;
}

lr_status pose_layout_resolve(const pose_header *header, size_t width, size_t number,
                              pose_layout *layout)
{
    *layout = (pose_layout){.width = width,
                            .has_time = true,
                            .column = {0, 1, 2, 3, 4, 5, 6, 7},
                            .per_unit = {1, 1, 1, 1}};
    const bool is_header =
        header->known >= (header->count == width ? MIN_HEADER_NAMES : MIN_NAMES_AMID_PROSE);
    if (is_header && (width == TUM_COLUMNS || names_a_quaternion(header)))
        return follow_header(header, number, layout);
    if (!is_pose_width(width))
        return FAIL(LR_ERROR_FORMAT,
                    "line %zu has %zu number%s, but a pose has 12 (KITTI) or 8 (TUM)", number,
                    width, width == 1 ? "" : "s");
    layout->is_matrix = width != TUM_COLUMNS;
    layout->has_time = !layout->is_matrix;
    return is_header ? check_matrix_header(header, layout) : LR_OK;
}
