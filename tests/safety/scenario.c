#include "safety/scenario.h"

#include "safety/heap.h"

#include <ftw.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_OWNED = 256 };

static _Thread_local struct {
    const scenario *subject;
    performance *run;
    jmp_buf exit;
    const char *call;
    bool varied, starved;
    char folder[256];
    struct {
        void *handle;
        void (*destroy)(void *handle);
    } owned[MAX_OWNED];
    int owned_count;
} stage;

static const scenario *first_scenario;

void scenario_add(scenario *added)
{
    added->next = first_scenario;
    first_scenario = added;
}

const scenario *all_scenarios(void)
{
    return first_scenario;
}

void call_begins(const char *call)
{
    stage.call = call;
    if (stage.run->on_name)
        stage.run->on_name(call);
    if (stage.run->watch_heap)
        heap_watch(true);
}

void leave_scenario(void)
{
    stage.run->comparable = false;
    longjmp(stage.exit, 1);
}

bool call_starved(lr_status status)
{
    performance *run = stage.run;
    if (run->watch_heap)
        heap_watch(false);
    if (status == LR_OK)
        return false;

    /* A reader that looks ahead tells of a failure after the scans before it. */
    const bool failure_is_due =
        run->watch_heap && run->doomed >= 0 && run->doomed < heap_allocations() && !stage.starved;
    EXPECT((status == LR_ERROR_MEMORY ? failure_is_due : stage.varied) && *lr_last_error(),
           "%s gave status %d (%s %s, allocation %ld): %s", stage.call, status, stage.subject->name,
           run->field ? run->field->name : "", run->doomed, lr_last_error());
    stage.starved = status == LR_ERROR_MEMORY;
    if (!stage.starved) {
        snprintf(run->refusal, sizeof run->refusal, "%s", lr_last_error());
        leave_scenario();
    }
    return true;
}

void own(void *handle, void (*destroy)(void *handle))
{
    EXPECT(handle && stage.owned_count < MAX_OWNED, "no room for another handle");
    stage.owned[stage.owned_count].handle = handle;
    stage.owned[stage.owned_count++].destroy = destroy;
}

void params_are_set(const char *type, void *params)
{
    const declared_field *field = stage.run->field;
    if (stage.run->on_name)
        stage.run->on_name(type);
    if (!field || strcmp(field->params, type) != 0)
        return;
    memcpy((char *)params + field->offset, stage.run->value, field->kind < INT64 ? 4 : 8);
    stage.varied = true;
}

void *room_for(size_t count, size_t bytes)
{
    void *memory = calloc(count + 1, bytes);
    own(memory, free);
    return memory;
}

const char *path_for(const char *name)
{
    if (!*stage.folder) {
        const char *root = getenv("TMPDIR");
        snprintf(stage.folder, sizeof stage.folder, "%s/lidarreg-XXXXXX", root ? root : "/tmp");
        EXPECT(mkdtemp(stage.folder), "cannot make %s", stage.folder);
    }
    const size_t size = strlen(stage.folder) + strlen(name) + 2;
    char *path = room_for(size, 1);
    snprintf(path, size, "%s/%s", stage.folder, name);
    return path;
}

void answer_bytes(const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        stage.run->answers = (stage.run->answers ^ ((const uint8_t *)bytes)[i]) * 0x100000001B3;
}

void answer_numbers(const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        EXPECT(isfinite(values[i]), "%s gave %g (%s)", stage.call, values[i],
               stage.run->field ? stage.run->field->name : "defaults");
    answer_bytes(values, count * sizeof *values);
}

void answer_cloud(const lr_cloud *cloud)
{
    RESULT(lr_cloud_summary, summary);
    CALL(lr_cloud_summarize(cloud, &summary));
    answer_bytes(&summary, sizeof summary);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

void perform(const scenario *subject, performance *run)
{
    stage.subject = subject;
    stage.run = run;
    stage.varied = stage.starved = false;
    run->answers = 1;
    run->comparable = true;
    *run->refusal = 0;
    if (run->watch_heap)
        heap_reset(run->doomed);
    if (setjmp(stage.exit) == 0)
        subject->play();
    while (stage.owned_count > 0) {
        stage.owned_count--;
        stage.owned[stage.owned_count].destroy(stage.owned[stage.owned_count].handle);
    }
    if (*stage.folder)
        nftw(stage.folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
    *stage.folder = 0;
}
