#include "engine/worst/dense.h"

#include "engine/base/parallel.h"
#include "engine/graph/longest.h"
#include "engine/worst/dense_table.h"

enum {
    PIECE_WORDS = 1 << 16
};

typedef struct {
    DenseSolver *solver;
    GArray *counts; // of uint64_t, by longest length
    uint64_t endless;
    Stop stop;
} Worker;

typedef struct {
    const WorstQuery *query;
    bool past_cycles;
    DenseTable *table;
    Worker *workers;
    uint32_t *piece_maxima;
    size_t pieces;
    Stop stop;
    size_t bytes_needed;
} Sweep;

static void count_cells(const DenseTable *table, Worker *worker, uint64_t first, uint64_t end,
                        uint32_t *greatest) {
    enum {
        SMALL = 255
    };
    uint32_t small_counts[SMALL] = {0};
    for (uint64_t index = first; index < end; index++) {
        uint32_t cell = dense_table_cell(table, index);
        *greatest = MAX(*greatest, cell);
        if (cell < SMALL) {
            small_counts[cell]++;
        } else if (cell == table->endless) {
            worker->endless++;
        } else {
            g_array_set_size(worker->counts, MAX(worker->counts->len, cell));
            g_array_index(worker->counts, uint64_t, cell - 1)++;
        }
    }
    g_array_set_size(worker->counts, MAX(worker->counts->len, SMALL));
    for (unsigned cell = 1; cell < SMALL; cell++)
        g_array_index(worker->counts, uint64_t, cell - 1) += small_counts[cell];
}

static bool sweep_piece(void *context, size_t piece, unsigned index) {
    const Sweep *sweep = context;
    Worker *worker = &sweep->workers[index];
    if (!worker->solver) {
        worker->solver = dense_solver_new(sweep->table, &sweep->query->budget);
        worker->counts = g_array_new(FALSE, TRUE, sizeof(uint64_t));
    }
    uint64_t first = (uint64_t)piece * PIECE_WORDS,
             end = MIN(first + PIECE_WORDS, sweep->table->start_count);
    worker->stop = dense_solve(worker->solver, first, end);
    if (worker->stop)
        return false;
    uint32_t greatest = 0;
    count_cells(sweep->table, worker, first, end, &greatest);
    sweep->piece_maxima[piece] = greatest;
    return sweep->past_cycles || !worker->endless;
}

