#include "tools/checker/certificates/heights.h"

enum {
    END = 0,
    MOST_HEIGHT = 1000,
    EMPTY_PATH = MOST_HEIGHT + 1, // its height; that of another path is that of its lowest letter
    MOST_ITEMS = 1 << 30,
    STEPS_PER_CHECK = 1 << 16
};

typedef struct {
    uint32_t letter, height; // of the way to the next state; NOT_A_LETTER if there is none
    uint32_t links;          // the first, counted from 1
    uint32_t near;           // a state from which links alone lead here
    uint64_t search;         // the last that came here,
    uint32_t found;          // and the height of its highest path
} State;

typedef struct {
    uint32_t to, next;
} Link;

typedef struct {
    uint32_t state, height;
} Path;

// The highest paths that spell a word, one for each state in which such a path ends.
typedef struct {
    size_t start, end; // in `paths`
    bool meets_end;    // a path that spells a non-empty prefix of the word ends in END
} Paths;

typedef struct {
    const Audit *audit;
    const HeightClaim *claim;
    int64_t bound;
    GArray *states, *links, *paths, *sources;
    uint32_t *seeds; // where each right side starts, at height 0
    uint64_t search, steps;
} Automaton;

static State *state_at(const Automaton *a, size_t state) {
    return &g_array_index(a->states, State, state);
}

// Arrays may be twice as large as what they hold.
static bool has_room(const Automaton *a, size_t more_states) {
    size_t states = a->states->len + more_states;
    if (MAX(MAX(states, a->links->len), a->paths->len) > MOST_ITEMS)
        return reject(a->audit->fault, "the automaton has more than %d parts", MOST_ITEMS);
    return allowance_has_room(a->audit->allowance,
                              2 * (states * (sizeof(State) + 2 * sizeof(Path)) +
                                   a->links->len * sizeof(Link) + a->paths->len * sizeof(Path)),
                              "the automaton");
}

static bool may_continue(Automaton *a) {
    if (++a->steps < STEPS_PER_CHECK)
        return true;
    a->steps = 0;
    return has_room(a, 0) && allowance_has_time(a->audit->allowance);
}

static void add_chain(Automaton *a, Text word, int64_t height) {
    for (size_t i = 0; i <= word.length; i++) {
        State state = {.letter = i < word.length ? word.letters[i] : NOT_A_LETTER,
                       .height = (uint32_t)height};
        g_array_append_val(a->states, state);
    }
}

static void add_link(Automaton *a, size_t from, size_t to) {
    Link link = {(uint32_t)to, state_at(a, from)->links};
    g_array_append_val(a->links, link);
    state_at(a, from)->links = a->links->len;
}

static void add_letters(Automaton *a, Text word, bool *is_added) {
    for (size_t i = 0; i < word.length; i++) {
        if (is_added[word.letters[i]])
            continue;
        is_added[word.letters[i]] = true;
        add_chain(a, (Text){word.letters + i, 1}, 0);
        add_link(a, END, a->states->len - 2);
        add_link(a, a->states->len - 1, END);
    }
}

static void add_seeds(Automaton *a) {
    g_autofree bool *is_added = g_new0(bool, a->claim->letter_count + 1);
    add_chain(a, (Text){0}, 0);
    for (size_t i = 0; i < a->claim->rule_count; i++) {
        const PlainRule *rule = &a->claim->rules[i];
        if (a->claim->of_all_words) {
            add_letters(a, rule->left, is_added);
            add_letters(a, rule->right, is_added);
        } else {
            a->seeds[i] = a->states->len;
            add_chain(a, rule->right, 0);
            add_link(a, a->states->len - 1, END);
        }
    }
}

