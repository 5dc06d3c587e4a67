/* Scratch files and sample clouds. What these return lasts until the test ends. */
#ifndef IO_FIXTURES_H
#define IO_FIXTURES_H

#include "base/random.h"
#include "cloud/cloud.h"
#include "io/text.h"
#include "support/harness.h"

/* Moves into a fresh directory, once, so that a test can use plain names. */
void enter_scratch(void);

const char *put_bytes(const char *name, const void *bytes, size_t size);
const char *put_text(const char *name, const char *content);
void append_bytes(const char *name, const void *bytes, size_t size);

/* With a terminator after its end. */
span file_content(const char *name);

lr_cloud *new_cloud(void);
lr_cloud *cloud_of(const void *xyz, lr_type type, size_t count);
lr_cloud *load(const char *name);
lr_cloud *load_with(const char *name, lr_format format, bool keep_non_finite);
void save(const lr_cloud *cloud, const char *name, lr_encoding encoding);

/* Reading fails as a damaged file, with the name and these words, and leaves the cloud alone. */
void expect_refusal(const char *name, const char *words);

void expect_point(const lr_cloud *cloud, size_t index, double x, double y, double z);
void expect_field(const lr_cloud *cloud, const char *name, lr_type type, size_t width,
                  const void *values);
void expect_same_cloud(const lr_cloud *found, const lr_cloud *expected);

/* Any type of point, fields of every type and of several widths, maybe a viewpoint and rows. */
lr_cloud *random_cloud(random_stream *random, size_t most_points);

/* Every way to write a cloud without loss. */
enum { LOSSLESS_COUNT = 6 };
extern const struct lossless {
    const char *name;
    lr_encoding encoding;
} LOSSLESS[LOSSLESS_COUNT];

/* Leaves the test 1 GiB of address space, unless a sanitizer needs more. */
void cap_memory(void);

#endif
