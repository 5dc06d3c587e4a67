/* Check, with tests that register themselves: one suite a file, one program a folder. */
#ifndef SUPPORT_HARNESS_H
#define SUPPORT_HARNESS_H

#include "lidarreg.h"

#include <check.h>
#include <stdbool.h>
#include <string.h>

void harness_add(const TTest *const *test, int repeats, bool needs_data);

#define REGISTERED_TEST(name, repeats, needs_data)                                                 \
    static void name##_register(void) __attribute__((constructor));                                \
    static void name##_body(int);                                                                  \
    START_TEST(name)                                                                               \
    {                                                                                              \
        name##_body(_i);                                                                           \
    }                                                                                              \
    END_TEST                                                                                       \
    static void name##_register(void)                                                              \
    {                                                                                              \
        harness_add(&(name), repeats, needs_data);                                                 \
    }                                                                                              \
    static void name##_body(int run __attribute__((unused)))

/* In the body, `run` counts the repeats from 0. A DATA_TEST is skipped without the real scans. */
#define TEST(name) REGISTERED_TEST(name, 1, false)
#define REPEATED_TEST(name, repeats) REGISTERED_TEST(name, repeats, false)
#define DATA_TEST(name) REGISTERED_TEST(name, 1, true)

/* The path of a file among the real scans. Valid until the next call but three. */
const char *data_path(const char *relative);

/* Unlike ck_assert, costs nothing when it holds: for loops over many points. */
#define EXPECT(condition, ...)                                                                     \
    do {                                                                                           \
        if (!(condition))                                                                          \
            ck_abort_msg(__VA_ARGS__);                                                             \
    } while (0)

#define OK(call) EXPECT((call) == LR_OK, "%s failed: %s", #call, lr_last_error())

/* The call fails with that status, and its message holds those words. */
#define FAILS(call, status, words)                                                                 \
    do {                                                                                           \
        ck_assert_int_eq(call, status);                                                            \
        EXPECT(strstr(lr_last_error(), words), "\"%s\" lacks \"%s\"", lr_last_error(), words);     \
    } while (0)

#endif
