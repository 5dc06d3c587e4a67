#include "io/sensor/ouster_metadata.h"

#include "fuzz/support/fuzz.h"
#include "io/fake_ouster.h"
#include "io/sensor/ouster_sweep.h"

static void seed(void)
{
    for (int profile = 0; profile < FAKE_PROFILES; profile++)
        write_ouster_metadata((char[]){(char)('a' + profile), 0},
                              &(fake_ouster){.profile = profile});
    fuzz_put_text(
        "old",
        "{\"beam_altitude_angles\": [1, -1], \"beam_azimuth_angles\": [0, 2], "
        "\"lidar_mode\": \"512x10\", \"column_window\": [500, 20], \"header_type\": \"FUSA\", "
        "\"beam_to_lidar_transform\": [1,0,0,9,0,1,0,0,0,0,1,5,0,0,0,1], "
        "\"lidar_to_sensor_transform\": [1,0,0,0,0,1,0,0,0,0,1,0,0,0,0,1]}");
}

/* Metadata that is accepted must make finite points of any packet that it accepts. */
static void run(const char *bytes, size_t size)
{
    ouster_metadata metadata;
    if (ouster_metadata_parse((span){bytes, bytes + size}, &metadata) != LR_OK)
        return;
    ouster_sweep sweep = {0};
    lr_cloud *cloud;
    FUZZ_CHECK(lr_cloud_create(&cloud) == LR_OK && ouster_sweep_start(&sweep, &metadata) == LR_OK);
    for (int profile = 0; profile < FAKE_PROFILES; profile++) {
        uint8_t data[FAKE_PACKET_ROOM];
        const size_t length = fake_ouster_packet(&(fake_ouster){.profile = profile}, 0, data);
        const span packet = {(const char *)data, (const char *)data + length};
        if (ouster_check_packet(&metadata, packet) == LR_OK)
            ouster_sweep_add(&sweep, packet);
    }
    const lr_reader_params params = {.second_returns = true};
    if (sweep.column_count > 0)
        FUZZ_CHECK(ouster_sweep_finish(&sweep, span_of(""), &params, cloud, &(int64_t){0}) ==
                   LR_OK);
    for (size_t i = 0; i < cloud->count; i++)
        FUZZ_CHECK(point_is_finite(cloud_point(cloud, i)));
    ouster_sweep_release(&sweep);
    lr_cloud_destroy(cloud);
}

FUZZ_TARGET(ouster_metadata, seed, run)
