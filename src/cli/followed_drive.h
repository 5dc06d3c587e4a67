/* What `odometry`, `map` and `localize` share: the loop over a drive's scans, and the report on it.
 */
#ifndef CLI_FOLLOWED_DRIVE_H
#define CLI_FOLLOWED_DRIVE_H

#include "cli/drive_input.h"
#include "cli/odometry_stats.h"

/* Empty when zeroed. The path and the counts go on from one drive to the next. */
typedef struct followed_drive {
    lr_odometry *odometry; /* the scans go to the one of these three that is set */
    lr_mapper *mapper;
    lr_localizer *localizer;
    /* With a localizer: its latest result, and who is told when that has joined the path. */
    lr_localizer_result located;
    exit_code (*note_scan)(struct followed_drive *work);
    bool is_planar; /* it is in a floor plan, and takes no IMU */
    drive_input input;
    lr_cloud *cloud;
    lr_odometry_result latest;
    tracked_path path;
    size_t loaded; /* of its scans, that came with stored maps */
    odometry_stats stats;
} followed_drive;

/* Refuses an output folder that would harm the input or the truth. */
exit_code followed_drive_check_output(const char *output, const char *input, const char *truth);

/* Follows the input, which is open. A scan that cannot be read fails only itself, and the first
 * such failure is left as the message. */
exit_code followed_drive_run(followed_drive *work, const char *name);

typedef exit_code drive_writer(followed_drive *work, const void *settings, json_t *report);

/* Saves the poses, reports, and has `write_rest` save all else, however the loop ended. The first
 * failure is the one that is told. */
exit_code followed_drive_finish(followed_drive *work, exit_code ending, const char *output,
                                drive_writer *write_rest, const void *settings, json_t *report);

void followed_drive_free(followed_drive *work);

#endif
