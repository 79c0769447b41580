// The automaton is made of chains of states, each of which spells one word at one height, and of
// links between states, which spell nothing. A redex that lacks its right side is linked to a chain
// that belongs to its lowest letter, and that all redexes share which hold that letter at the same
// place of the same rule. As in the decomposition of Endrullis, Hofbauer and Waldmann, sharing adds
// no word that rewriting does not reach, so completion ends if the system is match-bounded.
#include "engine/solvers/match_automaton.h"

enum {
    END = 0, // the state in which words end; as no chain starts there, it also stands for none
    STEPS_PER_WORK = 250,
    STEPS_PER_CHECK = 1 << 17,
    STEPS_PER_ADDITION = 80,
    STEPS_PER_NUMBER = 30, // of the evidence
    BYTES_PER_NUMBER = 64,
    MOST_ITEMS = 1 << 28,
    NO_LIMIT = MATCH_MOST_HEIGHT + 1
};

typedef struct {
    Letter letter;  // leads to the next state; NO_LETTER at the end of a chain
    uint32_t links; // the first that leaves it, or 0
    uint32_t seen;  // the last search that came here
    uint8_t height;
    uint8_t seen_height;
    bool is_due;
} State;

// What the searches of left and right sides do not read.
typedef struct {
    uint32_t arrivals; // the first link that ends here, or 0
    uint32_t chains;   // the first that belongs to its letter, or 0
    uint32_t near;     // a state from which links alone are known to lead here
} StateNotes;

typedef struct {
    uint32_t from, to, next_from, next_to;
} Link;

typedef struct {
    uint32_t start, next;
    RuleId rule;
    uint32_t place; // of the owner in the left side
    uint32_t height;
} Chain;

// The end of a path, and its lowest letter: the state before it, and its place in the word.
typedef struct {
    uint32_t state, height, lowest, place;
} Reach;

typedef struct {
    uint32_t start, end; // in `reached`
    bool has_end;
} Range;

// A rule, in the order of left sides.
typedef struct {
    Span left, right;
    RuleId id;
    uint32_t shared; // letters that its left side shares with the one before
    uint32_t seed;   // the chain of its right side at height 0
} Entry;

typedef struct {
    const MatchQuery *query;
    const Budget *budget;
    Entry *entries;
    uint32_t *first_entries; // for each letter, and one past the last
    size_t longest_left, bounded_count;
    GArray *states, *notes, *links, *chains;
    size_t seed_links;
    GArray *changed; // the states that have new links
    Reach *reached;  // a stack of the sets of states that the current search holds
    size_t reached_count, reached_capacity;
    Range *prefixes; // where each prefix of the current left side leads, links included
    uint32_t search;
    int64_t steps, most_steps, next_check;
    bool has_failed;
} Completion;

static inline State *state_at(const Completion *c, uint32_t state) {
    return &g_array_index(c->states, State, state);
}

static inline StateNotes *notes_at(const Completion *c, uint32_t state) {
    return &g_array_index(c->notes, StateNotes, state);
}

static inline const Link *link_at(const Completion *c, uint32_t link) {
    return &g_array_index(c->links, Link, link);
}

static bool may_continue(Completion *c) {
    if (c->steps < c->next_check || c->has_failed)
        return !c->has_failed;
    c->next_check = MIN(c->steps + STEPS_PER_CHECK, c->most_steps);
    size_t bytes = 2 * (c->states->len * (sizeof(State) + sizeof(StateNotes)) +
                        c->reached_capacity * sizeof(Reach)) +
                   ((size_t)c->links->len + c->chains->len) * 3 * BYTES_PER_NUMBER;
    c->has_failed = c->steps >= c->most_steps || bytes > c->budget->memory ||
                    MAX(MAX(c->states->len, c->links->len), c->reached_capacity) > MOST_ITEMS ||
                    c->search > UINT32_MAX / 2 || budget_check(c->budget) != STOP_NONE;
    return !c->has_failed;
}

static uint32_t add_chain(Completion *c, Span word, uint32_t height) {
    uint32_t start = c->states->len;
    g_array_set_size(c->states, start + (guint)word.length + 1);
    g_array_set_size(c->notes, c->states->len);
    for (uint32_t i = 0; i <= word.length; i++)
        *state_at(c, start + i) = (State){.letter = i < word.length ? word.letters[i] : NO_LETTER,
                                          .height = (uint8_t)height};
    c->steps += STEPS_PER_ADDITION * (1 + (int64_t)word.length);
    return start;
}

