/* ROS 2 bags in SQLite: a table of topics and a table of messages. */
#include "io/recording/recording.h"
#include "io/recording/spool.h"
#include "io/ros/channels.h"
#include "io/ros/wire.h"

static bool recognize(span head)
{
    static const char MAGIC[] = "SQLite format 3";
    return span_starts_with(head, MAGIC, sizeof MAGIC);
}

#if WITH_SQLITE
#include <errno.h>
#include <limits.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* SQLite takes what a cut file lacks of its last page for zeros. These methods call it damage. */
typedef struct strict_methods {
    sqlite3_io_methods own;
    const sqlite3_io_methods *usual;
} strict_methods;

typedef struct db3 {
    sqlite3 *database;
    sqlite3_stmt *rows;
    strict_methods methods;
    bool is_cut;
    channel_list channels;
} db3;

static int read_strictly(sqlite3_file *file, void *to, int size, sqlite3_int64 position)
{
    const strict_methods *methods = (const strict_methods *)file->pMethods;
    const int code = methods->usual->xRead(file, to, size, position);
    return code == SQLITE_IOERR_SHORT_READ ? SQLITE_CORRUPT : code;
}

static lr_status check(const recording *file, int code)
{
    const db3 *self = file->state;
    if (code == SQLITE_OK || code == SQLITE_ROW || code == SQLITE_DONE)
        return LR_OK;
    if (code == SQLITE_NOMEM && errno == ENOMEM)
        return FAIL(LR_ERROR_MEMORY, "out of memory");
    /* SQLite calls a row of over 2 GB a lack of memory, without having asked for any. */
    if (code == SQLITE_TOOBIG || code == SQLITE_NOMEM)
        return FAIL(LR_ERROR_FORMAT, "a message is beyond the limit max_block_bytes");
    if (code == SQLITE_IOERR || code == SQLITE_CANTOPEN || code == SQLITE_BUSY)
        return FAIL(LR_ERROR_IO, "cannot read: %s", sqlite3_errmsg(self->database));
    if (self->is_cut)
        return stream_cut_off(&file->in);
    return FAIL(LR_ERROR_FORMAT, "is no ROS 2 bag, or a damaged one: %s",
                span_quote(span_of(sqlite3_errmsg(self->database))).text);
}

/* The database's size, as its header states it. */
static lr_status stated_size(recording *file, uint64_t *bytes)
{
    enum { HEADER_BYTES = 100, PAGE_SIZE_AT = 16, PAGE_COUNT_AFTER = 10, MAX_PAGE_BYTES = 1 << 16 };
    wire header = {.big_endian = true};
    TRY(stream_peek(&file->in, HEADER_BYTES, &header.rest));
    if (span_size(header.rest) < HEADER_BYTES)
        return stream_cut_off(&file->in);
    wire_bytes(&header, PAGE_SIZE_AT);
    const uint64_t size = wire_number(&header, 2), page = size == 1 ? MAX_PAGE_BYTES : size;
    wire_bytes(&header, PAGE_COUNT_AFTER);
    *bytes = page * wire_uint32(&header);
    return LR_OK;
}

/* As immutable, which takes no locks and makes no files, unless a recorder that was stopped left
 * its last messages in a write-ahead log. */
static lr_status connect(recording *file, const char *location)
{
    db3 *self = file->state;
    char path[PATH_MAX], name[3 * PATH_MAX + 32];
    if (!realpath(location, path))
        return FAIL(LR_ERROR_IO, "cannot open: its full path cannot be found");
    struct stat log;
    snprintf(name, sizeof name, "%s-wal", path);
    const bool has_log = stat(name, &log) == 0 && log.st_size > 0;

    char *end = stpcpy(name, "file:");
    for (const char *letter = path; *letter; letter++)
        end += snprintf(end, 4, strchr("%?#", *letter) ? "%%%02X" : "%c", *letter);
    stpcpy(end, has_log ? "" : "?immutable=1");
    const int flags = SQLITE_OPEN_READONLY | SQLITE_OPEN_URI | SQLITE_OPEN_PRIVATECACHE;
    return check(file, sqlite3_open_v2(name, &self->database, flags, NULL));
}

/* SQLite must seek, so a compressed database is unpacked to a temporary file. That loses its name
 * as soon as SQLite has opened it, and so outlasts no process. */
static lr_status connect_unpacked(recording *file, uint64_t *bytes)
{
    spool copy;
    TRY(spool_create(&copy, *bytes));
    lr_status status = connect(file, copy.path);
    unlink(copy.path);
    if (status == LR_OK)
        status = spool_fill(&copy, &file->in, bytes);
    close(copy.descriptor);
    return status;
}

