/* An Ouster sensor's JSON file, in the flat form of older tools or the nested form of newer ones.
 * SQLite, which db3 bags need anyway, parses the JSON. */
#ifndef IO_SENSOR_OUSTER_METADATA_H
#define IO_SENSOR_OUSTER_METADATA_H

#include "io/sensor/ouster_packet.h"

enum { MAX_METADATA_BYTES = 1 << 22 };

lr_status ouster_metadata_parse(span json, ouster_metadata *metadata);
lr_status ouster_metadata_read(const char *path, ouster_metadata *metadata);

#endif
