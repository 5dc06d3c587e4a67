/* Going through a reader's scans. */
#ifndef IO_READING_H
#define IO_READING_H

#include "io/bags.h"
#include "io/fixtures.h"

/* Each in the scratch folder. */
const char *put_bag(const char *name, bag_recipe recipe);
lr_reader *reader_of(const char *path);

/* The next scan, which must be there. */
lr_scan_info expect_scan(lr_reader *reader, lr_cloud *cloud);
void expect_end(lr_reader *reader);

/* The reader's one warning has these words; or with NULL, it has none. */
void expect_warning(const lr_reader *reader, const char *words);

/* Reads up to the end or the first failure, whose status it returns. The scans must be those of
 * write_bag, whole and in order. */
lr_status read_bag(const char *path, int *scans);

#endif
