/* The library's version, as text. */
#include "lidarreg.h"

#define TEXT(token) #token
#define NUMBER(macro) TEXT(macro)

const char *lr_version(void)
{
    return NUMBER(LR_VERSION_MAJOR) "." NUMBER(LR_VERSION_MINOR) "." NUMBER(LR_VERSION_PATCH);
}
