/* Period detection by penalised likelihood. Each column has its own distribution of signs and
 * magnitudes, whatever the order of the points. So the record's width is the period that best
 * predicts a value from its position. */
#include "io/record_width.h"

#include "io/tuning.h"

#include <math.h>

enum { MIN_WIDTH = 3, MAX_PERIOD = 16 };

/* A value's symbol is its octave, its sign and whether it is whole. The first half of the octaves
 * lies below 1. Zero and what is not finite share the last symbol. */
enum { OCTAVES = 16, KINDS = 4, NO_MEASUREMENT = OCTAVES * KINDS, SYMBOLS };

typedef struct histograms {
    uint32_t counts[MAX_PERIOD][SYMBOLS];
} histograms;

enum { MAX_SAMPLES = 4096 };

typedef struct value_sample {
    size_t runs, run_length, run_step;
    uint8_t symbols[MAX_SAMPLES];
} value_sample;

static float value_at(span bytes, size_t index)
{
    float value;
    memcpy(&value, bytes.at + index * sizeof value, sizeof value);
    return value;
}

static uint8_t symbol_of(float value)
{
    if (value == 0 || !isfinite(value))
        return NO_MEASUREMENT;
    const int octave = MIN(MAX(ilogbf(value) + OCTAVES / 2, 0), OCTAVES - 1);
    return (uint8_t)(KINDS * octave + 2 * (value < 0) + (value == floorf(value)));
}

/* Runs spread over the whole file, since its start may be all of one kind. */
static void take_sample(span bytes, value_sample *sample)
{
    const size_t count = span_size(bytes) / sizeof(float);
    const bool takes_all = count <= MAX_SAMPLES;
    sample->runs = takes_all ? 1 : FILE_TUNING.sampled_runs;
    sample->run_length = takes_all ? count : MAX_SAMPLES / sample->runs;
    sample->run_step = takes_all ? 0 : (count - sample->run_length) / (sample->runs - 1);
    uint8_t *symbol = sample->symbols;
    for (size_t run = 0; run < sample->runs; run++)
        for (size_t i = 0; i < sample->run_length; i++)
            *symbol++ = symbol_of(value_at(bytes, run * sample->run_step + i));
}

static void count_symbols(const value_sample *sample, size_t period, histograms *columns)
{
    memset(columns, 0, period * sizeof *columns->counts);
    const uint8_t *symbol = sample->symbols;
    for (size_t run = 0; run < sample->runs; run++) {
        size_t phase = run * sample->run_step % period;
        for (size_t i = 0; i < sample->run_length; i++) {
            columns->counts[phase][*symbol++]++;
            phase = phase + 1 < period ? phase + 1 : 0;
        }
    }
}

static double negative_log_likelihood(const uint32_t counts[SYMBOLS])
{
    double total = 0, sum = 0;
    for (size_t i = 0; i < SYMBOLS; i++) {
        total += counts[i];
        sum += counts[i] > 1 ? counts[i] * log(counts[i]) : 0;
    }
    return total > 0 ? total * log(total) - sum : 0;
}

static size_t best_period(const value_sample *sample)
{
    histograms columns;
    size_t best = 1, used_symbols = 0;
    double least = INFINITY;
    for (size_t period = 1; period <= MAX_PERIOD; period++) {
        count_symbols(sample, period, &columns);
        for (size_t i = 0; period == 1 && i < SYMBOLS; i++)
            used_symbols += columns.counts[0][i] > 0;
        double cost = FILE_TUNING.parameter_cost * (double)(period * (MAX(used_symbols, 2) - 1));
        for (size_t phase = 0; phase < period; phase++)
            cost += negative_log_likelihood(columns.counts[phase]);
        if (cost < least) {
            least = cost;
            best = period;
        }
    }
    return best;
}

/* Total variation distance, with magnitudes told apart only as below or above 1. */
static double coarse_distance(const uint32_t a[SYMBOLS], const uint32_t b[SYMBOLS])
{
    double total_a = 0, total_b = 0, differences[2 * KINDS + 1] = {0}, distance = 0;
    for (size_t i = 0; i < SYMBOLS; i++) {
        total_a += a[i];
        total_b += b[i];
    }
    for (size_t i = 0; i < SYMBOLS; i++)
        differences[i / (NO_MEASUREMENT / 2) * KINDS + i % KINDS] +=
            a[i] / MAX(total_a, 1) - b[i] / MAX(total_b, 1);
    for (size_t i = 0; i < COUNT_OF(differences); i++)
        distance += fabs(differences[i]) / 2;
    return distance;
}

/* As normals and colours are: below 1 in magnitude, or whole and below 2. */
static bool is_bounded_by_one(const uint32_t counts[SYMBOLS])
{
    for (size_t i = NO_MEASUREMENT / 2; i < NO_MEASUREMENT; i++)
        if (counts[i] > 0 && (i % 2 == 0 || i >= NO_MEASUREMENT / 2 + KINDS))
            return false;
    return true;
}

/* Beams that fire in turn make the period a multiple of the width. Their x and y are alike. */
static bool holds_several_points(const histograms *columns, size_t period, size_t width)
{
    if (period % width != 0)
        return false;
    if (width == MIN_WIDTH && is_bounded_by_one(columns->counts[3]) &&
        is_bounded_by_one(columns->counts[4]) && is_bounded_by_one(columns->counts[5]))
        return false;
    for (size_t x = width; x < period; x += width)
        if (coarse_distance(columns->counts[0], columns->counts[x]) +
                coarse_distance(columns->counts[1], columns->counts[x + 1]) >
            2 * FILE_TUNING.max_beam_distance)
            return false;
    return true;
}

/* A pattern that repeats exactly would make every point the same. */
static bool points_differ(span bytes, size_t width)
{
    const size_t record = width * sizeof(float), point = MIN_WIDTH * sizeof(float);
    for (size_t start = record; start + point <= span_size(bytes); start += record)
        if (memcmp(bytes.at, bytes.at + start, point) != 0)
            return true;
    return false;
}

size_t record_width_estimate(span bytes)
{
    value_sample sample;
    take_sample(bytes, &sample);
    const size_t period = best_period(&sample);
    if (period < MIN_WIDTH)
        return 0;
    histograms columns;
    count_symbols(&sample, period, &columns);
    size_t width = MIN_WIDTH;
    while (width < period && !holds_several_points(&columns, period, width))
        width++;
    return points_differ(bytes, width) ? width : 0;
}
