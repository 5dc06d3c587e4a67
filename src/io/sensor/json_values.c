#include "io/sensor/json_values.h"

#include "io/recording/codec.h"

#if WITH_SQLITE
#include <math.h>
#include <sqlite3.h>
#include <stdio.h>

enum { KEY, TYPE, ATOM };

static json_value *value_named(json_value *values, size_t count, const char *key)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(values[i].key, key) == 0)
            return &values[i];
    return NULL;
}

/* The rows come in the text's order, so a list's items follow its key. */
static int take_row(sqlite3_stmt *row, json_value *values, size_t count, json_value **current)
{
    const int atom = sqlite3_column_type(row, ATOM);
    const bool has_key = sqlite3_column_type(row, KEY) == SQLITE_TEXT;
    const char *key = has_key ? (const char *)sqlite3_column_text(row, KEY) : "";
    const char *type = (const char *)sqlite3_column_text(row, TYPE);
    if (!key || !type)
        return SQLITE_NOMEM;
    if (has_key)
        *current = value_named(values, count, key);
    json_value *value = *current;
    if (!value || (has_key && strcmp(type, "null") == 0))
        return SQLITE_ROW;
    if (has_key)
        *value = (json_value){.key = value->key, .is_present = true};
    if (strcmp(type, "array") == 0)
        return SQLITE_ROW;
    const bool is_number = strcmp(type, "integer") == 0 || strcmp(type, "real") == 0;
    if (value->count < MAX_JSON_NUMBERS)
        value->numbers[value->count] = is_number ? sqlite3_column_double(row, ATOM) : NAN;
    value->count++;
    const char *letters =
        has_key && atom != SQLITE_NULL ? (const char *)sqlite3_column_text(row, ATOM) : "";
    if (!letters)
        return SQLITE_NOMEM;
    snprintf(value->text, sizeof value->text, "%s", letters);
    return SQLITE_ROW;
}

static int walk(sqlite3 *database, sqlite3_stmt **rows, span json, json_value *values, size_t count)
{
    int code =
        sqlite3_prepare_v2(database, "SELECT key, type, atom FROM json_tree(?)", -1, rows, NULL);
    if (code != SQLITE_OK)
        return code == SQLITE_ERROR ? SQLITE_NOTFOUND : code;
    code = sqlite3_bind_text(*rows, 1, json.at, (int)span_size(json), SQLITE_STATIC);
    for (json_value *current = NULL; code == SQLITE_OK || code == SQLITE_ROW;)
        if ((code = sqlite3_step(*rows)) == SQLITE_ROW)
            code = take_row(*rows, values, count, &current);
    return code;
}

lr_status json_find_values(span json, json_value *values, size_t count)
{
    sqlite3 *database = NULL;
    sqlite3_stmt *rows = NULL;
    int code = sqlite3_open_v2(":memory:", &database, SQLITE_OPEN_READWRITE, NULL);
    if (code == SQLITE_OK)
        code = walk(database, &rows, json, values, count);
    sqlite3_finalize(rows);
    sqlite3_close(database);
    if (code == SQLITE_NOMEM)
        return FAIL(LR_ERROR_MEMORY, "out of memory");
    if (code == SQLITE_NOTFOUND)
        return FAIL(LR_ERROR_UNSUPPORTED, "reading JSON needs an SQLite with its JSON functions");
    return code == SQLITE_DONE ? LR_OK : FAIL(LR_ERROR_FORMAT, "is not valid JSON");
}

#else

lr_status json_find_values(span json, json_value *values, size_t count)
{
    (void)json;
    (void)values;
    (void)count;
    return lacks_library("Ouster metadata", "libsqlite3-dev");
}

#endif
