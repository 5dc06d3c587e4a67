#include "io/bags.h"

#include <math.h>

void draft_bytes(draft *to, const void *bytes, size_t size)
{
    if (size > 0)
        memcpy(to->bytes + to->size, bytes, size);
    to->size += size;
}

void draft_number(draft *to, uint64_t value, size_t size)
{
    while (to->is_cdr && (to->size - 4) % size != 0)
        to->bytes[to->size++] = 0;
    for (size_t i = 0; i < size; i++)
        to->bytes[to->size++] = (char)(value >> 8 * (to->big_endian ? size - 1 - i : i));
}

void draft_float(draft *to, float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    draft_number(to, bits, 4);
}

static void draft_string(draft *to, const char *string)
{
    draft_number(to, strlen(string) + to->is_cdr, 4);
    draft_bytes(to, string, strlen(string) + to->is_cdr);
}

static void draft_doubles(draft *to, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint64_t bits;
        memcpy(&bits, &values[i], sizeof bits);
        draft_number(to, bits, 8);
    }
}

static void draft_begin(draft *to, bag_kind kind, bool big_endian)
{
    to->is_cdr = kind != ROS1_BAG;
    to->big_endian = big_endian && to->is_cdr;
    to->size = 0;
    draft_bytes(to, (char[]){0, (char)!big_endian, 0, 0}, to->is_cdr ? 4 : 0);
}

static void draft_header(draft *to, int64_t stamp, const char *frame)
{
    if (!to->is_cdr)
        draft_number(to, 0, 4); /* the sequence number */
    draft_number(to, stamp / 1000000000, 4);
    draft_number(to, stamp % 1000000000, 4);
    draft_string(to, frame);
}

void draft_start_at(draft *to, bag_kind kind, bool big_endian, int64_t stamp, const char *frame)
{
    draft_begin(to, kind, big_endian);
    draft_header(to, stamp, frame);
}

void draft_start(draft *to, bag_kind kind, bool big_endian, uint32_t seconds)
{
    draft_start_at(to, kind, big_endian, seconds * INT64_C(1000000000), "laser");
}

void draft_point_cloud(draft *to, const draft_cloud *cloud)
{
    size_t count = 0;
    while (count < COUNT_OF(cloud->fields) && cloud->fields[count].name)
        count++;
    draft_number(to, cloud->height, 4);
    draft_number(to, cloud->width, 4);
    draft_number(to, count, 4);
    for (const draft_field *field = cloud->fields; field < cloud->fields + count; field++) {
        draft_string(to, field->name);
        draft_number(to, field->offset, 4);
        draft_number(to, field->datatype, 1);
        draft_number(to, field->count, 4);
    }
    draft_number(to, cloud->big_endian, 1);
    draft_number(to, cloud->point_step, 4);
    draft_number(to, cloud->row_step, 4);
    draft_number(to, cloud->data_bytes, 4);
    draft_bytes(to, cloud->data, cloud->data_bytes);
    draft_number(to, false, 1);
}

void draft_laser_scan(draft *to)
{
    const float head[] = {0, (float)(1.5 * M_PI), (float)M_PI_2, 0.025F, 0.1F, 1, 50};
    const float beams[2][4] = {{1, 2, 50, 4}, {10, 20, 30, 40}};
    for (size_t i = 0; i < COUNT_OF(head); i++)
        draft_float(to, head[i]);
    for (int list = 0; list < 2; list++) {
        draft_number(to, 4, 4);
        for (int i = 0; i < 4; i++)
            draft_float(to, beams[list][i]);
    }
}

void draft_velodyne_scan(draft *to, uint32_t packets)
{
    draft_number(to, packets, 4);
    for (uint32_t packet = 0; packet < packets; packet++) {
        draft_number(to, 7, 4);
        draft_number(to, UINT64_C(1327104) * packet, 4);
        for (uint32_t block = 0; block < 12; block++) {
            draft_bytes(to, (uint16_t[]){0xEEFF, (uint16_t)(40 * (12 * packet + block))}, 4);
            for (int channel = 0; channel < 32; channel++)
                draft_bytes(to, "\xE8\x03\x09", 3);
        }
        draft_bytes(to, &(uint32_t){1327 * packet}, 4);
        draft_bytes(to, "\x37\x22", 2);
    }
}

