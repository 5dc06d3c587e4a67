#include "io/text.h"

static bool is_blank_or(char letter, const char *letters)
{
    return is_blank(letter) || strchr(letters, letter);
}

span span_take_until(span *line, const char *separators)
{
    while (line->at < line->end && is_blank_or(*line->at, separators))
        line->at++;
    span word = {line->at, line->at};
    while (word.end < line->end && !is_blank_or(*word.end, separators))
        word.end++;
    line->at = word.end;
    return word;
}

span span_strip(span word, const char *letters)
{
    while (word.at < word.end && is_blank_or(*word.at, letters))
        word.at++;
    while (word.at < word.end && is_blank_or(word.end[-1], letters))
        word.end--;
    return word;
}

size_t span_count_words(span line)
{
    size_t count = 0;
    while (span_size(span_take_word(&line)) > 0)
        count++;
    return count;
}

static int lower_case(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

bool span_is(span word, const char *expected)
{
    for (; word.at < word.end; word.at++, expected++)
        if (!*expected || lower_case(*word.at) != lower_case(*expected))
            return false;
    return !*expected;
}

bool span_is_any(span word, const char *const *expected, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (span_is(word, expected[i]))
            return true;
    return false;
}

bool span_ends_with(span word, const char *suffix)
{
    const size_t length = strlen(suffix);
    return span_size(word) >= length && span_is((span){word.end - length, word.end}, suffix);
}

quoted span_quote(span word)
{
    quoted result = {"\""};
    const size_t length = MIN(span_size(word), sizeof result.text - sizeof "\"...\"");
    for (size_t i = 0; i < length; i++)
        result.text[1 + i] = (char)(word.at[i] >= ' ' && word.at[i] <= '~' ? word.at[i] : '?');
    const char *closing = length < span_size(word) ? "...\"" : "\"";
    memcpy(result.text + 1 + length, closing, strlen(closing) + 1);
    return result;
}

/* Decided once, since binary data after a header's last CR may start with an LF. */
static char find_newline(span bytes)
{
    const char *at = bytes.at;
    while (at < bytes.end && *at != '\r' && *at != '\n')
        at++;
    while (at < bytes.end && *at == '\r')
        at++;
    return at == bytes.end || *at == '\n' ? '\n' : '\r';
}

text text_start(span bytes)
{
    if (span_size(bytes) >= 3 && memcmp(bytes.at, "\xEF\xBB\xBF", 3) == 0)
        bytes.at += 3;
    return (text){.rest = bytes, .newline = find_newline(bytes)};
}

bool text_next_line(text *source, span *line)
{
    span *rest = &source->rest;
    while (rest->at < rest->end) {
        const char *line_break = memchr(rest->at, source->newline, span_size(*rest));
        *line = (span){rest->at, line_break ? line_break : rest->end};
        rest->at = line_break ? line_break + 1 : rest->end;
        source->line++;
        span_skip_blanks(line);
        if (line->at < line->end)
            return true;
    }
    return false;
}
