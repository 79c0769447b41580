// Tries start words made of a few powers, those with the shortest roots first.
#include "engine/growth/lower.h"

#include "engine/core/certificate.h"
#include "engine/growth/induction.h"

enum {
    MOST_LETTERS = 10, // in all the roots of a start word
    MOST_DEGREE = 32,
    DEEPEST_TURN = 2,
    WORK_BETWEEN_CHECKS = 1 << 16,
    // One start word may take this much work, doubled for each degree up to a point: so many steps
    // can be made on the copies of the roots alone.
    START_WORK = 1 << 11,
    MOST_DOUBLINGS = 13
};

// A root r is tried as r^(copies * degree) r^(period * k), with the next shape if that gets stuck.
static const struct { unsigned copies, period; } SHAPES[] = {{1, 1}, {2, 2}, {2, 6}};

typedef struct {
    Induction *induction;
    uint64_t work, next_check;
    const Budget *budget;
    Stop stop;
    Word letters;  // the roots, one after another
    unsigned cuts; // bit i says that a root ends after letter i; 0 in a test for commuting blocks
    size_t shape;
} Search;

static size_t split_roots(const Search *search, Span roots[LOWER_MOST_BLOCKS]) {
    size_t count = 0, start = 0;
    for (size_t end = 1; end <= search->letters.length; end++)
        if (search->cuts >> (end - 1) & 1) {
            roots[count++] = (Span){search->letters.letters + start, end - start};
            start = end;
        }
    return count;
}

static InductionOutcome attempt(const Search *search) {
    Induction *induction = search->induction;
    induction->limit =
        induction->work + ((uint64_t)START_WORK << MIN(induction->wanted, MOST_DOUBLINGS));
    if (!induction->lemmas)
        induction->limit = MIN(induction->limit, search->work);
    if (!search->cuts)
        return induction_commute(induction, word_span(&search->letters)) ? INDUCTION_FOUND
                                                                         : INDUCTION_NORMAL;
    Span roots[LOWER_MOST_BLOCKS];
    PowerWord start;
    power_word_reset(&start);
    size_t copies = (size_t)SHAPES[search->shape].copies * induction->wanted;
    for (size_t i = 0, count = split_roots(search, roots); i < count; i++) {
        // A shorter list of roots gives the same words.
        if (root_length(roots[i]) < roots[i].length || (i && span_equal(roots[i - 1], roots[i])))
            return INDUCTION_NORMAL;
        for (size_t k = 0; k < copies + SHAPES[search->shape].period; k++)
            power_word_append_power(&start, roots[i], k >= copies);
    }
    return induction_normalise(induction, &start);
}

static bool may_continue(Search *search) {
    uint64_t work = ++search->induction->work;
    if (work >= search->next_check && !search->stop) {
        search->next_check = work + WORK_BETWEEN_CHECKS;
        search->stop = budget_check(search->budget);
    }
    return work <= search->work && !search->stop;
}

static bool try_strategies(Search *search) {
    Induction *induction = search->induction;
    // A turn changes nothing below the depth that has been reached.
    unsigned depth = 0;
    for (induction->turns = 0; induction->turns < 2U << MIN(depth, DEEPEST_TURN);
         induction->turns++) {
        InductionOutcome outcome = INDUCTION_STUCK;
        for (size_t i = 0;
             i < G_N_ELEMENTS(SHAPES) && outcome == INDUCTION_STUCK && may_continue(search); i++) {
            search->shape = i;
            induction->deepest = 0;
            outcome = attempt(search);
            depth = MAX(depth, induction->deepest);
        }
        if (outcome == INDUCTION_FOUND)
            return true;
    }
    return false;
}

static bool try_words(Search *search, size_t length, unsigned cuts) {
    size_t letter_count = system_letter_count(search->induction->system);
    search->cuts = cuts;
    uint64_t count = words_of_length(letter_count, length);
    for (uint64_t rank = 0; rank < count && may_continue(search); rank++) {
        word_from_rank(&search->letters, rank, letter_count, length);
        if (try_strategies(search))
            return true;
    }
    return false;
}

static bool find_start(Search *search) {
    for (size_t length = 1; length <= MOST_LETTERS; length++) {
        if (search->induction->wanted == 2 && try_words(search, length + 1, 0))
            return true;
        for (unsigned cuts = 1U << (length - 1); cuts < 1U << length; cuts++)
            if (__builtin_popcount(cuts) <= LOWER_MOST_BLOCKS && try_words(search, length, cuts))
                return true;
    }
    return false;
}

// Keeps the last lemma and those on which it rests, with new numbers.
static json_t *needed_lemmas(const json_t *lemmas) {
    size_t count = json_array_size(lemmas), index = 0;
    g_autofree size_t *numbers = g_new0(size_t, count + 1); // [0] is for moves by a rule
    json_t *move = NULL, *kept = json_array();
    numbers[count] = 1;
    for (size_t number = count; number; number--)
        if (numbers[number])
            json_array_foreach(json_object_get(json_array_get(lemmas, number - 1), "moves"), index,
                               move) numbers[json_integer_value(json_object_get(move, "lemma"))] =
                1;
    for (size_t number = 1; number <= count; number++) {
        if (!numbers[number])
            continue;
        json_t *lemma = json_array_get(lemmas, number - 1);
        json_array_append(kept, lemma);
        numbers[number] = json_array_size(kept);
        json_array_foreach(json_object_get(lemma, "moves"), index, move) {
            json_t *used = json_object_get(move, "lemma");
            if (used)
                json_integer_set(used, (json_int_t)numbers[json_integer_value(used)]);
        }
    }
    return kept;
}

