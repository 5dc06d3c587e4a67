#include "fuzz/support/fuzz.h"
#include "math/rigid.h"

static void seed(void)
{
    static const char *const NAMES[] = {"T.txt", "T.json", "T.yaml", "T.npy"};
    for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES; i++)
        FUZZ_CHECK(lr_transform_write((double[]){0, -1, 0, 1.5, 1, 0, 0, 2, 0, 0, 1, 3, 0, 0, 0, 1},
                                      NAMES[i], "T_a_b") == LR_OK);
    fuzz_put_text("typed",
                  "\uFEFFA title\r\nT = (0,87;-0,5;0;0,5 # x\r\n0,5;0,87;0;\u22122\r\n0;0;1;1e3)");
    fuzz_put_text("urdf", "<!-- a --><origin xyz=\"1 2 3\" rpy=\"0 0.1 30deg\"/>");
    fuzz_put_text("tum", "# time x y z [mm] qw qx qy qz\n5 1 2 3 1 0 0 0");
    fuzz_put_text("kitti", "calib_time: 15-Mar 11:37\nR: 1 0 0 0 1 0 0 0 1\nT: 1 2 3");
    fuzz_put_text("ros", "position:\n x: 1\n y: 2 +- 1\n z: 3\norientation:\n- 0\n- 0\n- 0\n- 1");
    fuzz_put_text("publisher", "static_transform_publisher 1 2 3 0.1 0 0 identity null 100");
    static const char WIDE[] = "\xFF\xFE[\0001\0 \0000\0]\0";
    fuzz_put("utf-16", WIDE, sizeof WIDE - 1);
}

static void run(const char *bytes, size_t size)
{
    double T[16];
    rigid transform;
    const lr_status status = lr_transform_parse(bytes, size, size % 2 ? "T_a_b" : NULL, T);
    FUZZ_CHECK(status == LR_OK || status == LR_ERROR_FORMAT);
    FUZZ_CHECK(status != LR_OK || rigid_import("T", T, &transform) == LR_OK);
}

FUZZ_TARGET(transform, seed, run)
