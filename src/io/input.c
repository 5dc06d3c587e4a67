/* Reading a file or a pipe into memory. */
#include "io/input.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { HEAD_BYTES = 1 << 14 };

lr_status input_read_up_to(input *file, size_t size)
{
    TRY(GROW(file->bytes, size));
    while (file->size < size) {
        const ssize_t got = read(file->descriptor, file->bytes.at + file->size, size - file->size);
        if (got == 0)
            break;
        if (got > 0)
            file->size += (size_t)got;
        else if (errno != EINTR)
            return FAIL(LR_ERROR_IO, "cannot read: %s", strerror(errno));
    }
    return LR_OK;
}

lr_status input_open(input *file, const char *path)
{
    *file = (input){.descriptor = -1};
    struct stat about;
    if (stat(path, &about) != 0)
        return FAIL(LR_ERROR_IO, "cannot open: %s", strerror(errno));
    if (S_ISDIR(about.st_mode))
        return FAIL(LR_ERROR_IO, "is a directory, not a file");
    if (S_ISCHR(about.st_mode) || S_ISBLK(about.st_mode))
        return FAIL(LR_ERROR_IO, "is a device, not a file");

    file->descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (file->descriptor < 0)
        return FAIL(LR_ERROR_IO, "cannot open: %s", strerror(errno));
    file->expected = (size_t)about.st_size;
    TRY(input_read_up_to(file, HEAD_BYTES));
    return file->size > 0 ? LR_OK : FAIL(LR_ERROR_FORMAT, "the file is empty");
}

lr_status input_read_rest(input *file)
{
    /* Asking for a byte too many finds the end without a second buffer. */
    for (size_t wanted = MAX(file->expected, file->size) + 1;; wanted *= 2) {
        TRY(input_read_up_to(file, wanted));
        if (file->size < wanted)
            return LR_OK;
    }
}

void input_close(input *file)
{
    if (file->descriptor >= 0)
        close(file->descriptor);
    RELEASE(file->bytes);
}