static bool read_automaton(Automaton *a, const json_t *evidence) {
    GError **fault = a->audit->fault;
    const json_t *chains = json_object_get(evidence, "chains");
    const json_t *links = json_object_get(evidence, "links");
    if (!json_is_array(chains) || !json_is_array(links))
        return reject(fault, "\"chains\" and \"links\" must be arrays");
    if (!read_integer(json_object_get(evidence, "bound"), 0, MOST_HEIGHT, &a->bound, fault))
        return false;
    add_seeds(a);
    for (size_t i = 0; i < json_array_size(chains); i += 2) {
        int64_t rule = 0, height = 0, count = (int64_t)a->claim->rule_count;
        if (!read_integer(json_array_get(chains, i), 1, count, &rule, fault) ||
            !read_integer(json_array_get(chains, i + 1), 0, a->bound, &height, fault) ||
            !has_room(a, a->claim->rules[rule - 1].right.length + 1) || !may_continue(a))
            return false;
        add_chain(a, a->claim->rules[rule - 1].right, height);
    }
    for (size_t i = 0; i < json_array_size(links); i += 2) {
        int64_t from = 0, to = 0, last = a->states->len - 1;
        if (!read_integer(json_array_get(links, i), 0, last, &from, fault) ||
            !read_integer(json_array_get(links, i + 1), 0, last, &to, fault) || !may_continue(a))
            return false;
        add_link(a, (size_t)from, (size_t)to);
    }
    return true;
}

static void add_path(Automaton *a, Path path) {
    State *state = state_at(a, path.state);
    a->steps++;
    if (state->search == a->search)
        return;
    state->search = a->search;
    state->found = path.height;
    g_array_append_val(a->paths, path);
}

static int higher_first(const void *first, const void *second) {
    return (int)((const Path *)second)->height - (int)((const Path *)first)->height;
}

// Starts a search, and appends the paths that go on from `sources` by links.
static Paths follow_links(Automaton *a) {
    size_t start = a->paths->len, done = start;
    a->search++;
    if (a->sources->len > 1)
        g_array_sort(a->sources, higher_first);
    for (size_t i = 0; i < a->sources->len; i++) {
        for (add_path(a, g_array_index(a->sources, Path, i)); done < a->paths->len; done++) {
            Path path = g_array_index(a->paths, Path, done);
            for (uint32_t next = state_at(a, path.state)->links; next;) {
                Link link = g_array_index(a->links, Link, next - 1);
                add_path(a, (Path){link.to, path.height});
                next = link.next;
            }
        }
    }
    a->sources->len = 0;
    return (Paths){start, done, state_at(a, END)->search == a->search};
}

// Makes `sources` the paths that go on by that letter, if it has the height `least` or more.
static void read_letter(Automaton *a, Paths paths, uint32_t letter, uint32_t least) {
    a->steps += paths.end - paths.start;
    for (size_t i = paths.start; i < paths.end; i++) {
        Path path = g_array_index(a->paths, Path, i);
        const State *state = state_at(a, path.state);
        path = (Path){path.state + 1, MIN(path.height, state->height)};
        if (state->letter == letter && state->height >= least)
            g_array_append_val(a->sources, path);
    }
}

// Afterwards the last search has found where the paths end that go on from `paths` by `word`.
static bool spell(Automaton *a, Paths paths, Text word, uint32_t least) {
    guint kept = a->paths->len;
    if (!word.length) {
        g_array_append_val(a->sources, g_array_index(a->paths, Path, paths.start));
        follow_links(a);
    }
    for (size_t i = 0; i < word.length; i++) {
        read_letter(a, paths, word.letters[i], least);
        a->paths->len = kept;
        paths = follow_links(a);
        if (!may_continue(a))
            return false;
    }
    a->paths->len = kept;
    return true;
}

// `near` are the paths of links alone from `start`; `before` spell the left side but for its last
// letter. A redex may be taken to begin and end with a letter, since links around it serve the
// right side too.
static bool check_rule(Automaton *a, uint32_t start, size_t index, Paths near, Paths before,
                       bool *unbounded) {
    const PlainRule *rule = &a->claim->rules[index];
    uint32_t bound = (uint32_t)a->bound, least = bound;
    size_t first = a->paths->len, count = 0;
    read_letter(a, before, rule->left.letters[rule->left.length - 1], 0);
    for (; count < a->sources->len; count++) {
        Path redex = g_array_index(a->sources, Path, count);
        least = MIN(least, redex.height + 1);
        unbounded[index] |= redex.height == bound;
        g_array_append_val(a->paths, redex);
    }
    a->sources->len = 0;
    if (count && !spell(a, near, rule->right, least))
        return false;
    for (size_t i = first; i < first + count; i++) {
        Path redex = g_array_index(a->paths, Path, i);
        const State *end = state_at(a, redex.state);
        if (end->search != a->search || end->found < MIN(redex.height + 1, bound))
            return reject(a->audit->fault,
                          "rule %zu has no higher right side from state %u to state %u", index + 1,
                          start, redex.state);
    }
    if (a->claim->of_all_words || !before.meets_end || state_at(a, a->seeds[index])->near == start)
        return true;
    return spell(a, near, rule->right, 0) &&
           (state_at(a, END)->search == a->search ||
            reject(a->audit->fault,
                   "rule %zu extends a closure from state %u, and is missing there", index + 1,
                   start));
}

