// The state of an element w is the set of small roots among its left inversions. It tells whether
// s w is reduced, and then gives the state of s w: an automaton that reads reduced words from the
// right. Each state has one shortest element, and these are the low elements (Dyer, Fishel,
// Hohlweg and Mark). Merge the states that accept the same words: the shortest elements of the
// classes are the smallest Garside shadow (Przytycki and Yau).
#include "systems/coxeter/shadow.h"

#include "engine/base/bounded_alloc.h"
#include "engine/base/hash.h"

#include <strings.h>

typedef struct {
    const Roots *roots;
    const char *name;
    const Budget *budget;
    GError **error;
    BoundedAlloc allocator;
    Shadow *shadow; // the low elements at first; `head` is NO_MEMBER where s x is not reduced
    size_t move_capacity;
} Job;

// A member under a key of some fixed size.
typedef struct {
    UT_hash_handle hh;
    Member member;
    uint32_t key[];
} Entry;

typedef struct {
    Entry *by_key;
    GPtrArray *entries; // in the order in which they came
    size_t key_size;
} Index;

static Index index_new(size_t key_words) {
    return (Index){NULL, g_ptr_array_new_with_free_func(g_free), key_words * sizeof(uint32_t)};
}

static void index_clear(Index *index) {
    HASH_CLEAR(hh, index->by_key);
    g_ptr_array_unref(index->entries);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Index, index_clear)

// The first member that was offered under `key`.
static Member index_offer(Index *index, const uint32_t *key, Member member) {
    Entry *entry = NULL;
    HASH_FIND(hh, index->by_key, key, index->key_size, entry);
    if (!entry) {
        entry = g_malloc(sizeof *entry + index->key_size);
        entry->member = member;
        memcpy(entry->key, key, index->key_size);
        HASH_ADD_KEYPTR(hh, index->by_key, entry->key, index->key_size, entry);
        g_ptr_array_add(index->entries, entry);
    }
    return entry->member;
}

// Looks at the clock for one member in every few thousand.
static bool has_time(const Job *job, Member x) {
    Stop stop = x % 4096 ? STOP_NONE : budget_check(job->budget);
    return !stop ||
           fail(job->error, ERROR_LIMIT, "%s: stopped (%s) while building the Garside family",
                job->name, stop_name(stop));
}

static bool add_low_element(Job *job, size_t key_size) {
    Shadow *low = job->shadow;
    if (low->count == SHADOW_MOST_LOW_ELEMENTS)
        return fail(job->error, ERROR_LIMIT,
                    "%s: the Garside family is found among the low elements of the Coxeter group, "
                    "and there are more than the limit of %d",
                    job->name, SHADOW_MOST_LOW_ELEMENTS);
    size_t bytes = sizeof(Entry) + key_size + 8 * sizeof(Member); // with its share of later arrays
    if (!BOUNDED_RESERVE(&job->allocator, low->moves, job->move_capacity,
                         ((size_t)low->count + 1) * low->rank) ||
        job->allocator.bytes_left < bytes)
        return fail(job->error, ERROR_LIMIT,
                    "%s: the Garside family does not fit in memory; `memory` %zuM would do for any "
                    "of this rank",
                    job->name,
                    ((bytes + 2 * sizeof(Move) * low->rank) * SHADOW_MOST_LOW_ELEMENTS >> 20) + 1);
    job->allocator.bytes_left -= bytes;
    for (unsigned s = 0; s < low->rank; s++)
        shadow_moves(low, low->count)[s] = (Move){NO_MEMBER, NO_MEMBER};
    return has_time(job, low->count++);
}

// The state of s w from that of w; a state is a set of roots in `words` words of 32 bits.
static void advance(const Roots *roots, unsigned s, const uint32_t *state, uint32_t *next,
                    size_t words) {
    memset(next, 0, words * sizeof *next);
    next[s / 32] = 1U << s % 32;
    for (size_t i = 0; i < words; i++) {
        for (uint32_t bits = state[i]; bits; bits &= bits - 1) {
            Root image = roots_reflect(roots, s, (int)i * 32 + ffs((int)bits) - 1);
            if (image >= 0)
                next[image / 32] |= 1U << image % 32;
        }
    }
}

// Puts s before the low elements of one length, from `start` up to `end`.
static bool extend_level(Job *job, Index *states, unsigned s, Member start, Member end) {
    Shadow *low = job->shadow;
    g_autofree uint32_t *next = g_malloc(states->key_size);
    for (Member x = start; x < end; x++) {
        if (shadow_moves(low, x)[s].rest != NO_MEMBER)
            continue;
        const Entry *entry = states->entries->pdata[x];
        advance(job->roots, s, entry->key, next, states->key_size / sizeof *next);
        Member head = index_offer(states, next, low->count);
        if (head == low->count && !add_low_element(job, states->key_size))
            return false;
        shadow_moves(low, x)[s].head = head;
        if (head >= end)
            shadow_moves(low, head)[s].rest = x;
    }
    return true;
}

