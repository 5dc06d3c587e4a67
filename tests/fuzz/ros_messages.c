#include "fuzz/support/fuzz.h"
#include "io/bags.h"
#include "io/ros/motion_messages.h"
#include "io/ros/scan_messages.h"
#include "trajectory/frames.h"

static const message_kind KINDS[] = {LIVOX_SCAN,        LASER_SCAN,   IMU_MESSAGE,
                                     ODOMETRY_MESSAGE,  POSE_MESSAGE, POSE_WITH_COVARIANCE,
                                     TRANSFORM_MESSAGE, TF_MESSAGE};

/* The last byte tells the kind and the encoding. */
static void seed(void)
{
    static draft content, other;
    for (size_t i = 0; i < 2 * COUNT_OF(KINDS); i++) {
        const message_kind kind = KINDS[i / 2];
        const bag_kind bag = i % 2 ? MCAP_BAG : ROS1_BAG;
        draft_start(&content, bag, i % 4 == 1, 5);
        if (kind == LIVOX_SCAN)
            draft_livox_scan(&content, 3);
        else if (kind == LASER_SCAN)
            draft_laser_scan(&content);
        else if (kind == IMU_MESSAGE)
            draft_imu(&content, 1);
        else if (kind == POSE_MESSAGE)
            draft_pose_stamped(&content, ROBOT_MOUNT);
        else if (kind != TF_MESSAGE)
            draft_odometry(&content, "b", ROBOT_MOUNT);
        else
            draft_tf(&content, bag, 5, "a", "b", ROBOT_MOUNT);
        for (char name = 'b'; kind == TF_MESSAGE && bag == ROS1_BAG && name < 'f'; name++) {
            draft_tf(&other, bag, name % 2, (char[]){name, 0}, (char[]){(char)(name + 1), 0},
                     ROBOT_MOUNT);
            draft_bytes(&content, other.bytes + 4, other.size - 4);
            content.bytes[0]++;
        }
        draft_bytes(&content, &(char){(char)i}, 1);
        fuzz_put((char[]){(char)('a' + i), 0}, content.bytes, content.size);
    }
}

static lr_status first_pose(void *user, const frame_node *moving, double time, rigid *pose)
{
    (void)user;
    FUZZ_CHECK(time >= moving->first && time <= moving->last);
    *pose = moving->pose;
    return LR_OK;
}

static void look_up_some(const frame_tree *tree)
{
    enum { MAX_FRAMES_TRIED = 6 };
    const size_t count = MIN(tree->count, MAX_FRAMES_TRIED);
    for (size_t i = 0; i < count * count; i++) {
        frame_path path;
        rigid transform;
        const double time = tree->nodes.at[i % count].first;
        if (frame_tree_path(tree, tree->nodes.at[i / count].name, tree->nodes.at[i % count].name,
                            i % 5 == 0, &path) == LR_OK &&
            frame_path_check_time(tree, &path, time) == LR_OK)
            FUZZ_CHECK(frame_path_compose(tree, &path, time, first_pose, NULL, &transform) ==
                       LR_OK);
    }
}

static void read_poses(const message *encoded)
{
    pose_message poses;
    frame_tree tree = {0};
    pose_message_open(&poses, encoded);
    for (named_pose next; poses.left > 0;) {
        if (pose_message_take(&poses, &next) != LR_OK)
            continue;
        FUZZ_CHECK(fabs(mat3_determinant(&next.sample.pose.rotation) - 1) < 1e-9);
        const double time = next.sample.nanoseconds ? (double)next.sample.nanoseconds : NAN;
        frame_tree_add(
            &tree, &(frame_edge){next.parent.text, next.child.text, next.sample.pose, time, NULL});
    }
    look_up_some(&tree);
    RELEASE(tree.nodes);
}

static void read_scan(const message *encoded, bool keep_non_finite)
{
    const lr_reader_params params = {.max_block_bytes = 1 << 17,
                                     .keep_non_finite = keep_non_finite};
    scan_decoder decoder = {0};
    lr_cloud *cloud;
    FUZZ_CHECK(lr_cloud_create(&cloud) == LR_OK);
    const lr_status status =
        scan_decode(&decoder, encoded, &params, cloud, &(lr_scan_info){0}, &(frame_id){0});
    FUZZ_CHECK(status == LR_OK || status == LR_ERROR_FORMAT);
    for (size_t i = 0; !keep_non_finite && i < cloud->count; i++)
        FUZZ_CHECK(point_is_finite(cloud_point(cloud, i)));
    lr_cloud_destroy(cloud);
    scan_decoder_release(&decoder);
}

static void run(const char *bytes, size_t size)
{
    if (size == 0)
        return;
    const uint8_t choice = (uint8_t)bytes[size - 1];
    const message encoded = {KINDS[choice / 2 % COUNT_OF(KINDS)],
                             choice % 2 ? CDR_ENCODING : ROS1_ENCODING,
                             .data = {bytes, bytes + size - 1}};
    if (message_content(encoded.kind) == LR_CONTENT_SCANS)
        read_scan(&encoded, choice & 0x80);
    else if (encoded.kind == IMU_MESSAGE)
        imu_decode(&encoded, &(lr_imu_reading){0}, &(frame_id){0});
    else
        read_poses(&encoded);
}

FUZZ_TARGET(ros_messages, seed, run)
