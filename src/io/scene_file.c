/* The parser of the simulator's scene files. */
#include "io/scene_file.h"

#include "io/format.h"
#include "io/input.h"
#include "io/number.h"
#include "io/unicode.h"
#include "simulate/added.h"
#include "simulate/speed_profile.h"
#include "simulate/waypoints.h"

enum { MAX_NUMBERS = 6 };

typedef struct scene_reader {
    lr_simulator *simulator;
    ARRAY(double) waypoints, speeds;
    size_t waypoint_count, speed_count;
} scene_reader;

typedef struct statement {
    const char *keyword;
    size_t numbers;
    const char *meaning;
} statement;

enum { WAYPOINT = LR_SHAPE_PLANE + 1, SPEED };

static const statement STATEMENTS[] = {
    [LR_SHAPE_BOX] = {"box", 6, "X Y Z LENGTH WIDTH HEIGHT"},
    [LR_SHAPE_CYLINDER] = {"cylinder", 5, "X Y Z DIAMETER HEIGHT"},
    [LR_SHAPE_PLANE] = {"plane", 6, "X Y Z NORMAL_X NORMAL_Y NORMAL_Z"},
    [WAYPOINT] = {"waypoint", 2, "X Y"},
    [SPEED] = {"speed", 2, "TIME SPEED"},
};

/* What may follow the numbers, as NAME=VALUE. */
typedef enum option { YAW, PITCH, ROLL, LABEL, INTENSITY, VX, VY, VZ, OPTIONS } option;

static const char *const OPTION_NAMES[OPTIONS] = {"yaw_deg",   "pitch_deg", "roll_deg", "label",
                                                  "intensity", "vx",        "vy",       "vz"};

/* An option that is not given is NaN. */
typedef struct values {
    double numbers[MAX_NUMBERS];
    double options[OPTIONS];
} values;

static lr_status parse_number(span word, double *value)
{
    if (number_parse(word, LR_TYPE_FLOAT64, value) && isfinite(*value))
        return LR_OK;
    const bool has_comma = memchr(word.at, ',', span_size(word));
    return FAIL(LR_ERROR_FORMAT, "%s is not a finite number%s", span_quote(word).text,
                has_comma ? ": use decimal points, and blanks between numbers" : "");
}

/* A plane's normal says how it is turned. */
static bool takes_option(int kind, option which)
{
    return kind == WAYPOINT ? which == YAW : kind != LR_SHAPE_PLANE || which > ROLL;
}

static lr_status parse_option(int kind, span name, span value, values *given)
{
    for (option which = 0; which < OPTIONS; which++) {
        if (!span_is(name, OPTION_NAMES[which]) || !takes_option(kind, which))
            continue;
        if (!isnan(given->options[which]))
            return FAIL(LR_ERROR_FORMAT, "%s is given twice", OPTION_NAMES[which]);
        if (parse_number(value, &given->options[which]) != LR_OK)
            return FAIL(LR_ERROR_FORMAT, "%s: %s", OPTION_NAMES[which], lr_last_error());
        return LR_OK;
    }
    error_set("a %s has no option %s; it takes", STATEMENTS[kind].keyword, span_quote(name).text);
    for (option which = 0; which < OPTIONS; which++)
        if (takes_option(kind, which))
            error_set("%s %s=", lr_last_error(), OPTION_NAMES[which]);
    return LR_ERROR_FORMAT;
}

static lr_status parse_values(int kind, span line, values *given)
{
    const statement *form = &STATEMENTS[kind];
    for (option which = 0; which < OPTIONS; which++)
        given->options[which] = NAN;
    size_t count = 0;
    for (span word = span_take_word(&line); span_size(word) > 0; word = span_take_word(&line)) {
        const char *equals = memchr(word.at, '=', span_size(word));
        if (equals && kind == SPEED)
            return FAIL(LR_ERROR_FORMAT, "a speed has no options, got %s", span_quote(word).text);
        if (equals) {
            TRY(parse_option(kind, (span){word.at, equals}, (span){equals + 1, word.end}, given));
            continue;
        }
        double number;
        TRY(parse_number(word, &number));
        if (count < form->numbers)
            given->numbers[count] = number;
        count++;
    }
    if (count != form->numbers)
        return FAIL(LR_ERROR_FORMAT, "a %s takes %zu numbers, %s, got %zu", form->keyword,
                    form->numbers, form->meaning, count);
    return LR_OK;
}

static double option_or(const values *given, option which, double otherwise)
{
    return isnan(given->options[which]) ? otherwise : given->options[which];
}

static lr_status face_along(const double normal[3], lr_shape_params *plane)
{
    if (normal[0] == 0 && normal[1] == 0 && normal[2] == 0)
        return FAIL(LR_ERROR_FORMAT, "a plane's normal must not be zero");
    plane->pitch_deg = atan2(hypot(normal[0], normal[1]), normal[2]) * 180 / M_PI;
    plane->yaw_deg = atan2(normal[1], normal[0]) * 180 / M_PI;
    return LR_OK;
}