static size_t shared_length(Text a, Text b) {
    size_t length = 0;
    while (length < MIN(a.length, b.length) && a.letters[length] == b.letters[length])
        length++;
    return length;
}

static int by_left_side(const void *first, const void *second) {
    return text_compare((*(const PlainRule *const *)first)->left,
                        (*(const PlainRule *const *)second)->left);
}

// `rules` start with the letter of `start`, and are sorted, so that neighbours share `prefixes`.
static bool check_state(Automaton *a, uint32_t start, const GPtrArray *rules, Paths *prefixes,
                        bool *unbounded) {
    Path empty = {start, EMPTY_PATH};
    a->paths->len = 0;
    g_array_append_val(a->sources, empty);
    Paths near = follow_links(a);
    for (size_t i = near.start; i < near.end; i++)
        state_at(a, g_array_index(a->paths, Path, i).state)->near = start;
    prefixes[0] = (Paths){0, 1, false};
    Text known = {0};
    for (size_t i = 0; i < rules->len; i++) {
        const PlainRule *rule = rules->pdata[i];
        Text wanted = {rule->left.letters, rule->left.length - 1};
        size_t depth = shared_length(known, wanted);
        a->paths->len = (guint)MAX(prefixes[depth].end, near.end);
        for (; depth < wanted.length && prefixes[depth].start < prefixes[depth].end; depth++) {
            read_letter(a, prefixes[depth], wanted.letters[depth], 0);
            prefixes[depth + 1] = follow_links(a);
            prefixes[depth + 1].meets_end |= prefixes[depth].meets_end;
            if (!may_continue(a))
                return false;
        }
        known = (Text){wanted.letters, depth};
        size_t index = (size_t)(rule - a->claim->rules);
        if (!may_continue(a) || !check_rule(a, start, index, near, prefixes[depth], unbounded))
            return false;
    }
    return true;
}

static bool check_states(Automaton *a, bool *unbounded) {
    g_autoptr(GPtrArray) by_letter =
        g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    for (size_t letter = 0; letter < a->claim->letter_count; letter++)
        g_ptr_array_add(by_letter, g_ptr_array_new());
    size_t longest = 0;
    for (size_t i = 0; i < a->claim->rule_count; i++) {
        const PlainRule *rule = &a->claim->rules[i];
        if (!rule->left.length)
            return reject(a->audit->fault, "rule %zu has an empty left side", i + 1);
        g_ptr_array_add(by_letter->pdata[rule->left.letters[0]], (void *)rule);
        longest = MAX(longest, rule->left.length);
    }
    for (size_t letter = 0; letter < by_letter->len; letter++)
        g_ptr_array_sort(by_letter->pdata[letter], by_left_side);
    g_autofree Paths *prefixes = g_new0(Paths, longest + 1);
    for (uint32_t state = 0; state < a->states->len; state++) {
        uint32_t letter = state_at(a, state)->letter;
        const GPtrArray *rules = letter == NOT_A_LETTER ? NULL : by_letter->pdata[letter];
        if (rules && rules->len && !check_state(a, state, rules, prefixes, unbounded))
            return false;
    }
    return true;
}

bool heights_check(const Audit *audit, const HeightClaim *claim, const json_t *evidence,
                   bool *unbounded) {
    g_autoptr(GArray) states = g_array_new(FALSE, FALSE, sizeof(State));
    g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(Link));
    g_autoptr(GArray) paths = g_array_new(FALSE, FALSE, sizeof(Path));
    g_autoptr(GArray) sources = g_array_new(FALSE, FALSE, sizeof(Path));
    g_autofree uint32_t *seeds = g_new0(uint32_t, claim->rule_count + 1);
    Automaton a = {audit, claim, 0, states, links, paths, sources, seeds, 0, 0};
    return read_automaton(&a, evidence) && check_states(&a, unbounded);
}
