#include "base/pool.h"

#include "base/clock.h"
#include "base/memory.h"
#include "base/params.h"
#include "base/placement.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

enum { MAX_THREADS = 1024 };

/* The runs of one call follow each other sooner than a sleeper wakes, and the calls of one job soon
 * after, even from Python. So a thread looks out for this long before it sleeps. */
static const double PATIENCE = 500e-6;
static const double REPORT_PERIOD = 0.02;

/* A thread begins with the same part of every run, whose data is then still in its cache, and goes
 * on to help with the others. In blocks. */
typedef struct share {
    _Alignas(64) atomic_size_t next;
    size_t end;
} share;

typedef struct job {
    pool_task *task;
    void *context;
    size_t items, block, share_count;
    share *shares;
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
    placement place;
    pthread_t threads[MAX_THREADS];
    share shares[];
} crew;

static void share_out(job *work, size_t blocks)
{
    for (size_t i = 0; i < work->share_count; i++) {
        atomic_init(&work->shares[i].next, (size_t)((uint64_t)blocks * i / work->share_count));
        work->shares[i].end = (size_t)((uint64_t)blocks * (i + 1) / work->share_count);
    }
}

/* `emptied` counts the shares that this worker is done with. */
static bool run_next_block(job *work, int worker, size_t *emptied)
{
    for (; *emptied < work->share_count; ++*emptied) {
        share *part = &work->shares[((size_t)worker + *emptied) % work->share_count];
        const size_t next = atomic_fetch_add(&part->next, 1);
        if (next < part->end) {
            const size_t begin = next * work->block;
            work->task(work->context, begin, MIN(begin + work->block, work->items), worker);
            return true;
        }
    }
    return false;
}

static double part_begun(const job *work, size_t blocks)
{
    size_t left = 0;
    for (size_t i = 0; i < work->share_count; i++) {
        const size_t next = work->shares[i].next, end = work->shares[i].end;
        left += next < end ? end - next : 0;
    }
    return 1 - (double)left / (double)blocks;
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

        for (size_t emptied = 0; run_next_block(work, worker, &emptied);)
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

    placement_begin(&team->place, count);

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
    /* Now, or a new thread may wait behind the caller until the first run. */
    placement_update(&team->place, team->threads, team->started);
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
    TRY(check_integer("threads", threads, 0, MAX_THREADS));
    TRY(simd_choose(&workers->simd));
    pool_set_progress(workers, progress);
    workers->threads = threads ? threads : cpu_count();
    if (workers->threads == 1)
        return LR_OK;

    workers->crew = memory_create(sizeof(crew) + (size_t)workers->threads * sizeof(share));
    if (!workers->crew)
        return LR_ERROR_MEMORY;
    const int error = crew_launch(workers->crew, workers->threads - 1);
    if (!error)
        return LR_OK;
    pool_stop(workers);
    return FAIL(LR_ERROR_MEMORY, "could not start %d threads: %s", workers->threads,
                strerror(error));
}

/* A thread ends sooner than one that sleeps on it would wake. */
static void join_promptly(pthread_t thread)
{
    for (const double deadline = clock_seconds() + PATIENCE; clock_seconds() < deadline;) {
        if (pthread_tryjoin_np(thread, NULL) == 0)
            return;
        sched_yield();
    }
    pthread_join(thread, NULL);
}

void pool_stop(pool *workers)
{
    crew *team = workers->crew;
    if (team && team->process == getpid()) {
        crew_post(team, NULL);
        for (int i = 0; i < team->started; i++)
            join_promptly(team->threads[i]);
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
    const size_t blocks = items > 0 ? (items - 1) / block + 1 : 0;
    crew *team = blocks > 1 ? workers->crew : NULL;
    share whole;
    job work = {task,
                context,
                items,
                block,
                team ? MIN(blocks, (size_t)workers->threads) : 1,
                team ? team->shares : &whole};
    share_out(&work, blocks);
    if (team) {
        if (team->process != getpid())
            crew_launch(team, workers->threads - 1);
        placement_update(&team->place, team->threads, team->started);
        crew_post(team, &work);
    }

    lr_status status = LR_OK;
    for (size_t emptied = 0; status == LR_OK && run_next_block(&work, 0, &emptied);)
        if (stage && workers->progress.report && clock_seconds() >= workers->next_report)
            status = pool_report(workers, stage, part_begun(&work, blocks));
    for (size_t i = 0; i < work.share_count && status != LR_OK; i++)
        work.shares[i].next = work.shares[i].end;
    if (team)
        crew_finish(team);
    return status;
}
