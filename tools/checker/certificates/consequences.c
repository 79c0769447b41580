// A lemma rewrites one word in two ways by earlier equations, and so its two results are equal. If
// the conclusions decrease an order, are confluent and join the two sides of each relation, they
// are a complete system for the same monoid.
#include "tools/checker/certificates/certificate.h"

void consequences_clear(Consequences *consequences) {
    g_clear_pointer(&consequences->complete, rewriter_free);
    g_clear_pointer(&consequences->numbers, g_hash_table_unref);
    g_clear_pointer(&consequences->sides, g_ptr_array_unref);
    g_clear_pointer(&consequences->conclusions, g_array_unref);
}

bool consequences_read_word(const Consequences *consequences, const json_t *names, GArray *word,
                            GError **fault) {
    g_array_set_size(word, 0);
    return plain_read_word(&(Plain){.numbers = consequences->numbers}, names, word, fault);
}

static GArray *add_side(Consequences *known, Text text, size_t shift) {
    GArray *side = letters_new();
    for (size_t i = 0; i < text.length; i++)
        g_array_append_val(side, (uint32_t){text.letters[i] + (uint32_t)shift});
    g_ptr_array_add(known->sides, side);
    return side;
}

static size_t equation_count(const Consequences *known) {
    return known->sides->len / 2;
}

static PlainRule equation_at(const Consequences *known, size_t index) {
    return (PlainRule){text_of(known->sides->pdata[2 * index]),
                       text_of(known->sides->pdata[2 * index + 1])};
}

// The first equations are the rules, then e = 1, and then the definitions of the added generators.
static bool read_relations(const Audit *audit, const json_t *added, Consequences *known) {
    const Plain *system = audit->system;
    const size_t shift = known->added_count = json_array_size(added);
    known->letter_count = shift + system->letter_count;
    for (uint32_t letter = 0; letter < system->letter_count; letter++)
        g_hash_table_insert(known->numbers, (void *)plain_name(system, letter),
                            GSIZE_TO_POINTER(shift + letter + 1));
    for (size_t i = 0; i < system->rule_count; i++) {
        add_side(known, system->rules[i].left, shift);
        add_side(known, system->rules[i].right, shift);
    }
    if (system->neutral != NOT_A_LETTER) {
        add_side(known, (Text){&system->neutral, 1}, shift);
        add_side(known, (Text){0}, 0);
    }
    for (uint32_t letter = 0; letter < shift; letter++) {
        const json_t *generator = json_array_get(added, letter),
                     *name = json_object_get(generator, "letter");
        if (!json_is_string(name) ||
            !g_hash_table_insert(known->numbers, (void *)json_string_value(name),
                                 GSIZE_TO_POINTER((size_t)letter + 1)))
            return reject(audit->fault, "%s is no new name for a generator", quote(name).text);
        g_autoptr(GArray) word = letters_new();
        if (!plain_read_word(system, json_object_get(generator, "word"), word, audit->fault))
            return false;
        add_side(known, text_of(word), shift);
        add_side(known, (Text){&letter, 1}, 0);
    }
    return true;
}

// `steps` lists a position and one of the first `count` equations for each step.
static bool replay(const Audit *audit, const Consequences *known, size_t count, const json_t *steps,
                   GArray *word) {
    if (!json_is_array(steps))
        return reject(audit->fault, "%s is no list of steps", quote(steps).text);
    for (size_t i = 0; i < json_array_size(steps); i += 2) {
        int64_t position = 0, number = 0;
        if (!read_integer(json_array_get(steps, i), 1, UINT32_MAX, &position, audit->fault) ||
            !read_integer(json_array_get(steps, i + 1), 1, (int64_t)count, &number, audit->fault))
            return false;
        PlainRule equation = equation_at(known, (size_t)number - 1);
        size_t length = word->len + equation.right.length;
        if (!allowance_has_room(audit->allowance, length > G_MAXINT ? SIZE_MAX / 2 : 16 * length,
                                "a word of a lemma") ||
            !allowance_has_time(audit->allowance))
            return false;
        if (!plain_apply(&equation, word, (size_t)position - 1))
            return reject(audit->fault, "equation %d does not apply at position %" G_GINT64_FORMAT,
                          (int)number, position);
    }
    return true;
}

static bool read_lemmas(const Audit *audit, const json_t *lemmas, Consequences *known) {
    size_t bytes = 0;
    for (size_t i = 0; i < json_array_size(lemmas); i++) {
        const json_t *lemma = json_array_get(lemmas, i);
        const size_t count = equation_count(known);
        for (size_t side = 0; side < 2; side++) {
            GArray *word = add_side(known, (Text){0}, 0);
            if (!consequences_read_word(known, json_object_get(lemma, "word"), word,
                                        audit->fault) ||
                !replay(audit, known, count, json_object_get(lemma, side ? "right" : "left"),
                        word)) {
                g_prefix_error(audit->fault, "lemma %zu: ", i + 1);
                return false;
            }
            bytes += 8 * (size_t)word->len;
        }
        if (!allowance_has_room(audit->allowance, bytes, "the lemmas"))
            return false;
    }
    return true;
}

