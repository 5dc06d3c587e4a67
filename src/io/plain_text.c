#include "io/plain_text.h"

#include "io/unicode.h"

enum { MAX_FILE_MEBIBYTES = 256 };

/* Replaces what editors and typesetting put in: other line ends, marks, blanks and minus signs. */
static void make_plain(input *file)
{
    static const char *const REPLACEMENTS[][2] = {{"\r\n", "\n"},  {"\r", "\n"},
                                                  {"\uFEFF", ""},  {"\u00A0", " "},
                                                  {"\u202F", " "}, {"\u2212", "-"}};
    char *end = file->bytes.at;
    for (span rest = input_span(file); rest.at < rest.end;) {
        span taken = {rest.at, rest.at + 1}, put = taken;
        for (size_t i = 0; i < COUNT_OF(REPLACEMENTS) && put.at == rest.at; i++) {
            const char *from = REPLACEMENTS[i][0];
            if (*from == *rest.at && span_size(rest) >= strlen(from) &&
                memcmp(rest.at, from, strlen(from)) == 0) {
                taken.end = rest.at + strlen(from);
                put = span_of(REPLACEMENTS[i][1]);
            }
        }
        if (span_size(put) > 0)
            *end++ = *put.at;
        rest.at = taken.end;
    }
    file->size = (size_t)(end - file->bytes.at);
}

lr_status plain_text_load(input *file, const char *path, const char *kind)
{
    TRY(input_open(file, path));
    if (file->expected > (size_t)MAX_FILE_MEBIBYTES << 20)
        return FAIL(LR_ERROR_FORMAT, "a %s file has at most %d MiB", kind, MAX_FILE_MEBIBYTES);
    TRY(input_read_rest(file));
    if (unicode_is_wide(input_span(file)))
        TRY(unicode_narrow(file));
    if (memchr(file->bytes.at, '\0', file->size))
        return FAIL(LR_ERROR_FORMAT, "is not a text file");
    make_plain(file);
    return LR_OK;
}
