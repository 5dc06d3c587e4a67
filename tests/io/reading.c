#include "io/reading.h"

const char *put_bag(const char *name, bag_recipe recipe)
{
    enter_scratch();
    return write_bag(name, recipe);
}

lr_reader *reader_of(const char *path)
{
    lr_reader *reader;
    OK(lr_reader_create(path, NULL, &reader));
    return reader;
}

lr_scan_info expect_scan(lr_reader *reader, lr_cloud *cloud)
{
    lr_scan_info info = {.size = sizeof info};
    lr_bool found;
    OK(lr_reader_next(reader, cloud, &info, &found));
    EXPECT(found, "a scan is missing");
    return info;
}

void expect_end(lr_reader *reader)
{
    lr_bool found;
    OK(lr_reader_next(reader, new_cloud(), NULL, &found));
    EXPECT(!found && lr_reader_done(reader) == 1, "the scans go on");
}

void expect_warning(const lr_reader *reader, const char *words)
{
    const char *first = lr_reader_warning(reader, 0);
    EXPECT(words ? first && strstr(first, words) : !first, "the warning is %s",
           first ? first : "missing");
    EXPECT(!lr_reader_warning(reader, 1), "another warning is %s", lr_reader_warning(reader, 1));
}

static void expect_bag_scan(const lr_cloud *cloud, const lr_scan_info *info, int scan)
{
    EXPECT(info->index == scan && info->time == FIRST_SECOND + scan, "scan %d is at %g s", scan,
           info->time);
    EXPECT(cloud->count == BAG_POINTS || cloud->count == SMALL_BAG_POINTS, "scan %d is not whole",
           scan);
    for (size_t k = 0; k < cloud->count; k++)
        EXPECT(points_equal(cloud_point(cloud, k), vec3_of(scan, (double)k, (double)k * scan)),
               "point %zu of scan %d is wrong", k, scan);
}

lr_status read_bag(const char *path, int *scans)
{
    lr_reader *reader = NULL;
    lr_cloud *cloud;
    lr_status status = lr_cloud_create(&cloud);
    if (status == LR_OK)
        status = lr_reader_create(path, NULL, &reader);
    for (*scans = 0; status == LR_OK; ++*scans) {
        lr_scan_info info = {.size = sizeof info};
        lr_bool found;
        status = lr_reader_next(reader, cloud, &info, &found);
        if (!found)
            break;
        expect_bag_scan(cloud, &info, *scans);
    }
    lr_reader_destroy(reader);
    lr_cloud_destroy(cloud);
    return status;
}
