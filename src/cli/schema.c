#include "cli/schema.h"

const char *choice_name(const choice *choices, int64_t value)
{
    for (; choices->name; choices++)
        if (choices->value == value)
            return choices->name;
    return "unknown";
}

int64_t member_integer(const member *described, const void *at)
{
    switch (described->kind) {
    case KIND_INT64:
    case KIND_UINT64:
        return *(const int64_t *)at;
    case KIND_UINT32:
    case KIND_SET:
        return *(const uint32_t *)at;
    default:
        return *(const int32_t *)at;
    }
}

size_t member_length(const member *described)
{
    return (described->rows ? described->rows : 1) * (described->columns ? described->columns : 1);
}
