#include "tools/checker/certificates/transducer.h"

#include <string.h>

enum {
    BYTES_AN_ENTRY = 128
};

void machine_clear(Machine *machine) {
    g_free(machine->image);
    g_free(machine->moves);
    g_free(machine->starts);
    g_clear_pointer(&machine->windows, g_ptr_array_unref);
    g_clear_pointer(&machine->outputs, g_ptr_array_unref);
}

bool machine_is_normal(const Machine *machine, uint32_t s, uint32_t t) {
    if (s == NOT_A_LETTER)
        return true;
    const uint32_t *image = machine->image[(size_t)s * machine->size + t];
    return image[0] == s && image[1] == t;
}

bool machine_read_map(Machine *machine, const Audit *audit, bool is_mirrored) {
    const Plain *system = audit->system;
    const size_t n = system->letter_count;
    *machine = (Machine){.audit = audit, .size = (uint32_t)n};
    if (!allowance_has_room(audit->allowance, n * n * sizeof *machine->image, "the table"))
        return false;
    machine->image = g_malloc_n(n * n + 1, sizeof *machine->image);
    for (size_t pair = 0; pair < n * n; pair++) {
        machine->image[pair][0] = (uint32_t)(pair / n);
        machine->image[pair][1] = (uint32_t)(pair % n);
    }
    for (size_t i = 0; i < system->rule_count; i++) {
        Text left = system->rules[i].left, right = system->rules[i].right;
        if (left.length != 2 || right.length != 2 || text_equal(left, right))
            return reject(audit->fault, "rule %zu does not change a pair into a pair", i + 1);
        uint32_t s = left.letters[is_mirrored], t = left.letters[!is_mirrored];
        uint32_t image[2] = {right.letters[is_mirrored], right.letters[!is_mirrored]};
        if (!machine_is_normal(machine, s, t) &&
            memcmp(machine->image[s * n + t], image, sizeof image) != 0)
            return reject(audit->fault, "rule %zu gives a pair a second value", i + 1);
        memcpy(machine->image[s * n + t], image, sizeof image);
    }
    return true;
}

bool machine_rewrite(const Machine *machine, GArray *word, const json_t *positions, size_t first) {
    for (size_t i = first; i < json_array_size(positions); i++) {
        int64_t position = 0;
        if (!read_integer(json_array_get(positions, i), 1, (int64_t)word->len - 1, &position,
                          machine->audit->fault))
            return false;
        uint32_t *pair = &g_array_index(word, uint32_t, position - 1);
        memcpy(pair, machine->image[(size_t)pair[0] * machine->size + pair[1]], 2 * sizeof *pair);
    }
    return true;
}

static GArray *new_word(GPtrArray *owner) {
    g_ptr_array_add(owner, letters_new());
    return owner->pdata[owner->len - 1];
}

// The window and the letter must rewrite to some output, followed by the window of the target.
static bool read_move(Machine *machine, size_t state, uint32_t letter, const json_t *move) {
    GError **fault = machine->audit->fault;
    Text window = text_of(machine->windows->pdata[state]);
    GArray *word = new_word(machine->outputs);
    g_array_append_vals(word, window.letters, (unsigned)window.length);
    g_array_append_val(word, letter);
    int64_t target = 0;
    if (!read_integer(json_array_get(move, 0), 1, machine->windows->len, &target, fault) ||
        !machine_rewrite(machine, word, move, 1))
        return false;
    Text kept = text_of(machine->windows->pdata[target - 1]);
    if (kept.length > word->len || !text_holds_at(text_of(word), word->len - kept.length, kept))
        return reject(fault, "a move of state %zu does not end in the window of its target",
                      state + 1);
    g_array_set_size(word, word->len - (unsigned)kept.length);
    machine->moves[state * machine->size + letter] = (Move){(uint32_t)target - 1, word};
    return true;
}

static void append(Output *output, const GArray *word) {
    for (unsigned i = 0; i < word->len; i++)
        output->letters[output->length++] = g_array_index(word, uint32_t, i);
}

void machine_feed(const Machine *machine, uint32_t *state, uint32_t letter, Output *output) {
    if (letter == NOT_A_LETTER) {
        append(output, machine->windows->pdata[*state]);
        return;
    }
    Move move = machine->moves[(size_t)*state * machine->size + letter];
    append(output, move.output);
    *state = move.target;
}

// The cells are a state, the last letter in and the last letter out.
static bool step_stays_normal(const Machine *machine, uint32_t *cells, uint32_t letter) {
    GError **fault = machine->audit->fault;
    uint32_t state = cells[0];
    if (letter != NOT_A_LETTER && !machine->moves[(size_t)state * machine->size + letter].output)
        return reject(fault, "state %u lacks a move that a normal word needs", state + 1);
    Output output = {0};
    machine_feed(machine, &cells[0], letter, &output);
    cells[1] = letter;
    for (uint32_t i = 0; i < output.length; cells[2] = output.letters[i++])
        if (!machine_is_normal(machine, cells[2], output.letters[i]))
            return reject(fault, "state %u lets out a word that is not normal", state + 1);
    return true;
}

