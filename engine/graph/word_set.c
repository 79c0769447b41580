#include "engine/graph/word_set.h"

#include "engine/base/hot.h"
#include "engine/base/rng.h"

#include <string.h>

enum {
    PROBES_AHEAD = 24
};

// A key is a run of 64-bit chunks. Letter x is stored as x + 1, so a zero field ends the word.
typedef struct {
    uint32_t tag;
    size_t start, chunks; // in `queued_chunks`
} Queued;

// The hash is kept beside the number, so that most probes read no key.
typedef struct {
    uint32_t tag;
    Node node_plus_one;
} Slot;

struct WordSet {
    const System *system;
    BoundedAlloc *allocator;
    unsigned bits, per_chunk;
    size_t stride; // chunks in every key, or 0 where keys differ and `ends` delimits them
    size_t size;
    uint64_t *chunks;
    size_t chunk_count, chunk_capacity;
    size_t *ends;
    size_t end_capacity;
    Slot *slots;
    size_t slot_count;
    Queued *queue;
    size_t queued, queue_capacity;
    uint64_t *queued_chunks;
    size_t queued_chunk_count, queued_chunk_capacity;
    Word scratch;
};

static size_t chunks_for(const WordSet *set, size_t length) {
    return set->stride ? set->stride : MAX(1, (length + set->per_chunk - 1) / set->per_chunk);
}

WordSet *word_set_new(const System *system, size_t longest, BoundedAlloc *allocator) {
    WordSet *set = g_new0(WordSet, 1);
    set->system = system;
    set->allocator = allocator;
    set->bits =
        alphabet_is_open(system->alphabet) ? 32 : g_bit_storage(system_letter_count(system));
    set->per_chunk = 64 / set->bits;
    set->stride = longest == SIZE_MAX ? 0 : chunks_for(set, longest);
    return set;
}

void word_set_freeze(WordSet *set) {
    bounded_free(set->allocator, g_steal_pointer(&set->slots), set->slot_count, sizeof(Slot));
    set->slot_count = 0;
}

void word_set_free(WordSet *set) {
    if (!set)
        return;
    word_set_freeze(set);
    bounded_free(set->allocator, set->chunks, set->chunk_capacity, sizeof *set->chunks);
    bounded_free(set->allocator, set->ends, set->end_capacity, sizeof *set->ends);
    g_free(set->queue);
    g_free(set->queued_chunks);
    word_clear(&set->scratch);
    g_free(set);
}

size_t word_set_size(const WordSet *set) {
    return set->size;
}

static const uint64_t *key_of(const WordSet *set, Node node, size_t *chunks) {
    if (set->stride) {
        *chunks = set->stride;
        return set->chunks + node * set->stride;
    }
    size_t start = node ? set->ends[node - 1] : 0;
    *chunks = set->ends[node] - start;
    return set->chunks + start;
}

void word_set_get(const WordSet *set, Node node, Word *word) {
    size_t chunks = 0, length = 0;
    const uint64_t *key = key_of(set, node, &chunks);
    const unsigned bits = set->bits;
    word_resize(word, chunks * set->per_chunk);
    for (size_t i = 0; i < chunks; i++)
        for (uint64_t rest = key[i]; rest; rest >>= bits)
            word->letters[length++] = (Letter)(rest & (((uint64_t)1 << bits) - 1)) - 1;
    word->length = length;
}

static uint32_t hash_key(const uint64_t *key, size_t chunks) {
    uint64_t hash = 0;
    for (size_t i = 0; i < chunks; i++)
        hash = mix64(hash + key[i] + 1);
    return (uint32_t)(hash >> 32);
}

// By the top bits of the tag, so that a larger table is filled in order from a smaller one.
static size_t home_slot(const WordSet *set, uint32_t tag) {
    return (size_t)((uint64_t)tag * set->slot_count >> 32);
}

static size_t next_slot(const WordSet *set, size_t index) {
    return (index + 1) & (set->slot_count - 1);
}

static uint64_t *open_queued(WordSet *set, size_t chunks) {
    if (set->queued == set->queue_capacity) {
        set->queue_capacity = 2 * set->queued + 1;
        set->queue = g_renew(Queued, set->queue, set->queue_capacity);
    }
    if (set->queued_chunk_count + chunks > set->queued_chunk_capacity) {
        set->queued_chunk_capacity = 2 * set->queued_chunk_count + chunks;
        set->queued_chunks = g_renew(uint64_t, set->queued_chunks, set->queued_chunk_capacity);
    }
    return set->queued_chunks + set->queued_chunk_count;
}

static void close_queued(WordSet *set, size_t chunks) {
    uint32_t tag = hash_key(set->queued_chunks + set->queued_chunk_count, chunks);
    set->queue[set->queued++] = (Queued){tag, set->queued_chunk_count, chunks};
    set->queued_chunk_count += chunks;
}

static void queue_word(WordSet *set, Span word) {
    size_t chunks = chunks_for(set, word.length);
    uint64_t *key = open_queued(set, chunks);
    for (size_t chunk = 0, i = 0; chunk < chunks; chunk++) {
        uint64_t packed = 0;
        for (unsigned field = 0; field < set->per_chunk && i < word.length; field++)
            packed |= (uint64_t)(word.letters[i++] + 1) << (field * set->bits);
        key[chunk] = packed;
    }
    close_queued(set, chunks);
}

