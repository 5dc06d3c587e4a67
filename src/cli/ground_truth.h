/* --truth of a drive: its true trajectory, and the errors against that. */
#ifndef CLI_GROUND_TRUTH_H
#define CLI_GROUND_TRUTH_H

#include "cli/mount.h"
#include "cli/tracked_path.h"

/* Empty when zeroed. */
typedef struct ground_truth {
    const char *file;
    lr_trajectory *trajectory;
    lr_reader *reader; /* while a topic's poses are yet to be moved to the scans' frame */
    char *child;       /* the frame that they are of */
    pose *matched;     /* once compared: for each scan, in the path's world; NaN if not covered */
} ground_truth;

/* `name` is a file, "-" for standard input, or a topic of the reader, which must outlast the
 * comparison. Free `truth` also after a failure. */
exit_code ground_truth_read(ground_truth *truth, const char *name, lr_reader *reader,
                            const mount *mounted);

/* Makes the first poses coincide, adds the key `errors`, and says them. A drive that is not whole
 * is compared with as much of the truth as it has reached. */
exit_code ground_truth_compare(ground_truth *truth, const tracked_path *path, bool is_whole,
                               json_t *report);

void ground_truth_free(ground_truth *truth);

#endif
