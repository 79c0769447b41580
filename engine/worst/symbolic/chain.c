#include "engine/worst/symbolic/chain.h"

static void free_set(void *set) {
    automaton_free(set);
}

// Every word of length p, or of at most that length where words may shorten.
static Automaton *all_words(Chain *chain) {
    NodeTable *node_table = &chain->node_table;
    size_t letter_count = node_table->header.letter_count;
    chain->stop = node_table_load(node_table, NULL) ? STOP_NONE : STOP_MEMORY;
    while (!chain->stop) {
        SetWorker worker = set_worker_new(node_table, 0, 0);
        bool has_end_column = worker.width > letter_count;
        Edge *row = worker_push_row(&worker), words = has_end_column ? NO_WORDS : END;
        for (size_t length = !has_end_column; length <= chain->query->p; length++) {
            for (size_t column = 0; column < worker.width; column++)
                row[column] = column < letter_count ? words : END;
            words = set_of_row(&worker, row);
        }
        set_worker_clear(&worker);
        Automaton *set = node_table->halt ? NULL : node_table_extract(node_table, words);
        if (set)
            return set;
        chain->stop = node_table->halt ? node_table_recover(node_table) : STOP_MEMORY;
    }
    return NULL;
}

// Successive sets share most of their nodes, so the node table keeps all it has computed, and is
// started afresh only when memory runs out.
static Automaton *compute_step(Chain *chain, const Stepper *stepper, const Automaton *from,
                               const Automaton *within) {
    for (bool fresh = !chain->working;; fresh = true) {
        Edge before = fresh ? from->root : chain->working;
        chain->working = before;
        chain->stop =
            !fresh || node_table_load(&chain->node_table, from)
                ? stepper_apply(stepper, &chain->node_table, from, within, &chain->working)
                : STOP_MEMORY;
        Automaton *set =
            chain->stop ? NULL : node_table_extract(&chain->node_table, chain->working);
        chain->endless = chain->working == before;
        if (!set && !chain->stop)
            chain->stop = STOP_MEMORY;
        if (fresh || chain->stop != STOP_MEMORY)
            return set;
        node_table_clear(&chain->node_table);
    }
}

static Automaton *take_step(Chain *chain, const Stepper *stepper, const Automaton *from,
                            const Automaton *within, size_t number) {
    char task[64];
    g_snprintf(task, sizeof task, "p = %zu, step %zu, nodes", chain->query->p, number);
    budget_report(&chain->query->budget, task, from->size, 0);
    chain->stop = budget_check(&chain->query->budget);
    return chain->stop ? NULL : compute_step(chain, stepper, from, within);
}

Chain *chain_new(const WorstQuery *query, const Symmetry *symmetry, Course course,
                 uint64_t most_work) {
    Chain *chain = g_new0(Chain, 1);
    chain->query = query;
    chain->course = course;
    chain->allocator.bytes_left = query->budget.memory;
    chain->sets = g_ptr_array_new_with_free_func(free_set);
    chain->node_table.header = (Automaton){.symmetry = symmetry,
                                           .letter_count = system_letter_count(query->system),
                                           .allocator = &chain->allocator};
    chain->node_table.budget = query->budget;
    chain->node_table.most_work = most_work;
    g_autoptr(Stepper) stepper = stepper_new(query->system, query->order, course);
    // Undoing a rule that shortens would lead past length p.
    bool cut = query->system->shape.shortens && !course.forward;
    for (Automaton *set = all_words(chain); set;) {
        if (chain->endless || !set->root || (!course.forward && set->longest < query->p)) {
            automaton_free(set);
            break;
        }
        g_ptr_array_add(chain->sets, set);
        set = take_step(chain, stepper, set, cut ? chain->sets->pdata[0] : NULL, chain->sets->len);
    }
    chain->endless &= !chain->stop;
    return chain;
}

void chain_free(Chain *chain) {
    if (!chain)
        return;
    g_ptr_array_unref(chain->sets);
    node_table_clear(&chain->node_table);
    g_free(chain);
}

static Stepper *opposite_stepper(Chain *chain) {
    // The tables grew to hold the whole chain, and from here on are emptied at every step.
    node_table_clear(&chain->node_table);
    chain->working = NO_WORDS;
    return stepper_new(chain->query->system, ORDER_ALL,
                       (Course){!chain->course.forward, chain->course.reversed});
}

void chain_turn_back(Chain *chain) {
    g_autoptr(Stepper) stepper = opposite_stepper(chain);
    void **sets = chain->sets->pdata;
    size_t count = chain->sets->len;
    for (size_t low = 0, high = count - 1; low < high; low++, high--) {
        void *held = sets[low];
        sets[low] = sets[high];
        sets[high] = held;
    }
    for (size_t k = 1; k < count && !chain->stop; k++) {
        Automaton *set = take_step(chain, stepper, sets[k - 1], sets[k], k);
        automaton_free(sets[k]);
        sets[k] = set;
    }
    chain->endless = false;
}

void chain_keep_core(Chain *chain) {
    g_autoptr(Stepper) stepper = opposite_stepper(chain);
    g_ptr_array_remove_range(chain->sets, 0, chain->sets->len - 1);
    chain->endless = false;
    for (size_t k = 1; !chain->endless && !chain->stop; k++) {
        Automaton *set = take_step(chain, stepper, chain_last(chain), chain_last(chain), k);
        automaton_free(chain->sets->pdata[0]);
        chain->sets->pdata[0] = set;
    }
}

static bool take_first(void *word, Span found) {
    word_assign(word, found);
    return false;
}

typedef struct {
    const Automaton *set;
    bool reversed;
} WantedSet;

static bool is_in_set(void *context, Word *word) {
    const WantedSet *wanted = context;
    if (wanted->reversed)
        word_reverse(word);
    bool held = automaton_holds(wanted->set, word_span(word));
    if (wanted->reversed)
        word_reverse(word);
    return held;
}

Witness *chain_trace(const Chain *chain) {
    const WorstQuery *query = chain->query;
    WantedSet wanted = {chain_last(chain), chain->course.reversed};
    g_auto(Word) word = {0};
    automaton_visit_longest(wanted.set, take_first, &word);
    if (wanted.reversed)
        word_reverse(&word);
    g_autoptr(Witness) witness = witness_new(word_span(&word));
    // Every word of an endless chain's last set has a step that stays in it.
    bool found = !chain->endless || worst_step_to_cycle(query, is_in_set, &wanted, &word, witness);
    size_t length = chain->endless ? 0 : chain->sets->len - 1;
    if (chain->course.forward && !chain->endless)
        g_array_set_size(witness->steps, (unsigned)length);
    for (size_t k = length; found && k-- > 0;) {
        wanted.set = chain->sets->pdata[k];
        found = chain->course.forward ? worst_step_from(query, is_in_set, &wanted, &witness->start,
                                                        &g_array_index(witness->steps, Step, k))
                                      : worst_step_to(query, is_in_set, &wanted, &word, witness);
    }
    // A forward chain follows no strategy, so more letters on the right change no step.
    while (witness->start.length < query->p)
        word_push(&witness->start, 0);
    return found ? g_steal_pointer(&witness) : NULL;
}
