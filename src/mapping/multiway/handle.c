/* The lr_multiway handle. */
#include "base/params.h"
#include "mapping/multiway/multiway.h"
#include "mapping/multiway/tuning.h"

static const lr_multiway_params DEFAULTS = {
    .size = sizeof DEFAULTS, .min_confidence = 0.93, .max_failed_searches = 12, .threads = 1};

lr_status lr_multiway_params_init(lr_multiway_params *params, size_t size)
{
    return params_init(params, size, &DEFAULTS, sizeof DEFAULTS);
}

static lr_status start(lr_multiway *self, const lr_multiway_params *params)
{
    lr_multiway_params *settings = &self->settings;
    *settings = DEFAULTS;
    TRY(params_import(params, settings, sizeof *settings));
    TRY(check_length("voxel_size", settings->voxel_size));
    TRY(check_real("min_confidence", settings->min_confidence, 0, 1));
    TRY(check_integer("max_failed_searches", settings->max_failed_searches, 1, MAX_MULTIWAY_SCANS));
    lr_registration_params pairwise;
    TRY(lr_registration_params_init(&pairwise, sizeof pairwise));
    pairwise.voxel_size = settings->voxel_size;
    pairwise.min_confidence = fmin(MULTIWAY_TUNING.likely_confidence, settings->min_confidence);
    TRY(engine_create(&pairwise, &self->workers, &self->engine));
    return pool_start(&self->workers, settings->threads, NULL);
}

lr_status lr_multiway_create(const lr_multiway_params *params, lr_multiway **multiway)
{
    REQUIRE(multiway);
    lr_multiway *self = *multiway = memory_create(sizeof *self);
    if (!self)
        return LR_ERROR_MEMORY;
    const lr_status status = start(self, params);
    if (status != LR_OK) {
        lr_multiway_destroy(self);
        *multiway = NULL;
    }
    return status;
}

void lr_multiway_destroy(lr_multiway *multiway)
{
    if (!multiway)
        return;
    pool_stop(&multiway->workers);
    engine_destroy(multiway->engine);
    for (size_t i = 0; i < multiway->count; i++)
        prepared_scan_release(&multiway->scans.at[i]);
    pose_graph_release(&multiway->graph);
    RELEASE(multiway->scans);
    RELEASE(multiway->nodes);
    RELEASE(multiway->pairs);
    RELEASE(multiway->slots);
    RELEASE(multiway->similarity);
    RELEASE(multiway->by_similarity);
    RELEASE(multiway->by_overlap);
    memory_free(multiway);
}

static int32_t report_own_stage(void *user, const char *stage, double done)
{
    const lr_multiway *self = user;
    return self->progress.report(self->progress.user, self->stage ? self->stage : stage,
                                 self->stage ? self->done : done);
}

lr_status lr_multiway_set_progress(lr_multiway *multiway, const lr_progress *progress)
{
    REQUIRE(multiway);
    multiway->progress = progress ? *progress : (lr_progress){0};
    const lr_progress relay = {report_own_stage, multiway};
    pool_set_progress(&multiway->workers, multiway->progress.report ? &relay : NULL);
    return LR_OK;
}

/* To the engine, a scan that is prepared alone is "the target". */
static lr_status call_it_a_scan(lr_status status)
{
    static const char ROLE[] = "the target";
    const char *message = lr_last_error();
    return strncmp(message, ROLE, sizeof ROLE - 1) == 0
               ? FAIL(status, "the scan%s", message + sizeof ROLE - 1)
               : status;
}

lr_status lr_multiway_add(lr_multiway *multiway, const lr_cloud *scan)
{
    REQUIRE(multiway);
    REQUIRE(scan);
    lr_multiway *self = multiway;
    if (self->count == MAX_MULTIWAY_SCANS)
        return FAIL(LR_ERROR_ARGUMENT, "at most %d scans can be registered together",
                    MAX_MULTIWAY_SCANS);
    TRY(GROW(self->scans, self->count + 1));
    self->stage = NULL;
    prepared_scan prepared = {0};
    const lr_status status = engine_prepare_cloud(self->engine, scan, NULL, &prepared);
    if (status != LR_OK) {
        prepared_scan_release(&prepared);
        return call_it_a_scan(status);
    }
    self->scans.at[self->count++] = prepared;
    self->is_solved = false;
    return LR_OK;
}

