/* Numbers of any lr_type, to and from text: exact, and whatever the locale. */
#ifndef IO_NUMBER_H
#define IO_NUMBER_H

#include "io/text.h"

enum { MAX_PRINTED_BYTES = 32, MAX_EXACT_POWER = 22 };

/* The powers of ten that a double holds exactly. */
extern const double POWERS_OF_TEN[MAX_EXACT_POWER + 1];

static inline bool type_is_real(lr_type type)
{
    return type == LR_TYPE_FLOAT32 || type == LR_TYPE_FLOAT64;
}

static inline bool type_is_signed_integer(lr_type type)
{
    return type == LR_TYPE_INT8 || type == LR_TYPE_INT16 || type == LR_TYPE_INT32 ||
           type == LR_TYPE_INT64;
}

static inline bool type_is_long_integer(lr_type type)
{
    return type == LR_TYPE_INT64 || type == LR_TYPE_UINT64;
}

/* Such as "uint8" or "float32". */
const char *type_name(lr_type type);

/* Values may have any alignment. An integer's sign is extended to 64 bits. */
double number_as_double(const void *value, lr_type type);
uint64_t number_as_bits(const void *value, lr_type type);

/* False unless the whole word is a number that the type can hold. Reals are rounded correctly, and
 * include nan and inf. An integer may be written as 7.0 or 1e3. */
bool number_parse(span word, lr_type type, void *value);

/* Whether the word has digits that a float would lose, worth more than `tolerance`. A float that
 * was printed, with however many digits, has none. */
bool number_exceeds_float(span word, double tolerance);

/* The real of that type nearest to digits * 10^exponent. */
double number_from_decimal(uint64_t digits, int exponent, lr_type type);

/* Writes few digits that parse to the same value, without a terminator. Returns their end. */
char *number_print(char to[MAX_PRINTED_BYTES], const void *value, lr_type type);

#endif
