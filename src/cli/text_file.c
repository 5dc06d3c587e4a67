#include "cli/text_file.h"

#include "cli/report.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { MIB = 1 << 20 };

static exit_code read_bytes(const char *path, size_t max_mib, char **bytes, size_t *size)
{
    struct stat status;
    const bool is_plain =
        strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode);
    const size_t most = max_mib * MIB, length = is_plain ? (size_t)status.st_size : 0;
    const size_t room = !is_plain ? most : length <= most ? length + MIB : 0;
    *bytes = allocate(room + 1, 1);
    *size = 0;
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!file)
        return FAIL(FAILED, "cannot open %s: %s", path, strerror(errno));
    *size = fread(*bytes, 1, room + 1, file);
    const int cause = ferror(file) ? errno : 0;
    if (file != stdin)
        fclose(file);
    if (cause)
        return FAIL(FAILED, "cannot read %s: %s", path, strerror(cause));
    if (*size > room || *size > most)
        return FAIL(FAILED, "%s is not a small text file: it is larger than %zu MiB", path,
                    max_mib);
    return DONE;
}

exit_code small_file_read(const char *path, char **bytes, size_t *size)
{
    return read_bytes(path, 1, bytes, size);
}

/* Told from the byte-order mark, or from the zero bytes of a first ASCII letter. NULL if the text
 * has a byte a letter. */
static const char *wide_encoding(const char *bytes, size_t size)
{
    if (size < 4)
        return NULL;
    if (!bytes[2] && !bytes[3])
        return "UTF-32LE";
    if (!bytes[0] && !bytes[1])
        return "UTF-32BE";
    if (!bytes[1] || memcmp(bytes, "\xFF\xFE", 2) == 0)
        return "UTF-16LE";
    if (!bytes[0] || memcmp(bytes, "\xFE\xFF", 2) == 0)
        return "UTF-16BE";
    return NULL;
}

/* `text` has room for twice the bytes. */
static exit_code decode(const char *path, char *bytes, size_t size, char *text)
{
    const char *encoding = wide_encoding(bytes, size);
    char *end = text;
    if (encoding) {
        iconv_t converter = iconv_open("UTF-8", encoding);
        if ((intptr_t)converter == -1)
            return FAIL(FAILED, "%s is %s, which this system cannot decode", path, encoding);
        size_t room = 2 * size;
        iconv(converter, &bytes, &size, &end, &room);
        iconv_close(converter);
    } else {
        end = mempcpy(text, bytes, size);
        size = 0;
    }
    if (size > 0 || memchr(text, '\0', (size_t)(end - text)))
        return FAIL(FAILED, "%s is not a text file", path);
    return DONE;
}

static void make_plain(char *text)
{
    static const char *const REPLACEMENTS[][2] = {{"\r\n", "\n"},  {"\r", "\n"},    {"\uFEFF", ""},
                                                  {"\u00A0", " "}, {"\u202F", " "}, {"\u2212", "-"},
                                                  {"\x1A", ""}};
    char *end = text;
    while (*text) {
        size_t i = *text >= ' ' && *text <= '~' ? COUNT_OF(REPLACEMENTS) : 0;
        while (i < COUNT_OF(REPLACEMENTS) &&
               strncmp(text, REPLACEMENTS[i][0], strlen(REPLACEMENTS[i][0])) != 0)
            i++;
        if (i == COUNT_OF(REPLACEMENTS)) {
            *end++ = *text++;
        } else {
            text += strlen(REPLACEMENTS[i][0]);
            end = mempcpy(end, REPLACEMENTS[i][1], strlen(REPLACEMENTS[i][1]));
        }
    }
    *end = '\0';
}

exit_code text_file_read(const char *path, char **text)
{
    return large_text_file_read(path, 1, text);
}

exit_code large_text_file_read(const char *path, size_t max_mib, char **text)
{
    char *bytes;
    size_t size;
    exit_code ending = read_bytes(path, max_mib, &bytes, &size);
    *text = allocate(2 * size + 1, 1);
    if (ending == DONE)
        ending = decode(path, bytes, size, *text);
    free(bytes);
    if (ending == DONE)
        make_plain(*text);
    return ending;
}
