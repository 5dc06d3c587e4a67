/* Reads a map of the ROS map_server. Of YAML it knows what such files use: scalars and lists. */
#include "io/format.h"
#include "io/input.h"
#include "io/number.h"
#include "io/ros_map.h"
#include "io/unicode.h"
#include "mapping/planar/occupancy.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

static const double MIN_PLAN_CELL_METRES = 1e-6, MAX_PLAN_CELL_METRES = 1e3,
                    MAX_PLAN_ORIGIN_METRES = 1e9;

typedef struct plan_description {
    char image[PATH_MAX];
    double resolution, origin[3], occupied, free;
    size_t origin_count;
    bool negate, is_raw;
} plan_description;

static lr_status parse_real(span word, const char *key, double least, double most, double *out)
{
    if (!number_parse(word, LR_TYPE_FLOAT64, out) || !(*out >= least && *out <= most))
        return FAIL(LR_ERROR_FORMAT, "%s must be a number from %g to %g, got '%s'", key, least,
                    most, span_quote(word).text);
    return LR_OK;
}

/* A comment begins at a # that follows a blank. */
static span without_comment(span value)
{
    for (const char *at = value.at; at < value.end; at++)
        if (*at == '#' && (at == value.at || is_blank(at[-1])))
            value.end = at;
    return span_strip(value, "");
}

static int hex_digit(char letter)
{
    const int lower = letter | ' ';
    return letter >= '0' && letter <= '9' ? letter - '0'
           : lower >= 'a' && lower <= 'f' ? lower - 'a' + 10
                                          : -1;
}

/* Takes a letter of a scalar in such quotes. -1 is the closing quote, or an unknown escape. */
static int take_quoted(span *value, char quote)
{
    const char letter = *value->at++;
    const bool has_next = value->at < value->end;
    if (letter == quote)
        return quote == '\'' && has_next && *value->at == quote ? *value->at++ : -1;
    if (letter != '\\' || quote != '"')
        return (unsigned char)letter;
    if (has_next && (*value->at == '\\' || *value->at == '"' || *value->at == '/'))
        return *value->at++;
    if (span_size(*value) < 3 || *value->at != 'x' ||
        (hex_digit(value->at[1]) | hex_digit(value->at[2])) < 0)
        return -1;
    value->at += 3;
    return 16 * hex_digit(value->at[-2]) + hex_digit(value->at[-1]);
}

static lr_status parse_name(span value, char name[PATH_MAX])
{
    span_skip_blanks(&value);
    if (span_size(value) >= PATH_MAX)
        return FAIL(LR_ERROR_FORMAT, "the image's name is too long");
    if (!span_has_prefix(value, "\"") && !span_has_prefix(value, "'")) {
        value = without_comment(value);
        snprintf(name, PATH_MAX, "%.*s", (int)span_size(value), value.at);
        return LR_OK;
    }
    const char quote = *value.at++;
    int letter = 0;
    while (value.at < value.end && (letter = take_quoted(&value, quote)) >= 0)
        *name++ = (char)letter;
    *name = '\0';
    if (letter >= 0 || value.at[-1] != quote)
        return FAIL(LR_ERROR_FORMAT, "the image's name has an unknown escape, or no closing quote");
    return LR_OK;
}

static lr_status parse_origin(span list, plan_description *plan)
{
    for (span word; span_size(word = span_take_until(&list, "[],")) > 0;) {
        if (plan->origin_count == COUNT_OF(plan->origin))
            return FAIL(LR_ERROR_FORMAT, "origin has more than x, y and yaw");
        TRY(parse_real(word, "origin", -MAX_PLAN_ORIGIN_METRES, MAX_PLAN_ORIGIN_METRES,
                       &plan->origin[plan->origin_count++]));
    }
    return LR_OK;
}

