#include "fuzz/support/cloud_files.h"

#include "io/color.h"

#include <stdio.h>

enum { POINTS = 6, SAMPLES = 3 };

static const struct {
    const char *name;
    lr_type type;
    size_t width;
} FIELDS[] = {{"intensity", LR_TYPE_FLOAT32, 1}, {"ring", LR_TYPE_UINT16, 1},
              {"time", LR_TYPE_FLOAT64, 1},      {"rgb", LR_TYPE_UINT32, 1},
              {"stamp", LR_TYPE_INT64, 1},       {"bins", LR_TYPE_INT8, 3}};

/* The later the sample, the more it has: doubles, fields, rows and a viewpoint. */
static void fill_sample(lr_cloud *cloud, size_t sample)
{
    FUZZ_CHECK(cloud_reset(cloud, sample ? LR_TYPE_FLOAT64 : LR_TYPE_FLOAT32, POINTS) == LR_OK);
    for (int i = 0; i < POINTS; i++)
        cloud_store_point(cloud, i, vec3_of(0.1 * i, 100 - i, -1.5));
    for (size_t i = 0; i < COUNT_OF(FIELDS) * sample / (SAMPLES - 1); i++) {
        void *values;
        FUZZ_CHECK(cloud_add_field(cloud, FIELDS[i].name, FIELDS[i].type, FIELDS[i].width,
                                   &values) == LR_OK);
        memset(values, (int)i, POINTS * FIELDS[i].width * type_bytes(FIELDS[i].type));
    }
    if (sample == 1) {
        FUZZ_CHECK(lr_cloud_set_metadata(cloud, "crs", "A[UNIT[\"foot\",0.3048]]") == LR_OK);
        FUZZ_CHECK(lr_cloud_set_metadata(cloud, "crs_geotiff_keys", "1 1 0 1 3076 0 1 9003") ==
                   LR_OK);
        for (size_t i = 0; i < 3; i++)
            FUZZ_CHECK(lr_cloud_set_field(cloud, COLOR_CHANNELS[i], (uint16_t[POINTS]){4000},
                                          LR_TYPE_UINT16, 1, 0) == LR_OK);
    }
    cloud->rows = 1 + sample;
    cloud->viewpoint.translation.x = (double)sample;
    cloud_finish(cloud);
}

void cloud_files_seed(const file_format *format)
{
    lr_cloud *cloud;
    lr_write_params params;
    FUZZ_CHECK(lr_cloud_create(&cloud) == LR_OK);
    FUZZ_CHECK(lr_write_params_init(&params, sizeof params) == LR_OK);
    for (size_t sample = 0; sample < SAMPLES; sample++) {
        fill_sample(cloud, sample);
        for (params.encoding = 0; format->encodings >> params.encoding; params.encoding++) {
            char name[64];
            snprintf(name, sizeof name, "%zu-%d%s", sample, params.encoding, format->suffix);
            if (format->encodings >> params.encoding & 1)
                FUZZ_CHECK(lr_cloud_write(cloud, name, &params) == LR_OK);
        }
    }
    lr_cloud_destroy(cloud);
}

/* A refusal is no finding: not every cloud fits every format. */
static void write_again(const file_format *format, const lr_cloud *cloud, lr_encoding encoding)
{
    const lr_write_params params = {.encoding = encoding, .max_rounding = HARMLESS_ROUNDING};
    output file;
    point_table points = {0};
    FUZZ_CHECK(output_open(&file, "/dev/null") == LR_OK);
    FUZZ_CHECK(table_from_cloud(&points, cloud) == LR_OK);
    format->write(&points, &params, &file);
    table_release(&points);
    output_close(&file);
}

void cloud_files_run(const file_format *format, const char *bytes, size_t size,
                     const lr_read_params *params)
{
    const span content = {bytes, bytes + size};
    if (format->recognize)
        format->recognize(content);
    lr_cloud *cloud;
    FUZZ_CHECK(lr_cloud_create(&cloud) == LR_OK);
    const lr_status status = format_decode(format, content, params, cloud);
    FUZZ_CHECK(status == LR_OK || status == LR_ERROR_FORMAT);
    FUZZ_CHECK(status == LR_OK || cloud->count == 0);
    lr_encoding encoding = (lr_encoding)(size % 4);
    while (!(format->encodings >> encoding & 1))
        encoding = (encoding + 1) % 4;
    if (status == LR_OK)
        write_again(format, cloud, encoding);
    /* One format's names and metadata are input to the others' writers. */
    static const file_format *const OTHERS[] = {&LAS_FORMAT,  &PCD_FORMAT, &PLY_FORMAT,
                                                &NPY_FORMAT,  &PTS_FORMAT, &XYZRGB_FORMAT,
                                                &KITTI_FORMAT};
    if (status == LR_OK)
        write_again(OTHERS[size % COUNT_OF(OTHERS)], cloud, LR_ENCODING_BINARY);
    lr_cloud_destroy(cloud);
}
