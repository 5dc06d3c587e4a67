/* lr_reader from the inside. */
#ifndef IO_RECORDING_READER_H
#define IO_RECORDING_READER_H

#include "io/recording/scan_placement.h"
#include "io/recording/scan_stream.h"

struct lr_reader {
    catalog contents;
    lr_read_params read;

    bool started, has_ended;
    const topic_entry *chosen;
    size_t opened; /* the number of the file that was read last, from 1 */
    int64_t scan_count;
    scan_stream scans;

    size_t motion_count;
    ARRAY(motion_stream *) motions; /* one for each topic that was asked for */
    frame_id reading_frame, reading_child;
    frame_lookup frames;
    scan_placement placement;
};

#endif
