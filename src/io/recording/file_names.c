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

bool name_time(const char *name, int64_t *nanoseconds)
{
    for (const char *at = name; *(at += strcspn(at, DIGITS)); at += strspn(at, DIGITS)) {
        const size_t whole = strspn(at, DIGITS);
        const char *rest = at + whole + (at[whole] != 0);
        const size_t decimals = strspn(rest, DIGITS);
        const bool has_fraction = at[whole] == '.' && decimals > 0;
        const bool since_1970 = is_since_1970(at, whole);
        if (since_1970 && whole > 10) {
            *nanoseconds = leading_digits(at, 19);
            return true;
        }
        if (since_1970 || (at == name && has_fraction && whole <= 10)) {
            const int64_t seconds = leading_digits(at, whole);
            const bool has_nanoseconds = at[whole] == '_' && decimals == 9;
            const int64_t part = has_fraction || has_nanoseconds ? leading_digits(rest, 9) : 0;
            return !__builtin_mul_overflow(seconds, 1000000000, nanoseconds) &&
                   !__builtin_add_overflow(*nanoseconds, part, nanoseconds);
        }
    }
    return false;
}

bool name_is_side_file(const char *name)
{
    static const char *const STARTS[] = {"pose",   "times", "calib",   "label",   "truth",
                                         "traj",   "odom",  "imu",     "gps",     "gt.",
                                         "readme", "licen", "groundt", "ground_t"};
    for (size_t i = 0; i < COUNT_OF(STARTS); i++)
        if (span_is((span){name, name + strnlen(name, strlen(STARTS[i]))}, STARTS[i]))
            return true;
    return false;
}
