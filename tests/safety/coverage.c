/* Nothing in the header escapes the scenarios. */
#include "safety/scenario.h"

#include <stdio.h>

static char seen[1 << 16] = " ";

static void note(const char *name)
{
    char word[128];
    snprintf(word, sizeof word, " %.*s ", (int)strcspn(name, "("), name);
    if (!strstr(seen, word))
        snprintf(seen + strlen(seen), sizeof seen - strlen(seen), "%s", word + 1);
}

static void list_if_unseen(const char *name, char *list, size_t size)
{
    char word[128];
    snprintf(word, sizeof word, " %s ", name);
    if (!strstr(seen, word) && !strstr(list, word))
        snprintf(list + strlen(list), size - strlen(list), "%s", word);
}

TEST(every_call_and_every_parameter_struct_is_in_a_scenario)
{
    for (const scenario *subject = all_scenarios(); subject; subject = subject->next)
        perform(subject, &(performance){.on_name = note});
    char missing[3000] = "";
    for (const char *const *function = DECLARED_FUNCTIONS; *function; function++)
        list_if_unseen(*function, missing, sizeof missing);
    for (const declared_field *field = DECLARED_FIELDS; field->name; field++)
        list_if_unseen(field->params, missing, sizeof missing);
    EXPECT(!*missing, "tests/safety/scenarios lacks%s", missing);
}
