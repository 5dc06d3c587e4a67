#include "io/fixtures.h"

#include "io/number.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

const struct lossless LOSSLESS[] = {{"binary.pcd", LR_ENCODING_BINARY},
                                    {"ascii.pcd", LR_ENCODING_ASCII},
                                    {"compressed.pcd", LR_ENCODING_BINARY_COMPRESSED},
                                    {"little.ply", LR_ENCODING_BINARY},
                                    {"ascii.ply", LR_ENCODING_ASCII},
                                    {"big.ply", LR_ENCODING_BINARY_BIG_ENDIAN}};

static char scratch[4096];

enum { MAX_KEPT = 256 };
static struct {
    lr_cloud *cloud;
    char *bytes;
} kept[MAX_KEPT];
static size_t kept_count;

static void __attribute__((destructor)) free_kept(void)
{
    for (size_t i = 0; i < kept_count; i++) {
        lr_cloud_destroy(kept[i].cloud);
        free(kept[i].bytes);
    }
}

static size_t next_slot(void)
{
    ck_assert_uint_lt(kept_count, MAX_KEPT);
    return kept_count++;
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place)
{
    (void)about, (void)kind, (void)place;
    return remove(path);
}

static void remove_scratch(void)
{
    nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

void enter_scratch(void)
{
    if (scratch[0])
        return;
    const char *parent = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/lidarreg-test-XXXXXX",
             parent && *parent == '/' ? parent : "/tmp");
    EXPECT(mkdtemp(scratch) && chdir(scratch) == 0, "cannot make %s", scratch);
    atexit(remove_scratch);
}

void append_bytes(const char *name, const void *bytes, size_t size)
{
    FILE *file = fopen(name, "ab");
    EXPECT(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0, "cannot write %s",
           name);
}

const char *put_bytes(const char *name, const void *bytes, size_t size)
{
    enter_scratch();
    unlink(name);
    append_bytes(name, bytes, size);
    return name;
}

const char *put_text(const char *name, const char *content)
{
    return put_bytes(name, content, strlen(content));
}

span file_content(const char *name)
{
    FILE *file = fopen(name, "rb");
    EXPECT(file && fseek(file, 0, SEEK_END) == 0, "cannot read %s", name);
    const size_t size = (size_t)ftell(file);
    char *bytes = kept[next_slot()].bytes = calloc(size + 1, 1);
    rewind(file);
    ck_assert_uint_eq(fread(bytes, 1, size, file), size);
    fclose(file);
    return (span){bytes, bytes + size};
}

lr_cloud *new_cloud(void)
{
    lr_cloud *cloud;
    OK(lr_cloud_create(&cloud));
    return kept[next_slot()].cloud = cloud;
}

lr_cloud *cloud_of(const void *xyz, lr_type type, size_t count)
{
    lr_cloud *cloud = new_cloud();
    OK(lr_cloud_set_points(cloud, xyz, type, count, 0));
    return cloud;
}

lr_cloud *load_with(const char *name, lr_format format, bool keep_non_finite)
{
    lr_read_params params;
    OK(lr_read_params_init(&params, sizeof params));
    params.format = format;
    params.keep_non_finite = keep_non_finite;
    lr_cloud *cloud = new_cloud();
    OK(lr_cloud_read(cloud, name, &params));
    return cloud;
}

lr_cloud *load(const char *name)
{
    return load_with(name, LR_FORMAT_AUTO, false);
}

void save(const lr_cloud *cloud, const char *name, lr_encoding encoding)
{
    enter_scratch();
    lr_write_params params;
    OK(lr_write_params_init(&params, sizeof params));
    params.encoding = encoding;
    OK(lr_cloud_write(cloud, name, &params));
}

void expect_refusal(const char *name, const char *words)
{
    lr_cloud *cloud = cloud_of((float[]){7, 8, 9}, LR_TYPE_FLOAT32, 1);
    FAILS(lr_cloud_read(cloud, name, NULL), LR_ERROR_FORMAT, words);
    ck_assert_ptr_eq(strstr(lr_last_error(), name), lr_last_error());
    ck_assert_uint_eq(cloud->count, 1);
    expect_point(cloud, 0, 7, 8, 9);
}

