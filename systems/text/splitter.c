#include "systems/text/splitter.h"

#include <stdlib.h>

// The cell of a place in the run is 0 if no reading reaches it. Otherwise it is one more than the
// last letter of such a reading, with this bit set if another reading ends in another letter.
#define CONTESTED ((uint32_t)1 << 31)

enum {
    SHOWN_LETTERS = 10
};

typedef struct {
    const char *text;
    Letter letter;
} Name;

struct Splitter {
    Alphabet *alphabet;
    Name *sorted; // made on first use; names with a common start are neighbours, as in a trie
    uint32_t *cells;
    size_t capacity;
    bool keeps_shortest; // which last letter a contested cell keeps

    // Scratch space for an open alphabet.
    GString *text;
    void *element;
};

Splitter *splitter_new(Alphabet *alphabet) {
    Splitter *splitter = g_new0(Splitter, 1);
    splitter->alphabet = alphabet;
    splitter->text = g_string_new(NULL);
    if (alphabet_is_open(alphabet))
        splitter->element = g_malloc(alphabet_function(alphabet)->element_size);
    return splitter;
}

void splitter_free(Splitter *splitter) {
    if (!splitter)
        return;
    g_free(splitter->sorted);
    g_free(splitter->cells);
    g_string_free(splitter->text, TRUE);
    g_free(splitter->element);
    g_free(splitter);
}

static int compare_names(const void *a, const void *b) {
    return strcmp(((const Name *)a)->text, ((const Name *)b)->text);
}

static Name *sort_names(const Alphabet *alphabet) {
    size_t count = alphabet_size(alphabet);
    Name *names = g_new(Name, count + 1);
    for (Letter letter = 0; letter < count; letter++)
        names[letter] = (Name){alphabet_name(alphabet, letter), letter};
    qsort(names, count, sizeof *names, compare_names);
    return names;
}

static void reach(const Splitter *splitter, uint32_t *cell, Letter letter) {
    if (!*cell)
        *cell = letter + 1;
    else
        *cell = CONTESTED | (splitter->keeps_shortest ? letter + 1 : *cell);
}

// Among names that agree before `depth`, the first whose byte there is at least `byte`.
static const Name *first_from(const Name *low, const Name *high, size_t depth, unsigned byte) {
    while (low < high) {
        const Name *middle = low + (high - low) / 2;
        if ((guchar)middle->text[depth] < byte)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

// Here and in reach_open, `cells` is the cell of the place where `text` starts.
static void reach_listed(const Splitter *splitter, Range text, uint32_t *cells) {
    const Name *low = splitter->sorted, *high = low + alphabet_size(splitter->alphabet);
    for (size_t depth = 0; depth < range_length(text) && low < high; depth++) {
        unsigned byte = (guchar)text.start[depth];
        low = first_from(low, high, depth, byte);
        high = first_from(low, high, depth, byte + 1);
        if (low < high && !low->text[depth + 1])
            reach(splitter, &cells[depth + 1], low++->letter);
    }
}

// A quick test, which spares most look-ups: a letter has one name, so a longer text that parses as
// `shorter` again names nothing.
static bool may_name_another(const Splitter *splitter, const char *text, size_t length,
                             Letter shorter) {
    const PairFunction *function = alphabet_function(splitter->alphabet);
    g_string_append_len(g_string_truncate(splitter->text, 0), text, (gssize)length);
    memset(splitter->element, 0, function->element_size);
    if (!function->ops->parse(function, splitter->text->str, splitter->element))
        return false;
    return shorter == NO_LETTER ||
           memcmp(splitter->element, alphabet_element(splitter->alphabet, shorter),
                  function->element_size) != 0;
}

static void reach_open(const Splitter *splitter, Range text, uint32_t *cells) {
    size_t named = 0;
    Letter last = NO_LETTER;
    for (size_t length = 1; length <= MIN(range_length(text), named + NAME_STRIDE); length++) {
        if (!may_name_another(splitter, text.start, length, last))
            continue;
        Letter letter = alphabet_find(splitter->alphabet, text.start, length);
        if (letter != NO_LETTER) {
            reach(splitter, &cells[length], letter);
            named = length;
            last = letter;
        }
    }
}

// Returns the last place that a reading reaches.
static size_t fill_cells(Splitter *splitter, Range run) {
    size_t length = range_length(run), reached = 0;
    if (!splitter->sorted && !alphabet_is_open(splitter->alphabet))
        splitter->sorted = sort_names(splitter->alphabet);
    if (length >= splitter->capacity) {
        splitter->capacity = length + 1;
        splitter->cells = g_renew(uint32_t, splitter->cells, splitter->capacity);
    }
    memset(splitter->cells, 0, (length + 1) * sizeof *splitter->cells);
    for (size_t place = 0; place <= length; place++) {
        if (place && !splitter->cells[place])
            continue;
        reached = place;
        Range rest = {run.start + place, run.end};
        if (splitter->sorted)
            reach_listed(splitter, rest, splitter->cells + place);
        else
            reach_open(splitter, rest, splitter->cells + place);
    }
    return reached;
}

// Two readings, followed back from the end, part at a contested cell that lies on both. So one
// reading without such a cell is the only one.
Split splitter_split(Splitter *splitter, Range run, Word *letters, size_t *reached) {
    *reached = fill_cells(splitter, run);
    if (*reached < range_length(run))
        return SPLIT_NONE;
    size_t first = letters->length;
    uint32_t seen = 0;
    for (size_t place = *reached; place;) {
        seen |= splitter->cells[place];
        Letter letter = (splitter->cells[place] & ~CONTESTED) - 1;
        word_push(letters, letter);
        place -= strlen(alphabet_name(splitter->alphabet, letter));
    }
    word_reverse(&(Word){.letters = letters->letters + first, .length = letters->length - first});
    return seen & CONTESTED ? SPLIT_AMBIGUOUS : SPLIT_UNIQUE;
}

static void append_reading(const Alphabet *alphabet, const Word *word, size_t from, GString *out) {
    Span shown = {word->letters + from, MIN(word->length - from, SHOWN_LETTERS)};
    g_string_append(out, from ? "'… " : "'");
    alphabet_append_word(alphabet, shown, " ", out);
    g_string_append(out, from + shown.length < word->length ? " …'" : "'");
}

char *splitter_show_readings(Splitter *splitter, Range run) {
    g_auto(Word) one = {0};
    g_auto(Word) other = {0};
    size_t reached = 0, common = 0;
    splitter_split(splitter, run, &one, &reached);
    splitter->keeps_shortest = true;
    splitter_split(splitter, run, &other, &reached);
    splitter->keeps_shortest = false;
    while (common < MIN(one.length, other.length) && one.letters[common] == other.letters[common])
        common++;
    size_t from = common < SHOWN_LETTERS / 2 ? 0 : common;
    GString *text = g_string_new(NULL);
    append_reading(splitter->alphabet, &one, from, text);
    g_string_append(text, " or ");
    append_reading(splitter->alphabet, &other, from, text);
    return g_string_free(text, FALSE);
}
