#include "systems/text/splitter.h"

#include "engine/base/limits.h"

#include <stdlib.h>

enum {
    FIRST_BITS = 6,
    MOST_BITS = 21, // three quarters of so many slots hold LIMIT_LETTERS
    MOST_ELEMENT_BYTES = 256 << 20,
};

// The key is the text itself, which holds no NUL; so 0 marks a free slot. The alphabet's own table
// follows pointers, and was several times slower on a million names.
typedef struct {
    uint64_t key;
    Letter letter;
} Slot;

struct Lexicon {
    Alphabet *alphabet;
    size_t first_size; // of the alphabet
    Slot *slots;
    unsigned bits;
    size_t used;

    // Scratch space for the alphabet of a function.
    GString *text;
    char *elements; // two
};

// A listed alphabet must not grow while the lexicon is in use.
static Lexicon *lexicon_new(Alphabet *alphabet) {
    const PairFunction *function = alphabet_function(alphabet);
    Lexicon *lexicon = g_new(Lexicon, 1);
    *lexicon = (Lexicon){.alphabet = alphabet,
                         .first_size = alphabet_size(alphabet),
                         .slots = g_new0(Slot, 1 << FIRST_BITS),
                         .bits = FIRST_BITS,
                         .text = g_string_new(NULL),
                         .elements = function ? g_malloc(2 * function->element_size) : NULL};
    return lexicon;
}

static void lexicon_free(Lexicon *lexicon) {
    if (!lexicon)
        return;
    g_free(lexicon->slots);
    g_string_free(lexicon->text, TRUE);
    g_free(lexicon->elements);
    g_free(lexicon);
}

size_t lexicon_capacity(const Lexicon *lexicon) {
    const PairFunction *function = alphabet_function(lexicon->alphabet);
    return MIN(LIMIT_LETTERS, MOST_ELEMENT_BYTES / (function ? function->element_size : 1));
}

bool lexicon_is_full(const Lexicon *lexicon) {
    return alphabet_size(lexicon->alphabet) - lexicon->first_size > lexicon_capacity(lexicon);
}

// 0 if the text is empty or too long.
static uint64_t key_of(Range text) {
    uint64_t key = 0;
    if (range_length(text) <= sizeof key)
        for (const char *at = text.start; at < text.end; at++)
            key = key << CHAR_BIT | (guchar)*at;
    return key;
}

// The slot that has the key, or else the free one where it belongs.
static Slot *probe(const Lexicon *lexicon, uint64_t key) {
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15;
    size_t index = (size_t)(key * golden_ratio >> (64 - lexicon->bits));
    while (lexicon->slots[index].key && lexicon->slots[index].key != key)
        index = (index + 1) & (((size_t)1 << lexicon->bits) - 1);
    return &lexicon->slots[index];
}

static void grow(Lexicon *lexicon) {
    g_autofree Slot *old = lexicon->slots;
    size_t count = (size_t)1 << lexicon->bits++;
    lexicon->slots = g_new0(Slot, 2 * count);
    for (size_t i = 0; i < count; i++)
        if (old[i].key)
            *probe(lexicon, old[i].key) = old[i];
}

static void remember(Lexicon *lexicon, Slot slot) {
    if (lexicon->used >= (size_t)1 << (lexicon->bits - 1) && lexicon->bits < MOST_BITS)
        grow(lexicon);
    if (lexicon->used < (size_t)3 << (lexicon->bits - 2)) {
        *probe(lexicon, slot.key) = slot;
        lexicon->used++;
    }
}

Letter lexicon_find(Lexicon *lexicon, Range name) {
    uint64_t key = key_of(name);
    const Slot *slot = key ? probe(lexicon, key) : NULL;
    if (slot && slot->key)
        return slot->letter;
    if (lexicon_is_full(lexicon))
        return NO_LETTER;
    Letter letter = alphabet_find(lexicon->alphabet, name.start, range_length(name));
    if (key)
        remember(lexicon, (Slot){key, letter});
    return letter;
}

