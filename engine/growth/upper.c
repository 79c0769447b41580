// A bound comes from one potential, or from several in stages: each counts the steps of some rules,
// and only rules that are already counted may raise it. Stages need far smaller programs, and one
// potential gives the better coefficients.
#include "engine/growth/upper.h"

#include "engine/class/bounds.h"
#include "engine/growth/potential.h"
#include "engine/solvers/linear_program.h"

static UpperBound *bound_new(void) {
    UpperBound *bound = g_new0(UpperBound, 1);
    for (unsigned k = 0; k <= GROWTH_MOST_DEGREE; k++)
        mpq_init(bound->coefficients[k]);
    return bound;
}

void upper_bound_free(UpperBound *bound) {
    if (!bound)
        return;
    for (unsigned k = 0; k <= GROWTH_MOST_DEGREE; k++)
        mpq_clear(bound->coefficients[k]);
    json_decref(bound->certificate);
    g_free(bound);
}

UpperBound *upper_bound_of_class(const System *system) {
    UpperBound *bound = bound_new();
    bound->degree = 2;
    mpq_set_si(bound->coefficients[1], -1, 2);
    mpq_set_si(bound->coefficients[2], 1, 2);
    bound->certificate = class_certificate(system, CLASS_3_3);
    return bound;
}

// sum += factor * p^shift * term
static void add_multiple(UpperBound *sum, const UpperBound *term, const mpq_t factor,
                         unsigned shift) {
    mpq_t product;
    mpq_init(product);
    for (unsigned k = 0; k <= term->degree; k++) {
        mpq_mul(product, factor, term->coefficients[k]);
        if (mpq_sgn(product)) {
            mpq_add(sum->coefficients[k + shift], sum->coefficients[k + shift], product);
            sum->degree = MAX(sum->degree, k + shift);
        }
    }
    mpq_clear(product);
}

static void set_fraction(mpq_t fraction, double numerator, double denominator) {
    mpz_set_d(mpq_numref(fraction), numerator);
    mpz_set_d(mpq_denref(fraction), denominator);
    mpq_canonicalize(fraction);
}

// sum += term * (the sum of numbers[j] / unit * C(p + width - 1, j))
static void add_binomials(UpperBound *sum, const UpperBound *term, const uint64_t *numbers,
                          uint64_t unit, unsigned width) {
    unsigned count = GROWTH_MOST_DEGREE + 1;
    while (count && !numbers[count - 1])
        count--;
    mpq_t factor;
    mpq_init(factor);
    UpperBound *product = NULL; // of the term and the binomial
    for (unsigned j = 0; j < count; j++) {
        UpperBound *next = bound_new();
        set_fraction(factor, 1, MAX(j, 1));
        add_multiple(next, j ? product : term, factor, j > 0);
        if (j) {
            set_fraction(factor, (double)width - j, j);
            add_multiple(next, product, factor, 0);
        }
        upper_bound_free(product);
        product = next;
        set_fraction(factor, (double)numbers[j], (double)unit);
        add_multiple(sum, product, factor, 0);
    }
    upper_bound_free(product);
    mpq_clear(factor);
}

// The steps that a stage counts are at most its first value and all that earlier rules add to it.
static void add_stage(UpperBound *bound, const Potential *potential, const Tiling *tiling) {
    g_autoptr(UpperBound) steps = bound_new(), one = bound_new();
    mpq_set_ui(one->coefficients[0], 1, 1);
    add_binomials(steps, one, potential->greatest, potential->unit, tiling->width);
    add_binomials(steps, bound, potential->rise, potential->unit, tiling->width);
    add_multiple(bound, steps, one->coefficients[0], 0);
    json_array_append_new(json_object_get(bound->certificate, "stages"),
                          potential_spell(potential, tiling));
}

static UpperBound *bound_without_stages(unsigned width) {
    UpperBound *bound = bound_new();
    bound->certificate = json_pack("{ss si s[]}", "kind", "potential", "width", width, "stages");
    return bound;
}

// No one program takes more than a share of the work, so that others get their turn.
static bool try_stage(UpperBound *bound, const Tiling *tiling, bool *counted, unsigned degree,
                      Aim aim, Means *means) {
    const uint64_t kept = means->work / 2;
    means->work -= kept;
    g_autoptr(Potential) potential = potential_find(tiling, counted, degree, aim, means);
    means->work += kept;
    if (potential)
        add_stage(bound, potential, tiling);
    return potential;
}

static UpperBound *find_in_one_stage(const Tiling *tiling, unsigned degree, Aim aim, Means *means) {
    g_autofree bool *counted = g_new0(bool, tiling->rules->count);
    g_autoptr(UpperBound) bound = bound_without_stages(tiling->width);
    return try_stage(bound, tiling, counted, degree, aim, means) ? g_steal_pointer(&bound) : NULL;
}

// A stage of degree d raises the degree of the bound by d - 1 at most, so each takes the least d
// that counts some rule, except that the first one above 1 has at least the degree `opening`.
static UpperBound *find_in_stages(const Tiling *tiling, unsigned opening, unsigned most,
                                  Means *means) {
    const size_t count = tiling->rules->count;
    g_autofree bool *counted = g_new0(bool, count);
    g_autoptr(UpperBound) bound = bound_without_stages(tiling->width);
    for (unsigned degree = 1; memchr(counted, false, count);) {
        if (MAX(bound->degree, 1) + degree - 1 > most || means->stop)
            return NULL;
        if (try_stage(bound, tiling, counted, degree, AIM_MOST_RULES, means))
            degree = 1;
        else if (bound->degree > 1)
            degree++;
        else if (degree < opening)
            degree = opening;
        else
            return NULL;
    }
    return g_steal_pointer(&bound);
}

