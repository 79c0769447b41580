// The full program has a row for every rule and every pair of subwords around it. Few weights are
// not 0, so it starts with the rules alone, and gains only the rows that a solution breaks.
#include "engine/growth/potential.h"

#include "engine/solvers/linear_program.h"

#include <math.h>

enum {
    // With weights below 2^31, this keeps sums below 2^53, where doubles hold integers exactly.
    MOST_SUBWORDS_OF_SIDE = 1 << 20,
    MOST_ROUNDS = 10000,
    WORK_A_RECORD = 150, // to make it and sort it
    BYTES_A_RECORD = 200
};

static const double TOLERANCE = 1e-6;

// Its tiles, each plus 1, are the digits in base tile_count + 1. The empty word is 0.
typedef size_t Subword;

// How many more times a subword is in the left side of a rule than in its right side.
typedef struct {
    Subword subword;
    RuleId rule;
    int32_t lost;
} Loss;

typedef struct {
    Subword subword;
    uint32_t variable;
    double value;
} Weight;

// A weighted subword, cut into what is before a rule, in it, and after it.
typedef struct {
    Subword before, inside, after;
    double value;
} Cut;

typedef struct {
    const Tiling *tiling;
    bool *counted;
    unsigned degree;
    Aim aim;
    Means *means;
    size_t powers[GROWTH_MOST_DEGREE + 1]; // of the base
    GArray *by_rule, *by_subword;          // of Loss
    unsigned *first_loss;                  // in by_rule
    LinearProgram *program; // for AIM_LEAST_BOUND, variable j - 1 is the greatest weight of j tiles
    uint32_t variable_count;
    GArray *weights;
    GHashTable *variables; // by subword, plus 1
    GArray *terms;         // of the row being built
    double *drops;         // by rule, in the context at hand
    GArray *touched;       // the rules whose drop may not be 0
} Search;

bool means_spend(Means *means, uint64_t work, uint64_t bytes) {
    if (work > means->work) {
        means->lacked_work = true;
        return false;
    }
    means->work -= work;
    if (!means->stop)
        means->stop = bytes > means->budget->memory ? STOP_MEMORY : budget_check(means->budget);
    return !means->stop;
}

static unsigned length_of(const Search *search, Subword subword) {
    unsigned length = 0;
    while (subword >= search->powers[length])
        length++;
    return length;
}

static int compare_losses(const void *first, const void *second) {
    const Loss *a = first, *b = second;
    return (a->subword > b->subword) - (a->subword < b->subword);
}

static double count_subwords(size_t length, unsigned degree) {
    double count = 1, binomial = 1;
    for (size_t j = 1; j <= MIN(degree, length); j++)
        count += binomial = binomial * (double)(length + 1 - j) / (double)j;
    return count;
}

static void append_subwords(const Search *search, Span side, Loss empty, GArray *found) {
    const unsigned start = found->len;
    g_array_append_val(found, empty);
    g_autoptr(GArray) open = g_array_new(FALSE, TRUE, sizeof(Subword)); // those that can grow
    g_array_set_size(open, 1);
    for (size_t i = 0; i < side.length; i++)
        for (unsigned k = open->len; k--;) {
            Loss longer = g_array_index(found, Loss, start);
            longer.subword =
                g_array_index(open, Subword, k) * search->powers[1] + side.letters[i] + 1;
            g_array_append_val(found, longer);
            if (longer.subword < search->powers[search->degree - 1])
                g_array_append_val(open, longer.subword);
        }
}

static bool list_losses(Search *search) {
    const Rules *rules = search->tiling->rules;
    double records = 0;
    for (RuleId rule = 0; rule < rules->count; rule++) {
        double count = count_subwords(rules_left(rules, rule).length, search->degree);
        if (count > MOST_SUBWORDS_OF_SIDE || (records += 2 * count) > INT32_MAX)
            return false;
    }
    if (!means_spend(search->means, (uint64_t)records * WORK_A_RECORD,
                     (uint64_t)records * BYTES_A_RECORD))
        return false;
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(Loss));
    for (RuleId rule = 0; rule < rules->count; rule++) {
        if (rule % 256 == 255 && !means_spend(search->means, 0, 0))
            return false;
        g_array_set_size(found, 0);
        append_subwords(search, rules_left(rules, rule), (Loss){0, rule, 1}, found);
        append_subwords(search, rules_right(rules, rule), (Loss){0, rule, -1}, found);
        g_array_sort(found, compare_losses);
        Loss *losses = (void *)found->data;
        for (unsigned i = 0; i < found->len; i++)
            if (i + 1 < found->len && losses[i + 1].subword == losses[i].subword)
                losses[i + 1].lost += losses[i].lost;
            else if (losses[i].lost)
                g_array_append_val(search->by_rule, losses[i]);
        search->first_loss[rule + 1] = search->by_rule->len;
    }
    g_array_append_vals(search->by_subword, search->by_rule->data, search->by_rule->len);
    g_array_sort(search->by_subword, compare_losses);
    return true;
}

