#include "tools/checker/monoid_claims.h"

#include <string.h>

static bool has_same_rules(const Plain *stated, const Consequences *known, const Audit *audit) {
    const Plain *given = audit->system;
    bool agrees = !known->added_count && stated->letter_count == given->letter_count &&
                  stated->neutral == NOT_A_LETTER && stated->rule_count == known->conclusions->len;
    for (uint32_t letter = 0; agrees && letter < given->letter_count; letter++)
        agrees = !strcmp(plain_name(stated, letter), plain_name(given, letter));
    for (size_t i = 0; agrees && i < stated->rule_count; i++)
        agrees = text_equal(stated->rules[i].left, consequences_at(known, i)->left) &&
                 text_equal(stated->rules[i].right, consequences_at(known, i)->right);
    return agrees || reject(audit->fault, "the letters and rules are not those of the certificate");
}

// The letters of a quadratic system, as the normal words that they stand for.
typedef struct {
    size_t length; // of a full block
    GPtrArray *words;
    GHashTable *letters; // from the bytes of a word to one more than its letter
} Blocks;

static void blocks_clear(Blocks *blocks) {
    g_ptr_array_unref(blocks->words);
    g_hash_table_unref(blocks->letters);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Blocks, blocks_clear)

static GBytes *bytes_of(Text word) {
    return g_bytes_new(word.letters, word.length * sizeof *word.letters);
}

static uint32_t block_of(const Blocks *blocks, Text word) {
    g_autoptr(GBytes) key = bytes_of(word);
    return (uint32_t)(GPOINTER_TO_SIZE(g_hash_table_lookup(blocks->letters, key)) - 1);
}

static bool read_blocks(const Plain *stated, const json_t *words, const Consequences *known,
                        const Audit *audit, Blocks *blocks) {
    g_autoptr(GArray) word = letters_new();
    for (uint32_t letter = 0; letter < stated->letter_count; letter++) {
        const char *name = plain_name(stated, letter);
        GArray *normal = letters_new();
        g_ptr_array_add(blocks->words, normal);
        if (!consequences_read_word(known, json_object_get(words, name), word, audit->fault) ||
            !rewriter_normalise(known->complete, text_of(word), (Text){0}, normal))
            return false;
        if (normal->len > blocks->length || !normal->len != (letter == stated->neutral) ||
            !g_hash_table_insert(blocks->letters, bytes_of(text_of(normal)),
                                 GSIZE_TO_POINTER((size_t)letter + 1)))
            return reject(audit->fault, "%s is no block of its own", quote_text(name).text);
    }
    return true;
}

// Each normal word that is a block or empty, followed by a letter, is too long, not normal or a
// block.
static bool has_every_block(const Blocks *blocks, const Consequences *known, const Audit *audit) {
    g_autoptr(GArray) longer = letters_new();
    for (unsigned i = 0; i <= blocks->words->len; i++) {
        Text start = i ? text_of(blocks->words->pdata[i - 1]) : (Text){0};
        for (uint32_t x = 0; x < known->letter_count && start.length < blocks->length; x++) {
            if (!rewriter_normalise(known->complete, start, (Text){&x, 1}, longer))
                return false;
            if (longer->len && block_of(blocks, text_of(longer)) == NOT_A_LETTER)
                return reject(audit->fault, "a short normal word is no letter");
        }
        if (!allowance_has_time(audit->allowance))
            return false;
    }
    return true;
}

// The rules must be those of F, in the order of their pairs.
static bool has_rules_of_blocks(const Plain *stated, const Blocks *blocks,
                                const Consequences *known, const Audit *audit) {
    g_autoptr(GArray) product = letters_new();
    size_t count = 0;
    for (uint32_t s = 0; s < stated->letter_count; s++) {
        for (uint32_t t = 0; t < stated->letter_count; t++) {
            if (!rewriter_normalise(known->complete, text_of(blocks->words->pdata[s]),
                                    text_of(blocks->words->pdata[t]), product))
                return false;
            Text all = text_of(product);
            size_t cut = MIN(all.length, blocks->length);
            uint32_t pair[] = {s, t},
                     image[] = {block_of(blocks, (Text){all.letters, cut}),
                                block_of(blocks,
                                         (Text){cut ? all.letters + cut : NULL, all.length - cut})};
            if (image[0] == s && image[1] == t)
                continue;
            if (count == stated->rule_count ||
                !text_equal(stated->rules[count].left, (Text){pair, 2}) ||
                !text_equal(stated->rules[count].right, (Text){image, 2}))
                return reject(audit->fault, "rule %zu is not that of the blocks", count + 1);
            count++;
        }
        if (!allowance_has_time(audit->allowance))
            return false;
    }
    return count == stated->rule_count ||
           reject(audit->fault, "rule %zu is not that of the blocks", count + 1);
}

