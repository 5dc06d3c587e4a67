/* Unit names, and conversion to metres. */
#include "io/units.h"

#include "base/warning.h"
#include "io/georeference.h"
#include "io/names.h"

/* A name may also end in s. */
static const struct {
    double length;
    const char *names[6];
} UNITS[] = {
    {1, {"metres", "metre", "meter", "m"}},
    {1e-6, {"micrometres", "micrometre", "micrometer", "um", "\u00B5m", "micron"}},
    {1e-3, {"millimetres", "millimetre", "millimeter", "mm"}},
    {1e-2, {"centimetres", "centimetre", "centimeter", "cm"}},
    {1e-1, {"decimetres", "decimetre", "decimeter", "dm"}},
    {1e3, {"kilometres", "kilometre", "kilometer", "km"}},
    {0.0254, {"inches", "inch", "[in]", "(in)"}},
    {INTERNATIONAL_FOOT, {"feet", "foot", "ft"}},
    {US_SURVEY_FOOT, {"US survey feet", "US survey foot", "usft", "ftus", "us-ft", "us ft"}},
};

static double find_unit(span word)
{
    const bool is_plural = span_size(word) > 4 && span_ends_with(word, "s");
    for (size_t i = 0; i < COUNT_OF(UNITS); i++)
        for (size_t k = 0; k < COUNT_OF(UNITS[i].names) && UNITS[i].names[k]; k++)
            if (span_is(word, UNITS[i].names[k]) ||
                (is_plural && span_is((span){word.at, word.end - 1}, UNITS[i].names[k])))
                return UNITS[i].length;
    return 0;
}

double unit_length_of(span word)
{
    const double length = find_unit(word);
    return length > 0 ? length : find_unit(span_strip(word, "()[]"));
}

double unit_length_stated(span remark)
{
    const char *start = remark.at;
    bool is_announced = false, is_survey = false, follows_number = false;
    for (span word; span_size(word = span_take_until(&remark, ":=,;.\"()[]")) > 0;) {
        const bool is_bracketed = word.at > start && (word.at[-1] == '(' || word.at[-1] == '[');
        const bool is_last = span_size(span_strip(remark, ".,;\"")) == 0;
        const bool is_stated = is_announced || ((is_bracketed || is_last) && !follows_number);
        const double length = is_stated ? find_unit(word) : 0;
        follows_number = word.end[-1] >= '0' && word.end[-1] <= '9';
        if (length > 0 && (is_announced || length != 1))
            return is_survey && length == INTERNATIONAL_FOOT ? US_SURVEY_FOOT : length;
        is_survey = span_is(word, "us") || span_is(word, "survey");
        is_announced = span_is(word, "unit") || span_is(word, "units") || span_is(word, "in") ||
                       (is_announced && (is_survey || span_is(word, "are")));
    }
    return 0;
}

void unit_warn_unused(double length)
{
    char digits[MAX_PRINTED_BYTES + 1];
    *number_print(digits, &length, LR_TYPE_FLOAT64) = '\0';
    for (size_t i = 1; i < COUNT_OF(UNITS); i++)
        if (UNITS[i].length == length)
            last_warnings_add(
                "the file speaks of %s, but its coordinates are taken as they are: set "
                "unit_length to %s for metres, or to 1 to keep them",
                UNITS[i].names[0], digits);
}

/* Dividing by 1000 rounds correctly, which multiplying by 0.001 does not. */
static lr_status scale_to_metres(table_column *values, size_t count, double length)
{
    const double units_a_metre = rint(1 / length);
    if (units_a_metre > 0 && 1 / units_a_metre == length)
        return column_scale(values, count, 1, units_a_metre);
    return column_scale(values, count, length, 1);
}

lr_status units_to_metres(point_table *points, double unit_length)
{
    for (size_t axis = 0; axis < 3; axis++) {
        const double length = unit_length > 0 ? unit_length : points->unit_lengths[axis];
        table_column *values = table_find(points, COORDINATE_NAMES[axis]);
        if (!values)
            values = table_find(points, (char[]){(char)('X' + axis), 0});
        if (length == 0 || length == 1 || !values || values->width != 1)
            continue;
        TRY(scale_to_metres(values, points->count, length));
        points->viewpoint.translation.at[axis] *= length;
        TRY(georeference_forget(points));
    }
    return LR_OK;
}
