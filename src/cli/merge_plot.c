#include "cli/merge_plot.h"

#include "cli/plot/figure.h"
#include "cli/text.h"

/* Okabe and Ito's colours, which suit all kinds of colour blindness. More scans take them in turn.
 */
static const colour SCAN_INKS[] = {{{0, 114, 178}},   {{230, 159, 0}},  {{0, 158, 115}},
                                   {{204, 121, 167}}, {{86, 180, 233}}, {{213, 94, 0}},
                                   {{240, 228, 66}}};

typedef struct scan_layers {
    lr_cloud *clouds[COUNT_OF(SCAN_INKS)];
    short_text labels[COUNT_OF(SCAN_INKS)];
    size_t placed;
    char left_out[120];
} scan_layers;

static exit_code add_scan(scan_layers *layers, const merged_scan *scan, size_t number)
{
    const size_t layer = layers->placed % COUNT_OF(SCAN_INKS),
                 turn = layers->placed++ / COUNT_OF(SCAN_INKS);
    char *label = layers->labels[layer].text;
    if (turn == 0) {
        TRY(library(lr_cloud_create(&layers->clouds[layer])));
        snprintf(label, sizeof(short_text), "%s%zu", layer == 0 ? "scan " : "", number);
    } else if (turn == 1) {
        text_append(label, sizeof(short_text), ", ", "...");
    }
    return library(lr_cloud_append(layers->clouds[layer], scan->cloud));
}

static exit_code draw(scan_layers *layers, const merged_scan *scans, size_t count, const char *path)
{
    enum { NAMED = 3 };
    for (size_t i = 0; i < count; i++) {
        if (scans[i].placed.trusted)
            TRY(add_scan(layers, &scans[i], i));
        else if (i - layers->placed <= NAMED)
            text_append(layers->left_out, sizeof layers->left_out, ", ", "%s",
                        i - layers->placed < NAMED ? path_tail(scans[i].path) : "...");
    }
    char title[64], verdict[160];
    snprintf(title, sizeof title, "%zu of %zu scans merged", layers->placed, count);
    snprintf(verdict, sizeof verdict, "Left out: %s", layers->left_out);
    figure picture = {.title = title,
                      .detail = "Surfaces are dark where scans coincide",
                      .verdict = layers->placed == count ? "All trusted" : verdict,
                      .is_good = layers->placed == count,
                      .column_count = 1,
                      .columns = {{.title = "Merged"}}};
    for (size_t i = 0; i < COUNT_OF(SCAN_INKS); i++)
        picture.columns[0].layers[i] =
            (plot_layer){layers->labels[i].text, SCAN_INKS[i], layers->clouds[i], NULL};
    return figure_write(&picture, path);
}

exit_code merge_plot_write(const merged_scan *scans, size_t count, const char *path)
{
    scan_layers layers = {0};
    const exit_code ending = draw(&layers, scans, count, path);
    for (size_t i = 0; i < COUNT_OF(SCAN_INKS); i++)
        lr_cloud_destroy(layers.clouds[i]);
    return ending;
}
