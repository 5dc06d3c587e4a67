/* The vocabulary of column headings. */
#include "io/delimited/headings.h"

#include "io/units.h"

/* In the order of preference. VeloView and ParaView write those that start with "points". */
static const char *const AXIS_NAMES[][3] = {
    {"x", "y", "z"},
    {"points_m_xyz:0", "points_m_xyz:1", "points_m_xyz:2"},
    {"points:0", "points:1", "points:2"},
    {"points_0", "points_1", "points_2"},
    {"point_x", "point_y", "point_z"},
    {"pos_x", "pos_y", "pos_z"},
    {"position_x", "position_y", "position_z"},
    {"easting", "northing", "elevation"},
    {"east", "north", "height"},
    {"x_coord", "y_coord", "z_coord"},
    {"coord_x", "coord_y", "coord_z"},
    {"e", "n", "h"},
    {"rechtswert", "hochwert", "h\u00F6he"},
};

/* Surveyors' further words for z. RL is the reduced level, and \xF6 Latin-1's letter. */
static const char *const HEIGHT_NAMES[] = {"elev", "elev.", "ele",     "altitude", "alt",
                                           "rl",   "hoehe", "h\xF6he", "h\u00D6he"};

/* Takes the unit off a name such as x[mm], x_mm, Xmm or "x in mm". */
static double take_unit(span *name)
{
    for (const char *at = name->at; at < name->end; at++) {
        if (at == name->at || !*at)
            continue;
        const bool follows_axis =
            at == name->at + 1 && at + 1 < name->end && strchr("xyzXYZ", at[-1]);
        if (!follows_axis && !strchr("([/_ ", *at))
            continue;
        const double length = unit_length_of((span){at + !!strchr("/_ ", *at), name->end});
        if (length > 0) {
            name->end = at;
            name->end -= span_ends_with(*name, " in") ? strlen(" in") : 0;
            return length;
        }
    }
    return 0;
}

static bool is_too_long(span name)
{
    return span_size(name) > MAX_FIELD_NAME_BYTES;
}

double heading_unit(span name)
{
    return is_too_long(name) ? 0 : take_unit(&name);
}

static size_t plain_rank(span name, int axis)
{
    for (size_t rank = 0; rank < COUNT_OF(AXIS_NAMES); rank++)
        if (span_is(name, AXIS_NAMES[rank][axis]))
            return rank;
    const bool is_height = axis == 2 && span_is_any(name, HEIGHT_NAMES, COUNT_OF(HEIGHT_NAMES));
    return is_height ? COUNT_OF(AXIS_NAMES) : NO_AXIS;
}

size_t heading_axis_rank(span name, int axis)
{
    enum { PLAIN_RANKS = COUNT_OF(AXIS_NAMES) + 1 };
    if (is_too_long(name))
        return NO_AXIS;
    const double unit = take_unit(&name);
    while (name.at < name.end && (is_blank(name.end[-1]) || name.end[-1] == '_'))
        name.end--;
    size_t rank = plain_rank(name, axis);
    /* A member of a message, as rostopic's field.x. */
    const char letter = AXIS_NAMES[0][axis][0];
    if (rank == NO_AXIS && (span_ends_with(name, (char[]){'.', letter, 0}) ||
                            span_ends_with(name, (char[]){'/', letter, 0})))
        rank = PLAIN_RANKS;
    return rank == NO_AXIS || unit == 0 || unit == 1 ? rank : rank + PLAIN_RANKS + 1;
}

static span first_word(span name)
{
    return span_take_until(&name, "_.([/");
}

bool heading_is_vertical(span name)
{
    static const char *const WORDS[] = {"z",   "h",        "height", "elev", "elevation",
                                        "alt", "altitude", "up",     "depth"};
    return span_is_any(first_word(name), WORDS, COUNT_OF(WORDS));
}

static bool has_any_word(span name, const char *const *words, size_t count)
{
    for (span word; span_size(word = span_take_until(&name, "_.([/")) > 0;)
        if (span_is_any(word, words, count))
            return true;
    return false;
}

bool heading_is_key(span name)
{
    static const char *const WORDS[] = {"time", "timestamp", "stamp", "t",  "gpstime", "sec",
                                        "id",   "index",     "idx",   "no", "nr"};
    return has_any_word(name, WORDS, COUNT_OF(WORDS));
}

bool heading_is_other_quantity(span name)
{
    static const char *const RETURNS[] = {
        "intensity",  "intensities", "i",      "reflectivity", "reflectance",
        "remission",  "rssi",        "signal", "strength",     "quality",
        "confidence", "weight",      "score",  "valid",        "count"};
    static const char *const GROUPS[] = {"frame", "scan",  "beam",  "ring",    "channel",
                                         "laser", "label", "class", "cluster", "classification"};
    static const char *const GEOMETRY[] = {"range",   "distance", "dist",     "rho", "angle",
                                           "azimuth", "bearing",  "theta",    "phi", "yaw",
                                           "heading", "lat",      "latitude", "lon", "longitude",
                                           "nx",      "ny",       "normal",   "vx",  "vy"};
    static const char *const COLORS[] = {"red", "green", "blue", "r", "g", "b", "rgb", "rgba"};
    return heading_is_key(name) || has_any_word(name, RETURNS, COUNT_OF(RETURNS)) ||
           has_any_word(name, GROUPS, COUNT_OF(GROUPS)) ||
           has_any_word(name, GEOMETRY, COUNT_OF(GEOMETRY)) ||
           has_any_word(name, COLORS, COUNT_OF(COLORS));
}
