#include "cli/view/view_model.h"

#include "cli/report.h"
#include "cli/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A browser redraws this many smoothly, and the page stays under 35 MB. */
static const double MAX_SHOWN_POINTS = 1.5e6;

/* Steps of the golden ratio cannot fall in with the period of a sensor's beams. */
static void keep_share(plot_points *points, double share)
{
    size_t kept = 0;
    for (size_t i = 0; i < points->count; i++) {
        if (fmod((double)i * 0.6180339887498949, 1) < share) {
            memmove(points->at[kept], points->at[i], sizeof *points->at);
            points->indices[kept++] = points->indices[i];
        }
    }
    points->count = kept;
}

static void frame(view_model *out, plot_box box)
{
    for (int axis = 0; axis < 3; axis++) {
        out->centre[axis] = (box.low[axis] + box.high[axis]) / 2;
        out->radius = hypot(out->radius, (box.high[axis] - box.low[axis]) / 2);
    }
    if (out->radius < 1e-9)
        out->radius = 1;
    /* A 2D scan is seen from above, with x to the right. */
    const bool flat = box.high[2] - box.low[2] < 1e-3 * out->radius;
    out->azimuth = flat ? 0 : -0.6;
    out->elevation = flat ? M_PI / 2 : 0.65;
}

static void gather_points(view_model *out, const named_cloud *clouds, size_t count)
{
    out->at = allocate(out->count, sizeof *out->at);
    float(*next)[3] = out->at;
    for (const named_cloud *each = clouds; each < clouds + count; each++)
        for (size_t i = 0; i < each->points.count; i++, next++)
            for (int axis = 0; axis < 3; axis++)
                (*next)[axis] = (float)(each->points.at[i][axis] - out->centre[axis]);
}

static void write_title(view_model *out, const named_cloud *clouds, size_t count)
{
    if (count == 1)
        text_append(out->title, sizeof out->title, "", "%s", clouds->name);
    else
        text_append(out->title, sizeof out->title, "", "%zu clouds", count);
    if (out->count < out->measured)
        text_append(out->title, sizeof out->title, ": ", "%zu of %zu points", out->count,
                    out->measured);
    else
        text_append(out->title, sizeof out->title, ": ", "%zu point%s", out->count,
                    plural((int64_t)out->count));
}

exit_code view_model_build(view_model *out, named_cloud *clouds, size_t count, colour_by wanted)
{
    plot_box box = EMPTY_PLOT_BOX;
    for (size_t i = 0; i < count; i++) {
        TRY(plot_points_load(clouds[i].cloud, NULL, &clouds[i].points));
        box = plot_box_join(box, clouds[i].points.box);
        out->measured += clouds[i].points.count;
    }
    if (out->measured == 0)
        return FAIL(FAILED, "there is nothing to draw: %s has no finite points", clouds->name);
    for (size_t i = 0; i < count; i++) {
        keep_share(&clouds[i].points, MAX_SHOWN_POINTS / (double)out->measured);
        out->count += clouds[i].points.count;
    }
    frame(out, box);
    gather_points(out, clouds, count);
    write_title(out, clouds, count);

    for (colour_by by = BY_HEIGHT; by < COLOUR_BY_COUNT; by++)
        colouring_build(&out->colourings[by], by, clouds, count, out->count);
    out->chosen = wanted != BY_AUTO ? wanted : count > 1 ? BY_FILE : BY_HEIGHT;
    if (!out->colourings[out->chosen].shades)
        return FAIL(FAILED, "no cloud has a field for --color %s",
                    choice_name(COLOUR_BY_CHOICES, wanted));
    return DONE;
}

void view_model_release(view_model *scene)
{
    free(scene->at);
    for (int by = 0; by < COLOUR_BY_COUNT; by++)
        free(scene->colourings[by].shades);
}
