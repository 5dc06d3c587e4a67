/* The header's Python literal, by recursive descent. Nothing is evaluated or unpickled. */
#include "io/npy/npy.h"

static const char MAGIC[] = "\x93NUMPY";
enum { MAGIC_BYTES = sizeof MAGIC - 1, VERSION_BYTES = 2, DATA_ALIGNMENT = 64 };

bool npy_recognize(span head)
{
    return span_size(head) >= MAGIC_BYTES && memcmp(head.at, MAGIC, MAGIC_BYTES) == 0;
}

static bool take(span *rest, const char *expected)
{
    span_skip_blanks(rest);
    const size_t length = strlen(expected);
    if (span_size(*rest) < length || memcmp(rest->at, expected, length) != 0)
        return false;
    rest->at += length;
    return true;
}

static lr_status expected(span rest, const char *what)
{
    return FAIL(LR_ERROR_FORMAT, "its header is damaged: expected %s, got %s", what,
                span_quote(rest).text);
}

/* Python escapes only backslashes and quotes in a name that we can hold. */
static lr_status take_string(span *rest, char to[MAX_FIELD_NAME_BYTES + 1])
{
    if (!take(rest, "'") && !take(rest, "\""))
        return expected(*rest, "a string");
    const char quote = rest->at[-1];
    size_t length = 0;
    for (; rest->at < rest->end && *rest->at != quote && length < MAX_FIELD_NAME_BYTES;
         rest->at++) {
        rest->at += *rest->at == '\\' && span_size(*rest) > 1;
        to[length++] = (char)(is_blank(*rest->at) || *rest->at == 0x7F ? '_' : *rest->at);
    }
    to[length] = '\0';
    return take(rest, (char[]){quote, 0}) ? LR_OK : expected(*rest, "a string's end");
}

static lr_status take_shape(span *rest, npy_array *array)
{
    if (!take(rest, "("))
        return expected(*rest, "a shape");
    array->count = 1;
    for (array->dimensions = 0; !take(rest, ")"); take(rest, ",")) {
        span digits = {rest->at, rest->at};
        while (digits.end < rest->end && *digits.end >= '0' && *digits.end <= '9')
            digits.end++;
        uint64_t size;
        if (array->dimensions == NPY_MAX_DIMENSIONS ||
            !number_parse(digits, LR_TYPE_UINT64, &size) ||
            __builtin_mul_overflow(array->count, size, &array->count))
            return expected(*rest, "a size that an array can have");
        array->shape[array->dimensions++] = size;
        rest->at = digits.end;
        take(rest, "L"); /* Python 2's long */
    }
    return LR_OK;
}

npy_type_code npy_code_of(lr_type type)
{
    const int kind = type_is_real(type) ? 'f' : type_is_signed_integer(type) ? 'i' : 'u';
    const size_t bytes = type_bytes(type);
    return (npy_type_code){{bytes > 1 ? '<' : '|', (char)kind, (char)('0' + bytes)}};
}

static lr_status parse_type(const char *code, npy_type *type)
{
    const char *kind = code + (*code && strchr("<>|=", *code));
    *type = (npy_type){.is_big_endian = *code == '>', .is_half = strcmp(kind, "f2") == 0};
    if (type->is_half || strcmp(kind, "b1") == 0)
        kind = type->is_half ? "u2" : "u1";
    for (type->type = LR_TYPE_INT8; type->type <= LR_TYPE_FLOAT64; type->type++)
        if (strcmp(kind, npy_code_of(type->type).text + 1) == 0)
            return LR_OK;
    return FAIL(LR_ERROR_FORMAT, "holds %s (dtype %s): save an array of real numbers instead",
                *kind == 'O' ? "pickled Python objects" : "no numbers that a cloud can have",
                span_quote(span_of(code)).text);
}

lr_status npy_next_field(span *fields, npy_field *field, bool *found)
{
    *found = !take(fields, "]");
    if (!*found)
        return LR_OK;
    char code[MAX_FIELD_NAME_BYTES + 1];
    npy_array subarray = {.count = 1};
    if (!take(fields, "("))
        return expected(*fields, "a field");
    TRY(take_string(fields, field->name));
    if (!take(fields, ",") || take(fields, "["))
        return FAIL(LR_ERROR_FORMAT, "the field %s is no number: records must not be nested",
                    span_quote(span_of(field->name)).text);
    TRY(take_string(fields, code));
    if (take(fields, ","))
        TRY(take_shape(fields, &subarray));
    if (!take(fields, ")"))
        return expected(*fields, "a field's end");
    take(fields, ",");

    uint64_t padding;
    if (!*field->name && strncmp(code, "|V", 2) == 0 &&
        number_parse(span_of(code + 2), LR_TYPE_UINT64, &padding)) {
        subarray.count = padding;
        memcpy(code, "u1", sizeof "u1");
    }
    field->width = subarray.count;
    if (field->width > MAX_FIELD_WIDTH)
        return FAIL(LR_ERROR_FORMAT, "the field %s has %zu values a point; the limit is %d",
                    span_quote(span_of(field->name)).text, field->width, MAX_FIELD_WIDTH);
    return parse_type(code, &field->type);
}

