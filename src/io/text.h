/* Lines and words of text in memory, whatever the locale. */
#ifndef IO_TEXT_H
#define IO_TEXT_H

#include "base/memory.h"

#include <stdbool.h>
#include <string.h>

typedef struct span {
    const char *at, *end;
} span;

static inline span span_of(const char *string)
{
    return (span){string, string + strlen(string)};
}

static inline size_t span_size(span bytes)
{
    return (size_t)(bytes.end - bytes.at);
}

/* Control characters count too: editors and writers pad with them. */
static inline bool is_blank(char letter)
{
    return (unsigned char)letter <= ' ';
}

static inline void span_skip_blanks(span *bytes)
{
    while (bytes->at < bytes->end && is_blank(*bytes->at))
        bytes->at++;
}

/* Removes the first word from `line`. It is empty if there is none. */
static inline span span_take_word(span *line)
{
    span_skip_blanks(line);
    span word = {line->at, line->at};
    while (word.end < line->end && !is_blank(*word.end))
        word.end++;
    line->at = word.end;
    return word;
}

/* As span_take_word, where these letters separate words too. */
span span_take_until(span *line, const char *separators);

/* Without blanks and these letters at either end. */
span span_strip(span word, const char *letters);

size_t span_count_words(span line);

static inline bool span_has_prefix(span bytes, const char *start)
{
    return span_size(bytes) >= strlen(start) && memcmp(bytes.at, start, strlen(start)) == 0;
}

/* These ignore the case of ASCII letters. */
bool span_is(span word, const char *expected);
bool span_is_any(span word, const char *const *expected, size_t count);
bool span_ends_with(span word, const char *suffix);

/* A word from a file, made short and printable for a message: span_quote(word).text. */
typedef struct quoted {
    char text[48];
} quoted;
quoted span_quote(span word);

/* The same for a name that a person chose, which keeps its letters of other alphabets. */
quoted span_quote_name(span name);

typedef struct text {
    span rest;
    size_t line;  /* the number of the line last taken */
    char newline; /* as the first line ends */
} text;

/* Passes over a UTF-8 byte-order mark. */
text text_start(span bytes);

/* Takes the next line that is not blank. `rest` then starts right after its line break. */
bool text_next_line(text *source, span *line);

#define FAIL_AT(line, format, ...) FAIL(LR_ERROR_FORMAT, "line %zu: " format, line, __VA_ARGS__)

#endif
