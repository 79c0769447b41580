#include "engine/worst/fit.h"

#include "engine/base/polynomial.h"
#include "engine/class/bounds.h"

enum {
    SPARE = 2,
    SPARE_AFTER_SKIPPING = 3
};

static Fit *fit_new(unsigned degree, size_t period) {
    Fit *fit = g_new(Fit, 1);
    *fit = (Fit){.degree = degree, .period = period, .offsets = g_new(mpq_t, period)};
    for (unsigned power = 0; power <= degree; power++)
        mpq_init(fit->coefficients[power]);
    for (size_t residue = 0; residue < period; residue++)
        mpq_init(fit->offsets[residue]);
    return fit;
}

void fit_free(Fit *fit) {
    if (!fit)
        return;
    for (unsigned power = 0; power <= fit->degree; power++)
        mpq_clear(fit->coefficients[power]);
    for (size_t residue = 0; residue < fit->period; residue++)
        mpq_clear(fit->offsets[residue]);
    g_free(fit->offsets);
    g_free(fit);
}

// The point's steps minus the fit's value there.
static void find_excess(const Fit *fit, FitPoint point, mpq_t excess) {
    mpq_t value, number;
    mpq_inits(value, number, NULL);
    mpq_set_ui(number, point.p, 1);
    for (unsigned power = fit->degree + 1; power-- > 0;) {
        mpq_mul(value, value, number);
        mpq_add(value, value, fit->coefficients[power]);
    }
    mpq_add(value, value, fit->offsets[point.p % fit->period]);
    mpq_set_ui(number, point.steps, 1);
    mpq_sub(excess, number, value);
    mpq_clears(value, number, NULL);
}

static int compare_point(const Fit *fit, FitPoint point) {
    mpq_t excess;
    mpq_init(excess);
    find_excess(fit, point, excess);
    int sign = mpq_sgn(excess);
    mpq_clear(excess);
    return sign;
}

// With s = p mod r, t(p, r) = ((r - 1) p^2 - s (r - s)) / 2r.
static uint64_t turan_number(uint64_t p, uint64_t r) {
    return ((r - 1) * p * p - p % r * (r - p % r)) / (2 * r);
}

// Up to p = r these numbers are p(p-1)/2 whatever r is, so only later points are evidence. One
// fixes r, and another must agree.
static Fit *fit_turan(const FitPoint *points, size_t count) {
    for (size_t r = 2; count > SPARE && r < points[count - 2].p; r++) {
        size_t first = count, past_r = 0;
        while (first && points[first - 1].steps == turan_number(points[first - 1].p, r))
            past_r += points[--first].p > r;
        if (first)
            continue;
        Fit *fit = fit_new(2, r);
        mpq_set_ui(fit->coefficients[2], r - 1, 2 * r);
        mpq_canonicalize(fit->coefficients[2]);
        for (size_t s = 0; s < r; s++) {
            mpq_set_si(fit->offsets[s], -(long)(s * (r - s)), 2 * r);
            mpq_canonicalize(fit->offsets[s]);
        }
        fit->is_turan = true;
        fit->spare = past_r - 1;
        return fit;
    }
    return NULL;
}

// Its cell 0 is the sum of each cell k times the coefficient of p^k.
typedef mpq_t Equation[FIT_MOST_DEGREE + 1];

// Two points with one residue share their offset, so their difference is free of it.
static void set_equation(Equation equation, unsigned degree, FitPoint early, FitPoint late) {
    mpz_t term;
    mpz_init(term);
    mpq_set_ui(equation[0], late.steps, 1);
    mpz_sub_ui(mpq_numref(equation[0]), mpq_numref(equation[0]), early.steps);
    for (unsigned power = 1; power <= degree; power++) {
        mpz_ui_pow_ui(mpq_numref(equation[power]), late.p, power);
        mpz_ui_pow_ui(term, early.p, power);
        mpz_sub(mpq_numref(equation[power]), mpq_numref(equation[power]), term);
    }
    mpz_clear(term);
}

// Gauss-Jordan elimination, which leaves equation k - 1 with only the unknown k. Fails if the
// equations do not fix the unknowns.
static bool eliminate(Equation *equations, unsigned degree) {
    for (unsigned k = 1; k <= degree; k++) {
        unsigned chosen = k - 1;
        while (chosen < degree && !mpq_sgn(equations[chosen][k]))
            chosen++;
        if (chosen == degree)
            return false;
        mpq_t *pivot = equations[k - 1], factor, term;
        mpq_inits(factor, term, NULL);
        for (unsigned cell = 0; cell <= degree; cell++)
            mpq_swap(pivot[cell], equations[chosen][cell]);
        for (unsigned row = 0; row < degree; row++) {
            mpq_div(factor, equations[row][k], pivot[k]);
            for (unsigned cell = 0; row != k - 1 && cell <= degree; cell++) {
                mpq_mul(term, factor, pivot[cell]);
                mpq_sub(equations[row][cell], equations[row][cell], term);
            }
        }
        mpq_clears(factor, term, NULL);
    }
    return true;
}

