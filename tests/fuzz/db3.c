#include "fuzz/support/bags.h"

static void seed(void)
{
    fuzz_seed_bags(DB3_BAG);
}

FUZZ_TARGET(db3, seed, fuzz_read_bag)