void expect_point(const lr_cloud *cloud, size_t index, double x, double y, double z)
{
    EXPECT(index < cloud->count, "there is no point %zu", index);
    const vec3 point = cloud_point(cloud, index);
    EXPECT(points_equal(point, vec3_of(x, y, z)), "point %zu is %.17g %.17g %.17g", index, point.x,
           point.y, point.z);
}

void expect_field(const lr_cloud *cloud, const char *name, lr_type type, size_t width,
                  const void *values)
{
    const int64_t index = lr_cloud_find_field(cloud, name);
    EXPECT(index >= 0, "there is no field %s", name);
    const cloud_field *field = &cloud->fields.at[index];
    EXPECT(field->type == type && field->width == width, "%s is %zu of %s", name, field->width,
           type_name(field->type));
    EXPECT(memcmp(field->values.at, values, cloud->count * field_row_bytes(field)) == 0,
           "%s differs", name);
}

void expect_same_cloud(const lr_cloud *found, const lr_cloud *expected)
{
    ck_assert_uint_eq(found->count, expected->count);
    ck_assert_uint_eq(found->rows, expected->rows);
    ck_assert_int_eq(found->type, expected->type);
    EXPECT(memcmp(found->xyz, expected->xyz, found->count * found->stride) == 0,
           "the points differ");
    ck_assert_uint_eq(found->field_count, expected->field_count);
    for (size_t i = 0; i < expected->field_count; i++) {
        const cloud_field *field = &expected->fields.at[i];
        ck_assert_str_eq(found->fields.at[i].name, field->name);
        expect_field(found, field->name, field->type, field->width, field->values.at);
    }
    double a[16], b[16];
    rigid_export(&found->viewpoint, a);
    rigid_export(&expected->viewpoint, b);
    for (int i = 0; i < 16; i++)
        ck_assert_double_eq_tol(a[i], b[i], 2e-15);
}

static void add_random_field(lr_cloud *cloud, random_stream *random)
{
    char name[32], *values;
    snprintf(name, sizeof name, "Field%zu", cloud->field_count);
    const lr_type type = LR_TYPE_INT8 + (lr_type)(random_bits(random) % 10);
    const size_t width = random_bits(random) % 3 ? 1 : 2 + random_bits(random) % 4;
    OK(cloud_add_field(cloud, name, type, width, (void **)&values));
    for (size_t i = 0; i < cloud->count * width; i++) {
        char *value = values + i * type_bytes(type);
        do
            memcpy(value, &(uint64_t){random_bits(random)}, type_bytes(type));
        while (isnan(number_as_double(value, type)));
    }
}

lr_cloud *random_cloud(random_stream *random, size_t most_points)
{
    lr_cloud *cloud = new_cloud();
    const size_t rows = 1 + random_bits(random) % 3;
    const lr_type type = random_bits(random) % 2 ? LR_TYPE_FLOAT32 : LR_TYPE_FLOAT64;
    OK(cloud_reset(cloud, type, rows * (1 + random_bits(random) % (most_points / rows))));
    cloud->rows = rows;
    const double scale = pow(10, random_uniform(random, -3, 9));
    for (size_t i = 0; i < cloud->count; i++) {
        vec3 point;
        for (int axis = 0; axis < 3; axis++)
            point.at[axis] = scale * random_normal(random);
        cloud_store_point(cloud, i, point);
    }
    for (size_t fields = random_bits(random) % 6; fields > 0; fields--)
        add_random_field(cloud, random);
    if (random_bits(random) % 2) {
        const double angle = random_uniform(random, -2, 2);
        cloud->viewpoint = (rigid){so3_exp(vec3_of(angle, 0.3, -angle)), cloud_point(cloud, 0)};
    }
    cloud_finish(cloud);
    return cloud;
}

void cap_memory(void)
{
#ifndef __SANITIZE_ADDRESS__
    ck_assert_int_eq(setrlimit(RLIMIT_AS, &(struct rlimit){1 << 30, 1 << 30}), 0);
#endif
}
