#include "fuzz/support/bags.h"

static void seed(void)
{
    fuzz_seed_bags(MCAP_BAG);
}

FUZZ_TARGET(mcap, seed, fuzz_read_bag)
