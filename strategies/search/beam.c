#include "strategies/search/beam.h"

#include "strategies/search/searcher.h"

enum {
    LETTERS_A_UNIT = 8, // of work, in a rule that keeps the length
    CHILD_WORK = 20,
    TIE_BITS = 16
};

// How a word was reached. The trail holds one for each word of each level.
typedef struct {
    uint64_t hash;
    int64_t key;     // the score, above TIE_BITS random bits
    uint32_t parent; // in the trail
    Step step;
} Link;

// The words of a level, one after another.
typedef struct {
    Word letters;
    GArray *ends; // of size_t
} Level;

typedef struct {
    Searcher *searcher;
    BeamOptions options;
    uint64_t salt;
    GArray *trail, *children; // of Link
    size_t level_start;       // in the trail
    Level level, next;
    GArray *seen; // of uint64_t: the children's hashes, by open addressing
    Word child;
    Redexes redexes;
} Beam;

static Span level_word(const Level *level, size_t index) {
    size_t start = index ? g_array_index(level->ends, size_t, index - 1) : 0;
    return (Span){level->letters.letters + start,
                  g_array_index(level->ends, size_t, index) - start};
}

static void level_add(Level *level, Span word) {
    word_append(&level->letters, word);
    g_array_append_val(level->ends, level->letters.length);
}

// A word's hash is the sum over its letters, so a step that keeps the length changes few terms.
static uint64_t hash_at(const Beam *beam, Span letters, uint64_t position) {
    uint64_t hash = 0;
    for (size_t i = 0; i < letters.length; i++)
        hash += mix64(beam->salt + ((position + i) << 32) + letters.letters[i]);
    return hash;
}

static bool first_sight(Beam *beam, uint64_t hash) {
    uint64_t *slots = &g_array_index(beam->seen, uint64_t, 0), mark = hash | 1;
    size_t mask = beam->seen->len - 1, slot = (hash >> 1) & mask;
    while (slots[slot] && slots[slot] != mark)
        slot = (slot + 1) & mask;
    bool first = !slots[slot];
    slots[slot] = mark;
    return first;
}

// Moves the `count` greatest keys to the front, by Hoare's selection.
static void select_best(Link *links, ptrdiff_t total, ptrdiff_t count) {
    for (ptrdiff_t low = 0, high = total - 1; low < high;) {
        int64_t pivot = links[low + (high - low) / 2].key;
        ptrdiff_t i = low, j = high;
        while (i <= j) {
            while (links[i].key > pivot)
                i++;
            while (links[j].key < pivot)
                j--;
            if (i <= j) {
                Link moved = links[i];
                links[i++] = links[j];
                links[j--] = moved;
            }
        }
        if (count <= j)
            high = j;
        else if (count >= i)
            low = i;
        else
            return;
    }
}

// Keeps the best children, and forgets the others, so that `seen` never fills.
static void prune(Beam *beam) {
    GArray *children = beam->children;
    if (children->len > beam->options.width) {
        select_best(&g_array_index(children, Link, 0), children->len,
                    (ptrdiff_t)beam->options.width);
        g_array_set_size(children, (unsigned)beam->options.width);
    }
    memset(beam->seen->data, 0, beam->seen->len * sizeof(uint64_t));
}

static void make_room(Beam *beam) {
    if (beam->children->len < beam->seen->len / 2)
        return;
    prune(beam);
    for (unsigned i = 0; i < beam->children->len; i++)
        first_sight(beam, g_array_index(beam->children, Link, i).hash);
}

// The score of `beam->child`, which has `added` letters in place of its parent's `removed`.
static int64_t score_child(Beam *beam, Span parent, int64_t parent_score, size_t position,
                           size_t removed, size_t added) {
    const Patterns *patterns = beam->options.patterns;
    Span child = word_span(&beam->child);
    if (patterns)
        return parent_score + patterns_score(patterns, child, position, position + added) -
               patterns_score(patterns, parent, position, position + removed);
    uint64_t leftmost = rollout_count(beam->searcher, child, ORDER_LEFTMOST),
             rightmost = rollout_count(beam->searcher, child, ORDER_RIGHTMOST);
    return (int64_t)(2 * MAX(leftmost, rightmost) + MIN(leftmost, rightmost));
}

// `beam->child` holds the parent's word before and after.
static void add_child(Beam *beam, uint32_t parent, Span word, Step step) {
    const Rules *rules = beam->options.system->rules;
    Span left = rules_left(rules, step.rule), right = rules_right(rules, step.rule);
    if (word.length - left.length + right.length > beam->searcher->max_length)
        return;
    const Link *from = &g_array_index(beam->trail, Link, parent);
    bool same_length = left.length == right.length;
    word_splice(&beam->child, step.position, left.length, right);
    uint64_t hash = same_length ? from->hash + hash_at(beam, right, step.position) -
                                      hash_at(beam, left, step.position)
                                : hash_at(beam, word_span(&beam->child), 0);
    searcher_spend(beam->searcher,
                   CHILD_WORK + (same_length ? left.length / LETTERS_A_UNIT : word.length));
    make_room(beam);
    if (first_sight(beam, hash)) {
        int64_t score = score_child(beam, word, from->key >> TIE_BITS, step.position, left.length,
                                    right.length);
        Link link = {hash, score << TIE_BITS | (int64_t)(hash >> (64 - TIE_BITS)), parent, step};
        g_array_append_val(beam->children, link);
    }
    word_splice(&beam->child, step.position, right.length,
                (Span){word.letters + step.position, left.length});
}

