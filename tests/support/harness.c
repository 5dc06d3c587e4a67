#include "support/harness.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { MAX_TESTS = 1024, TIMEOUT_SECONDS = 300 };

static struct {
    const TTest *test;
    int repeats;
    bool needs_data;
} tests[MAX_TESTS];
static int test_count;

void harness_add(const TTest *const *test, int repeats, bool needs_data)
{
    if (test_count == MAX_TESTS)
        abort();
    tests[test_count].test = *test;
    tests[test_count].repeats = repeats;
    tests[test_count++].needs_data = needs_data;
}

/* Made absolute before any test runs, since tests change their folder. */
static char data_root[PATH_MAX] = "../shared/data";

__attribute__((constructor)) static void find_data(void)
{
    const char *given = getenv("LIDARREG_DATA");
    if (given && *given)
        snprintf(data_root, sizeof data_root, "%s", given);
    char absolute[PATH_MAX];
    if (realpath(data_root, absolute))
        memcpy(data_root, absolute, strlen(absolute) + 1);
}

const char *data_path(const char *relative)
{
    static char paths[4][2 * PATH_MAX];
    static unsigned calls;
    char *path = paths[calls++ % 4];
    snprintf(path, sizeof *paths, "%s/%s", data_root, relative);
    return path;
}

/* CK_RUN_SUITE=tests/io/pcd.c runs one file, and CK_RUN_CASE=name one test. */
int main(void)
{
    const bool have_data = access(data_path("pairs.tsv"), R_OK) == 0;
    SRunner *runner = srunner_create(NULL);
    Suite *suite = NULL;
    int without_data = 0;
    for (int i = 0; i < test_count; i++) {
        const TTest *test = tests[i].test;
        if (i == 0 || strcmp(test->file, tests[i - 1].test->file) != 0) {
            suite = suite_create(test->file);
            srunner_add_suite(runner, suite);
        }
        if (tests[i].needs_data && !have_data) {
            without_data++;
            continue;
        }
        TCase *test_case = tcase_create(test->name);
        tcase_set_timeout(test_case, TIMEOUT_SECONDS);
        tcase_add_loop_test(test_case, test, 0, tests[i].repeats);
        suite_add_tcase(suite, test_case);
    }
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    const int passed = srunner_ntests_run(runner) - failed;
    srunner_free(runner);

    if (without_data && getenv("CI")) {
        printf("CI is set, and %s is missing: set LIDARREG_DATA\n", data_path("pairs.tsv"));
        failed += without_data;
        without_data = 0;
    }
    printf("%d passed, %d failed, %d skipped\n", passed, failed, without_data);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
