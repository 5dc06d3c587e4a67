#include "base/params.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* No struct comes near this; a larger size is uninitialised memory. */
enum { MAX_STRUCT_BYTES = 1 << 14 };

static uint64_t size_of(const void *growable)
{
    uint64_t size;
    memcpy(&size, growable, sizeof size);
    return size;
}

static lr_status check_size(const char *what, uint64_t size, const char *remedy)
{
    if (size < sizeof size || size > MAX_STRUCT_BYTES || size % sizeof(int32_t) != 0)
        return FAIL(LR_ERROR_ARGUMENT, "%s is %" PRIu64 ", which is no struct's size: %s", what,
                    size, remedy);
    return LR_OK;
}

/* Copies all but the size field, and zeroes what `from` does not cover. */
static void fill_fields(void *to, size_t size, const void *from, size_t known)
{
    const size_t head = sizeof(uint64_t), shared = size < known ? size : known;
    memcpy((char *)to + head, (const char *)from + head, shared - head);
    memset((char *)to + shared, 0, size - shared);
}

lr_status params_init(void *params, size_t size, const void *defaults, size_t known)
{
    REQUIRE(params);
    TRY(check_size("size", size, "pass sizeof *params"));
    const uint64_t size_field = size;
    memcpy(params, &size_field, sizeof size_field);
    fill_fields(params, size, defaults, known);
    return LR_OK;
}

lr_status params_import(const void *params, void *ours, size_t known)
{
    if (!params)
        return LR_OK;
    const uint64_t size = size_of(params);
    TRY(check_size("params->size", size, "fill the struct with its _init function"));
    for (size_t i = known; i < size; i++)
        if (((const char *)params)[i] != 0)
            return FAIL(LR_ERROR_UNSUPPORTED,
                        "params sets a field at byte %zu, which lidarreg %s does not know: the "
                        "program needs a newer library",
                        i, lr_version());
    fill_fields(ours, size < known ? size : known, params, size);
    return LR_OK;
}

lr_status result_check(const void *result)
{
    REQUIRE(result);
    return check_size("the result's size", size_of(result), "set it to the struct's sizeof");
}

void result_export(void *result, const void *ours, size_t known)
{
    fill_fields(result, size_of(result), ours, known);
}

lr_status check_integer(const char *name, int64_t value, int64_t least, int64_t most)
{
    if (value < least || value > most)
        return FAIL(LR_ERROR_ARGUMENT, "%s must be from %" PRId64 " to %" PRId64 ", got %" PRId64,
                    name, least, most, value);
    return LR_OK;
}

lr_status check_bool(const char *name, lr_bool value)
{
    if (value != 0 && value != 1)
        return FAIL(LR_ERROR_ARGUMENT, "%s must be 0 or 1, got %" PRId32, name, value);
    return LR_OK;
}

lr_status check_real(const char *name, double value, double least, double most)
{
    if (!(value >= least && value <= most))
        return FAIL(LR_ERROR_ARGUMENT, "%s must be from %g to %g, got %g", name, least, most,
                    value);
    return LR_OK;
}

lr_status check_limit(const char *name, double value)
{
    if (isnan(value))
        return FAIL(LR_ERROR_ARGUMENT, "%s must be a number, got NaN", name);
    if (value < 0)
        return FAIL(LR_ERROR_ARGUMENT, "%s must not be negative, got %g", name, value);
    return LR_OK;
}

lr_status check_length(const char *name, double value)
{
    TRY(check_limit(name, value));
    return value == 0 ? LR_OK : check_real(name, value, 1e-12, 1e9);
}

lr_status check_ranges(double min_range, double max_range)
{
    TRY(check_limit("min_range", min_range));
    TRY(check_limit("max_range", max_range));
    if (min_range >= max_range)
        return FAIL(LR_ERROR_ARGUMENT, "min_range must be below max_range, got %.10g and %.10g",
                    min_range, max_range);
    return LR_OK;
}

lr_status check_time(double time)
{
    if (isinf(time))
        return FAIL(LR_ERROR_ARGUMENT, "time must be finite, or NaN if unknown, got %g", time);
    return LR_OK;
}
