#include "engine/graph/word_set.h"

#include "engine/base/hot.h"
#include "engine/base/rng.h"

#include <string.h>

enum {
    PROBES_AHEAD = 24
};

// A key is a run of 64-bit chunks. Letter x is stored as x + 1, so a zero field ends the word.
typedef struct KeyHeader {
    uint32_t tag, chunks;
} KeyHeader;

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
    WordBatch single; // for adding or finding one word
};

size_t word_set_chunks(const WordSet *set, size_t length) {
    return set->stride ? set->stride : MAX(1, (length + set->per_chunk - 1) / set->per_chunk);
}

WordSet *word_set_new(const System *system, size_t longest, BoundedAlloc *allocator) {
    WordSet *set = g_new0(WordSet, 1);
    set->system = system;
    set->allocator = allocator;
    set->bits =
        alphabet_is_open(system->alphabet) ? 32 : g_bit_storage(system_letter_count(system));
    set->per_chunk = 64 / set->bits;
    set->stride = longest == SIZE_MAX ? 0 : word_set_chunks(set, longest);
    return set;
}

void word_set_freeze(WordSet *set) {
    bounded_free(set->allocator, g_steal_pointer(&set->slots), set->slot_count, sizeof(Slot));
    set->slot_count = 0;
}

void word_batch_clear(WordBatch *batch) {
    g_free(batch->headers);
    g_free(batch->chunks);
    word_clear(&batch->scratch);
    *batch = (WordBatch){0};
}