static lr_status parse_entry(span key, span rest, plan_description *plan)
{
    const span value = span_strip(without_comment(rest), "\"'");
    if (span_is(key, "image"))
        return parse_name(rest, plan->image);
    if (span_is(key, "origin"))
        return parse_origin(value, plan);
    if (span_is(key, "resolution"))
        return parse_real(value, "resolution", MIN_PLAN_CELL_METRES, MAX_PLAN_CELL_METRES,
                          &plan->resolution);
    if (span_is(key, "occupied_thresh"))
        return parse_real(value, "occupied_thresh", 0, 1, &plan->occupied);
    if (span_is(key, "free_thresh"))
        return parse_real(value, "free_thresh", 0, 1, &plan->free);
    if (span_is(key, "mode")) {
        plan->is_raw = span_is(value, "raw");
        if (!plan->is_raw && !span_is(value, "trinary") && !span_is(value, "scale"))
            return FAIL(LR_ERROR_FORMAT, "mode must be trinary, scale or raw, got '%s'",
                        span_quote(value).text);
    } else if (span_is(key, "negate")) {
        plan->negate = span_is(value, "1") || span_is(value, "true");
        if (!plan->negate && !span_is(value, "0") && !span_is(value, "false"))
            return FAIL(LR_ERROR_FORMAT, "negate must be 0 or 1, got '%s'", span_quote(value).text);
    }
    return LR_OK;
}

/* A line that starts with a dash, or has no key, goes on with the list of the key before. */
static lr_status parse_description(span bytes, plan_description *plan)
{
    text source = text_start(bytes);
    span key = span_of("");
    for (span line; text_next_line(&source, &line);) {
        span_skip_blanks(&line);
        const span content = without_comment(line);
        const char *colon = memchr(content.at, ':', span_size(content));
        if (colon) {
            key = span_strip((span){content.at, colon}, "\"'");
            line.at = colon + 1;
        } else if (!span_is(key, "origin") || plan->origin_count == COUNT_OF(plan->origin)) {
            continue;
        } else if (span_has_prefix(line, "- ")) {
            line.at++;
        }
        if (parse_entry(key, line, plan) != LR_OK)
            return FAIL_AT(source.line, "%s", lr_last_error());
    }
    const char *missing = !*plan->image            ? "image"
                          : plan->resolution == 0  ? "resolution"
                          : plan->origin_count < 3 ? "origin of x, y and yaw"
                                                   : NULL;
    if (missing)
        return FAIL(LR_ERROR_FORMAT, "it is no map of the ROS map_server: it has no %s", missing);
    if (plan->origin[2] != 0)
        return FAIL(LR_ERROR_UNSUPPORTED, "the origin's yaw must be 0, got %g", plan->origin[2]);
    return LR_OK;
}

static lr_status take_pgm_number(span *bytes, const char *name, int64_t least, int64_t most,
                                 int64_t *out)
{
    for (span_skip_blanks(bytes); span_has_prefix(*bytes, "#"); span_skip_blanks(bytes))
        while (bytes->at < bytes->end && *bytes->at != '\n' && *bytes->at != '\r')
            bytes->at++;
    const span word = span_take_word(bytes);
    if (span_size(word) == 0)
        return FAIL(LR_ERROR_FORMAT, "the image is cut off before %s", name);
    if (!number_parse(word, LR_TYPE_INT64, out) || *out < least || *out > most)
        return FAIL(LR_ERROR_FORMAT, "%s cannot be '%s'", name, span_quote(word).text);
    return LR_OK;
}

static int8_t occupancy_of_grey(const plan_description *plan, int64_t grey, int64_t white)
{
    const double share = (double)grey / (double)white;
    const double chance = plan->is_raw ? share * 2.55 : plan->negate ? share : 1 - share;
    if (plan->is_raw && chance > 1.005)
        return OCCUPANCY_UNKNOWN;
    return chance > plan->occupied ? OCCUPANCY_OCCUPIED
           : chance < plan->free   ? OCCUPANCY_FREE
                                   : OCCUPANCY_UNKNOWN;
}

