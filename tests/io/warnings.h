/* What the latest reading or writing warned of. */
#ifndef IO_WARNINGS_H
#define IO_WARNINGS_H

#include "io/fixtures.h"

#define WARNED(words)                                                                              \
    EXPECT(strstr(lr_last_warnings(), words), "\"%s\" lacks \"%s\"", lr_last_warnings(), words)
#define DID_NOT_WARN() ck_assert_str_eq(lr_last_warnings(), "")

/* The cloud lasts until the test ends. The size is filled in. */
static inline lr_cloud *load_as(const char *name, lr_read_params params)
{
    lr_cloud *cloud = new_cloud();
    params.size = sizeof params;
    OK(lr_cloud_read(cloud, name, &params));
    return cloud;
}

#endif