void draft_livox_scan(draft *to, uint32_t count)
{
    draft_number(to, 123456789, 8);
    draft_number(to, count, 4);
    draft_bytes(to, "\1\0\0", 4);
    draft_number(to, count, 4);
    for (uint32_t i = 0; i < count; i++) {
        draft_number(to, UINT64_C(1000000) * i, 4);
        for (uint32_t axis = 1; axis <= 3; axis++)
            draft_float(to, (float)(axis * i));
        draft_bytes(to, (char[]){(char)(10 + i), 16, (char)(i % 4)}, 3);
    }
}

void draft_imu(draft *to, double rate)
{
    const double values[37] = {[3] = 1, [4] = -1, [15] = rate, [27] = 9.8};
    draft_doubles(to, values, COUNT_OF(values));
}

void draft_pose_stamped(draft *to, draft_pose pose)
{
    const double values[] = {pose.x, pose.y, pose.z, 0, 0, sin(pose.yaw / 2), cos(pose.yaw / 2)};
    draft_doubles(to, values, COUNT_OF(values));
}

static void draft_variances(draft *to, double first)
{
    double covariance[36] = {0};
    for (size_t i = 0; i < 6; i++)
        covariance[7 * i] = first + (double)i;
    draft_doubles(to, covariance, COUNT_OF(covariance));
}

void draft_odometry(draft *to, const char *child, draft_pose pose)
{
    draft_string(to, child);
    draft_pose_stamped(to, pose);
    draft_variances(to, 1);
    draft_doubles(to, (double[]){1, 0, 0, 0, 0, 0.5}, 6);
    draft_variances(to, 11);
}

void draft_tf(draft *to, bag_kind kind, int64_t stamp, const char *parent, const char *child,
              draft_pose pose)
{
    draft_begin(to, kind, false);
    draft_number(to, 1, 4);
    draft_header(to, stamp, parent);
    draft_string(to, child);
    draft_pose_stamped(to, pose);
}

void draft_payload(draft *to, bag_kind kind, const void *bytes, size_t size, bool is_text)
{
    draft_begin(to, kind, false);
    size += is_text && to->is_cdr;
    draft_number(to, size, 4);
    draft_bytes(to, bytes, size);
}

const draft_pose ROBOT_MOUNT = {0.4, 0, 0.2, M_PI_2};

draft_pose robot_pose(double seconds)
{
    return (draft_pose){seconds, -2 * seconds, 0, seconds / 2};
}

static int write_robot(int index, bag_kind kind, draft *message, int64_t *logged)
{
    enum { SCAN, IMU, ODOM, TF, TF_STATIC };
    const int step = MAX(index - 1, 0) / 4, topic = index ? (index - 1) % 4 : TF_STATIC;
    const char *const FRAMES[] = {"/laser", "imu", "odom"};
    const draft_pose pose = robot_pose(step / 10.0);
    *logged = (10 * FIRST_SECOND + step) * INT64_C(100000000);
    if (topic < TF)
        draft_start_at(message, kind, false, *logged, FRAMES[topic]);
    if (topic == SCAN)
        draft_laser_scan(message);
    else if (topic == IMU)
        draft_imu(message, step);
    else if (topic == ODOM)
        draft_odometry(message, "base_link", pose);
    else if (topic == TF)
        draft_tf(message, kind, *logged, "/odom", "base_link", pose);
    else
        draft_tf(message, kind, 0, "base_link", "laser", ROBOT_MOUNT);
    return topic;
}

bag_script robot_script(int steps)
{
    return (bag_script){{{"/scan", "sensor_msgs/LaserScan"},
                         {"/imu", "sensor_msgs/msg/Imu"},
                         {"/odom", "nav_msgs/Odometry"},
                         {"/tf", "tf2_msgs/TFMessage"},
                         {"/tf_static", "tf2_msgs/msg/TFMessage"}},
                        1 + 4 * steps,
                        write_robot};
}
