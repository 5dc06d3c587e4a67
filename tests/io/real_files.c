/* Files that other programs wrote. */
#include "io/reading.h"

#include <ftw.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static lr_cloud_summary summarize_file(const char *path)
{
    lr_cloud *cloud;
    lr_cloud_summary summary = {.size = sizeof summary};
    OK(lr_cloud_create(&cloud));
    OK(lr_cloud_read(cloud, path, NULL));
    OK(lr_cloud_summarize(cloud, &summary));
    lr_cloud_destroy(cloud);
    return summary;
}

static void check_summary(const char *name, lr_cloud_summary summary, char *row)
{
    ck_assert_int_eq(summary.points, strtol(row, &row, 10));
    const double *found[] = {summary.min, summary.max, summary.centroid};
    for (int i = 0; i < 9; i++) {
        const double expected = strtod(row, &row), value = found[i / 3][i % 3];
        /* The list has six decimals, and some of its readers took float text as doubles. */
        EXPECT(fabs(value - expected) < 5e-6, "%s: %.7f is not %.7f", name, value, expected);
    }
}

static void check_listed_file(char *row)
{
    const char *name = strsep(&row, "\t");
    for (int skipped = 0; skipped < 3; skipped++)
        strsep(&row, "\t");
    check_summary(name, summarize_file(data_path(name)), row);
}

/* Recordings of Velodyne packets are in velodyne.c. */
static void check_listed_topic(char *row)
{
    const char *name = strsep(&row, "\t"), *topic = strsep(&row, "\t");
    const long scans = strtol(strsep(&row, "\t"), NULL, 10);
    strsep(&row, "\t");
    lr_reader *reader = reader_of(data_path(name));
    lr_cloud *cloud = new_cloud();
    lr_cloud_summary summary = {.size = sizeof summary};
    OK(lr_reader_start(reader, topic));
    ck_assert_int_eq(lr_reader_scan_count(reader), scans);
    expect_scan(reader, cloud);
    OK(lr_cloud_summarize(cloud, &summary));
    check_summary(name, summary, row);
    for (long i = 1; i < scans; i++)
        expect_scan(reader, cloud);
    expect_end(reader);
    lr_reader_destroy(reader);
}

DATA_TEST(bags_match_independent_readers)
{
    FILE *list = fopen(data_path("formats.tsv"), "r");
    ck_assert_ptr_nonnull(list);
    int checked = 0;
    for (char row[1024]; fgets(row, sizeof row, list);) {
        if (strstr(row, "\tfirst scan\t")) {
            check_listed_topic(row);
            checked++;
        }
    }
    fclose(list);
    ck_assert_int_ge(checked, 8);
}

DATA_TEST(cloud_files_match_independent_readers)
{
    FILE *list = fopen(data_path("formats.tsv"), "r");
    ck_assert_ptr_nonnull(list);
    int checked = 0;
    for (char row[1024]; fgets(row, sizeof row, list);) {
        if (strstr(row, ".pcd\t") || strstr(row, ".ply\t") || strstr(row, ".las\t") ||
            strstr(row, "/text/")) {
            check_listed_file(row);
            checked++;
        }
    }
    fclose(list);
    ck_assert_int_ge(checked, 20);
}

static int scans_loaded;

static int load_scan(const char *path, const struct stat *about, int kind)
{
    const char *suffix = strrchr(path, '.');
    if (kind != FTW_F || !suffix || strlen(suffix) != 4 || !strstr(".pcd.ply.bin", suffix))
        return 0;
    const lr_cloud_summary summary = summarize_file(path);
    EXPECT(summary.points > 0, "%s has no points", path);
    if (strcmp(suffix, ".bin") == 0)
        ck_assert_int_eq(summary.points, about->st_size / 16);
    scans_loaded++;
    return 0;
}

DATA_TEST(every_real_scan_loads)
{
    ck_assert_int_eq(ftw(data_path(""), load_scan, 8), 0);
    ck_assert_int_ge(scans_loaded, 50);
}