static void spell_power(GString *text, const System *system, Span root, const char *exponent) {
    bool brackets = root.length > 1;
    g_string_append(text, brackets ? "(" : "");
    for (size_t i = 0; i < root.length; i++)
        g_string_append_printf(text, "%s%s", i ? " " : "",
                               alphabet_name(system->alphabet, root.letters[i]));
    g_string_append_printf(text, "%s%s ", brackets ? ")" : "", exponent);
}

// Every variable is k.
static void spell_family(GString *text, const System *system, const PowerWord *family) {
    for (size_t i = 0, count = 0; i < family->count; i += count) {
        const Factor *factor = &family->factors[i];
        for (count = 1; i + count < family->count && factor_equal(factor, factor + count);)
            count++;
        g_autofree char *exponent = count == 1         ? g_strdup(factor->variable ? "^k" : "")
                                    : factor->variable ? g_strdup_printf("^(%zuk)", count)
                                                       : g_strdup_printf("^%zu", count);
        spell_power(text, system, (Span){factor->root, factor->length}, exponent);
    }
}

// Takes over `lemmas` and `description`.
static LowerBound *bound_new(unsigned degree, json_t *lemmas, GString *description) {
    LowerBound *bound = g_new0(LowerBound, 1);
    bound->degree = degree;
    bound->certificate = json_pack("{ssso}", "kind", "word-family", "lemmas", lemmas);
    bound->description = g_string_free(description, FALSE);
    return bound;
}

// A rule l -> r takes l^k to r^k.
static LowerBound *linear_bound(const System *system) {
    Span left = rules_left(system->rules, 0), right = rules_right(system->rules, 0);
    json_t *state = right.length ? json_pack("[{sosi}]", "power", certificate_word(system, right),
                                             "variable", 1)
                                 : json_array();
    json_t *lemmas = json_pack("[{sis[]sososo}]", "variable", 1, "left", "state", state, "right",
                               certificate_word(system, left), "moves",
                               json_pack("[{sisOs[]}]", "rule", 1, "before", state, "after"));
    GString *text = g_string_new(NULL);
    spell_power(text, system, left, "^k");
    LowerBound *bound = bound_new(1, lemmas, g_string_append(text, "takes k steps"));
    word_assign(&bound->blocks[0], left);
    return bound;
}

// Repeats the attempt that succeeded, and this time keeps its lemmas.
static LowerBound *certify(const Search *search) {
    Induction *induction = search->induction;
    induction->lemmas = json_array();
    if (attempt(search) != INDUCTION_FOUND)
        return NULL;
    GString *text = g_string_new(NULL);
    spell_family(text, induction->system, &induction->family);
    g_string_append_printf(text, "takes at least C(k,%u) steps", induction->wanted);
    LowerBound *bound = bound_new(induction->wanted, needed_lemmas(induction->lemmas), text);
    Span roots[LOWER_MOST_BLOCKS];
    size_t count = split_roots(search, roots);
    bool backwards = induction->turns & 1;
    for (size_t i = 0; i < count; i++) {
        Word *block = &bound->blocks[backwards ? count - 1 - i : i];
        word_assign(block, roots[i]);
        if (backwards)
            word_reverse(block);
    }
    // Commuting blocks have no cuts. Their family is u^k v^k, with each root as often as it
    // repeats.
    const PowerWord *family = &induction->family;
    for (size_t i = 0, block = 0; !count && i < family->count; i++) {
        const Factor *factor = &family->factors[i];
        block |= i && !factor_equal(factor - 1, factor);
        word_assign(&bound->blocks[block], (Span){factor->root, factor->length});
    }
    return bound;
}

LowerBound *lower_bound_find(const System *system, unsigned degree, uint64_t work,
                             const Budget *budget, Stop *stop) {
    *stop = STOP_NONE;
    if (!system->rules->count)
        return degree ? NULL : bound_new(0, json_array(), g_string_new("no word takes a step"));
    if (degree <= 1)
        return linear_bound(system);
    if (degree > MOST_DEGREE)
        return NULL;
    g_autoptr(Induction) induction = induction_new(system, degree);
    Search search = {.induction = induction, .work = work, .budget = budget};
    bool found = find_start(&search);
    LowerBound *bound = found ? certify(&search) : NULL;
    *stop = found && !bound ? STOP_FAULT : search.stop;
    word_clear(&search.letters);
    return bound;
}

void lower_bound_free(LowerBound *bound) {
    if (!bound)
        return;
    for (size_t i = 0; i < LOWER_MOST_BLOCKS; i++)
        word_clear(&bound->blocks[i]);
    json_decref(bound->certificate);
    g_free(bound->description);
    g_free(bound);
}

void lower_bound_word(const LowerBound *bound, size_t p, Word *word) {
    size_t total = 0;
    for (size_t i = 0; i < LOWER_MOST_BLOCKS; i++)
        total += bound->blocks[i].length;
    word_resize(word, 0);
    if (!total)
        return;
    // The letters that are left over go to the first blocks.
    size_t spare = p % total;
    for (size_t i = 0; i < LOWER_MOST_BLOCKS; i++) {
        const Word *block = &bound->blocks[i];
        size_t extra = MIN(spare, block->length), length = p / total * block->length + extra;
        spare -= extra;
        for (size_t k = 0; k < length; k++)
            word_push(word, block->letters[k % block->length]);
    }
}
