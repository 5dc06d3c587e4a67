/* Structs that can grow, and checks of their fields. */
#ifndef BASE_PARAMS_H
#define BASE_PARAMS_H

#include "base/error.h"

/* Fills the caller's `size` bytes from `defaults`; a part that we do not know becomes zero. */
lr_status params_init(void *params, size_t size, const void *defaults, size_t known);

/* Overlays the caller's struct, if any, on `ours`, which holds the defaults. */
lr_status params_import(const void *params, void *ours, size_t known);

/* Checks the `size` of the caller's result struct, before any work is done. */
lr_status result_check(const void *result);

/* Copies as much of `ours` as a checked result struct has room for. */
void result_export(void *result, const void *ours, size_t known);

lr_status check_integer(const char *name, int64_t value, int64_t least, int64_t most);
lr_status check_bool(const char *name, lr_bool value);
lr_status check_real(const char *name, double value, double least, double most);

/* Zero, or a length whose square a float can hold with room to spare. */
lr_status check_length(const char *name, double value);

/* Not negative; infinity stands for no limit. */
lr_status check_limit(const char *name, double value);

/* min_range and max_range of a handle that follows a sensor. */
lr_status check_ranges(double min_range, double max_range);

/* A scan's time: finite, or NaN if unknown. */
lr_status check_time(double time);

#endif
