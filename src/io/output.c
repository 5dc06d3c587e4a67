/* Atomic replacement: write a temporary file, sync it, and rename it. */
#include "io/output.h"

#include "base/clock.h"
#include "base/random.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BUFFER_BYTES = 1 << 16, MAX_LINE_BYTES = 512, MAX_LINKS = 40, NAME_ATTEMPTS = 100 };

static lr_status cannot_write(int error)
{
    return FAIL(LR_ERROR_IO, "cannot write: %s", strerror(error));
}

/* The path of `name` in the directory that holds `file`. `path` may be `file`. */
static bool path_beside(char path[PATH_MAX], const char *file, const char *name)
{
    const char *slash = strrchr(file, '/');
    const size_t kept = slash && name[0] != '/' ? (size_t)(slash + 1 - file) : 0;
    if (kept + strlen(name) >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    memmove(path, file, kept);
    memcpy(path + kept, name, strlen(name) + 1);
    return true;
}

/* Such as /dev/stdout leads to. Whoever opened it would not see a replacement. */
static bool names_a_descriptor(const char *path)
{
    return strstr(path, "/proc/self/fd/") == path || strstr(path, "/dev/fd/") == path;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static lr_status follow_links(char target[PATH_MAX], const char *path)
{
    if (!path_beside(target, "", path))
        return cannot_write(errno);
    for (int links = 0; links < MAX_LINKS; links++) {
        char next[PATH_MAX];
        const ssize_t length = readlink(target, next, sizeof next - 1);
        if (length < 0 || names_a_descriptor(target))
            return LR_OK;
        next[length] = '\0';
        if (!path_beside(target, target, next))
            return cannot_write(errno);
    }
    return cannot_write(ELOOP);
}

/* Links the open file to that name, or creates one there if none is open. */
static bool claim_name(output *file, const char *path)
{
    if (file->descriptor < 0) {
        file->descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        return file->descriptor >= 0;
    }
    char self[64];
    snprintf(self, sizeof self, "/proc/self/fd/%d", file->descriptor);
    return linkat(AT_FDCWD, self, AT_FDCWD, path, AT_SYMLINK_FOLLOW) == 0;
}

static lr_status name_temporary(output *file)
{
    random_stream random = random_start((uint64_t)(1e9 * clock_seconds()), (uint64_t)getpid());
    for (int attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
        char name[64], path[PATH_MAX];
        snprintf(name, sizeof name, ".lidarreg-%016" PRIx64 ".tmp", random_bits(&random));
        if (path_beside(path, file->target, name) && claim_name(file, path)) {
            memcpy(file->temporary, path, strlen(path) + 1);
            return LR_OK;
        }
        if (errno != EEXIST)
            break;
    }
    return cannot_write(errno);
}

/* A file without a name leaves nothing behind if the process is killed. */
static lr_status open_temporary(output *file)
{
#ifdef O_TMPFILE
    char directory[PATH_MAX];
    if (access("/proc/self/fd", X_OK) == 0 && path_beside(directory, file->target, "."))
        file->descriptor = open(directory, O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
#endif
    return file->descriptor >= 0 ? LR_OK : name_temporary(file);
}

/* As far as the user's rights and the file system allow. */
static void inherit_permissions(int descriptor, const struct stat *old)
{
    if (fchown(descriptor, old->st_uid, old->st_gid) != 0)
        (void)!fchown(descriptor, (uid_t)-1, old->st_gid);
    fchmod(descriptor, old->st_mode & ACCESSPERMS);
}

lr_status output_open(output *file, const char *path)
{
    *file = (output){.descriptor = -1};
    TRY(RESERVE(file->buffer, BUFFER_BYTES));
    TRY(follow_links(file->target, path));

    struct stat old;
    if (stat(path, &old) != 0)
        return errno == ENOENT ? open_temporary(file) : cannot_write(errno);
    file->in_place = !S_ISREG(old.st_mode) || names_a_descriptor(file->target);
    if (file->in_place) {
        file->descriptor = open(path, O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC);
        return file->descriptor >= 0 ? LR_OK : cannot_write(errno);
    }
    /* A rename would replace even a write-protected file. */
    if (faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) != 0)
        return cannot_write(errno);
    TRY(open_temporary(file));
    inherit_permissions(file->descriptor, &old);
    return LR_OK;
}

lr_status output_check(const char *path, bool *in_place)
{
    struct stat old;
    *in_place = stat(path, &old) == 0 && !S_ISREG(old.st_mode) && !S_ISDIR(old.st_mode);
    if (*in_place)
        return faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) == 0 ? LR_OK : cannot_write(errno);
    output file;
    const lr_status status = output_open(&file, path);
    *in_place = file.in_place;
    output_close(&file);
    return status;
}

/* SIGPIPE is held back, so that a pipe without a reader is an error and not the process's end. */
static void write_all(output *file, const char *bytes, size_t size)
{
    if (file->error)
        return;
    sigset_t broken_pipe, before;
    sigemptyset(&broken_pipe);
    sigaddset(&broken_pipe, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &broken_pipe, &before);
    for (size_t done = 0; done < size && !file->error;) {
        const ssize_t written = write(file->descriptor, bytes + done, size - done);
        if (written > 0)
            done += (size_t)written;
        else if (written == 0 || errno != EINTR)
            file->error = written == 0 ? ENOSPC : errno;
    }
    if (file->error == EPIPE)
        sigtimedwait(&broken_pipe, NULL, &(struct timespec){0});
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

static void flush(output *file)
{
    write_all(file, file->buffer.at, file->buffered);
    file->buffered = 0;
}

void output_bytes(output *file, const void *bytes, size_t size)
{
    if (size > BUFFER_BYTES - file->buffered)
        flush(file);
    if (size >= BUFFER_BYTES) {
        write_all(file, bytes, size);
        return;
    }
    memcpy(file->buffer.at + file->buffered, bytes, size);
    file->buffered += size;
}

void output_string(output *file, const char *string)
{
    output_bytes(file, string, strlen(string));
}

void output_format(output *file, const char *format, ...)
{
    char line[MAX_LINE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    output_string(file, line);
}

lr_status output_commit(output *file)
{
    flush(file);
    if (file->error)
        return cannot_write(file->error);
    if (file->in_place)
        return LR_OK;
    /* Otherwise a power cut could keep the rename and lose the data. */
    if (fsync(file->descriptor) != 0 && errno != EINVAL)
        return cannot_write(errno);
    if (!file->temporary[0])
        TRY(name_temporary(file));
    if (rename(file->temporary, file->target) != 0)
        return cannot_write(errno);
    file->temporary[0] = '\0';
    return LR_OK;
}

void output_close(output *file)
{
    if (file->descriptor >= 0)
        close(file->descriptor);
    if (file->temporary[0])
        unlink(file->temporary);
    RELEASE(file->buffer);
}
