/* Transcoding UTF-16 and UTF-32 to UTF-8. */
#include "io/unicode.h"

typedef struct code_units {
    size_t bytes; /* 0 if the text is not wide */
    bool big_endian;
} code_units;

enum { BYTE_ORDER_MARK = 0xFEFF, HIGH_HALF = 0xD800, LOW_HALF = 0xDC00, HALF_SPAN = 0x400 };

static uint32_t unit_at(const char *at, code_units units)
{
    uint32_t value = 0;
    for (size_t i = 0; i < units.bytes; i++)
        value = value << 8 | (unsigned char)at[units.big_endian ? i : units.bytes - 1 - i];
    return value;
}

static bool is_ascii(uint32_t letter)
{
    return letter >= '\t' && letter <= '~';
}

static code_units find_units(span head)
{
    static const code_units KINDS[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        if (span_size(head) < 2 * KINDS[i].bytes)
            continue;
        const uint32_t first = unit_at(head.at, KINDS[i]);
        if (first == BYTE_ORDER_MARK ||
            (is_ascii(first) && is_ascii(unit_at(head.at + KINDS[i].bytes, KINDS[i]))))
            return KINDS[i];
    }
    return (code_units){0};
}

bool unicode_is_wide(span head)
{
    return find_units(head).bytes > 0;
}

static char *put_utf8(char *to, uint32_t letter)
{
    static const unsigned char LEADS[] = {0, 0xC0, 0xE0, 0xF0};
    int more = (letter >= 0x80) + (letter >= 0x800) + (letter >= 0x10000);
    *to++ = (char)(LEADS[more] | letter >> 6 * more);
    while (more-- > 0)
        *to++ = (char)(0x80 | (letter >> 6 * more & 0x3F));
    return to;
}

/* False if what comes next is no whole character. */
static bool take_letter(span *rest, code_units units, uint32_t *letter)
{
    if (span_size(*rest) < units.bytes)
        return false;
    *letter = unit_at(rest->at, units);
    rest->at += units.bytes;
    if (*letter - HIGH_HALF >= 2 * HALF_SPAN)
        return *letter <= 0x10FFFF;
    if (*letter >= LOW_HALF || span_size(*rest) < units.bytes)
        return false;
    const uint32_t low = unit_at(rest->at, units) - LOW_HALF;
    rest->at += units.bytes;
    *letter = 0x10000 + (*letter - HIGH_HALF) * HALF_SPAN + low;
    return low < HALF_SPAN;
}

lr_status unicode_narrow(input *file)
{
    span rest = input_span(file);
    const code_units units = find_units(rest);
    input narrow = {.descriptor = file->descriptor};
    TRY(RESERVE(narrow.bytes, file->size + file->size / 2));
    char *end = narrow.bytes.at;
    while (rest.at < rest.end) {
        const size_t place = file->size - span_size(rest);
        uint32_t letter;
        if (!take_letter(&rest, units, &letter)) {
            RELEASE(narrow.bytes);
            return FAIL(LR_ERROR_FORMAT, "its UTF-%zu text is truncated or damaged at byte %zu",
                        8 * units.bytes, place);
        }
        end = put_utf8(end, letter);
    }
    narrow.size = (size_t)(end - narrow.bytes.at);
    RELEASE(file->bytes);
    *file = narrow;
    return LR_OK;
}

lr_status unicode_make_plain(input *file)
{
    static const char *const REPLACEMENTS[][2] = {
        {"\r\n", "\n"},  {"\r", "\n"},    {"\uFEFF", ""},   {"\u00A0", " "},
        {"\u202F", " "}, {"\u2212", "-"}, {"\u201C", "\""}, {"\u201D", "\""}};
    if (unicode_is_wide(input_span(file)))
        TRY(unicode_narrow(file));
    if (memchr(file->bytes.at, '\0', file->size))
        return FAIL(LR_ERROR_FORMAT, "is not a text file");
    char *end = file->bytes.at;
    for (span rest = input_span(file); rest.at < rest.end;) {
        size_t i = *rest.at == '\r' || *rest.at & 0x80 ? 0 : COUNT_OF(REPLACEMENTS);
        while (i < COUNT_OF(REPLACEMENTS) && !span_has_prefix(rest, REPLACEMENTS[i][0]))
            i++;
        if (i == COUNT_OF(REPLACEMENTS)) {
            *end++ = *rest.at++;
        } else {
            rest.at += strlen(REPLACEMENTS[i][0]);
            end = mempcpy(end, REPLACEMENTS[i][1], strlen(REPLACEMENTS[i][1]));
        }
    }
    file->size = (size_t)(end - file->bytes.at);
    return LR_OK;
}