static bool is_system_of_blocks(const Plain *stated, const json_t *words, const Consequences *known,
                                const Audit *audit) {
    g_auto(Blocks) blocks = {
        1, g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL)};
    for (size_t i = 0; i < known->conclusions->len; i++)
        blocks.length = MAX(blocks.length, consequences_at(known, i)->left.length - 1);
    return (!strcmp(known->order, "shortlex") ||
            reject(audit->fault, "blocks need the shortlex order")) &&
           read_blocks(stated, words, known, audit, &blocks) &&
           has_every_block(&blocks, known, audit) &&
           has_rules_of_blocks(stated, &blocks, known, audit);
}

char *follows_completion(const Place *holder, const Theorem *theorem, const Audit *audit) {
    const Consequences *known = &theorem->consequences;
    if (!known->complete || !place_member_is(holder, "order", known->order)) {
        reject(audit->fault, "the certificate proves no complete system for that order");
        return NULL;
    }
    g_autoptr(Rulebook) book = rulebook_of_json(holder->value, audit->fault);
    g_autoptr(Plain) stated = book ? plain_new(book) : NULL;
    bool is_quadratic = json_is_true(place_member(holder, "quadratic"));
    if (!stated ||
        !(is_quadratic ? is_system_of_blocks(stated, place_member(holder, "words"), known, audit)
                       : has_same_rules(stated, known, audit)))
        return NULL;
    g_autofree char *size = rewriter_count_normal_words(known->complete);
    if (!place_member_is(holder, "size", size)) {
        reject(audit->fault, "the size is %s, not %s", quote_text(size).text,
               quote(place_member(holder, "size")).text);
        return NULL;
    }
    return g_strdup_printf("a %s of the monoid, and its size",
                           is_quadratic ? "terminating quadratic normalisation"
                                        : "reduced complete system");
}

// The word with or without the neutral letter, which pads the shorter of two.
static bool is_padded(Text padded, Text word, uint32_t neutral) {
    while (padded.length > word.length && padded.letters[padded.length - 1] == neutral)
        padded.length--;
    return text_equal(padded, word);
}

// Where the system itself is confluent, the result does not hold its words.
char *follows_equality(const Place *holder, const Theorem *theorem, const Audit *audit) {
    const Consequences *known = &theorem->consequences;
    const json_t *words = place_member(holder, "words");
    if (!known->conclusions && !words)
        return follows_confluence(holder, theorem, audit);
    bool has_both = known->conclusions && !known->added_count &&
                    (known->complete || known->conclusions->len == 2);
    g_autoptr(GArray) word = letters_new();
    g_autoptr(GArray) one = letters_new();
    g_autoptr(GArray) other = letters_new();
    for (size_t i = 0; has_both && i < 2; i++) {
        if (!consequences_read_word(known, json_array_get(words, i), word, audit->fault) ||
            (known->complete &&
             !rewriter_normalise(known->complete, text_of(word), (Text){0}, i ? other : one)))
            return NULL;
        has_both =
            known->complete ||
            (is_padded(consequences_at(known, i)->left, text_of(word), audit->system->neutral) &&
             text_equal(consequences_at(known, i)->right, consequences_at(known, 0)->right));
    }
    bool are_equal = text_equal(text_of(one), text_of(other));
    if (!has_both || place_member(holder, "equal") != json_boolean(are_equal)) {
        reject(audit->fault, "the certificate does not prove what \"equal\" says of the words");
        return NULL;
    }
    return g_strdup(are_equal ? "that the words are equal" : "that the words are not equal");
}
