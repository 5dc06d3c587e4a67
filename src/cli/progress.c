#include "cli/progress.h"

#include "cli/text.h"

#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <time.h>
#include <unistd.h>

static const struct {
    double delay, redraw_interval;
} PROGRESS_TUNING = {
    .delay = 0.25,           /* s before the bar first shows; by judgement */
    .redraw_interval = 0.05, /* s; by judgement */
};

static atomic_int stop_signal; /* any thread may run the handler */
static double next_draw = INFINITY;
static int drawn_width;
static bool winding_up;

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void note_signal(int number)
{
    stop_signal = number;
}

void progress_begin(void)
{
    /* Without SA_RESTART, a wait for a pipe ends too. */
    const struct sigaction action = {.sa_handler = note_signal, .sa_flags = (int)SA_RESETHAND};
    const int requests[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < COUNT_OF(requests); i++) {
        struct sigaction inherited;
        if (sigaction(requests[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
            sigaction(requests[i], &action, NULL);
    }
    signal(SIGXFSZ, SIG_IGN); /* a file size limit becomes a write error */
    if (isatty(STDERR_FILENO))
        next_draw = seconds_now() + PROGRESS_TUNING.delay;
}

int interruption(void)
{
    return stop_signal;
}

void progress_wind_up(void)
{
    winding_up = stop_signal != 0;
}

static void draw_bar(const char *stage, double done)
{
    static const char FULL[] = "##############################";
    const int cells = sizeof FULL - 1;
    char line[128];
    snprintf(line, sizeof line, "%-16.16s %3.0f%% [%-*.*s]", stage, 100 * done, cells,
             (int)(done * cells), FULL);
    drawn_width = fprintf(stderr, "\r%.*s", terminal_width(stderr) - 1, line) - 1;
}

exit_code progress_step(const char *stage, double done)
{
    if (stop_signal && !winding_up)
        return FAIL(FAILED, "interrupted");
    const double now = seconds_now();
    if (now >= next_draw) {
        draw_bar(stage, done);
        next_draw = now + PROGRESS_TUNING.redraw_interval;
    }
    return DONE;
}

static int32_t on_progress(void *user, const char *stage, double done)
{
    (void)user;
    return progress_step(stage, done) != DONE;
}

const lr_progress PROGRESS_BAR = {.report = on_progress};

void progress_clear(void)
{
    if (drawn_width > 0)
        fprintf(stderr, "\r%*s\r", drawn_width, "");
    drawn_width = 0;
}