static void add_link(Completion *c, uint32_t from, uint32_t to) {
    // If it exists, it is in both lists, so the shorter one decides.
    for (uint32_t out = state_at(c, from)->links, in = notes_at(c, to)->arrivals; out && in;
         out = link_at(c, out)->next_from, in = link_at(c, in)->next_to, c->steps += 2)
        if (link_at(c, out)->to == to || link_at(c, in)->from == from)
            return;
    Link link = {from, to, state_at(c, from)->links, notes_at(c, to)->arrivals};
    state_at(c, from)->links = notes_at(c, to)->arrivals = c->links->len;
    g_array_append_val(c->links, link);
    g_array_append_val(c->changed, from);
    c->steps += STEPS_PER_ADDITION;
}

// Makes room on the stack for one more set of states.
static void reserve(Completion *c) {
    if (c->reached_count + c->states->len > c->reached_capacity) {
        c->reached_capacity = 2 * (c->reached_count + c->states->len);
        c->reached = g_renew(Reach, c->reached, c->reached_capacity);
    }
}

// Pushes where that letter leads, at that place of a word, from a set of states.
static Range read_letter(Completion *c, Range from, Letter letter, uint32_t place) {
    reserve(c);
    const State *states = state_at(c, 0);
    Reach *out = c->reached + c->reached_count;
    for (const Reach *at = c->reached + from.start; at < c->reached + from.end; at++) {
        const State *state = &states[at->state];
        if (state->letter == letter)
            *out++ = state->height < at->height
                         ? (Reach){at->state + 1, state->height, at->state, place}
                         : (Reach){at->state + 1, at->height, at->lowest, at->place};
    }
    Range range = {(uint32_t)c->reached_count, (uint32_t)(out - c->reached), false};
    c->reached_count = range.end;
    c->steps += 2 + (from.end - from.start) / 2;
    return range;
}

// Pushes `source` and what links lead to from it, unless this search has seen them.
static inline Reach *follow_from(Completion *c, Reach source, Reach *out) {
    State *states = state_at(c, 0);
    const Link *links = link_at(c, 0);
    uint32_t search = c->search;
    if (states[source.state].seen == search)
        return out;
    states[source.state].seen = search;
    Reach *at = out;
    int64_t steps = 0;
    for (*out++ = source; at < out; at++, steps++) {
        states[at->state].seen_height = (uint8_t)source.height;
        for (uint32_t link = states[at->state].links; link; link = links[link].next_from, steps++) {
            source.state = links[link].to;
            if (states[source.state].seen != search) {
                states[source.state].seen = search;
                *out++ = source;
            }
        }
    }
    c->steps += steps;
    return out;
}

// Pushes where links lead from a set of states. The highest paths go first, so that each state gets
// its highest; those below `least` are left out.
static Range follow_links(Completion *c, Range from, uint32_t least) {
    reserve(c);
    c->search++;
    Reach *out = c->reached + c->reached_count;
    for (int64_t height = NO_LIMIT, next = -1; height >= least; height = next, next = -1) {
        for (const Reach *at = c->reached + from.start; at < c->reached + from.end; at++) {
            if (at->height == height)
                out = follow_from(c, *at, out);
            else if (at->height < height)
                next = MAX(next, at->height);
        }
        c->steps += 1 + (from.end - from.start) / 4;
    }
    Range range = {(uint32_t)c->reached_count, (uint32_t)(out - c->reached),
                   state_at(c, END)->seen == c->search};
    c->reached_count = range.end;
    return range;
}

// Afterwards the states seen are those to which `word` leads on letters of height `least` or more.
static void spell(Completion *c, uint32_t start, Span word, uint32_t least) {
    size_t base = c->reached_count;
    reserve(c);
    c->reached[c->reached_count++] = (Reach){.state = start, .height = NO_LIMIT};
    Range range = follow_links(c, (Range){(uint32_t)base, (uint32_t)base + 1, false}, least);
    for (uint32_t i = range.start; i < range.end; i++)
        notes_at(c, c->reached[i].state)->near = start;
    for (uint32_t i = 0; i < word.length && range.start < range.end; i++) {
        Range next = read_letter(c, range, word.letters[i], i);
        memmove(c->reached + base, c->reached + next.start,
                (next.end - next.start) * sizeof(Reach));
        c->reached_count = base + next.end - next.start;
        range = follow_links(c, (Range){(uint32_t)base, (uint32_t)c->reached_count, false}, least);
    }
    c->reached_count = base;
}

// The chain for a redex. Those at the ceiling share one for each rule, so that they are finite.
static uint32_t chain_for(Completion *c, const Entry *entry, Reach redex) {
    uint32_t height = MIN(redex.height + 1, c->query->ceiling);
    if (redex.height == height)
        redex = (Reach){.lowest = entry->seed, .place = UINT32_MAX};
    uint32_t first = notes_at(c, redex.lowest)->chains;
    for (uint32_t at = first; at; c->steps++) {
        const Chain *chain = &g_array_index(c->chains, Chain, at);
        if (chain->rule == entry->id && chain->place == redex.place)
            return chain->start;
        at = chain->next;
    }
    Chain chain = {add_chain(c, entry->right, height), first, entry->id, redex.place, height};
    notes_at(c, redex.lowest)->chains = c->chains->len;
    g_array_append_val(c->chains, chain);
    return chain.start;
}