void word_set_free(WordSet *set) {
    if (!set)
        return;
    word_set_freeze(set);
    bounded_free(set->allocator, set->chunks, set->chunk_capacity, sizeof *set->chunks);
    bounded_free(set->allocator, set->ends, set->end_capacity, sizeof *set->ends);
    word_batch_clear(&set->single);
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
    Letter *letters = word->letters;
    for (size_t i = 0; i < chunks; i++)
        for (uint64_t rest = key[i]; rest; rest >>= bits)
            letters[length++] = (Letter)(rest & (((uint64_t)1 << bits) - 1)) - 1;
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

// Makes room for `keys` more keys of `chunks` each, and returns the place of the first.
static uint64_t *open_keys(WordBatch *batch, size_t keys, size_t chunks) {
    if (batch->count + keys > batch->capacity) {
        batch->capacity = 2 * batch->count + keys;
        batch->headers = g_renew(KeyHeader, batch->headers, batch->capacity);
    }
    if (batch->chunk_count + keys * chunks > batch->chunk_capacity) {
        batch->chunk_capacity = 2 * batch->chunk_count + keys * chunks;
        batch->chunks = g_renew(uint64_t, batch->chunks, batch->chunk_capacity);
    }
    return batch->chunks + batch->chunk_count;
}

static void close_key(WordBatch *batch, size_t chunks) {
    uint32_t tag = hash_key(batch->chunks + batch->chunk_count, chunks);
    batch->headers[batch->count++] = (KeyHeader){tag, (uint32_t)chunks};
    batch->chunk_count += chunks;
}

static void queue_word(const WordSet *set, WordBatch *batch, Span word) {
    size_t chunks = word_set_chunks(set, word.length);
    uint64_t *key = open_keys(batch, 1, chunks);
    for (size_t chunk = 0, i = 0; chunk < chunks; chunk++) {
        uint64_t packed = 0;
        for (unsigned field = 0; field < set->per_chunk && i < word.length; field++)
            packed |= (uint64_t)(word.letters[i++] + 1) << (field * set->bits);
        key[chunk] = packed;
    }
    close_key(batch, chunks);
}

static void queue_step(const WordSet *set, WordBatch *batch, Node node, Span word, Step step) {
    Span right = rules_right(set->system->rules, step.rule);
    if (right.length != rules_left(set->system->rules, step.rule).length) {
        word_assign(&batch->scratch, word);
        system_apply(set->system, &batch->scratch, step);
        queue_word(set, batch, word_span(&batch->scratch));
        return;
    }
    size_t chunks = 0;
    const uint64_t *source = key_of(set, node, &chunks);
    uint64_t *key = memcpy(open_keys(batch, 1, chunks), source, chunks * sizeof *source);
    unsigned chunk = step.position / set->per_chunk, field = step.position % set->per_chunk;
    for (size_t i = 0; i < right.length; i++, field++) {
        if (field == set->per_chunk) {
            chunk++;
            field = 0;
        }
        key[chunk] ^= (uint64_t)((word.letters[step.position + i] + 1) ^ (right.letters[i] + 1))
                      << (field * set->bits);
    }
    close_key(batch, chunks);
}

// Where every key is one chunk, a step is a few shifts.
static void queue_short_steps(const WordSet *set, WordBatch *batch, uint64_t source,
                              const Step *steps, size_t count) {
    const Rules *rules = set->system->rules;
    const unsigned bits = set->bits;
    uint64_t *keys = open_keys(batch, count, 1);
    KeyHeader *headers = batch->headers + batch->count;
    for (size_t i = 0; i < count; i++) {
        Span right = rules_right(rules, steps[i].rule);
        unsigned before = steps[i].position * bits;
        // In two shifts, since a left side may fill the chunk.
        uint64_t key =
            source >> before >> (rules_left(rules, steps[i].rule).length * bits - 1) >> 1;
        for (size_t k = right.length; k-- > 0;)
            key = key << bits | (right.letters[k] + 1);
        keys[i] = key = key << before | (source & (((uint64_t)1 << before) - 1));
        headers[i] = (KeyHeader){hash_key(&key, 1), 1};
    }
    batch->count += count;
    batch->chunk_count += count;
}

void word_set_queue_steps(const WordSet *set, WordBatch *batch, Node node, Span word,
                          const Step *steps, size_t count) {
    if (set->stride == 1 && count)
        queue_short_steps(set, batch, set->chunks[node], steps, count);
    else
        for (size_t i = 0; i < count; i++)
            queue_step(set, batch, node, word, steps[i]);
}

// The slot that holds the key, or the empty one where it belongs.
HOT Slot *probe(const WordSet *set, KeyHeader header, const uint64_t *wanted, bool is_short) {
    for (size_t index = home_slot(set, header.tag);; index = next_slot(set, index)) {
        Slot *slot = &set->slots[index];
        if (!slot->node_plus_one)
            return slot;
        if (slot->tag != header.tag)
            continue;
        size_t chunks = 1;
        Node node = slot->node_plus_one - 1;
        const uint64_t *key = is_short ? set->chunks + node : key_of(set, node, &chunks);
        if (is_short ? *key == *wanted
                     : chunks == header.chunks && !memcmp(key, wanted, chunks * sizeof *key))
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

bool word_set_reserve(WordSet *set, size_t words, size_t chunks) {
    size_t size = set->size + words;
    return size < NO_NODE / 2 &&
           BOUNDED_RESERVE(set->allocator, set->chunks, set->chunk_capacity,
                           set->chunk_count + chunks) &&
           (set->stride || BOUNDED_RESERVE(set->allocator, set->ends, set->end_capacity, size));
}

static bool make_room(WordSet *set, const WordBatch *batch) {
    size_t size = set->size + batch->count;
    return word_set_reserve(set, batch->count, batch->chunk_count) &&
           (size < set->slot_count / 4 * 3 ||
            enlarge_table(set, (size_t)1 << g_bit_storage(size + size / 3 + 16)));
}

// Each probe runs while the slots of the next ones are on their way to the cache. The counts change
// in a copy, since other threads read the fields beside them.
HOT void add_keys(WordSet *shared, const WordBatch *batch, Node *nodes, bool is_short) {
    WordSet set = *shared;
    const KeyHeader *headers = batch->headers;
    const uint64_t *key = batch->chunks;
    const size_t count = batch->count;
    for (size_t i = 0; i < MIN(count, PROBES_AHEAD); i++)
        __builtin_prefetch(&set.slots[home_slot(&set, headers[i].tag)]);
    for (size_t i = 0; i < count; i++) {
        if (i + PROBES_AHEAD < count)
            __builtin_prefetch(&set.slots[home_slot(&set, headers[i + PROBES_AHEAD].tag)]);
        size_t chunks = is_short ? 1 : headers[i].chunks;
        Slot *slot = probe(&set, headers[i], key, is_short);
        if (!slot->node_plus_one) {
            memcpy(set.chunks + set.chunk_count, key, chunks * sizeof *key);
            set.chunk_count += chunks;
            if (!is_short && !set.stride)
                set.ends[set.size] = set.chunk_count;
            *slot = (Slot){headers[i].tag, (Node)++set.size};
        }
        nodes[i] = slot->node_plus_one - 1;
        key += chunks;
    }
    shared->size = set.size;
    shared->chunk_count = set.chunk_count;
}

bool word_set_flush(WordSet *set, WordBatch *batch, Node *nodes) {
    bool fits = make_room(set, batch);
    if (fits && set->stride == 1)
        add_keys(set, batch, nodes, true);
    else if (fits)
        add_keys(set, batch, nodes, false);
    batch->count = batch->chunk_count = 0;
    return fits;
}

Node word_set_add(WordSet *set, Span word) {
    Node node = NO_NODE;
    queue_word(set, &set->single, word);
    word_set_flush(set, &set->single, &node);
    return node;
}

Node word_set_find(WordSet *set, Span word) {
    WordBatch *single = &set->single;
    if (!set->size || (set->stride && word.length > set->stride * set->per_chunk))
        return NO_NODE;
    if (!set->slots) {
        for (Node node = 0; node < set->size; node++) {
            word_set_get(set, node, &single->scratch);
            if (span_equal(word, word_span(&single->scratch)))
                return node;
        }
        return NO_NODE;
    }
    queue_word(set, single, word);
    single->count = single->chunk_count = 0;
    return probe(set, single->headers[0], single->chunks, false)->node_plus_one - 1;
}
