/* Whether two scans are registered in space or in the plane, and with which settings. */
#ifndef CLI_METHOD_H
#define CLI_METHOD_H

#include "cli/options.h"

typedef struct method_settings {
    int32_t name; /* of either kind of method; see method.c */
    lr_bool planar;
    lr_registration_params space;
    lr_registration_2d_params plane;
    /* What the flags that were given ask for. */
    bool is_named;
    char space_flag[FLAG_BYTES], plane_flag[FLAG_BYTES]; /* one that only that kind has, or "" */
} method_settings;

/* For a method_settings, and for its `plane`. */
extern const member METHOD_OPTION[], PLANAR_OPTION[];
extern const flag_override PLANE_FLAGS[];

exit_code method_set_defaults(method_settings *settings);
void method_note_flag(method_settings *settings, const option *given);

/* The settings for each kind, as the flags leave them. */
lr_registration_params method_in_space(const method_settings *settings);
lr_registration_2d_params method_in_plane(const method_settings *settings);

typedef struct dimensions {
    bool flat, planar;
    char for_space[FLAG_BYTES]; /* a flag that asks for a registration in space, or "" */
    double rise;                /* from the source's plane to the target's, in metres */
} dimensions;

/* In the plane if both clouds are flat, unless the flags say otherwise. */
exit_code method_choose(const method_settings *settings, const lr_cloud *source,
                        const lr_cloud *target, dimensions *chosen);

#endif
