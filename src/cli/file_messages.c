#include "cli/file_messages.h"

#include "cli/report.h"

#include <stdio.h>
#include <string.h>

enum { SENTENCE_BYTES = 4096 };

static const char *const FLAGS[][2] = {
    {" x_column", " --x-column"},         {" y_column", " --y-column"},
    {" z_column", " --z-column"},         {" skip_lines", " --skip-lines"},
    {" decimal_mark", " --decimal-mark"}, {" unit_length", " --unit-length"},
    {" max_rounding", " --max-rounding"}, {" set columns", " set --columns"},
};

static void name_flags(const char *text, size_t length, char named[SENTENCE_BYTES])
{
    const char *end = text + length, *limit = named + SENTENCE_BYTES - sizeof " --decimal-mark";
    while (text < end && named < limit) {
        size_t i = 0;
        while (i < COUNT_OF(FLAGS) && strncmp(text, FLAGS[i][0], strlen(FLAGS[i][0])) != 0)
            i++;
        if (i < COUNT_OF(FLAGS)) {
            named = stpcpy(named, FLAGS[i][1]);
            text += strlen(FLAGS[i][0]);
        } else {
            *named++ = *text++;
        }
    }
    *named = '\0';
}

void file_report_warnings(const char *path)
{
    for (const char *line = lr_last_warnings(); *line; line += *line == '\n') {
        const size_t length = strcspn(line, "\n");
        char sentence[SENTENCE_BYTES];
        name_flags(line, length, sentence);
        report_warning(path, sentence);
        line += length;
    }
}

void file_name_flags(void)
{
    char sentence[SENTENCE_BYTES];
    name_flags(failure_message(), strlen(failure_message()), sentence);
    failure_set("%s", sentence);
}

exit_code file_was_read(const char *path, lr_status status)
{
    const exit_code ending = library(status);
    if (ending == DONE)
        file_report_warnings(path);
    else
        file_name_flags();
    return ending;
}
