#include "tools/checker/rulebook.h"

#include "tools/checker/quote.h"

#include <string.h>

// With the tables that hold them, and the allocator's overhead.
enum {
    SYMBOL_BYTES = 128,
    PREFIX_BYTES = 80,
    RULE_BYTES = 56
};

// A node of the tree of left sides, and its own key in the table of nodes.
typedef struct Prefix {
    const struct Prefix *parent; // NULL for a first letter
    const Symbol *last;
    Match match; // the rules with exactly this left side
} Prefix;

struct Rulebook {
    GHashTable *symbols; // by name
    GHashTable *prefixes;
    GPtrArray *rules;
    GPtrArray *blocks; // the names and elements that the book owns
    size_t longest_left;
    const PairFunction *function; // NULL if the rules are listed
    const char *erased;           // with a function, the name of the letter that R_e is without
};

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
    *book = (Rulebook){.symbols = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free),
                       .prefixes = g_hash_table_new_full(prefix_hash, prefix_equal, g_free, NULL),
                       .rules = g_ptr_array_new_with_free_func(g_free),
                       .blocks = g_ptr_array_new_with_free_func(g_free),
                       .longest_left = 1};
    return book;
}

void rulebook_free(Rulebook *book) {
    if (!book)
        return;
    g_hash_table_unref(book->symbols);
    g_hash_table_unref(book->prefixes);
    g_ptr_array_unref(book->rules);
    g_ptr_array_unref(book->blocks);
    g_free(book);
}

static void *keep_copy(Rulebook *book, const void *bytes, size_t size) {
    void *copy = g_memdup2(bytes, size);
    g_ptr_array_add(book->blocks, copy);
    return copy;
}

static Symbol *intern(Rulebook *book, const char *name, const void *element) {
    Symbol *symbol = g_hash_table_lookup(book->symbols, name);
    if (symbol)
        return symbol;
    char *kept = keep_copy(book, name, strlen(name) + 1);
    symbol = g_new(Symbol, 1);
    *symbol =
        (Symbol){kept, element ? keep_copy(book, element, book->function->element_size) : NULL};
    g_hash_table_insert(book->symbols, kept, symbol);
    return symbol;
}

static Prefix *find_prefix(const Rulebook *book, const Prefix *parent, const Symbol *last) {
    return g_hash_table_lookup(book->prefixes, &(Prefix){.parent = parent, .last = last});
}