// A letter has one name, so a longer text that parses as the same element names nothing.
// As lexicon_find in the alphabet of a function, and quicker where `name` is seldom one. Its first
// `known` bytes are a name.
static Letter lexicon_find_longer(Lexicon *lexicon, Range name, size_t known) {
    if (range_length(name) <= sizeof(uint64_t))
        return lexicon_find(lexicon, name);
    const PairFunction *function = alphabet_function(lexicon->alphabet);
    char *longer = lexicon->elements, *shorter = longer + function->element_size;
    memset(longer, 0, 2 * function->element_size);
    GString *text = g_string_append_len(g_string_truncate(lexicon->text, 0), name.start,
                                        (gssize)range_length(name));
    if (!function->ops->parse(function, text->str, longer))
        return NO_LETTER;
    function->ops->parse(function, g_string_truncate(text, known)->str, shorter);
    return memcmp(longer, shorter, function->element_size) != 0 ? lexicon_find(lexicon, name)
                                                                : NO_LETTER;
}

// The cell of a place in the run is 0 if no reading reaches it. Otherwise it is the length of the
// last name of such a reading, with CONTESTED set if another reading ends in another name.
typedef uint16_t Cell;

enum {
    CONTESTED = 1 << 15,
    LONGEST_NAME = CONTESTED - 1, // of a file, or of two atoms, is far shorter
    SHOWN_LETTERS = 10
};

struct Splitter {
    Alphabet *alphabet;
    Lexicon *lexicon;
    Cell *cells;
    size_t capacity;
    Letter apart;        // in no reading; nor is the 1 of a function, which is no atom
    bool keeps_shortest; // which last name a contested cell keeps

    // Made on first use, unless the alphabet is that of a function. Names with a common start are
    // neighbours, as in a trie; those with the first byte b are from starts[b] to starts[b + 1].
    const char **sorted;
    const char **starts[UCHAR_MAX + 2];
};

Splitter *splitter_new(Alphabet *alphabet) {
    Splitter *splitter = g_new0(Splitter, 1);
    splitter->alphabet = alphabet;
    splitter->lexicon = lexicon_new(alphabet);
    splitter->apart = NO_LETTER;
    return splitter;
}

void splitter_keep_apart(Splitter *splitter, Letter letter) {
    splitter->apart = letter;
}

void splitter_free(Splitter *splitter) {
    if (!splitter)
        return;
    lexicon_free(splitter->lexicon);
    g_free(splitter->cells);
    g_free((void *)splitter->sorted);
    g_free(splitter);
}

Lexicon *splitter_lexicon(const Splitter *splitter) {
    return splitter->lexicon;
}

// Notes a name of that length. Here and below, `cells` is the cell of the place where it starts.
static void reach(const Splitter *splitter, Cell *cells, size_t length) {
    Cell *cell = &cells[length];
    *cell = (Cell)(!*cell ? length : CONTESTED | (splitter->keeps_shortest ? length : *cell));
}

