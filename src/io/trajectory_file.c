/* Reading trajectories, in the formats of the TUM RGB-D and the KITTI odometry benchmarks. */
#include "base/warning.h"
#include "io/delimited/cells.h"
#include "io/format.h"
#include "io/number.h"
#include "io/plain_text.h"
#include "io/trajectory_columns.h"
#include "io/tuning.h"
#include "io/units.h"
#include "trajectory/trajectory.h"
#include "trajectory/tuning.h"

enum { MAX_NUMBER_TEXT_BYTES = 400 };

typedef struct number_row {
    size_t count, bad_count; /* all words, and those that are no finite number: they are NaN */
    span bad_word;           /* the first of those */
    span words[MAX_TRAJECTORY_COLUMNS];
    double values[MAX_TRAJECTORY_COLUMNS];
} number_row;

typedef struct trajectory_parser {
    input file;
    pose_header header, candidate;
    bool is_header_new;
    size_t foreign_unit_line; /* of a remark that speaks of another unit than the metre, or 0 */
    pose_layout layout;
    number_row row, with_decimal_commas;
    lr_trajectory poses;
} trajectory_parser;

static bool parse_finite(span word, double *value)
{
    char plain[MAX_NUMBER_TEXT_BYTES];
    const size_t length = span_size(word);
    if (length > sizeof plain)
        return false;
    for (size_t i = 0; i < length; i++)
        plain[i] = (char)(word.at[i] == ',' ? '.' : word.at[i]);
    return number_parse((span){plain, plain + length}, LR_TYPE_FLOAT64, value) && isfinite(*value);
}

static bool is_decimal_comma(const char *at, const char *end)
{
    return *at == ',' && at + 1 < end && at[1] >= '0' && at[1] <= '9';
}

static void split_numbers(span line, bool decimal_commas, number_row *row)
{
    row->bad_count = 0;
    for (row->count = 0;; row->count++) {
        while (line.at < line.end && is_pose_separator(*line.at))
            line.at++;
        if (line.at == line.end || strchr("#%`", *line.at))
            return;
        span word = {line.at, line.at};
        while (word.end < line.end && *word.end != '#' &&
               (!is_pose_separator(*word.end) ||
                (decimal_commas && is_decimal_comma(word.end, line.end))))
            word.end++;
        const size_t slot = MIN(row->count, MAX_TRAJECTORY_COLUMNS - 1);
        row->words[slot] = word;
        if (!parse_finite(word, &row->values[slot])) {
            row->values[slot] = NAN;
            if (row->bad_count++ == 0)
                row->bad_word = word;
        }
        line.at = word.end;
    }
}

/* Where commas separate, reading them as decimal marks gives no numbers, or too few. */
static const number_row *split_row(trajectory_parser *parser, span line)
{
    number_row *plain = &parser->row, *other = &parser->with_decimal_commas;
    split_numbers(line, false, plain);
    if (!memchr(line.at, ',', span_size(line)))
        return plain;
    split_numbers(line, true, other);
    const bool fits = is_pose_width(other->count) || other->count == parser->header.count;
    return other->bad_count <= plain->bad_count && fits ? other : plain;
}

/* A time in plain digits, exactly. 0 if it has another form, or does not fit. */
static int64_t exact_nanoseconds(span word, double per_second)
{
    int64_t digits = 0, scale = (int64_t)(NANOSECONDS_A_SECOND / per_second);
    bool in_fraction = false;
    for (const char *at = word.at; at < word.end; at++) {
        if (*at == '.' || *at == ',') {
            in_fraction = true;
        } else if (*at < '0' || *at > '9' || digits > INT64_MAX / 10 - 1) {
            return 0;
        } else if (!in_fraction || scale > 1) {
            digits = 10 * digits + (*at - '0');
            scale /= in_fraction ? 10 : 1;
        }
    }
    return digits <= INT64_MAX / scale ? digits * scale : 0;
}

