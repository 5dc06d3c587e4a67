#include "calibrate/time_series.h"

#include "base/memory.h"

#include <math.h>
#include <string.h>

enum { MAX_AR_ORDER = 8 };

/* An AR model: each value is predicted as the sum of `weights[k]` times the value k before it. */
typedef struct autoregression {
    size_t order;
    double weights[MAX_AR_ORDER + 1];
    double innovation_variance; /* the share of the variance that this leaves */
    double correlations[MAX_AR_ORDER + 1];
} autoregression;

/* The Levinson-Durbin recursion. */
static void raise_order(autoregression *model, double reflection)
{
    const autoregression lower = *model;
    const size_t order = ++model->order;
    model->correlations[order] = reflection * lower.innovation_variance;
    for (size_t k = 1; k < order; k++) {
        model->correlations[order] += lower.weights[k] * lower.correlations[order - k];
        model->weights[k] -= reflection * lower.weights[order - k];
    }
    model->weights[order] = reflection;
    model->innovation_variance *= 1 - reflection * reflection;
}

/* Burg's method, with the order that Akaike's corrected criterion prefers. */
static autoregression fit_autoregression(const double *values, size_t count)
{
    double forward[MAX_SERIES_LENGTH], backward[MAX_SERIES_LENGTH], least_cost = 0;
    memcpy(forward, values, count * sizeof *values);
    memcpy(backward, values, count * sizeof *values);
    autoregression model = {.innovation_variance = 1, .correlations = {1}}, best = model;
    for (size_t order = 1; order <= MIN(MAX_AR_ORDER, count / 3); order++) {
        double products = 0, squares = 0;
        for (size_t i = order; i < count; i++) {
            products += forward[i] * backward[i - order];
            squares += forward[i] * forward[i] + backward[i - order] * backward[i - order];
        }
        const double reflection = 2 * products / squares;
        if (!(fabs(reflection) < 1))
            break;
        for (size_t i = order; i < count; i++) {
            const double ahead = forward[i];
            forward[i] -= reflection * backward[i - order];
            backward[i - order] -= reflection * ahead;
        }
        raise_order(&model, reflection);
        const double cost =
            log(model.innovation_variance) + 2 * (double)order / (double)(count - order - 1);
        if (cost < least_cost)
            least_cost = cost, best = model;
    }
    return best;
}

double variance_inflation(const double *residuals, size_t count)
{
    const autoregression model = fit_autoregression(residuals, count);
    double correlations[MAX_SERIES_LENGTH] = {1}, sum = 1;
    for (size_t lag = 1; lag < count; lag++) {
        if (lag <= model.order)
            correlations[lag] = model.correlations[lag];
        for (size_t k = 1; lag > model.order && k <= model.order; k++)
            correlations[lag] += model.weights[k] * correlations[lag - k];
        sum += 2 * (1 - (double)lag / (double)count) * correlations[lag];
    }
    return fmax(sum, 0);
}

double student_t_factor(double freedom)
{
    const double widening = 1 + 1.2 / freedom + 2.3 / (freedom * freedom); /* Student's t */
    return widening * widening;
}

scalar_estimate series_mean(double *values, size_t count, double noise)
{
    const double n = (double)count;
    double mean = 0, squares = 0;
    for (size_t i = 0; i < count; i++)
        mean += values[i] / n;
    if (count < 2)
        return (scalar_estimate){mean, 0};
    for (size_t i = 0; i < count; i++) {
        values[i] -= mean;
        squares += values[i] * values[i];
    }
    /* Whatever the mean has taken up is missing from the squares. */
    const double inflation = variance_inflation(values, count);
    const double spread = squares / fmax(n - inflation, 1);
    const double sway = fmax(0, spread * inflation - noise);
    return (scalar_estimate){mean, sway / n * student_t_factor(fmax(2, n / (2 * inflation)))};
}