void word_set_queue_step(WordSet *set, Node node, Span word, Step step) {
    Span right = rules_right(set->system->rules, step.rule);
    if (right.length != rules_left(set->system->rules, step.rule).length) {
        word_assign(&set->scratch, word);
        system_apply(set->system, &set->scratch, step);
        queue_word(set, word_span(&set->scratch));
        return;
    }
    size_t chunks = 0;
    const uint64_t *source = key_of(set, node, &chunks);
    uint64_t *key = open_queued(set, chunks);
    if (chunks == 1)
        key[0] = source[0];
    else
        memcpy(key, source, chunks * sizeof *key);
    unsigned chunk = chunks == 1 ? 0 : step.position / set->per_chunk;
    unsigned field = step.position - chunk * set->per_chunk;
    for (size_t i = 0; i < right.length; i++, field++) {
        if (field == set->per_chunk) {
            chunk++;
            field = 0;
        }
        key[chunk] ^= (uint64_t)((word.letters[step.position + i] + 1) ^ (right.letters[i] + 1))
                      << (field * set->bits);
    }
    close_queued(set, chunks);
}

size_t word_set_queued(const WordSet *set) {
    return set->queued;
}

size_t word_set_queued_bytes(const WordSet *set) {
    return set->queued_chunk_count * sizeof(uint64_t);
}

// The slot that holds the queued word, or the empty one where it belongs.
HOT Slot *probe(const WordSet *set, const Queued *queued) {
    const uint64_t *wanted = set->queued_chunks + queued->start;
    for (size_t index = home_slot(set, queued->tag);; index = next_slot(set, index)) {
        Slot *slot = &set->slots[index];
        if (!slot->node_plus_one)
            return slot;
        if (slot->tag != queued->tag)
            continue;
        size_t chunks = 0;
        const uint64_t *key = key_of(set, slot->node_plus_one - 1, &chunks);
        if (chunks == queued->chunks && key[0] == wanted[0] &&
            (chunks == 1 || !memcmp(key, wanted, chunks * sizeof *key)))
            return slot;
    }
}

static bool enlarge_table(WordSet *set, size_t slot_count) {
    Slot *slots = bounded_alloc(set->allocator, slot_count, sizeof(Slot)), *old = set->slots;
    size_t old_count = set->slot_count;
    if (!slots)
        return false;
    set->slots = slots;
    set->slot_count = slot_count;
    for (size_t i = 0; i < old_count; i++) {
        if (!old[i].node_plus_one)
            continue;
        size_t index = home_slot(set, old[i].tag);
        while (slots[index].node_plus_one)
            index = next_slot(set, index);
        slots[index] = old[i];
    }
    bounded_free(set->allocator, old, old_count, sizeof(Slot));
    return true;
}

static bool make_room(WordSet *set) {
    size_t size = set->size + set->queued;
    if (size >= NO_NODE / 2 ||
        !BOUNDED_RESERVE(set->allocator, set->chunks, set->chunk_capacity,
                         set->chunk_count + set->queued_chunk_count) ||
        (!set->stride && !BOUNDED_RESERVE(set->allocator, set->ends, set->end_capacity, size)))
        return false;
    return size < set->slot_count / 4 * 3 ||
           enlarge_table(set, (size_t)1 << g_bit_storage(size + size / 3 + 16));
}

bool word_set_flush(WordSet *set, Node *nodes) {
    bool fits = make_room(set);
    // Each probe runs while the slots of the next ones are on their way to the outer cache.
    for (size_t i = 0, asked = 0; fits && i < set->queued; i++) {
        for (; asked < MIN(i + PROBES_AHEAD, set->queued); asked++)
            __builtin_prefetch(&set->slots[home_slot(set, set->queue[asked].tag)], 0, 2);
        const Queued *queued = &set->queue[i];
        Slot *slot = probe(set, queued);
        if (!slot->node_plus_one) {
            for (size_t k = 0; k < queued->chunks; k++)
                set->chunks[set->chunk_count++] = set->queued_chunks[queued->start + k];
            if (!set->stride)
                set->ends[set->size] = set->chunk_count;
            *slot = (Slot){queued->tag, (Node)++set->size};
        }
        nodes[i] = slot->node_plus_one - 1;
    }
    set->queued = set->queued_chunk_count = 0;
    return fits;
}

Node word_set_add(WordSet *set, Span word) {
    Node node = NO_NODE;
    queue_word(set, word);
    word_set_flush(set, &node);
    return node;
}

Node word_set_find(WordSet *set, Span word) {
    if (!set->size || (set->stride && word.length > set->stride * set->per_chunk))
        return NO_NODE;
    if (!set->slots) {
        for (Node node = 0; node < set->size; node++) {
            word_set_get(set, node, &set->scratch);
            if (span_equal(word, word_span(&set->scratch)))
                return node;
        }
        return NO_NODE;
    }
    queue_word(set, word);
    set->queued = set->queued_chunk_count = 0;
    return probe(set, &set->queue[0])->node_plus_one - 1;
}
