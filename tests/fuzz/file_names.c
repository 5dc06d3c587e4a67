#include "io/recording/file_names.h"
#include "fuzz/support/fuzz.h"

#include <stdlib.h>

static void seed(void)
{
    fuzz_put_text("times", "1700000000.123456789_2.pcd/n008__LIDAR_TOP__1533151603547590.pcd.bin");
    fuzz_put_text("counts", "scan_0010.ply/poses9.txt");
}

/* Two names, with a slash between them. */
static void run(const char *bytes, size_t size)
{
    char *first = strndup(bytes, size), *second = first;
    FUZZ_CHECK(first);
    strsep(&second, "/");
    int64_t nanoseconds;
    name_style style = {0};
    if (second)
        name_style_note(&style, second);
    const bool may_be_timed = name_style_note(&style, first);
    FUZZ_CHECK(!name_time(first, &style, &nanoseconds) || (may_be_timed && nanoseconds >= 0));
    FUZZ_CHECK(!name_is_side_file(first) || *first);
    if (second) {
        FUZZ_CHECK((name_compare(first, second) < 0) == (name_compare(second, first) > 0));
        FUZZ_CHECK((name_compare(first, second) == 0) == (strcmp(first, second) == 0));
    }
    free(first);
}

FUZZ_TARGET(file_names, seed, run)
