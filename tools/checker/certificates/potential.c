// Each stage is a weighted count of the scattered subwords of a word's tiles. A rule, in each of
// its contexts, must lower one stage by a unit and raise no stage before that one. The steps that a
// stage counts are then at most its first value, and what the steps of earlier stages add to it.
#include "tools/checker/certificates/certificate.h"

#include <string.h>

enum {
    MOST_WIDTH = 3,
    MOST_STAGES = 1000,
    MOST_TILED_RULES = 1 << 28
};

typedef struct {
    uint32_t tiles[MOST_DEGREE];
    size_t length;
    int64_t weight;
} Subword;

typedef struct {
    GArray *subwords;
    int64_t unit;
    // By j: the greatest weight on j tiles, and the most that a step of an earlier stage adds to
    // this one for one choice of j tiles around it.
    int64_t greatest[MOST_DEGREE + 1], rise[MOST_DEGREE + 1];
} Stage;

typedef struct {
    const Audit *audit;
    size_t width;
    uint32_t mark; // the symbol after the letters; a tile is a number in base mark + 1
    Stage *stages;
    size_t stage_count;
} Proof;

typedef struct {
    Text left, right; // of tiles
    bool at_start, at_end;
} TiledRule;

// The tiles of a subword that lie outside a rule: `before` of them before it, and the rest after.
typedef struct {
    uint32_t before, length, tiles[MOST_DEGREE];
    int64_t drop;
} Surround;

static bool read_subword(const Proof *proof, const json_t *entry, Subword *subword) {
    const json_t *symbols = json_array_get(entry, 0);
    const size_t count = json_array_size(symbols);
    *subword = (Subword){.length = count / proof->width};
    if (!count || count % proof->width || subword->length > MOST_DEGREE)
        return reject(proof->audit->fault, "%s is not 1 to %d tiles", quote(symbols).text,
                      MOST_DEGREE);
    for (size_t i = 0; i < count; i++) {
        const json_t *name = json_array_get(symbols, i);
        uint32_t symbol = json_is_null(name)
                              ? proof->mark
                              : plain_letter(proof->audit->system, json_string_value(name));
        if (symbol == NOT_A_LETTER)
            return reject(proof->audit->fault, "%s is no letter of the system", quote(name).text);
        uint32_t *tile = &subword->tiles[i / proof->width];
        *tile = *tile * (proof->mark + 1) + symbol;
    }
    return read_integer(json_array_get(entry, 1), 0, INT32_MAX, &subword->weight,
                        proof->audit->fault);
}

static bool read_stage(const Proof *proof, const json_t *object, Stage *stage, size_t *bytes) {
    const json_t *weights = json_object_get(object, "weights");
    g_autoptr(GHashTable) seen =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    stage->subwords = g_array_new(FALSE, FALSE, sizeof(Subword));
    for (size_t i = 0; i < json_array_size(weights); i++) {
        Subword subword;
        if (!read_subword(proof, json_array_get(weights, i), &subword))
            return false;
        *bytes += 3 * sizeof(Subword) + subword.length * subword.length * sizeof(Surround);
        if (!allowance_has_room(proof->audit->allowance, *bytes, "the potential"))
            return false;
        if (!g_hash_table_add(seen, g_bytes_new(subword.tiles, subword.length * sizeof(uint32_t))))
            return reject(proof->audit->fault, "a subword has two weights");
        g_array_append_val(stage->subwords, subword);
        stage->greatest[subword.length] = MAX(stage->greatest[subword.length], subword.weight);
    }
    return read_integer(json_object_get(object, "unit"), 1, INT64_MAX, &stage->unit,
                        proof->audit->fault);
}

// In how many ways `part` is a scattered subword of `text`. False if that is more than 2^31 - 1.
static bool count_ways(Text text, Text part, int64_t *count) {
    int64_t ways[MOST_DEGREE + 1] = {1}; // of each prefix of the part
    for (size_t i = 0; i < text.length; i++)
        for (size_t k = part.length; k > 0; k--)
            if (part.letters[k - 1] == text.letters[i] && (ways[k] += ways[k - 1]) > INT32_MAX)
                return false;
    *count = ways[part.length];
    return true;
}

