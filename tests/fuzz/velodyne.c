#include "io/sensor/velodyne.h"

#include "fuzz/support/fuzz.h"
#include "io/captures.h"

static void seed(void)
{
    const spinner sensors[] = {{0x21, 110.592, false, 35900, 40, 3.6e9 - 700, 5000},
                               {0x00, 46.08, true, 100, 16, 0, 5000},
                               {0x28, 55.296, false, 100, 20, 0, 65000}};
    for (size_t i = 0; i < COUNT_OF(sensors); i++) {
        uint8_t packets[3][PACKET_BYTES];
        for (int index = 0; index < 3; index++)
            make_packet(&sensors[i], index, packets[index]);
        fuzz_put((char[]){(char)('a' + i), 0}, packets, sizeof packets);
    }
}

static void run(const char *bytes, size_t size)
{
    const velodyne_packets packets = {bytes, size / PACKET_BYTES, PACKET_BYTES};
    const lr_velodyne_model named = (lr_velodyne_model)(size % PACKET_BYTES % 4);
    lr_cloud *cloud;
    FUZZ_CHECK(lr_cloud_create(&cloud) == LR_OK);
    if (velodyne_decode(packets, named, cloud) == LR_OK)
        for (size_t i = 0; i < cloud->count; i++)
            FUZZ_CHECK(vec3_dot(cloud_point(cloud, i), cloud_point(cloud, i)) < 263 * 263);
    lr_cloud_destroy(cloud);
}

FUZZ_TARGET(velodyne, seed, run)
