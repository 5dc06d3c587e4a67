/* Seeded random clouds, written, damaged and read again. */
#include "io/fixtures.h"
#include "io/format.h"

#include <stdlib.h>

static lr_cloud *saved_cloud(random_stream *random, int way, size_t most_points)
{
    lr_cloud *cloud = random_cloud(random, most_points);
    save(cloud, LOSSLESS[way].name, LOSSLESS[way].encoding);
    return cloud;
}

/* From a block of exactly that size, so that a sanitizer sees any read beyond it. */
static lr_status decode(int way, const char *bytes, size_t size, lr_cloud *cloud)
{
    char *copy = memcpy(malloc(MAX(size, 1)), bytes, size);
    const file_format *format = strstr(LOSSLESS[way].name, ".pcd") ? &PCD_FORMAT : &PLY_FORMAT;
    const lr_status status =
        format_decode(format, (span){copy, copy + size}, &(lr_read_params){0}, cloud);
    free(copy);
    EXPECT(status == LR_OK || status == LR_ERROR_FORMAT, "%s", lr_last_error());
    return status;
}

REPEATED_TEST(any_cloud_survives_writing_and_reading, LOSSLESS_COUNT)
{
    random_stream random = random_start(1, run);
    for (int i = 0; i < 40; i++) {
        const lr_cloud *cloud = saved_cloud(&random, run, i % 10 ? 20 : 8000);
        expect_same_cloud(load(LOSSLESS[run].name), cloud);
    }
}

REPEATED_TEST(a_cloud_without_points_survives, LOSSLESS_COUNT)
{
    save(new_cloud(), LOSSLESS[run].name, LOSSLESS[run].encoding);
    ck_assert_uint_eq(load(LOSSLESS[run].name)->count, 0);
}

REPEATED_TEST(a_field_that_would_pass_for_padding_is_not_lost_silently, LOSSLESS_COUNT)
{
    enter_scratch();
    lr_cloud *cloud = new_cloud();
    OK(lr_cloud_set_field(cloud, "_", NULL, LR_TYPE_UINT8, 1, 0));
    FAILS(lr_cloud_write(cloud, LOSSLESS[run].name, NULL), LR_ERROR_ARGUMENT, "padding");
}

REPEATED_TEST(borrowed_points_are_written_without_the_gaps_between_them, LOSSLESS_COUNT)
{
    const float padded[] = {1, 2, 3, -1, 4, 5, 6, -1};
    lr_cloud *cloud = new_cloud();
    OK(lr_cloud_borrow_points(cloud, padded, LR_TYPE_FLOAT32, 2, 16));
    save(cloud, LOSSLESS[run].name, LOSSLESS[run].encoding);
    expect_same_cloud(load(LOSSLESS[run].name),
                      cloud_of((float[]){1, 2, 3, 4, 5, 6}, LR_TYPE_FLOAT32, 2));
}

REPEATED_TEST(a_file_cut_anywhere_is_refused, LOSSLESS_COUNT)
{
    random_stream random = random_start(2, run);
    lr_cloud *cloud = new_cloud();
    for (int i = 0; i < 6; i++) {
        saved_cloud(&random, run, 9);
        span file = file_content(LOSSLESS[run].name);
        /* Text that is cut within its very last number is still a whole file. */
        while (LOSSLESS[run].encoding == LR_ENCODING_ASCII && file.end[-2] != ' ')
            file.end--;
        for (size_t size = 0; size < span_size(file); size++)
            EXPECT(decode(run, file.at, size, cloud) != LR_OK, "took %zu of %zu bytes", size,
                   span_size(file));
    }
    ck_assert_ptr_null(cloud->xyz);
}

static size_t mutate(char *bytes, size_t size, random_stream *random)
{
    static const char *const WORDS[] = {" ", "\n", "0",   "1",          "8",          "-",
                                        "_", "x",  "e99", "4294967295", "list uchar "};
    EXPECT(size > 0, "nothing is left to damage");
    const size_t at = random_bits(random) % size;
    const uint64_t choice = random_bits(random);
    const span word = span_of(WORDS[choice / 4 % COUNT_OF(WORDS)]);
    switch (choice % 4) {
    case 0:
        bytes[at] = (char)(choice >> 32);
        return size;
    case 1:
        bytes[at] = *word.at;
        return size;
    case 2:
        memmove(bytes + at, bytes + at + 1, size - at - 1);
        return size - 1;
    default:
        memmove(bytes + at + span_size(word), bytes + at, size - at);
        memcpy(bytes + at, word.at, span_size(word));
        return size + span_size(word);
    }
}

REPEATED_TEST(a_damaged_file_gives_a_sound_cloud_or_a_printable_error, LOSSLESS_COUNT)
{
    random_stream random = random_start(3, run);
    lr_cloud *cloud = new_cloud();
    for (int sample = 0; sample < 10; sample++) {
        saved_cloud(&random, run, 6);
        const span file = file_content(LOSSLESS[run].name);
        char bytes[1 << 14];
        ck_assert_uint_lt(span_size(file), sizeof bytes / 2);
        for (int i = 0; i < 1000; i++) {
            size_t size = span_size(file);
            memcpy(bytes, file.at, size);
            for (int changes = 0; changes <= i % 3; changes++)
                size = mutate(bytes, size, &random);
            if (decode(run, bytes, size, cloud) == LR_OK) {
                EXPECT(cloud->count % cloud->rows == 0, "%zu rows", cloud->rows);
                OK(lr_cloud_write(cloud, "/dev/null", NULL));
            } else {
                for (const char *at = lr_last_error(); *at; at++)
                    EXPECT(*at >= ' ' && *at <= '~', "%s", lr_last_error());
            }
        }
    }
}