/* The first scan of the largest group that has no number yet, or `count`. */
static size_t next_group(const lr_multiway *self)
{
    const multiway_node *nodes = self->nodes.at;
    size_t first = self->count, most = 0;
    for (size_t i = 0; i < self->count; i++) {
        if (nodes[i].placed.group == MULTIWAY_NONE && nodes[nodes[i].root].members > most) {
            most = nodes[nodes[i].root].members;
            first = i;
        }
    }
    return first;
}

static void describe_group(lr_multiway *self, size_t first, lr_multiway_result *result)
{
    multiway_node *nodes = self->nodes.at;
    const bool trusted =
        result->group_count == 0 && nodes[nodes[first].root].members >= MIN(self->count, 2);
    for (size_t i = first; i < self->count; i++) {
        if (!multiway_are_joined(self, first, i))
            continue;
        const rigid centred = multiway_predict(self, first, i),
                    pose =
                        i == first ? rigid_identity() : multiway_uncentre(self, first, i, &centred);
        rigid_export(&pose, nodes[i].placed.T_group_scan);
        nodes[i].placed.group = (int32_t)result->group_count;
        nodes[i].placed.trusted = trusted;
        result->untrusted += !trusted;
    }
    result->group_count++;
}

static lr_multiway_result describe(lr_multiway *self)
{
    multiway_node *nodes = self->nodes.at;
    lr_multiway_result result = {0};
    for (size_t i = 0; i < self->count; i++)
        nodes[i].placed = (lr_multiway_scan){.group = MULTIWAY_NONE};
    for (size_t first = next_group(self); first < self->count; first = next_group(self))
        describe_group(self, first, &result);
    for (size_t i = 0; i < self->graph.edge_count; i++) {
        const graph_edge *edge = &self->graph.edges.at[i];
        nodes[edge->from].placed.edges += !edge->rejected;
        nodes[edge->to].placed.edges += !edge->rejected;
        result.edges += !edge->rejected;
    }
    for (size_t i = 0; i < self->pair_count; i++) {
        const multiway_pair *pair = &self->pairs.at[i];
        result.checks += pair->is_check;
        result.searches += !pair->is_check;
        result.rejected += pair->is_cut;
    }
    return result;
}

/* A link that is cut counts as a failed search, so this ends. */
lr_status multiway_place_scans(lr_multiway *self, lr_multiway_result *result)
{
    for (bool has_cut = true; has_cut || multiway_join_on_trial(self);) {
        TRY(multiway_grow(self));
        TRY(multiway_refine(self));
        TRY(multiway_cut_false_link(self, &has_cut));
    }
    *result = describe(self);
    self->is_solved = true;
    return LR_OK;
}

lr_status lr_multiway_solve(lr_multiway *multiway, lr_multiway_result *result)
{
    REQUIRE(multiway);
    if (result)
        TRY(result_check(result));
    if (multiway->count == 0)
        return FAIL(LR_ERROR_STATE, "there are no scans to register");
    multiway->is_solved = false;
    lr_multiway_result ours;
    TRY(multiway_begin(multiway));
    TRY(multiway_place_scans(multiway, &ours));
    if (result)
        result_export(result, &ours, sizeof ours);
    return LR_OK;
}

lr_status lr_multiway_get_scan(const lr_multiway *multiway, size_t index, lr_multiway_scan *scan)
{
    REQUIRE(multiway);
    TRY(result_check(scan));
    if (!multiway->is_solved)
        return FAIL(LR_ERROR_STATE, "the scans have no poses yet: solve first");
    if (index >= multiway->count)
        return FAIL(LR_ERROR_ARGUMENT, "index must be below the %zu scans, got %zu",
                    multiway->count, index);
    result_export(scan, &multiway->nodes.at[index].placed, sizeof *scan);
    return LR_OK;
}
