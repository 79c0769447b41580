#include "engine/class/normal_forms.h"

#include "engine/base/bounded_alloc.h"
#include "engine/base/count.h"
#include "engine/class/four_letters.h"

enum {
    QUICK_WORDS = 1 << 22,
    LEAST_LENGTH = 4, // the first at which the triples do not decide
    QUICK_LENGTH = 16,
    WORDS_A_CANDIDATE = 256, // that a table checks in the time of one of four_letters_check
    MOST_CANDIDATES = 1 << 22
};

// Spreads each normal word's rank backwards along the steps. A word that two ranks reach has two
// normal forms, and a word that none reaches has none.
typedef struct {
    const PairTable *table;
    size_t length;
    uint32_t *source_ends; // the pairs that F takes to each pair, by rank
    uint32_t *sources;
    uint32_t *form_plus_one;
    uint32_t *queue;
    size_t queued;
} Spread;

void defect_clear(Defect *defect) {
    word_clear(&defect->word);
    word_clear(&defect->forms[0]);
    word_clear(&defect->forms[1]);
    *defect = (Defect){0};
}

char *defect_spell(const Defect *defect, const Alphabet *alphabet) {
    g_autofree char *word = alphabet_spell(alphabet, word_span(&defect->word));
    if (!defect->form_count)
        return g_strdup_printf("%s has no normal form", word);
    g_autofree char *first = alphabet_spell(alphabet, word_span(&defect->forms[0]));
    g_autofree char *second = alphabet_spell(alphabet, word_span(&defect->forms[1]));
    return g_strdup_printf("%s reaches two normal words, %s and %s", word, first, second);
}

static size_t image_rank(const PairTable *table, size_t pair) {
    Pair image = pair_image(table, pair / table->letter_count, pair % table->letter_count);
    return image.first * table->letter_count + image.second;
}

static void invert(Spread *spread) {
    size_t pairs = spread->table->letter_count * spread->table->letter_count;
    for (size_t pair = 0; pair < pairs; pair++)
        spread->source_ends[image_rank(spread->table, pair) + 2] +=
            image_rank(spread->table, pair) != pair;
    for (size_t i = 1; i < pairs + 2; i++)
        spread->source_ends[i] += spread->source_ends[i - 1];
    for (uint32_t pair = 0; pair < pairs; pair++)
        if (image_rank(spread->table, pair) != pair)
            spread->sources[spread->source_ends[image_rank(spread->table, pair) + 1]++] = pair;
}

static bool rank_is_normal(const Spread *spread, uint32_t rank) {
    uint32_t n = (uint32_t)spread->table->letter_count;
    for (size_t i = 1; i < spread->length; i++, rank /= n)
        if (!pair_is_normal(spread->table, rank / n % n, rank % n))
            return false;
    return true;
}

static void report(const Spread *spread, uint32_t rank, const uint32_t *forms_plus_one,
                   size_t count, Defect *defect) {
    defect->found = true;
    defect->form_count = count;
    word_from_rank(&defect->word, rank, spread->table->letter_count, spread->length);
    for (size_t i = 0; i < count; i++)
        word_from_rank(&defect->forms[i], forms_plus_one[i] - 1, spread->table->letter_count,
                       spread->length);
}

static void spread_from(Spread *spread, uint32_t rank, Defect *defect) {
    uint32_t n = (uint32_t)spread->table->letter_count, form = spread->form_plus_one[rank];
    for (uint32_t i = 1, rest = rank, power = 1; i < spread->length; i++, rest /= n, power *= n) {
        uint32_t pair = rest % (n * n);
        for (uint32_t k = spread->source_ends[pair]; k < spread->source_ends[pair + 1]; k++) {
            uint32_t source = rank + (spread->sources[k] - pair) * power,
                     *known = &spread->form_plus_one[source];
            if (!*known) {
                *known = form;
                spread->queue[spread->queued++] = source;
            } else if (*known != form) {
                report(spread, source, (uint32_t[]){*known, form}, 2, defect);
                return;
            }
        }
    }
}

