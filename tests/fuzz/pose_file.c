#include "cli/pose_file.h"
#include "fuzz/support/fuzz.h"

#include <math.h>

static void seed(void)
{
    FUZZ_CHECK(pose_file_write_matrix("matrix", &IDENTITY_POSE) == DONE);
    fuzz_put_text("kitti", "1 0 0 0 0 1 0 0 0 0 1 0\n");
    fuzz_put_text("json", "{\"T_target_source\": [[0,-1,0,1.5],[1,0,0,2],[0,0,1,3],[0,0,0,1]]}");
    fuzz_put_text("typed", "\uFEFFA title\r\nT = (1;0;0;0,5 # x\r\n0;1;0;\u22122\r\n0;0;1;1e3)");
    static const char WIDE[] = "\xFF\xFE[\0001\0 \0000\0]\0";
    fuzz_put("utf-16", WIDE, sizeof WIDE - 1);
}

static void run(const char *bytes, size_t size)
{
    pose T;
    if (pose_file_read(fuzz_put("input", bytes, size), &T) != DONE)
        return;
    for (size_t i = 0; i < COUNT_OF(T.at); i++)
        FUZZ_CHECK(isfinite(T.at[i]));
}

FUZZ_TARGET(pose_file, seed, run)
