// Problems and steps form a tree. A problem is proved by any one of its steps, and a step once all
// its results are. Those are taken one at a time, since one that resists makes the rest useless.
#include "engine/termination/prover.h"

#include "engine/termination/attempts.h"

enum {
    LEAST_ATTEMPTS = 8, // for which the work must suffice, so that no first try takes all of it
    WORK_GROWTH = 3,    // from one attempt to the next of the same method
    WORK_AN_ATTEMPT = 20,
    BYTES_A_LETTER = 32 // of a problem, with its share of rules, names and evidence
};

static const int64_t MOST_WORK_AN_ATTEMPT = INT64_C(1) << 40;

typedef struct Branch Branch;

typedef struct {
    const Problem *problem;
    Branch *origin; // NULL for the system itself
    Branch *chosen; // the only step that still counts, if there is one
    bool is_proved;
    unsigned traits;
    double delay;
} Node;

struct Branch {
    Node *from;
    const Method *method;
    ProofStep *step;
    unsigned taken;   // of the step's results
    GPtrArray *nodes; // for the unsolved ones among those
};

struct Prover {
    Proof *proof;
    Node root;
    GPtrArray *branches;
    Attempts *attempts;
    int64_t work, most_work;
    size_t room; // in letters, for further problems
};

static void free_branch(void *data) {
    Branch *branch = data;
    proof_step_free(branch->step);
    g_ptr_array_unref(branch->nodes);
    g_free(branch);
}

static void schedule(Prover *prover, Node *node, const Method *method, int64_t work) {
    attempts_add(prover->attempts, (Task){node, method, node->problem, work,
                                          .turn = (double)work * method->delay * node->delay});
}

static void open_node(Prover *prover, Node *node) {
    unsigned traits = node->traits | (node->problem->pairs ? TRAIT_PAIRS : TRAIT_PLAIN);
    // Less work than a unit for each letter hardly gets a technique started.
    int64_t least_work = (int64_t)problem_size(node->problem);
    for (const Method *method = PLAN; method->technique; method++)
        if (!(method->unless & traits))
            schedule(prover, node, method,
                     MAX(MIN(method->first_work, prover->most_work / LEAST_ATTEMPTS), least_work));
}

Prover *prover_new(const System *system, bool for_cpf, int64_t most_work, const Budget *budget) {
    Budget half = *budget;
    half.memory /= 2;
    Prover *prover = g_new(Prover, 1);
    Proof *proof = proof_new(system);
    *prover = (Prover){.proof = proof,
                       .root = {proof->problem, .is_proved = problem_is_solved(proof->problem),
                                .traits = for_cpf ? TRAIT_FOR_CPF : 0, .delay = 1},
                       .branches = g_ptr_array_new_with_free_func(free_branch),
                       .attempts = attempts_new(&half),
                       .most_work = most_work,
                       .room = half.memory / BYTES_A_LETTER};
    if (!prover->root.is_proved)
        open_node(prover, &prover->root);
    return prover;
}

void prover_free(Prover *prover) {
    if (!prover)
        return;
    attempts_free(prover->attempts);
    g_ptr_array_unref(prover->branches);
    proof_free(prover->proof);
    g_free(prover);
}

// Whether attempts on the node can still be part of the proof.
static bool is_needed(const void *owner) {
    const Node *node = owner;
    if (node->chosen)
        return false;
    for (; node->origin; node = node->origin->from)
        if (node->origin->from->chosen && node->origin->from->chosen != node->origin)
            return false;
    return true;
}

static bool open_next_result(Prover *prover, Branch *branch) {
    const GPtrArray *results = branch->step->results;
    const Method *method = branch->method;
    while (branch->taken < results->len) {
        const Problem *problem = results->pdata[branch->taken++];
        if (problem_is_solved(problem))
            continue;
        Node *node = g_new(Node, 1);
        *node = (Node){problem, branch,
                       .traits = (branch->from->traits & ~(unsigned)PASSING_TRAITS) | method->gives,
                       .delay = branch->from->delay * MAX(method->results_delay, 1)};
        g_ptr_array_add(branch->nodes, node);
        open_node(prover, node);
        return true;
    }
    return false;
}

static bool take_room(Prover *prover, const ProofStep *step) {
    size_t letters = 0;
    for (unsigned i = 0; i < step->results->len; i++)
        letters += problem_size(step->results->pdata[i]);
    if (letters > prover->room)
        return false;
    prover->room -= letters;
    return true;
}

static void add_branch(Prover *prover, Node *node, const Method *method, ProofStep *step) {
    Branch *branch = g_new(Branch, 1);
    *branch = (Branch){node, method, step, 0, g_ptr_array_new_with_free_func(g_free)};
    g_ptr_array_add(prover->branches, branch);
    if (!take_room(prover, step))
        return;
    if (method->results_delay == 0) {
        node->chosen = branch;
        // What simplifies the mirror image simplifies the problem, and can be mirrored back.
        if (node->traits & TRAIT_JUST_MIRRORED)
            node->origin->from->chosen = node->origin;
    }
    for (; branch && !open_next_result(prover, branch); branch = branch->from->origin) {
        branch->from->chosen = branch;
        branch->from->is_proved = true;
    }
    attempts_keep(prover->attempts, is_needed);
}

static Proof *take_proof(Prover *prover) {
    g_autoptr(GPtrArray) open = g_ptr_array_new();
    g_ptr_array_add(open, &prover->root);
    while (open->len) {
        Branch *branch = ((Node *)g_ptr_array_steal_index(open, open->len - 1))->chosen;
        if (!branch)
            continue;
        g_ptr_array_add(prover->proof->steps, g_steal_pointer(&branch->step));
        for (unsigned i = branch->nodes->len; i-- > 0;)
            g_ptr_array_add(open, branch->nodes->pdata[i]);
    }
    return g_steal_pointer(&prover->proof);
}

bool prover_is_open(const Prover *prover) {
    const Task *first = attempts_first(prover->attempts);
    // An attempt that may overdraw by this much mostly needs less, or is the last.
    return first && prover->work < prover->most_work &&
           first->work / WORK_GROWTH <= prover->most_work - prover->work;
}

Proof *prover_search(Prover *prover, int64_t work) {
    Task task;
    while (prover->work < work && prover_is_open(prover) &&
           attempts_take(prover->attempts, &task)) {
        prover->work += WORK_AN_ATTEMPT + task.work - task.work_left;
        if (task.step)
            add_branch(prover, task.owner, task.method, task.step);
        else if (task.work_left <= 0 && task.work < MOST_WORK_AN_ATTEMPT)
            schedule(prover, task.owner, task.method, task.work * WORK_GROWTH);
    }
    if (prover->root.is_proved)
        return prover->proof ? take_proof(prover) : NULL;
    if (prover_is_open(prover))
        attempts_pause(prover->attempts);
    else
        attempts_keep(prover->attempts, NULL);
    return NULL;
}