static Stop check_all_words(const PairTable *table, size_t length, const Budget *budget,
                            Defect *defect) {
    uint64_t count = words_of_length(table->letter_count, length);
    size_t pairs = table->letter_count * table->letter_count;
    BoundedAlloc allocator = {budget->memory};
    g_autofree uint32_t *memory =
        count < UINT32_MAX ? bounded_alloc(&allocator, 2 * (count + pairs + 1), sizeof(uint32_t))
                           : NULL;
    if (!memory)
        return STOP_MEMORY;
    Spread spread = {table,
                     length,
                     memory,
                     memory + pairs + 2,
                     memory + 2 * pairs + 2,
                     memory + 2 * pairs + 2 + count,
                     0};
    invert(&spread);
    size_t done = 0;
    for (uint32_t rank = 0; (rank < count || done < spread.queued) && !defect->found;) {
        if ((rank + done) % 65536 == 65535 && budget_check(budget))
            return budget_check(budget);
        if (done < spread.queued) {
            spread_from(&spread, spread.queue[done++], defect);
        } else if (rank_is_normal(&spread, rank++)) {
            spread.form_plus_one[rank - 1] = rank;
            spread.queue[spread.queued++] = rank - 1;
        }
    }
    for (uint32_t rank = 0; rank < count && !defect->found; rank++)
        if (!spread.form_plus_one[rank])
            report(&spread, rank, NULL, 0, defect);
    return STOP_NONE;
}

static Stop check_length(const PairTable *table, size_t length, const Budget *budget,
                         Defect *defect) {
    uint64_t words = words_of_length(table->letter_count, length);
    if (length != LEAST_LENGTH || words <= QUICK_WORDS)
        return check_all_words(table, length, budget, defect);
    uint64_t candidates = four_letters_candidate_count(table);
    Stop stop = candidates > MIN(words / WORDS_A_CANDIDATE, MOST_CANDIDATES)
                    ? check_all_words(table, length, budget, defect)
                    : STOP_MEMORY;
    return stop == STOP_MEMORY && candidates <= MOST_CANDIDATES
               ? four_letters_check(table, budget, defect)
               : stop;
}

// Letters that rules link, directly or through others, with those rules. No step crosses the border
// between letters of two groups, or moves it, so each group's words can be checked alone.
typedef struct {
    Word letters; // `rules` and `table` number them by their place here
    Rules *rules;
    PairTable *table;
} Group;

static void group_free(void *item) {
    Group *group = item;
    word_clear(&group->letters);
    rules_free(group->rules);
    pair_table_free(group->table);
    g_free(group);
}

static Letter find_root(Letter *parents, Letter letter) {
    while (parents[letter] != letter)
        letter = parents[letter] = parents[parents[letter]];
    return letter;
}

// A letter that is in no rule is in no group.
static GPtrArray *find_groups(const System *system) {
    const Rules *rules = system->rules;
    size_t n = system_letter_count(system);
    g_autofree Letter *parents = g_new0(Letter, n + 1), *places = g_new0(Letter, n + 1);
    for (Letter letter = 0; letter < n; letter++)
        parents[letter] = letter;
    for (RuleId id = 0; id < rules->count; id++) {
        Span left = rules_left(rules, id), right = rules_right(rules, id);
        Letter root = find_root(parents, left.letters[0]);
        for (size_t i = 0; i < 2; i++) {
            parents[find_root(parents, left.letters[i])] = root;
            parents[find_root(parents, right.letters[i])] = root;
        }
    }
    g_autofree Word *members = g_new0(Word, n + 1);
    for (Letter letter = 0; letter < n; letter++) {
        places[letter] = (Letter)members[find_root(parents, letter)].length;
        word_push(&members[find_root(parents, letter)], letter);
    }
    GPtrArray *groups = g_ptr_array_new_with_free_func(group_free);
    g_autofree Group **by_root = g_new0(Group *, n + 1);
    for (RuleId id = 0; id < rules->count; id++) {
        const Letter *s = rules_left(rules, id).letters, *t = rules_right(rules, id).letters;
        Letter root = find_root(parents, s[0]);
        if (!by_root[root]) {
            by_root[root] = g_memdup2(&(Group){.rules = rules_new()}, sizeof(Group));
            word_assign(&by_root[root]->letters, word_span(&members[root]));
            g_ptr_array_add(groups, by_root[root]);
        }
        rules_add(by_root[root]->rules, (Span){(Letter[]){places[s[0]], places[s[1]]}, 2},
                  (Span){(Letter[]){places[t[0]], places[t[1]]}, 2});
    }
    for (Letter letter = 0; letter < n; letter++)
        word_clear(&members[letter]);
    g_autofree RuleId *next_alike = g_new(RuleId, rules->count + 1);
    for (unsigned i = 0; i < groups->len; i++) {
        Group *group = groups->pdata[i];
        group->table = pair_table_new(group->rules, group->letters.length, next_alike);
    }
    return groups;
}

