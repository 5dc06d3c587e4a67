/* A scenario uses part of the public interface as a program would, on small input. The tests beside
 * this file run each one while allocations fail, with extreme parameters, and on many threads.
 * It is played once for each of its allocations, so two short ones cost half as much as one long.
 */
#ifndef SAFETY_SCENARIO_H
#define SAFETY_SCENARIO_H

#include "safety/declared.h"
#include "support/harness.h"

#include <math.h>
#include <stdint.h>

typedef struct scenario {
    const char *name;
    void (*play)(void);
    const struct scenario *next;
} scenario;

void scenario_add(scenario *added);
const scenario *all_scenarios(void);

void fail_each_allocation(const scenario *subject);
void try_extreme_params(const scenario *subject);

#define SCENARIO(name)                                                                             \
    static void name##_play(void);                                                                 \
    static scenario name##_scenario = {#name, name##_play, NULL};                                  \
    static void __attribute__((constructor)) name##_add(void)                                      \
    {                                                                                              \
        scenario_add(&name##_scenario);                                                            \
    }                                                                                              \
    TEST(name##_survives_each_failed_allocation)                                                   \
    {                                                                                              \
        fail_each_allocation(&name##_scenario);                                                    \
    }                                                                                              \
    TEST(name##_survives_extreme_params)                                                           \
    {                                                                                              \
        try_extreme_params(&name##_scenario);                                                      \
    }                                                                                              \
    static void name##_play(void)

/* ---- Inside a scenario ---- */

void call_begins(const char *call);

/* True if memory ran out. A refusal of a varied parameter leaves the scenario, and any other error
 * fails the test. */
bool call_starved(lr_status status);
void leave_scenario(void);

#define STARVES(call) (call_begins(#call), call_starved(call))

#define CALL(call)                                                                                 \
    while (STARVES(call))                                                                          \
    continue

/* For a call after whose failure the header promises no second try. */
#define CALL_ONCE(call) (STARVES(call) ? leave_scenario() : (void)0)

void own(void *handle, void (*destroy)(void *handle));

/* Declares `lr_KIND *name`, which is destroyed however the scenario ends. Any arguments of the
 * `_create` function come last, and each is followed by a comma. */
#define CREATE(kind, name, ...)                                                                    \
    lr_##kind *name;                                                                               \
    CALL(lr_##kind##_create(__VA_ARGS__ &(name)));                                                 \
    own(name, (void (*)(void *))lr_##kind##_destroy)

void params_are_set(const char *type, void *params);

/* Declares `lr_KIND_params name` with the defaults, changed by the assignments that follow. The
 * test may then change one field. */
#define PARAMS(kind, name, ...)                                                                    \
    lr_##kind##_params name;                                                                       \
    CALL(lr_##kind##_params_init(&(name), sizeof(name)));                                          \
    __VA_ARGS__;                                                                                   \
    params_are_set("lr_" #kind "_params", &(name))

#define RESULT(type, name) type name = {.size = sizeof name}

/* Zeroed memory, freed however the scenario ends. */
void *room_for(size_t count, size_t bytes);

/* A path in a folder of this thread's own. Valid until the scenario ends. */
const char *path_for(const char *name);

/* Answers must be the same in every run with the same parameters. */
void answer_bytes(const void *bytes, size_t size);
void answer_cloud(const lr_cloud *cloud);

/* These must also be finite, whatever the parameters. */
void answer_numbers(const double *values, size_t count);
#define ANSWER_ARRAY(array) answer_numbers(array, sizeof(array) / sizeof(double))

/* ---- Running a scenario ---- */

typedef struct performance {
    /* What the test asks for: */
    bool watch_heap;
    long doomed; /* with `watch_heap`: the allocation that fails, or -1 */
    const declared_field *field;
    const void *value;                 /* for `field`, unless that is NULL */
    void (*on_name)(const char *name); /* told each call and each type of params, unless NULL */
    /* What happened: */
    uint64_t answers;
    bool comparable;   /* `answers` has all of them */
    char refusal[512]; /* the message of the call that refused the field's value, or "" */
} performance;

void perform(const scenario *subject, performance *run);

#endif