/* Netpbm's grey image, as bytes or as text. Its first row is the one with the greatest y. */
static lr_status parse_image(span bytes, const plan_description *plan, lr_occupancy_grid *grid)
{
    const bool is_text = span_has_prefix(bytes, "P2");
    if (!is_text && !span_has_prefix(bytes, "P5"))
        return FAIL(LR_ERROR_UNSUPPORTED, "the image is no PGM; convert it to one");
    bytes.at += 2;
    int64_t width, height, white;
    TRY(take_pgm_number(&bytes, "its width", 1, MAX_OCCUPANCY_CELLS, &width));
    TRY(take_pgm_number(&bytes, "its height", 1, MAX_OCCUPANCY_CELLS, &height));
    TRY(take_pgm_number(&bytes, "its greatest grey", 1, UINT16_MAX, &white));
    if (width * height > MAX_OCCUPANCY_CELLS)
        return FAIL(LR_ERROR_UNSUPPORTED, "a floor plan has at most %d cells", MAX_OCCUPANCY_CELLS);
    const size_t cells = (size_t)(width * height), depth = white > UINT8_MAX && !is_text ? 2 : 1;
    if (span_size(bytes) <= cells * depth)
        return FAIL(LR_ERROR_FORMAT, "the image is cut off: it should have %zu cells", cells);
    TRY(RESERVE(grid->cells, cells));
    grid->layout = (lr_occupancy_grid_layout){
        sizeof grid->layout, width, height, plan->resolution, {plan->origin[0], plan->origin[1]}};
    const uint8_t *next = (const uint8_t *)bytes.at + 1;
    for (int64_t y = height - 1; y >= 0; y--)
        for (int64_t x = 0; x < width; x++, next += depth) {
            int64_t grey = depth == 2 ? next[0] << 8 | next[1] : next[0];
            if (is_text)
                TRY(take_pgm_number(&bytes, "a cell's grey", 0, white, &grey));
            grid->cells.at[y * width + x] = occupancy_of_grey(plan, grey, white);
        }
    return LR_OK;
}

/* Fills `grid` from the image, or `plan` from the YAML file if `grid` is NULL. */
static lr_status read_part(const char *path, plan_description *plan, lr_occupancy_grid *grid)
{
    input file;
    lr_status status = input_open(&file, path);
    if (status == LR_OK)
        status = input_read_rest(&file);
    if (status == LR_OK && !grid)
        status = unicode_make_plain(&file);
    if (status == LR_OK)
        status = grid ? parse_image(input_span(&file), plan, grid)
                      : parse_description(input_span(&file), plan);
    input_close(&file);
    return name_the_path(path, status);
}

bool ros_map_find(const char *path, char file[PATH_MAX])
{
    const bool is_named =
        span_ends_with(span_of(path), ".yaml") || span_ends_with(span_of(path), ".yml");
    return snprintf(file, PATH_MAX, "%s%s", path, is_named ? "" : "/map.yaml") < PATH_MAX &&
           (is_named || access(file, F_OK) == 0);
}

lr_status lr_occupancy_grid_read(const char *path, lr_occupancy_grid **grid)
{
    REQUIRE(grid);
    *grid = NULL;
    REQUIRE(path);
    plan_description plan = {.occupied = 0.65, .free = 0.196}; /* as map_saver writes them */
    TRY(read_part(path, &plan, NULL));
    char image[PATH_MAX];
    const char *slash = *plan.image == '/' ? NULL : strrchr(path, '/');
    if (snprintf(image, sizeof image, "%.*s%s", slash ? (int)(slash + 1 - path) : 0, path,
                 plan.image) >= PATH_MAX)
        return name_the_path(path, FAIL(LR_ERROR_IO, "the image's path is too long"));
    lr_occupancy_grid *made = memory_create(sizeof *made);
    const lr_status status = made ? read_part(image, &plan, made) : LR_ERROR_MEMORY;
    if (status == LR_OK)
        *grid = made;
    else
        lr_occupancy_grid_destroy(made);
    return status;
}