static void note_unbounded(Completion *c, RuleId id) {
    bool *unbounded = c->query->unbounded;
    if (unbounded && !unbounded[id]) {
        unbounded[id] = true;
        c->bounded_count--;
    }
    c->has_failed |= !unbounded || !c->bounded_count;
}

static void cover_redexes(Completion *c, uint32_t start, const Entry *entry, Range ends) {
    uint32_t ceiling = c->query->ceiling, least = ceiling;
    for (uint32_t i = ends.start; i < ends.end; i++)
        least = MIN(least, c->reached[i].height + 1);
    spell(c, start, entry->right, least);
    for (uint32_t i = ends.start; i < ends.end; i++) {
        Reach redex = c->reached[i];
        const State *end = state_at(c, redex.state);
        if (redex.height == ceiling)
            note_unbounded(c, entry->id);
        if (end->seen == c->search && end->seen_height >= MIN(redex.height + 1, ceiling))
            continue;
        uint32_t chain = chain_for(c, entry, redex);
        add_link(c, start, chain);
        add_link(c, chain + (uint32_t)entry->right.length, redex.state);
    }
}

// A word ends in a proper prefix of the left side, so its forward closure may go on with that rule.
static void cover_extension(Completion *c, uint32_t start, const Entry *entry) {
    if (notes_at(c, entry->seed)->near == start)
        return;
    spell(c, start, entry->right, 0);
    if (state_at(c, END)->seen != c->search)
        add_link(c, start, entry->seed);
}

// Covers every redex whose first letter is that of `start`.
static void visit(Completion *c, uint32_t start) {
    Letter letter = state_at(c, start)->letter;
    c->reached_count = 0;
    reserve(c);
    c->reached[0] = (Reach){.state = start, .height = NO_LIMIT};
    c->prefixes[0] = (Range){0, 1, false};
    size_t depth = 0; // the prefixes are known up to this length
    for (uint32_t i = c->first_entries[letter]; i < c->first_entries[letter + 1]; i++) {
        const Entry *entry = &c->entries[i];
        size_t last = entry->left.length - 1;
        depth = MIN(MIN(depth, entry->shared), last);
        Range *prefix = &c->prefixes[depth];
        c->reached_count = prefix->end;
        for (; depth < last && prefix->start < prefix->end; depth++, prefix++) {
            Range next = read_letter(c, *prefix, entry->left.letters[depth], (uint32_t)depth);
            prefix[1] = next.start < next.end ? follow_links(c, next, 0) : next;
            prefix[1].has_end |= prefix->has_end; // so it tells of all shorter prefixes too
        }
        if (prefix->start < prefix->end) {
            Range ends = read_letter(c, *prefix, entry->left.letters[last], (uint32_t)last);
            if (ends.start < ends.end)
                cover_redexes(c, start, entry, ends);
        }
        if (prefix->has_end && !c->query->of_all_words)
            cover_extension(c, start, entry);
        c->steps++;
        if (!may_continue(c))
            return;
    }
}

static void add_due(Completion *c, GArray *due, uint32_t state) {
    c->steps += 2;
    if (!state_at(c, state)->is_due) {
        state_at(c, state)->is_due = true;
        g_array_append_val(due, state);
    }
}

// The states from which a proper prefix of a left side may lead to a new link.
static void find_due(Completion *c, GArray *due) {
    g_array_set_size(due, 0);
    for (guint i = 0; i < c->changed->len; i++)
        add_due(c, due, g_array_index(c->changed, uint32_t, i));
    g_array_set_size(c->changed, 0);
    for (size_t length = 1, done = 0; length < c->longest_left && done < due->len; length++) {
        for (size_t i = done; i < due->len; i++)
            for (uint32_t link = notes_at(c, g_array_index(due, uint32_t, i))->arrivals; link;
                 link = link_at(c, link)->next_to)
                add_due(c, due, link_at(c, link)->from);
        for (size_t end = due->len; done < end; done++) {
            uint32_t state = g_array_index(due, uint32_t, done);
            if (state != END && state_at(c, state - 1)->letter != NO_LETTER)
                add_due(c, due, state - 1);
        }
    }
}

static bool complete(Completion *c) {
    g_autoptr(GArray) due = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    for (uint32_t visited = 0; c->changed->len && may_continue(c);) {
        find_due(c, due);
        for (guint i = due->len; i-- > 0 && !c->has_failed;) {
            uint32_t state = g_array_index(due, uint32_t, i);
            state_at(c, state)->is_due = false;
            if (state < visited && state_at(c, state)->letter != NO_LETTER)
                visit(c, state);
        }
        for (uint32_t end = c->states->len; visited < end && !c->has_failed; visited++)
            if (state_at(c, visited)->letter != NO_LETTER)
                visit(c, visited);
    }
    return !c->has_failed;
}