static uint32_t add_variable(Search *search, double cost) {
    search->variable_count++;
    return linear_program_add_variable(search->program, cost);
}

static uint32_t add_weight(Search *search, Subword subword, uint32_t variable) {
    g_array_append_vals(search->weights, &(Weight){.subword = subword, .variable = variable}, 1);
    g_hash_table_insert(search->variables, GSIZE_TO_POINTER(subword),
                        GSIZE_TO_POINTER(variable + 1));
    return variable;
}

// A small cost on every weight keeps most of them 0.
static uint32_t variable_of(Search *search, Subword subword) {
    size_t known =
        GPOINTER_TO_SIZE(g_hash_table_lookup(search->variables, GSIZE_TO_POINTER(subword)));
    return known ? (uint32_t)(known - 1) : add_weight(search, subword, add_variable(search, 0.01));
}

// The rule must not raise the potential between these subwords; between none, it should lower it.
static void add_row(Search *search, RuleId rule, Subword before, Subword after) {
    const unsigned behind = length_of(search, after),
                   room = search->degree - length_of(search, before) - behind;
    g_array_set_size(search->terms, 0);
    for (unsigned i = search->first_loss[rule]; i < search->first_loss[rule + 1]; i++) {
        const Loss *loss = &g_array_index(search->by_rule, Loss, i);
        const unsigned length = length_of(search, loss->subword);
        if (length > room)
            break;
        Subword whole =
            (before * search->powers[length] + loss->subword) * search->powers[behind] + after;
        g_array_append_vals(search->terms, &(LinearTerm){variable_of(search, whole), loss->lost},
                            1);
    }
    const bool is_bare = !before && !after;
    if (is_bare && search->aim == AIM_MOST_RULES) {
        const uint32_t shortfall = add_variable(search, 1000); // at most 1
        g_array_append_vals(search->terms, &(LinearTerm){shortfall, 1}, 1);
        linear_program_add_row(search->program, &(LinearTerm){shortfall, -1}, 1, -1);
    }
    linear_program_add_row(search->program, (void *)search->terms->data, search->terms->len,
                           is_bare);
}

static int compare_contexts(const void *first, const void *second) {
    const Cut *a = first, *b = second;
    return a->before != b->before ? (a->before > b->before) - (a->before < b->before)
                                  : (a->after > b->after) - (a->after < b->after);
}

// Sorted by context, the empty one first.
static GArray *list_cuts(const Search *search) {
    GArray *cuts = g_array_new(FALSE, FALSE, sizeof(Cut));
    const size_t *powers = search->powers;
    for (unsigned i = 0; i < search->weights->len; i++) {
        const Weight *weight = &g_array_index(search->weights, Weight, i);
        const unsigned length = weight->value > 1e-10 ? length_of(search, weight->subword) : 0;
        for (unsigned rest = 1; rest <= length; rest++)
            for (unsigned behind = 0; behind < rest; behind++) {
                Cut cut = {weight->subword / powers[rest],
                           weight->subword % powers[rest] / powers[behind],
                           weight->subword % powers[behind], weight->value};
                g_array_append_val(cuts, cut);
            }
    }
    g_array_sort(cuts, compare_contexts);
    return cuts;
}

