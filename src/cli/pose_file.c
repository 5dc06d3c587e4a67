#include "cli/pose_file.h"

#include "cli/file_messages.h"
#include "cli/text_file.h"

#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

/* A file of that name comes first. A mistyped name has no numbers with a separator among them. */
static bool is_typed(const char *argument)
{
    if (access(argument, F_OK) == 0 || (errno != ENOENT && errno != ENAMETOOLONG))
        return false;
    return strcasecmp(argument, "identity") == 0 ||
           (strpbrk(argument, "0123456789") && strpbrk(argument, " \t\n,;=:"));
}

exit_code pose_file_read(const char *argument, const char *name, pose *T)
{
    if (is_typed(argument)) {
        if (lr_transform_parse(argument, strlen(argument), name, T->at) != LR_OK)
            return FAIL(FAILED, "'%.200s' is no file, and as a typed transform: %s", argument,
                        lr_last_error());
        file_report_warnings(name);
        return DONE;
    }
    char *bytes;
    size_t size;
    exit_code ending = small_file_read(argument, &bytes, &size);
    if (ending == DONE && lr_transform_parse(bytes, size, name, T->at) != LR_OK) {
        const char *cause = lr_last_error();
        const bool is_predicate = strncmp(cause, "has ", 4) == 0 ||
                                  strncmp(cause, "holds ", 6) == 0 || strncmp(cause, "is ", 3) == 0;
        ending = FAIL(FAILED, "%s%s %s", argument, is_predicate ? "" : ":", cause);
    }
    if (ending == DONE)
        file_report_warnings(argument);
    free(bytes);
    return ending;
}