// What the rule takes from the count of one subword, for each way to cut that into three.
static bool list_drops(const TiledRule *rule, const Subword *subword, GArray *surrounds) {
    for (size_t start = 0; start < (rule->at_start ? 1 : subword->length); start++)
        for (size_t end = start + 1; end <= subword->length; end++) {
            const Text inside = {subword->tiles + start, end - start};
            int64_t left = 0, right = 0;
            if (!count_ways(rule->left, inside, &left) || !count_ways(rule->right, inside, &right))
                return false;
            if (!left && !right)
                break;
            if (left == right || (rule->at_end && end < subword->length))
                continue;
            Surround surround = {.before = (uint32_t)start,
                                 .length = (uint32_t)(subword->length - inside.length),
                                 .drop = (left - right) * subword->weight};
            for (size_t i = 0; i < surround.length; i++)
                surround.tiles[i] = subword->tiles[i < start ? i : i + inside.length];
            g_array_append_val(surrounds, surround);
        }
    return true;
}

static int compare_surrounds(const void *a, const void *b) {
    return memcmp(a, b, offsetof(Surround, drop));
}

// Sets the least drop of the stage for j tiles around the rule; for j > 0, only if it is negative.
static bool find_least_drops(const TiledRule *rule, const Stage *stage, int64_t *least) {
    g_autoptr(GArray) surrounds = g_array_new(FALSE, FALSE, sizeof(Surround));
    for (unsigned i = 0; i < stage->subwords->len; i++)
        if (!list_drops(rule, &g_array_index(stage->subwords, Subword, i), surrounds))
            return false;
    g_array_sort(surrounds, compare_surrounds);
    Surround *all = (void *)surrounds->data;
    for (unsigned i = 0; i < surrounds->len; i++) {
        if (all[i].drop > INT64_MAX / 2 || all[i].drop < -INT64_MAX / 2)
            return false;
        if (i + 1 < surrounds->len && !compare_surrounds(&all[i], &all[i + 1]))
            all[i + 1].drop += all[i].drop;
        else if (!all[i].length || all[i].drop < least[all[i].length])
            least[all[i].length] = all[i].drop;
    }
    return true;
}

static bool check_tiled_rule(const Proof *proof, const TiledRule *rule, size_t number) {
    GError **fault = proof->audit->fault;
    bool is_counted = false;
    for (Stage *stage = proof->stages; stage < proof->stages + proof->stage_count; stage++) {
        int64_t least[MOST_DEGREE + 1] = {0};
        if (!allowance_has_time(proof->audit->allowance))
            return false;
        if (!find_least_drops(rule, stage, least))
            return reject(fault, "rule %zu changes a potential by too large a number", number);
        for (size_t j = 0; j <= MOST_DEGREE; j++) {
            if (least[j] < 0 && !is_counted)
                return reject(fault, "rule %zu may raise a potential before it lowers one", number);
            stage->rise[j] = MAX(stage->rise[j], -least[j]);
        }
        is_counted |= least[0] >= stage->unit;
    }
    return is_counted || reject(fault, "rule %zu lowers no potential by a unit", number);
}

// The tiles of a side between the two halves of `context`.
static Text tile(const Proof *proof, const uint32_t *context, Text side, GArray *tiles) {
    const unsigned half = (unsigned)proof->width - 1;
    g_array_append_vals(g_array_set_size(tiles, 0), context, 2 * half);
    g_array_insert_vals(tiles, half, side.letters, (unsigned)side.length);
    uint32_t *symbols = (void *)tiles->data;
    for (size_t i = 0; i < side.length + half; i++)
        for (size_t k = 1; k <= half; k++)
            symbols[i] = symbols[i] * (proof->mark + 1) + symbols[i + k];
    return (Text){symbols, side.length + half};
}

// Every rule, in the context whose symbols are the digits of `rank`.
static bool check_context(const Proof *proof, uint64_t rank) {
    const Plain *system = proof->audit->system;
    const size_t half = proof->width - 1;
    uint32_t context[2 * (MOST_WIDTH - 1)] = {0};
    for (size_t i = 0; i < 2 * half; i++, rank /= proof->mark + 1)
        context[i] = (uint32_t)(rank % (proof->mark + 1));
    for (size_t i = 1; i < half; i++) // no word has a letter outside a mark
        if ((context[i] == proof->mark && context[i - 1] != proof->mark) ||
            (context[half + i - 1] == proof->mark && context[half + i] != proof->mark))
            return true;
    g_autoptr(GArray) left = letters_new(), right = letters_new();
    for (size_t i = 0; i < system->rule_count; i++) {
        const PlainRule *rule = &system->rules[i];
        if (rule->right.length > rule->left.length)
            return reject(proof->audit->fault, "rule %zu lengthens words", i + 1);
        const TiledRule tiled = {
            tile(proof, context, rule->left, left), tile(proof, context, rule->right, right),
            half && context[half - 1] == proof->mark, half && context[half] == proof->mark};
        if (!check_tiled_rule(proof, &tiled, i + 1))
            return false;
    }
    return true;
}

