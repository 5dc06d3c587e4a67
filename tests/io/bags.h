/* Writes small recordings, for the tests and as the fuzzers' seeds. */
#ifndef IO_BAGS_H
#define IO_BAGS_H

#include "io/recording/codec.h"

typedef enum bag_kind { ROS1_BAG, MCAP_BAG, DB3_BAG } bag_kind;

/* A message in the making, in the encoding of its kind of bag. */
typedef struct draft {
    bool is_cdr, big_endian;
    size_t size;
    char bytes[1 << 16];
} draft;

void draft_start(draft *to, bag_kind kind, bool big_endian, uint32_t seconds);
void draft_number(draft *to, uint64_t value, size_t size);
void draft_float(draft *to, float value);
void draft_bytes(draft *to, const void *bytes, size_t size);

typedef struct draft_field {
    const char *name;
    uint32_t offset, datatype, count;
} draft_field;

typedef struct draft_cloud {
    uint32_t height, width, point_step, row_step;
    bool big_endian;
    draft_field fields[6]; /* up to the first without a name */
    const void *data;
    size_t data_bytes;
} draft_cloud;

void draft_point_cloud(draft *to, const draft_cloud *cloud);

/* Beams at 0, 90, 180 and 270 degrees with the ranges 1, 2, 99 (no return) and 4. */
void draft_laser_scan(draft *to);

/* Of a VLP-16, with every range 2 m. The first packet's stamp is 7 s. */
void draft_velodyne_scan(draft *to, uint32_t packets);

typedef struct bag_recipe {
    bag_kind kind;
    packing packing;
    bool lacks_index; /* a bag that was not closed, or an MCAP file without a summary */
    bool is_small;    /* with few points a scan */
    int first, scans;
    const char *type;     /* of the topic /points; PointCloud2 if NULL */
    const draft *message; /* in place of the second scan */
} bag_recipe;

/* Scan i is at 100 + i seconds, and its point k is (i, k, i * k). Each has a chunk of its own, and
 * is followed by a chunk with a message on /notes, logged at the same time plus 1 ns. */
enum { BAG_POINTS = 400, SMALL_BAG_POINTS = 3, FIRST_SECOND = 100 };
const char *write_bag(const char *name, bag_recipe recipe);

/* Every kind of bag with every compression that it has and that this build reads. */
extern const bag_recipe EVERY_BAG[];
extern const int BAG_COUNT;

/* Compresses into `to`, and returns the size. */
size_t pack_into(packing kind, const char *bytes, size_t size, char *to, size_t room);

#endif