// Sets `relation_count` to the number of equations before the lemmas.
static bool derive(const Audit *audit, const json_t *certificate, Consequences *known,
                   size_t *relation_count) {
    consequences_clear(known);
    known->numbers = g_hash_table_new(g_str_hash, g_str_equal);
    known->sides = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    known->conclusions = g_array_new(FALSE, FALSE, sizeof(PlainRule));
    if (!read_relations(audit, json_object_get(certificate, "added"), known))
        return false;
    *relation_count = equation_count(known);
    if (!read_lemmas(audit, json_object_get(certificate, "lemmas"), known))
        return false;
    const json_t *numbers = json_object_get(certificate, "conclusions");
    for (size_t i = 0; i < json_array_size(numbers); i++) {
        int64_t number = 0;
        if (!read_integer(json_array_get(numbers, i), 1, (int64_t)equation_count(known), &number,
                          audit->fault))
            return false;
        PlainRule conclusion = equation_at(known, (size_t)number - 1);
        g_array_append_val(known->conclusions, conclusion);
    }
    return true;
}

static bool check_derivation(const Audit *audit, const json_t *certificate, Theorem *theorem) {
    return derive(audit, certificate, &theorem->consequences, &(size_t){0});
}

// The greatest letter decides by how often it stands in each word. After a tie, the words are cut
// at it, and the first pieces that differ decide in the same way.
static bool exceeds_recursively(Text a, Text b) {
    for (;;) {
        while (a.length && b.length && *a.letters == *b.letters) {
            a = (Text){a.letters + 1, a.length - 1};
            b = (Text){b.letters + 1, b.length - 1};
        }
        if (!a.length || !b.length)
            return a.length;
        Text *both[] = {&a, &b};
        uint32_t top = 0;
        size_t counts[2] = {0};
        for (size_t side = 0; side < 2; side++)
            for (size_t i = 0; i < both[side]->length; i++)
                top = MAX(top, both[side]->letters[i]);
        for (size_t side = 0; side < 2; side++)
            for (size_t i = both[side]->length; i-- > 0;)
                if (both[side]->letters[i] == top) {
                    counts[side]++;
                    both[side]->length = i;
                }
        if (counts[0] != counts[1])
            return counts[0] > counts[1];
    }
}

static bool decreases(bool is_shortlex, const PlainRule *rule) {
    if (!is_shortlex)
        return exceeds_recursively(rule->left, rule->right);
    return rule->left.length == rule->right.length ? text_compare(rule->left, rule->right) > 0
                                                   : rule->left.length > rule->right.length;
}

static bool check_same_monoid(const Audit *audit, const Consequences *known,
                              size_t relation_count) {
    g_autoptr(GArray) one = letters_new();
    g_autoptr(GArray) other = letters_new();
    for (size_t i = 0; i < relation_count; i++) {
        PlainRule relation = equation_at(known, i);
        if (!rewriter_normalise(known->complete, relation.left, (Text){0}, one) ||
            !rewriter_normalise(known->complete, relation.right, (Text){0}, other))
            return false;
        if (!text_equal(text_of(one), text_of(other)))
            return reject(audit->fault, "the conclusions do not give equation %zu", i + 1);
    }
    for (size_t i = 0; i < known->conclusions->len; i++) {
        Text right = consequences_at(known, i)->right;
        if (!rewriter_normalise(known->complete, right, (Text){0}, one))
            return false;
        if (!text_equal(text_of(one), right))
            return reject(audit->fault, "the right side of conclusion %zu is not normal", i + 1);
    }
    return true;
}

static bool check_completion(const Audit *audit, const json_t *certificate, Theorem *theorem) {
    Consequences *known = &theorem->consequences;
    size_t relation_count = 0;
    const json_t *order = json_object_get(certificate, "order");
    bool is_shortlex = !g_strcmp0(json_string_value(order), "shortlex");
    if (!is_shortlex && g_strcmp0(json_string_value(order), "recursive") != 0)
        return reject(audit->fault, "%s is no known order", quote(order).text);
    if (!derive(audit, certificate, known, &relation_count))
        return false;
    known->order = json_string_value(order);
    for (size_t i = 0; i < known->conclusions->len; i++) {
        if (!allowance_has_time(audit->allowance))
            return false;
        if (!decreases(is_shortlex, consequences_at(known, i)))
            return reject(audit->fault, "conclusion %zu does not decrease the order", i + 1);
    }
    known->complete = rewriter_new((const void *)known->conclusions->data, known->conclusions->len,
                                   known->letter_count, audit->allowance, audit->fault);
    return known->complete && check_same_monoid(audit, known, relation_count) &&
           rewriter_is_confluent(known->complete, audit->fault);
}

const CertificateKind KIND_DERIVATION = {"derivation", check_derivation};
const CertificateKind KIND_COMPLETION = {"completion", check_completion};
