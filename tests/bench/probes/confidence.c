/* Keeps the terms behind the latest confidences, for fitting their weights. The library is linked
 * with --wrap=confidence_of. */
#include "register/confidence.h"

enum { KEPT = 4 };

typedef struct kept_terms {
    double confidence, has_matches, terms[CONFIDENCE_TERMS], rival[CONFIDENCE_TERMS];
} kept_terms;

static kept_terms kept[KEPT];
static size_t calls;

double __real_confidence_of(const confidence_terms *terms, const confidence_terms *rival);

double __wrap_confidence_of(const confidence_terms *terms, const confidence_terms *rival)
{
    kept_terms *slot = &kept[calls++ % KEPT];
    *slot = (kept_terms){__real_confidence_of(terms, rival), terms->has_matches, {0}, {0}};
    if (!terms->is_chance)
        memcpy(slot->terms, terms->at, sizeof slot->terms);
    if (rival)
        memcpy(slot->rival, rival->at, sizeof slot->rival);
    return slot->confidence;
}

/* The terms that gave this confidence, as doubles; NULL if it did not come from any. */
LR_API const kept_terms *probe_terms_of(double confidence)
{
    for (size_t back = 1; back <= KEPT && back <= calls; back++)
        if (kept[(calls - back) % KEPT].confidence == confidence)
            return &kept[(calls - back) % KEPT];
    return NULL;
}
