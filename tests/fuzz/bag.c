#include "fuzz/support/bags.h"

static void seed(void)
{
    fuzz_seed_bags(ROS1_BAG);
}

FUZZ_TARGET(bag, seed, fuzz_read_bag)
