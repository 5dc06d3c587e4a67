/* Eight threads play every scenario at once, each with its own handles, on the same input clouds.
 * `make sanitize-threads` runs this under ThreadSanitizer. */
#include "safety/scenario.h"

#include <pthread.h>

enum { THREADS = 8 };

typedef struct player {
    pthread_t thread;
    const scenario *subject;
    performance run;
} player;

static void *play(void *argument)
{
    player *self = argument;
    perform(self->subject, &self->run);
    return NULL;
}

TEST(threads_with_their_own_handles_share_clouds_and_get_the_same_answers)
{
    for (const scenario *subject = all_scenarios(); subject; subject = subject->next) {
        player players[THREADS];
        for (int i = 0; i < THREADS; i++) {
            players[i] = (player){.subject = subject};
            ck_assert_int_eq(pthread_create(&players[i].thread, NULL, play, &players[i]), 0);
        }
        for (int i = 0; i < THREADS; i++)
            pthread_join(players[i].thread, NULL);

        /* Afterwards, so that the threads also race for whatever a first call sets up. */
        performance alone = {0};
        perform(subject, &alone);
        for (int i = 0; i < THREADS; i++)
            EXPECT(players[i].run.answers == alone.answers, "%s differs", subject->name);
    }
}
