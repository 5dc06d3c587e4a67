#include "fuzz/support/fuzz.h"
#include "lidarreg.h"

static void seed(void)
{
    fuzz_put_text("tum",
                  "# timestamp tx ty tz qx qy qz qw\n1.5 1 2 3 0 0 0.6 0.8\n2 0 0 0 0 0 0 1\n");
    fuzz_put_text("kitti",
                  "r11 r12 r13 tx r21 r22 r23 ty r31 r32 r33 tz\n1 0 0 5 0 1 0 6 0 0 1 7\n");
    fuzz_put_text("named", "\uFEFFtime [ns];p_x (mm);y_cm;z;q.w;q.x;q.y;q.z;v\r\n"
                           "17;0,5;\u22122;3;1;0;0;0;9 # note\r\n");
}

/* What was read can be written, and comes back with as many poses. */
static void run(const char *bytes, size_t size)
{
    lr_trajectory *read;
    FUZZ_CHECK(lr_trajectory_create(&read) == LR_OK);
    const char *path = fuzz_put("input", bytes, size);
    if (lr_trajectory_read(read, path) == LR_OK) {
        const size_t count = lr_trajectory_size(read);
        lr_comparison_result result = {.size = sizeof result};
        if (lr_trajectory_compare(read, read, NULL, NULL, NULL, &result) == LR_OK)
            FUZZ_CHECK(result.rmse >= 0);
        FUZZ_CHECK(lr_trajectory_write(read, path, LR_TRAJECTORY_FORMAT_TUM) == LR_OK);
        FUZZ_CHECK(lr_trajectory_read(read, path) == LR_OK && lr_trajectory_size(read) == count);
    }
    lr_trajectory_destroy(read);
}

FUZZ_TARGET(trajectory, seed, run)
