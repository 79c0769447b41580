// For a node q, the set S(q) one step from it either starts with a letter a and goes on as
// S(q a), or starts with one side of a rule and goes on as q does after the other side.
#include "engine/worst/symbolic/step.h"

#include "engine/base/parallel.h"

enum {
    THREADED_NODES = 400
};

typedef struct {
    Letter letter;
    uint32_t first_child, next_sibling; // 0 for none: the root is no one's
    uint32_t first_rule, rule_count;    // in `sorted`
} Branch;

struct Stepper {
    Rules *rules; // left: the side in the result; right: the side in the set
    GArray *sorted;
    GArray *branches;
    bool first_only; // a rule here hides every step further on
    size_t growth;
};

typedef struct {
    const Stepper *stepper;
    NodeTable *node_table;
    size_t longest;
    const Automaton *within;
    Edge from;
    _Atomic Edge result;
} Job;

static Branch *branch_at(const Stepper *stepper, uint32_t index) {
    return &g_array_index(stepper->branches, Branch, index);
}

// The sides come sorted, so a letter that a branch already has is its newest child's.
static void plant(Stepper *stepper, uint32_t place) {
    Span side = rules_left(stepper->rules, g_array_index(stepper->sorted, RuleId, place));
    uint32_t at = 0;
    for (size_t i = 0; i < side.length; i++) {
        uint32_t child = branch_at(stepper, at)->first_child;
        if (!child || branch_at(stepper, child)->letter != side.letters[i]) {
            g_array_append_vals(stepper->branches,
                                &(Branch){.letter = side.letters[i], .next_sibling = child}, 1);
            child = branch_at(stepper, at)->first_child = stepper->branches->len - 1;
        }
        at = child;
    }
    if (!branch_at(stepper, at)->rule_count++)
        branch_at(stepper, at)->first_rule = place;
}

Stepper *stepper_new(const System *system, Order order, Course course) {
    Stepper *stepper = g_new(Stepper, 1);
    *stepper = (Stepper){.rules = rules_new(),
                         .branches = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(Branch)), 1),
                         .first_only = order != ORDER_ALL,
                         .growth = system->shape.longest_left};
    g_auto(Word) left = {0};
    g_auto(Word) right = {0};
    for (RuleId id = 0; id < system->rules->count; id++) {
        word_assign(&left, rules_left(system->rules, id));
        word_assign(&right, rules_right(system->rules, id));
        if (course.reversed) {
            word_reverse(&left);
            word_reverse(&right);
        }
        rules_add(stepper->rules, word_span(course.forward ? &right : &left),
                  word_span(course.forward ? &left : &right));
    }
    stepper->sorted = rules_by_left_side(stepper->rules);
    for (uint32_t place = 0; place < stepper->sorted->len; place++)
        plant(stepper, place);
    return stepper;
}

void stepper_free(Stepper *stepper) {
    if (!stepper)
        return;
    rules_free(stepper->rules);
    g_array_unref(stepper->sorted);
    g_array_unref(stepper->branches);
    g_free(stepper);
}

// What follows, in the node, the other sides of the rules that end at `branch`.
static Edge continuations(const Stepper *stepper, SetWorker *worker, Edge node,
                          const Branch *branch) {
    Edge all = NO_WORDS;
    for (uint32_t i = 0;
         i < (stepper->first_only ? MIN(branch->rule_count, 1) : branch->rule_count); i++) {
        Span side = rules_right(stepper->rules,
                                g_array_index(stepper->sorted, RuleId, branch->first_rule + i));
        Edge rest = node;
        for (size_t k = 0; k < side.length; k++)
            rest = edge_child(worker->symmetry, worker->node_table->rows, rest, side.letters[k]);
        all = i ? set_unite(worker, all, rest) : rest;
    }
    return all;
}

