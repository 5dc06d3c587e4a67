#include "cli/output.h"

#include "cli/file_messages.h"
#include "cli/generated/tables.h"
#include "cli/options.h"
#include "cli/report.h"
#include "cli/text.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const flag_override OUTPUT_FLAGS[] = {{"format", "output-format"}, {0}};

exit_code output_check_cloud(const char *path, const lr_write_params *params)
{
    return path ? options_checked(WRITE_PARAMS_TABLE, lr_cloud_check_write(path, params)) : DONE;
}

exit_code output_check_file(const char *path)
{
    struct stat old;
    if (path && stat(path, &old) == 0 && S_ISDIR(old.st_mode))
        return FAIL(FAILED, "cannot write %s: it is not a regular file", path);
    lr_write_params any_name;
    TRY(library(lr_write_params_init(&any_name, sizeof any_name)));
    any_name.format = LR_FORMAT_PCD;
    return output_check_cloud(path, &any_name);
}

exit_code output_check_transform(const char *path)
{
    static const char *const CLOUD_SUFFIXES[] = {".pcd", ".ply", ".las", ".laz", ".bin"};
    for (size_t i = 0; path && i < COUNT_OF(CLOUD_SUFFIXES); i++)
        if (text_ends_with(path, CLOUD_SUFFIXES[i]))
            return FAIL(
                USAGE_ERROR,
                "%s is named like a cloud: a transform goes into .txt, .json, .yaml or .npy", path);
    return output_check_file(path);
}

exit_code output_take_crs(lr_cloud *moved, const lr_cloud *target, const char *path)
{
    static const char *const KEYS[] = {"crs", "crs_geotiff_keys", "crs_geotiff_doubles",
                                       "crs_geotiff_ascii"};
    bool had_one = false, has_one = false;
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        had_one |= lr_cloud_metadata(moved, KEYS[i]) != NULL;
        has_one |= lr_cloud_metadata(target, KEYS[i]) != NULL;
        TRY(library(lr_cloud_set_metadata(moved, KEYS[i], lr_cloud_metadata(target, KEYS[i]))));
    }
    if (had_one && !has_one)
        report_warning(path, "left out, since the points are in the frame of a target that has "
                             "none: the coordinate system");
    return DONE;
}

exit_code output_write_cloud(const lr_cloud *cloud, const char *path, const lr_write_params *params)
{
    TRY(options_checked(WRITE_PARAMS_TABLE, lr_cloud_write(cloud, path, params)));
    file_report_warnings(path);
    return DONE;
}

/* Opens a new file in the folder of `path`, and names it in `temporary`. */
static FILE *open_temporary(const char *path, char temporary[PATH_MAX])
{
    const char *slash = strrchr(path, '/');
    const int folder_length = slash ? (int)(slash - path) + 1 : 0;
    for (unsigned attempt = 0;; attempt++) {
        if (snprintf(temporary, PATH_MAX, "%.*s.lidarreg-%d-%u.tmp", folder_length, path, getpid(),
                     attempt) >= PATH_MAX) {
            errno = ENAMETOOLONG;
            return NULL;
        }
        FILE *file = fopen(temporary, "wbx");
        if (file || errno != EEXIST)
            return file;
    }
}

static exit_code write_failure(const char *path, int cause)
{
    return FAIL(FAILED, "cannot write %s: %s", path, strerror(cause ? cause : EIO));
}

exit_code output_write_atomically(const char *path, bool (*print)(FILE *file, const void *content),
                                  const void *content)
{
    char resolved[PATH_MAX], temporary[PATH_MAX];
    const char *final = realpath(path, resolved) ? resolved : path; /* a link stays a link */
    struct stat old;
    const bool replaces = stat(final, &old) == 0;
    if (replaces && !S_ISREG(old.st_mode))
        return FAIL(FAILED, "cannot write %s: it is not a regular file", path);
    FILE *file = replaces && access(final, W_OK) != 0 ? NULL : open_temporary(final, temporary);
    if (!file)
        return write_failure(path, errno);
    if (replaces)
        fchmod(fileno(file), old.st_mode & 0777);

    errno = 0;
    const bool printed =
        print(file, content) && fflush(file) == 0 && !ferror(file) && fsync(fileno(file)) == 0;
    if (fclose(file) == 0 && printed && rename(temporary, final) == 0)
        return DONE;
    const int cause = errno;
    unlink(temporary);
    return write_failure(path, cause);
}

exit_code output_make_folder(const char *path)
{
    char parent[PATH_MAX];
    for (const char *end = path; *end;) {
        end = strchrnul(end + 1, '/');
        snprintf(parent, sizeof parent, "%.*s", (int)(end - path), path);
        struct stat found;
        if (stat(parent, &found) == 0 && !S_ISDIR(found.st_mode))
            return FAIL(FAILED, "cannot make the folder %s: %s is a file", path, parent);
        if (mkdir(parent, 0777) != 0 && errno != EEXIST)
            return FAIL(FAILED, "cannot make the folder %s: %s", path, strerror(errno));
    }
    return DONE;
}

exit_code output_check_is_not_input(const char *output, const char *input)
{
    struct stat written, read;
    if (output && stat(output, &written) == 0 && stat(input, &read) == 0 &&
        written.st_dev == read.st_dev && written.st_ino == read.st_ino)
        return FAIL(USAGE_ERROR, "writing %s would replace the input %s", output, input);
    return DONE;
}
