#include "support/fork.h"

#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct trial {
    bool (*check)(void *);
    void *context;
    bool held;
} trial;

static void *fork_and_wait(void *argument)
{
    trial *run = argument;
    const pid_t child = fork();
    if (child == 0)
        _exit(!run->check(run->context));
    int status = -1;
    run->held = child > 0 && waitpid(child, &status, 0) == child && status == 0;
    return NULL;
}

/* A new thread forks: QEMU 7 aborts when a child starts threads, unless the newest one made it. */
bool holds_after_a_fork(bool (*check)(void *), void *context)
{
    trial run = {check, context, false};
    pthread_t thread;
    if (pthread_create(&thread, NULL, fork_and_wait, &run) == 0)
        pthread_join(thread, NULL);
    return run.held;
}
