#include "engine/worst/symbolic/symbolic.h"

#include "engine/base/parallel.h"
#include "engine/worst/symbolic/chain.h"
#include "engine/worst/symbolic/saturation.h"

#include <math.h>

enum {
    COURSES = 4,
    APPROACHES = 2 * COURSES,
    SATURATION_DISCOUNT = 2, // its work grows more slowly with p than a chain's, and is cheaper
    TRIAL_WORK = 20000
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Symmetry, symmetry_free)

typedef struct {
    Course course;
    bool saturates; // rather than following the chain
} Approach;

// The approaches differ in cost by a factor that grows with p, so each is first tried on shorter
// words. Work is counted on one thread, so the choice and the witness are the same everywhere.
typedef struct {
    WorstQuery query;
    const Symmetry *symmetry;
    Approach approaches[APPROACHES];
    size_t count;
    uint64_t most_work;
    double work[APPROACHES];
} Trial;

const char *symbolic_objection(const WorstQuery *query) {
    const Shape *shape = &query->system->shape;
    if (shape->lengthens)
        return "some rule lengthens words";
    if (query->order != ORDER_ALL && !shape->lefts_are_pairs)
        return "it follows a strategy only where the left sides are pairs";
    if (query->p > SYMBOLIC_LONGEST || shape->longest_left > SYMBOLIC_LONGEST)
        return "it takes words and rules of up to 1000 letters";
    return NULL;
}

static bool try_approach(void *context, size_t piece, unsigned worker) {
    (void)worker;
    Trial *trial = context;
    Approach approach = trial->approaches[piece];
    if (approach.saturates) {
        uint64_t work = 0;
        g_auto(Worst) worst = saturation_worst(&trial->query, trial->symmetry, approach.course,
                                               trial->most_work, &work);
        trial->work[piece] = worst.stop ? INFINITY : (double)work / SATURATION_DISCOUNT + 1;
        return true;
    }
    g_autoptr(Chain) chain =
        chain_new(&trial->query, trial->symmetry, approach.course, trial->most_work);
    if (chain->course.forward && !chain->stop && !chain->endless && !trial->query.skip_count)
        chain_turn_back(chain);
    trial->work[piece] = chain->stop ? INFINITY : (double)chain->node_table.work + 1;
    return true;
}

// Puts the cheapest approach first. Once the work says something, drops those that cost far more,
// and those that cost the same, as its mirror image does in a symmetric system.
static void narrow(Trial *trial) {
    size_t best = 0, kept = 1;
    for (size_t i = 0; i < trial->count; i++)
        best = trial->work[i] < trial->work[best] ? i : best;
    Trial before = *trial;
    trial->approaches[0] = before.approaches[best];
    trial->work[0] = before.work[best];
    for (size_t i = 0; i < before.count; i++) {
        double ratio = before.work[i] / before.work[best];
        bool matches =
            ratio < 1.02 && before.approaches[i].saturates == before.approaches[best].saturates &&
            before.approaches[i].course.forward == before.approaches[best].course.forward;
        if (i != best && (before.work[best] < TRIAL_WORK / 4.0 || (ratio < 2 && !matches)))
            trial->approaches[kept++] = before.approaches[i];
    }
    trial->count = kept;
}

// Lowers the limit on work to 0 if the choice is expected to pass it at the query's own length.
static Approach choose_approach(const WorstQuery *query, const Symmetry *symmetry,
                                bool may_saturate, uint64_t *limit) {
    uint64_t most_work = *limit;
    Trial trial = {.query = *query, .symmetry = symmetry, .most_work = most_work};
    trial.query.budget.threads = 1;
    trial.query.budget.memory /= COURSES;
    trial.query.budget.progress = NULL;
    for (unsigned i = may_saturate ? 0 : COURSES; i < APPROACHES; i++) {
        Course course = {.forward = i / 2 % 2, .reversed = i % 2};
        bool counts_start_words = query->histogram || query->order != ORDER_ALL;
        if (!(course.forward && counts_start_words) &&
            (query->order == ORDER_ALL || course.reversed == (query->order == ORDER_RIGHTMOST)))
            trial.approaches[trial.count++] = (Approach){course, i < COURSES};
    }
    double work = 0, expected = 0;
    for (size_t p = 3, last = 0; p + 2 <= query->p; last = p, p += 1 + p / 8) {
        // Trials go on while they are cheap beside the answer, or may show that it is out of reach.
        bool undecided = trial.count > 1 &&
                         (work < TRIAL_WORK || work < MIN(expected / 200, 100.0 * TRIAL_WORK));
        bool doubtful = most_work != UINT64_MAX &&
                        (work < TRIAL_WORK || expected > (double)most_work) &&
                        work < (double)most_work / 100;
        trial.query.p = p;
        if ((!undecided && !doubtful) ||
            parallel_for(&query->budget, NULL, trial.count, try_approach, &trial))
            break;
        narrow(&trial);
        // The work grows faster than a power of p, but slower than an exponential.
        double letters_to_go = sqrt((double)query->p) - sqrt((double)p),
               letters_gone = sqrt((double)p) - sqrt((double)last);
        expected =
            work > 0 ? trial.work[0] * pow(trial.work[0] / work, letters_to_go / letters_gone) : 0;
        work = trial.work[0];
        if (isinf(work))
            break;
    }
    // An expectation is rough, so it must be far off to be believed.
    if (most_work != UINT64_MAX && expected > 8 * (double)most_work)
        *limit = 0;
    return trial.approaches[0];
}

