/* Reading captures and logs in tests. What these return lasts until the next call. */
#ifndef IO_SENSOR_SCANS_H
#define IO_SENSOR_SCANS_H

#include "io/fixtures.h"

/* A reader, and the scan that it gave last. */
typedef struct playback {
    lr_reader *reader;
    lr_cloud *cloud;
    lr_scan_info info;
} playback;

playback *play(const char *path);
playback *play_as(const char *path, lr_velodyne_model model);

/* False at the end. */
bool play_next(playback *scans);

/* The next scan fails as damaged, with these words. */
void expect_damage(playback *scans, const char *words);

const void *values_of(const lr_cloud *cloud, const char *field);

#endif