// sum += factor * (the sum of numbers[j] / unit * C(p + width - 1, j)), which overwrites the
// factor. These are polynomials in p. False if the degree is too high.
static bool add_binomials(mpq_t *sum, mpq_t *factor, const int64_t *numbers, int64_t unit,
                          size_t width) {
    mpq_t term;
    mpq_init(term);
    bool fits = true, is_cut = false;
    for (size_t j = 0; j <= MOST_DEGREE; j++) {
        fits &= !(is_cut && numbers[j]);
        for (size_t k = 0; numbers[j] && k <= MOST_DEGREE; k++) {
            mpq_set_si(term, numbers[j], (unsigned long)unit);
            mpq_canonicalize(term);
            mpq_mul(term, term, factor[k]);
            mpq_add(sum[k], sum[k], term);
        }
        is_cut |= mpq_sgn(factor[MOST_DEGREE]) != 0;
        for (size_t k = MOST_DEGREE + 1; k--;) { // times (p + width - 1 - j) / (j + 1)
            mpq_set_si(term, (long)width - 1 - (long)j, 1);
            mpq_mul(factor[k], factor[k], term);
            if (k)
                mpq_add(factor[k], factor[k], factor[k - 1]);
            mpq_set_ui(term, j + 1, 1);
            mpq_div(factor[k], factor[k], term);
        }
    }
    mpq_clear(term);
    return fits;
}

static bool find_bound(const Proof *proof, Theorem *theorem) {
    for (size_t k = 0; k <= MOST_DEGREE; k++)
        mpq_set_ui(theorem->bound[k], 0, 1);
    for (const Stage *stage = proof->stages; stage < proof->stages + proof->stage_count; stage++) {
        g_auto(Theorem) earlier, one;
        theorem_init(&earlier);
        theorem_init(&one);
        mpq_set_ui(one.bound[0], 1, 1);
        for (size_t k = 0; k <= MOST_DEGREE; k++)
            mpq_set(earlier.bound[k], theorem->bound[k]);
        if (!allowance_has_time(proof->audit->allowance))
            return false;
        if (!add_binomials(theorem->bound, one.bound, stage->greatest, stage->unit, proof->width) ||
            !add_binomials(theorem->bound, earlier.bound, stage->rise, stage->unit, proof->width))
            return reject(proof->audit->fault, "the bound has a degree above %d", MOST_DEGREE);
    }
    return theorem->has_bound = true;
}

static bool check_potential(const Audit *audit, const json_t *certificate, Theorem *theorem) {
    const json_t *stages = json_object_get(certificate, "stages");
    int64_t width = 0;
    if (!read_integer(json_object_get(certificate, "width"), 1, MOST_WIDTH, &width, audit->fault))
        return false;
    if (!json_is_array(stages) || json_array_size(stages) > MOST_STAGES)
        return reject(audit->fault, "\"stages\" is no array of at most %d stages", MOST_STAGES);
    // There are no more tiles than contexts, or than symbols, so a tile's number fits too.
    uint64_t contexts = 1;
    for (int64_t i = 0; i < 2 * (width - 1); i++)
        if ((contexts *= audit->system->letter_count + 1) >
            MOST_TILED_RULES / MAX(audit->system->rule_count, 1))
            return reject(audit->fault, "there are more than %d tiled rules", MOST_TILED_RULES);
    Proof proof = {audit, (size_t)width, (uint32_t)audit->system->letter_count,
                   g_new0(Stage, json_array_size(stages) + 1), 0};
    bool holds = true;
    for (size_t bytes = 0; holds && proof.stage_count < json_array_size(stages);
         proof.stage_count++)
        holds = read_stage(&proof, json_array_get(stages, proof.stage_count),
                           &proof.stages[proof.stage_count], &bytes);
    for (uint64_t rank = 0; holds && audit->system->rule_count && rank < contexts; rank++)
        holds = check_context(&proof, rank);
    holds = holds && find_bound(&proof, theorem);
    for (size_t i = 0; i < proof.stage_count; i++)
        g_array_unref(proof.stages[i].subwords);
    g_free(proof.stages);
    return holds;
}

const CertificateKind KIND_POTENTIAL = {"potential", check_potential};