// Breadth first, and by first letter within a length, which is shortlex order.
static bool find_low_elements(Job *job) {
    g_auto(Index) states = index_new(job->roots->count / 32 + 1);
    g_autofree uint32_t *empty = g_malloc0(states.key_size);
    index_offer(&states, empty, 0);
    if (!add_low_element(job, states.key_size))
        return false;
    for (Member start = 0, end = 1; start < end; start = end, end = job->shadow->count)
        for (unsigned s = 0; s < job->shadow->rank; s++)
            if (!extend_level(job, &states, s, start, end))
                return false;
    return true;
}

// One round of Moore's algorithm, where gate[x] is the least member of the class of x. A class of
// one cannot split, and is passed over. Returns whether any class split.
static bool split_classes(const Shadow *low, Member *gate) {
    g_autofree Member *old = g_memdup2(gate, low->count * sizeof *gate);
    g_autofree Member *sizes = g_new0(Member, low->count);
    for (Member x = 0; x < low->count; x++)
        sizes[old[x]]++;
    g_auto(Index) classes = index_new(low->rank + 1);
    bool split = false;
    for (Member x = 0; x < low->count; x++) {
        if (sizes[old[x]] == 1)
            continue;
        Member key[COXETER_MOST_RANK + 1] = {old[x]};
        for (unsigned s = 0; s < low->rank; s++) {
            Member head = shadow_moves(low, x)[s].head;
            key[s + 1] = head == NO_MEMBER ? NO_MEMBER : old[head];
        }
        gate[x] = index_offer(&classes, key, x);
        split |= gate[x] != old[x];
    }
    return split;
}

static bool keep_gates(Job *job) {
    Shadow *shadow = job->shadow;
    g_autofree Member *gate = g_new0(Member, shadow->count);
    while (split_classes(shadow, gate))
        if (!has_time(job, 0))
            return false;
    g_autofree Member *number = g_new(Member, shadow->count);
    Member kept = 0;
    for (Member x = 0; x < shadow->count; x++)
        number[x] = gate[x] == x ? kept++ : number[gate[x]];
    for (Member x = 0; x < shadow->count; x++) {
        for (unsigned s = 0; gate[x] == x && s < shadow->rank; s++) {
            Move move = shadow_moves(shadow, x)[s];
            shadow_moves(shadow, number[x])[s] = move.rest == NO_MEMBER
                                                     ? (Move){number[move.head], NO_MEMBER}
                                                     : (Move){NO_MEMBER, number[move.rest]};
        }
    }
    shadow->count = kept;
    return true;
}

// Where s left-divides x, spells s y for the greatest prefix y of x that keeps it reduced. The
// root y^-1(a_s) is simple exactly at the letter that would cancel s. That letter lies ahead, so
// the root stays small.
static void spell_reduced_head(const Job *job, unsigned s, Member x, GByteArray *word) {
    g_byte_array_set_size(word, 0);
    g_byte_array_append(word, &(uint8_t){(uint8_t)s}, 1);
    Root root = (Root)s;
    for (uint8_t t = 0; t < job->shadow->rank;) {
        Member rest = shadow_moves(job->shadow, x)[t].rest;
        if (rest == NO_MEMBER || root == t) {
            t++;
            continue;
        }
        g_byte_array_append(word, &t, 1);
        root = roots_reflect(job->roots, t, root);
        x = rest;
        t = 0;
    }
}

static bool find_unreduced_heads(const Job *job) {
    const Shadow *shadow = job->shadow;
    g_autoptr(GByteArray) word = g_byte_array_new();
    for (Member x = 0; x < shadow->count; x++) {
        if (!has_time(job, x))
            return false;
        for (unsigned s = 0; s < shadow->rank; s++) {
            Move *move = &shadow_moves(shadow, x)[s];
            if (move->rest == NO_MEMBER)
                continue;
            spell_reduced_head(job, s, x, word);
            move->head = shadow_head(shadow, word->data, word->len, 0);
        }
    }
    return true;
}

Shadow *shadow_smallest(const Roots *roots, const char *name, const Budget *budget,
                        GError **error) {
    g_autoptr(Shadow) shadow = g_new0(Shadow, 1);
    shadow->rank = roots->rank;
    Job job = {roots, name, budget, error, {budget->memory}, shadow, 0};
    bool built = find_low_elements(&job) && keep_gates(&job) && find_unreduced_heads(&job);
    return built ? g_steal_pointer(&shadow) : NULL;
}

void shadow_free(Shadow *shadow) {
    if (shadow)
        g_free(shadow->moves);
    g_free(shadow);
}
