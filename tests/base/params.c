#include "base/params.h"
#include "support/harness.h"

#include <math.h>

typedef struct {
    uint64_t size;
    double first, second;
} current;

typedef struct {
    current known;
    double added;
} newer;

static const current DEFAULTS = {sizeof(current), 1, 2};

TEST(an_older_struct_gets_defaults_for_the_rest)
{
    current theirs = {0, 0, 99}, ours = DEFAULTS;
    OK(params_init(&theirs, offsetof(current, second), &DEFAULTS, sizeof DEFAULTS));
    ck_assert(theirs.first == 1 && theirs.second == 99);
    theirs.first = 5;
    OK(params_import(&theirs, &ours, sizeof ours));
    ck_assert(ours.first == 5 && ours.second == 2);
}

TEST(a_newer_struct_is_accepted_only_if_its_unknown_part_is_zero)
{
    newer theirs = {.added = 7};
    current ours = DEFAULTS;
    OK(params_init(&theirs, sizeof theirs, &DEFAULTS, sizeof DEFAULTS));
    OK(params_import(&theirs, &ours, sizeof ours));
    theirs.added = 7;
    FAILS(params_import(&theirs, &ours, sizeof ours), LR_ERROR_UNSUPPORTED, "newer library");
}

TEST(a_struct_that_was_never_initialised_is_refused)
{
    current theirs = {0}, ours = DEFAULTS;
    FAILS(params_import(&theirs, &ours, sizeof ours), LR_ERROR_ARGUMENT, "_init");
    FAILS(result_check(&theirs), LR_ERROR_ARGUMENT, "sizeof");
    FAILS(params_init(NULL, 8, &DEFAULTS, sizeof DEFAULTS), LR_ERROR_ARGUMENT, "params");
}

TEST(a_result_is_written_no_further_than_its_size)
{
    current older = {offsetof(current, second), 0, 99};
    result_export(&older, &DEFAULTS, sizeof DEFAULTS);
    ck_assert(older.size == offsetof(current, second) && older.first == 1 && older.second == 99);
    newer later = {.known.size = sizeof later, .added = 7};
    result_export(&later, &DEFAULTS, sizeof DEFAULTS);
    ck_assert(later.known.second == 2 && later.added == 0);
}

TEST(a_bad_value_is_named_with_its_field)
{
    FAILS(check_length("side", -0.5), LR_ERROR_ARGUMENT, "side must not be negative, got -0.5");
    FAILS(check_length("side", NAN), LR_ERROR_ARGUMENT, "NaN");
    FAILS(check_length("side", INFINITY), LR_ERROR_ARGUMENT, "got inf");
    FAILS(check_bool("flag", 2), LR_ERROR_ARGUMENT, "flag must be 0 or 1, got 2");
    OK(check_limit("reach", INFINITY));
}