static void count_words(const Chain *chain, Worst *worst) {
    mpz_t longer, as_long;
    mpz_inits(longer, as_long, NULL);
    automaton_count(chain_last(chain), worst->p, longer);
    if (!chain->endless)
        worst->words = count_decimal(longer);
    if (chain->query->histogram) {
        worst->endless_words = chain->endless ? count_decimal(longer) : g_strdup("0");
        worst->histogram = g_ptr_array_new_with_free_func(g_free);
        if (!chain->endless)
            g_ptr_array_add(worst->histogram, count_decimal(longer));
    }
    for (size_t k = chain->sets->len - 1; worst->histogram && k-- > 0;) {
        automaton_count(chain->sets->pdata[k], worst->p, as_long);
        mpz_sub(longer, as_long, longer);
        if (worst->histogram->len || mpz_sgn(longer))
            g_ptr_array_insert(worst->histogram, 0, count_decimal(longer));
        mpz_swap(longer, as_long);
    }
    mpz_clears(longer, as_long, NULL);
}

static Symmetry *find_symmetry(const System *system) {
    return symmetry_find(system, system_letter_count(system) + system->shape.shortens);
}

static Worst follow_chain(const WorstQuery *query, const Symmetry *symmetry, Course course,
                          uint64_t most_work) {
    g_autoptr(Chain) chain = chain_new(query, symmetry, course, most_work);
    Worst worst = {.p = query->p, .method = "symbolic", .stop = chain->stop};
    chain->node_table.most_work = UINT64_MAX;
    if (chain->course.forward && chain->endless) {
        chain_keep_core(chain);
        worst.stop = chain->stop;
        if (chain->stop)
            return worst;
    }
    // A chain that was cut short still shows a sequence as long as it is.
    worst.witness = chain->sets->len ? chain_trace(chain) : NULL;
    if (chain->sets->len && !worst.witness)
        return (Worst){.p = query->p, .method = worst.method, .stop = STOP_FAULT};
    worst.exact = !chain->stop;
    bool counted = !chain->course.forward;
    if (worst.exact && !counted && !chain->endless && !query->skip_count) {
        chain_turn_back(chain);
        worst.stop = chain->stop;
        counted = true;
    }
    if (counted && !chain->stop)
        count_words(chain, &worst);
    worst_tidy_cycle(&worst, query);
    return worst;
}

Worst symbolic_worst(const WorstQuery *query, uint64_t most_work) {
    g_autoptr(Symmetry) symmetry = find_symmetry(query->system);
    uint64_t limit = most_work, work = 0;
    Approach approach = choose_approach(query, symmetry, saturation_applies(query), &limit);
    if (approach.saturates) {
        Worst worst = saturation_worst(query, symmetry, approach.course, limit, &work);
        if (worst.stop != STOP_LENGTH)
            return worst;
        // Only a chain can show a cycle.
        worst_clear(&worst);
        limit = most_work;
        approach = choose_approach(query, symmetry, false, &limit);
    }
    return follow_chain(query, symmetry, approach.course, limit);
}

typedef struct {
    Graph *graph;
    bool reversed;
    Word word;
} StartWords;

static bool add_start(void *context, Span word) {
    StartWords *starts = context;
    word_assign(&starts->word, word);
    if (starts->reversed)
        word_reverse(&starts->word);
    return graph_add_start(starts->graph, word_span(&starts->word));
}

void symbolic_add_cyclic(const WorstQuery *query, uint64_t most_work, Graph *graph) {
    g_autoptr(Symmetry) symmetry = find_symmetry(query->system);
    Course course = choose_approach(query, symmetry, false, &most_work).course;
    g_autoptr(Chain) chain = chain_new(query, symmetry, course, most_work);
    if (chain->endless) {
        chain->node_table.most_work = UINT64_MAX;
        chain_keep_core(chain);
    }
    graph->stop = chain->stop;
    StartWords starts = {graph, chain->course.reversed, {0}};
    if (!chain->stop && chain->endless)
        automaton_visit_longest(chain_last(chain), add_start, &starts);
    word_clear(&starts.word);
}
