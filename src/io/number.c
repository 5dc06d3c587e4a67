/* Numbers of any lr_type, widened to 64 bits. */
#include "io/number.h"

#include "cloud/cloud.h"

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "files need a little-endian machine");

const double POWERS_OF_TEN[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

const char *type_name(lr_type type)
{
    static const char *const NAMES[] = {
        [LR_TYPE_INT8] = "int8",      [LR_TYPE_UINT8] = "uint8",   [LR_TYPE_INT16] = "int16",
        [LR_TYPE_UINT16] = "uint16",  [LR_TYPE_INT32] = "int32",   [LR_TYPE_UINT32] = "uint32",
        [LR_TYPE_INT64] = "int64",    [LR_TYPE_UINT64] = "uint64", [LR_TYPE_FLOAT32] = "float32",
        [LR_TYPE_FLOAT64] = "float64"};
    return NAMES[type];
}

uint64_t number_as_bits(const void *value, lr_type type)
{
    const unsigned char *bytes = value;
    size_t left = type_bytes(type);
    uint64_t bits = type_is_signed_integer(type) && bytes[left - 1] >= 0x80 ? UINT64_MAX : 0;
    while (left > 0)
        bits = bits << 8 | bytes[--left];
    return bits;
}

double number_as_double(const void *value, lr_type type)
{
    if (type == LR_TYPE_FLOAT32) {
        float narrow;
        memcpy(&narrow, value, sizeof narrow);
        return narrow;
    }
    if (type == LR_TYPE_FLOAT64) {
        double wide;
        memcpy(&wide, value, sizeof wide);
        return wide;
    }
    const uint64_t bits = number_as_bits(value, type);
    return type_is_signed_integer(type) ? (double)(int64_t)bits : (double)bits;
}
