#include "cli/plot/points.h"

#include "cli/plot/tuning.h"
#include "cli/pose.h"
#include "cli/report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

enum { MAX_SAMPLES = 4096 };
static const double MAX_COORDINATE_METRES = 1e18; /* as in lidarreg.h */

const plot_box EMPTY_PLOT_BOX = {{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};

plot_box plot_box_join(plot_box a, plot_box b)
{
    for (int axis = 0; axis < 3; axis++) {
        a.low[axis] = fmin(a.low[axis], b.low[axis]);
        a.high[axis] = fmax(a.high[axis], b.high[axis]);
    }
    return a;
}

double plot_box_longest_side(plot_box box)
{
    double longest = 0;
    for (int axis = 0; axis < 3; axis++)
        longest = fmax(longest, box.high[axis] - box.low[axis]);
    return longest;
}

static int compare_doubles(const void *a, const void *b)
{
    const double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

void sort_doubles(double *values, size_t count)
{
    qsort(values, count, sizeof *values, compare_doubles);
}

static double fringe_shown(double tail, double bulk)
{
    return tail <= PLOT_TUNING.short_tail * bulk ? tail : PLOT_TUNING.cut_tail * bulk;
}

static void frame_axis(plot_points *points, int axis)
{
    const size_t count = MIN(points->count, MAX_SAMPLES);
    double samples[MAX_SAMPLES];
    for (size_t i = 0; i < count; i++) {
        /* Steps of the golden ratio cannot fall in with the period of a sensor's beams. */
        const double share = fmod((double)i * 0.6180339887498949, 1);
        const size_t index = count == points->count ? i : (size_t)(share * (double)points->count);
        samples[i] = points->at[index][axis];
    }
    sort_doubles(samples, count);
    const size_t tail = (size_t)(PLOT_TUNING.tail_share * (double)count + 0.8);
    const double low = samples[tail], high = samples[count - 1 - tail];
    points->box.low[axis] = low - fringe_shown(low - samples[0], high - low);
    points->box.high[axis] = high + fringe_shown(samples[count - 1] - high, high - low);
}

static void keep_measured(plot_points *points, size_t count, const double T_cloud_sensor[16])
{
    for (size_t i = 0; i < count; i++) {
        const double *point = points->at[i];
        bool in_reach = true, at_sensor = true;
        for (int axis = 0; axis < 3; axis++) {
            in_reach &= fabs(point[axis]) <= MAX_COORDINATE_METRES;
            at_sensor &= point[axis] == T_cloud_sensor[4 * axis + 3];
        }
        /* One point there may be real, as on a trajectory; the repeats mean "no return". */
        if (in_reach && (!at_sensor || i == 0)) {
            points->indices[points->count] = (uint32_t)i;
            memmove(points->at[points->count++], point, sizeof *points->at);
        }
    }
}

exit_code plot_points_load(const lr_cloud *cloud, const double *T_plot_cloud, plot_points *points)
{
    const size_t count = lr_cloud_size(cloud);
    *points = (plot_points){.at = allocate(count, sizeof *points->at),
                            .indices = allocate(count, sizeof *points->indices),
                            .box = EMPTY_PLOT_BOX};
    double T_cloud_sensor[16];
    TRY(library(lr_cloud_get_viewpoint(cloud, T_cloud_sensor)));
    TRY(library(lr_cloud_get_points(cloud, points->at, LR_TYPE_FLOAT64, 0)));
    keep_measured(points, count, T_cloud_sensor);
    for (size_t i = 0; T_plot_cloud && i < points->count; i++)
        pose_move_point(T_plot_cloud, points->at[i]);
    for (int axis = 0; points->count && axis < 3; axis++)
        frame_axis(points, axis);
    return DONE;
}

void plot_points_release(plot_points *points)
{
    free(points->at);
    free(points->indices);
}