static void sweep_clear(Sweep *sweep) {
    for (unsigned i = 0; sweep->workers && i < sweep->query->budget.threads; i++) {
        dense_solver_free(sweep->workers[i].solver);
        g_clear_pointer(&sweep->workers[i].counts, g_array_unref);
    }
    g_clear_pointer(&sweep->workers, g_free);
    g_clear_pointer(&sweep->piece_maxima, g_free);
    g_clear_pointer(&sweep->table, dense_table_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sweep, sweep_clear)

static void sweep_with_width(Sweep *sweep, unsigned width) {
    const WorstQuery *query = sweep->query;
    sweep_clear(sweep);
    sweep->table = dense_table_new(query, width);
    if (!sweep->table) {
        sweep->stop = STOP_MEMORY;
        sweep->bytes_needed = dense_table_bytes(query->system, query->p, width);
        return;
    }
    sweep->pieces = (size_t)((sweep->table->start_count + PIECE_WORDS - 1) / PIECE_WORDS);
    sweep->piece_maxima = g_new0(uint32_t, sweep->pieces);
    sweep->workers = g_new0(Worker, query->budget.threads);
    g_autofree char *task = g_strdup_printf("p = %zu", query->p);
    sweep->stop = parallel_for(&query->budget, task, sweep->pieces, sweep_piece, sweep);
    for (unsigned i = 0; i < query->budget.threads && !sweep->stop; i++)
        sweep->stop = sweep->workers[i].stop;
}

static void sweep_run(Sweep *sweep) {
    unsigned width = 1;
    do {
        sweep_with_width(sweep, width);
        width *= 2;
    } while (sweep->stop == STOP_STEPS && width <= 4);
}

typedef struct {
    const DenseTable *table;
    DenseSolver *solver;
    uint32_t cell;
} WantedCell;

// The word is solved first, so that the witness does not depend on which cells the threads filled.
static bool has_cell(void *context, Word *word) {
    const WantedCell *wanted = context;
    uint64_t index = dense_table_index(wanted->table, word_span(word));
    dense_solve(wanted->solver, index, index + 1);
    return dense_table_cell(wanted->table, index) == wanted->cell;
}

// NULL if the table contradicts the rules.
static Witness *trace(const WorstQuery *query, const DenseTable *table, uint64_t index) {
    const Budget unlimited = {.memory = SIZE_MAX, .threads = 1};
    g_autoptr(DenseSolver) solver = dense_solver_new(table, &unlimited);
    WantedCell wanted = {table, solver, dense_table_cell(table, index)};
    g_auto(Word) word = {0};
    dense_table_word(table, index, &word);
    g_autoptr(Witness) witness = witness_new(word_span(&word));
    bool found = true;
    if (wanted.cell == table->endless)
        found = worst_step_to_cycle(query, has_cell, &wanted, &word, witness);
    else
        while (found && --wanted.cell)
            found = worst_step_to(query, has_cell, &wanted, &word, witness);
    return found ? g_steal_pointer(&witness) : NULL;
}

static void gather_counts(const Sweep *sweep, Worst *worst) {
    g_autoptr(GArray) counts = g_array_new(FALSE, TRUE, sizeof(uint64_t));
    uint64_t endless = 0;
    for (unsigned i = 0; i < sweep->query->budget.threads; i++) {
        const Worker *worker = &sweep->workers[i];
        endless += worker->endless;
        for (unsigned length = 0; worker->counts && length < worker->counts->len; length++) {
            g_array_set_size(counts, MAX(counts->len, length + 1));
            g_array_index(counts, uint64_t, length) +=
                g_array_index(worker->counts, uint64_t, length);
        }
    }
    worst_set_counts(worst, sweep->query, &g_array_index(counts, uint64_t, 0), counts->len,
                     endless);
}

static Worst worst_from_table(const WorstQuery *query) {
    g_auto(Sweep) sweep = {.query = query, .past_cycles = query->histogram};
    sweep_run(&sweep);
    Worst worst = {.stop = sweep.stop, .bytes_needed = sweep.bytes_needed};
    if (!sweep.table)
        return worst;
    size_t best = 0;
    for (size_t piece = 0; piece < sweep.pieces; piece++)
        if (sweep.piece_maxima[piece] > sweep.piece_maxima[best])
            best = piece;
    if (!sweep.piece_maxima[best])
        return worst;
    uint64_t index = (uint64_t)best * PIECE_WORDS;
    while (dense_table_cell(sweep.table, index) != sweep.piece_maxima[best])
        index++;
    worst.witness = trace(query, sweep.table, index);
    if (!worst.witness)
        worst.stop = STOP_FAULT;
    if (!worst.stop)
        gather_counts(&sweep, &worst);
    return worst;
}

static Worst worst_from_graph(const WorstQuery *query) {
    g_autoptr(Graph) graph =
        graph_new(query->system, (GraphOptions){.order = query->order, .start_length = query->p},
                  &query->budget);
    if (!graph_add_all_starts(graph, query->p))
        return (Worst){.stop = graph->stop};
    graph_expand(graph);
    g_autoptr(GArray) counts = g_array_new(FALSE, TRUE, sizeof(uint64_t));
    uint64_t endless = 0;
    Worst worst = {.witness = longest_from_starts(graph, counts, &endless), .stop = graph->stop};
    if (!graph->stop)
        worst_set_counts(&worst, query, &g_array_index(counts, uint64_t, 0), counts->len, endless);
    return worst;
}

Worst dense_worst(const WorstQuery *query) {
    Worst worst =
        query->system->shape.lengthens ? worst_from_graph(query) : worst_from_table(query);
    worst.p = query->p;
    worst.method = "dense";
    worst.exact = !worst.stop || worst_is_infinite(&worst);
    if (worst.exact && !query->histogram)
        worst.stop = STOP_NONE;
    worst_tidy_cycle(&worst, query);
    return worst;
}

void dense_add_endless(const WorstQuery *query, Graph *graph) {
    g_auto(Sweep) sweep = {.query = query, .past_cycles = true};
    sweep_run(&sweep);
    graph->stop = sweep.stop;
    g_auto(Word) word = {0};
    for (uint64_t index = 0; !graph->stop && index < sweep.table->start_count; index++) {
        if (sweep.piece_maxima[index / PIECE_WORDS] != sweep.table->endless) {
            index += PIECE_WORDS - 1;
        } else if (dense_table_cell(sweep.table, index) == sweep.table->endless) {
            dense_table_word(sweep.table, index, &word);
            graph_add_start(graph, word_span(&word));
        }
    }
}