static void list_entries(Completion *c, const uint32_t *seeds) {
    const Rules *rules = c->query->rules;
    g_autoptr(GArray) order = rules_by_left_side(rules);
    for (size_t i = 0; i < rules->count; i++) {
        RuleId id = g_array_index(order, RuleId, i);
        Entry entry = {rules_left(rules, id), rules_right(rules, id), id, 0, seeds[id]};
        Span before = i ? c->entries[i - 1].left : (Span){0};
        while (entry.shared < MIN(before.length, entry.left.length) &&
               before.letters[entry.shared] == entry.left.letters[entry.shared])
            entry.shared++;
        c->entries[i] = entry;
        c->first_entries[entry.left.letters[0] + 1]++;
    }
    for (size_t letter = 0; letter < c->query->letter_count; letter++)
        c->first_entries[letter + 1] += c->first_entries[letter];
}

// The chains and links that the evidence takes for granted.
static void add_seeds(Completion *c) {
    const Rules *rules = c->query->rules;
    g_autofree uint32_t *seeds = g_new0(uint32_t, rules->count);
    g_autofree bool *has_chain = g_new0(bool, c->query->letter_count);
    add_chain(c, (Span){0}, 0);
    for (RuleId id = 0; !c->query->of_all_words && id < rules->count; id++) {
        seeds[id] = add_chain(c, rules_right(rules, id), 0);
        add_link(c, c->states->len - 1, END);
    }
    for (size_t i = 0; c->query->of_all_words && i < rules->sides.length; i++) {
        const Letter *letter = &rules->sides.letters[i];
        if (has_chain[*letter])
            continue;
        has_chain[*letter] = true;
        add_link(c, END, add_chain(c, (Span){letter, 1}, 0));
        add_link(c, c->states->len - 1, END);
    }
    c->seed_links = c->links->len;
    list_entries(c, seeds);
}

static json_t *evidence_of(Completion *c) {
    json_t *chains = json_array(), *links = json_array();
    uint32_t bound = c->bounded_count < c->query->rules->count ? c->query->ceiling : 1;
    for (guint i = 1; i < c->chains->len; i++) {
        const Chain *chain = &g_array_index(c->chains, Chain, i);
        json_array_append_new(chains, json_integer(chain->rule + 1));
        json_array_append_new(chains, json_integer(chain->height));
        bound = MAX(bound, chain->height);
    }
    for (uint32_t i = (uint32_t)c->seed_links; i < c->links->len; i++) {
        json_array_append_new(links, json_integer(link_at(c, i)->from));
        json_array_append_new(links, json_integer(link_at(c, i)->to));
    }
    c->steps += STEPS_PER_NUMBER * (int64_t)(json_array_size(chains) + json_array_size(links));
    return json_pack("{sI so so}", "bound", (json_int_t)bound, "chains", chains, "links", links);
}

// Entry 0 stands for none.
static GArray *numbered_from_one(guint item_size) {
    return g_array_set_size(g_array_new(FALSE, TRUE, item_size), 1);
}

json_t *match_automaton_find(const MatchQuery *query, int64_t *work, const Budget *budget) {
    size_t longest_left = rules_shape(query->rules).longest_left;
    g_autofree Entry *entries = g_new(Entry, query->rules->count);
    g_autofree uint32_t *first_entries = g_new0(uint32_t, query->letter_count + 1);
    g_autofree Range *prefixes = g_new(Range, longest_left + 1);
    g_autoptr(GArray) states = g_array_new(FALSE, FALSE, sizeof(State));
    g_autoptr(GArray) notes = g_array_new(FALSE, TRUE, sizeof(StateNotes));
    g_autoptr(GArray) links = numbered_from_one(sizeof(Link));
    g_autoptr(GArray) chains = numbered_from_one(sizeof(Chain));
    g_autoptr(GArray) changed = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    Completion c = {.query = query,
                    .budget = budget,
                    .entries = entries,
                    .first_entries = first_entries,
                    .longest_left = longest_left,
                    .bounded_count = query->rules->count,
                    .states = states,
                    .notes = notes,
                    .links = links,
                    .chains = chains,
                    .changed = changed,
                    .prefixes = prefixes,
                    .most_steps = CLAMP(*work, 0, INT64_MAX / 2 / STEPS_PER_WORK) * STEPS_PER_WORK};
    add_seeds(&c);
    json_t *evidence = complete(&c) ? evidence_of(&c) : NULL;
    g_free(c.reached);
    *work -= 1 + c.steps / STEPS_PER_WORK;
    return evidence;
}
