#include "base/error.h"
#include "support/harness.h"

#include <pthread.h>

static void *fail_elsewhere(void *was_empty)
{
    *(bool *)was_empty = lr_last_error()[0] == 0;
    error_set("elsewhere");
    return NULL;
}

TEST(each_thread_has_its_own_message)
{
    error_set("here");
    bool was_empty = false;
    pthread_t other;
    ck_assert_int_eq(pthread_create(&other, NULL, fail_elsewhere, &was_empty), 0);
    pthread_join(other, NULL);
    ck_assert(was_empty);
    ck_assert_str_eq(lr_last_error(), "here");
}

TEST(a_message_can_quote_the_one_before)
{
    error_set("too short");
    error_set("scan.pcd: %s", lr_last_error());
    ck_assert_str_eq(lr_last_error(), "scan.pcd: too short");
}
