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

/* Beams at 0, 90, 180 and 270 degrees 25 ms apart, with the ranges 1 (range_min), 2, 50 (range_max)
 * and 4. */
void draft_laser_scan(draft *to);

/* Of a VLP-16, with every range 2 m. The first packet's stamp is 7 s. */
void draft_velodyne_scan(draft *to, uint32_t packets);

/* The `count` points (i, 2 i, 3 i), each 1 ms after the one before, with the reflectivity 10 + i,
 * the tag 16 and the line i % 4. */
void draft_livox_scan(draft *to, uint32_t count);

/* A turn about z, and a shift. */
typedef struct draft_pose {
    double x, y, z, yaw;
} draft_pose;

void draft_start_at(draft *to, bag_kind kind, bool big_endian, int64_t stamp, const char *frame);

/* These follow a header. The IMU reads (0, 0, 9.8) and turns at (0, 0, rate), with no orientation.
 * The odometry's velocity is (1, 0, 0, 0, 0, 0.5), and its variances are 1 to 6 and 11 to 16. */
void draft_imu(draft *to, double rate);
void draft_pose_stamped(draft *to, draft_pose pose);
void draft_odometry(draft *to, const char *child, draft_pose pose);

/* A whole TFMessage with one transform. */
void draft_tf(draft *to, bag_kind kind, int64_t stamp, const char *parent, const char *child,
              draft_pose pose);

/* A whole message that is one array, or with `is_text` one string. */
void draft_payload(draft *to, bag_kind kind, const void *bytes, size_t size, bool is_text);

typedef struct bag_topic {
    const char *name, *type;
} bag_topic;

/* Any messages, each in a chunk of its own. */
enum { MAX_SCRIPT_TOPICS = 8 };
typedef struct bag_script {
    bag_topic topics[MAX_SCRIPT_TOPICS]; /* up to the first without a name */
    int messages;
    /* Drafts a message and returns its topic. */
    int (*write)(int index, bag_kind kind, draft *message, int64_t *logged);
} bag_script;

/* A robot that drives as `robot_pose` says from FIRST_SECOND on. In each tenth of a second it
 * records /scan in the frame laser, /imu, /odom and /tf; and once /tf_static, with ROBOT_MOUNT. */
bag_script robot_script(int steps);
draft_pose robot_pose(double seconds);
extern const draft_pose ROBOT_MOUNT;

typedef struct bag_recipe {
    bag_kind kind;
    packing packing;
    bool lacks_index; /* a bag that was not closed, or an MCAP file without a summary */
    bool is_small;    /* with few points a scan */
    int first, scans;
    const char *type;         /* of the topic /points; PointCloud2 if NULL */
    const draft *message;     /* in place of the second scan */
    const bag_script *script; /* in place of all the above from `is_small` on */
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