// Among names that agree before `depth`, the first whose byte there is at least `byte`.
static const char **first_from(const char **low, const char **high, size_t depth, unsigned byte) {
    while (low < high) {
        const char **middle = low + (high - low) / 2;
        if ((guchar)(*middle)[depth] < byte)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void sort_names(Splitter *splitter) {
    size_t size = alphabet_size(splitter->alphabet), count = 0;
    const char **names = splitter->sorted = g_new(const char *, size + 1);
    for (Letter letter = 0; letter < size; letter++)
        if (letter != splitter->apart)
            names[count++] = alphabet_name(splitter->alphabet, letter);
    qsort((void *)names, count, sizeof *names, compare_names);
    for (unsigned byte = 0; byte < G_N_ELEMENTS(splitter->starts); byte++)
        splitter->starts[byte] = first_from(names, names + count, 0, byte);
}

static void reach_sorted(const Splitter *splitter, Range text, Cell *cells) {
    const char **low = splitter->starts[(guchar)*text.start],
               **high = splitter->starts[(guchar)*text.start + 1];
    for (size_t depth = 1; low < high; depth++) {
        if (!(*low)[depth]) {
            reach(splitter, cells, depth);
            low++;
        }
        if (depth == MIN(range_length(text), LONGEST_NAME))
            return;
        unsigned byte = (guchar)text.start[depth];
        low = first_from(low, high, depth, byte);
        high = first_from(low, high, depth, byte + 1);
    }
}

// Notes the name that ends with the atom at `offset`, and returns its length; or 0 if there is
// none.
static size_t reach_into_atom(const Splitter *splitter, Range text, size_t offset, Cell *cells) {
    const char *at = text.start;
    size_t most = MIN(range_length(text), LONGEST_NAME), end = offset + 1;
    if (offset >= most || !g_ascii_isalpha(at[offset]))
        return 0;
    while (end < most && (g_ascii_isdigit(at[end]) || at[end] == '_'))
        end++;
    Range name = {at, at + end};
    if ((offset ? lexicon_find_longer(splitter->lexicon, name, offset)
                : lexicon_find(splitter->lexicon, name)) == NO_LETTER)
        return 0;
    reach(splitter, cells, end);
    return end;
}

// By what pair_function.h asks of names, those of one atom decide whether a run has a reading, and
// those of two whether it has another. Longer ones, which have no bound, are never looked for.
static void reach_atoms(const Splitter *splitter, Range text, Cell *cells) {
    size_t first = reach_into_atom(splitter, text, 0, cells);
    if (first)
        reach_into_atom(splitter, text, first, cells);
}

// Returns the last place that a reading reaches.
static size_t fill_cells(Splitter *splitter, Range run) {
    size_t length = range_length(run), reached = 0;
    if (!splitter->sorted && !alphabet_function(splitter->alphabet))
        sort_names(splitter);
    if (length >= splitter->capacity) {
        splitter->capacity = length + 1;
        splitter->cells = g_renew(Cell, splitter->cells, splitter->capacity);
    }
    Cell *cells = memset(splitter->cells, 0, (length + 1) * sizeof *cells);
    for (size_t place = 0; place < length; place++) {
        if (place && !cells[place])
            continue;
        reached = place;
        Range rest = {run.start + place, run.end};
        if (splitter->sorted)
            reach_sorted(splitter, rest, cells + place);
        else
            reach_atoms(splitter, rest, cells + place);
    }
    return cells[length] ? length : reached;
}

static size_t place_before(const Splitter *splitter, size_t place) {
    return place - (splitter->cells[place] & LONGEST_NAME);
}

// Two readings, followed back from the end, part at a contested cell that lies on both. So one
// reading without such a cell is the only one.
Split splitter_split(Splitter *splitter, Range run) {
    Split split = {SPLIT_NONE, fill_cells(splitter, run), 0};
    if (split.reached < range_length(run))
        return split;
    unsigned seen = 0;
    for (size_t place = split.reached; place; place = place_before(splitter, place)) {
        seen |= splitter->cells[place];
        split.letter_count++;
    }
    split.kind = seen & CONTESTED ? SPLIT_AMBIGUOUS : SPLIT_UNIQUE;
    return split;
}

void splitter_write_reading(const Splitter *splitter, Range run, Split split, Letter *letters) {
    for (size_t place = split.reached, i = split.letter_count; i--;) {
        const char *end = run.start + place;
        place = place_before(splitter, place);
        letters[i] = lexicon_find(splitter->lexicon, (Range){run.start + place, end});
    }
}

// Sets the bit `reading` at each place where a name of that reading ends.
static void mark_cuts(Splitter *splitter, Range run, uint8_t reading, uint8_t *cuts) {
    for (size_t place = fill_cells(splitter, run); place; place = place_before(splitter, place))
        cuts[place] |= reading;
}

static void append_reading(Range run, const uint8_t *cuts, uint8_t reading, size_t from,
                           GString *out) {
    g_string_append(out, from ? "'… " : "'");
    for (size_t place = from, shown = 0; place < range_length(run); place++) {
        if (place > from && cuts[place] & reading) {
            g_string_append(out, ++shown < SHOWN_LETTERS ? " " : " …");
            if (shown == SHOWN_LETTERS)
                break;
        }
        g_string_append_c(out, run.start[place]);
    }
    g_string_append_c(out, '\'');
}

char *splitter_show_readings(Splitter *splitter, Range run) {
    const uint8_t one = 1, other = 2;
    g_autofree uint8_t *cuts = g_new0(uint8_t, range_length(run) + 1);
    mark_cuts(splitter, run, one, cuts);
    splitter->keeps_shortest = true;
    mark_cuts(splitter, run, other, cuts);
    splitter->keeps_shortest = false;
    size_t common = 0, parting = 0;
    for (size_t place = 1; place < range_length(run) && cuts[place] != one && cuts[place] != other;
         place++) {
        common += cuts[place] != 0;
        parting = cuts[place] ? place : parting;
    }
    size_t from = common < SHOWN_LETTERS / 2 ? 0 : parting;
    GString *text = g_string_new(NULL);
    append_reading(run, cuts, one, from, text);
    g_string_append(text, " or ");
    append_reading(run, cuts, other, from, text);
    return g_string_free(text, FALSE);
}
