/* NumPy's .npy. tests/python/test_files.py exchanges files with NumPy itself. */
#include "io/warnings.h"

#include <stdio.h>

static const char *put_array(const char *description, bool is_fortran, const char *shape,
                             const void *values, size_t size)
{
    char header[256] = "\x93NUMPY\1";
    const int length = snprintf(header + 10, sizeof header - 10,
                                "{'descr': %s, 'fortran_order': %s, 'shape': %s, }\n", description,
                                is_fortran ? "True" : "False", shape);
    header[8] = (char)length;
    put_bytes("a.npy", header, 10 + (size_t)length);
    append_bytes("a.npy", values, size);
    return "a.npy";
}

TEST(arrays_are_read_in_either_order_of_bytes_and_of_axes)
{
    const float values[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    expect_point(load(put_array("'<f4'", false, "(4, 3)", values, sizeof values)), 1, 4, 5, 6);
    expect_point(load(put_array("'<f4'", true, "(4, 3)", values, sizeof values)), 1, 2, 6, 10);
    expect_point(load(put_array("'<f4'", false, "(6, 2)", values, sizeof values)), 1, 3, 4, 0);
    const lr_cloud *image = load(put_array("'<f4'", true, "(2, 2, 3)", values, sizeof values));
    ck_assert_uint_eq(image->rows, 2);
    expect_point(image, 1, 3, 7, 11);
    expect_point(load(put_array("'>i2'", false, "(1, 3)", "\1\0\xFF\xFE\0\3", 6)), 0, 256, -2, 3);
    expect_point(load(put_array("'<f2'", false, "(1, 3)", "\0\x3C\0\xC1\1\0", 6)), 0, 1, -2.5,
                 0x1p-24);
}

REPEATED_TEST(any_cloud_comes_back_from_npy, 20)
{
    enter_scratch();
    random_stream random = random_start(11, (uint64_t)run);
    lr_cloud *cloud = random_cloud(&random, 40);
    cloud->viewpoint = rigid_identity();
    save(cloud, "a.npy", LR_ENCODING_BINARY);
    DID_NOT_WARN();
    expect_same_cloud(load_with("a.npy", LR_FORMAT_AUTO, true), cloud);
}

TEST(an_array_that_is_no_cloud_is_refused_before_memory_is_taken)
{
    cap_memory();
    static const char *const CASES[][3] = {
        {"'<f4'", "(2000000000, 3)", "holds 6 of the 6000000000 items"},
        {"'<f4'", "(9223372036854775807, 9)", "a size that an array can have"},
        {"'<f4'", "(1, 3)", "12 more bytes"},
        {"'<f4'", "(6,)", "the shape (6)"},
        {"'<f4'", "(6, 1)", "the shape (6, 1)"},
        {"'|O'", "(3,)", "pickled"},
        {"'<c8'", "(1, 3)", "dtype \"<c8\""},
        {"[('x', '<f4', (4000000000,))]", "(1,)", "the limit is"},
        {"[('p', [('x', '<f4')])]", "(6,)", "nested"},
        {"[('a', '<f4')]", "(6,)", "no x coordinate"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        expect_refusal(put_array(CASES[i][0], false, CASES[i][1], (float[6]){0}, 24), CASES[i][2]);
    expect_refusal(put_bytes("a.npy", "\x93NUMPY\2\0\xFF\xFF\xFF\xFF", 12), "within its header");
}

TEST(an_index_before_the_coordinates_is_noticed)
{
    const float four[] = {0, 0.5F, 1, 1, 1, 0.5F, 1, 1, 2, 0.5F, 1, 1};
    expect_point(load(put_array("'<f4'", false, "(3, 4)", four, sizeof four)), 2, 2, 0.5, 1);
    WARNED("counts up by 1");
    const float five[15] = {[5] = 1, [10] = 2};
    expect_refusal(put_array("'<f4'", false, "(3, 5)", five, sizeof five), "counts up by 1");
}
