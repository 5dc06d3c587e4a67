#include "base/pool.h"

#include "base/affinity.h"
#include "base/clock.h"
#include "base/memory.h"
#include "base/params.h"
#include "base/tuning.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

enum { MAX_THREADS = 1024 };

/* Work stealing: a thread begins with the same part of every run, whose data is then still in its
 * cache, and goes on to steal from the others. In blocks. */
typedef struct work_queue {
    _Alignas(64) atomic_size_t next;
    size_t end;
} work_queue;

typedef struct job {
    pool_task *task;
    void *context;
    size_t items, block, queue_count;
    work_queue *queues;
} job;

typedef struct thread_team {
    pid_t process; /* a child of fork() has this struct, but not its threads */
    pthread_mutex_t lock;
    pthread_cond_t posted, drained;
    job *open_job; /* under the lock, like all writes to the counters */
    bool closing;
    atomic_uint generation, active;
    atomic_int next_worker_id;
    int started;
    worker_affinity affinity;
    pthread_t threads[MAX_THREADS];
    work_queue queues[];
} thread_team;

static void partition_blocks(job *work, size_t blocks)
{
    for (size_t i = 0; i < work->queue_count; i++) {
        atomic_init(&work->queues[i].next, (size_t)((uint64_t)blocks * i / work->queue_count));
        work->queues[i].end = (size_t)((uint64_t)blocks * (i + 1) / work->queue_count);
    }
}

/* `emptied` counts the queues that this worker is done with. */
static bool run_next_block(job *work, int worker, size_t *emptied)
{
    for (; *emptied < work->queue_count; ++*emptied) {
        work_queue *part = &work->queues[((size_t)worker + *emptied) % work->queue_count];
        const size_t next = atomic_fetch_add(&part->next, 1);
        if (next < part->end) {
            const size_t begin = next * work->block;
            work->task(work->context, begin, MIN(begin + work->block, work->items), worker);
            return true;
        }
    }
    return false;
}

static double progress_of(const job *work, size_t blocks)
{
    size_t left = 0;
    for (size_t i = 0; i < work->queue_count; i++) {
        const size_t next = work->queues[i].next, end = work->queues[i].end;
        left += next < end ? end - next : 0;
    }
    return 1 - (double)left / (double)blocks;
}

static void spin_wait(const atomic_uint *counter, unsigned value)
{
    const double deadline = clock_seconds() + POOL_TUNING.spin_duration;
    while (atomic_load(counter) == value && clock_seconds() < deadline)
        sched_yield();
}

static void *worker_main(void *argument)
{
    thread_team *team = argument;
    const int worker = atomic_fetch_add(&team->next_worker_id, 1) + 1;
    for (unsigned seen = 0;;) {
        spin_wait(&team->generation, seen);
        pthread_mutex_lock(&team->lock);
        while (team->generation == seen)
            pthread_cond_wait(&team->posted, &team->lock);
        seen = team->generation;
        const bool closing = team->closing;
        job *work = team->open_job;
        team->active += work != NULL;
        pthread_mutex_unlock(&team->lock);
        if (closing)
            return NULL;
        if (!work)
            continue;

        for (size_t emptied = 0; run_next_block(work, worker, &emptied);)
            continue;
        pthread_mutex_lock(&team->lock);
        if (--team->active == 0)
            pthread_cond_signal(&team->drained);
        pthread_mutex_unlock(&team->lock);
    }
}

/* Returns pthread_create's error. The pool works with the threads that did start. */
static int team_launch(thread_team *team, int count)
{
    memset(team, 0, sizeof *team);
    team->process = getpid();
    pthread_mutex_init(&team->lock, NULL);
    pthread_cond_init(&team->posted, NULL);
    pthread_cond_init(&team->drained, NULL);

    affinity_begin(&team->affinity, count);

    /* The host's signals belong to the host's threads. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    int error = 0;
    while (team->started < count && !error) {
        error = pthread_create(&team->threads[team->started], NULL, worker_main, team);
        team->started += !error;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    /* Now, or a new thread may wait behind the caller until the first run. */
    affinity_update(&team->affinity, team->threads, team->started);
    return error;
}

/* A NULL job ends the threads. */
static void team_post(thread_team *team, job *work)
{
    pthread_mutex_lock(&team->lock);
    team->open_job = work;
    team->closing = !work;
    team->generation++;
    pthread_mutex_unlock(&team->lock);
    pthread_cond_broadcast(&team->posted);
}

/* Waits only for the threads that joined in, so one that the system holds back delays nothing. */
static void team_finish(thread_team *team)
{
    for (unsigned active; (active = team->active) != 0;) {
        spin_wait(&team->active, active);
        if (team->active == active)
            break;
    }
    pthread_mutex_lock(&team->lock);
    team->open_job = NULL;
    while (team->active != 0)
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

    workers->team =
        memory_create(sizeof(thread_team) + (size_t)workers->threads * sizeof(work_queue));
    if (!workers->team)
        return LR_ERROR_MEMORY;
    const int error = team_launch(workers->team, workers->threads - 1);
    if (!error)
        return LR_OK;
    pool_stop(workers);
    return FAIL(LR_ERROR_MEMORY, "could not start %d threads: %s", workers->threads,
                strerror(error));
}

/* A thread ends sooner than one that sleeps on it would wake. */
static void spin_join(pthread_t thread)
{
    for (const double deadline = clock_seconds() + POOL_TUNING.spin_duration;
         clock_seconds() < deadline;) {
        if (pthread_tryjoin_np(thread, NULL) == 0)
            return;
        sched_yield();
    }
    pthread_join(thread, NULL);
}

void pool_stop(pool *workers)
{
    thread_team *team = workers->team;
    if (team && team->process == getpid()) {
        team_post(team, NULL);
        for (int i = 0; i < team->started; i++)
            spin_join(team->threads[i]);
        pthread_cond_destroy(&team->posted);
        pthread_cond_destroy(&team->drained);
        pthread_mutex_destroy(&team->lock);
    }
    memory_free(team);
    workers->team = NULL;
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
    workers->next_report = clock_seconds() + POOL_TUNING.report_period;
    return LR_OK;
}

lr_status pool_run(pool *workers, const char *stage, size_t items, size_t block, pool_task *task,
                   void *context)
{
    const size_t blocks = items > 0 ? (items - 1) / block + 1 : 0;
    thread_team *team = blocks > 1 ? workers->team : NULL;
    work_queue whole;
    job work = {task,
                context,
                items,
                block,
                team ? MIN(blocks, (size_t)workers->threads) : 1,
                team ? team->queues : &whole};
    partition_blocks(&work, blocks);
    if (team) {
        if (team->process != getpid())
            team_launch(team, workers->threads - 1);
        affinity_update(&team->affinity, team->threads, team->started);
        team_post(team, &work);
    }

    lr_status status = LR_OK;
    for (size_t emptied = 0; status == LR_OK && run_next_block(&work, 0, &emptied);)
        if (stage && workers->progress.report && clock_seconds() >= workers->next_report)
            status = pool_report(workers, stage, progress_of(&work, blocks));
    for (size_t i = 0; i < work.queue_count && status != LR_OK; i++)
        work.queues[i].next = work.queues[i].end;
    if (team)
        team_finish(team);
    return status;
}
