#include "fuzz/support/bags.h"
#include "io/captures.h"

static void seed(void)
{
    for (int i = 0; i < STYLE_COUNT; i++) {
        const spinner sensor = {i % 2 ? 0x21 : 0x28, 55.296, i % 3 == 0, 35800, 20,
                                3.6e9 - 700,         5000};
        const char name[] = {(char)('a' + i), 0};
        put_capture(name, style_number(i), &sensor, 3);
    }
}

FUZZ_TARGET(pcap, seed, fuzz_read_bag)
