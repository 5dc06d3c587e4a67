/* Each field of each parameter struct that a scenario uses is set to extreme values, and then to
 * the limits that its refusals name. */
#include "base/memory.h"
#include "safety/heap.h"
#include "safety/scenario.h"

#include <float.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <unistd.h>

/* Against runaways, far above what any scenario needs. */
static const size_t MAX_BYTES = (size_t)1 << 30;
enum { MAX_CPU_SECONDS = 120, MAX_TYPES = 32 };

static const double REALS[] = {0, -1, NAN, INFINITY, -INFINITY, DBL_MAX, 1e9, -1e9, 1e-9, 5e-324};
static const double INTEGERS[] = {0, -1, 1, INT32_MAX, INT32_MIN, 9.2e18, -9.2e18};

static const char *types[MAX_TYPES];
static size_t type_count;
static char trying[256];

static bool is_used(const char *type)
{
    for (size_t i = 0; i < type_count; i++)
        if (strcmp(types[i], type) == 0)
            return true;
    return false;
}

static void note_type(const char *name)
{
    if (!strchr(name, '(') && !is_used(name) && type_count < MAX_TYPES)
        types[type_count++] = name;
}

static void give_up(int signal_number)
{
    (void)signal_number;
    _exit(write(STDERR_FILENO, trying, strlen(trying)) < 0 ? 2 : 1);
}

static performance try_value(const scenario *subject, const declared_field *field, double value)
{
    const int64_t wide = field->kind == DOUBLE ? 0 : (int64_t)value;
    const uint32_t narrow = (uint32_t)wide;
    const void *bits = field->kind < INT64 ? (const void *)&narrow : &wide;
    performance run = {.watch_heap = true,
                       .doomed = -1,
                       .field = field,
                       .value = field->kind == DOUBLE ? &value : bits};
    snprintf(trying, sizeof trying, "%s.%s = %g takes too long\n", field->params, field->name,
             value);
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = MAX_CPU_SECONDS}, NULL);
    perform(subject, &run);
    EXPECT(heap_peak_bytes() <= MAX_BYTES && heap_live_bytes() == 0,
           "%s = %g takes %zu bytes and leaks %zu", field->name, value, heap_peak_bytes(),
           heap_live_bytes());
    EXPECT(!isnan(value) || strstr(run.refusal, field->name), "%s = NaN is not refused by name: %s",
           field->name, run.refusal);
    EXPECT(value == 0 || strcmp(field->name, "reserved") != 0 || *run.refusal,
           "%s accepts a filler that is not 0, which then cannot become a field", field->params);
    run.value = NULL;
    return run;
}

/* The header's first comment states the limits of lengths, and types state their own. */
static bool is_stated(const declared_field *field, double limit)
{
    const bool is_length = field->kind == DOUBLE && limit == 1e9 && strstr(field->doc, "in metres");
    bool stated = !field->doc[0] || is_length || limit == INT32_MAX || limit > 9e18;
    for (const char *at = field->doc; *at && !stated; at++)
        stated = at[0] == ' ' && fabs(strtod(at, NULL)) == fabs(limit);
    return stated;
}

static void try_field(const scenario *subject, const declared_field *field)
{
    const bool real = field->kind == DOUBLE;
    double limits[2] = {NAN, NAN};
    for (size_t i = 0; i < (real ? COUNT_OF(REALS) : COUNT_OF(INTEGERS)); i++) {
        const double value = real ? REALS[i] : INTEGERS[i];
        if (field->kind < INT64 && fabs(value) > 1e10)
            continue;
        const performance run = try_value(subject, field, value);
        const char *from = strstr(run.refusal, " must be from ");
        if (from && strstr(run.refusal, field->name)) {
            char *rest;
            limits[0] = strtod(from + strlen(" must be from "), &rest);
            limits[1] = strtod(rest + strlen(" to "), NULL);
        }
    }
    EXPECT(isnan(limits[1]) || is_stated(field, limits[1]),
           "the comment of %s.%s lacks its limit, %g", field->params, field->name, limits[1]);
    /* The largest counts make for runs of minutes in all, so they are tried on request. */
    for (int i = 0; i < 2; i++)
        if (!isnan(limits[i]) && (real || i == 0 || getenv("LIDARREG_LARGEST")))
            try_value(subject, field, real ? limits[i] : fmin(limits[i], 9.2e18));
}

void try_extreme_params(const scenario *subject)
{
    signal(SIGPROF, give_up);
    type_count = 0;
    perform(subject, &(performance){.on_name = note_type});
    for (const declared_field *field = DECLARED_FIELDS; field->name; field++)
        if (is_used(field->params))
            try_field(subject, field);
    setitimer(ITIMER_PROF, &(struct itimerval){0}, NULL);
}
