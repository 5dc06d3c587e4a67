#include "io/recording/recording.h"

enum { HEAD_BYTES = 1 << 16 };

static const recording_format *const FORMATS[] = {
    &BAG_FORMAT, &MCAP_FORMAT, &DB3_FORMAT, &PCAP_FORMAT, &CARMEN_FORMAT,
};

const recording_format *recording_format_of(span head)
{
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++)
        if (FORMATS[i]->recognize(head))
            return FORMATS[i];
    return NULL;
}

lr_status recording_open(recording *file, const char *path, const lr_reader_params *params)
{
    *file = (recording){.path = path, .params = params};
    TRY(stream_open(&file->in, path, params->max_block_bytes));
    span head;
    TRY(stream_peek(&file->in, HEAD_BYTES, &head));
    const recording_format *format = recording_format_of(head);
    if (format && !(file->state = memory_create(format->state_bytes)))
        return LR_ERROR_MEMORY;
    file->format = format;
    return LR_OK;
}

void recording_close(recording *file)
{
    if (file->format && file->format->release)
        file->format->release(file->state);
    memory_free(file->state);
    stream_close(&file->in);
    *file = (recording){0};
}