static Prefix *add_prefix(Rulebook *book, const Prefix *parent, const Symbol *last) {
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

static void append_side(Rulebook *book, const Alphabet *alphabet, Span side, GPtrArray *sides) {
    for (size_t i = 0; i < side.length; i++)
        g_ptr_array_add(sides, intern(book, alphabet_name(alphabet, side.letters[i]), NULL));
}

Rulebook *rulebook_of_system(const System *system) {
    Rulebook *book = rulebook_new();
    if (system->memo) {
        book->function = alphabet_function(system->alphabet);
        book->erased = system->unerased ? "1" : NULL;
        book->longest_left = 2;
        return book;
    }
    for (Letter letter = 0; letter < system_letter_count(system); letter++)
        intern(book, alphabet_name(system->alphabet, letter), NULL);
    for (RuleId id = 0; id < system->rules->count; id++) {
        g_autoptr(GPtrArray) sides = g_ptr_array_new();
        append_side(book, system->alphabet, rules_left(system->rules, id), sides);
        append_side(book, system->alphabet, rules_right(system->rules, id), sides);
        add_rule(book, sides, rules_left(system->rules, id).length);
    }
    return book;
}

size_t rulebook_bytes_for(const System *system) {
    const Rules *rules = system->rules;
    size_t prefixes = system_letter_count(system); // counts each first letter once
    for (RuleId id = 0; id < rules->count; id++)
        prefixes += rules_left(rules, id).length - 1;
    return system_letter_count(system) * SYMBOL_BYTES + prefixes * PREFIX_BYTES +
           rules->count * RULE_BYTES + 2 * rules->sides.length * sizeof(void *);
}

size_t rulebook_bytes_learned(const Rulebook *book) {
    if (!book->function)
        return 0;
    return g_hash_table_size(book->symbols) * (SYMBOL_BYTES + 2 * book->function->element_size) +
           (size_t)g_hash_table_size(book->prefixes) * PREFIX_BYTES +
           book->rules->len * (RULE_BYTES + 4 * sizeof(void *));
}

static bool read_rule(Rulebook *book, const json_t *rule, GError **error) {
    g_autoptr(GPtrArray) sides = g_ptr_array_new();
    if (!rulebook_read_word(book, json_object_get(rule, "left"), "a left side", sides, error))
        return false;
    size_t left_length = sides->len;
    if (!left_length)
        return fail(error, ERROR_INPUT, "a left side is empty");
    if (!rulebook_read_word(book, json_object_get(rule, "right"), "a right side", sides, error))
        return false;
    add_rule(book, sides, left_length);
    return true;
}

Rulebook *rulebook_of_json(const json_t *system, GError **error) {
    const json_t *letters = json_object_get(system, "letters"),
                 *rules = json_object_get(system, "rules");
    if (!json_is_array(letters) || !json_is_array(rules)) {
        fail(error, ERROR_INPUT, "its system lacks the list of letters or of rules");
        return NULL;
    }
    g_autoptr(Rulebook) book = rulebook_new();
    for (size_t i = 0; i < json_array_size(letters); i++) {
        const char *name = json_string_value(json_array_get(letters, i));
        if (!name) {
            fail(error, ERROR_INPUT, "letter %zu of its system is not a name", i + 1);
            return NULL;
        }
        intern(book, name, NULL);
    }
    for (size_t i = 0; i < json_array_size(rules); i++) {
        if (!read_rule(book, json_array_get(rules, i), error)) {
            g_prefix_error(error, "rule %zu of its system: ", i + 1);
            return NULL;
        }
    }
    return g_steal_pointer(&book);
}

static Symbol *find_symbol(Rulebook *book, const char *name) {
    Symbol *symbol = g_hash_table_lookup(book->symbols, name);
    if (symbol || !book->function || !g_strcmp0(name, book->erased))
        return symbol;
    g_autofree void *element = g_malloc0(book->function->element_size);
    return pair_function_find(book->function, name, element) ? intern(book, name, element) : NULL;
}

bool rulebook_read_word(Rulebook *book, const json_t *names, const char *what, GPtrArray *word,
                        GError **error) {
    if (!json_is_array(names))
        return fail(error, ERROR_INPUT, "%s is not an array of letters", what);
    for (size_t i = 0; i < json_array_size(names); i++) {
        const json_t *name = json_array_get(names, i);
        Symbol *symbol = json_is_string(name) ? find_symbol(book, json_string_value(name)) : NULL;
        if (!symbol)
            return fail(error, ERROR_INPUT, "%s holds %s, which is no letter of the system", what,
                        quote(name).text);
        g_ptr_array_add(word, symbol);
    }
    return true;
}

// Enters the pair s t in the tree, with a rule if the function changes it.
static void learn_pair(Rulebook *book, Symbol *s, Symbol *t) {
    const Prefix *first = add_prefix(book, NULL, s);
    if (find_prefix(book, first, t))
        return;
    add_prefix(book, first, t);
    size_t size = book->function->element_size;
    g_autofree void *left = g_memdup2(s->element, size);
    g_autofree void *right = g_memdup2(t->element, size);
    book->function->ops->apply(book->function, left, right);
    if (!memcmp(left, s->element, size) && !memcmp(right, t->element, size))
        return;
    g_autoptr(GPtrArray) sides = g_ptr_array_new();
    g_ptr_array_add(sides, s);
    g_ptr_array_add(sides, t);
    const void *images[] = {left, right};
    for (size_t i = 0; i < G_N_ELEMENTS(images); i++) {
        g_autoptr(GString) name = g_string_new(NULL);
        book->function->ops->name(book->function, images[i], name);
        if (g_strcmp0(name->str, book->erased) != 0)
            g_ptr_array_add(sides, intern(book, name->str, images[i]));
    }
    add_rule(book, sides, 2);
}

Match rulebook_match(Rulebook *book, GSequenceIter *at) {
    if (book->function && !g_sequence_iter_is_end(g_sequence_iter_next(at)))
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

const Production *rulebook_rule(const Rulebook *book, size_t number) {
    return number && number <= book->rules->len ? book->rules->pdata[number - 1] : NULL;
}

size_t rulebook_longest_left(const Rulebook *book) {
    return book->longest_left;
}

// Each name follows its length, so that no two rules are spelled alike.
static GHashTable *spell_rules(const Rulebook *book) {
    GHashTable *texts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = 0; i < book->rules->len; i++) {
        const Production *rule = book->rules->pdata[i];
        GString *text = g_string_new(NULL);
        for (size_t k = 0; k < rule->left_length + rule->right_length; k++)
            g_string_append_printf(text, "%c%zu:%s", k < rule->left_length ? 'l' : 'r',
                                   strlen(rule->sides[k]->name), rule->sides[k]->name);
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
