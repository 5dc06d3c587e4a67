#include "io/recording/playlist.h"

#include "io/format.h"
#include "io/recording/file_names.h"
#include "io/recording/recording.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

typedef enum file_kind { SIDE_FILE, TEXT_CLOUD, CLOUD, RECORDING, KINDS } file_kind;

static lr_status add(playlist *list, const char *folder, const char *name)
{
    TRY(GROW(list->files, list->count + 1));
    const size_t size = strlen(folder) + strlen(name) + 2;
    char *path = memory_create(size);
    if (!path)
        return LR_ERROR_MEMORY;
    const bool needs_slash = *folder && !span_ends_with(span_of(folder), "/");
    snprintf(path, size, "%s%s%s", folder, needs_slash ? "/" : "", name);
    list->files.at[list->count++] = (playlist_entry){.path = path};
    return LR_OK;
}

static lr_status add_visible(playlist *list, const char *path, DIR *folder)
{
    for (;;) {
        errno = 0;
        const struct dirent *entry = readdir(folder);
        if (!entry)
            return errno ? FAIL(LR_ERROR_IO, "cannot list: %s", strerror(errno)) : LR_OK;
        if (entry->d_name[0] != '.')
            TRY(add(list, path, entry->d_name));
    }
}

/* A broken link counts, so that a missing scan is an error and not a gap. */
static file_kind kind_by_name(const char *path)
{
    const file_format *format = format_by_name(path);
    struct stat about;
    if (!format || (stat(path, &about) == 0 && !S_ISREG(about.st_mode)))
        return SIDE_FILE;
    /* Like text, an array may as well hold poses or labels. */
    if (format->encodings >> LR_ENCODING_BINARY & 1 && format != &NPY_FORMAT)
        return CLOUD;
    return name_is_side_file(basename(path)) ? SIDE_FILE : TEXT_CLOUD;
}

static lr_status is_recording(const char *path, const lr_reader_params *params, bool *answer)
{
    recording file;
    const lr_status status = recording_open(&file, path, params);
    *answer = file.format != NULL;
    recording_close(&file);
    return status;
}

/* A part that is empty or cannot be opened counts too: it must not go missing in silence. */
static lr_status is_part(const char *path, const lr_reader_params *params, bool *answer)
{
    static const char *const SUFFIXES[] = {".bag",    ".mcap",      ".db3",     ".pcap",
                                           ".pcapng", ".mcap.zstd", ".db3.zstd"};
    const lr_status status = is_recording(path, params, answer);
    struct stat about;
    if (stat(path, &about) != 0 || S_ISREG(about.st_mode))
        for (size_t i = 0; i < COUNT_OF(SUFFIXES); i++)
            *answer |= span_ends_with(span_of(path), SUFFIXES[i]);
    return status == LR_ERROR_MEMORY ? status : LR_OK;
}

static lr_status choose_kind(const playlist *list, const lr_reader_params *params, file_kind *kinds,
                             file_kind *chosen)
{
    size_t counts[KINDS] = {0};
    for (size_t i = 0; i < list->count; i++)
        counts[kinds[i] = kind_by_name(list->files.at[i].path)]++;
    *chosen = counts[CLOUD] ? CLOUD : TEXT_CLOUD;
    /* One cloud beside a recording is its map. */
    for (size_t i = 0; counts[CLOUD] < 2 && i < list->count; i++) {
        bool found = false;
        if (kinds[i] != CLOUD)
            TRY(is_part(list->files.at[i].path, params, &found));
        if (found)
            *chosen = kinds[i] = RECORDING;
    }
    return LR_OK;
}

/* Poses, labels and a recording's one map are expected; other clouds and recordings are not. */
static void warn_of_scans(const playlist *list, const file_kind *kinds, file_kind chosen,
                          warning_list *warnings)
{
    static const char *const UNREAD[] = {".laz", ".e57", ".bag", ".mcap", ".db3", ".pcap"};
    size_t count = 0;
    const char *example = NULL;
    for (size_t i = list->count; i-- > 0;) {
        const char *path = list->files.at[i].path;
        bool may_hold_scans = kinds[i] != SIDE_FILE && chosen != RECORDING;
        for (size_t j = 0; j < COUNT_OF(UNREAD); j++)
            may_hold_scans |= span_ends_with(span_of(path), UNREAD[j]);
        if (may_hold_scans && kinds[i] != chosen) {
            example = basename(path);
            count++;
        }
    }
    if (example)
        warnings_add(warnings, "passed over %zu file%s that may hold scans too, such as %s", count,
                     count == 1 ? "" : "s", span_quote(span_of(example)).text);
}

static int by_time_then_name(const void *first, const void *second)
{
    const playlist_entry *a = first, *b = second;
    if (a->nanoseconds != b->nanoseconds)
        return a->nanoseconds < b->nanoseconds ? -1 : 1;
    return name_compare(a->path, b->path);
}

static void sort_entries(playlist_entry *entries, size_t count)
{
    if (count > 1)
        qsort(entries, count, sizeof *entries, by_time_then_name);
}

