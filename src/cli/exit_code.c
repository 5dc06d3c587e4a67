#include "cli/exit_code.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static char message[8192];

void failure_set(const char *format, ...)
{
    char text[sizeof message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    memcpy(message, text, strlen(text) + 1);
}

const char *failure_message(void)
{
    return message;
}
