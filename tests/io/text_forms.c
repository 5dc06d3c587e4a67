/* The same cloud, however its text was saved and wherever it is read. */
#include "io/fixtures.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

static const char *const SAMPLES[] = {
    "# made by hand\nFIELDS x y z\nPOINTS 2\nDATA ascii\n1.5 2 3\n4 5 6\n",
    "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\n"
    "property float z\nend_header\n1.5 2 3\n4 5 6\n"};

static const char *put_respelled(const char *start, const char *content, const char *blank,
                                 const char *newline)
{
    put_text("sample", start);
    for (const char *at = content; *at; at++) {
        const span letters = *at == ' '    ? span_of(blank)
                             : *at == '\n' ? span_of(newline)
                                           : (span){at, at + 1};
        append_bytes("sample", letters.at, span_size(letters));
    }
    return "sample";
}

REPEATED_TEST(line_breaks_blanks_and_a_byte_order_mark_change_nothing, 2)
{
    static const char *const FORMS[][3] = {{"", " ", "\r\n"},
                                           {"", " ", "\r"},
                                           {"", " ", "\r\r\n"},
                                           {"\n", "\t", " \n\n  "},
                                           {"\xEF\xBB\xBF", "  ", "\n"}};
    const lr_cloud *expected = cloud_of((float[]){1.5F, 2, 3, 4, 5, 6}, LR_TYPE_FLOAT32, 2);
    for (size_t i = 0; i < COUNT_OF(FORMS); i++)
        expect_same_cloud(load(put_respelled(FORMS[i][0], SAMPLES[run], FORMS[i][1], FORMS[i][2])),
                          expected);
}

REPEATED_TEST(binary_data_that_looks_like_a_header_is_data, 2)
{
    static const char *const HEADERS[] = {
        "FIELDS x y z\nPOINTS 4\nDATA binary\n",
        "ply\nformat binary_little_endian 1.0\nelement vertex 4\nproperty float x\n"
        "property float y\nproperty float z\nend_header\n"};
    static const char *const NEWLINES[] = {"\n", "\r\n", "\r"};
    static const char DATA[48] = "\n\r\n# \nPOINTS 1\nDATA ascii\nend_header\n1 2 3\n";
    const lr_cloud *expected = cloud_of(DATA, LR_TYPE_FLOAT32, 4);
    for (size_t i = 0; i < COUNT_OF(NEWLINES); i++) {
        append_bytes(put_respelled("", HEADERS[run], " ", NEWLINES[i]), DATA, sizeof DATA);
        expect_same_cloud(load("sample"), expected);
    }
    for (size_t i = 0; i < LOSSLESS_COUNT; i++) {
        save(expected, LOSSLESS[i].name, LOSSLESS[i].encoding);
        expect_same_cloud(load(LOSSLESS[i].name), expected);
    }
}

/* Built here from nothing but localedef, since a bare system has no such locale. */
static void use_decimal_commas(void)
{
    put_text(
        "charmap",
        "<code_set_name> ASCII\n<escape_char> /\nCHARMAP\n<U0000>..<U007F> /x00\nEND CHARMAP\n");
    put_text("source",
             "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \".\"\ngrouping 3\nEND LC_NUMERIC\n");
    /* It warns of the categories that are left out, so only its result counts. */
    (void)!system("localedef -c -f ./charmap -i ./source ./commas >localedef.log 2>&1");
    setenv("LOCPATH", ".", 1);
    EXPECT(setlocale(LC_NUMERIC, "commas"), "localedef failed: %.500s",
           file_content("localedef.log").at);
    char half[8];
    snprintf(half, sizeof half, "%.1f", 0.5);
    ck_assert_str_eq(half, "0,5");
}

TEST(a_locale_with_decimal_commas_changes_nothing)
{
    lr_cloud *cloud = cloud_of((double[]){0.5, 4877429.620000001, 1.25e-300}, LR_TYPE_FLOAT64, 1);
    OK(lr_cloud_set_field(cloud, "tiny", (float[]){1.5e-30F}, LR_TYPE_FLOAT32, 1, 0));
    cloud->viewpoint = (rigid){so3_exp(vec3_of(0.1, 0.2, 0.3)), vec3_of(1234.5, 0, 0)};
    span before[LOSSLESS_COUNT];
    for (size_t i = 0; i < LOSSLESS_COUNT; i++) {
        save(cloud, LOSSLESS[i].name, LOSSLESS[i].encoding);
        before[i] = file_content(LOSSLESS[i].name);
    }
    use_decimal_commas();
    for (size_t i = 0; i < LOSSLESS_COUNT; i++) {
        expect_same_cloud(load(LOSSLESS[i].name), cloud);
        save(cloud, LOSSLESS[i].name, LOSSLESS[i].encoding);
        const span after = file_content(LOSSLESS[i].name);
        ck_assert_uint_eq(span_size(after), span_size(before[i]));
        ck_assert_mem_eq(after.at, before[i].at, span_size(after));
    }
    ck_assert_str_eq(setlocale(LC_NUMERIC, NULL), "commas");
}