static lr_status pose_of_matrix(const double *values, const pose_layout *layout, rigid *pose)
{
    rigid given;
    for (int row = 0; row < 3; row++) {
        memcpy(given.rotation.at[row], values + 4 * (size_t)row, sizeof given.rotation.at[row]);
        given.translation.at[row] = values[4 * row + 3] / layout->per_unit[POSE_X + row];
    }
    double quaternion[4];
    rotation_to_unit_quaternion(&given.rotation, quaternion);
    *pose = pose_from_quaternion(quaternion, given.translation);
    for (size_t i = 0; i < layout->width; i++) {
        const double expected = i >= 12     ? i == 15
                                : i % 4 < 3 ? pose->rotation.at[i / 4][i % 4]
                                            : values[i];
        if (!(fabs(values[i] - expected) < TRAJECTORY_TUNING.rounding_tolerance))
            return FAIL(LR_ERROR_FORMAT, "the matrix is no rigid transform, read row by row");
    }
    return LR_OK;
}

static lr_status pose_of_columns(const double *values, const pose_layout *layout, rigid *pose)
{
    const size_t *at = layout->column;
    const double q[4] = {values[at[POSE_QW]], values[at[POSE_QX]], values[at[POSE_QY]],
                         values[at[POSE_QZ]]};
    const double length = hypot(hypot(q[0], q[1]), hypot(q[2], q[3]));
    if (!(fabs(length - 1) < TRAJECTORY_TUNING.rounding_tolerance))
        return FAIL(LR_ERROR_FORMAT, "qx, qy, qz and qw are no unit quaternion: its length is %g",
                    length);
    vec3 position;
    for (int axis = 0; axis < 3; axis++)
        position.at[axis] = values[at[POSE_X + axis]] / layout->per_unit[POSE_X + axis];
    *pose = pose_from_quaternion(q, position);
    return LR_OK;
}

static lr_status add_row(trajectory_parser *parser, const number_row *row)
{
    const pose_layout *layout = &parser->layout;
    stamped_pose added = {.time = NAN};
    TRY((layout->is_matrix ? pose_of_matrix : pose_of_columns)(row->values, layout, &added.pose));
    double matrix[16];
    rigid_export(&added.pose, matrix);
    if (rigid_import("the pose", matrix, &added.pose) != LR_OK) /* it may be too far away */
        return LR_ERROR_FORMAT;
    if (layout->has_time) {
        const size_t at = layout->column[POSE_TIME];
        added.time = row->values[at] / layout->per_unit[POSE_TIME];
        added.nanoseconds = exact_nanoseconds(row->words[at], layout->per_unit[POSE_TIME]);
    }
    if (layout->nanoseconds_place) {
        const double fraction = row->values[layout->nanoseconds_place - 1];
        if (fraction < 0 || fraction >= NANOSECONDS_A_SECOND)
            return FAIL(LR_ERROR_FORMAT, "the nanoseconds must be below a second, got %g",
                        fraction);
        const bool is_exact =
            added.time == 0 ||
            (added.nanoseconds > 0 && added.nanoseconds < INT64_MAX - (int64_t)fraction);
        added.nanoseconds = is_exact ? added.nanoseconds + (int64_t)fraction : 0;
        added.time += fraction / NANOSECONDS_A_SECOND;
    }
    return trajectory_push(&parser->poses, &added);
}

/* Without a unit, a time since 1970 shows its own by its size. */
static void infer_time_unit(pose_layout *layout, const number_row *row)
{
    static const double PER_SECOND[] = {1e3, 1e6, 1e9};
    for (size_t i = 0; layout->has_time && !layout->has_time_unit && i < COUNT_OF(PER_SECOND);
         i++) {
        const double seconds = row->values[layout->column[POSE_TIME]] / PER_SECOND[i];
        if (seconds >= FILE_TUNING.min_recent_time && seconds < FILE_TUNING.max_recent_time)
            layout->per_unit[POSE_TIME] = PER_SECOND[i];
    }
}

static void warn_of_doubts(const trajectory_parser *parser)
{
    const pose_layout *layout = &parser->layout;
    const size_t count = parser->poses.count;
    const stamped_pose *first = parser->poses.poses.at, *last = first + count - 1;
    const double interval = count > 1 ? (last->time - first->time) / (double)(count - 1) : 0;
    if (!layout->has_time_unit && interval >= FILE_TUNING.max_pose_interval)
        last_warnings_add("the times have no unit, and are taken to be %.0f s apart: to be sure, "
                          "give it in a header such as \"# t[ms] x y z qx qy qz qw\"",
                          interval);
    if (parser->foreign_unit_line && layout->per_unit[POSE_X] == 1)
        last_warnings_add("line %zu speaks of another unit, but the positions are taken as metres: "
                          "to convert them, name the columns as x[mm] and so on",
                          parser->foreign_unit_line);
    double q[4];
    rotation_to_unit_quaternion(&first->pose.rotation, q);
    if (!layout->is_matrix && !layout->names_rotation && fabs(q[1]) > FILE_TUNING.min_leading_w)
        last_warnings_add(
            "the quaternions are taken as x y z w, which turns the sensor upside down: "
            "if w comes first, put \"# t x y z qw qx qy qz\" above them");
}

