// Lemmas left^i S(0) right^i ->* S(i), each proved by moves from left S(i) right to S(i + 1).
#include "tools/checker/certificates/certificate.h"

// A letter, or a power of a word whose exponent is a variable.
typedef struct {
    uint32_t variable;      // 0 in a letter
    uint32_t start, length; // the word, among the letters that have been read
    uint32_t turn;          // it is read from this place, round to the place before it
} Factor;

typedef struct {
    uint32_t variable;
    Factor left, right;
    GArray *state;
    unsigned degree;
} Lemma;

typedef struct {
    const Audit *audit;
    GArray *letters; // of uint32_t
    GArray *lemmas;  // those proved so far
} Proof;

static uint32_t letter_at(const Proof *proof, Factor factor, size_t index) {
    return g_array_index(proof->letters, uint32_t,
                         factor.start + (factor.turn + index) % factor.length);
}

static bool same_base(const Proof *proof, Factor a, Factor b) {
    for (size_t i = 0; a.length == b.length && i < a.length; i++)
        if (letter_at(proof, a, i) != letter_at(proof, b, i))
            return false;
    return a.length == b.length;
}

static bool has_period(const Proof *proof, Factor factor, uint32_t period) {
    Factor turned = factor;
    turned.turn += period;
    return factor.length % period == 0 && same_base(proof, factor, turned);
}

static GArray *word_new(void) {
    return g_array_new(FALSE, FALSE, sizeof(Factor));
}

// Appends the base of `factor`, which is not turned, to the power `variable`, or once if that is 0.
// It is split into letters, or by (v^m)^x = v^x ... v^x.
static void append(const Proof *proof, GArray *word, Factor factor, uint32_t variable) {
    uint32_t period = 1;
    while (variable && period < factor.length && !has_period(proof, factor, period))
        period++;
    for (uint32_t i = 0; i < factor.length; i += period)
        g_array_append_vals(word, &(Factor){variable, factor.start + i, period, 0}, 1);
}

// Appends S(value), plus 1 if `plus_one`. The value 0 is the number, and any other is a variable.
static void append_state(const Proof *proof, GArray *word, const Lemma *lemma, uint32_t value,
                         bool plus_one) {
    for (size_t i = 0; i < lemma->state->len; i++) {
        Factor factor = g_array_index(lemma->state, Factor, i);
        bool varies = factor.variable == lemma->variable;
        if (varies && plus_one)
            append(proof, word, factor, 0);
        if (!varies || value)
            append(proof, word, factor, varies ? value : factor.variable);
    }
}

// Applies (a v)^x a = a (v a)^x, and v^y v^x = v^x v^y where x < y, as long as they apply.
static bool standardise(const Proof *proof, GArray *word) {
    Factor *factors = (void *)word->data;
    for (size_t next = 1; next < word->len; next++) {
        for (size_t i = next; i && factors[i - 1].variable; i--) {
            Factor power = factors[i - 1], mover = factors[i];
            if (!mover.variable && letter_at(proof, power, 0) == letter_at(proof, mover, 0))
                power.turn = (power.turn + 1) % power.length;
            else if (!mover.variable || mover.variable >= power.variable ||
                     !same_base(proof, power, mover))
                break;
            factors[i - 1] = mover;
            factors[i] = power;
        }
        if (next % 256 == 0 && !allowance_has_time(proof->audit->allowance))
            return false;
    }
    return true;
}

static bool expect_equal(const Proof *proof, GArray *a, GArray *b, const char *fault) {
    if (!standardise(proof, a) || !standardise(proof, b))
        return false;
    bool equal = a->len == b->len;
    for (size_t i = 0; equal && i < a->len; i++) {
        Factor x = g_array_index(a, Factor, i), y = g_array_index(b, Factor, i);
        equal = x.variable == y.variable && same_base(proof, x, y);
    }
    return equal || reject(proof->audit->fault, "in lemma %u, %s", proof->lemmas->len + 1, fault);
}

static bool read_number(const Proof *proof, const json_t *holder, const char *key, size_t most,
                        uint32_t *number) {
    int64_t value = 0;
    bool read =
        read_integer(json_object_get(holder, key), 1, (int64_t)most, &value, proof->audit->fault);
    *number = (uint32_t)value;
    return read;
}

static bool read_base(const Proof *proof, const json_t *names, Factor *base) {
    *base = (Factor){.start = proof->letters->len, .length = (uint32_t)json_array_size(names)};
    // No word has more factors than a few times the letters that have been read.
    return allowance_has_room(proof->audit->allowance,
                              ((size_t)base->start + base->length) * 8 * sizeof(Factor),
                              "a family of words") &&
           plain_read_word(proof->audit->system, names, proof->letters, proof->audit->fault);
}

