#include "engine/class/four_letters.h"

enum {
    LENGTH = 4,
    BYTES_A_WORD = 128, // in a queue and a hash table that may just have doubled
    WORDS_BETWEEN_CHECKS = 1 << 14
};

// What replaces `letter` as the first or the second of a pair with `other`; NO_LETTER if no rule.
static Letter successor(const PairTable *table, bool is_first, Letter letter, Letter other) {
    Letter s = is_first ? letter : other, t = is_first ? other : letter;
    if (pair_is_normal(table, s, t))
        return NO_LETTER;
    return is_first ? pair_image(table, s, t).first : pair_image(table, s, t).second;
}

// Drops the letters that succeed no remaining letter, which leaves all that can come back.
static Word recurring_letters(const PairTable *table, bool is_first) {
    size_t n = table->letter_count;
    g_autofree uint32_t *predecessors = g_new0(uint32_t, n + 1);
    for (Letter letter = 0; letter < n; letter++) {
        for (Letter other = 0; other < n; other++) {
            Letter next = successor(table, is_first, letter, other);
            if (next != NO_LETTER)
                predecessors[next]++;
        }
    }
    g_auto(Word) dropped = {0};
    for (Letter letter = 0; letter < n; letter++)
        if (!predecessors[letter])
            word_push(&dropped, letter);
    for (size_t i = 0; i < dropped.length; i++) {
        for (Letter other = 0; other < n; other++) {
            Letter next = successor(table, is_first, dropped.letters[i], other);
            if (next != NO_LETTER && !--predecessors[next])
                word_push(&dropped, next);
        }
    }
    Word kept = {0};
    for (Letter letter = 0; letter < n; letter++)
        if (predecessors[letter])
            word_push(&kept, letter);
    return kept;
}

uint64_t four_letters_candidate_count(const PairTable *table) {
    g_auto(Word) firsts = recurring_letters(table, true);
    g_auto(Word) lasts = recurring_letters(table, false);
    uint64_t redexes = 0;
    for (size_t b = 0; b < table->letter_count; b++)
        for (size_t c = 0; c < table->letter_count; c++)
            redexes += !pair_is_normal(table, b, c);
    return firsts.length * redexes * lasts.length;
}

typedef struct {
    const PairTable *table;
    const Budget *budget;
    GPtrArray *queue; // owns the words that the present candidate reaches, as GBytes
    GHashTable *seen;
    uint64_t visits;
    Stop stop;
} Search;

static void reach(Search *search, const Letter *letters) {
    GBytes *word = g_bytes_new(letters, LENGTH * sizeof *letters);
    if (g_hash_table_contains(search->seen, word)) {
        g_bytes_unref(word);
        return;
    }
    g_hash_table_add(search->seen, word);
    g_ptr_array_add(search->queue, word);
    if (search->queue->len > search->budget->memory / BYTES_A_WORD)
        search->stop = STOP_MEMORY;
    else if (++search->visits % WORDS_BETWEEN_CHECKS == 0)
        search->stop = budget_check(search->budget);
}

// Returns whether the word is normal.
static bool reach_successors(Search *search, const Letter *word) {
    bool is_normal = true;
    for (size_t at = 0; at + 1 < LENGTH; at++) {
        if (pair_is_normal(search->table, word[at], word[at + 1]))
            continue;
        Letter next[LENGTH] = {word[0], word[1], word[2], word[3]};
        Pair image = pair_image(search->table, word[at], word[at + 1]);
        next[at] = image.first;
        next[at + 1] = image.second;
        reach(search, next);
        is_normal = false;
    }
    return is_normal;
}

static void check_word(Search *search, const Letter *start, Defect *defect) {
    g_hash_table_remove_all(search->seen);
    g_ptr_array_set_size(search->queue, 0);
    reach(search, start);
    const Letter *forms[2];
    size_t count = 0;
    for (unsigned i = 0; i < search->queue->len && count < 2 && !search->stop; i++) {
        const Letter *word = g_bytes_get_data(search->queue->pdata[i], NULL);
        if (reach_successors(search, word))
            forms[count++] = word;
    }
    if (count == 1 || search->stop)
        return;
    defect->found = true;
    defect->form_count = count;
    word_assign(&defect->word, (Span){start, LENGTH});
    for (size_t i = 0; i < count; i++)
        word_assign(&defect->forms[i], (Span){forms[i], LENGTH});
}

Stop four_letters_check(const PairTable *table, const Budget *budget, Defect *defect) {
    g_auto(Word) firsts = recurring_letters(table, true);
    g_auto(Word) lasts = recurring_letters(table, false);
    g_autoptr(GPtrArray) queue = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    g_autoptr(GHashTable) seen = g_hash_table_new(g_bytes_hash, g_bytes_equal);
    Search search = {.table = table, .budget = budget, .queue = queue, .seen = seen};
    const Letter n = (Letter)table->letter_count;
    for (Letter pair = 0; pair < n * n; pair++) {
        if (pair_is_normal(table, pair / n, pair % n))
            continue;
        for (size_t i = 0; i < firsts.length * lasts.length; i++) {
            Letter a = firsts.letters[i / lasts.length], d = lasts.letters[i % lasts.length];
            check_word(&search, (Letter[]){a, pair / n, pair % n, d}, defect);
            if (defect->found || search.stop)
                return search.stop;
        }
    }
    return STOP_NONE;
}
