#include "fuzz/support/sensor_files.h"

static void read_topic(lr_reader *reader, lr_cloud *cloud)
{
    int64_t scans = 0, failures = 0;
    for (lr_bool found = true; found;) {
        lr_scan_info info = {.size = sizeof info};
        const lr_status status = lr_reader_next(reader, cloud, &info, &found);
        FUZZ_CHECK(status == LR_OK || status == LR_ERROR_FORMAT);
        scans += found;
        failures += status != LR_OK;
        found |= status != LR_OK;
    }
    FUZZ_CHECK(failures > 0 || scans == lr_reader_scan_count(reader));
}

void sensor_files_run(const char *bytes, size_t size)
{
    const lr_reader_params params = {
        .size = sizeof params, .max_block_bytes = 1 << 20, .keep_non_finite = size % 2 == 0};
    lr_reader *reader;
    lr_cloud *cloud;
    if (lr_reader_create(fuzz_put("input", bytes, size), &params, &reader) != LR_OK)
        return;
    FUZZ_CHECK(lr_cloud_create(&cloud) == LR_OK);
    for (size_t i = 0; i < lr_reader_topic_count(reader); i++)
        if (lr_reader_start(reader, lr_reader_topic_name(reader, i)) == LR_OK)
            read_topic(reader, cloud);
    lr_cloud_destroy(cloud);
    lr_reader_destroy(reader);
}
