#include "cli/input.h"

#include "cli/file_messages.h"
#include "cli/progress.h"

const flag_override INPUT_FLAGS[] = {{"format", "input-format"}, {0}};

exit_code input_defaults(lr_read_params *params)
{
    TRY(library(lr_read_params_init(params, sizeof *params)));
    params->keep_non_finite = 1;
    return DONE;
}

exit_code input_read_into(const char *path, const lr_read_params *params, const mount *mounted,
                          lr_cloud *cloud)
{
    TRY(file_was_read(path, lr_cloud_read(cloud, path, params)));
    return mount_apply(mounted, cloud, NULL);
}

exit_code input_read_cloud(const char *path, const lr_read_params *params, const mount *mounted,
                           lr_cloud **cloud)
{
    TRY(progress_step("reading", 0));
    TRY(library(lr_cloud_create(cloud)));
    return input_read_into(path, params, mounted, *cloud);
}
