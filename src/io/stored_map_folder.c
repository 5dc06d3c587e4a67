#include "io/stored_map_folder.h"

#include "base/clock.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static lr_status cannot_write(void)
{
    return FAIL(errno == ENOMEM ? LR_ERROR_MEMORY : LR_ERROR_IO, "cannot write: %s",
                strerror(errno));
}

static bool is_map_file(const char *name, uint64_t *checksum)
{
    for (map_file_kind kind = 0; kind < MAP_FILE_KINDS; kind++)
        if (map_file_name_parse(span_of(name), kind, checksum))
            return true;
    return false;
}

/* What a killed save left counts as empty. */
static lr_status check_is_empty(const char *path)
{
    DIR *listing = opendir(path);
    if (!listing)
        return cannot_write();
    lr_status status = LR_OK;
    uint64_t checksum;
    for (const struct dirent *entry; status == LR_OK && (entry = readdir(listing));)
        if (entry->d_name[0] != '.' && !is_map_file(entry->d_name, &checksum))
            status = FAIL(LR_ERROR_IO, "is neither empty nor a stored map: it holds %s",
                          span_quote_name(span_of(entry->d_name)).text);
    closedir(listing);
    return status;
}

static lr_status check_is_replaceable(const map_folder *folder)
{
    char head[sizeof STORED_MAP_MAGIC] = "";
    const int index =
        openat(folder->descriptor, STORED_MAP_INDEX, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (index >= 0) {
        (void)!read(index, head, sizeof head - 1);
        close(index);
    }
    return strcmp(head, STORED_MAP_MAGIC) == 0 ? LR_OK : check_is_empty(folder->path);
}

static lr_status make_temporary(map_folder *folder, const char *path)
{
    size_t length = strlen(path), name;
    while (length > 1 && path[length - 1] == '/')
        length--;
    for (name = length; name > 0 && path[name - 1] != '/';)
        name--;
    const uint64_t unique =
        random_start((uint64_t)(1e9 * clock_seconds()), (uint64_t)getpid() ^ (uintptr_t)folder)
            .state;
    errno = ENAMETOOLONG;
    if (snprintf(folder->path, PATH_MAX, "%.*s.lidarreg-%016" PRIx64 ".tmp", (int)name, path,
                 unique) >= PATH_MAX ||
        mkdir(folder->path, 0777) != 0)
        return cannot_write();
    snprintf(folder->target, PATH_MAX, "%.*s", (int)length, path);
    folder->descriptor = open(folder->path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    return folder->descriptor >= 0 ? LR_OK : cannot_write();
}

lr_status map_folder_open(map_folder *folder, const char *path)
{
    *folder = (map_folder){.descriptor = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC)};
    if (folder->descriptor < 0)
        return errno == ENOENT ? make_temporary(folder, path) : cannot_write();
    snprintf(folder->path, PATH_MAX, "%s", path);
    /* Two saves at once would remove each other's files. Some file systems have no locks. */
    if (flock(folder->descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        return FAIL(LR_ERROR_IO, "another save into this folder is under way");
    return check_is_replaceable(folder);
}

static int compare_checksums(const void *a, const void *b)
{
    const uint64_t first = *(const uint64_t *)a, second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

/* A file that cannot be removed does no harm. */
static void remove_unused(const map_folder *folder, const uint64_t *used, size_t count)
{
    DIR *listing = opendir(folder->path);
    if (!listing)
        return;
    uint64_t checksum;
    for (const struct dirent *entry; (entry = readdir(listing));)
        if (is_map_file(entry->d_name, &checksum) &&
            !(used && bsearch(&checksum, used, count, sizeof *used, compare_checksums)))
            unlinkat(folder->descriptor, entry->d_name, 0);
    closedir(listing);
}

lr_status map_folder_commit(map_folder *folder, uint64_t *checksums, size_t count)
{
    if (!folder->target[0]) {
        qsort(checksums, count, sizeof *checksums, compare_checksums);
        remove_unused(folder, checksums, count);
    } else if (rename(folder->path, folder->target) != 0) {
        return cannot_write();
    }
    folder->target[0] = '\0';
    return LR_OK;
}

void map_folder_close(map_folder *folder)
{
    if (folder->target[0]) {
        remove_unused(folder, NULL, 0);
        unlinkat(folder->descriptor, STORED_MAP_INDEX, 0);
        rmdir(folder->path);
    }
    if (folder->descriptor >= 0)
        close(folder->descriptor);
}