static unsigned first_loss_of(const Search *search, Subword subword) {
    unsigned low = 0, high = search->by_subword->len;
    while (low < high) {
        unsigned middle = low + (high - low) / 2;
        if (g_array_index(search->by_subword, Loss, middle).subword < subword)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

// Sets the drops for the context of the cut at `*next`, and moves past its cuts.
static bool sum_drops(Search *search, const GArray *cuts, unsigned *next) {
    for (unsigned i = 0; i < search->touched->len; i++)
        search->drops[g_array_index(search->touched, RuleId, i)] = 0;
    g_array_set_size(search->touched, 0);
    const Cut *all = (const void *)cuts->data, *first = &all[*next];
    const Loss *losses = (const void *)search->by_subword->data;
    const unsigned barred =
        (first->before ? TILED_AT_START : 0) | (first->after ? TILED_AT_END : 0);
    uint64_t work = 0;
    for (; *next < cuts->len && !compare_contexts(first, &all[*next]); ++*next) {
        const Cut *cut = &all[*next];
        work += WORK_A_RECORD;
        for (unsigned i = first_loss_of(search, cut->inside);
             i < search->by_subword->len && losses[i].subword == cut->inside; i++, work += 10) {
            const RuleId rule = losses[i].rule;
            if (search->tiling->ends->data[rule] & barred)
                continue;
            if (search->drops[rule] == 0)
                g_array_append_val(search->touched, rule);
            search->drops[rule] += losses[i].lost * cut->value;
        }
    }
    return means_spend(search->means, work, (uint64_t)cuts->len * BYTES_A_RECORD);
}

static RuleId most_raising_rule(const Search *search) {
    RuleId worst = NO_RULE;
    double least = -TOLERANCE;
    for (unsigned i = 0; i < search->touched->len; i++) {
        RuleId rule = g_array_index(search->touched, RuleId, i);
        if (!search->counted[rule] && search->drops[rule] < least) {
            worst = rule;
            least = search->drops[rule];
        }
    }
    return worst;
}

static bool add_broken_rows(Search *search, size_t *added) {
    for (unsigned i = 0; i < search->weights->len; i++) {
        Weight *weight = &g_array_index(search->weights, Weight, i);
        weight->value = linear_program_estimate(search->program, weight->variable);
        const uint32_t greatest = length_of(search, weight->subword) - 1;
        if (search->aim == AIM_LEAST_BOUND &&
            weight->value > linear_program_estimate(search->program, greatest) + TOLERANCE) {
            linear_program_add_row(search->program,
                                   (LinearTerm[]){{greatest, 1}, {weight->variable, -1}}, 2, 0);
            ++*added;
        }
    }
    g_autoptr(GArray) cuts = list_cuts(search);
    for (unsigned next = 0; next < cuts->len;) {
        const Cut *cut = &g_array_index(cuts, Cut, next);
        if (!sum_drops(search, cuts, &next))
            return false;
        const RuleId rule = most_raising_rule(search);
        if (rule != NO_RULE) {
            add_row(search, rule, cut->before, cut->after);
            ++*added;
        }
    }
    return true;
}

// Every tile around a rule then gives the same row, so the first one stands for them all.
static bool share_variables(Search *search) {
    const size_t tiles = search->tiling->tile_count, base = search->powers[1];
    const bool by_last = search->aim == AIM_LAST_TILE;
    if (!means_spend(search->means, tiles * tiles * WORK_A_RECORD, tiles * tiles * BYTES_A_RECORD))
        return false;
    for (Subword tile = 1; tile <= tiles; tile++) {
        const uint32_t variable = add_variable(search, 1);
        for (Subword other = 1; other <= tiles; other++)
            add_weight(search, by_last ? other * base + tile : tile * base + other, variable);
    }
    for (RuleId rule = 0; rule < search->tiling->rules->count; rule++)
        add_row(search, rule, by_last, !by_last);
    return true;
}

static bool solve(Search *search) {
    Means *means = search->means;
    if ((search->aim == AIM_FIRST_TILE || search->aim == AIM_LAST_TILE) && !share_variables(search))
        return false;
    // The greatest weights cost more the higher their degree, within a range that Clp can resolve.
    for (unsigned j = 0; search->aim == AIM_LEAST_BOUND && j < search->degree; j++)
        add_variable(search, 1e7 / pow(8, MIN(search->degree - 1 - j, 6)));
    for (RuleId rule = 0; rule < search->tiling->rules->count; rule++)
        if (!search->counted[rule])
            add_row(search, rule, 0, 0);
    for (unsigned round = 0; round < MOST_ROUNDS; round++) {
        LinearOutcome outcome =
            linear_program_solve(search->program, &means->work, means->budget, &means->stop);
        means->lacked_work |= outcome == LINEAR_OUT_OF_WORK;
        size_t added = 0;
        if (outcome != LINEAR_SOLVED || !add_broken_rows(search, &added))
            return false;
        if (!added)
            return true;
    }
    return false;
}

static bool make_weights_whole(Search *search, Potential *potential) {
    g_autofree uint32_t *numerators = g_new(uint32_t, search->variable_count + 1);
    uint32_t denominator = 0;
    if (!linear_program_exact(search->program, numerators, &denominator))
        return false;
    for (unsigned i = 0; i < search->weights->len; i++) {
        Weight *weight = &g_array_index(search->weights, Weight, i);
        uint64_t *greatest = &potential->greatest[length_of(search, weight->subword)];
        weight->value = numerators[weight->variable];
        *greatest = MAX(*greatest, numerators[weight->variable]);
        if (numerators[weight->variable])
            g_array_append_vals(potential->weights, weight, 1);
    }
    return true;
}

// Goes through every row of the full program, now exactly. Lists the rules that lower the
// potential.
static bool measure(Search *search, Potential *potential, GArray *lowering) {
    g_autoptr(GArray) cuts = list_cuts(search);
    for (unsigned next = 0; next < cuts->len;) {
        const Cut *cut = &g_array_index(cuts, Cut, next);
        const unsigned around = length_of(search, cut->before) + length_of(search, cut->after);
        if (!sum_drops(search, cuts, &next) || most_raising_rule(search) != NO_RULE)
            return false;
        for (unsigned i = 0; i < search->touched->len; i++) {
            const RuleId rule = g_array_index(search->touched, RuleId, i);
            const double drop = search->drops[rule];
            if (drop < 0)
                potential->rise[around] = MAX(potential->rise[around], (uint64_t)-drop);
            if (drop > 0 && !around && !search->counted[rule]) {
                potential->unit = MIN(potential->unit, (uint64_t)drop);
                g_array_append_val(lowering, rule);
            }
        }
    }
    return lowering->len;
}

static Potential *read_potential(Search *search) {
    g_autoptr(Potential) potential = g_new(Potential, 1);
    *potential =
        (Potential){.weights = g_array_new(FALSE, FALSE, sizeof(Weight)), .unit = UINT64_MAX};
    g_autoptr(GArray) lowering = g_array_new(FALSE, FALSE, sizeof(RuleId));
    if (!make_weights_whole(search, potential) || !measure(search, potential, lowering))
        return NULL;
    for (unsigned i = 0; i < lowering->len; i++)
        search->counted[g_array_index(lowering, RuleId, i)] = true;
    return g_steal_pointer(&potential);
}

Potential *potential_find(const Tiling *tiling, bool *counted, unsigned degree, Aim aim,
                          Means *means) {
    if (words_of_length(tiling->tile_count + 1, degree) >= SIZE_MAX)
        return NULL;
    g_autoptr(GArray) by_rule = g_array_new(FALSE, FALSE, sizeof(Loss)),
                      by_subword = g_array_new(FALSE, FALSE, sizeof(Loss)),
                      weights = g_array_new(FALSE, FALSE, sizeof(Weight)),
                      terms = g_array_new(FALSE, FALSE, sizeof(LinearTerm)),
                      touched = g_array_new(FALSE, FALSE, sizeof(RuleId));
    g_autofree unsigned *first_loss = g_new0(unsigned, tiling->rules->count + 1);
    g_autofree double *drops = g_new0(double, tiling->rules->count + 1);
    g_autoptr(LinearProgram) program = linear_program_new();
    g_autoptr(GHashTable) variables = g_hash_table_new(NULL, NULL);
    Search search = {.tiling = tiling,
                     .degree = degree,
                     .aim = aim,
                     .means = means,
                     .by_rule = by_rule,
                     .by_subword = by_subword,
                     .first_loss = first_loss,
                     .program = program,
                     .weights = weights,
                     .variables = variables,
                     .terms = terms,
                     .drops = drops,
                     .touched = touched};
    search.counted = counted;
    for (unsigned j = 0; j <= degree; j++)
        search.powers[j] = words_of_length(tiling->tile_count + 1, j);
    return list_losses(&search) && solve(&search) ? read_potential(&search) : NULL;
}

void potential_free(Potential *potential) {
    g_array_unref(potential->weights);
    g_free(potential);
}

json_t *potential_spell(const Potential *potential, const Tiling *tiling) {
    json_t *weights = json_array();
    const size_t base = tiling->tile_count + 1;
    for (unsigned i = 0; i < potential->weights->len; i++) {
        const Weight *weight = &g_array_index(potential->weights, Weight, i);
        json_t *symbols = json_array();
        size_t power = 1;
        while (power <= weight->subword / base)
            power *= base;
        for (; power; power /= base)
            tiling_spell(tiling, (Letter)(weight->subword / power % base - 1), symbols);
        json_array_append_new(weights, json_pack("[oI]", symbols, (json_int_t)weight->value));
    }
    return json_pack("{sI so}", "unit", (json_int_t)potential->unit, "weights", weights);
}