static size_t quick_length(const GPtrArray *groups) {
    size_t length = LEAST_LENGTH;
    for (; length < QUICK_LENGTH; length++) {
        double words = 0;
        for (unsigned i = 0; i < groups->len; i++)
            words +=
                (double)words_of_length(((Group *)groups->pdata[i])->letters.length, length + 1);
        if (words > QUICK_WORDS)
            break;
    }
    return length;
}

static void restore_letters(const Group *group, Word *word) {
    for (size_t i = 0; i < word->length; i++)
        word->letters[i] = group->letters.letters[word->letters[i]];
}

Stop normal_forms_check(const System *system, size_t length, const Budget *budget, size_t *checked,
                        Defect *defect) {
    g_autoptr(GPtrArray) groups = find_groups(system);
    length = length ? length : quick_length(groups);
    for (size_t next = LEAST_LENGTH; next <= length; next++) {
        Stop stop = STOP_NONE;
        // A group that is too large must not hide a defect in another.
        for (unsigned i = 0; i < groups->len && (!stop || stop == STOP_MEMORY); i++) {
            const Group *group = groups->pdata[i];
            Stop cut = i ? budget_check(budget) : STOP_NONE;
            cut = cut ? cut : check_length(group->table, next, budget, defect);
            stop = cut ? cut : stop;
            if (!defect->found)
                continue;
            restore_letters(group, &defect->word);
            restore_letters(group, &defect->forms[0]);
            restore_letters(group, &defect->forms[1]);
            return STOP_NONE;
        }
        if (stop)
            return stop;
        *checked = next;
    }
    return STOP_NONE;
}

GPtrArray *normal_words_count(const PairTable *table, size_t longest, const Budget *budget,
                              Stop *stop) {
    const size_t copies = 4; // that printing makes of the digits
    size_t n = table->letter_count, digits = 0;
    GPtrArray *counts = g_ptr_array_new_with_free_func(g_free);
    // The normal words of the present length, and of the next, by their first letter.
    g_autofree mpz_t *cells = g_new(mpz_t, 2 * n + 1);
    mpz_t *starting = cells, *longer = cells + n, *total = cells + 2 * n;
    for (size_t i = 0; i <= 2 * n; i++)
        mpz_init_set_ui(cells[i], 1);
    *stop = STOP_NONE;
    for (size_t length = 1; length <= longest && !*stop; length++) {
        mpz_set_ui(*total, 0);
        for (size_t s = 0; s < n; s++) {
            mpz_add(*total, *total, starting[s]);
            mpz_set_ui(longer[s], 0);
            for (size_t t = 0; t < n && length < longest; t++)
                if (pair_is_normal(table, s, t))
                    mpz_add(longer[s], longer[s], starting[t]);
        }
        g_ptr_array_add(counts, count_decimal(*total));
        for (size_t s = 0; s < n; s++)
            mpz_swap(starting[s], longer[s]);
        digits += mpz_sizeinbase(*total, 10);
        if (length < longest)
            *stop = digits > budget->memory / copies ? STOP_MEMORY : budget_check(budget);
    }
    for (size_t i = 0; i <= 2 * n; i++)
        mpz_clear(cells[i]);
    return counts;
}
