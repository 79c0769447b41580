#include "tools/checker/rulebook.h"

#include <string.h>

// With the tables that hold them, and the allocator's overhead.
enum {
    LETTER_BYTES = 96,
    PREFIX_BYTES = 80,
    RULE_BYTES = 56
};

// A node of the tree of left sides, and its own key in the table of nodes.
typedef struct Prefix {
    const struct Prefix *parent; // NULL for a first letter
    const char *last;
    Match match; // the rules with exactly this left side
} Prefix;

static guint prefix_hash(const void *key) {
    const Prefix *prefix = key;
    return g_direct_hash(prefix->parent) * 1000003U + g_direct_hash(prefix->last);
}

static gboolean prefix_equal(const void *a, const void *b) {
    const Prefix *first = a, *second = b;
    return first->parent == second->parent && first->last == second->last;
}

static Rulebook *rulebook_new(void) {
    Rulebook *book = g_new(Rulebook, 1);
    *book = (Rulebook){.letters = g_ptr_array_new_with_free_func(g_free),
                       .rules = g_ptr_array_new_with_free_func(g_free),
                       .longest_left = 1,
                       .names = g_hash_table_new(g_str_hash, g_str_equal),
                       .prefixes = g_hash_table_new_full(prefix_hash, prefix_equal, g_free, NULL)};
    return book;
}

void rulebook_free(Rulebook *book) {
    if (!book)
        return;
    g_hash_table_unref(book->names);
    g_hash_table_unref(book->prefixes);
    g_ptr_array_unref(book->rules);
    g_ptr_array_unref(book->letters);
    g_free(book);
}

static char *intern(Rulebook *book, const char *name) {
    char *letter = g_hash_table_lookup(book->names, name);
    if (!letter) {
        letter = g_strdup(name);
        g_hash_table_add(book->names, letter);
        g_ptr_array_add(book->letters, letter);
        book->learned_bytes += book->unlisted ? LETTER_BYTES + strlen(name) : 0;
    }
    return letter;
}

static Prefix *find_prefix(const Rulebook *book, const Prefix *parent, const char *last) {
    return g_hash_table_lookup(book->prefixes, &(Prefix){.parent = parent, .last = last});
}

static Prefix *add_prefix(Rulebook *book, const Prefix *parent, const char *last) {
    Prefix *prefix = find_prefix(book, parent, last);
    if (!prefix) {
        prefix = g_new(Prefix, 1);
        *prefix = (Prefix){.parent = parent, .last = last};
        g_hash_table_add(book->prefixes, prefix);
    }
    return prefix;
}

static Match merge(Match a, Match b) {
    if (!a.first || !b.first)
        return a.first ? a : b;
    return (Match){a.first->number < b.first->number ? a.first : b.first, true};
}

// `sides` holds the left side, which is not empty, and then the right.
static void add_rule(Rulebook *book, const GPtrArray *sides, size_t left_length) {
    Production *rule = g_malloc(sizeof *rule + sides->len * sizeof(void *));
    *rule = (Production){book->rules->len + 1, left_length, sides->len - left_length};
    for (size_t i = 0; i < sides->len; i++)
        rule->sides[i] = sides->pdata[i];
    g_ptr_array_add(book->rules, rule);
    Prefix *prefix = add_prefix(book, NULL, sides->pdata[0]);
    for (size_t i = 1; i < left_length; i++)
        prefix = add_prefix(book, prefix, sides->pdata[i]);
    prefix->match = merge(prefix->match, (Match){.first = rule});
    book->longest_left = MAX(book->longest_left, left_length);
}

// Puts both sides of a rule in `sides`, and returns the length of the left one.
static size_t ask_rule(const CheckerSystem *system, size_t index, GPtrArray *sides,
                       GPtrArray *right) {
    g_ptr_array_set_size(sides, 0);
    g_ptr_array_set_size(right, 0);
    system->rule(system->context, index, sides, right);
    g_ptr_array_extend(sides, right, NULL, NULL);
    return sides->len - right->len;
}

Rulebook *rulebook_of_system(const CheckerSystem *system, Allowance *allowance) {
    g_autoptr(Rulebook) book = rulebook_new();
    book->neutral = system->neutral ? intern(book, system->neutral) : NULL;
    book->source = system;
    if (system->map) {
        book->unlisted = system;
        book->longest_left = 2;
        return g_steal_pointer(&book);
    }
    g_autoptr(GPtrArray) sides = g_ptr_array_new();
    g_autoptr(GPtrArray) right = g_ptr_array_new();
    size_t bytes = system->letter_count * (LETTER_BYTES + PREFIX_BYTES);
    for (size_t i = 0; i < system->rule_count; i++) {
        bytes += (ask_rule(system, i, sides, right) - 1) * PREFIX_BYTES;
        bytes += RULE_BYTES + 2 * sizeof(void *) * sides->len;
    }
    if (!allowance_has_room(allowance, bytes, "the verifier's copy of the rules"))
        return NULL;
    allowance->held += bytes;
    for (size_t i = 0; i < system->letter_count; i++)
        // cppcheck-suppress leakReturnValNotUsed ; the book keeps it
        intern(book, system->letter(system->context, i));
    for (size_t i = 0; i < system->rule_count; i++) {
        size_t left_length = ask_rule(system, i, sides, right);
        for (size_t k = 0; k < sides->len; k++)
            sides->pdata[k] = intern(book, sides->pdata[k]);
        add_rule(book, sides, left_length);
    }
    return g_steal_pointer(&book);
}

