#include "base/warning.h"

#include "lidarreg.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { WARNINGS_BYTES = 2048 };

static _Thread_local char warnings[WARNINGS_BYTES];

void last_warnings_clear(void)
{
    warnings[0] = '\0';
}

void last_warnings_add(const char *format, ...)
{
    size_t used = strlen(warnings);
    if (used > 0 && used + 2 < sizeof warnings)
        warnings[used++] = '\n';
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warnings + used, sizeof warnings - used, format, arguments);
    va_end(arguments);
}

const char *lr_last_warnings(void)
{
    return warnings;
}