static bool read_word(const Proof *proof, const json_t *list, GArray *word) {
    if (!json_is_array(list))
        return reject(proof->audit->fault, "%s is no word", quote(list).text);
    for (size_t i = 0; i < json_array_size(list); i++) {
        json_t *item = json_array_get(list, i);
        json_auto_t *single = json_pack("[O]", item);
        bool is_power = json_is_object(item);
        Factor base;
        uint32_t variable = 0;
        if (!read_base(proof, is_power ? json_object_get(item, "power") : single, &base) ||
            (is_power && !read_number(proof, item, "variable", INT32_MAX, &variable)))
            return false;
        append(proof, word, base, variable);
    }
    return true;
}

static void append_text(const Proof *proof, GArray *word, Text text) {
    Factor base = {.start = proof->letters->len, .length = (uint32_t)text.length};
    g_array_append_vals(proof->letters, text.letters, base.length);
    append(proof, word, base, 0);
}

// Appends the two sides of what a move applies, and gives its degree, which is 0 for a rule.
static bool append_sides(const Proof *proof, const json_t *move, GArray *from, GArray *to,
                         unsigned *degree) {
    const Plain *system = proof->audit->system;
    uint32_t number = 0, value = 0;
    if (json_object_get(move, "rule")) {
        if (!read_number(proof, move, "rule", system->rule_count, &number))
            return false;
        append_text(proof, from, system->rules[number - 1].left);
        append_text(proof, to, system->rules[number - 1].right);
        *degree = 0;
        return true;
    }
    if (!read_number(proof, move, "lemma", proof->lemmas->len, &number) ||
        !read_number(proof, move, "at", INT32_MAX, &value))
        return false;
    const Lemma *lemma = &g_array_index(proof->lemmas, Lemma, number - 1);
    append(proof, from, lemma->left, value);
    append_state(proof, from, lemma, 0, false);
    append(proof, from, lemma->right, value);
    append_state(proof, to, lemma, value, false);
    *degree = lemma->degree;
    return true;
}

static bool make_move(const Proof *proof, const json_t *move, GArray *word, unsigned *degree) {
    g_autoptr(GArray) from = word_new();
    g_autoptr(GArray) to = word_new();
    const json_t *before = json_object_get(move, "before"), *after = json_object_get(move, "after");
    if (!allowance_has_time(proof->audit->allowance) || !read_word(proof, before, from) ||
        !read_word(proof, before, to) || !append_sides(proof, move, from, to, degree) ||
        !read_word(proof, after, from) || !read_word(proof, after, to) ||
        !expect_equal(proof, word, from, "a move does not fit the word"))
        return false;
    g_array_set_size(word, 0);
    g_array_append_vals(word, to->data, to->len);
    return true;
}

static bool prove(const Proof *proof, const json_t *source, Lemma *lemma) {
    if (!read_number(proof, source, "variable", INT32_MAX, &lemma->variable) ||
        !read_base(proof, json_object_get(source, "left"), &lemma->left) ||
        !read_base(proof, json_object_get(source, "right"), &lemma->right) ||
        !read_word(proof, json_object_get(source, "state"), lemma->state))
        return false;
    g_autoptr(GArray) word = word_new();
    g_autoptr(GArray) goal = word_new();
    append(proof, word, lemma->left, 0);
    append_state(proof, word, lemma, lemma->variable, false);
    append(proof, word, lemma->right, 0);
    append_state(proof, goal, lemma, lemma->variable, true);
    const json_t *moves = json_object_get(source, "moves");
    if (!json_array_size(moves))
        return reject(proof->audit->fault, "lemma %u has no moves", proof->lemmas->len + 1);
    for (size_t i = 0; i < json_array_size(moves); i++) {
        unsigned degree = 0;
        if (!make_move(proof, json_array_get(moves, i), word, &degree))
            return false;
        lemma->degree = MAX(lemma->degree, degree + 1);
    }
    return expect_equal(proof, word, goal, "the moves do not end on the next state");
}

static void lemma_clear(void *lemma) {
    g_array_unref(((Lemma *)lemma)->state);
}

static bool check(const Audit *audit, const json_t *certificate, Theorem *theorem) {
    const json_t *list = json_object_get(certificate, "lemmas");
    if (!json_is_array(list))
        return reject(audit->fault, "\"lemmas\" is %s, which is no list", quote(list).text);
    g_autoptr(GArray) letters = letters_new();
    g_autoptr(GArray) lemmas = g_array_new(FALSE, FALSE, sizeof(Lemma));
    g_array_set_clear_func(lemmas, lemma_clear);
    Proof proof = {audit, letters, lemmas};
    unsigned degree = 0;
    for (size_t i = 0; i < json_array_size(list); i++) {
        Lemma lemma = {.state = word_new()};
        bool proved = prove(&proof, json_array_get(list, i), &lemma);
        g_array_append_val(lemmas, lemma);
        if (!proved)
            return false;
        degree = lemma.degree;
    }
    theorem->lower_degree = MAX(theorem->lower_degree, degree);
    return true;
}

const CertificateKind KIND_WORD_FAMILY = {"word-family", check};
