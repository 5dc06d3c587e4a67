#include "io/plain_text.h"

#include "io/unicode.h"

enum { MAX_FILE_MEBIBYTES = 256 };

lr_status plain_text_load(input *file, const char *path, const char *kind)
{
    TRY(input_open(file, path));
    if (file->expected > (size_t)MAX_FILE_MEBIBYTES << 20)
        return FAIL(LR_ERROR_FORMAT, "a %s file has at most %d MiB", kind, MAX_FILE_MEBIBYTES);
    TRY(input_read_rest(file));
    return unicode_make_plain(file);
}
