#include "cli/scan_folder.h"

#include <inttypes.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>

static const char *const SUFFIXES[] = {
    [LR_FORMAT_AUTO] = "",      [LR_FORMAT_PCD] = ".pcd",          [LR_FORMAT_PLY] = ".ply",
    [LR_FORMAT_KITTI] = ".bin", [LR_FORMAT_NUSCENES] = ".pcd.bin", [LR_FORMAT_LAS] = ".las",
    [LR_FORMAT_XYZ] = ".xyz",   [LR_FORMAT_CSV] = ".csv",          [LR_FORMAT_PTS] = ".pts",
    [LR_FORMAT_NPY] = ".npy",   [LR_FORMAT_XYZN] = ".xyzn",        [LR_FORMAT_XYZRGB] = ".xyzrgb"};

size_t scan_suffix_length(const char *name)
{
    size_t longest = 0;
    for (size_t i = 0; i < COUNT_OF(SUFFIXES); i++)
        if (text_ends_with(name, SUFFIXES[i]))
            longest = MAX(longest, strlen(SUFFIXES[i]));
    return longest;
}

bool path_is_folder(const char *path)
{
    struct stat found;
    return stat(path, &found) == 0 && S_ISDIR(found.st_mode);
}

short_text scan_stamp_name(int64_t nanoseconds)
{
    enum { BILLION = 1000000000 };
    short_text name;
    snprintf(name.text, sizeof name.text, "%s%010" PRId64 ".%09" PRId64, nanoseconds < 0 ? "-" : "",
             imaxabs(nanoseconds / BILLION), imaxabs(nanoseconds % BILLION));
    return name;
}

exit_code scan_path_in(const char *folder, const char *name, lr_format format, char path[PATH_MAX])
{
    name = basename(name);
    const size_t stem = strlen(name) - (format == LR_FORMAT_AUTO ? 0 : scan_suffix_length(name));
    const char *slash = text_ends_with(folder, "/") ? "" : "/";
    if (snprintf(path, PATH_MAX, "%s%s%.*s%s", folder, slash, (int)stem, name, SUFFIXES[format]) >=
        PATH_MAX)
        return FAIL(FAILED, "the path of %s in its folder is too long", name);
    return DONE;
}