static lr_status take_description(span *rest, npy_array *array)
{
    if (!take(rest, "[")) {
        char code[MAX_FIELD_NAME_BYTES + 1];
        TRY(take_string(rest, code));
        TRY(parse_type(code, &array->type));
        array->item_bytes = type_bytes(array->type.type);
        return LR_OK;
    }
    array->fields = *rest;
    for (bool found = true; found;) {
        npy_field field;
        TRY(npy_next_field(rest, &field, &found));
        array->item_bytes += found ? field.width * type_bytes(field.type.type) : 0;
    }
    return LR_OK;
}

static lr_status parse_dictionary(span rest, npy_array *array)
{
    bool has_description = false, has_shape = false;
    if (!take(&rest, "{"))
        return expected(rest, "a dictionary");
    for (; !take(&rest, "}"); take(&rest, ",")) {
        char key[MAX_FIELD_NAME_BYTES + 1];
        TRY(take_string(&rest, key));
        if (!take(&rest, ":"))
            return expected(rest, "a colon");
        if (strcmp(key, "descr") == 0 && !has_description) {
            TRY(take_description(&rest, array));
            has_description = true;
        } else if (strcmp(key, "shape") == 0) {
            TRY(take_shape(&rest, array));
            has_shape = true;
        } else if (strcmp(key, "fortran_order") != 0) {
            return expected(span_of(key), "descr, fortran_order and shape, once each");
        } else if (!(array->is_fortran_order = take(&rest, "True")) && !take(&rest, "False")) {
            return expected(rest, "True or False");
        }
    }
    return has_shape && array->item_bytes > 0 ? LR_OK : expected(rest, "descr and shape");
}

lr_status npy_open(span bytes, npy_array *array)
{
    *array = (npy_array){0};
    if (!npy_recognize(bytes))
        return FAIL(LR_ERROR_FORMAT, "is no .npy file: it lacks NumPy's signature");
    const int major = span_size(bytes) > MAGIC_BYTES ? bytes.at[MAGIC_BYTES] : 1;
    if (major < 1 || major > 3)
        return FAIL(LR_ERROR_FORMAT, "is version %d of .npy; 1 to 3 are read", major);
    const size_t length_bytes = major == 1 ? 2 : 4;
    const size_t start = MAGIC_BYTES + VERSION_BYTES + length_bytes;
    uint32_t length = 0;
    if (span_size(bytes) >= start)
        memcpy(&length, bytes.at + start - length_bytes, length_bytes);
    if (span_size(bytes) < start + length)
        return FAIL(LR_ERROR_FORMAT, "the file is truncated: it ends within its header");
    TRY(parse_dictionary((span){bytes.at + start, bytes.at + start + length}, array));

    array->data = bytes.at + start + length;
    const size_t size = (size_t)(bytes.end - array->data);
    if (size / array->item_bytes < array->count)
        return FAIL(LR_ERROR_FORMAT,
                    "the file is truncated: it holds %zu of the %zu items that its header promises",
                    size / array->item_bytes, array->count);
    if (size > array->count * array->item_bytes)
        return FAIL(LR_ERROR_FORMAT, "%zu more bytes follow its array: save one array a file",
                    size - array->count * array->item_bytes);
    return LR_OK;
}

static double from_half(unsigned bits)
{
    const int exponent = (int)(bits >> 10 & 31);
    const double fraction = bits & 1023, sign = bits >> 15 ? -1 : 1;
    if (exponent == 31)
        return fraction == 0 ? sign * INFINITY : NAN;
    return sign * (exponent ? ldexp(1024 + fraction, exponent - 25) : ldexp(fraction, -24));
}

double npy_number(const char *value, npy_type type)
{
    char bytes[sizeof(double)];
    memcpy(bytes, value, type_bytes(type.type));
    if (type.is_big_endian)
        rows_swap_bytes(bytes, 1, type.type);
    const double number = number_as_double(bytes, type.type);
    return type.is_half ? from_half((unsigned)number) : number;
}

static bool is_utf8(span bytes)
{
    int owed = 0;
    for (const char *at = bytes.at; at < bytes.end; at++) {
        const unsigned byte = (unsigned char)*at;
        if ((byte >> 6 == 2) != (owed > 0) || byte > 0xF4)
            return false;
        owed = owed ? owed - 1 : (byte >= 0xC0) + (byte >= 0xE0) + (byte >= 0xF0);
    }
    return owed == 0;
}

/* Versions 1 and 2 are Latin-1, which any bytes are. Version 3 is UTF-8. */
static char version_for(span description)
{
    for (const char *at = description.at; at < description.end; at++)
        if (*at & 0x80)
            return is_utf8(description) ? 3 : 2;
    return span_size(description) < UINT16_MAX / 2 ? 1 : 2;
}

void npy_write_header(span description, const char *shape, output *file)
{
    static const char OPENING[] = "{'descr': ", MIDDLE[] = ", 'fortran_order': False, 'shape': ";
    const char major = version_for(description);
    const size_t length_bytes = major == 1 ? 2 : 4;
    const size_t start = MAGIC_BYTES + VERSION_BYTES + length_bytes;
    const size_t used =
        strlen(OPENING) + span_size(description) + strlen(MIDDLE) + strlen(shape) + strlen(", }\n");
    const size_t length = divide_up(start + used, DATA_ALIGNMENT) * DATA_ALIGNMENT - start;
    output_string(file, MAGIC);
    output_bytes(file, (char[]){major, 0}, VERSION_BYTES);
    output_bytes(file, &length, length_bytes);
    output_string(file, OPENING);
    output_bytes(file, description.at, span_size(description));
    output_format(file, "%s%s, }%*s\n", MIDDLE, shape, (int)(length - used), "");
}
