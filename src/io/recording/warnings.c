#include "io/recording/warnings.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void warnings_add(warning_list *list, const char *format, ...)
{
    if (list->count == MAX_WARNINGS)
        return;
    char *fresh = list->texts[list->count];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh, MAX_WARNING_BYTES, format, arguments);
    va_end(arguments);
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->texts[i], fresh) == 0)
            return;
    list->count++;
}

void error_defer(deferred_error *error, lr_status status)
{
    error->status = status;
    snprintf(error->text, sizeof error->text, "%s", lr_last_error());
}

lr_status error_resume(deferred_error *error)
{
    const lr_status status = error->status;
    error->status = LR_OK;
    return status == LR_OK ? LR_OK : FAIL(status, "%s", error->text);
}
