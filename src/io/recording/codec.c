#include "io/recording/codec.h"

#include <inttypes.h>
#include <limits.h>

/* One call into a library, which moves `packed.at` and `to` along. */
typedef struct transfer {
    span packed;
    char *to, *to_end;
    bool ends_frame;
} transfer;

typedef struct library {
    void *(*create)(void);
    /* NULL, or what is wrong. */
    const char *(*step)(void *state, transfer *move);
    void (*destroy)(void *state);
} library;

static const char NO_MEMORY[] = "out of memory";

#if WITH_ZLIB
#define ZLIB_CONST
#include <zlib.h>

static void *gzip_create(void)
{
    enum { GZIP_WRAPPER = 16 };
    z_stream *state = memory_create(sizeof *state);
    if (state && inflateInit2(state, MAX_WBITS + GZIP_WRAPPER) == Z_OK)
        return state;
    memory_free(state);
    return NULL;
}

static const char *gzip_step(void *opaque, transfer *move)
{
    z_stream *state = opaque;
    state->next_in = (const Bytef *)move->packed.at;
    state->avail_in = (uInt)MIN(span_size(move->packed), UINT_MAX);
    state->next_out = (Bytef *)move->to;
    state->avail_out = (uInt)MIN(move->to_end - move->to, UINT_MAX);
    const int code = inflate(state, Z_NO_FLUSH);
    move->packed.at = (const char *)state->next_in;
    move->to = (char *)state->next_out;
    move->ends_frame = code == Z_STREAM_END;
    if (move->ends_frame)
        inflateReset(state);
    if (code == Z_OK || code == Z_STREAM_END || code == Z_BUF_ERROR)
        return NULL;
    return code == Z_MEM_ERROR ? NO_MEMORY : state->msg ? state->msg : zError(code);
}

static void gzip_destroy(void *state)
{
    inflateEnd(state);
    memory_free(state);
}
#endif

#if WITH_BZ2
#include <bzlib.h>

static void *bz2_create(void)
{
    return memory_create(sizeof(bz_stream));
}

/* The library has no reset, so each frame sets it up anew. */
static const char *bz2_step(void *opaque, transfer *move)
{
    bz_stream *state = opaque;
    if (!state->state && BZ2_bzDecompressInit(state, 0, 0) != BZ_OK)
        return NO_MEMORY;
    state->next_in = (char *)move->packed.at;
    state->avail_in = (unsigned)MIN(span_size(move->packed), UINT_MAX);
    state->next_out = move->to;
    state->avail_out = (unsigned)MIN(move->to_end - move->to, UINT_MAX);
    const int code = BZ2_bzDecompress(state);
    move->packed.at = state->next_in;
    move->to = state->next_out;
    move->ends_frame = code == BZ_STREAM_END;
    if (move->ends_frame)
        BZ2_bzDecompressEnd(state);
    if (code == BZ_OK || code == BZ_STREAM_END)
        return NULL;
    return code == BZ_MEM_ERROR ? NO_MEMORY : "it fails its checks";
}

static void bz2_destroy(void *state)
{
    BZ2_bzDecompressEnd(state);
    memory_free(state);
}
#endif

#if WITH_LZ4
#include <lz4frame.h>

static void *lz4_create(void)
{
    LZ4F_dctx *state;
    return LZ4F_isError(LZ4F_createDecompressionContext(&state, LZ4F_VERSION)) ? NULL : state;
}

static const char *lz4_step(void *state, transfer *move)
{
    size_t made = (size_t)(move->to_end - move->to), used = span_size(move->packed);
    const size_t code = LZ4F_decompress(state, move->to, &made, move->packed.at, &used, NULL);
    if (LZ4F_isError(code))
        return strstr(LZ4F_getErrorName(code), "allocation") ? NO_MEMORY : LZ4F_getErrorName(code);
    move->packed.at += used;
    move->to += made;
    move->ends_frame = code == 0;
    return NULL;
}

static void lz4_destroy(void *state)
{
    LZ4F_freeDecompressionContext(state);
}
#endif

#if WITH_ZSTD
#include <zstd.h>
#include <zstd_errors.h>

static void *zstd_create(void)
{
    return ZSTD_createDCtx();
}

