#include "io/scene_file.h"
#include "fuzz/support/fuzz.h"

#include <math.h>

static void seed(void)
{
    fuzz_put_text("shapes", "# A floor and two things\nplane 0 0 0  0 0 1 label=49\n"
                            "box 4 1 1  2 1 2 yaw_deg=30 vx=-1.5 intensity=0.2 # a crate\n"
                            "cylinder 2 -3 1  0.3 2e0 roll_deg=5 pitch_deg=-5\n");
    fuzz_put_text("speeds", "speed 0 0\nspeed 2.5 10\n");
    fuzz_put_text("path", "\uFEFFwaypoint 0 0\r\nWAYPOINT 3 0 yaw_deg=180\r\nwaypoint\t3\t0\r\n");
}

/* Whatever is accepted can be driven through. */
static void run(const char *bytes, size_t size)
{
    lr_simulator_params params;
    lr_simulator *simulator;
    lr_cloud *cloud;
    FUZZ_CHECK(lr_simulator_params_init(&params, sizeof params) == LR_OK);
    params.scene = LR_SCENE_EMPTY;
    params.sensor = LR_SENSOR_LMS511;
    FUZZ_CHECK(lr_simulator_create(&params, &simulator) == LR_OK);
    FUZZ_CHECK(lr_cloud_create(&cloud) == LR_OK);

    if (scene_file_decode((span){bytes, bytes + size}, simulator) != LR_OK) {
        FUZZ_CHECK(isinf(lr_simulator_duration(simulator)));
    } else if (lr_simulator_scan(simulator, 7, NULL, cloud) == LR_OK) {
        lr_cloud_summary summary = {.size = sizeof summary};
        FUZZ_CHECK(lr_cloud_summarize(cloud, &summary) == LR_OK && summary.skipped == 0);
    }
    lr_cloud_destroy(cloud);
    lr_simulator_destroy(simulator);
}

FUZZ_TARGET(scene_file, seed, run)
