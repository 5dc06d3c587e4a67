#include "cli/stages/stats.h"

#include "cli/report.h"
#include "cli/text.h"

#include <inttypes.h>
#include <stdlib.h>

stage_stats stage_stats_create(const lr_pipeline *pipeline)
{
    return (stage_stats){.pipeline = pipeline,
                         .stages =
                             allocate(lr_pipeline_stage_count(pipeline), sizeof(lr_stage_result))};
}

void stage_stats_free(stage_stats *sums)
{
    free(sums->stages);
}

exit_code stage_stats_add(stage_stats *sums, const lr_cloud *input)
{
    for (size_t i = 0; i < lr_pipeline_stage_count(sums->pipeline); i++) {
        lr_stage_result latest = {.size = sizeof latest}, *sum = &sums->stages[i];
        TRY(library(lr_pipeline_get_stage_result(sums->pipeline, i, &latest)));
        sum->points += latest.points;
        sum->ignored += latest.ignored;
        sum->seconds += latest.seconds;
        sum->scale = sums->scans == 0 || sum->scale == latest.scale ? latest.scale : 0;
    }
    sums->scans++;
    sums->input_points += (int64_t)lr_cloud_size(input);
    return DONE;
}

static lr_stage_result all_stages(const stage_stats *sums)
{
    lr_stage_result all = {0};
    for (size_t i = 0; i < lr_pipeline_stage_count(sums->pipeline); i++) {
        all.points = sums->stages[i].points;
        all.ignored += sums->stages[i].ignored;
        all.seconds += sums->stages[i].seconds;
    }
    return all;
}

static void report_counts(const lr_stage_result *result, json_t *report)
{
    json_object_set_new(report, "points", json_integer(result->points));
    json_object_set_new(report, "ms", report_number(1000 * result->seconds));
    json_object_set_new(report, "ignored", json_integer(result->ignored));
}

void stage_stats_report(const stage_stats *sums, json_t *report)
{
    json_t *stages = json_array();
    for (size_t i = 0; i < lr_pipeline_stage_count(sums->pipeline); i++) {
        json_t *stage = json_pack("{ss}", "name", lr_pipeline_stage_name(sums->pipeline, i));
        report_counts(&sums->stages[i], stage);
        json_object_set_new(stage, "scale", report_number(sums->stages[i].scale));
        json_array_append_new(stages, stage);
    }
    const lr_stage_result all = all_stages(sums);
    json_object_set_new(report, "input_points", json_integer(sums->input_points));
    report_counts(&all, report);
    json_object_set_new(report, "stages", stages);
}

void stage_stats_say(const stage_stats *sums)
{
    say_row("Stage", "%11s  %10s  %s", "Points left", "Time", "Scale");
    say_row("  input", "%11" PRId64, sums->input_points);
    const char *first_empty = NULL;
    for (size_t i = 0; i < lr_pipeline_stage_count(sums->pipeline); i++) {
        const lr_stage_result *stage = &sums->stages[i];
        const char *name = lr_pipeline_stage_name(sums->pipeline, i);
        char label[32], scale[40] = "";
        snprintf(label, sizeof label, "  %s", name);
        if (stage->scale > 0)
            snprintf(scale, sizeof scale, "  %s", length_text(stage->scale).text);
        say_row(label, "%11" PRId64 "  %7.2f ms%s", stage->points, 1000 * stage->seconds, scale);
        if (!first_empty && stage->points == 0 && sums->input_points > 0)
            first_empty = name;
    }
    const lr_stage_result all = all_stages(sums);
    say("Time", "%.2f ms%s, without reading and writing", 1000 * all.seconds / (double)sums->scans,
        sums->scans > 1 ? " a scan" : "");
    if (all.ignored > 0)
        say("Ignored", "%" PRId64 " point%s: not finite, or repeats at the sensor's position",
            all.ignored, plural(all.ignored));
    if (first_empty)
        say("Note", "The stage %s left no point.", first_empty);
}
