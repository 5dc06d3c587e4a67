#include "cli/stages/picture.h"

#include "cli/plot/figure.h"
#include "cli/report.h"
#include "cli/text.h"

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

enum { CLUSTER_INKS = 5 };
enum { CROPPED, GROUND, OTHER, CLUSTER, NOISE = CLUSTER + CLUSTER_INKS, ROLES };

/* What is removed in bulk is pale, and red is for the noise alone. */
static const colour INKS[ROLES] = {{{205, 205, 205}}, {{205, 165, 100}}, {{0, 114, 220}},
                                   {{0, 70, 160}},    {{0, 150, 90}},    {{130, 60, 200}},
                                   {{0, 180, 215}},   {{110, 125, 0}},   {{235, 20, 20}}};

typedef struct sorting {
    size_t count;
    double (*points)[3], (*chosen)[3];
    int32_t *roles, *clusters;
    lr_cloud *layers[ROLES];
} sorting;

/* `removed_by` is -1 for a point that is left. */
static int role_of(const lr_pipeline *pipeline, int32_t removed_by, int32_t cluster,
                   size_t keep_ground)
{
    static const struct {
        const char *stage;
        int role;
    } REMOVALS[] = {{"crop", CROPPED},
                    {"ground", GROUND},
                    {"dbscan", NOISE},
                    {"statistical", NOISE},
                    {"radius", NOISE}};
    const size_t reached = removed_by < 0 ? lr_pipeline_stage_count(pipeline) : (size_t)removed_by;
    const char *name = lr_pipeline_stage_name(pipeline, reached);
    for (size_t i = 0; name && i < COUNT_OF(REMOVALS); i++)
        if (strcmp(name, REMOVALS[i].stage) == 0)
            return REMOVALS[i].role;
    if (cluster >= 0)
        return CLUSTER + cluster % CLUSTER_INKS;
    return reached > keep_ground ? GROUND : OTHER;
}

/* The number of stages if there is none of that name. */
static size_t first_stage(const lr_pipeline *pipeline, const char *name)
{
    size_t index = 0;
    while (index < lr_pipeline_stage_count(pipeline) &&
           strcmp(lr_pipeline_stage_name(pipeline, index), name) != 0)
        index++;
    return index;
}

static exit_code make_layer(sorting *work, const lr_cloud *input, int role)
{
    size_t count = 0;
    for (size_t i = 0; i < work->count; i++)
        if (work->roles[i] == role)
            memcpy(work->chosen[count++], work->points[i], sizeof *work->points);
    double viewpoint[16];
    TRY(library(lr_cloud_get_viewpoint(input, viewpoint)));
    TRY(library(lr_cloud_create(&work->layers[role])));
    TRY(library(lr_cloud_set_points(work->layers[role], work->chosen, LR_TYPE_FLOAT64, count, 0)));
    return library(lr_cloud_set_viewpoint(work->layers[role], viewpoint));
}

static exit_code sort_points(sorting *work, const lr_pipeline *pipeline, const lr_cloud *input)
{
    TRY(library(lr_cloud_get_points(input, work->points, LR_TYPE_FLOAT64, 0)));
    TRY(library(lr_pipeline_get_trace(pipeline, work->count, work->roles, work->clusters)));
    const size_t keep_ground = first_stage(pipeline, "keep-ground");
    for (size_t i = 0; i < work->count; i++)
        work->roles[i] = role_of(pipeline, work->roles[i], work->clusters[i], keep_ground);
    for (int role = 0; role < ROLES; role++)
        TRY(make_layer(work, input, role));
    return DONE;
}

static exit_code draw(const sorting *work, const lr_cloud *output, const char *title,
                      const char *path)
{
    int32_t clusters = 0;
    for (size_t i = 0; i < work->count; i++)
        clusters = MAX(clusters, work->clusters[i] + 1);
    char detail[128], named[32];
    snprintf(detail, sizeof detail, "%zu of %zu point%s left", lr_cloud_size(output), work->count,
             plural((int64_t)work->count));
    snprintf(named, sizeof named, "%d cluster%s", clusters, plural(clusters));
    const char *labels[ROLES] = {"cropped", "ground", "other", [NOISE] = "noise"};

    figure picture = {
        .title = title,
        .detail = detail,
        .column_count = 2,
        .columns = {{.title = "Input"}, {"Output", {{"left", PLOT_BLUE, output, NULL}}}}};
    for (int role = NOISE - 1; role >= CLUSTER; role--)
        if (lr_cloud_size(work->layers[role]) > 0) {
            labels[role] = named; /* the inks before it share its entry in the legend */
            break;
        }
    for (int role = 0; role < ROLES; role++)
        picture.columns[0].layers[role] =
            (plot_layer){labels[role], INKS[role], work->layers[role], NULL};
    return figure_write(&picture, path);
}

exit_code stages_draw(const lr_pipeline *pipeline, const lr_cloud *input, const lr_cloud *output,
                      const char *title, const char *path)
{
    const size_t count = lr_cloud_size(input);
    sorting work = {.count = count,
                    .points = allocate(count, sizeof *work.points),
                    .chosen = allocate(count, sizeof *work.chosen),
                    .roles = allocate(count, sizeof *work.roles),
                    .clusters = allocate(count, sizeof *work.clusters)};
    exit_code ending = sort_points(&work, pipeline, input);
    if (ending == DONE)
        ending = draw(&work, output, title, path);
    for (int role = 0; role < ROLES; role++)
        lr_cloud_destroy(work.layers[role]);
    free(work.points);
    free(work.chosen);
    free(work.roles);
    free(work.clusters);
    return ending;
}
