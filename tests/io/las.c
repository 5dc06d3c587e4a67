#include "io/fixtures.h"

typedef struct bytes {
    char at[2048];
    size_t size;
} bytes;

#define PUT(file, place, type, value) memcpy((file).at + (place), &(type){value}, sizeof(type))

/* By point format, from the specification's tables; 0 if there is no such field. */
static const size_t SIZES[] = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
static const size_t TIMES[] = {0, 20, 0, 20, 20, 20, 22, 22, 22, 22, 22};
static const size_t REDS[] = {0, 0, 20, 28, 0, 28, 0, 30, 30, 0, 30};

/* One point, at (1001, 2002, 3003). */
static bytes sample(int minor, int format, size_t extra_bytes)
{
    const size_t start = minor == 4 ? 375 : 227 + 8 * (size_t)(minor == 3);
    bytes file = {"LASF", start + SIZES[format] + extra_bytes};
    file.at[24] = 1;
    file.at[25] = (char)minor;
    PUT(file, 94, uint16_t, (uint16_t)start);
    PUT(file, 96, uint32_t, (uint32_t)start);
    file.at[104] = (char)format;
    PUT(file, 105, uint16_t, (uint16_t)(file.size - start));
    file.at[minor == 4 ? 247 : 107] = 1;
    for (size_t axis = 0; axis < 3; axis++) {
        PUT(file, 131 + 8 * axis, double, 0.25);
        PUT(file, 155 + 8 * axis, double, 1000.0 * (double)(axis + 1));
        PUT(file, start + 4 * axis, int32_t, 4 * (int32_t)(axis + 1));
    }
    file.at[start + 14] = format < 6 ? 2 | 3 << 3 : 2 | 3 << 4;
    file.at[start + (format < 6 ? 15 : 16)] = format < 6 ? 9 | 1 << 5 : 9;
    if (TIMES[format])
        PUT(file, start + TIMES[format], double, 12.5);
    if (REDS[format])
        PUT(file, start + REDS[format], uint16_t, 40000);
    return file;
}

static const char *put(bytes file)
{
    return put_bytes("a.las", file.at, file.size);
}

REPEATED_TEST(every_las_version_and_point_format_is_read, COUNT_OF(SIZES))
{
    static const int FIRST_MINOR[] = {0, 0, 2, 2, 3, 3, 4, 4, 4, 4, 4};
    for (int minor = FIRST_MINOR[run]; minor <= 4; minor++) {
        const lr_cloud *cloud = load(put(sample(minor, run, 0)));
        expect_point(cloud, 0, 1001, 2002, 3003);
        expect_field(cloud, "return_number", LR_TYPE_UINT8, 1, "\2");
        expect_field(cloud, "number_of_returns", LR_TYPE_UINT8, 1, "\3");
        expect_field(cloud, "classification", LR_TYPE_UINT8, 1, "\11");
        ck_assert_int_lt(lr_cloud_find_field(cloud, "extra_bytes"), 0);
        if (TIMES[run])
            expect_field(cloud, "gps_time", LR_TYPE_FLOAT64, 1, (double[]){12.5});
        if (REDS[run])
            expect_field(cloud, "red", LR_TYPE_UINT16, 1, (uint16_t[]){40000});
    }
}

TEST(extra_bytes_may_be_described_after_the_points)
{
    bytes file = sample(4, 6, 3);
    const size_t record = file.size, extra = record + 60;
    PUT(file, record - 3, int16_t, -6);
    file.at[record - 1] = 5;
    PUT(file, 235, uint64_t, record);
    file.at[243] = 1;
    memcpy(file.at + record + 2, "LASF_Spec", sizeof "LASF_Spec");
    file.at[record + 18] = 4;
    PUT(file, record + 20, uint64_t, 192);
    memcpy(file.at + extra + 2, "\4\30echo width", sizeof "\4\30echo width");
    PUT(file, extra + 112, double, 0.5);
    PUT(file, extra + 136, double, 10);
    file.size = extra + 192;
    const lr_cloud *cloud = load(put(file));
    expect_field(cloud, "echo_width", LR_TYPE_FLOAT64, 1, (double[]){7});
    expect_field(cloud, "extra_bytes", LR_TYPE_UINT8, 1, "\5");
    for (file.size--; file.size > 20; file.size -= 7)
        expect_refusal(put(file), "truncated");
}

TEST(a_las_header_that_lies_is_refused_before_memory_is_taken)
{
    cap_memory();
    bytes file = sample(4, 6, 0);
    PUT(file, 247, uint64_t, 2000000000);
    expect_refusal(put(file), "holds 1 of the 2000000000 rows");
    PUT(file, 247, uint64_t, (1ULL << 32) + 1);
    expect_refusal(put(file), "4294967297");
    PUT(file, 247, uint64_t, 0);
    expect_refusal(put(file), "promises only 0");
    file = sample(2, 0, 0);
    PUT(file, 100, uint32_t, UINT32_MAX);
    expect_refusal(put(file), "variable-length records");
    file.at[104] = 3;
    expect_refusal(put(file), "needs 34");
}

TEST(laz_is_refused_with_the_remedy)
{
    bytes file = sample(2, 0, 0);
    PUT(file, 104, uint8_t, 0x80);
    expect_refusal(put_bytes("a.laz", file.at, file.size), "laszip -i");
    FAILS(lr_cloud_write(new_cloud(), "b.laz", NULL), LR_ERROR_ARGUMENT, "laszip");
}

TEST(las_keeps_fields_exactly_and_coordinates_within_max_rounding)
{
    const double xyz[] = {500000.123456, 5400000.654321, -3.25, 500900.5, 5400100.25, 80};
    lr_cloud *cloud = cloud_of(xyz, LR_TYPE_FLOAT64, 2);
    static const char *const NAMES[] = {"intensity", "time", "classification"};
    const float values[] = {0.25F, 0.3F};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        void *to;
        OK(cloud_add_field(cloud, NAMES[i], LR_TYPE_FLOAT32, 1, &to));
        memcpy(to, values, sizeof values);
    }
    save(cloud, "a.las", LR_ENCODING_BINARY);
    const lr_cloud *found = load("a.las");
    for (size_t i = 0; i < COUNT_OF(xyz); i++)
        ck_assert_double_eq_tol(cloud_point(found, i / 3).at[i % 3], xyz[i], 2e-9);
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        expect_field(found, NAMES[i], LR_TYPE_FLOAT32, 1, values);

    const lr_cloud *wide = cloud_of((double[]){0.0005, 0, 0, 1e6, 0, 0}, LR_TYPE_FLOAT64, 2);
    FAILS(lr_cloud_write(wide, "a.las", NULL), LR_ERROR_ARGUMENT, "max_rounding");
    FAILS(lr_cloud_write(cloud_of((float[]){NAN, 0, 0}, LR_TYPE_FLOAT32, 1), "a.las", NULL),
          LR_ERROR_ARGUMENT, "not finite");
    expect_same_cloud(load("a.las"), found);
}
