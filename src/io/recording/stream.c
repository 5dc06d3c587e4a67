#include "io/recording/stream.h"

#include "io/recording/tuning.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PACKED_BYTES = 1 << 16 };

static lr_status read_plain(stream *in, char *to, size_t room, size_t *got)
{
    ssize_t count;
    *got = 0;
    room = MIN(room, in->file_bytes - in->file_position);
    while ((count = pread(in->descriptor, to, room, (off_t)in->file_position)) < 0)
        if (errno != EINTR)
            return FAIL(LR_ERROR_IO, "cannot read: %s", strerror(errno));
    *got = (size_t)count;
    in->file_position += *got;
    return LR_OK;
}

static lr_status read_packed(stream *in, char *to, size_t room, size_t *got)
{
    for (;;) {
        const lr_status status = codec_run(&in->unpacker, &in->packed, to, room, got);
        /* What precedes damage is good; the next call reports it. */
        if (*got > 0)
            return LR_OK;
        TRY(status);
        size_t count;
        TRY(read_plain(in, in->packed_buffer.at, PACKED_BYTES, &count));
        if (count == 0)
            return LR_OK;
        in->packed = (span){in->packed_buffer.at, in->packed_buffer.at + count};
    }
}

/* Makes `size` bytes ready, or all that are left. */
static lr_status fill(stream *in, size_t size)
{
    size_t held = span_size(in->ready);
    if (held >= size)
        return LR_OK;
    memmove(in->buffer.at, in->ready.at, held);
    in->ready = (span){in->buffer.at, in->buffer.at + held};
    const size_t room = size + RECORDING_TUNING.read_ahead_bytes;
    TRY(GROW(in->buffer, room));
    lr_status status = LR_OK;
    for (size_t got = 1; held < size && got > 0 && status == LR_OK; held += got)
        status = stream_is_plain(in) ? read_plain(in, in->buffer.at + held, room - held, &got)
                                     : read_packed(in, in->buffer.at + held, room - held, &got);
    in->ready = (span){in->buffer.at, in->buffer.at + held};
    return status;
}

static span advance(stream *in, size_t size)
{
    in->ready.at += size;
    in->position += size;
    return (span){in->ready.at - size, in->ready.at};
}

lr_status stream_open(stream *in, const char *path, int64_t limit)
{
    *in = (stream){.limit = limit, .descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK)};
    in->is_open = in->descriptor >= 0;
    struct stat about;
    if (!in->is_open || fstat(in->descriptor, &about) != 0)
        return FAIL(LR_ERROR_IO, "cannot open: %s", strerror(errno));
    if (!S_ISREG(about.st_mode))
        return FAIL(LR_ERROR_IO, "is not a regular file");
    in->file_bytes = (uint64_t)about.st_size;
    TRY(RESERVE(in->buffer, RECORDING_TUNING.read_ahead_bytes));
    stream_seek(in, 0);
    TRY(fill(in, sizeof(uint32_t)));

    const packing kind = packing_of(in->ready);
    if (kind == PACKING_NONE)
        return LR_OK;
    stream_seek(in, 0);
    TRY(RESERVE(in->packed_buffer, PACKED_BYTES));
    in->packed = (span){in->packed_buffer.at, in->packed_buffer.at};
    return codec_start(&in->unpacker, kind);
}

void stream_close(stream *in)
{
    if (in->is_open)
        close(in->descriptor);
    codec_release(&in->unpacker);
    RELEASE(in->buffer);
    RELEASE(in->packed_buffer);
    *in = (stream){0};
}

lr_status stream_peek(stream *in, size_t size, span *bytes)
{
    TRY(fill(in, size));
    *bytes = (span){in->ready.at, in->ready.at + MIN(size, span_size(in->ready))};
    return LR_OK;
}

static lr_status check_within_file(const stream *in, uint64_t size)
{
    if (!stream_is_plain(in) || stream_holds(in, size))
        return LR_OK;
    const lr_status status = stream_cut_off(in);
    return FAIL(status, "%s, within %" PRIu64 " bytes promised from byte %" PRIu64, lr_last_error(),
                size, in->position);
}

lr_status stream_take(stream *in, uint64_t size, span *bytes)
{
    TRY(check_within_file(in, size));
    TRY(check_block_size(size, in->limit));
    TRY(fill(in, size));
    if (span_size(in->ready) < size)
        return stream_cut_off(in);
    *bytes = advance(in, size);
    return LR_OK;
}

lr_status stream_skip(stream *in, uint64_t size)
{
    TRY(check_within_file(in, size));
    if (stream_is_plain(in) && size > span_size(in->ready)) {
        stream_seek(in, in->position + size);
        return LR_OK;
    }
    for (span piece; size > 0; size -= span_size(piece)) {
        TRY(stream_take_some(in, size, &piece));
        if (span_size(piece) == 0)
            return stream_cut_off(in);
    }
    return LR_OK;
}

lr_status stream_take_some(stream *in, size_t size, span *bytes)
{
    bool at_end;
    TRY(stream_at_end(in, &at_end));
    *bytes = advance(in, MIN(size, span_size(in->ready)));
    return LR_OK;
}

lr_status stream_take_line(stream *in, span *line)
{
    for (size_t searched = 0;;) {
        const size_t held = span_size(in->ready);
        const char *end = memchr(in->ready.at + searched, '\n', held - searched);
        if (end) {
            *line = advance(in, (size_t)(end + 1 - in->ready.at));
            return LR_OK;
        }
        TRY(check_block_size(held, in->limit));
        TRY(fill(in, held + MIN(held, (uint64_t)in->limit - held) + 1));
        if (span_size(in->ready) == held)
            return stream_is_plain(in) || in->unpacker.between_frames
                       ? stream_take_some(in, held, line)
                       : stream_cut_off(in);
        searched = held;
    }
}

lr_status stream_at_end(stream *in, bool *at_end)
{
    TRY(fill(in, 1));
    *at_end = span_size(in->ready) == 0;
    const bool is_whole =
        stream_is_plain(in) ? in->position == in->file_bytes : in->unpacker.between_frames;
    return *at_end && !is_whole ? stream_cut_off(in) : LR_OK;
}

void stream_seek(stream *in, uint64_t position)
{
    in->position = in->file_position = position;
    in->ready = (span){in->buffer.at, in->buffer.at};
}

double stream_done(const stream *in)
{
    const uint64_t behind =
        stream_is_plain(in) ? in->position : in->file_position - span_size(in->packed);
    return in->file_bytes ? (double)behind / (double)in->file_bytes : 1;
}

lr_status stream_cut_off(const stream *in)
{
    return FAIL(LR_ERROR_FORMAT, "the recording is cut off at byte %" PRIu64, in->file_bytes);
}
