#include "cli/scan_folder.h"

#include "cli/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>

static const char *const SUFFIXES[] = {[LR_FORMAT_AUTO] = "",
                                       [LR_FORMAT_PCD] = ".pcd",
                                       [LR_FORMAT_PLY] = ".ply",
                                       [LR_FORMAT_KITTI] = ".bin",
                                       [LR_FORMAT_NUSCENES] = ".pcd.bin"};

/* 0 unless it is named like a cloud. */
static size_t suffix_length(const char *name)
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

outcome scan_path_in(const char *folder, const char *name, lr_format format, char path[PATH_MAX])
{
    name = basename(name);
    const size_t stem = strlen(name) - (format == LR_FORMAT_AUTO ? 0 : suffix_length(name));
    const char *slash = text_ends_with(folder, "/") ? "" : "/";
    if (snprintf(path, PATH_MAX, "%s%s%.*s%s", folder, slash, (int)stem, name, SUFFIXES[format]) >=
        PATH_MAX)
        return FAIL(FAILED, "the path of %s in its folder is too long", name);
    return DONE;
}

static int is_visible(const struct dirent *entry)
{
    return entry->d_name[0] != '.';
}

static bool is_scan(const char *folder, const char *name)
{
    char path[PATH_MAX];
    return suffix_length(name) > 0 &&
           !(scan_path_in(folder, name, LR_FORMAT_AUTO, path) == DONE && path_is_folder(path));
}

outcome scan_folder_list(const char *path, scan_folder *scans)
{
    *scans = (scan_folder){0};
    const int listed = scandir(path, &scans->entries, is_visible, versionsort);
    if (listed < 0)
        return FAIL(FAILED, "cannot list %s: %s", path, strerror(errno));
    for (int i = 0; i < listed; i++) {
        struct dirent *entry = scans->entries[i];
        if (is_scan(path, entry->d_name))
            scans->entries[scans->count++] = entry;
        else
            free(entry);
    }
    scans->passed_over = (size_t)listed - scans->count;
    if (scans->count == 0)
        return FAIL(FAILED,
                    "%s holds no .pcd, .ply or .bin file; folders within it are not searched",
                    path);
    return DONE;
}

void scan_folder_free(scan_folder *scans)
{
    for (size_t i = 0; i < scans->count; i++)
        free(scans->entries[i]);
    free((void *)scans->entries);
}