static bool read_rule(Rulebook *book, const json_t *rule, GError **error) {
    g_autoptr(GPtrArray) sides = g_ptr_array_new();
    if (!rulebook_read_word(book, json_object_get(rule, "left"), "a left side", sides, error))
        return false;
    size_t left_length = sides->len;
    if (!left_length)
        return reject(error, "a left side is empty");
    if (!rulebook_read_word(book, json_object_get(rule, "right"), "a right side", sides, error))
        return false;
    add_rule(book, sides, left_length);
    return true;
}

Rulebook *rulebook_of_json(const json_t *system, GError **error) {
    const json_t *letters = json_object_get(system, "letters"),
                 *rules = json_object_get(system, "rules");
    if (!json_is_array(letters) || !json_is_array(rules)) {
        reject(error, "its system lacks the list of letters or of rules");
        return NULL;
    }
    g_autoptr(Rulebook) book = rulebook_new();
    for (size_t i = 0; i < json_array_size(letters); i++) {
        const char *name = json_string_value(json_array_get(letters, i));
        if (!name) {
            reject(error, "letter %zu of its system is not a name", i + 1);
            return NULL;
        }
        // cppcheck-suppress leakReturnValNotUsed ; the book keeps it
        intern(book, name);
    }
    const char *neutral = json_string_value(json_object_get(system, "neutral"));
    book->neutral = neutral ? g_hash_table_lookup(book->names, neutral) : NULL;
    for (size_t i = 0; i < json_array_size(rules); i++) {
        if (!read_rule(book, json_array_get(rules, i), error)) {
            g_prefix_error(error, "rule %zu of its system: ", i + 1);
            return NULL;
        }
    }
    return g_steal_pointer(&book);
}

static bool is_erased(const CheckerSystem *system, const char *name) {
    return system->unerased && !g_strcmp0(name, system->unerased->neutral);
}

static char *find_letter(Rulebook *book, const char *name) {
    const CheckerSystem *system = book->unlisted;
    char *letter = g_hash_table_lookup(book->names, name);
    if (letter || !system || is_erased(system, name))
        return letter;
    return system->has_letter(system->context, name) ? intern(book, name) : NULL;
}

bool rulebook_read_word(Rulebook *book, const json_t *names, const char *what, GPtrArray *word,
                        GError **error) {
    if (!json_is_array(names))
        return reject(error, "%s is not an array of letters", what);
    for (size_t i = 0; i < json_array_size(names); i++) {
        const json_t *name = json_array_get(names, i);
        char *letter = json_is_string(name) ? find_letter(book, json_string_value(name)) : NULL;
        if (!letter)
            return reject(error, "%s holds %s, which is no letter of the system", what,
                          quote(name).text);
        g_ptr_array_add(word, letter);
    }
    return true;
}

// Enters the pair s t in the tree, with a rule if F changes it.
static void learn_pair(Rulebook *book, char *s, char *t) {
    const Prefix *first = add_prefix(book, NULL, s);
    if (find_prefix(book, first, t))
        return;
    add_prefix(book, first, t);
    book->learned_bytes += PREFIX_BYTES + RULE_BYTES + 4 * sizeof(void *);
    g_autoptr(GString) u = g_string_new(NULL);
    g_autoptr(GString) v = g_string_new(NULL);
    book->unlisted->map(book->unlisted->context, s, t, u, v);
    if (!strcmp(u->str, s) && !strcmp(v->str, t))
        return;
    g_autoptr(GPtrArray) sides = g_ptr_array_new();
    g_ptr_array_add(sides, s);
    g_ptr_array_add(sides, t);
    if (!is_erased(book->unlisted, u->str))
        g_ptr_array_add(sides, intern(book, u->str));
    if (!is_erased(book->unlisted, v->str))
        g_ptr_array_add(sides, intern(book, v->str));
    add_rule(book, sides, 2);
}

Match rulebook_match(Rulebook *book, GSequenceIter *at) {
    if (book->unlisted && !g_sequence_iter_is_end(g_sequence_iter_next(at)))
        learn_pair(book, g_sequence_get(at), g_sequence_get(g_sequence_iter_next(at)));
    Match match = {0};
    const Prefix *prefix = NULL;
    for (size_t length = 0; length < book->longest_left && !g_sequence_iter_is_end(at); length++) {
        prefix = find_prefix(book, prefix, g_sequence_get(at));
        if (!prefix)
            break;
        match = merge(match, prefix->match);
        at = g_sequence_iter_next(at);
    }
    return match;
}

// Each name follows its length, so that no two rules are spelled alike.
static GHashTable *spell_rules(const Rulebook *book) {
    GHashTable *texts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = 0; i < book->rules->len; i++) {
        const Production *rule = book->rules->pdata[i];
        GString *text = g_string_new(NULL);
        for (size_t k = 0; k < rule->left_length + rule->right_length; k++)
            g_string_append_printf(text, "%c%zu:%s", k < rule->left_length ? 'l' : 'r',
                                   strlen(rule->sides[k]), rule->sides[k]);
        g_hash_table_add(texts, g_string_free(text, FALSE));
    }
    return texts;
}

static gboolean is_absent(void *text, void *value, void *texts) {
    (void)value;
    return !g_hash_table_contains(texts, text);
}

bool rulebook_same_rules(const Rulebook *a, const Rulebook *b) {
    g_autoptr(GHashTable) first = spell_rules(a);
    g_autoptr(GHashTable) second = spell_rules(b);
    return g_hash_table_size(first) == g_hash_table_size(second) &&
           !g_hash_table_find(first, is_absent, second);
}
