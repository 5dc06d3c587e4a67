/* What `register` and `score` share: from two files to the report, the plot and the moved cloud. */
#ifndef CLI_ALIGNMENT_H
#define CLI_ALIGNMENT_H

#include "cli/method.h"
#include "cli/mount.h"

typedef struct alignment_settings {
    const char *source, *target, *truth, *output, *saved_transform, *plot;
    const char *start; /* the guess, or with `scores_only` the transform to judge */
    bool scores_only;
    lr_preset preset; /* 0 for none */
    method_settings method;
    lr_read_params read;
    mount mount;
    lr_write_params write;
} alignment_settings;

extern const member ALIGNMENT_TRUTH_OPTION[], ALIGNMENT_PRESET_OPTION[], ALIGNMENT_OUTPUT_OPTIONS[];

/* A command's functions, each on an alignment_settings. */
exit_code alignment_set_defaults(void *untyped);
exit_code alignment_on_flag(void *untyped, option *given);
exit_code alignment_apply_preset(void *untyped);
exit_code alignment_run(const void *untyped, json_t *report);

#endif
