#include "base/pool.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/params.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

enum { MOST_THREADS = 1024 };

/* The runs of one call follow each other within microseconds, sooner than a sleeper wakes. So a
 * thread looks out for this long before it sleeps. */
static const double PATIENCE = 200e-6;
static const double REPORT_PERIOD = 0.02;

typedef struct job {
    pool_task *task;
    void *context;
    size_t items, block;
    atomic_size_t next;
} job;

typedef struct crew {
    pid_t process; /* a child of fork() has this struct, but not its threads */
    pthread_mutex_t lock;
    pthread_cond_t posted, drained;
    job *open_job; /* under the lock, like all writes to the counters */
    bool closing;
    atomic_uint postings, helping;
    atomic_int named;
    int started;
    pthread_t threads[];
} crew;

static bool run_next_block(job *work, int worker)
{
    const size_t begin = atomic_fetch_add(&work->next, work->block);
    if (begin >= work->items)
        return false;
    work->task(work->context, begin, MIN(begin + work->block, work->items), worker);
    return true;
}

static void await_briefly(const atomic_uint *counter, unsigned value)
{
    const double deadline = clock_seconds() + PATIENCE;
    while (atomic_load(counter) == value && clock_seconds() < deadline)
        sched_yield();
}

static void *serve(void *argument)
{
    crew *team = argument;
    const int worker = atomic_fetch_add(&team->named, 1) + 1;
    for (unsigned seen = 0;;) {
        await_briefly(&team->postings, seen);
        pthread_mutex_lock(&team->lock);
        while (team->postings == seen)
            pthread_cond_wait(&team->posted, &team->lock);
        seen = team->postings;
        const bool closing = team->closing;
        job *work = team->open_job;
        team->helping += work != NULL;
        pthread_mutex_unlock(&team->lock);
        if (closing)
            return NULL;
        if (!work)
            continue;

        while (run_next_block(work, worker))
            continue;
        pthread_mutex_lock(&team->lock);
        if (--team->helping == 0)
            pthread_cond_signal(&team->drained);
        pthread_mutex_unlock(&team->lock);
    }
}

/* Returns pthread_create's error. The crew works with the threads that did start. */
static int crew_launch(crew *team, int count)
{
    memset(team, 0, sizeof *team);
    team->process = getpid();
    pthread_mutex_init(&team->lock, NULL);
    pthread_cond_init(&team->posted, NULL);
    pthread_cond_init(&team->drained, NULL);

    /* The host's signals belong to the host's threads. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int error = 0;
    while (team->started < count && !error) {
        error = pthread_create(&team->threads[team->started], NULL, serve, team);
        team->started += !error;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}

/* A NULL job sends the threads home. */
static void crew_post(crew *team, job *work)
{
    pthread_mutex_lock(&team->lock);
    team->open_job = work;
    team->closing = !work;
    team->postings++;
    pthread_mutex_unlock(&team->lock);
    pthread_cond_broadcast(&team->posted);
}

/* Waits only for the threads that joined in, so one that the system holds back delays nothing. */
static void crew_finish(crew *team)
{
    for (unsigned helping; (helping = team->helping) != 0;) {
        await_briefly(&team->helping, helping);
        if (team->helping == helping)
            break;
    }
    pthread_mutex_lock(&team->lock);
    team->open_job = NULL;
    while (team->helping != 0)
        pthread_cond_wait(&team->drained, &team->lock);
    pthread_mutex_unlock(&team->lock);
}

lr_status pool_start(pool *workers, int32_t threads, const lr_progress *progress)
{
    *workers = (pool){0};
    TRY(check_integer("threads", threads, 0, MOST_THREADS));
    TRY(simd_choose(&workers->simd));
    pool_set_progress(workers, progress);
    workers->threads = threads ? threads : cpu_count();
    if (workers->threads == 1)
        return LR_OK;

    workers->crew = memory_create(sizeof(crew) + (size_t)workers->threads * sizeof(pthread_t));
    if (!workers->crew)
        return LR_ERROR_MEMORY;
    const int error = crew_launch(workers->crew, workers->threads - 1);
    if (!error)
        return LR_OK;
    pool_stop(workers);
    return FAIL(LR_ERROR_MEMORY, "could not start %d threads: %s", workers->threads,
                strerror(error));
}

void pool_stop(pool *workers)
{
    crew *team = workers->crew;
    if (team && team->process == getpid()) {
        crew_post(team, NULL);
        for (int i = 0; i < team->started; i++)
            pthread_join(team->threads[i], NULL);
        pthread_cond_destroy(&team->posted);
        pthread_cond_destroy(&team->drained);
        pthread_mutex_destroy(&team->lock);
    }
    memory_free(team);
    workers->crew = NULL;
}

void pool_set_progress(pool *workers, const lr_progress *progress)
{
    workers->progress = progress ? *progress : (lr_progress){0};
    workers->next_report = 0;
}

lr_status pool_report(pool *workers, const char *stage, double done)
{
    if (!workers->progress.report)
        return LR_OK;
    if (workers->progress.report(workers->progress.user, stage, done) != 0)
        return FAIL(LR_ERROR_CANCELLED, "cancelled by the progress callback, in stage \"%s\"",
                    stage);
    workers->next_report = clock_seconds() + REPORT_PERIOD;
    return LR_OK;
}

lr_status pool_run(pool *workers, const char *stage, size_t items, size_t block, pool_task *task,
                   void *context)
{
    job work = {.task = task, .context = context, .items = items, .block = block};
    crew *team = items > block ? workers->crew : NULL;
    if (team) {
        if (team->process != getpid())
            crew_launch(team, workers->threads - 1);
        crew_post(team, &work);
    }

    lr_status status = LR_OK;
    while (status == LR_OK && run_next_block(&work, 0)) {
        if (stage && workers->progress.report && clock_seconds() >= workers->next_report) {
            const size_t begun = work.next;
            status = pool_report(workers, stage, (double)MIN(begun, items) / (double)items);
        }
    }
    work.next = items;
    if (team)
        crew_finish(team);
    return status;
}
