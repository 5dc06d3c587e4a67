#include "fuzz/support/bags.h"

static void seed(void)
{
    fuzz_put_text("old.clf", "# CARMEN Logfile\nPARAM robot_use_laser on nohost 0\n"
                             "ODOM 1 2 0.5 0 0 0 70.17 nohost 0\n"
                             "FLASER 4 1.5 81.83 0 50.00 1 2 0.5 1 2 0.5 70.28 nohost 0.1\n");
    fuzz_put_text("new.clf", "ROBOTLASER1 0 -1.570796 3.141593 1.570796 81.92 0.05 1 3 1 2 81.91 "
                             "3 7 8 9 1 2 0.5 1 2 0.5 0 0 0.6 0.3 1e6 1134864629.895182 b21 0\r\n"
                             "FLASER 1 2.5 1 2 0.5 1 2 0.5 70.28 b21 0.1");
}

FUZZ_TARGET(carmen, seed, fuzz_read_bag)
