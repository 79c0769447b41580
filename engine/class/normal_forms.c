#include "engine/class/normal_forms.h"

#include "engine/base/ledger.h"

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

Stop normal_forms_check(const PairTable *table, size_t length, const Budget *budget,
                        Defect *defect) {
    uint64_t count = words_of_length(table->letter_count, length);
    size_t pairs = table->letter_count * table->letter_count;
    Ledger ledger = {budget->memory};
    g_autofree uint32_t *memory =
        count < UINT32_MAX ? ledger_alloc(&ledger, 2 * (count + pairs + 1), sizeof(uint32_t))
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