static lr_status configure(recording *file)
{
    db3 *self = file->state;
    /* A view could compute for ever. */
    sqlite3_db_config(self->database, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
    sqlite3_db_config(self->database, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    sqlite3_limit(self->database, SQLITE_LIMIT_LENGTH,
                  (int)MIN(file->params->max_block_bytes, INT_MAX));
    if (!self->is_cut)
        return LR_OK;
    /* Despite its name, this is what lets SQLite read a file that is shorter than it says. */
    sqlite3_db_config(self->database, SQLITE_DBCONFIG_WRITABLE_SCHEMA, 1, NULL);
    sqlite3_file *inner;
    TRY(check(file, sqlite3_file_control(self->database, NULL, SQLITE_FCNTL_FILE_POINTER, &inner)));
    self->methods = (strict_methods){*inner->pMethods, inner->pMethods};
    self->methods.own.xRead = read_strictly;
    inner->pMethods = &self->methods.own;
    return LR_OK;
}

static lr_status query(recording *file, const char *sql)
{
    db3 *self = file->state;
    sqlite3_finalize(self->rows);
    return check(file, sqlite3_prepare_v2(self->database, sql, -1, &self->rows, NULL));
}

static lr_status step(recording *file, bool *has_row)
{
    errno = 0;
    const int code = sqlite3_step(((db3 *)file->state)->rows);
    *has_row = code == SQLITE_ROW;
    return check(file, code);
}

static span bytes_in(sqlite3_stmt *row, int column_index)
{
    const char *at = sqlite3_column_blob(row, column_index);
    return at ? (span){at, at + sqlite3_column_bytes(row, column_index)} : span_of("");
}

static lr_status start(recording *file)
{
    db3 *self = file->state;
    uint64_t stated = 0;
    TRY(stated_size(file, &stated));
    uint64_t present = stream_is_plain(&file->in) ? file->in.file_bytes : stated;
    TRY(stream_is_plain(&file->in) ? connect(file, file->path) : connect_unpacked(file, &present));
    self->is_cut = present < stated;
    TRY(configure(file));
    self->channels.wanted = file->topic;
    TRY(query(file, "SELECT id, name, type, serialization_format FROM topics"));
    for (bool has_row;;) {
        TRY(step(file, &has_row));
        if (!has_row)
            return LR_OK;
        TRY(channels_add(&self->channels, sqlite3_column_int64(self->rows, 0),
                         bytes_in(self->rows, 1), bytes_in(self->rows, 2),
                         bytes_in(self->rows, 3)));
    }
}

/* GROUP BY would sort all the rows first, and give nothing of a cut file. */
static lr_status count_messages(recording *file)
{
    db3 *self = file->state;
    TRY(query(file, "SELECT topic_id, timestamp FROM messages NOT INDEXED"));
    for (uint64_t row = 0;; row++) {
        bool has_row;
        TRY(step(file, &has_row));
        if (!has_row)
            return self->is_cut ? stream_cut_off(&file->in) : LR_OK;
        channel *counted = channels_find(&self->channels, sqlite3_column_int64(self->rows, 0));
        if (!counted)
            continue;
        counted->messages++;
        log_order *order = channel_log_order(&self->channels, counted);
        if (order)
            log_order_note(order, row, sqlite3_column_int64(self->rows, 1));
    }
}

static lr_status list_topics(recording *file, topic_list *list)
{
    lr_status status = start(file);
    if (status == LR_OK)
        status = count_messages(file);
    return channels_export(&((db3 *)file->state)->channels, status, list);
}

static void is_wanted(sqlite3_context *call, int count, sqlite3_value **ids)
{
    (void)count;
    const channel *found = channels_find(sqlite3_user_data(call), sqlite3_value_int64(ids[0]));
    sqlite3_result_int(call, found && found->is_wanted);
}

static lr_status select_wanted(recording *file)
{
    db3 *self = file->state;
    if (self->database)
        return LR_OK;
    TRY(start(file));
    TRY(check(file, sqlite3_create_function(self->database, "is_wanted", 1, SQLITE_UTF8,
                                            &self->channels, is_wanted, NULL, NULL)));
    TRY(query(file, "SELECT topic_id, timestamp, data, rowid FROM messages NOT INDEXED "
                    "WHERE rowid >= ? AND is_wanted(topic_id)"));
    return check(file, sqlite3_bind_int64(self->rows, 1, INT64_MIN));
}

static lr_status next_message(recording *file, message *next, bool *found)
{
    db3 *self = file->state;
    TRY(select_wanted(file));
    bool has_row;
    TRY(step(file, &has_row));
    if (!has_row)
        return self->is_cut ? stream_cut_off(&file->in) : LR_OK;
    channel *source;
    TRY(channels_require(&self->channels, sqlite3_column_int64(self->rows, 0), &source));
    *next = (message){source->kind, source->encoding, sqlite3_column_int64(self->rows, 1),
                      .data = bytes_in(self->rows, 2),
                      .place = {(uint64_t)sqlite3_column_int64(self->rows, 3), IN_A_TABLE}};
    *found = true;
    return LR_OK;
}

static lr_status seek(recording *file, message_place place)
{
    db3 *self = file->state;
    TRY(select_wanted(file));
    sqlite3_reset(self->rows);
    return check(file, sqlite3_bind_int64(self->rows, 1, (int64_t)place.record));
}

static void release(void *state)
{
    db3 *self = state;
    sqlite3_finalize(self->rows);
    sqlite3_close(self->database);
    channels_release(&self->channels);
}

const recording_format DB3_FORMAT = {
    .name = "a ROS 2 bag",
    .state_bytes = sizeof(db3),
    .recognize = recognize,
    .list_topics = list_topics,
    .next_message = next_message,
    .seek = seek,
    .release = release,
};

#else

static lr_status list_topics(recording *file, topic_list *list)
{
    (void)file;
    (void)list;
    return lacks_library("db3", "libsqlite3-dev");
}

/* No reader gets past listing the topics. */
const recording_format DB3_FORMAT = {
    .name = "a ROS 2 bag", .recognize = recognize, .list_topics = list_topics};

#endif
