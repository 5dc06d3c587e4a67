/* Decimal to binary. Most numbers take one exact multiplication or division (Clinger's fast path).
 * The rest go to strtod, respelled without the decimal point, which is all that the locale could
 * change. */
#include "cloud/cloud.h"
#include "io/number.h"

#include <stdlib.h>

/* No tie between two doubles has more digits than DECISIVE_DIGITS. */
enum { DECISIVE_DIGITS = 768, HUGE_EXPONENT = 1 << 28 };

/* digits * 10^exponent */
typedef struct decimal {
    bool negative;
    bool truncated; /* non-zero digits did not fit */
    uint64_t digits;
    int exponent;
    span mantissa;     /* as written */
    int last_exponent; /* of the mantissa's last digit */
} decimal;

static bool is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

static bool take_sign(span *word)
{
    const bool negative = word->at < word->end && *word->at == '-';
    word->at += negative || (word->at < word->end && *word->at == '+');
    return negative;
}

static inline int take_digits(span *word, decimal *number)
{
    const char *start = word->at;
    for (; word->at < word->end && is_digit(*word->at); word->at++) {
        const unsigned digit = (unsigned)(*word->at - '0');
        if (number->digits < UINT64_MAX / 10 ||
            (number->digits == UINT64_MAX / 10 && digit <= UINT64_MAX % 10 && !number->exponent)) {
            number->digits = 10 * number->digits + digit;
        } else {
            number->exponent++;
            number->truncated |= digit != 0;
        }
    }
    return (int)(word->at - start);
}

static bool scan_exponent(span word, int *exponent)
{
    if (*word.at != 'e' && *word.at != 'E')
        return false;
    word.at++;
    const bool negative = take_sign(&word);
    decimal number = {0};
    if (take_digits(&word, &number) == 0 || word.at < word.end)
        return false;
    *exponent = (negative ? -1 : 1) * (int)MIN(number.digits, HUGE_EXPONENT);
    return true;
}

static inline bool scan_decimal(span word, decimal *number)
{
    *number = (decimal){.negative = take_sign(&word)};
    if (span_size(word) > HUGE_EXPONENT / 2)
        return false;
    number->mantissa.at = word.at;
    const int whole = take_digits(&word, number);
    int fraction = 0, exponent = 0;
    if (word.at < word.end && *word.at == '.') {
        word.at++;
        fraction = take_digits(&word, number);
    }
    number->mantissa.end = word.at;
    if (whole + fraction == 0 || (word.at < word.end && !scan_exponent(word, &exponent)))
        return false;
    number->last_exponent = exponent - fraction;
    number->exponent += number->last_exponent;
    return true;
}

static double round_slowly(span mantissa, int last_exponent, lr_type type)
{
    char spelled[DECISIVE_DIGITS + 2 * MAX_PRINTED_BYTES], *end = spelled;
    bool more = false;
    *end++ = '0';
    for (const char *at = mantissa.at; at < mantissa.end; at++) {
        if (*at == '.' || (*at == '0' && end == spelled + 1))
            continue;
        if (end <= spelled + DECISIVE_DIGITS) {
            *end++ = *at;
        } else {
            more |= *at != '0';
            last_exponent++;
        }
    }
    if (more) {
        *end++ = '1';
        last_exponent--;
    }
    *end++ = 'e';
    *number_print(end, &last_exponent, LR_TYPE_INT32) = '\0';
    return type == LR_TYPE_FLOAT32 ? strtof(spelled, NULL) : strtod(spelled, NULL);
}

/* Whether an error of a few bits could change the float that this double rounds to. */
static bool near_float_tie(double value)
{
    enum { DROPPED_BITS = 29, MARGIN = 4 };
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    const int dropped = (int)(bits % (1U << DROPPED_BITS));
    return abs(dropped - (1 << (DROPPED_BITS - 1))) <= MARGIN;
}