static lr_status add_shape(lr_simulator *simulator, lr_shape kind, const values *given)
{
    lr_shape_params params;
    TRY(lr_shape_params_init(&params, sizeof params));
    const double label = option_or(given, LABEL, params.label), *sizes = given->numbers + 3;
    if (label != floor(label) || label < 0 || label > UINT16_MAX)
        return FAIL(LR_ERROR_FORMAT, "label must be a whole number from 0 to %d, got %g",
                    UINT16_MAX, label);
    params.shape = kind;
    params.label = (int32_t)label;
    params.intensity = option_or(given, INTENSITY, params.intensity);
    params.roll_deg = option_or(given, ROLL, 0);
    params.pitch_deg = option_or(given, PITCH, 0);
    params.yaw_deg = option_or(given, YAW, 0);
    for (int axis = 0; axis < 3; axis++) {
        params.center[axis] = given->numbers[axis];
        params.extent[axis] = sizes[kind == LR_SHAPE_CYLINDER ? axis / 2 : axis];
        params.velocity[axis] = option_or(given, VX + axis, 0);
    }
    if (kind == LR_SHAPE_PLANE)
        TRY(face_along(sizes, &params));
    return lr_simulator_add_shape(simulator, &params);
}

static lr_status add_waypoint(scene_reader *reader, const values *given)
{
    const double waypoint[3] = {given->numbers[0], given->numbers[1],
                                given->options[YAW] / 180 * M_PI};
    TRY(check_waypoint(waypoint));
    if (reader->waypoint_count == MAX_WAYPOINTS)
        return FAIL(LR_ERROR_FORMAT, "a path may have %d waypoints", MAX_WAYPOINTS);
    TRY(GROW(reader->waypoints, 3 * (reader->waypoint_count + 1)));
    memcpy(reader->waypoints.at + 3 * reader->waypoint_count++, waypoint, sizeof waypoint);
    return LR_OK;
}

static lr_status add_speed(scene_reader *reader, const values *given)
{
    const size_t count = reader->speed_count;
    TRY(check_speed_knot(given->numbers, count > 0 ? reader->speeds.at + 2 * (count - 1) : NULL));
    if (count == MAX_SPEED_KNOTS)
        return FAIL(LR_ERROR_FORMAT, "a drive may have %d speeds", MAX_SPEED_KNOTS);
    TRY(prepare_for_speeds(reader->simulator, count + 1, given->numbers[1]));
    TRY(GROW(reader->speeds, 2 * (count + 1)));
    memcpy(reader->speeds.at + 2 * reader->speed_count++, given->numbers, 2 * sizeof(double));
    return LR_OK;
}

static lr_status read_line(scene_reader *reader, span line)
{
    const char *comment = memchr(line.at, '#', span_size(line));
    if (comment)
        line.end = comment;
    const span keyword = span_take_word(&line);
    if (span_size(keyword) == 0)
        return LR_OK;
    for (int kind = 0; kind < (int)COUNT_OF(STATEMENTS); kind++) {
        if (!span_is(keyword, STATEMENTS[kind].keyword))
            continue;
        values given = {0};
        TRY(parse_values(kind, line, &given));
        if (kind == SPEED)
            return add_speed(reader, &given);
        return kind == WAYPOINT ? add_waypoint(reader, &given)
                                : add_shape(reader->simulator, kind, &given);
    }
    return FAIL(LR_ERROR_FORMAT, "expected box, cylinder, plane, waypoint or speed, got %s",
                span_quote(keyword).text);
}

static lr_status read_lines(scene_reader *reader, span bytes)
{
    const size_t shapes_before = added_count(reader->simulator);
    text source = text_start(bytes);
    span line;
    while (text_next_line(&source, &line)) {
        const lr_status status = read_line(reader, line);
        if (status != LR_OK)
            return status == LR_ERROR_MEMORY ? status : FAIL_AT(source.line, "%s", lr_last_error());
    }
    if (reader->waypoint_count > 0)
        TRY(lr_simulator_set_path(reader->simulator, reader->waypoints.at, reader->waypoint_count));
    if (reader->speed_count > 0)
        return lr_simulator_set_speeds(reader->simulator, reader->speeds.at, reader->speed_count);
    if (reader->waypoint_count == 0 && added_count(reader->simulator) == shapes_before)
        return FAIL(LR_ERROR_FORMAT, "has no box, cylinder, plane, waypoint or speed");
    return LR_OK;
}

lr_status scene_file_decode(span bytes, lr_simulator *simulator)
{
    const size_t shapes_before = added_count(simulator);
    scene_reader reader = {.simulator = simulator};
    const lr_status status = read_lines(&reader, bytes);
    if (status != LR_OK)
        added_truncate(simulator, shapes_before);
    RELEASE(reader.waypoints);
    RELEASE(reader.speeds);
    return status;
}

/* Text that is copied from a web page has them. */
static void blank_no_break_spaces(input *file)
{
    for (size_t i = 0; i + 1 < file->size; i++)
        if (memcmp(file->bytes.at + i, "\xC2\xA0", 2) == 0)
            memset(file->bytes.at + i, ' ', 2);
}

static lr_status read_file(input *file, const char *path, lr_simulator *simulator)
{
    TRY(input_open(file, path));
    TRY(input_read_rest(file));
    if (unicode_is_wide(input_span(file)))
        TRY(unicode_narrow(file));
    blank_no_break_spaces(file);
    return scene_file_decode(input_span(file), simulator);
}

lr_status lr_simulator_read_scene(lr_simulator *simulator, const char *path)
{
    REQUIRE(simulator);
    TRY(check_path(path));
    input file;
    const lr_status status = read_file(&file, path, simulator);
    input_close(&file);
    return name_the_path(path, status);
}
