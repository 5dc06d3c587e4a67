/* XYZ, CSV and PTS, and the decoding of wide text. */
#include "fuzz/support/cloud_files.h"
#include "io/unicode.h"

static const file_format *const FORMATS[] = {&XYZ_FORMAT, &CSV_FORMAT, &PTS_FORMAT, &XYZN_FORMAT,
                                             &XYZRGB_FORMAT};

static void seed(void)
{
    cloud_files_seed(&XYZ_FORMAT);
    cloud_files_seed(&CSV_FORMAT);
    cloud_files_seed(&PTS_FORMAT);
    fuzz_put_text("pandas", ",0,1,2\n0,1.5,2.5,3.5\n1,1.5,2.5,3.5\n2,1.5,2.5,3.5\n");
    fuzz_put_text("units", "# units: mm\n# names: t field.x[cm] y_ft Elev\ns m m m\n1 2 3 4\n");
    fuzz_put_text("triple", "# time a b c d e\n1 2 3 1 0.2 0\n");
    fuzz_put_text("typed", "\uFEFFA title;;\r\nY (m);\"X\";R;G;B;laser_id\r\nm;m\r\n;;\r\n"
                           "1.234,5;\u22122;1;2;NA;1700000000123456789\r\n");
    fuzz_put_text("blocks", "1\n1 2 3 4 5 6 7\n// next\n1\n1'000 2 3 4 5 6 7\n");
    static const char WIDE[] = "\xFF\xFE#\0\x3D\xD8\0\xDE\n\0001\0\t\0002\0";
    fuzz_put("utf-16", WIDE, sizeof WIDE - 1);
}

static void run(const char *bytes, size_t size)
{
    static const lr_read_params PARAMS[] = {
        {0},
        {.keep_non_finite = true},
        {.decimal_mark = LR_DECIMAL_MARK_COMMA, .skip_lines = 1},
        {.x_column = 3, .y_column = 1},
    };
    input wide = {.descriptor = -1, .size = size};
    if (unicode_is_wide((span){bytes, bytes + size})) {
        FUZZ_CHECK(RESERVE(wide.bytes, size) == LR_OK);
        memcpy(wide.bytes.at, bytes, size);
        if (unicode_narrow(&wide) == LR_OK) {
            bytes = wide.bytes.at;
            size = wide.size;
        }
    }
    cloud_files_run(FORMATS[size % COUNT_OF(FORMATS)], bytes, size,
                    &PARAMS[size % COUNT_OF(PARAMS)]);
    input_close(&wide);
}

FUZZ_TARGET(delimited, seed, run)