// Adds to `row` the words that start with the rest of a side below `branch`, and returns whether
// that changed it. The recursion is as deep as that side is long.
// NOLINTNEXTLINE(misc-no-recursion)
static bool graft(const Stepper *stepper, SetWorker *worker, Edge node, const Branch *branch,
                  Edge *row) {
    Edge *ending = worker_push_row(worker), *below = worker_push_row(worker), any = NO_WORDS;
    bool changed = false;
    memset(ending, 0, worker->width * sizeof *ending);
    for (uint32_t index = branch->first_child; index;
         index = branch_at(stepper, index)->next_sibling) {
        const Branch *child = branch_at(stepper, index);
        Edge *target = &row[child->letter], before = *target;
        if (child->first_child) {
            set_read_row(worker, before, below);
            if (graft(stepper, worker, node, child, below))
                *target = set_of_row(worker, below);
        }
        if (child->rule_count && stepper->first_only)
            *target = continuations(stepper, worker, node, child);
        else if (child->rule_count)
            any |= ending[child->letter] = continuations(stepper, worker, node, child);
        changed |= *target != before;
    }
    worker_pop_row(worker);
    changed |= any && set_unite_rows(worker, row, ending);
    worker_pop_row(worker);
    return changed;
}

// The recursion is as deep as the words are long.
// NOLINTNEXTLINE(misc-no-recursion)
static Edge step_from(Job *job, SetWorker *worker, Edge edge) {
    const Symmetry *symmetry = worker->symmetry;
    _Atomic uint32_t *known = &worker->node_table->stepped[edge_node(edge)];
    Edge result =
        edge_node(edge) ? atomic_load_explicit(known, memory_order_acquire) : NO_WORDS + 1;
    unsigned back = symmetry->member[edge_tag(edge)];
    if (result || worker_is_halted(worker))
        return result ? edge_renamed(symmetry, back, result - 1) : NO_WORDS;
    Edge node = edge_renamed(symmetry, symmetry->inverse[back], edge),
         *row = worker_push_row(worker);
    set_read_row(worker, node, row);
    for (size_t i = 0; i < worker->width; i++) {
        size_t column = worker_column(worker, i, worker->width);
        row[column] = step_from(job, worker, row[column]);
    }
    const Branch *root = branch_at(job->stepper, 0);
    graft(job->stepper, worker, node, root, row);
    result =
        set_unite(worker, set_of_row(worker, row), continuations(job->stepper, worker, node, root));
    worker_pop_row(worker);
    // Of the threads that stepped from this node, one counts the work.
    if (!worker_is_halted(worker) &&
        !atomic_exchange_explicit(known, result + 1, memory_order_acq_rel))
        worker_count_work(worker);
    return edge_renamed(symmetry, back, result);
}

static bool step_as_thread(void *context, size_t piece, unsigned thread) {
    (void)thread;
    Job *job = context;
    g_auto(SetWorker) worker =
        set_worker_new(job->node_table, job->longest + 2 * job->stepper->growth, (unsigned)piece);
    job->result = step_from(job, &worker, job->from);
    return true;
}

static bool intersect_as_thread(void *context, size_t piece, unsigned thread) {
    (void)thread;
    Job *job = context;
    g_auto(SetWorker) worker =
        set_worker_new(job->node_table, job->within->longest, (unsigned)piece);
    job->result = set_intersect(&worker, job->from, job->within, job->within->root);
    return true;
}

// Repeats an operation, which finds its earlier results in the memos, until it ends unhalted.
static Stop complete(Job *job, unsigned threads, PieceFunction as_thread) {
    Budget team = {.threads = threads};
    for (;;) {
        parallel_for(&team, NULL, team.threads, as_thread, job);
        if (!job->node_table->halt)
            return STOP_NONE;
        Stop stop = node_table_recover(job->node_table);
        if (stop)
            return stop;
    }
}

Stop stepper_apply(const Stepper *stepper, NodeTable *node_table, const Automaton *like,
                   const Automaton *within, Edge *set) {
    unsigned threads = like->size < THREADED_NODES ? 1 : node_table->budget.threads;
    Job job = {.stepper = stepper,
               .node_table = node_table,
               .longest = like->longest,
               .within = within,
               .from = *set};
    Stop stop = complete(&job, threads, step_as_thread);
    if (!stop && within) {
        job.from = job.result;
        node_table_forget(node_table);
        stop = complete(&job, threads, intersect_as_thread);
        node_table_forget(node_table);
    }
    *set = job.result;
    return stop;
}