// The one formula of that degree and period through the last points, or NULL.
static Fit *interpolate(const FitPoint *points, size_t count, unsigned degree, size_t period) {
    g_autofree Equation *equations = g_new(Equation, degree + 1);
    for (unsigned row = 0; row < degree; row++)
        for (unsigned cell = 0; cell <= degree; cell++)
            mpq_init(equations[row][cell]);
    const FitPoint *last[FIT_MOST_PERIOD] = {0}; // for each residue
    size_t residues = 0, rows = 0;
    for (size_t i = count; i-- > 0 && (rows < degree || residues < period);) {
        const FitPoint **late = &last[points[i].p % period];
        if (!*late) {
            *late = &points[i];
            residues++;
        } else if (rows < degree) {
            set_equation(equations[rows++], degree, points[i], **late);
        }
    }
    Fit *fit = NULL;
    if (residues == period && eliminate(equations, degree)) {
        fit = fit_new(degree, period);
        for (unsigned k = 1; k <= degree; k++)
            mpq_div(fit->coefficients[k], equations[k - 1][0], equations[k - 1][k]);
        for (size_t s = 0; s < period; s++)
            find_excess(fit, *last[s], s ? fit->offsets[s] : fit->coefficients[0]);
    }
    for (unsigned row = 0; row < degree; row++)
        for (unsigned cell = 0; cell <= degree; cell++)
            mpq_clear(equations[row][cell]);
    return fit;
}

// A period gives a formula much freedom, so a whole period of values must be to spare.
static Fit *fit_shape(const FitPoint *points, size_t count, unsigned degree, size_t period) {
    g_autoptr(Fit) fit = count >= degree + period + MAX(period, SPARE)
                             ? interpolate(points, count, degree, period)
                             : NULL;
    if (!fit)
        return NULL;
    size_t first = count;
    while (first && !compare_point(fit, points[first - 1]))
        first--;
    size_t spare = MAX(period, first ? SPARE_AFTER_SKIPPING : SPARE);
    if (first > FIT_MOST_SKIPPED || count - first < degree + period + spare)
        return NULL;
    fit->skipped = first;
    fit->spare = count - first - degree - period;
    return g_steal_pointer(&fit);
}

static Fit *fit_exact_points(const FitPoint *points, size_t count) {
    Fit *fit = fit_turan(points, count);
    for (unsigned unknowns = 1; !fit && unknowns <= FIT_MOST_DEGREE + 1; unknowns++)
        for (unsigned period = 1; !fit && period <= MIN(unknowns, FIT_MOST_PERIOD); period++)
            fit = fit_shape(points, count, unknowns - period, period);
    return fit;
}

Fit *fit_find(const FitPoint *points, size_t count) {
    g_autofree FitPoint *exact = g_new(FitPoint, count + 1);
    size_t exact_count = 0;
    for (size_t i = 0; i < count; i++)
        if (points[i].exact)
            exact[exact_count++] = points[i];
    g_autoptr(Fit) fit = exact_count ? fit_exact_points(exact, exact_count) : NULL;
    if (!fit)
        return NULL;
    fit->from = exact[fit->skipped].p;
    fit->to = exact[exact_count - 1].p;
    bool repeats_bound = true;
    for (size_t i = 0; i < count; i++) {
        if (points[i].p < fit->from)
            continue;
        if (points[i].exact)
            repeats_bound &= points[i].steps == bound_quadratic(points[i].p);
        else if (compare_point(fit, points[i]) > 0)
            return NULL;
    }
    return repeats_bound ? NULL : g_steal_pointer(&fit);
}

char *fit_spell(const Fit *fit) {
    if (fit->is_turan)
        return g_strdup_printf("t(p, %zu)", fit->period);
    g_autofree char *polynomial = polynomial_spell(fit->coefficients, fit->degree);
    GString *text = g_string_new(polynomial);
    if (fit->period > 1) {
        for (size_t residue = 0; residue < fit->period; residue++) {
            g_autofree char *offset = fraction_spell(fit->offsets[residue]);
            g_string_append_printf(text, "%s%s", residue ? ", " : " + (", offset);
        }
        g_string_append_printf(text, ")[p mod %zu]", fit->period);
    }
    return g_string_free(text, FALSE);
}
