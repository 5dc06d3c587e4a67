/* Parsing and printing, against the C library in the C locale. */
#include "io/fixtures.h"
#include "io/number.h"

#include <stdio.h>
#include <stdlib.h>

static void expect_parsed_like_strtod(const char *word)
{
    const float narrow = strtof(word, NULL);
    const double wide = strtod(word, NULL);
    uint64_t bits = 0;
    EXPECT(isinf(narrow) ? !number_parse(span_of(word), LR_TYPE_FLOAT32, &bits)
                         : number_parse(span_of(word), LR_TYPE_FLOAT32, &bits) &&
                               bits == number_as_bits(&narrow, LR_TYPE_UINT32),
           "%.60s as a float", word);
    EXPECT(isinf(wide) ? !number_parse(span_of(word), LR_TYPE_FLOAT64, &bits)
                       : number_parse(span_of(word), LR_TYPE_FLOAT64, &bits) &&
                             bits == number_as_bits(&wide, LR_TYPE_UINT64),
           "%.60s as a double", word);
}

static const char *printed(const void *value, lr_type type)
{
    static char word[MAX_PRINTED_BYTES + 1];
    *number_print(word, value, type) = '\0';
    return word;
}

TEST(reals_parse_like_strtod)
{
    static const char *const EDGES[] = {"0",
                                        "-0.0",
                                        "+.5",
                                        "5.",
                                        "1E+05",
                                        "0e999999999999",
                                        "1e-999999999999",
                                        "1e39",
                                        "1e309",
                                        "3.4028235e38",
                                        "3.4028236e38",
                                        "1.4e-45",
                                        "4.9e-324",
                                        "9007199254740993",
                                        "18446744073709551616",
                                        "184467440737095516191",
                                        "0.000000000000000000000000000000001",
                                        "7.038531e-26"};
    for (size_t i = 0; i < COUNT_OF(EDGES); i++)
        expect_parsed_like_strtod(EDGES[i]);

    random_stream random = random_start(1, 0);
    for (int i = 0; i < 100000; i++) {
        char word[128];
        const double value = random_normal(&random) * pow(10, random_uniform(&random, -46, 40));
        snprintf(word, sizeof word, i % 2 ? "%.*e" : "%.*f", i / 2 % 24, value);
        expect_parsed_like_strtod(word);
    }
}

TEST(ties_between_floats_are_not_rounded_twice)
{
    random_stream random = random_start(2, 0);
    for (int i = 0; i < 20000; i++) {
        const float low = (float)pow(10, random_uniform(&random, -8, 12));
        char word[64];
        snprintf(word, sizeof word, "%.*e", 12 + i % 20,
                 ((double)low + nextafterf(low, INFINITY)) / 2);
        expect_parsed_like_strtod(word);
    }
}

TEST(a_distant_digit_breaks_a_tie)
{
    char word[2048];
    double value;
    snprintf(word, sizeof word, "9007199254740993.%01500d", 1);
    ck_assert(number_parse(span_of(word), LR_TYPE_FLOAT64, &value));
    ck_assert_double_eq(value, 9007199254740994.0);
}

TEST(words_that_are_no_numbers_are_refused)
{
    static const char *const WORDS[] = {"",    "-",     ".",    "e5",  "1e", "1e+",
                                        "1,5", "1.2.3", "0x10", "--1", "1f", "nano"};
    uint64_t value;
    for (size_t i = 0; i < COUNT_OF(WORDS); i++)
        for (lr_type type = LR_TYPE_INT8; type <= LR_TYPE_FLOAT64; type++)
            EXPECT(!number_parse(span_of(WORDS[i]), type, &value), "took %s", WORDS[i]);
}

TEST(numbers_are_read_to_the_limits_of_their_type)
{
    static const struct {
        lr_type type;
        const char *word, *value; /* NULL if refused */
    } CASES[] = {
        {LR_TYPE_INT8, "-128", "-128"},
        {LR_TYPE_INT8, "128", NULL},
        {LR_TYPE_INT8, "-129", NULL},
        {LR_TYPE_UINT8, "255.000", "255"},
        {LR_TYPE_UINT8, "256", NULL},
        {LR_TYPE_UINT8, "-1", NULL},
        {LR_TYPE_UINT8, "-0", "0"},
        {LR_TYPE_UINT16, "1.5", NULL},
        {LR_TYPE_INT32, "nan", NULL},
        {LR_TYPE_UINT16, "3.100000000000000000e+01", "31"},
        {LR_TYPE_INT32, "1.00000000000000000000001", NULL},
        {LR_TYPE_INT64, "-9223372036854775808", "-9223372036854775808"},
        {LR_TYPE_INT64, "9223372036854775808", NULL},
        {LR_TYPE_UINT64, "18446744073709551615", "18446744073709551615"},
        {LR_TYPE_UINT64, "18446744073709551616", NULL},
        {LR_TYPE_UINT64, "1e20", NULL},
        {LR_TYPE_FLOAT32, "NaN", "nan"},
        {LR_TYPE_FLOAT32, "-nan(ind)", "nan"},
        {LR_TYPE_FLOAT64, "-Infinity", "-inf"},
        {LR_TYPE_FLOAT32, "0.10", "0.1"},
        {LR_TYPE_FLOAT32, "-0.0", "-0"},
        {LR_TYPE_FLOAT32, "12e2", "1200"},
        {LR_TYPE_FLOAT32, "0.00000025", "2.5e-7"},
        {LR_TYPE_FLOAT64, "4877429.620", "4877429.62"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        uint64_t value;
        const bool parsed = number_parse(span_of(CASES[i].word), CASES[i].type, &value);
        ck_assert_pstr_eq(parsed ? printed(&value, CASES[i].type) : NULL, CASES[i].value);
    }
}

TEST(printed_reals_read_back_to_the_same_bits)
{
    random_stream random = random_start(3, 0);
    for (int i = 0; i < 50000; i++) {
        const uint64_t bits = random_bits(&random);
        const double everyday = random_normal(&random) * pow(10, i % 24 - 6);
        const double wide = i % 2 ? number_as_double(&bits, LR_TYPE_FLOAT64) : everyday;
        const float narrow = (float)(i % 2 ? number_as_double(&bits, LR_TYPE_FLOAT32) : everyday);
        EXPECT(isnan(wide) || strtod(printed(&wide, LR_TYPE_FLOAT64), NULL) == wide, "%a", wide);
        const char *word = printed(&narrow, LR_TYPE_FLOAT32);
        EXPECT(isnan(narrow) || strtof(word, NULL) == narrow, "%a became %s", narrow, word);
        EXPECT(!number_exceeds_float(span_of(word), 0), "%s passes for a double", word);
    }
}
