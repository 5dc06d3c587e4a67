#include "math/select.h"

#include "base/random.h"

/* Moves the values below `limit` to the front, without branches, and counts them. */
static size_t gather_below(double *values, size_t count, double limit)
{
    size_t below = 0;
    for (size_t i = 0; i < count; i++) {
        const double value = values[i];
        values[i] = values[below];
        values[below] = value;
        below += value < limit;
    }
    return below;
}

double value_of_rank(double *values, size_t count, size_t rank)
{
    random_stream random = random_start(0, 0);
    for (;;) {
        const double pivot = values[random_bits(&random) % count];
        const size_t below = gather_below(values, count, pivot);
        if (rank < below) {
            count = below;
            continue;
        }
        const size_t up_to =
            below + gather_below(values + below, count - below, nextafter(pivot, INFINITY));
        if (rank < up_to || pivot == INFINITY)
            return pivot;
        values += up_to;
        count -= up_to;
        rank -= up_to;
    }
}