/* Among titles and comments, the header is the line that names the most columns. */
static void consider_header(trajectory_parser *parser, span line, size_t number)
{
    pose_header_parse(line, number, &parser->candidate);
    const double length = unit_length_stated(line);
    if (length > 0 && length != 1)
        parser->foreign_unit_line = number;
    if (parser->candidate.known > 0 && parser->candidate.known >= parser->header.known) {
        parser->header = parser->candidate;
        parser->is_header_new = true;
    }
}

/* A column that the header names as something else may hold text, such as a frame's name. */
static bool lacks_a_number(const pose_header *header, const number_row *row)
{
    if (row->count != header->count || header->known < TUM_COLUMNS - 1)
        return row->bad_count > 0;
    for (size_t i = 0; i < row->count; i++)
        if (isnan(row->values[i]) && header->names[i].role < POSE_INDEX)
            return true;
    return false;
}

/* A row that is mostly numbers is no title, if it is below a header or as wide as a pose. */
static bool is_faulty_pose(const pose_header *header, const number_row *row)
{
    return (header->known >= TUM_COLUMNS - 1 || row->count >= TUM_COLUMNS) &&
           2 * row->bad_count < row->count;
}

static lr_status parse_line(trajectory_parser *parser, span line, size_t number)
{
    span comment = line;
    if (*line.at == '#' && !take_comment_mark(&comment))
        return FAIL_AT(number, "%s starts with a spreadsheet's error", span_quote(line).text);
    const number_row *row = split_row(parser, line);
    const bool is_first = parser->poses.count == 0, has_word = lacks_a_number(&parser->header, row);
    const bool is_title = is_first && has_word && isnan(row->values[0]) &&
                          !span_is(row->bad_word, "nan") && !is_faulty_pose(&parser->header, row);
    if (row->count == 0 || is_title) {
        consider_header(parser, line, number);
        return LR_OK;
    }
    if (has_word)
        return FAIL_AT(number, "%s is not a finite number", span_quote(row->bad_word).text);
    if (!is_first && row->count != parser->layout.width)
        return FAIL(LR_ERROR_FORMAT, "line %zu has %zu number%s, but the lines before it have %zu",
                    number, row->count, row->count == 1 ? "" : "s", parser->layout.width);
    if (is_first || parser->is_header_new) {
        pose_header_fit(&parser->header, row->count);
        TRY(pose_layout_resolve(&parser->header, row->count, number, &parser->layout));
        infer_time_unit(&parser->layout, row);
    }
    parser->is_header_new = false;
    const lr_status status = add_row(parser, row);
    return status == LR_OK ? LR_OK : FAIL(status, "line %zu: %s", number, lr_last_error());
}

static lr_status parse_file(trajectory_parser *parser, const char *path)
{
    TRY(plain_text_load(&parser->file, path, "trajectory"));
    text source = text_start(input_span(&parser->file));
    for (span line; text_next_line(&source, &line);)
        TRY(parse_line(parser, line, source.line));
    return parser->poses.count > 0 ? LR_OK : FAIL(LR_ERROR_FORMAT, "holds no poses");
}

lr_status lr_trajectory_read(lr_trajectory *trajectory, const char *path)
{
    last_warnings_clear();
    REQUIRE(trajectory);
    REQUIRE(path);
    trajectory_parser *parser = memory_create(sizeof *parser);
    if (!parser)
        return LR_ERROR_MEMORY;
    const lr_status status = parse_file(parser, path);
    if (status == LR_OK) {
        warn_of_doubts(parser);
        const lr_trajectory replaced = *trajectory;
        *trajectory = parser->poses;
        parser->poses = replaced;
    }
    RELEASE(parser->poses.poses);
    input_close(&parser->file);
    memory_free(parser);
    return name_the_path(path, status);
}
