/* The keys of the metadata that files bring, as docs/formats.md lists them. */
#ifndef IO_GEOREFERENCE_H
#define IO_GEOREFERENCE_H

#include "io/table.h"

#define KEY_CRS "crs"
#define KEY_GEOTIFF_KEYS "crs_geotiff_keys"
#define KEY_GEOTIFF_DOUBLES "crs_geotiff_doubles"
#define KEY_GEOTIFF_ASCII "crs_geotiff_ascii"
#define KEY_GPS_TIME_TYPE "gps_time_type"
#define KEY_LAS_VERSION "las_version"
#define KEY_LAS_SOURCE_ID "las_source_id"
#define KEY_LAS_SCALE "las_scale"
#define KEY_LAS_OFFSET "las_offset"
#define KEY_UNREAD "unread"

static inline bool georeference_has_crs(const cloud_metadata *about)
{
    return metadata_get(about, KEY_CRS) || metadata_get(about, KEY_GEOTIFF_KEYS);
}

/* For coordinates that were scaled: their reference system and LAS's grid do not hold for them. */
static inline lr_status georeference_forget(point_table *points)
{
    static const char *const KEYS[] = {KEY_CRS,           KEY_GEOTIFF_KEYS, KEY_GEOTIFF_DOUBLES,
                                       KEY_GEOTIFF_ASCII, KEY_LAS_SCALE,    KEY_LAS_OFFSET};
    if (georeference_has_crs(&points->metadata))
        TRY(table_note_unread(points, "the coordinate system, whose unit is another"));
    for (size_t i = 0; i < COUNT_OF(KEYS); i++)
        metadata_remove(&points->metadata, KEYS[i]);
    return LR_OK;
}

#endif
