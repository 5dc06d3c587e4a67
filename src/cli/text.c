#include "cli/text.h"

#include <stdarg.h>
#include <string.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <sys/param.h>

void text_append(char *text, size_t size, const char *separator, const char *format, ...)
{
    size_t length = strlen(text);
    if (length > 0) {
        snprintf(text + length, size - length, "%s", separator);
        length = strlen(text);
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + length, size - length, format, arguments);
    va_end(arguments);
}

bool text_ends_with(const char *text, const char *end)
{
    const size_t length = strlen(text), end_length = strlen(end);
    return length >= end_length && strcasecmp(text + length - end_length, end) == 0;
}

const char *plural(int64_t count)
{
    return count == 1 ? "" : "s";
}

short_text length_text(double metres)
{
    short_text length;
    if (metres > 0 && metres < 0.01)
        snprintf(length.text, sizeof length.text, "%.3g mm", 1000 * metres);
    else
        snprintf(length.text, sizeof length.text, metres < 100 ? "%.3g m" : "%.0f m", metres);
    return length;
}

int terminal_width(FILE *stream)
{
    struct winsize window;
    return ioctl(fileno(stream), TIOCGWINSZ, &window) == 0 && window.ws_col ? window.ws_col : 80;
}

void print_wrapped(const char *label, int indent, const char *text)
{
    const int width = MIN(terminal_width(stdout), 100);
    int column = printf("%s", label);
    if (column > 0 && column >= indent) {
        putchar('\n');
        column = 0;
    }
    while (*text) {
        const int length = (int)strcspn(text, " ");
        if (column > indent && column + 1 + length > width) {
            putchar('\n');
            column = 0;
        }
        column += printf("%*s%.*s", column > indent ? 1 : indent - column, "", length, text);
        text += length + strspn(text + length, " ");
    }
    putchar('\n');
}

const char *path_tail(const char *path)
{
    enum { MAX_BYTES = 44 };
    const char *end = path + strlen(path), *tail = end;
    for (int slashes = 0; tail > path && end - tail < MAX_BYTES; tail--)
        if (tail[-1] == '/' && ++slashes == 2)
            break;
    return tail;
}
