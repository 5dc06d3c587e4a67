#include "io/recording/file_names.h"

static const char DIGITS[] = "0123456789";

static bool is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

int name_compare(const char *a, const char *b)
{
    const int plain = strcmp(a, b);
    while (*a || *b) {
        if (is_digit(*a) && is_digit(*b)) {
            a += strspn(a, "0");
            b += strspn(b, "0");
            const size_t in_a = strspn(a, DIGITS), in_b = strspn(b, DIGITS);
            const int order = in_a == in_b ? strncmp(a, b, in_a) : in_a < in_b ? -1 : 1;
            if (order)
                return order;
            a += in_a;
            b += in_b;
        } else if (*a++ != *b++) {
            return (unsigned char)a[-1] - (unsigned char)b[-1];
        }
    }
    return plain;
}

/* The first `wanted` digits as a number, with zeros for those that are missing. */
static int64_t leading_digits(const char *digits, size_t wanted)
{
    int64_t value = 0;
    for (size_t i = 0; i < wanted; i++)
        value = value * 10 + (is_digit(*digits) ? *digits++ - '0' : 0);
    return value;
}

/* Seconds since 1970 have ten digits from 2001 on, and start with 1 until 2033 and 2 until 2065.
 * Counters, such as KITTI's 0000000005, start with 0. */
static bool is_since_1970(const char *digits, size_t length)
{
    return (*digits == '1' || *digits == '2') && length >= 10 && length <= 19 && length % 3 == 1;
}

/* The number in a name that may be a time: its whole part, and the digits after a . or another
 * mark. */
typedef struct name_stamp {
    const char *whole, *rest;
    size_t whole_digits, rest_digits;
    bool is_since_1970, has_point;
} name_stamp;

static bool find_stamp(const char *name, name_stamp *stamp)
{
    enum { SECONDS_DIGITS = 10 };
    for (const char *at = name; *(at += strcspn(at, DIGITS)); at += strspn(at, DIGITS)) {
        const size_t whole = strspn(at, DIGITS);
        const bool has_rest = whole <= SECONDS_DIGITS && at[whole] && strchr("._-,", at[whole]);
        const char *rest = at + whole + has_rest;
        *stamp = (name_stamp){
            at, rest, whole, strspn(rest, DIGITS), is_since_1970(at, whole), at[whole] == '.'};
        if (stamp->is_since_1970 || (at == name && stamp->has_point && stamp->rest_digits > 0))
            return true;
    }
    return false;
}

bool name_style_note(name_style *style, const char *name)
{
    name_stamp stamp;
    if (!find_stamp(name, &stamp))
        return false;
    const size_t digits = stamp.rest_digits;
    if (digits > 0)
        style->min_digits = style->min_digits ? MIN(style->min_digits, digits) : digits;
    style->max_digits = MAX(style->max_digits, digits);
    style->has_leading_zero |= digits > 1 && stamp.rest[0] == '0';
    style->has_trailing_zero |= digits > 1 && stamp.rest[digits - 1] == '0';
    return true;
}

/* The digits after a point are a fraction, unless they are printed as an integer is: at several
 * lengths, never with a zero in front, and at times with one at the end. */
static bool is_integer(const name_stamp *stamp, const name_style *style)
{
    return !stamp->has_point || (style->min_digits < style->max_digits &&
                                 !style->has_leading_zero && style->has_trailing_zero);
}

bool name_time(const char *name, const name_style *style, int64_t *nanoseconds)
{
    name_stamp stamp;
    if (!find_stamp(name, &stamp))
        return false;
    if (stamp.whole_digits > 10) {
        *nanoseconds = leading_digits(stamp.whole, 19);
        return true;
    }
    size_t places = 9;
    if (is_integer(&stamp, style)) {
        /* Milliseconds, microseconds or nanoseconds fill 3, 6 or 9 digits; else it is a counter. */
        const bool is_counter = style->max_digits % 3 != 0 || style->max_digits > 9;
        if (!stamp.is_since_1970)
            return false;
        places = is_counter ? 0 : 9 - (style->max_digits - stamp.rest_digits);
    }
    return !__builtin_mul_overflow(leading_digits(stamp.whole, stamp.whole_digits), 1000000000,
                                   nanoseconds) &&
           !__builtin_add_overflow(*nanoseconds, leading_digits(stamp.rest, places), nanoseconds);
}

bool name_is_surely_a_time(const char *name)
{
    name_stamp stamp;
    return find_stamp(name, &stamp) &&
           (stamp.is_since_1970 || (stamp.rest_digits > 1 && stamp.rest[0] == '0'));
}

bool names_may_be_swapped_fractions(const char *a, const char *b)
{
    for (const char *start = a; *a && *a == *b; a++, b++) {
        if (*a != '.' || a == start || !is_digit(a[-1]))
            continue;
        const size_t in_a = strspn(a + 1, DIGITS), in_b = strspn(b + 1, DIGITS);
        if (in_a > 0 && in_b > in_a && b[in_b] != '0' && strncmp(a + 1, b + 1, in_a) > 0)
            return true;
    }
    return false;
}

bool name_is_side_file(const char *name)
{
    static const char *const STARTS[] = {"pose",    "times",    "calib", "label", "truth",  "traj",
                                         "odom",    "imu",      "gps",   "gt.",   "readme", "licen",
                                         "groundt", "ground_t", "mount", "cars."};
    for (size_t i = 0; i < COUNT_OF(STARTS); i++)
        if (span_is((span){name, name + strnlen(name, strlen(STARTS[i]))}, STARTS[i]))
            return true;
    return false;
}
