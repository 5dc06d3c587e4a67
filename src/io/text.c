/* Spans, words and lines. */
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

/* The bytes of a UTF-8 letter at the start; 0 for controls, invisible marks and anything else. */
static size_t letter_bytes(span rest)
{
    const unsigned lead = (unsigned char)*rest.at;
    const bool is_letter = lead == 0xE1 || (lead >= 0xE3 && lead <= 0xEC);
    const size_t bytes = lead >= 0xC3 && lead <= 0xD7 ? 2
                         : is_letter                  ? 3
                                                      : lead >= ' ' && lead <= '~';
    for (size_t i = 1; i < bytes; i++)
        if (i >= span_size(rest) || (rest.at[i] & 0xC0) != 0x80)
            return 0;
    return bytes;
}

static quoted quote(span word, size_t widest_letter)
{
    quoted result = {"\""};
    char *end = result.text + 1;
    const char *limit = end + sizeof result.text - sizeof "\"...\"";
    while (word.at < word.end) {
        const size_t found = letter_bytes(word), bytes = found <= widest_letter ? found : 0;
        const size_t taken = MAX(bytes, 1);
        if (end + taken > limit)
            break;
        end = mempcpy(end, bytes ? word.at : "?", taken);
        word.at += taken;
    }
    stpcpy(end, word.at < word.end ? "...\"" : "\"");
    return result;
}

quoted span_quote(span word)
{
    return quote(word, 1);
}

quoted span_quote_name(span name)
{
    return quote(name, 3);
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