static bool keeps_words_normal(const Machine *machine) {
    g_auto(Search) search = search_new(machine->audit);
    for (uint32_t s = 0; s < machine->size; s++)
        if (!search_add(&search, &(Configuration){
                                     .cells = {machine->starts[s], NOT_A_LETTER, NOT_A_LETTER}}))
            return false;
    for (Configuration from; search_next(&search, &from);) {
        for (uint32_t letter = 0; letter < machine->size; letter++) {
            if (!machine_is_normal(machine, from.cells[1], letter))
                continue;
            Configuration to = from;
            if (!step_stays_normal(machine, to.cells, letter) || !search_add(&search, &to))
                return false;
        }
        if (!step_stays_normal(machine, from.cells, NOT_A_LETTER))
            return false;
    }
    return true;
}

// T_s starts in the first state whose window is s.
static bool find_starts(Machine *machine) {
    machine->starts = g_new(uint32_t, machine->size);
    for (uint32_t s = 0; s < machine->size; s++) {
        uint32_t state = 0;
        while (state < machine->windows->len &&
               !text_equal(text_of(machine->windows->pdata[state]), (Text){&s, 1}))
            state++;
        if (state == machine->windows->len)
            return reject(machine->audit->fault, "no state has the window %s",
                          quote_text(plain_name(machine->audit->system, s)).text);
        machine->starts[s] = state;
    }
    return true;
}

bool machine_read_states(Machine *machine, const json_t *states) {
    const Audit *audit = machine->audit;
    const size_t count = json_array_size(states);
    if (!allowance_has_room(audit->allowance, count * machine->size * BYTES_AN_ENTRY, "the moves"))
        return false;
    machine->moves = g_new0(Move, count * machine->size + 1);
    machine->windows = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    machine->outputs = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (uint32_t state = 0; state < count; state++) {
        GArray *window = new_word(machine->windows);
        if (!plain_read_word(audit->system,
                             json_object_get(json_array_get(states, state), "window"), window,
                             audit->fault))
            return false;
        if (window->len >= MOST_WINDOW)
            return reject(audit->fault, "a window has %d letters or more", MOST_WINDOW);
    }
    if (!find_starts(machine))
        return false;
    for (size_t state = 0; state < count; state++) {
        const json_t *moves = json_object_get(json_array_get(states, state), "moves");
        for (uint32_t letter = 0; letter < machine->size; letter++) {
            const json_t *move = json_object_get(moves, plain_name(audit->system, letter));
            if (move && !read_move(machine, state, letter, move))
                return false;
        }
    }
    return keeps_words_normal(machine);
}

bool outputs_agree(const Configuration *configuration) {
    const Output *outputs = configuration->outputs;
    return !memcmp(outputs[0].letters, outputs[1].letters,
                   MIN(outputs[0].length, outputs[1].length) * sizeof(uint32_t));
}

// A configuration is kept as its cells, the side that is ahead, and the letters that it is ahead
// by.
enum {
    CELLS = G_N_ELEMENTS(((Configuration *)NULL)->cells)
};

Search search_new(const Audit *audit) {
    return (Search){.allowance = audit->allowance,
                    .met = g_hash_table_new_full(g_bytes_hash, g_bytes_equal,
                                                 (GDestroyNotify)g_bytes_unref, NULL)};
}

void search_clear(Search *search) {
    g_queue_clear(&search->pending);
    g_hash_table_unref(search->met);
}

bool search_add(Search *search, const Configuration *configuration) {
    const Output *outputs = configuration->outputs;
    uint32_t packed[CELLS + 1 + MOST_OUTPUT], length = CELLS;
    memcpy(packed, configuration->cells, sizeof configuration->cells);
    bool ahead = outputs[1].length > outputs[0].length;
    packed[length++] = ahead;
    for (uint32_t i = outputs[!ahead].length; i < outputs[ahead].length; i++)
        packed[length++] = outputs[ahead].letters[i];
    g_autoptr(GBytes) key = g_bytes_new(packed, length * sizeof *packed);
    if (!g_hash_table_contains(search->met, key)) {
        g_hash_table_add(search->met, g_bytes_ref(key));
        g_queue_push_tail(&search->pending, key);
        search->bytes += BYTES_AN_ENTRY + length * sizeof *packed;
    }
    return allowance_has_time(search->allowance) &&
           allowance_has_room(search->allowance, search->bytes, "the states of the transducers");
}

bool search_next(Search *search, Configuration *configuration) {
    GBytes *key = g_queue_pop_head(&search->pending);
    if (!key)
        return false;
    size_t size = 0;
    const uint32_t *packed = g_bytes_get_data(key, &size);
    *configuration = (Configuration){0};
    memcpy(configuration->cells, packed, sizeof configuration->cells);
    Output *ahead = &configuration->outputs[packed[CELLS]];
    for (size_t i = CELLS + 1; i < size / sizeof *packed; i++)
        ahead->letters[ahead->length++] = packed[i];
    return true;
}
