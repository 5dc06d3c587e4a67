/* The fields of each point data record format, from the tables of the LAS 1.4 specification. */
#include "io/las/las.h"

const lr_type LAS_TYPES[] = {LR_TYPE_UINT8,   LR_TYPE_INT8,   LR_TYPE_UINT16, LR_TYPE_INT16,
                             LR_TYPE_UINT32,  LR_TYPE_INT32,  LR_TYPE_UINT64, LR_TYPE_INT64,
                             LR_TYPE_FLOAT32, LR_TYPE_FLOAT64};

/* Sets of point formats, with a bit for each. */
enum {
    OLD = 0x3F,
    NEW = 0x7C0,
    ALL = OLD | NEW,
    TIMED = ALL & ~(1 << 0 | 1 << 2),
    COLORED = 1 << 2 | 1 << 3 | 1 << 5 | 1 << 7 | 1 << 8 | 1 << 10,
    INFRARED = 1 << 8 | 1 << 10,
    WAVEFORM = 1 << 4 | 1 << 5 | 1 << 9 | 1 << 10
};

/* In the order of a point's record. */
static const struct {
    const char *name;
    unsigned formats;
    lr_type type;
    unsigned bits;
} FIELDS[] = {
    {"intensity", ALL, LR_TYPE_UINT16, 0},
    {"return_number", OLD, LR_TYPE_UINT8, 3},
    {"number_of_returns", OLD, LR_TYPE_UINT8, 3},
    {"scan_direction_flag", OLD, LR_TYPE_UINT8, 1},
    {"edge_of_flight_line", OLD, LR_TYPE_UINT8, 1},
    {"classification", OLD, LR_TYPE_UINT8, 5},
    {"return_number", NEW, LR_TYPE_UINT8, 4},
    {"number_of_returns", NEW, LR_TYPE_UINT8, 4},
    {"synthetic", ALL, LR_TYPE_UINT8, 1},
    {"key_point", ALL, LR_TYPE_UINT8, 1},
    {"withheld", ALL, LR_TYPE_UINT8, 1},
    {"overlap", NEW, LR_TYPE_UINT8, 1},
    {"scanner_channel", NEW, LR_TYPE_UINT8, 2},
    {"scan_direction_flag", NEW, LR_TYPE_UINT8, 1},
    {"edge_of_flight_line", NEW, LR_TYPE_UINT8, 1},
    {"classification", NEW, LR_TYPE_UINT8, 0},
    {"scan_angle_rank", OLD, LR_TYPE_INT8, 0},
    {"user_data", ALL, LR_TYPE_UINT8, 0},
    {"scan_angle", NEW, LR_TYPE_INT16, 0},
    {"point_source_id", ALL, LR_TYPE_UINT16, 0},
    {"gps_time", TIMED, LR_TYPE_FLOAT64, 0},
    {"red", COLORED, LR_TYPE_UINT16, 0},
    {"green", COLORED, LR_TYPE_UINT16, 0},
    {"blue", COLORED, LR_TYPE_UINT16, 0},
    {"nir", INFRARED, LR_TYPE_UINT16, 0},
    {"wavepacket_index", WAVEFORM, LR_TYPE_UINT8, 0},
    {"wavepacket_offset", WAVEFORM, LR_TYPE_UINT64, 0},
    {"wavepacket_size", WAVEFORM, LR_TYPE_UINT32, 0},
    {"return_point_wave_location", WAVEFORM, LR_TYPE_FLOAT32, 0},
    {"x_t", WAVEFORM, LR_TYPE_FLOAT32, 0},
    {"y_t", WAVEFORM, LR_TYPE_FLOAT32, 0},
    {"z_t", WAVEFORM, LR_TYPE_FLOAT32, 0},
};

las_layout las_layout_of(unsigned point_format)
{
    las_layout layout = {0};
    unsigned bit = 3 * 32;
    for (size_t i = 0; i < COUNT_OF(FIELDS); i++) {
        if (!(FIELDS[i].formats >> point_format & 1))
            continue;
        layout.fields[layout.count++] =
            (las_field){FIELDS[i].name, FIELDS[i].type, bit / 8, bit % 8, FIELDS[i].bits};
        bit += FIELDS[i].bits ? FIELDS[i].bits : 8 * (unsigned)type_bytes(FIELDS[i].type);
    }
    layout.bytes = bit / 8;
    return layout;
}