static const char *zstd_step(void *state, transfer *move)
{
    ZSTD_inBuffer from = {move->packed.at, span_size(move->packed), 0};
    ZSTD_outBuffer to = {move->to, (size_t)(move->to_end - move->to), 0};
    const size_t code = ZSTD_decompressStream(state, &to, &from);
    move->packed.at += from.pos;
    move->to += to.pos;
    move->ends_frame = code == 0;
    if (ZSTD_getErrorCode(code) == ZSTD_error_memory_allocation)
        return NO_MEMORY;
    return ZSTD_isError(code) ? ZSTD_getErrorName(code) : NULL;
}

static void zstd_destroy(void *state)
{
    ZSTD_freeDCtx(state);
}
#endif

static const library LIBRARIES[PACKING_ZSTD + 1] = {
    [PACKING_NONE] = {0},
#if WITH_ZLIB
    [PACKING_GZIP] = {gzip_create, gzip_step, gzip_destroy},
#endif
#if WITH_BZ2
    [PACKING_BZ2] = {bz2_create, bz2_step, bz2_destroy},
#endif
#if WITH_LZ4
    [PACKING_LZ4] = {lz4_create, lz4_step, lz4_destroy},
#endif
#if WITH_ZSTD
    [PACKING_ZSTD] = {zstd_create, zstd_step, zstd_destroy},
#endif
};

static const struct {
    const char *name, *magic, *package;
} PACKINGS[] = {
    [PACKING_NONE] = {"none", "", ""},
    [PACKING_GZIP] = {"gzip", "\x1F\x8B\x08", "zlib1g-dev"},
    [PACKING_BZ2] = {"bz2", "BZh", "libbz2-dev"},
    [PACKING_LZ4] = {"lz4", "\x04\x22\x4D\x18", "liblz4-dev"},
    [PACKING_ZSTD] = {"zstd", "\x28\xB5\x2F\xFD", "libzstd-dev"},
};

packing packing_of(span head)
{
    for (packing kind = PACKING_GZIP; kind <= PACKING_ZSTD; kind++) {
        const size_t length = strlen(PACKINGS[kind].magic);
        if (span_size(head) >= length && memcmp(head.at, PACKINGS[kind].magic, length) == 0)
            return kind;
    }
    return PACKING_NONE;
}

const char *packing_name(packing kind)
{
    return PACKINGS[kind].name;
}

lr_status lacks_library(const char *what, const char *package)
{
    return FAIL(LR_ERROR_UNSUPPORTED,
                "reading %s needs a library that this build lacks: install %s and build again",
                what, package);
}

lr_status codec_start(codec *unpacker, packing kind)
{
    if (unpacker->kind == kind && unpacker->between_frames)
        return LR_OK;
    codec_release(unpacker);
    if (!LIBRARIES[kind].create)
        return lacks_library(PACKINGS[kind].name, PACKINGS[kind].package);
    *unpacker = (codec){kind, LIBRARIES[kind].create(), true, NULL};
    if (unpacker->state)
        return LR_OK;
    *unpacker = (codec){0};
    return FAIL(LR_ERROR_MEMORY, NO_MEMORY);
}

void codec_release(codec *unpacker)
{
    if (unpacker->state)
        LIBRARIES[unpacker->kind].destroy(unpacker->state);
    *unpacker = (codec){0};
}

lr_status codec_run(codec *unpacker, span *packed, char *to, size_t room, size_t *made)
{
    transfer move = {.packed = *packed, .to_end = to + room};
    move.to = to;
    const char *problem = unpacker->problem;
    while (!problem && !(unpacker->between_frames && span_size(move.packed) == 0)) {
        const transfer before = move;
        problem = LIBRARIES[unpacker->kind].step(unpacker->state, &move);
        if (!problem && move.to == before.to && move.packed.at == before.packed.at &&
            !move.ends_frame)
            break;
        unpacker->between_frames = !problem && move.ends_frame;
    }
    unpacker->problem = problem;
    *packed = move.packed;
    *made = (size_t)(move.to - to);
    if (problem == NO_MEMORY)
        return FAIL(LR_ERROR_MEMORY, NO_MEMORY);
    if (problem)
        return FAIL(LR_ERROR_FORMAT, "the %s data is damaged: %s", packing_name(unpacker->kind),
                    problem);
    return LR_OK;
}

lr_status check_block_size(uint64_t size, int64_t limit)
{
    if (size > (uint64_t)limit)
        return FAIL(LR_ERROR_FORMAT,
                    "a block of %" PRIu64 " bytes is beyond the limit max_block_bytes, %" PRId64,
                    size, limit);
    return LR_OK;
}