static inline bool round_quickly(uint64_t digits, int exponent, lr_type type, double *value)
{
    if (abs(exponent) > MAX_EXACT_POWER)
        return false;
    *value = exponent < 0 ? (double)digits / POWERS_OF_TEN[-exponent]
                          : (double)digits * POWERS_OF_TEN[exponent];
    if (type == LR_TYPE_FLOAT64)
        return digits <= (uint64_t)1 << 53;
    if (*value > 0x1p127 || near_float_tie(*value))
        return false;
    *value = (float)*value;
    return true;
}

double number_from_decimal(uint64_t digits, int exponent, lr_type type)
{
    double value;
    if (round_quickly(digits, exponent, type, &value))
        return value;
    char spelled[MAX_PRINTED_BYTES];
    const char *end = number_print(spelled, &digits, LR_TYPE_UINT64);
    return round_slowly((span){spelled, end}, exponent, type);
}

static inline double magnitude(const decimal *number, lr_type type)
{
    double value;
    if (round_quickly(number->digits, number->exponent, type, &value))
        return value;
    return round_slowly(number->mantissa, number->last_exponent, type);
}

/* As the C libraries of Unix and Windows print them. */
static bool parse_non_finite(span word, double *value)
{
    static const struct {
        const char *spelling;
        double value;
    } KNOWN[] = {{"nan", NAN},      {"nan(ind)", NAN},      {"1.#qnan", NAN},    {"1.#ind", NAN},
                 {"inf", INFINITY}, {"infinity", INFINITY}, {"1.#inf", INFINITY}};
    const bool negative = take_sign(&word);
    for (size_t i = 0; i < COUNT_OF(KNOWN); i++) {
        if (span_is(word, KNOWN[i].spelling)) {
            *value = negative ? -KNOWN[i].value : KNOWN[i].value;
            return true;
        }
    }
    return false;
}

static bool parse_real(span word, lr_type type, void *value)
{
    decimal number;
    double real;
    if (scan_decimal(word, &number)) {
        real = copysign(magnitude(&number, type), 0.5 - number.negative);
        if (isinf(real))
            return false;
    } else if (!parse_non_finite(word, &real)) {
        return false;
    }
    if (type == LR_TYPE_FLOAT32)
        memcpy(value, &(float){(float)real}, sizeof(float));
    else
        memcpy(value, &real, sizeof real);
    return true;
}

static bool parse_integer(span word, lr_type type, void *value)
{
    decimal number;
    if (!scan_decimal(word, &number) || number.truncated)
        return false;
    uint64_t whole = number.digits;
    for (int power = number.exponent; power < 0 && whole; power++, whole /= 10)
        if (whole % 10 != 0)
            return false;
    for (int power = number.exponent; power > 0 && whole; power--)
        if (__builtin_mul_overflow(whole, 10, &whole))
            return false;

    uint64_t most = UINT64_MAX >> (64 - 8 * type_bytes(type));
    if (type_is_signed_integer(type))
        most = most / 2 + number.negative;
    else if (number.negative)
        most = 0;
    if (whole > most)
        return false;
    const uint64_t bits = number.negative ? 0 - whole : whole;
    memcpy(value, &bits, type_bytes(type));
    return true;
}

bool number_parse(span word, lr_type type, void *value)
{
    return type_is_real(type) ? parse_real(word, type, value) : parse_integer(word, type, value);
}

bool number_exceeds_float(span word, double tolerance)
{
    decimal number;
    if (!scan_decimal(word, &number))
        return false;
    const double loss =
        fabs(magnitude(&number, LR_TYPE_FLOAT64) - magnitude(&number, LR_TYPE_FLOAT32));
    if (loss <= tolerance)
        return false;
    for (; number.digits % 10 == 0; number.digits /= 10)
        number.exponent++;
    /* Printing moves a float by half of the last digit at most. */
    return loss > 0.51 * number_from_decimal(1, number.exponent, LR_TYPE_FLOAT64);
}
