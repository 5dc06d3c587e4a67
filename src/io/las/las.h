/* The layout of ASPRS LAS, versions 1.0 to 1.4. */
#ifndef IO_LAS_LAS_H
#define IO_LAS_LAS_H

#include "io/format.h"

/* Older versions end early: at `waveform_start`, and 1.3 after it. */
typedef struct __attribute__((packed)) las_header {
    char signature[4];
    uint16_t source, global_encoding;
    char project[16];
    uint8_t major, minor;
    char system[32], software[32];
    uint16_t day, year, header_bytes;
    uint32_t points_start, record_count;
    uint8_t point_format;
    uint16_t point_bytes;
    uint32_t legacy_count, legacy_by_return[5];
    double scale[3], offset[3], max_min[3][2];
    uint64_t waveform_start, extended_start;
    uint32_t extended_count;
    uint64_t count, by_return[15];
} las_header;

/* The head of a variable-length record. In an extended one, `length` has 64 bits. */
typedef struct __attribute__((packed)) las_record {
    uint16_t reserved;
    char user[16];
    uint16_t id, length;
    char description[32];
} las_record;

/* Describes extra bytes of each point. */
typedef struct __attribute__((packed)) las_extra {
    uint16_t reserved;
    uint8_t data_type, options;
    char name[32], unused[4], no_data[3][8];
    double min[3], max[3], scale[3], offset[3];
    char description[32];
} las_extra;

_Static_assert(sizeof(las_header) == 375 && sizeof(las_record) == 54 && sizeof(las_extra) == 192,
               "the sizes in the specification");

#define LAS_EXTRAS_USER "LASF_Spec"
enum { LAS_EXTRAS_ID = 4, LAS_POINT_FORMATS = 11, LAS_EXTRA_TYPES = 10, LAS_MAX_FIELDS = 32 };

/* Point formats from this one on came with version 1.4. */
enum { LAS_FIRST_NEW_FORMAT = 6 };

/* The bits of point_format that mark LAZ. */
enum { LAS_COMPRESSED = 0xC0 };

/* The bits of global_encoding. */
enum {
    LAS_STANDARD_GPS_TIME = 1,
    LAS_INTERNAL_WAVEFORMS = 2,
    LAS_EXTERNAL_WAVEFORMS = 4,
    LAS_WKT = 16
};

/* Ends the name of extra bytes that hold what a standard field could not. */
#define LAS_EXACT "_exact"

/* The types of data_type 1 to 10. */
extern const lr_type LAS_TYPES[LAS_EXTRA_TYPES];

typedef struct las_field {
    const char *name;
    lr_type type;
    unsigned offset;
    unsigned shift, bits; /* within a byte; no bits for a whole value */
} las_field;

/* The standard fields that follow the coordinates. */
typedef struct las_layout {
    las_field fields[LAS_MAX_FIELDS];
    size_t count, bytes;
} las_layout;

las_layout las_layout_of(unsigned point_format);

/* The nearest value that the field can hold, and whether it holds all of a column's. */
double las_field_nearest(const las_field *field, double value);
bool las_field_holds(const las_field *field, const table_column *values, size_t count);

/* Gives the standard fields LAS's names, and sets the format, the version and the header's size. */
void las_choose_point_format(point_table *points, las_header *head);

/* Into the table's metadata: a variable-length record, and once the fields are there, the header.
 */
lr_status las_note_record(const las_record *record, span content, point_table *points);
lr_status las_note_header(const las_header *head, point_table *points);

/* The length in metres of the foot that the coordinate system measures in; 0 if it names none. */
double las_foot_of(const cloud_metadata *about);

/* Fills in what the metadata has. Without it, the scale is 0 and the version 1.4. */
lr_status las_recall_header(const cloud_metadata *about, las_header *head);

/* The first makes room in the header for the records that the second writes. */
lr_status las_count_crs_records(const cloud_metadata *about, las_header *head);
lr_status las_write_crs_records(const cloud_metadata *about, output *file);

/* Keeps the header's scale and offset where the points lie on that grid, and sets the bounds. */
lr_status las_choose_grid(const point_table *points, double max_rounding, las_header *head);
int32_t las_grid_step(const las_header *head, int axis, double value);

lr_status las_write(point_table *points, const lr_write_params *params, output *file);

#endif
