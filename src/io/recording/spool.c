#include "io/recording/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/statvfs.h>
#include <unistd.h>

#define REMEDY "set TMPDIR to another folder, or unpack the file yourself"

/* /tmp is often kept in memory. */
static const char *temporary_folder(void)
{
    const char *chosen = secure_getenv("TMPDIR");
    if (chosen && *chosen)
        return chosen;
    return access("/var/tmp", W_OK) == 0 ? "/var/tmp" : "/tmp";
}

static lr_status cannot_unpack(void)
{
    const char *reason = strerror(errno);
    return FAIL(LR_ERROR_IO, "cannot unpack it into %s: %s; " REMEDY, temporary_folder(), reason);
}

lr_status spool_create(spool *copy, uint64_t bytes)
{
    const char *folder = temporary_folder();
    struct statvfs disk;
    if (statvfs(folder, &disk) == 0 && bytes > (uint64_t)disk.f_bavail * disk.f_frsize)
        return FAIL(LR_ERROR_IO, "it unpacks to %" PRIu64 " bytes, more than %s has free: " REMEDY,
                    bytes, folder);
    snprintf(copy->path, sizeof copy->path, "%s/lidarreg-XXXXXX", folder);
    copy->descriptor = mkostemp(copy->path, O_CLOEXEC);
    if (copy->descriptor < 0)
        return cannot_unpack();
    if (ftruncate(copy->descriptor, (off_t)bytes) == 0)
        return LR_OK;
    const lr_status status = cannot_unpack();
    unlink(copy->path);
    close(copy->descriptor);
    return status;
}

lr_status spool_fill(const spool *copy, stream *in, uint64_t *bytes)
{
    const uint64_t wanted = *bytes;
    for (*bytes = 0; *bytes < wanted;) {
        span piece;
        const lr_status status = stream_take_some(in, wanted - *bytes, &piece);
        if (status != LR_OK && status != LR_ERROR_FORMAT)
            return status;
        if (status != LR_OK || span_size(piece) == 0)
            return ftruncate(copy->descriptor, (off_t)*bytes) == 0 ? LR_OK : cannot_unpack();
        while (span_size(piece) > 0) {
            const ssize_t written = write(copy->descriptor, piece.at, span_size(piece));
            if (written < 0 && errno != EINTR)
                return cannot_unpack();
            piece.at += MAX(written, 0);
            *bytes += (uint64_t)MAX(written, 0);
        }
    }
    /* The checksum follows the last byte. */
    bool at_end;
    return stream_at_end(in, &at_end);
}

lr_status spool_in_place(stream *in)
{
    spool copy;
    TRY(spool_create(&copy, 0));
    unlink(copy.path);
    uint64_t bytes = UINT64_MAX;
    const lr_status status = spool_fill(&copy, in, &bytes);
    close(status == LR_OK ? in->descriptor : copy.descriptor);
    TRY(status);
    codec_release(&in->unpacker);
    in->descriptor = copy.descriptor;
    in->file_bytes = bytes;
    stream_seek(in, 0);
    return LR_OK;
}
