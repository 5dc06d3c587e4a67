/* ROS messages that hold a scan, in the encoding of ROS 1 or of ROS 2. */
#ifndef IO_ROS_SCAN_MESSAGES_H
#define IO_ROS_SCAN_MESSAGES_H

#include "io/ros/header.h"
#include "io/table.h"

/* Memory that is kept from scan to scan. Zeroed, it is ready. */
typedef struct scan_decoder {
    point_table points;
    ARRAY(char) swapped;
} scan_decoder;

/* Sets the times in `info`. */
lr_status scan_decode(scan_decoder *decoder, const message *encoded, const lr_reader_params *params,
                      lr_cloud *cloud, lr_scan_info *info, frame_id *name);
void scan_decoder_release(scan_decoder *decoder);

#endif