// A program takes about as many iterations as it has variables, and each goes through them all.
// One that need not find the least weights ends sooner.
static bool may_suffice(const Means *means, const Tiling *tiling, unsigned degree, Aim aim) {
    const double variables = (double)words_of_length(tiling->tile_count, degree);
    return (aim == AIM_LEAST_BOUND ? 4000 : 500) * variables * variables <= (double)means->work;
}

// Takes over a bound, and tries for better coefficients with as large a stage as the work allows.
static UpperBound *sharpen(UpperBound *bound, const Tiling *tiling, Means *means) {
    UpperBound *other = NULL;
    if (may_suffice(means, tiling, bound->degree, AIM_LEAST_BOUND)) {
        other = find_in_one_stage(tiling, bound->degree, AIM_LEAST_BOUND, means);
    } else {
        unsigned opening = MAX(bound->degree, 1) - 1;
        while (opening > 2 && !may_suffice(means, tiling, opening, AIM_MOST_RULES))
            opening--;
        other = opening > 2 ? find_in_stages(tiling, opening, bound->degree, means) : NULL;
    }
    const bool is_better = other && upper_bound_is_less(other, bound);
    upper_bound_free(is_better ? bound : other);
    return is_better ? other : bound;
}

// Most systems end here.
static UpperBound *find_low_degree(const Tiling *tiling, unsigned most, Means *means) {
    UpperBound *bound = find_in_one_stage(tiling, 1, AIM_LEAST_BOUND, means);
    if (bound || most == 1)
        return bound;
    bound = find_in_one_stage(tiling, 2, AIM_LAST_TILE, means);
    if (!bound)
        bound = find_in_one_stage(tiling, 2, AIM_FIRST_TILE, means);
    return bound ? sharpen(bound, tiling, means)
                 : find_in_one_stage(tiling, 2, AIM_LEAST_BOUND, means);
}

static UpperBound *find_on_tiles(const Tiling *tiling, unsigned most, Means *means) {
    UpperBound *bound = tiling->width == 1 ? find_low_degree(tiling, most, means) : NULL;
    if (bound)
        return bound;
    for (unsigned opening = MIN(most, 2); !bound && opening <= most && !means->stop; opening++)
        bound = find_in_stages(tiling, opening, most, means);
    return bound ? sharpen(bound, tiling, means) : NULL;
}

static UpperBound *find_within(const System *system, unsigned degree, Means *means) {
    const uint64_t work_a_tile = 50, bytes_a_tile = 32;
    UpperBound *bound = NULL;
    for (unsigned width = 1; !bound && width <= TILING_MOST_WIDTH; width++) {
        const uint64_t size = tiling_size(system, width);
        if (size == UINT64_MAX || !means_spend(means, size * work_a_tile, size * bytes_a_tile))
            break;
        g_autoptr(Tiling) tiling = tiling_new(system, width);
        bound = find_on_tiles(tiling, degree, means);
    }
    return bound;
}

UpperBound *upper_bound_find(const System *system, unsigned degree, uint64_t work,
                             const Budget *budget, Stop *stop) {
    *stop = STOP_NONE;
    if (!system->rules->count)
        return bound_without_stages(1);
    if (system->shape.lengthens || !degree || linear_program_missing())
        return NULL;
    // Without a limit, one hard program would keep all later ones from being tried.
    for (uint64_t allowed = MIN(work, 12 * UPPER_FULL_WORK);;
         allowed = allowed > work / 4 ? work : 4 * allowed) {
        Means means = {.work = allowed, .budget = budget};
        UpperBound *bound = find_within(system, MIN(degree, GROWTH_MOST_DEGREE), &means);
        *stop = bound ? STOP_NONE : means.stop;
        if (bound || means.stop || !means.lacked_work || allowed == work)
            return bound;
    }
}

bool upper_bound_is_less(const UpperBound *a, const UpperBound *b) {
    unsigned k = MAX(a->degree, b->degree);
    while (k && mpq_equal(a->coefficients[k], b->coefficients[k]))
        k--;
    return mpq_cmp(a->coefficients[k], b->coefficients[k]) < 0;
}

uint64_t upper_bound_at(const UpperBound *bound, size_t p) {
    mpq_t value, length;
    mpq_inits(value, length, NULL);
    mpq_set_ui(length, p, 1);
    for (unsigned k = bound->degree + 1; k--;) {
        mpq_mul(value, value, length);
        mpq_add(value, value, bound->coefficients[k]);
    }
    mpz_ptr whole = mpq_numref(value);
    mpz_fdiv_q(whole, whole, mpq_denref(value));
    uint64_t steps = 0;
    if (mpz_sizeinbase(whole, 2) > 64)
        steps = UINT64_MAX;
    else
        mpz_export(&steps, NULL, 1, sizeof steps, 0, 0, whole);
    mpq_clears(value, length, NULL);
    return steps;
}
