/* Round-trip printing: a real gets more and more digits until they parse to the same value. */
#include "io/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Reals from 1e-5 up to 1e16 are written without an exponent. */
enum { MAX_LEADING_ZEROS = 4, MAX_WHOLE_DIGITS = 16 };

/* digits * 10^exponent */
typedef struct rounded {
    uint64_t digits;
    int exponent;
} rounded;

static char *append(char *to, const char *letters, int count)
{
    memcpy(to, letters, (size_t)count);
    return to + count;
}

static char *print_whole(char *to, uint64_t value)
{
    char letters[20];
    int first = sizeof letters;
    do {
        letters[--first] = (char)('0' + value % 10);
        value /= 10;
    } while (value > 0);
    return append(to, letters + first, (int)sizeof letters - first);
}

static char *print_signed(char *to, int64_t value)
{
    if (value < 0)
        *to++ = '-';
    return print_whole(to, value < 0 ? 0 - (uint64_t)value : (uint64_t)value);
}

/* `leading` is the power of ten of the first digit. */
static rounded round_to_digits(double value, int leading, int count)
{
    rounded result = {.exponent = leading + 1 - count};
    if (count <= DBL_DIG && abs(result.exponent) <= MAX_EXACT_POWER) {
        const double power = POWERS_OF_TEN[abs(result.exponent)];
        result.digits = (uint64_t)llrint(result.exponent < 0 ? value * power : value / power);
        return result;
    }
    /* Only the digits are taken, not the locale's decimal point. */
    char printed[2 * MAX_PRINTED_BYTES];
    snprintf(printed, sizeof printed, "%.*e", count - 1, value);
    const char *at = printed;
    for (; *at != 'e'; at++)
        if (*at >= '0' && *at <= '9')
            result.digits = 10 * result.digits + (uint64_t)(*at - '0');
    result.exponent = (int)strtol(at + 1, NULL, 10) + 1 - count;
    return result;
}

static rounded shorten(double value, lr_type type)
{
    const int leading = (int)floor(log10(value));
    int count = type == LR_TYPE_FLOAT32 ? FLT_DIG : DBL_DIG;
    rounded result = round_to_digits(value, leading, count);
    while (count < DBL_DECIMAL_DIG &&
           number_from_decimal(result.digits, result.exponent, type) != value)
        result = round_to_digits(value, leading, ++count);
    for (; result.digits % 10 == 0; result.digits /= 10)
        result.exponent++;
    return result;
}

static char *print_with_point(char *to, const char *digits, int count, int whole)
{
    to = append(to, digits, whole);
    if (whole == count)
        return to;
    *to++ = '.';
    return append(to, digits + whole, count - whole);
}

static char *print_rounded(char *to, rounded number)
{
    static const char ZEROS[] = "0000000000000000";
    char digits[MAX_PRINTED_BYTES];
    const int count = (int)(print_whole(digits, number.digits) - digits);
    const int whole = count + number.exponent;
    if (whole < -MAX_LEADING_ZEROS || whole > MAX_WHOLE_DIGITS) {
        to = print_with_point(to, digits, count, 1);
        *to++ = 'e';
        return print_signed(to, whole - 1);
    }
    if (whole <= 0)
        return append(append(append(to, "0.", 2), ZEROS, -whole), digits, count);
    if (whole > count)
        return append(append(to, digits, count), ZEROS, whole - count);
    return print_with_point(to, digits, count, whole);
}

char *number_print(char to[MAX_PRINTED_BYTES], const void *value, lr_type type)
{
    if (type_is_signed_integer(type))
        return print_signed(to, (int64_t)number_as_bits(value, type));
    if (!type_is_real(type))
        return print_whole(to, number_as_bits(value, type));

    const double real = number_as_double(value, type);
    if (isnan(real))
        return append(to, "nan", 3);
    if (signbit(real))
        *to++ = '-';
    if (isinf(real))
        return append(to, "inf", 3);
    return real == 0 ? append(to, "0", 1) : print_rounded(to, shorten(fabs(real), type));
}
