#include "filter/subsample.h"

/* Knuth's selection sampling: a draw in one pass, which keeps the order. */
typedef struct draw {
    size_t wanted, left;
} draw;

static inline bool draw_takes_next(draw *from, random_stream *random)
{
    const bool taken = (random_bits(random) >> 32) * from->left-- >> 32 < from->wanted;
    from->wanted -= taken;
    return taken;
}

void subsample_uniform(selection *kept, size_t wanted)
{
    for (uint64_t i = 0; i < wanted; i++)
        kept->indices.at[i] = kept->indices.at[i * kept->count / wanted];
    kept->count = wanted;
}

void subsample_random(selection *kept, size_t wanted, uint64_t seed)
{
    random_stream random = random_start(seed, 0);
    draw all = {wanted, kept->count};
    kept->count = 0;
    for (size_t i = 0; all.wanted > 0; i++)
        selection_offer(kept, kept->indices.at[i], draw_takes_next(&all, &random));
}

static size_t count_open(const draw draws[SAMPLING_BUCKETS])
{
    size_t open = 0;
    for (size_t i = 0; i < SAMPLING_BUCKETS; i++)
        open += draws[i].wanted < draws[i].left;
    return open;
}

/* Water-filling: raises the quotas together, and what does not divide goes at random. */
static void allocate_quotas(draw draws[SAMPLING_BUCKETS], size_t wanted, random_stream *random)
{
    size_t open;
    while ((open = count_open(draws)) > 0 && wanted >= open) {
        const size_t rise = wanted / open;
        for (size_t i = 0; i < SAMPLING_BUCKETS; i++) {
            const size_t more = MIN(rise, draws[i].left - draws[i].wanted);
            draws[i].wanted += more;
            wanted -= more;
        }
    }
    draw lot = {wanted, open};
    for (size_t i = 0; i < SAMPLING_BUCKETS; i++)
        if (draws[i].wanted < draws[i].left)
            draws[i].wanted += draw_takes_next(&lot, random);
}

void subsample_stratified(selection *kept, size_t wanted, const uint8_t *buckets, uint64_t seed)
{
    const size_t count = kept->count;
    draw draws[SAMPLING_BUCKETS] = {0};
    for (size_t i = 0; i < count; i++)
        draws[buckets[i]].left++;
    random_stream random = random_start(seed, 0);
    allocate_quotas(draws, wanted, &random);
    kept->count = 0;
    for (size_t i = 0; i < count; i++)
        selection_offer(kept, kept->indices.at[i], draw_takes_next(&draws[buckets[i]], &random));
}