static void expand(Beam *beam) {
    g_array_set_size(beam->children, 0);
    for (size_t i = 0; i < beam->level.ends->len && !beam->searcher->stopped; i++) {
        Span word = level_word(&beam->level, i);
        word_assign(&beam->child, word);
        redexes_find(&beam->redexes, beam->options.system, word, ORDER_ALL);
        searcher_spend(beam->searcher, CHILD_WORK + word.length);
        for (size_t k = 0; k < beam->redexes.count && !beam->searcher->stopped; k++)
            add_child(beam, (uint32_t)(beam->level_start + i), word, beam->redexes.steps[k]);
    }
    prune(beam);
}

// Makes the children the present level.
static void descend(Beam *beam) {
    Level next = beam->next;
    word_resize(&next.letters, 0);
    g_array_set_size(next.ends, 0);
    for (unsigned i = 0; i < beam->children->len; i++) {
        const Link *link = &g_array_index(beam->children, Link, i);
        word_assign(&beam->child, level_word(&beam->level, link->parent - beam->level_start));
        system_apply(beam->options.system, &beam->child, link->step);
        level_add(&next, word_span(&beam->child));
    }
    beam->next = beam->level;
    beam->level = next;
    beam->level_start = beam->trail->len;
    g_array_append_vals(beam->trail, beam->children->data, beam->children->len);
}

// Cuts the witness at `end` if its word there is that at `entry`, as their hashes suggest.
static bool confirm_cycle(const System *system, Witness *witness, size_t entry, size_t end) {
    g_auto(Word) early = {0};
    g_auto(Word) late = {0};
    witness_word_at(witness, system, entry, &early);
    witness_word_at(witness, system, end, &late);
    if (!span_equal(word_span(&early), word_span(&late)))
        return false;
    g_array_set_size(witness->steps, (unsigned)end);
    witness->kind = WITNESS_CYCLE;
    witness->entry = entry;
    return true;
}

// Makes `witness` the way to the best word of the level, which goes to `end`, or a cycle on it.
static void trace(const Beam *beam, size_t depth, Witness *witness, Word *end) {
    Link *trail = &g_array_index(beam->trail, Link, 0);
    size_t best = beam->level_start;
    for (size_t i = best; i < beam->trail->len; i++)
        best = trail[i].key > trail[best].key ? i : best;
    word_assign(end, level_word(&beam->level, best - beam->level_start));
    g_array_set_size(witness->steps, (unsigned)depth);
    for (size_t link = best, time = depth; time > 0; link = trail[link].parent)
        g_array_index(witness->steps, Step, --time) = trail[link].step;
    if (beam->searcher->query->identity != CLASS_OTHER || !beam->children->len)
        return; // a beam that has died out has met no cycle that it could go round again
    g_autoptr(GHashTable) times = g_hash_table_new(g_int64_hash, g_int64_equal);
    for (size_t link = best, time = depth + 1; time-- > 0; link = trail[link].parent) {
        size_t later = GPOINTER_TO_SIZE(g_hash_table_lookup(times, &trail[link].hash));
        if (later && confirm_cycle(beam->options.system, witness, time, later))
            return;
        g_hash_table_insert(times, &trail[link].hash, GSIZE_TO_POINTER(time));
    }
}

static Beam beam_new(Searcher *searcher, BeamOptions options, Span word) {
    Beam beam = {.searcher = searcher,
                 .options = options,
                 .salt = rng_next(&searcher->rng),
                 .trail = g_array_new(FALSE, FALSE, sizeof(Link)),
                 .children = g_array_new(FALSE, FALSE, sizeof(Link)),
                 .level.ends = g_array_new(FALSE, FALSE, sizeof(size_t)),
                 .next.ends = g_array_new(FALSE, FALSE, sizeof(size_t)),
                 .seen = g_array_new(FALSE, TRUE, sizeof(uint64_t))};
    g_array_set_size(beam.seen, 8U << g_bit_storage(options.width));
    int64_t score = options.patterns ? patterns_score(options.patterns, word, 0, word.length) : 0;
    Link root = {.hash = hash_at(&beam, word, 0), .key = score << TIE_BITS};
    g_array_append_val(beam.trail, root);
    level_add(&beam.level, word);
    return beam;
}

static void beam_clear(Beam *beam) {
    GArray *arrays[] = {beam->trail, beam->children, beam->level.ends, beam->next.ends, beam->seen};
    for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_array_unref(arrays[i]);
    word_clear(&beam->level.letters);
    word_clear(&beam->next.letters);
    word_clear(&beam->child);
    redexes_clear(&beam->redexes);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Beam, beam_clear)

// Arrays grow by doubling, so each may take twice its contents.
static bool has_room(const Beam *beam) {
    size_t links = beam->trail->len + beam->seen->len;
    return 2 * links * sizeof(Link) + 4 * beam->level.letters.length * sizeof(Letter) <
           beam->searcher->memory;
}

Witness *beam_search(Searcher *searcher, BeamOptions options, Span word, Word *end) {
    g_auto(Beam) beam = beam_new(searcher, options, word);
    Witness *witness = witness_new(word);
    size_t depth = 0;
    for (size_t next_trace = 32; depth < options.most_steps && searcher_has_work(searcher);) {
        expand(&beam);
        if (!beam.children->len || !has_room(&beam))
            break;
        descend(&beam);
        if (++depth < next_trace)
            continue;
        next_trace *= 2;
        trace(&beam, depth, witness, end);
        if (witness->kind != WITNESS_FINITE)
            return witness;
    }
    trace(&beam, depth, witness, end);
    return witness;
}
