#include "cli/frame_report.h"

#include "cli/pose.h"
#include "cli/report.h"
#include "cli/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>

/* /tf lies all through a recording, so of a large one only the start is read. */
enum { MAX_WHOLE_BYTES = 1 << 30, START_SECONDS = 30 };

enum { MAX_INDENT = 40 };

typedef struct frame_listing {
    lr_reader *reader;
    json_t *frames;
    bool *is_listed;
    size_t count;
    bool is_partial;
} frame_listing;

static bool is_large(const lr_reader *reader)
{
    int64_t bytes = 0;
    struct stat about;
    for (size_t i = 0; lr_reader_listed_file(reader, i); i++)
        bytes += stat(lr_reader_listed_file(reader, i), &about) == 0 ? about.st_size : 0;
    return bytes > MAX_WHOLE_BYTES;
}

static void list_frame(frame_listing *list, size_t frame, int depth)
{
    const char *name = lr_reader_frame_name(list->reader, frame);
    const char *parent = lr_reader_frame_parent(list->reader, frame);
    const bool moves = lr_reader_frame_moves(list->reader, frame);
    double T[16];
    char note[1024];
    snprintf(note, sizeof note, "%s", moves ? "  moving" : "");
    /* Any lookup but a static one reads all of /tf. */
    const lr_status status = parent && !(moves && list->is_partial)
                                 ? lr_reader_get_transform(list->reader, parent, name, NAN, T)
                                 : LR_ERROR_ARGUMENT;
    if (status == LR_OK) {
        double degrees[3];
        pose_angles(T, degrees);
        snprintf(note, sizeof note, "  at %.3f %.3f %.3f m, rpy %.1f %.1f %.1f deg", T[3], T[7],
                 T[11], degrees[0] + 0.0, degrees[1] + 0.0, degrees[2] + 0.0);
    }
    if (status == LR_ERROR_FORMAT)
        report_warning("frames", lr_last_error());
    say_row(json_array_size(list->frames) ? "" : "Frames", "%*s%s%s", MIN(2 * depth, MAX_INDENT),
            "", name, note);
    json_array_append_new(list->frames,
                          json_pack("{sososbso}", "name", report_text(name), "parent",
                                    parent ? report_text(parent) : json_null(), "moves", moves,
                                    "T_parent_child",
                                    status == LR_OK ? report_matrix(T, 4, 4) : json_null()));
}

static void list_subtree(frame_listing *list, size_t frame, int depth)
{
    if (list->is_listed[frame])
        return;
    list->is_listed[frame] = true;
    list_frame(list, frame, depth);
    for (size_t child = 0; child < list->count; child++) {
        const char *parent = lr_reader_frame_parent(list->reader, child);
        if (parent && strcmp(parent, lr_reader_frame_name(list->reader, frame)) == 0)
            list_subtree(list, child, depth + 1);
    }
}

exit_code frame_report(lr_reader *reader, double start, json_t *report)
{
    const bool is_partial = !isnan(start) && is_large(reader);
    TRY(library(lr_reader_list_frames(reader, is_partial ? start + START_SECONDS : INFINITY)));
    frame_listing list = {reader, json_array(), NULL, 0, is_partial};
    json_object_set_new(report, "frames", list.frames);
    while (lr_reader_frame_name(reader, list.count))
        list.count++;
    list.is_listed = allocate(list.count + 1, sizeof *list.is_listed);
    for (size_t frame = 0; frame < list.count; frame++)
        if (!lr_reader_frame_parent(reader, frame))
            list_subtree(&list, frame, 0);
    /* Those that are left have no root: they hang from a loop. */
    for (size_t frame = 0; frame < list.count; frame++)
        list_subtree(&list, frame, 0);
    free(list.is_listed);
    if (is_partial && list.count > 0)
        say_row("", "as in the first %d s", START_SECONDS);
    return DONE;
}