static lr_status keep_scans(playlist *list, const lr_reader_params *params, warning_list *warnings)
{
    ARRAY(file_kind) kinds = {0};
    TRY(RESERVE(kinds, list->count));
    sort_entries(list->files.at, list->count);
    file_kind chosen;
    const lr_status status = choose_kind(list, params, kinds.at, &chosen);
    warn_of_scans(list, kinds.at, chosen, warnings);
    playlist_entry *files = list->files.at;
    for (size_t i = 0; i < list->count; i++) {
        const playlist_entry entry = files[i];
        if (kinds.at[i] == chosen) {
            files[i] = files[i - list->passed_over];
            files[i - list->passed_over] = entry;
        } else {
            list->passed_over++;
        }
    }
    list->count -= list->passed_over;
    if (list->passed_over > 0)
        sort_entries(files + list->count, list->passed_over);
    list->of_recordings = chosen == RECORDING;
    RELEASE(kinds);
    return status;
}

/* Gives each file the time in its name, and says whether all have one. */
static bool read_times(playlist *list, warning_list *warnings)
{
    playlist_entry *files = list->files.at;
    name_style style = {0};
    size_t timed = 0;
    for (size_t i = 0; i < list->count; i++)
        timed += name_style_note(&style, basename(files[i].path));
    if (timed < list->count && 2 * timed > list->count)
        warnings_add(warnings, "only %zu of the %zu files' names hold a time, so none is used",
                     timed, list->count);
    int64_t first = INT64_MAX, last = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (!name_time(basename(files[i].path), &style, &files[i].nanoseconds))
            return false;
        first = MIN(first, files[i].nanoseconds);
        last = MAX(last, files[i].nanoseconds);
    }
    if (list->count < 2)
        return true;
    const int64_t interval = (last - first) / (int64_t)(list->count - 1);
    if (interval > RECORDING_TUNING.max_scan_interval)
        warnings_add(warnings,
                     "the names are read as times since 1970, which are %.0f s apart: if they are "
                     "not, rename the files to seconds with a fraction",
                     seconds_from_nanoseconds(interval));
    if (interval >= RECORDING_TUNING.min_scan_interval)
        return true;
    warnings_add(warnings,
                 "the times in the names of all %zu files lie within %.6f s, too close for a "
                 "scanner's: they are not used",
                 list->count, seconds_from_nanoseconds(last - first));
    return false;
}

static void warn_of_fractions(const playlist *list, warning_list *warnings)
{
    for (size_t i = 1; i < list->count; i++) {
        const char *before = basename(list->files.at[i - 1].path);
        const char *after = basename(list->files.at[i].path);
        if (names_may_be_swapped_fractions(before, after)) {
            warnings_add(warnings,
                         "the names are read as counters, so %s comes before %s; if they are "
                         "times, start each name with its number",
                         span_quote(span_of(before)).text, span_quote(span_of(after)).text);
            return;
        }
    }
}

/* The files are in natural order. */
static void order_by_times(playlist *list, warning_list *warnings)
{
    playlist_entry *files = list->files.at;
    list->has_times = !list->of_recordings && read_times(list, warnings);
    bool is_natural = true, is_sure = false;
    for (size_t i = 0; list->has_times && i < list->count; i++) {
        is_natural &= i == 0 || files[i - 1].nanoseconds <= files[i].nanoseconds;
        is_sure |= name_is_surely_a_time(basename(files[i].path));
    }
    if (!is_natural && !is_sure)
        warnings_add(warnings,
                     "names such as %s are read as seconds with a fraction, so 1.12 comes before "
                     "1.2; if they are two counters, put _ between them",
                     span_quote(span_of(basename(files[0].path))).text);
    if (!list->has_times) {
        warn_of_fractions(list, warnings);
        return;
    }
    sort_entries(files, list->count);
    size_t repeats = 0;
    for (size_t i = 1; i < list->count; i++)
        repeats += files[i - 1].nanoseconds == files[i].nanoseconds;
    if (repeats > 0)
        warnings_add(warnings, "the names of %zu of the %zu files repeat the time of another",
                     repeats, list->count);
}

static lr_status list_folder(playlist *list, const char *path, const lr_reader_params *params,
                             warning_list *warnings)
{
    DIR *folder = opendir(path);
    if (!folder)
        return FAIL(errno == ENOMEM ? LR_ERROR_MEMORY : LR_ERROR_IO, "cannot list: %s",
                    strerror(errno));
    const lr_status status = add_visible(list, path, folder);
    closedir(folder);
    TRY(status);
    TRY(keep_scans(list, params, warnings));
    if (list->count == 0)
        return FAIL(LR_ERROR_FORMAT, "holds no .pcd or other cloud file, and no recording; folders "
                                     "within it are not searched");
    return LR_OK;
}

lr_status playlist_make(playlist *list, const char *path, const lr_reader_params *params,
                        warning_list *warnings)
{
    struct stat about;
    if (stat(path, &about) != 0)
        return FAIL(LR_ERROR_IO, "cannot open: %s", strerror(errno));
    list->is_folder = S_ISDIR(about.st_mode);
    TRY(list->is_folder ? list_folder(list, path, params, warnings) : add(list, "", path));
    if (S_ISREG(about.st_mode)) {
        const lr_status status = is_recording(path, params, &list->of_recordings);
        /* A cloud without a header may start like compressed data. */
        if (status == LR_ERROR_MEMORY || (status != LR_OK && !format_by_name(path)))
            return status;
    }
    order_by_times(list, warnings);
    return LR_OK;
}

void playlist_release(playlist *list)
{
    for (size_t i = 0; i < list->count + list->passed_over; i++)
        memory_free(list->files.at[i].path);
    RELEASE(list->files);
    *list = (playlist){0};
}
